"""The tour's stops: each number and each statement in them, against a calculation of our own."""

import copy
import re
from fractions import Fraction

import networkx
import pytest
from support import ROOT

import exactlp
from exactlp import InputError, State, exact, instance, prove, replay
from exactlp.player.tour import stops
from exactlp.player.tour.facts import fact, filled
from exactlp.player.tour.scenes import TourScene, tour_file
from exactlp.player.tour.stops import contents, scenes_of, stop_data
from exactlp.writing.notation import Notation

IDS = [entry["id"] for entry in contents()]
R = exact("(sqrt(5) - 1)/2")
# For each stop: the right option, and the values of its braces in the order of the file.
EXPECTED = {
    "cycle": ("s→a→b→t→s", "−1; 1; 0; −1"),
    "poor-choice": ("20", "20; 1; 2; 1"),
    "weight": ("1.2", "≈ −0.833; 0.2; −5; 2"),
    "lemma": ("6.4", "10; 64; 28; 64; 10; 10"),
    "rminrat": ("−0.5", "−2; ≈ −0.827"),
    "zigzag": ("Never", "1/3; 1/81; 1/3"),
    "figure-1": ("r⁴", "≈ 0.618; 3; r³; 3"),
    "proof": (
        "B←D→C←B",
        "7; 13; 4; r²; φ; r; r²; ≈ −14.23; 7; 4; "
        "≈ −36.87; ≈ −14.08; r²; ≈ −37.25; ≈ −32.88; ≈ −12.56; r²",
    ),
    "figure-2": ("0", "r; r; 0"),
    "no-contradiction": ("Yes", "288; 466; 16; 331160282; 62; 44; 754"),
    "repair": ("Yes", "6; 6; 17"),
}
# The digits that a text may have of its own: names, formulas, and what the tests below confirm.
NAMES = (
    r"(Theorem|Lemma|Figure|Table|[Ss]teps?|nodes|tail|head|from) \d+(\.\d+| (and|to) \d)?"
    r"|x[12]|\d→\d|1/(m|residual|flow)|2[mμ]"
)


def texts_of(entry):
    """Yield each text, and whether it is about the second scene."""
    yield from ((entry["text"], False), (entry["question"], False), (entry["conclusion"], True))
    for option in entry["option"]:
        yield from ((option.get(key, ""), False) for key in ("detail", "reply"))


def entry_of(id):
    return tour_file()["stop"][IDS.index(id)]


def steps_of(id, scene=0):
    return scenes_of(id)[scene].run.trace.steps


def test_every_stop_is_expected():
    assert list(EXPECTED) == IDS


@pytest.mark.parametrize("id", IDS)
def test_the_right_option_and_every_number(id):
    data, scenes = stop_data(id), scenes_of(id)
    (right,) = [option["label"] for option in data["options"] if option["isRight"]]
    values = [
        filled(braces, scenes[is_later])
        for text, is_later in texts_of(entry_of(id))
        for braces in re.findall(r"\{[^}]*\}", text)
    ]
    assert (right, "; ".join(values).replace("\N{NO-BREAK SPACE}", " ")) == EXPECTED[id]
    assert data["conclusion"][0] == filled(entry_of(id)["conclusion"].split("\n\n")[0], scenes[1])
    assert all(option["isRight"] != bool(option["reply"]) for option in data["options"])
    assert len({option["label"] for option in data["options"]}) == len(data["options"]) > 1
    assert all(scene.frame <= len(scene.run.steps) for scene in scenes)


def test_no_other_number_is_typed_into_a_text():
    typed = set()
    for id in IDS:
        texts = " ".join(text for text, _ in texts_of(entry_of(id)))
        one_line = " ".join(texts.split())
        without_facts_and_names = re.sub(r"\{[^}]*\}|" + NAMES, "", one_line)
        typed.update(re.findall(r"\d+", without_facts_and_names))
    assert typed == {"0", "1"}


