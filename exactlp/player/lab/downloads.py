"""The files that can be taken away. Each is made from the run on the screen."""

from __future__ import annotations

import re
from copy import copy
from dataclasses import replace

from exactlp.canceling.state import direction_named
from exactlp.drawing.frames import Film
from exactlp.drawing.network_drawing import NetworkDrawing
from exactlp.drawing.overlay import Overlay
from exactlp.drawing.picture import CHARTS
from exactlp.drawing.region_drawing import RegionDrawing
from exactlp.errors import InputError, quoted
from exactlp.formats.json.syntax import json_lines
from exactlp.formats.json.trace import trace_lines
from exactlp.formats.read_write import dumps
from exactlp.player.lab.request import Json, field, texts
from exactlp.player.lab.run import LiveRun
from exactlp.player.lab.view import Look, look_in
from exactlp.player.page import require_few_steps, saved_page
from exactlp.player.tour.page import saved_tour
from exactlp.player.views import scenes_in


def download(run: LiveRun, request: Json) -> tuple[str, str]:
    """Return the file's name and its text."""
    what, look = field(request, "what", str), look_in(request, run)
    stem = re.sub(r"[^\w-]", "-", run.problem.name)[:60] or "problem"
    match what:
        case "problem":
            return f"{stem}.json", dumps(run.problem)
        case "trace":
            return f"{stem}-trace.json", "".join(trace_lines(run.trace))
        case "player":
            require_few_steps(run.trace)
            return f"{stem}.html", saved_page(run.to_save()).html
        case "tour":
            return "tour.html", saved_tour().html
        case "certificate":
            if not ((proof := run.proof()) and proof.certificate):
                raise InputError("this run has no certificate; Prove says why")
            return f"{stem}-certificate.json", json_lines(proof.certificate)
        case "svg" | "tikz":
            name = f"{stem}-{look.shown if look.shown in CHARTS else 'step'}-{look.frame + 1}"
            svg, tikz = _picture(run, look, request)
            return (f"{name}.svg", svg) if what == "svg" else (f"{name}.tex", tikz)
    raise InputError(f"there is no download {quoted(what)}")


def _film_as_shown(run: LiveRun, frame: int, request: Json) -> Film:
    """Put the request's `cycle` in the place of the step's, if it has one. It may be empty."""
    if "cycle" not in request:
        return run.film
    film, entries = copy(run.film), texts(request, "cycle")
    direction = direction_named(run.problem, entries) if entries else {}
    film.frames = list(film.frames)
    film.frames[frame] = replace(film.frames[frame], direction=direction)
    return film


def _picture(run: LiveRun, look: Look, request: Json) -> tuple[str, str]:
    """Draw what the screen shows, as SVG and as TikZ. Of both figures, it is the first."""
    if look.shown in CHARTS:
        chart = run.chart(look.shown, look.frame)
        chart = chart._replace(answer=()) if "cycle" in request else chart  # the step is withheld
        return chart.svg(), chart.tikz()
    film, step = _film_as_shown(run, look.frame, request), look.frame + 1
    frame, title = film.frame(step), f"{run.problem.name or 'A problem'}, step {step}"
    caption = film.whose_step(frame)
    if run.plane:
        region, rescaled = RegionDrawing(film, run.plane), look.labels.startswith("rescaled")
        return region.svg(step, rescaled, title), region.tikz(step, rescaled)
    if not run.has_network:
        raise InputError("this problem is not drawn, so there is no picture")
    if look.shown == "overlay":
        overlay = Overlay(film)
        return overlay.svg(frame, title, caption), overlay.tikz(frame, caption)
    scenes = scenes_in(run, look.labels)
    drawing, scene = NetworkDrawing(film, scenes), scenes[look.frame]
    # The halo needs the player's legend.
    labels = [label._replace(halo=0) for label in scene.labels]
    scene = scene._replace(labels=labels, caption=caption)
    if "cycle" in request:
        scene = scene._replace(marks=film.marks(frame.point, frame.direction))
    return drawing.svg(scene, title), drawing.tikz(scene)
