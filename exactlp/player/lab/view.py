"""The answer that the page shows. Only what is looked at is computed."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

from exactlp.canceling.rules import rules_for
from exactlp.drawing.geometry import corners
from exactlp.drawing.layout import layout_of
from exactlp.drawing.network_drawing import NetworkDrawing, Scene
from exactlp.drawing.picture import CHARTS
from exactlp.player import views
from exactlp.player.lab.form import form_of
from exactlp.player.lab.network_editor import CANVAS
from exactlp.player.lab.request import field
from exactlp.player.lab.run import HAND_TITLE, LiveRun, rule_in, run_of
from exactlp.player.lab.session import BY_HAND, MOST_STEPS
from exactlp.player.moments import moment
from exactlp.player.run_data import run_data
from exactlp.player.steps_table import StepsTable

_ROOM_FOR_A_WIDE_ONE = 1190 + 640j


class Look(NamedTuple):
    """The frame, the drawing and the labels that the page shows. It may be `fitted` to a screen."""

    frame: int
    shown: str
    labels: str
    fitted: bool = False


def look_in(request: object, run: LiveRun) -> Look:
    """Return the nearest to what is asked for that this run has."""
    look = field(request, "look", dict)
    shown, labels = field(look, "shown", str), field(look, "labels", str)
    if shown not in _whole_run(run)["pictures"] or labels == views.REASONS:
        shown = "alone"
    keys = [*views.label_keys(run), views.REASONS]
    labels = next(key for key in (labels, labels.removeprefix("rescaled "), "plain") if key in keys)
    frame = min(max(field(look, "frame", int), 0), len(run.steps))
    return Look(frame, shown, labels, field(look, "fitted", bool, False))


def _drawn(run: LiveRun, labels: str, fitted: bool) -> tuple[list[Scene], NetworkDrawing]:
    """Return the network's scenes, and their drawing.

    A small one is fitted only for presenting, since its nodes would shift as it is drawn.
    """
    scenes = views.scenes_in(run, labels)
    near, far = corners(list(layout_of(run.notation).nodes.values()) or [CANVAS / 2])
    if fitted and run.notation.can_draw:
        drawing = NetworkDrawing(run.film, scenes, views.room_for(run, labels))
    elif (far - near).real > _ROOM_FOR_A_WIDE_ONE.real:
        drawing = NetworkDrawing(run.film, scenes, _ROOM_FOR_A_WIDE_ONE, tries=1)
    else:
        drawing = NetworkDrawing(run.film, scenes)
        is_on_canvas = corners([near, far, 0j, CANVAS]) == (0j, CANVAS)
        corner = 0j if is_on_canvas else (near + far - CANVAS) / 2
        pad = 8 + 8j  # which `include` adds again
        drawing.include(
            [corner, corner + CANVAS, drawing.corner + pad, drawing.corner + drawing.size - pad]
        )
    return scenes, drawing


@lru_cache(maxsize=8)
def _network_views(run: LiveRun, shown: str, labels: str, fitted: bool) -> list[views.View]:
    if shown == "overlay":
        return [views.overlay_view(run.film)]
    if shown == "both":
        return list(views.both_views(run.film, labels))
    scenes, drawing = _drawn(run, labels, fitted)
    return [views.network_view(run.film, {labels: scenes}, drawing)]


@lru_cache(maxsize=8)
def _table(run: LiveRun) -> StepsTable:
    return StepsTable(run)


@lru_cache(maxsize=8)
def _whole_run(run: LiveRun) -> dict[str, Any]:
    """Return all that does not depend on the look. A branch is plotted beside the run it left."""
    session, beside = run.session, None
    if session.takeovers and session.rule != BY_HAND:
        beside = run_of(session._replace(takeovers=(), proved=False)).trace
    plain = session._replace(power=1)
    rules = [(rule.name, rule_in(rule.name, plain).title) for rule in rules_for(run.problem)]
    return run_data(run, _table(run).rows, beside) | {
        "name": run.problem.name,
        "rules": [*rules, (BY_HAND, HAND_TITLE)],
        "form": form_of(run),
        "canGoOn": run.status == "step-limit" and session.steps < MOST_STEPS,
    }


def view(run: LiveRun, look: Look) -> dict[str, Any]:
    """Return the saved player's data and a little more, with only the one moment."""
    if look.shown in CHARTS:
        shown = [views.chart_view(run, look.shown, [look.frame])]
    elif run.has_network:
        shown = _network_views(run, look.shown, look.labels, look.fitted)
    else:
        shown = [views.region_view(run, [look.frame])] if run.plane else []
    return _whole_run(run) | {
        "table": _table(run).html(look.frame + 1),
        "moments": {look.frame: moment(run, look.frame)},
        "views": shown,
    }
