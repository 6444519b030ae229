"""What pictures say of a run's reasons is checked against the problem's own numbers."""

import re
from xml.etree import ElementTree

import pytest
from support import seeded

from exactlp import INF, Arc, FlowProblem, draw, exact, instance, loads, replay

PLAN = loads("Maximize\n 3 x + 2 y\nSubject To\n a: 2 x + y <= 7\n b: x + 3 y <= 9\nEnd\n")


def parts(picture, kind):
    every = ElementTree.fromstring(picture.svg).iter()
    return [part for part in every if kind in part.get("class", "").split()]


def points(part):
    return [complex(*map(float, pair.split(","))) for pair in part.get("points").split()]


def test_the_potentials_at_the_optimum_leave_no_open_side_negative():
    checked = 0
    for problem in seeded("flow", "integers", 40):
        run = replay(problem, 200)
        if run.status != "optimal" or not run.steps:
            continue
        notes = [note.text for note in parts(draw(run, len(run.steps) + 1), "note")]
        pi = [exact(note.partition("π=")[2]) for note in notes]
        for j, x in enumerate(run.steps[-1].after[: len(problem.variables)]):
            reduced = problem.form.cost[j] + pi[problem.heads[j]] - pi[problem.tails[j]]
            assert (reduced >= 0 or x == problem.upper[j]) and (
                reduced <= 0 or x == problem.lower[j]
            )
        assert "π" not in draw(run, 1).svg
        checked += any(pi)
    assert checked >= 5


def test_an_unbounded_run_ends_at_its_cycle():
    arcs = [Arc("a", "b", 0, 1, -9), Arc("a", "b", 0, INF, -1), Arc("a", "b", -INF, 0, 0)]
    run = replay(FlowProblem(arcs))
    last = draw(run, len(run.steps) + 1)
    assert [arc.get("class") for arc in parts(last, "arc")] == [
        "arc idle",
        "arc forward",
        "arc backward",
    ]


def test_each_constraint_is_labelled_beside_its_own_edge():
    picture = draw(replay(PLAN), 2)
    groups = [g for g in ElementTree.fromstring(picture.svg).iter() if len(g) == 1]
    places = {g[0].text: re.findall(r"[-\d.]+", g.get("transform"))[:2] for g in groups}
    origin, far = points(parts(picture, "past")[0])  # (0, 0) and the point after step 1
    corners = points(parts(picture, "region")[0])
    right, top = max(p.real for p in corners), min(p.imag for p in corners)

    def coordinates(text):
        across, down = map(float, places[text])
        x = 3.5 * (across - origin.real) / (right - origin.real)
        return x, 3 * (down - origin.imag) / (top - origin.imag)

    for text, (a, b, bound) in {
        "x ≥ 0": (-1, 0, 0),
        "y ≥ 0": (0, -1, 0),
        "2 x + y ≤ 7": (2, 1, 7),
        "x + 3 y ≤ 9": (1, 3, 9),
    }.items():
        x, y = coordinates(text)
        assert 0 < (a * x + b * y - bound) / abs(complex(a, b)) < 0.4, text
    assert len(parts(picture, "edge")) == 4 and far != origin


@pytest.mark.parametrize("step", [1, 2, 3])
def test_the_objectives_line_passes_through_the_point_at_its_slope(step):
    run = replay(PLAN)
    picture, point = draw(run, step), [run.start, *(one.after for one in run.steps)][step - 1]
    corners = points(parts(picture, "region")[0])
    origin = points(parts(picture, "past")[0])[0]
    right, top = max(p.real for p in corners), min(p.imag for p in corners)
    value = 3 * point[0] + 2 * point[1]
    for end in points(parts(picture, "level")[0]):
        x = 3.5 * (end.real - origin.real) / (right - origin.real)
        y = 3 * (end.imag - origin.imag) / (top - origin.imag)
        assert 3 * x + 2 * y == pytest.approx(float(value), abs=0.02)
    assert parts(picture, "objective")[0].text == f"3 x + 2 y = {value}"


def test_a_rescaled_region_states_the_true_point():
    run = replay(instance("zigzag"), 4)
    assert "(1/9, 0)" in draw(run, 3, rescaled=True).svg
