"""The paper's title on integer data: the steps grow without bound on one network of 42 arcs.

The argument is written out in proofs/tetrahedron-integer.md.
"""

from __future__ import annotations

from exactlp import INF, Comparison, FlowProblem, Headline, replay
from exactlp.instances.small_networks import (
    integer_tetrahedron,
    tetrahedron_start,
)
from exactlp.paper.beyond import beyond
from exactlp.paper.helpers.bench import Bench
from exactlp.paper.helpers.certified import Comparisons
from exactlp.paper.helpers.definitions import Model, Sparse, is_integer
from exactlp.paper.helpers.table1 import Cell

PERIOD = ("C1", "C2", "C3", "C2")


def _start(n: Cell) -> list[Cell]:
    """The value of each stroke, for a number or a symbol n."""
    from sympy import fibonacci

    return tetrahedron_start([fibonacci(n), fibonacci(n + 1), fibonacci(n + 2)])


def from_zero(n: int) -> FlowProblem:
    """`tetrahedron:n` with its start moved into the lower bounds, and no start of its own."""
    network = integer_tetrahedron(n)
    flows = zip(network.arcs, network.start or (), strict=True)
    arcs = [arc._replace(lower=-flow) for arc, flow in flows]
    return FlowProblem(arcs, nodes=network.nodes, name=f"{network.name} from 0")


class _Strokes:
    """The tetrahedron with one column for each stroke. A bold one counts 13 times."""

    def __init__(self) -> None:
        thin = integer_tetrahedron(1, bold=1)
        network = integer_tetrahedron(1)
        self.names = [name.removesuffix(".1") for name in thin.variables]
        self.counts = [len(network.columns_named(name)) for name in self.names]
        costs = [sum(network.cost[j] for j in network.columns_named(n)) for n in self.names]
        self.model = Model(thin.with_costs(dict(zip(self.names, costs, strict=True))))
        self.period = [
            {self.names.index(name): d for name, d in thin.presentation.cycles[cycle].items()}
            for cycle in PERIOD
        ]

    def ratio(self, x: list[Cell], cycle: Sparse) -> Cell:
        """No arc has an upper bound, so only those that fall have a weight."""
        weight: Cell = sum(self.counts[j] / x[j] for j, d in cycle.items() if d < 0)
        return (1 / weight) * self.model.cost(cycle)


def _shift_for_all_n(strokes: _Strokes) -> Comparisons:
    """For every n ≥ 6 the start is a circulation, and its largest flow is F(n + 2).

    So with the lower bounds −start, 0 is feasible, U = F(n + 2), and the residuals are the same.
    """
    from sympy import Symbol, fibonacci

    n = Symbol("k", integer=True, positive=True) + 5
    x, largest = _start(n), fibonacci(n + 2)
    columns = strokes.model.columns
    for node in sorted({i for column in columns for i in column}):
        excess = sum(x[j] if c[node] > 0 else -x[j] for j, c in enumerate(columns) if node in c)
        yield Comparison(f"n = k + 5, the start is conserved at node {node}", excess, "=", 0)
    for name, flow in zip(strokes.names, x, strict=True):
        yield Comparison(f"n = k + 5, 0 is feasible on {name}", -flow, "≤", 0)
        yield Comparison(f"n = k + 5, the size of the bound of {name}", flow, "≤", largest)
    yield Comparison("n = k + 5, some bound has the size F(n + 2)", largest in x, "=", True)


