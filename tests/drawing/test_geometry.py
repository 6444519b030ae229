"""In the built-in drawings no label lies on another arc, and a dual edge crosses one arc only."""

import re
from itertools import pairwise

import pytest

from exactlp import draw, instance, replay, table
from exactlp.drawing import gap_plot, geometry
from exactlp.drawing.frames import Film, Style
from exactlp.drawing.network_drawing import NetworkDrawing, scene_of
from exactlp.drawing.overlay import Overlay
from exactlp.player import views

NAMES = [
    "figure1",
    "figure2",
    "compact",
    "tetrahedron",
    "tetrahedron-tension",
    "queyranne",
    "zwick",
]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("room", [None, views.ROOM_FOR_ONE])
def test_no_label_lies_on_another_arc(name, room):
    film = Film(replay(instance(name), 12))
    styles = (Style(), Style(residual=True), Style(weights=True))
    drawing = NetworkDrawing(
        film, [scene_of(film, f, s) for f in film.frames for s in styles], room
    )
    names = [stroke.name for stroke in film.notation.strokes]
    covered = [
        (names[k], names[other])
        for k, box in (*enumerate(drawing.label_boxes), *drawing.cost_boxes.items())
        for other, line in enumerate(drawing.lines)
        if other != k and box.covers(geometry.samples(line, 2), -2)
    ]
    assert covered == []


@pytest.mark.parametrize("room", [None, views.ROOM_FOR_OVERLAY])
def test_a_dual_edge_crosses_its_own_arc_only(room):
    overlay = Overlay(Film(replay(instance("figure1"), 3)), room)
    crossed = [
        (k, other)
        for k, edge in enumerate(overlay.arcs)
        for other, arc in enumerate(overlay.drawing.layout.curves)
        if other != k
        and any(geometry.crosses(*a, *b) for a in pairwise(edge) for b in pairwise(arc))
    ]
    assert crossed == [] and overlay.note.startswith("Every green s is the same node")


def test_a_backward_side_has_the_opposite_cost():
    trace = replay(instance("figure1"), 3)
    costs = [draw(trace, step, residual=True).svg.count("+100<") for step in (1, 2, 3)]
    assert costs == [0, 2, 4] and not re.search("<text.*−100<", draw(trace, 3, residual=True).svg)


def test_a_column_shows_each_value_of_its_arcs():
    rows = table(replay(instance("figure1", bold=2), 4))
    assert "; " in rows.rows[3][rows.header.index("S2")]
    assert "; " not in table(replay(instance("figure1"), 9)).to("text")


def test_slides_have_a_title_and_define_r():
    frames = table(replay(instance("figure1"), 30)).to("beamer")
    assert frames.count("\\frametitle{MINRAT on figure1}") == frames.count("\\begin{frame}") > 1
    assert frames.count("\\smallskip r = ") == frames.count("\\begin{frame}")


def test_a_gap_of_0_is_marked_0():
    marks = gap_plot._marks([gap_plot.Series("", [0.5, None])], 6)
    assert marks == {-1: "0", 0: "10⁰", 1: "10¹"}
