"""The pictures of Section 2, read back from their texts and their lines."""

import math
import re
from fractions import Fraction
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from support import hostile_network, hostile_program, latex_log, needs

import exactlp
from exactlp import (
    INF,
    Arc,
    FlowProblem,
    InputError,
    LinearProgram,
    State,
    Variable,
    draw,
    instance,
    replay,
)
from exactlp.canceling import way
from exactlp.canceling.way import way_to
from exactlp.drawing import palette
from exactlp.drawing.chart import wrapped
from exactlp.drawing.geometry import text_width
from exactlp.fields.pretty import marked_decimal
from exactlp.writing.tables import standalone_latex

# The tutorial's exercise, whose optimum (2, 2, 2, 0, 4) is 5 cheaper than this start.
ARCS = [("s", "a", 4, 2), ("s", "b", 2, 2), ("a", "b", 2, 1), ("a", "t", 3, 3), ("b", "t", 5, 1)]
EXERCISE = FlowProblem(
    [Arc(tail, head, 0, bound, cost) for tail, head, bound, cost in ARCS],
    supplies={"s": 4, "t": -4},
).starting_at([4, 0, 1, 3, 1])


def parts(picture, tag):
    return list(ElementTree.fromstring(picture.svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def texts(picture):
    return [part.text for part in parts(picture, "text")]


def points(path):
    return [(int(x), int(y)) for x, y in re.findall(r"(-?\d+),(-?\d+)", path.get("d"))]


def random_flow(random):
    def arc():
        ends = random.sample("abcde", 2)
        return Arc(*ends, 0, random.randint(1, 9), random.randint(-4, 2))

    return FlowProblem([arc() for _ in range(10)])


def test_the_way_is_split_into_negative_conformal_cycles_that_lead_to_an_optimum():
    problems = [random_flow(Random(seed)) for seed in range(25)]
    problems += map(instance, ("figure1", "figure2", "zigzag", "tetrahedron"))
    split = 0
    for problem in problems:
        best = exactlp.solve(problem)
        for step in replay(problem, 3).steps:
            found, here = way_to(best.point, problem, step.before), step.before
            move = [
                sum(amount * cycle.direction.get(j, 0) for amount, cycle in found.pieces)
                for j in range(len(here))
            ]
            assert State(problem, [x + y for x, y in zip(here, move)]).objective == best.objective
            assert found.gap == State(problem, here).objective - best.objective
            rooms = [
                u - x if y > 0 else x - low
                for x, y, low, u in zip(here, move, problem.lower, problem.upper)
            ]
            weight = sum(abs(y) / room for y, room in zip(move, rooms) if y and room is not INF)
            assert found.weight == weight <= len(here)
            ratios = [State(problem, here).cycle(cycle.entries).ratio for _, cycle in found.pieces]
            assert step.ratio <= ratios[0] <= found.ratio <= ratios[-1] < 0
            assert ratios == sorted(ratios)
            for amount, cycle in found.pieces:
                assert all(amount * d * move[j] > 0 for j, d in cycle.direction.items())
            split += len(ratios) > 1
    assert split > 30


def test_a_piece_that_costs_nothing_is_left_out():
    free = [Arc("a", "b"), Arc("b", "a")]
    problem = FlowProblem([*free, Arc("c", "c", 0, 2, -1)])
    found = way_to(tuple(map(exactlp.exact, (7, 7, 2))), problem, replay(problem, 0).start)
    assert (found.gap, found.weight, len(found.pieces)) == (2, 1, 1)


def test_the_lemma_on_the_exercise_as_worked_by_hand():
    # x* − x = (−2, 2, 1, −3, 3) weighs 2/4 + 2/2 + 1/1 + 3/3 + 3/4. It is twice s→b→t←a←s, of cost
    # −2 and weight 4/3, and once a→b→t←a, of cost −1 and weight 19/12.
    picture = draw(replay(EXERCISE), chart="lemma")
    assert [text for text in texts(picture) if len(text) > 1] == [
        "The way x* − x to an optimum: gap = 5, ratio ≈ −1.18",
        *("amount 2", "ratio = −1.5", "amount 1", "ratio ≈ −0.632"),
        "It is made of 2 conformal cycles:",
        "The way's weight = 4.25 ≤ m = 7, the number of arcs and of supplies",
        *("Step 1:", "amount 2", "ratio = −1.5"),
        "The step's weight (amount × the cycle's) ≈ 2.67 ≥ 1",
        "Its share of the gap = 0.8 ≥ 1/m ≈ 0.143",
        "The step's ratio is at most the way's: it saves at least as much for each unit of weight.",
        "So its share is at least its weight ÷ the way's weight, which is at least 1/m.",
    ]
    boxes = [points(path) for path in parts(picture, "path") if path.get("d").endswith("z")]
    widths = [box[1][0] - box[0][0] for box in boxes if len(box) == 4]
    whole = widths[0]
    assert [width / whole for width in widths] == pytest.approx(
        [1, 4.25 / 7, 1, 8 / 3 / 7, 1, 0.8], abs=0.002
    )
    marks = [points(p)[0][0] for p in parts(picture, "path") if p.get("stroke") == palette.STOP]
    assert [(x - 14) / whole for x in marks] == pytest.approx([1, 1 / 7, 1 / 7], abs=0.002)


def test_the_lemma_promises_nothing_of_a_poor_step():
    arcs = [Arc("a", "a", 0, "1/100", -1), Arc("a", "a", 0, 100, -1)]
    trace = replay(
        FlowProblem(arcs), rule=lambda state: max(state.cycles(), key=lambda c: c.ratio), steps=1
    )
    *_, share, verdict = texts(draw(trace, chart="lemma"))
    assert share == "Its share of the gap ≈ 0.0001 < 1/m = 0.5" and "no share" in verdict


def test_the_lemma_covers_a_step_that_is_the_whole_way():
    assert "at least 1/m" in texts(draw(replay(EXERCISE), 2, chart="lemma"))[-1]


def test_a_programs_cycles_are_drawn_as_moves_in_its_region():
    paths = parts(draw(replay(instance("zigzag"), 1), chart="lemma"), "path")
    way, step = (points(p) for p in paths if p.get("stroke") == palette.FORWARD)
    assert way[1][0] < way[0][0] and way[1][1] == way[0][1]  # along x2 = 0 to the optimum
    assert step[1][0] < step[0][0] and step[1][1] < step[0][1]  # to (0, 1/3)
    assert sum(p.get("fill") == palette.REGION for p in paths) == 2


def test_each_of_many_pieces_has_its_ratio_and_the_rest_are_counted():
    def chart(count):
        loops = [Arc("a", "a", 0, k, -1) for k in range(1, count + 1)]
        picture = draw(replay(FlowProblem(loops), 1), chart="lemma")
        assert palette.BACKWARD not in picture.svg
        return texts(picture)

    assert chart(4)[1:6] == [
        "−4",
        "−3",
        "−2",
        "−1",
        "It is made of 4 conformal cycles. Their ratios:",
    ]
    assert "The step's weight (amount × the cycle's) = 1 ≥ 1" in chart(4)
    assert chart(12)[10:12] == ["−3", "It is made of 12 conformal cycles. The 10 least ratios:"]


def test_a_way_that_is_too_long_to_split_is_still_weighed(monkeypatch):
    monkeypatch.setattr(way, "MOST_COLUMNS_SPLIT", 4)
    _, excuse, weight, *_ = texts(draw(replay(EXERCISE), chart="lemma"))
    assert "too many" in excuse and weight.startswith("The way's weight = 4.25 ≤")


def test_the_last_frame_has_no_step_and_an_optimum_no_way():
    assert "Step" not in " ".join(texts(draw(replay(EXERCISE, 1), 2, chart="lemma")))
    assert texts(draw(replay(EXERCISE), 3, chart="lemma")) == [
        "This point is optimal: no gap is left."
    ]


def test_a_miniature_has_the_cycles_own_arcs():
    def count(picture, **wanted):
        paths = parts(picture, "path")
        return sum(all(p.get(key) == value for key, value in wanted.items()) for p in paths)

    flow = draw(replay(EXERCISE, 0), chart="lemma")
    assert (count(flow, stroke=palette.FORWARD), count(flow, stroke=palette.BACKWARD)) == (4, 3)


def test_a_cycle_is_written_out_where_no_drawing_names_it():
    assert "−x2 − 3 x3 − x4" in texts(draw(replay(instance("zigzag"), 1), 2, chart="lemma"))
    ring = FlowProblem([Arc("Hamburg", "v1", 0, 2, -1), Arc("v1", "Hamburg")])
    assert texts(draw(replay(ring), chart="lemma"))[1:3] == ["Hamburg→v1", "→Hamburg"]
    box = LinearProgram(
        [Variable(f"product_{k}" + "x" * 99 * (k == 8), -1, 0, k) for k in range(10)]
    )
    shown = texts(draw(replay(box, 1), chart="lemma"))
    assert shown[1:4] == ["−9", "product_9", "−8"] and "The 8 least ratios" in shown[17]
    assert shown[4].endswith("x…") and len(shown[4]) < 60


@pytest.mark.parametrize(
    ("options", "differs"), [({}, False), ({"power": 2}, True), ({"rule": "minmean"}, True)]
)
def test_the_chart_says_so_if_its_ratios_are_not_the_rules(options, differs):
    heading, *others = texts(draw(replay(EXERCISE, **options), chart="lemma"))
    assert ("not this rule's" in heading) == differs and "ratio = −1.5" in others
    longest = texts(draw(replay(instance("zigzag"), power=2), 15, chart="lemma"))[0]
    assert "10⁻" in longest and text_width(longest) < 880


def test_a_line_ends_between_two_terms():
    lines = wrapped("19 x0 − 41 x2 + 24 x3 − 15 x4", 196, 5)
    assert lines == ["19 x0 − 41 x2", "+ 24 x3 − 15 x4"]


def test_a_miniatures_arrows_point_along_its_arcs():
    arcs = [Arc("a", "b", 0, 1, -1), Arc("b", "c"), Arc("c", "a")]
    paths = parts(draw(replay(FlowProblem(arcs), 0), chart="lemma"), "path")
    lines = [points(p) for p in paths if p.get("stroke") == palette.FORWARD]
    heads = [points(p) for p in paths if p.get("fill") == palette.FORWARD]
    assert len(lines) == len(heads) == 3
    for line, (tip, *base) in zip(lines, heads):
        assert all(math.dist(tip, line[-1]) < math.dist(corner, line[-1]) for corner in base)


def test_a_miniature_of_a_cut_shades_the_nodes_that_rise():
    picture = draw(replay(instance("tetrahedron-tension"), 1), chart="lemma")
    *_, shaded = (p for p in parts(picture, "path") if p.get("stroke") == palette.RAISED)
    names = {(int(t.get("x")), int(t.get("y")) - 6): t.text for t in parts(picture, "text")}
    assert {names[place] for place in points(shaded)} == {"a"}


@pytest.mark.parametrize("name", ["figure1", "fibonacci:12", "zigzag"])
def test_each_ratio_lies_below_its_tread_and_is_given_as_a_decimal(name):
    trace = replay(instance(name), 8, rule="rminrat")
    picture = draw(trace, len(trace.steps), chart="phases")
    cells = [text.replace("−", "-") for text in texts(picture) if re.fullmatch("[−0-9.]+", text)]
    expected = [(s.number, s.phase, float(s.mu), float(s.ratio)) for s in trace.steps]
    assert list(map(float, cells)) == pytest.approx([v for row in expected for v in row], rel=6e-4)
    paths = parts(picture, "path")
    treads = [points(p)[0][1] for p in paths if p.get("stroke-width") == "4"][1:]
    dots = [points(p)[0][1] for p in paths if p.get("stroke-width") == "14"][1:]
    assert len(treads) == len(dots) == len(trace.steps)
    assert all(dot >= tread for dot, tread in zip(dots, treads)) and dots != treads
    pixels_per_halving = (treads[0] - treads[-1]) / (trace.steps[-1].phase - 1)
    heights = [(treads[0] - tread) / pixels_per_halving for tread in treads]
    assert heights == pytest.approx([step.phase - 1 for step in trace.steps], abs=0.1)


def test_the_jump_from_phase_2_to_12_is_called_ten_halvings_and_later_steps_wait():
    picture = draw(replay(instance("figure1"), rule="rminrat"), 3, chart="phases")
    shown, paths = texts(picture), parts(picture, "path")
    risers = [p for p in paths if (p.get("stroke"), p.get("stroke-width")) == (palette.COST, "2")]
    assert [riser.get("d").count("M") - 1 for riser in risers] == [0, 9]  # the empty phases' ticks
    assert [text for text in shown if "halv" in text] == ["halved", "10 halvings"]
    assert shown[-4:] == ["3", "12", "−0.03125", "−0.04021"]


def test_of_a_long_run_the_last_phases_are_drawn_and_a_close_ratio_gets_more_digits():
    loops = [Arc("a", "a", 0, Fraction(100001, 100000) / 2**k, -1) for k in range(14)]
    shown = texts(draw(replay(FlowProblem(loops), rule="rminrat"), 13, chart="phases"))
    assert shown[-4:] == ["13", "13", "−0.000244141", "−0.000244143"] and "1" not in shown


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("6/5", "1.2"),
        ("-1/3", "≈−0.333"),
        ("12345", "12345"),
        ("1001/1000", "≈1"),
        ("0", "0"),
        ("1e400", "1e400"),
    ],
)
def test_a_rounded_decimal_is_marked(value, text):
    assert marked_decimal(exactlp.exact(value), 3) == text