def test_the_engine_decides_which_option_is_right(monkeypatch):
    changed = copy.deepcopy(tour_file())
    monkeypatch.setattr(stops, "tour_file", lambda: changed)
    entry = changed["stop"][IDS.index("figure-1")]
    entry["answer"] = "capacity at step 5"
    options = stop_data.__wrapped__("figure-1")["options"]
    assert [option["label"] for option in options if option["isRight"]] == ["r³"]
    entry["answer"] = "capacity at step 7"
    with pytest.raises(InputError, match="exactly one"):
        stop_data.__wrapped__("figure-1")


def test_what_is_no_fact_is_refused():
    for text, cause in [
        ("{height}", "unknown fact"),
        ("{ending}", "no number"),
        ("{μ}", "not have"),
    ]:
        with pytest.raises(InputError, match=cause):
            filled(text, TourScene("diamond"))
    with pytest.raises(InputError, match="not proved"):
        fact("ending", TourScene("zwick", rule="paths"))
    with pytest.raises(InputError, match="unknown stop"):
        stop_data("nowhere")


def test_the_poor_choice_takes_ten_times_as_long_with_a_further_digit():
    steps = steps_of("poor-choice", 1)
    assert [step.cycle["a->b"] for step in steps] == [1, -1] * 10
    assert {step.capacity for step in steps} == {1}
    wider = steps[0].problem
    for arc in ("s->a", "s->b", "a->t", "b->t"):
        wider = wider.changed(arc, upper=100)
    assert len(replay(wider, 999, rule="paths").steps) == 200


def ratios_by_networkx(arcs, flow):
    """Return the ratio of each negative cycle of the residual graph."""
    graph = networkx.DiGraph()
    for tail, head, bound, cost in arcs:
        x = Fraction(str(flow[f"{tail}->{head}"]))
        if bound == "inf" or x < int(bound):
            graph.add_edge(tail, head, cost=cost, w=0 if bound == "inf" else 1 / (int(bound) - x))
        if x:
            graph.add_edge(head, tail, cost=-cost, w=1 / x)
    sums = [
        [networkx.path_weight(graph, [*cycle, cycle[0]], key) for key in ("cost", "w")]
        for cycle in networkx.simple_cycles(graph)
    ]
    return [cost / weight for cost, weight in sums if cost < 0]


def test_the_ladders_gap_and_phases_by_networkx():
    arcs, graph = tour_file()["network"]["ladder"]["arcs"], networkx.DiGraph()
    for tail, head, bound, cost in arcs:
        graph.add_edge(tail, head, weight=cost, capacity=999 if bound == "inf" else int(bound))
    assert networkx.min_cost_flow_cost(graph) == -64
    assert steps_of("lemma")[0].objective == -28  # so "half is not sure"
    steps = steps_of("rminrat")
    assert float(min(ratios_by_networkx(arcs, steps[3].point))) == pytest.approx(-0.827, abs=5e-4)
    assert [float(step.mu) for step in steps] == [-8, -8, -4, -2, -0.5]


def test_zigzag_loses_two_thirds_at_each_step_and_one_rounding_arrives():
    start = State(instance("zigzag"))
    a, b = scenes_of("zigzag")[0].run.choices_at(0)  # in the order of their letters
    assert a.ratio < b.ratio and start.cancel(b).objective == 0
    assert [step.objective for step in steps_of("zigzag")] == [exact(3) ** -k for k in range(1, 9)]
    assert [(s.is_rounding, s.objective) for s in steps_of("zigzag", 1)][1:] == [(True, 0)]


def test_figure_1_is_as_the_tour_tells_it():
    steps, problem = steps_of("figure-1", 1), instance("figure1")
    assert 1 - R == R**2 and R - R**2 == R**3
    bounds = dict(zip(problem.variables, problem.upper))
    upright = ("1->2", "4->5", "7->8")
    bold = [arc for arc in problem.variables if "[S" in arc]
    assert len(bold) == 54
    for before, step, later in zip(steps[1:], steps[2:], steps[4:]):
        assert [step.cycle[arc] for arc in upright] == [
            -1 if before.point[arc] else 1 for arc in upright
        ]
        assert sorted(step.cycle[arc] for arc in upright) == [-1, -1, 1]
        assert step.capacity == R * before.capacity or step.number == 3
        assert all(later.point[arc] == R**3 * before.point[arc] for arc in upright)
        rooms = [(bounds[a] - later.point[a], bounds[a] - before.point[a]) for a in bold]
        assert all(0 < now == R**3 * then for now, then in rooms)
    assert [step.cycle for step in steps[5:]] == [step.cycle for step in steps[2:-3]]


