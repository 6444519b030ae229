"""The drawings of a run, with their labels in each frame, as data for the page's scripts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from exactlp.canceling.measures import PowerRatio
from exactlp.drawing.frames import Film, Style
from exactlp.drawing.network_drawing import NetworkDrawing, Scene, cost_labels, scene_of
from exactlp.drawing.overlay import Overlay
from exactlp.drawing.picture import CHARTS
from exactlp.drawing.region_drawing import RegionDrawing
from exactlp.player.endings import conflict
from exactlp.player.explanation import reasons_scene
from exactlp.player.shown_run import ShownRun
from exactlp.writing.escaping import typeset

View = dict[str, Any]

# What a 1280×720 screen leaves for a drawing when presenting, with labels 18 pixels high.
ROOM_FOR_ONE, ROOM_FOR_EACH_OF_TWO = 1240 + 545j, 650 + 545j
ROOM_FOR_REASONS = 1370 + 545j  # which has a note at each node
ROOM_FOR_OVERLAY = 1160 + 470j  # without its outer nodes and its note
ROOM_BESIDE_THE_PANEL = 860 + 500j
_FEW_STROKES = 12  # so many fit beside the panel
_MOST_SAVED_LEMMA_CHARTS = 61  # one for each of 60 steps, and one for the last point
_MOST_WORK_FOR_LEMMA_CHARTS = 250_000  # frames × columns²
REASONS = "reasons"
STYLES = {
    "plain": Style(),
    "weights": Style(weights=True),
    "residual": Style(residual=True),
    "rescaled": Style(rescaled=True),
    "rescaled weights": Style(weights=True, rescaled=True),
}


def has_weights(run: ShownRun) -> bool:
    """Tell whether labels of 1/residual^p would be the weights that the rules go by."""
    return all(isinstance(rule.ratio, PowerRatio) for rule in run.rules)


def _has_lemma_chart(run: ShownRun) -> bool:
    """Tell whether there is a gap to chart. A saved page must hold every frame's, or has none."""
    if run.optimum is None or run.is_idle:
        return False
    frames = len(run.film.frames)
    work = frames * run.problem.form.size**2
    is_small = frames <= _MOST_SAVED_LEMMA_CHARTS and work <= _MOST_WORK_FOR_LEMMA_CHARTS
    return run.is_live or is_small


def picture_keys(run: ShownRun) -> list[str]:
    """List what the picture can show: the problem alone or with its dual, and the charts."""
    keys = ["alone"]
    if run.notation.can_draw and run.status != "infeasible" and run.film.dual:
        keys += ["both", "overlay"]
    if _has_lemma_chart(run):
        keys.append("lemma")
    if any(ruled.step.mu is not None for ruled in run.steps):
        keys.append("phases")
    return keys


def label_keys(run: ShownRun) -> list[str]:
    """List the styles of labels that the run has, but for its reasons."""
    return [
        key
        for key, style in STYLES.items()
        if (run.film.proof or not style.rescaled) and (has_weights(run) or not style.weights)
    ]


def scenes_in(run: ShownRun, key: str) -> list[Scene]:
    """Return the network's scene at each frame, with the labels of that key."""
    film = run.film
    if run.status == "infeasible":
        marks, enclosed = conflict(run)
        scene = scene_of(film, film.frames[0], Style(bounds_only=True))
        notes = scene.notes if run.problem.kind == "flow" else {}  # there are no potentials
        return [scene._replace(marks=marks, enclosed=enclosed, notes=notes)]
    if key == REASONS:
        return [reasons_scene(run, frame) for frame in range(len(film.frames))]
    return [scene_of(film, frame, STYLES[key]) for frame in film.frames]


def room_for(run: ShownRun, key: str) -> complex:
    if len(run.notation.strokes) <= _FEW_STROKES:
        return ROOM_BESIDE_THE_PANEL
    return ROOM_FOR_REASONS if key == REASONS else ROOM_FOR_ONE