def test_what_cannot_be_charted():
    unbounded = replay(FlowProblem([Arc("a", "a", cost=-1)]))
    for trace, options, cause in [
        (unbounded, {"chart": "lemma"}, "no optimum"),
        (replay(EXERCISE), {"chart": "phases"}, "RMINRAT"),
        (replay(EXERCISE), {"chart": "lemmas"}, "did you mean 'lemma'"),
        (replay(EXERCISE), {"chart": "lemma", "weights": True}, "no weights"),
    ]:
        with pytest.raises(InputError, match=cause):
            draw(trace, **options)


@needs("pdflatex")
@pytest.mark.parametrize("chart", ["lemma", "phases"])
def test_the_command_writes_charts_that_compile(cli, chart):
    options = ["--rule", "rminrat", "--at", 3, "--chart", chart]
    assert "--svg or --tikz" in cli("replay", "figure1", *options).err
    assert cli("replay", "figure1", *options, "--svg", "a.svg", "--tikz", "a.tex").status == 0
    assert "−0.0402" in Path("a.svg").read_text("utf-8")
    pictures = [Path("a.tex").read_text("utf-8")]
    for problem in (hostile_network(), hostile_program(), instance("zigzag")):
        picture = draw(replay(problem, 2, rule="rminrat"), chart=chart)
        assert texts(picture)
        pictures.append(picture.tikz)
    assert "-0.0402" in pictures[0]
    Path("all.tex").write_text(standalone_latex("".join(pictures)), "utf-8")
    assert "Missing character" not in latex_log("all")
