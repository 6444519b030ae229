"""Which rules end: no positive power does; on the smallest problems with an optimum, all do."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING

from exactlp import (
    Arc,
    Comparison,
    Cycle,
    FlowProblem,
    Headline,
    LinearProgram,
    Problem,
    Row,
    State,
    TensionProblem,
    Variable,
    circuits,
    exact,
    instance,
    prove,
    replay,
)
from exactlp.paper.beyond import beyond
from exactlp.paper.helpers.bench import Bench
from exactlp.paper.helpers.certified import Comparisons
from exactlp.paper.other_networks import OURS

if TYPE_CHECKING:
    import sympy

    from exactlp.fields import Number

BOLD_ARCS = ("A->D", "C->A", "B->C")
PERIOD = ("C1", "C2", "C3", "C2")
# For each power: the size of a bold arc, and the cost of one arc of each.
EXAMPLES = {2: (19, (3, 2, 3)), 3: (28, (2, 1, 2))}
LONG_RUN = 100


def powered_tetrahedron(power: int) -> Problem:
    bold, costs = EXAMPLES[power]
    return instance("tetrahedron", bold=bold).with_costs(dict(zip(BOLD_ARCS, costs, strict=True)))


def _per_bold_arc(
    state: State, cycle: Mapping[str, Number], q: sympy.Expr
) -> tuple[sympy.Expr, sympy.Expr]:
    """The cycle's cost and weight on the bold arcs, divided by their size N.

    Each of their flows is some φ^k, so one arc that is lowered weighs q^−k.
    """
    phi, cost, weight = exact("(1 + sqrt(5))/2"), 0 * q, 0 * q
    for bundle, price in zip(BOLD_ARCS, (2 * q, q + 1, 2 * q), strict=True):
        name = state.problem.variables[state.problem.columns_named(bundle)[0]]
        entry = int(str(cycle.get(name, 0)))
        cost += entry * price
        if entry < 0:
            weight += q ** -next(k for k in range(-3, 4) if phi**k == state.point[name])
    return cost, weight


@beyond(
    "every-power",
    "no weight 1/residual^p with p > 0 ends",
    place=OURS,
    method="each comparison with a rival is linear in the bold arcs' size, and its slope is "
    "decided for all q = φ^p > 1; see proofs/every-power.md. The powers 2 and 3 have certificates",
)
def every_power() -> Comparisons:
    import sympy

    q, network = 1 + sympy.Symbol("s", positive=True), instance("tetrahedron", bold=1)
    state = first = State(network)
    every_cycle = circuits(network)  # no arc is free, so these are the cycles, with both signs
    for number, name in enumerate(PERIOD, 1):
        own = state.cycle(network.presentation.cycles[name])
        cost, weight = _per_bold_arc(state, own.entries, q)
        yield Comparison(f"step {number}, its cost", cost, "<", 0)
        for rival in map(state.cycle, every_cycle):
            if rival.capacity and rival.entries != own.entries:
                other_cost, other_weight = _per_bold_arc(state, rival.entries, q)
                what = f"step {number}, the slope against {', '.join(rival.entries)}"
                yield Comparison(what, other_cost * weight - cost * other_weight, ">", 0)
        state = state.cancel(own)
    for arc, value in first.point.items():
        shrunk = value * exact("(3 - sqrt(5))/2")
        yield Comparison(f"after the period, {arc}", state.point[arc], "=", shrunk)
    for power in EXAMPLES:
        proof = prove(powered_tetrahedron(power), power=power, max_steps=8)
        facts = proof.status, proof.period, proof.every_tie_break
        yield Comparison(f"power {power}", facts, "=", ("never-terminates", 4, True))


def least_helpful(state: State) -> Cycle | None:
    """The rule that is likeliest to dawdle."""
    return max(state.cycles(), key=lambda cycle: cycle.cost * cycle.capacity, default=None)


def _small_problems(random: Random) -> Iterator[Problem]:
    """One of each kind that the theorem covers, with an optimum: its bounds are finite."""
    root = exact("sqrt(5)")

    def data() -> tuple[Number, Number, int]:
        low, high = (random.randint(0, 3) + random.randint(0, 2) * root for _ in range(2))
        return -low, high, random.randint(-9, 9)

    def arc(ends: Sequence[str]) -> Arc:
        return Arc(ends[0], ends[1], *data())

    yield TensionProblem([arc(random.sample("abc", 2)) for _ in range(5)])
    yield FlowProblem([arc(ends) for ends in ("ab", "bc", "ac", "ca")])
    variables = []
    for name in "xyz":
        low, high, cost = data()
        variables.append(Variable(name, cost, low, high))
    row = Row("row", {name: random.randint(-3, 3) for name in "xyz"}, 0, 0)
    yield LinearProgram(variables, [row])


def strip() -> LinearProgram:
    """Three variables and no optimum. A rule can go from side to side for ever."""
    variables = [Variable("x", -1, 0, 1), Variable("y", -2), Variable("z", 0)]
    return LinearProgram(variables, [Row("row", {"x": 1, "y": 1, "z": -1}, 0, 0)])


@beyond(
    "smallest",
    "3 variables and an optimum: every rule ends",
    place=OURS,
    status="tested",
    method="a search for a long run of the least helpful cycle rule, on tensions of 3 nodes, flows "
    "of dimension 2 and programs of 3 variables; proofs/smallest.md proves it",
)
def smallest(bench: Bench) -> Comparisons:
    random = Random(bench.seed)
    for case in range(max(bench.cases // 4, 1)):
        for problem in _small_problems(random):
            run = replay(problem, LONG_RUN, rule=least_helpful)
            yield Headline(f"{problem.kind} problem {case}", run.status, "=", "optimal")
    for where, problem in (("with 4 variables", instance("zigzag")), ("with no optimum", strip())):
        control = replay(problem, LONG_RUN, rule=least_helpful)
        yield Comparison(f"{where} the search does find one", control.status, "=", "step-limit")


CLAIMS = [every_power, smallest]
