"""Pictures of a run with rounding show whose step it is, and which arcs are inner."""

import re

import pytest

from exactlp import LinearProgram, Variable, draw, instance, replay
from exactlp.drawing.frames import Film
from exactlp.drawing.gap_plot import bound_series, gap_series
from exactlp.writing.notation import Notation


def inner_strokes(problem, x):
    strokes = Notation(problem).strokes
    return [all(problem.lower[j] < x[j] < problem.upper[j] for j in s.columns) for s in strokes]


@pytest.mark.parametrize("name", ["figure1", "figure2", "compact"])
def test_just_the_inner_arcs_have_a_band(name):
    run = replay(problem := instance(name), rounding=True)
    moments = [
        (step.before, "A step of rounding" if step.is_rounding else "A step of the rule")
        for step in run.steps
    ]
    for number, (x, caption) in enumerate([*moments, (run.steps[-1].after, "The last point")], 1):
        if number in (4, 5, len(moments) + 1):
            picture, inner = draw(run, number), inner_strokes(problem, x)
            halos = re.findall(r'<polyline class="(halo[ a-z]*)"', picture.svg)
            assert [kind == "halo inner" for kind in halos] == inner
            assert picture.tikz.count("\\draw[band") == sum(inner) + 1  # and the key
            assert caption in picture.svg and caption in picture.tikz
            assert picture.title.endswith("(rounding)") == ("rounding" in caption)


def test_the_dual_on_top_keeps_the_bands():
    run = replay(problem := instance("figure1"), rounding=True)
    picture = draw(run, 5, dual=True)
    assert picture.svg.count('"halo inner"') == sum(inner_strokes(problem, run.steps[4].before))
    assert "A step of rounding" in picture.svg and "A step of rounding" in picture.tikz


def test_a_plain_run_has_no_bands():
    picture = draw(replay(instance("figure1"), 5), 5)
    assert "inner" not in picture.svg and "band" not in picture.tikz


def test_zigzag_is_seen_to_reach_its_vertex():
    run = replay(instance("zigzag"), rounding=True)
    first, second, last = (draw(run, number) for number in (1, 2, 3))
    assert "A step of the rule. At a bound: x2<" in first.svg and 'class="now"' in first.svg
    assert "A step of rounding. At a bound: x1<" in second.svg and "[note" in second.tikz
    assert 'class="now rounding"' in second.svg and 'class="past rounding"' not in second.svg
    assert "At a bound: x1, x2, x3, x4<" in last.svg and 'class="past rounding"' in last.svg
    ring, _, point = re.findall(r'<circle class="(?:best|dot)" (cx=".*?" cy=".*?")', last.svg)
    assert ring == point


def test_a_run_with_rounding_is_not_taken_for_the_endless_one():
    figure = instance("figure1")
    assert Film(replay(figure, 4)).proof and not Film(replay(figure, 4, rounding=True)).proof


def test_the_bound_of_lemma_2_2_counts_only_the_rules_steps():
    run = replay(figure := instance("figure1"), rounding=True)
    series = gap_series(run, run.steps[-1].objective)
    (bound,) = bound_series(series, figure.form.size)
    assert list(series.steps) == [0, 1, 2, 3, *[4] * 7, 5, 6] and list(bound.steps) == [*range(7)]


def test_a_region_names_the_values_at_either_bound_but_no_fixed_one():
    variables = [Variable("up", -2, 0, 3), Variable("down", 1, 0, 5), Variable("fixed", 0, 1, 1)]
    run = replay(LinearProgram(variables), start=[1, 1, 1], rounding=True)
    captions = [re.search("At a bound: (.*?)<", draw(run, k).svg)[1] for k in (1, 2, 3)]
    assert captions == ["none", "up", "up, down"]