def test_the_tetrahedron_repeats_and_the_options_were_its_best_cycles():
    problem, steps = instance("tetrahedron"), steps_of("proof")
    assert set(problem.upper) == {exactlp.INF}
    assert list(steps[3].point.values()) == [R**2 * x for x in problem.start]
    assert len(list(networkx.simple_cycles(networkx.complete_graph(4)))) == 7
    first = TourScene("tetrahedron")
    ratios = [fact(f"ratio of {option['value']}", first) for option in entry_of("proof")["option"]]
    assert sorted(ratios) == [cycle.ratio for cycle in State(problem).best(3)]
    assert fact("cost of A←C←B←D←A", first) == min(c.cost for c in State(problem).cycles())


def test_figure_2_keeps_in_step_with_figure_1_and_never_ends():
    cuts, cycles = steps_of("figure-2", 1), steps_of("figure-1", 1)
    assert cuts[0].problem.kind == "tension" and prove(cuts[0].problem).every_tie_break
    crossing = cuts[0].problem.variables.index("9->8")
    assert cycles[0].problem.variables[crossing] == "4->5"
    raised = Notation(cuts[0].problem).raised(cuts[2].direction)
    assert "9" in raised and "8" not in raised
    assert [(s.after, s.ratio) for s in cuts] == [(s.after, s.ratio) for s in cycles[: len(cuts)]]


def test_the_integer_copy_begins_alike_and_the_smallest_example_never_ends():
    copied, original = steps_of("no-contradiction"), steps_of("figure-1", 1)
    assert [s.direction for s in copied] == [s.direction for s in original[: len(copied)]]
    assert abs(exact("288/466") - R) < exact("1/10000")
    closer = instance("fibonacci:40")
    assert max(u for u in closer.upper if u is not exactlp.INF) == 331160282
    assert len(replay(closer, 99).steps) == 44
    assert prove(instance("compact")).status == "never-terminates"


def test_the_command_saves_nothing_but_the_tour(cli):
    for arguments, cause in [
        (["--html", "a.html"], "give --tour"),
        (["zigzag", "--tour", "--html", "a.html"], "no problem"),
        (["--tour", "--html", "a.pdf"], "HTML"),
    ]:
        outcome = cli("lab", *arguments)
        assert outcome.status == 2 and cause in outcome.err


def test_the_manual_lists_every_stop():
    rows = re.findall(r"^\| (\d+)\. (.*?) \|", (ROOT / "docs" / "tour.md").read_text("utf-8"), re.M)
    assert rows == [(str(k), entry["title"]) for k, entry in enumerate(contents(), 1)]


@pytest.mark.parametrize(
    ("id", "statement"),
    [
        ("cycle", "It rises on the arcs that we pass forward"),
        ("cycle", "**negative** if pushing lowers the cost"),
        ("weight", "**weight** 1/residual"),
        ("weight", "its cost ÷ its weight"),
        ("lemma", "the way weighs at most m."),
        ("lemma", "it weighs at least 1."),
        ("lemma", "at least 1/m of the gap (Lemma 2.2)"),
        ("lemma", "at most (1 − 1/m)ᵏ of the gap"),
        ("weight", "a cycle of minimum ratio"),
        ("rminrat", "any cycle whose ratio is below μ"),
        ("rminrat", "If there is none, the rule halves μ"),
        ("zigzag", "no variable is at a bound, never raising the cost"),
        ("rminrat", "no ratio below 2μ"),
        ("rminrat", "at most 2m·|μ|"),
        ("rminrat", "at most 2m steps (Lemma 2.5)"),
        ("figure-1", "**the run never ends** (Theorem 3.2)"),
        ("figure-2", "head's potential less its tail's"),
        ("no-contradiction", "**rational data, and counts their digits**"),
        ("no-contradiction", "includes the rounding"),
    ],
)
def test_the_papers_definitions_and_bounds_are_stated_as_it_has_them(id, statement):
    assert statement in " ".join(stop_data(id)["text"] + stop_data(id)["conclusion"])