def all_views(run: ShownRun) -> Iterator[View]:
    """Yield every drawing that a saved page may be asked to show."""
    film, keys, pictures = run.film, label_keys(run), picture_keys(run)
    yield from (chart_view(run, key, range(len(film.frames))) for key in CHARTS if key in pictures)
    if run.has_network:
        # The reasons have a drawing of their own, so that the other labels need not make room.
        for together in (keys, [REASONS]):
            scenes = {key: scenes_in(run, key) for key in together}
            yield network_view(film, scenes, _drawing_of(film, scenes, room_for(run, together[0])))
        if "both" in pictures:
            for key in keys:
                yield from both_views(film, key)
            yield overlay_view(film)
    elif run.plane:
        yield region_view(run, range(len(film.frames)))


def both_views(film: Film, key: str) -> Iterator[View]:
    """Yield the network and its dual, to stand side by side. They have room for one style only."""
    style = STYLES[key]._replace(brief=True)
    for one in filter(None, (film, film.dual)):
        scenes = {key: [scene_of(one, frame, style) for frame in one.frames]}
        drawing = _drawing_of(one, scenes, ROOM_FOR_EACH_OF_TWO, costs=False)
        yield network_view(one, scenes, drawing) | {"shown": "both"}


def overlay_view(film: Film) -> View:
    name, overlay = film.trace.problem.name, Overlay(film, ROOM_FOR_OVERLAY)
    return {
        "kind": "overlay",
        "shown": "overlay",
        "name": name,
        "svg": overlay.svg(film.frames[0], name),
        "raised": [overlay.marks(frame).raised for frame in film.frames],
        "inner": list(map(film.inner, film.frames)),
    }


def region_view(run: ShownRun, frames: Iterable[int]) -> View:
    """Draw the region at these frames, also rescaled if the run can be."""
    assert run.plane is not None
    name, region = run.problem.name or "The feasible region", RegionDrawing(run.film, run.plane)
    pictures = {
        frame: [
            region.svg(frame + 1, rescaled, name, [c.direction for c in run.choices_at(frame)])
            for rescaled in ((False, True) if run.film.proof else (False,))
        ]
        for frame in frames
    }
    return {"kind": "region", "shown": "alone", "name": name, "pictures": pictures}


def chart_view(run: ShownRun, key: str, frames: Iterable[int]) -> View:
    """Draw one of the charts at these frames."""
    pictures = {frame: run.chart(key, frame).svg() for frame in frames}
    return {"kind": "chart", "shown": key, "pictures": pictures}


def _drawing_of(
    film: Film, scenes: Mapping[str, Sequence[Scene]], room: complex | None, costs: bool = True
) -> NetworkDrawing:
    """Lay the network out, with room for the labels of all these scenes."""
    every = [scene for in_style in scenes.values() for scene in in_style]
    return NetworkDrawing(film, every, room, costs)


def network_view(
    film: Film, scenes: Mapping[str, Sequence[Scene]], drawing: NetworkDrawing
) -> View:
    """Return a drawing with its labels at each frame, in each style of the scenes."""
    notation, name = film.notation, film.trace.problem.name or "The network"
    first, nodes = next(iter(scenes.values())), list(drawing.nodes)
    open_sides = [film.open_sides(frame) for frame in film.frames] if "residual" in scenes else []

    def costs(sides: list[tuple[bool, ...]] | None) -> list[str]:
        return list(map(typeset, cost_labels(notation, sides).values()))

    return {
        "kind": "network",
        "shown": "alone",
        "name": name,
        "svg": drawing.svg(first[0], name),
        "stretch": drawing.layout.stretch,
        "nodes": nodes,
        "costArcs": list(drawing.cost_boxes),
        "noteNodes": list(map(nodes.index, drawing.note_boxes)),
        "labels": {
            key: [
                [[typeset(label.text), round(label.halo, 3), label.whole] for label in s.labels]
                for s in in_style
            ]
            for key, in_style in scenes.items()
        },
        "notes": [[typeset(s.notes.get(node, "")) for node in drawing.note_boxes] for s in first],
        "inner": [scene.inner for scene in first],
        "raised": [scene.marks.raised for scene in first],
        "costs": costs(None),
        "open": open_sides,
        "residualCosts": list(map(costs, open_sides)),
    }
