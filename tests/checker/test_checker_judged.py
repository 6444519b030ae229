"""Generated certificates, true and slightly false, before the checker and an independent judge.

The checker must accept no false statement, and every true one whose evidence is honest.
"""

from collections import Counter
from functools import cache
from random import Random

import brute_force
import pytest
from by_hand import changed, is_accepted
from disturbances import (
    HAIR,
    disturbed,
    mirrored,
    picker,
    with_a_late_rival,
    with_a_tie_among_loose_sides,
    with_loose_sides,
)
from forger import THEORIES, Forger
from hypothesis import given, settings
from hypothesis import strategies as st
from judge import Judge, badness
from support import EFFORT, places

import exactlp
from exactlp import INF, Arc, FlowProblem, LinearProgram, Row, TensionProblem, Variable, exact
from exactlp.certify.encoding import Encoder

RULES = ("minrat", "fattest", "klein", "rminrat")
SCALES = [exact(text) for text in ("1", "3", "1/4")]


def hold_court(build, examples):
    """Try each certificate that `build(pick)` makes; and, if it is accepted, its misstatements."""
    verdicts = Counter()

    @settings(max_examples=examples * EFFORT)
    @given(st.data())
    def trial(data):
        if not (made := build(pick := picker(data))):
            return
        certificate, honest = made
        is_true, accepted = Judge(certificate).is_true(), is_accepted(certificate)
        verdicts["accepted" if accepted else "true" if is_true else "false"] += 1
        assert is_true or not accepted, "the checker accepts a false statement"
        assert accepted or not honest, "the checker rejects an honest certificate"
        is_small = len(certificate["problem"]["variables"]) < 9
        for other in misstatements(certificate, pick, is_small) if accepted else ():
            if is_accepted(other):
                assert Judge(other).is_true(), "the checker accepts a misstatement"
            else:
                verdicts["misstated"] += 1

    trial()
    return verdicts


def misstatements(certificate, pick, one_of_each_kind):
    """The same evidence, for a neighbouring problem or a neighbouring statement."""
    evidence = {"multipliers", "corners", "exclusions", "ratio", "field", "name", "nodes", "cycle"}
    kinds = {}  # so that the long lists do not crowd out the single numbers
    for path, value in places(certificate):
        is_text = isinstance(value, str) and (value[-1:].isdigit() or value in ("inf", "-inf"))
        if not evidence & set(path) and (is_text or path[-1] in ("sense", "every_tie_break")):
            kinds.setdefault(tuple(k for k in path if isinstance(k, str)), []).append((path, value))
    for kind in kinds if one_of_each_kind else [pick(kinds), pick(kinds)]:
        path, value = pick(kinds[kind][::-1])
        yield changed(certificate, path, neighbour(path[-1], value, pick))


def neighbour(key, value, pick):
    if key == "sense":
        return "min" if value == "max" else "max"
    if key == "every_tie_break":
        return not value
    if value in ("inf", "-inf"):
        return str(pick([10**6, 5, 1, 0]) * (1 if key == "upper" else -1))
    if key in ("lower", "upper") and pick([False, False, True]):
        return "inf" if key == "upper" else "-inf"
    return str(exact(value) + pick([HAIR, -HAIR, 1, -1]))


# ---- Runs that end, and the answers of `solve`, on small problems ----


def small_problem(kind, pick):
    """0 need not be feasible. The few values make ties and degeneracy common."""

    def data():
        low = pick([0, 0, -1, -2, 1, -INF])
        high = pick([(0 if low is -INF else low) + width for width in (2, 1, 4, 0, INF)])
        return low, high, pick([-1, -2, 1, 0, 3])

    maximize = pick([False, True])
    if kind == "linear":
        variables = [
            Variable(f"x{j}", c, a, b) for j, (a, b, c) in enumerate(data() for _ in "abc")
        ]
        rows = [
            Row(f"r{i}", {v.name: pick([1, 0, -1, 2]) for v in variables}, *data()[:2])
            for i in range(pick([1, 2]))
        ]
        return LinearProgram(variables, rows, maximize=maximize, constant=pick([7, 0]))
    nodes = range(3 if kind == "flow" else 4)
    arcs = [Arc(k % len(nodes), pick(nodes), *data()) for k in range(pick([4, 5]))]
    if kind == "tension":
        return TensionProblem(arcs, nodes=nodes, maximize=maximize)
    amount = pick([0, 1])
    return FlowProblem(arcs, {0: amount, 1: -amount}, nodes=nodes, maximize=maximize)


