"""The drawings of a run, with their labels in each frame, as data for the page's script."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from exactlp.drawing.frames import Film, Style
from exactlp.drawing.network_drawing import NetworkDrawing, cost_labels, scene_of
from exactlp.drawing.overlay import Overlay
from exactlp.drawing.region import plane_of
from exactlp.drawing.region_drawing import RegionDrawing
from exactlp.writing.escaping import typeset

View = dict[str, Any]

# What a 1280×720 screen leaves for a drawing, at a scale that makes its labels 15 pixels high.
ROOM_FOR_ONE, ROOM_FOR_EACH_OF_TWO = 1190 + 560j, 790 + 560j
STYLES = {
    "plain": Style(),
    "weights": Style(weights=True),
    "residual": Style(residual=True),
    "rescaled": Style(rescaled=True),
    "rescaled weights": Style(weights=True, rescaled=True),
}


def all_views(film: Film) -> Iterator[View]:
    """Each drawing, with the setting of the switches under which it is `shown`."""
    styles = {key: style for key, style in STYLES.items() if film.proof or not style.rescaled}
    if film.notation.can_draw:
        yield network_view(film, styles, ROOM_FOR_ONE)
        if film.dual:
            yield from both_views(film, styles)
            yield overlay_view(film)
    else:
        yield from region_views(film)


def both_views(film: Film, styles: Mapping[str, Style]) -> list[View]:
    """The network and its dual, side by side."""
    brief = {key: style._replace(brief=True) for key, style in styles.items()}
    films = filter(None, (film, film.dual))
    return [network_view(one, brief, ROOM_FOR_EACH_OF_TWO, "both") for one in films]


def overlay_view(film: Film) -> View:
    name, overlay = film.trace.problem.name, Overlay(film, ROOM_FOR_ONE - (30 + 50j))
    return {
        "shown": "overlay",
        "name": name,
        "svg": overlay.svg(film.frames[0], name),
        "cuts": [overlay.marks(frame) for frame in film.frames],
        "inner": list(map(film.inner, film.frames)),
    }


def region_views(film: Film) -> list[View]:
    """One, if the problem has two degrees of freedom; and otherwise none."""
    if not (plane := plane_of(film.trace.problem)):
        return []
    name, region = film.trace.problem.name, RegionDrawing(film, plane)
    steps, scalings = range(1, len(film.frames) + 1), (False, True) if film.proof else (False,)
    pictures = [[region.svg(k, is_rescaled, name) for k in steps] for is_rescaled in scalings]
    return [{"shown": "alone", "name": name, "pictures": pictures}]


def network_view(
    film: Film,
    styles: Mapping[str, Style],
    room: complex | None,
    shown: str = "alone",
    canvas: tuple[complex, ...] = (),
) -> View:
    """A drawing with its labels in each of these styles. It includes the `canvas`'s points."""
    notation, name = film.notation, film.trace.problem.name
    scenes = {key: [scene_of(film, f, style) for f in film.frames] for key, style in styles.items()}
    first = next(iter(scenes.values()))
    every = [scene for in_style in scenes.values() for scene in in_style]
    drawing = NetworkDrawing(film, every, room, costs=shown == "alone")
    if canvas:
        drawing.include([*canvas, drawing.corner, drawing.corner + drawing.size])
    open_sides = [film.open_sides(frame) for frame in film.frames]

    def costs(sides: list[tuple[bool, ...]] | None) -> list[str]:
        return list(map(typeset, cost_labels(notation, sides).values()))

    return {
        "shown": shown,
        "name": name,
        "svg": drawing.svg(first[0], name),
        "nodes": list(drawing.nodes),
        "arcs": [stroke.name for stroke in notation.strokes],
        "costArcs": [notation.strokes[k].name for k in drawing.cost_boxes],
        "noteNodes": list(drawing.note_boxes),
        "labels": {
            key: [
                [[typeset(label.text), round(label.halo, 3), label.whole] for label in s.labels]
                for s in in_style
            ]
            for key, in_style in scenes.items()
        },
        "notes": [list(map(typeset, scene.notes.values())) for scene in first],
        "open": open_sides,
        "inner": [scene.inner for scene in first],
        "costs": costs(None),
        "residualCosts": list(map(costs, open_sides)),
        "cuts": [scene.marks for scene in first] if film.trace.problem.kind == "tension" else None,
    }