def _period_for_all_n(strokes: _Strokes) -> Comparisons:
    """For every n ≥ 8, four steps without a tie lead from the start for n to that for n − 2."""
    from sympy import Symbol, fibonacci

    n = Symbol("k", integer=True, positive=True) + 7
    x = _start(n)
    capacities = [fibonacci(n + 1), fibonacci(n), fibonacci(n), fibonacci(n - 1)]
    for number, (cycle, capacity) in enumerate(zip(strokes.period, capacities, strict=True), 1):
        where = f"n = k + 7, step {number}"
        empty = {j for j, value in enumerate(x) if Comparison("", value, "=", 0).holds()}
        for j in set(range(len(x))) - empty:
            yield Comparison(f"{where}, {strokes.names[j]} has flow", x[j], ">", 0)
        for rival in strokes.model.negative_cycles or ():
            if rival != cycle and not any(d < 0 and j in empty for j, d in rival.items()):
                ours, theirs = strokes.ratio(x, cycle), strokes.ratio(x, rival)
                yield Comparison(f"{where}, against a rival", ours, "<", theirs)
        x = [value + capacity * cycle.get(j, 0) for j, value in enumerate(x)]
        # The next step's comparisons, or the last ones below, show that no flow is negative.
        is_emptied = (Comparison("", x[j], "=", 0).holds() for j, d in cycle.items() if d < 0)
        yield Comparison(f"{where}, empties an arc", any(is_emptied), "=", True)
    yield Comparison("the point after four steps", x, "=", _start(n - 2))


def _run_from_step_0(n: int, strokes: _Strokes) -> Comparisons:
    """The data and Step 0's point are those of the argument, and meet Theorem 3.1's hypothesis."""
    from sympy import fibonacci

    problem, where = from_zero(n), f"n = {n}"
    model, run = Model(problem), replay(problem, 2 * n)
    x = list(run.start or ())
    yield Comparison(f"{where}, the start is left to Step 0", problem.start is None, "=", True)
    yield Comparison(f"{where}, Step 0's point", x, "=", [0] * model.m)
    yield Comparison(f"{where}, it is feasible", model.is_feasible(x), "=", True)
    is_integral = all(map(is_integer, [*model.c, *model.finite_bounds, *x]))
    yield Comparison(f"{where}, the data and the start are integral", is_integral, "=", True)
    yield Comparison(f"{where}, |x| ≤ mU at the start", max(map(abs, x)), "≤", model.m * model.U)
    sizes = [len(problem.nodes), model.m, model.C, model.U]
    yield Comparison(f"{where}, nodes, arcs, C and U", sizes, "=", [40, 42, 16, fibonacci(n + 2)])
    yield Comparison(f"{where}, no upper bound", all(u is INF for u in model.u), "=", True)
    room = [model.residual(x, j, -1) for j in range(model.m)]
    start = [v for v, count in zip(_start(n), strokes.counts, strict=True) for _ in range(count)]
    yield Comparison(f"{where}, the room above the lower bounds", room, "=", start)
    yield Headline(f"{where}, steps from 0", len(run.steps), "=", 2 * n - 9)
    given = replay(integer_tetrahedron(n), 2 * n)
    ours, theirs = ([(s.direction, s.capacity) for s in each.steps] for each in (run, given))
    yield Comparison(f"{where}, they are the steps of tetrahedron:{n}", ours == theirs, "=", True)


@beyond(
    "tetrahedron-integer",
    "42 arcs take 2n − 9 steps from 0, for n ≥ 6",
    place="The paper's title",
    method="tetrahedron:n, for n ≥ 6, with its start moved into the lower bounds: the shift is "
    "decided for all n, a period for all n ≥ 8, and n = 6 and n = 7 have certificates",
)
def integer_steps(bench: Bench) -> Comparisons:
    for n in (6, 7):
        run = yield from bench.certified(from_zero(n), statement="terminates")
        yield Comparison(f"n = {n}, certified steps", len(run.steps), "=", 2 * n - 9)
        yield Comparison(
            f"n = {n}, no step has a tie", run.certificate["every_tie_break"], "=", True
        )
    strokes = _Strokes()
    yield from _shift_for_all_n(strokes)
    yield from _period_for_all_n(strokes)
    for n in (6, 7, 8, 9, 30):
        yield from _run_from_step_0(n, strokes)


CLAIMS = [integer_steps]