def moved(x, d, amount):
    return [value + amount * d.get(j, 0) for j, value in enumerate(x)]


def run_to_its_end(kind, rule, pick):
    """By the rule; but one step may take the runner-up, stop short, or be a sum of two cycles."""
    problem = small_problem(kind, pick)
    if exactlp.solve(problem).status == "infeasible":
        return None
    form, cycles = problem.form, brute_force.all_cycles(problem)
    forger = Forger(problem, rule, pick([False, True]) and rule in RULES[:2], pick)
    x = start = form.extend(list(exactlp.State(problem).point.values()))
    slip, steps = pick([None] * 3 + ["runner-up", "short", "long", "sum", "early"]), []
    while rivals := brute_force.improving(form, x, cycles):
        rivals.sort(key=lambda cycle, x=x: badness(form, x, cycle, rule))
        if ray := next((d for d in rivals if brute_force.capacity(form, x, d) is INF), None):
            ending = {"ray": forger.encoder.sparse(ray.items())}
            break
        d, stretch = rivals[0], 1
        if len(steps) == 8 or (slip == "early" and len(rivals) == 1):
            ending = forger.optimality(x)
            break
        if slip == "runner-up" and rivals[1:]:
            d, slip = rivals[1], None
        elif slip == "sum" and (apart := [r for r in rivals if not r.keys() & d.keys()]):
            d, slip, forger.honest = d | apart[0], None, False
        elif slip in ("short", "long"):
            stretch, slip, forger.honest = 1 + (HAIR if slip == "long" else -HAIR), None, False
        scale = pick(SCALES)
        d = form.extend([scale * d.get(j, 0) for j in range(len(problem.variables))])
        d = {j: entry for j, entry in enumerate(d) if entry}
        capacity = stretch * brute_force.capacity(form, x, d)
        steps.append(forger.step(x, d, capacity, ends=True))
        x = moved(x, d, capacity)
        if not form.within_bounds(x):
            x = [min(max(v, low), high) for v, low, high in zip(x, form.lower, form.upper)]
    else:
        ending = forger.optimality(x)
    return forger.certificate("terminates", start, steps=steps, **ending), forger.honest


@pytest.mark.parametrize("kind", ["linear", "flow", "tension"])
@pytest.mark.parametrize("rule", RULES)
def test_runs_that_end(kind, rule):
    verdicts = hold_court(lambda pick: run_to_its_end(kind, rule, pick), 60)
    assert verdicts["false"] and (verdicts["accepted"] or (kind, rule) == ("linear", "fattest"))


@pytest.mark.parametrize("kind", ["linear", "flow", "tension"])
def test_the_answers_of_solve(kind):
    statements = set()

    def answer(pick):
        certificate = exactlp.certificate_of(exactlp.solve(small_problem(kind, pick)))
        statements.add(certificate["statement"])
        if pick([False] * 4 + [True]):  # multipliers that show nothing
            nothing = ["0"] * len(Judge(certificate).problem.rows)
            return certificate | {"statement": "infeasible", "multipliers": nothing}, False
        return certificate, True

    assert hold_court(answer, 80)["misstated"] and len(statements) == 3


# ---- Runs that do not end: known ones, in disguise and disturbed ----


@cache
def known_run(name, rule):
    """The problem; the cycles of the prefix and of one period; and the prefix's length."""
    problem = exactlp.instance(name)
    proof = exactlp.prove(problem, rule=rule)
    steps = exactlp.replay(problem, proof.prefix + proof.period, rule=rule).steps
    return problem, [step.cycle for step in steps], proof.prefix


def endless_run(name, usual_rule, rule, disturb, pick, insists=False):
    """The known cycles in turn, each as far as it goes, whether or not the rule would take them.

    A forger who `insists` always says "whatever the tie-break", and knows the lemma.
    """
    problem, cycles, prefix = known_run(name, usual_rule)
    problem, cycles = mirrored(disturb(problem, pick), cycles, pick)
    length, form = len(cycles) - prefix, problem.form
    for _ in range(pick([0, 0, 1, 2])):  # the period may begin later
        cycles, prefix = [*cycles, cycles[prefix]], prefix + 1
    points, directions, capacities = [list(form.extend(problem.start))], [], []
    for cycle in cycles:
        scale = pick(SCALES)
        d = form.extend([scale * cycle.get(variable, 0) for variable in problem.variables])
        directions.append({j: entry for j, entry in enumerate(d) if entry})
        capacities.append(brute_force.capacity(form, points[-1], directions[-1]))
        points.append(moved(points[-1], directions[-1], capacities[-1]))
    factor = known_factor(name, usual_rule)
    z = [a + (b - a) / (1 - factor) for a, b in zip(points[prefix], points[prefix + length])]
    if not (all(capacities) and form.is_feasible(z)):
        return None
    if any(brute_force.cost(form, d) >= 0 for d in directions):
        return None
    unique = pick([True, False]) and (rule in RULES[:2] or pick([False] * 4 + [True]))
    theories = THEORIES[1::-1] if disturb is with_a_late_rival else (THEORIES[0],) * 3 + THEORIES
    forger = Forger(
        problem, rule, insists or unique, pick, THEORIES[0] if insists else pick(theories)
    )
    steps = [
        forger.step(*step, None if k < prefix else z)
        for k, step in enumerate(zip(points, directions, capacities))
    ]
    encoder, better = (
        Encoder(problem),
        brute_force.improving(form, z, brute_force.all_cycles(problem)),
    )
    if pick([True] * 5 + [False]) == bool(better):
        forger.honest &= bool(better)
        improvement = encoder.sparse((better or directions)[-1].items())
        ending = {"objective": encoder.objective(z), "improvement": improvement}
    else:
        ending = forger.optimality(z)
    ending |= {
        "factor": encoder.number(factor),
        "limit": encoder.point(z),
        "period": steps[prefix:],
    }
    certificate = forger.certificate("never-terminates", points[0], steps=steps[:prefix], **ending)
    return certificate, forger.honest


@cache
def known_factor(name, rule):
    return exactlp.prove(exactlp.instance(name), rule=rule).factor


@pytest.mark.parametrize(
    ("name", "usual_rule", "rule", "disturb", "examples"),
    [
        ("zigzag", "minrat", "minrat", disturbed, 100),
        ("zigzag", "minrat", "minrat", with_loose_sides, 150),
        ("zigzag", "minrat", "minrat", with_a_late_rival, 30),
        ("zigzag", "minrat", "rminrat", disturbed, 30),
        ("zigzag", "minrat", "klein", disturbed, 30),
        ("tetrahedron", "minrat", "minrat", disturbed, 8),
        ("tetrahedron-tension", "minrat", "minrat", disturbed, 8),
        ("tetrahedron-tension", "minrat", "klein", disturbed, 5),
        ("queyranne", "fattest", "fattest", disturbed, 8),
        ("queyranne", "fattest", "fattest", with_a_late_rival, 6),
        ("zwick", "paths", "klein", disturbed, 12),
    ],
)
def test_runs_that_do_not_end(name, usual_rule, rule, disturb, examples):
    verdicts = hold_court(lambda pick: endless_run(name, usual_rule, rule, disturb, pick), examples)
    assert verdicts["accepted"] and verdicts["false"] + verdicts["misstated"]


def test_a_tie_among_loose_sides_is_never_overlooked():
    """A run has a tie if it is a possible one, but not the only one."""
    pick, ties, without_a_tie = Random(0).choice, set(), 0
    for _ in range(60 * EFFORT):
        disturb = with_a_tie_among_loose_sides
        always, honest = endless_run("zigzag", "minrat", "minrat", disturb, pick, insists=True)
        if is_accepted(always):
            assert Judge(always).is_true(), "the checker accepts a false statement"
            without_a_tie += 1
            continue
        assert not honest, "the checker rejects an honest certificate"
        if is_accepted(possibly := always | {"every_tie_break": False}):
            assert Judge(possibly).is_true(), "the checker accepts a false statement"
            if not Judge(always).is_true():
                ties.add(max(len(step["corners"]) for step in always["period"]))
    assert ties == {1, 2, 3} and without_a_tie
