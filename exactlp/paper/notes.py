"""Places where the manuscript needs care, each with a witness. See proofs/notes.md.

Here "claimed" is the corrected statement. The note on Theorem 2.4 is in that theorem's row.
"""

from __future__ import annotations

from exactlp.algorithms.bounds import iteration_bounds, largest_bound, largest_cost
from exactlp.algorithms.conformal import decompose
from exactlp.algorithms.rounding import round_point
from exactlp.fields import INF, ONE, ZERO
from exactlp.fields.golden import golden_constants
from exactlp.paper.bench import Bench
from exactlp.paper.claims import CORRECTED, Comparison, Comparisons, Section
from exactlp.paper.instances import replay
from exactlp.paper.study import weight
from exactlp.problems import Arc, FlowProblem, TensionProblem

SECTION = Section("Small corrections; the theorems stand (proofs/notes.md)")
WITNESS = "an exact witness"
_OPPOSITE_ARCS = [Arc("a", "b"), Arc("b", "a")]


@SECTION.claim(
    "note-rounding",
    "After Lemma 2.3",
    "a cycle of cost 0 may have to be reversed",
    CORRECTED,
    WITNESS,
)
def rounding_direction(bench: Bench) -> Comparisons:
    form, x = FlowProblem(_OPPOSITE_ARCS).form, (ONE, ONE)
    yield Comparison("cost of d", form.cost_of({0: ONE, 1: ONE}), "=", 0)
    yield Comparison("capacity of d", form.capacity(x, {0: ONE, 1: ONE}), "=", INF)
    yield Comparison("capacity of −d", form.capacity(x, {0: -ONE, 1: -ONE}), "=", 1)
    yield Comparison("largest flow after rounding", max(round_point(form, x)[0]), "=", 0)


@SECTION.claim(
    "note-conformal", "Below (MRC)", "a conformal piece may have no ratio", CORRECTED, WITNESS
)
def piece_without_ratio(bench: Bench) -> Comparisons:
    problem = FlowProblem([*_OPPOSITE_ARCS, Arc("c", "c", 0, 1, -1)])
    form, step, y = problem.form, replay(problem, 1).steps[0], dict.fromkeys(range(3), ONE)
    yield Comparison("ratio of y", form.cost_of(y) / weight(form, step.before, y), "=", step.ratio)
    pieces = [(form.cost_of(d), weight(form, step.before, d)) for _, d in decompose(form, y)]
    yield Comparison("pieces of cost 0 and weight 0", pieces.count((ZERO, ZERO)), "=", 1)


@SECTION.claim(
    "note-logarithm", "Theorem 2.8", "log mCU is undefined for C = 0 or U = 0", CORRECTED, WITNESS
)
def undefined_logarithm(bench: Bench) -> Comparisons:
    for case, upper, cost in (("C = 0", 5, 0), ("U = 0", 0, -5)):
        problem = FlowProblem(arc._replace(upper=upper, cost=cost) for arc in _OPPOSITE_ARCS)
        yield Comparison(
            f"{case}, CU", largest_cost(problem.form) * largest_bound(problem.form), "=", 0
        )
        yield Comparison(
            f"{case}, steps", len(replay(problem).steps), "=", iteration_bounds(problem).theorem_2_8
        )


@SECTION.claim(
    "note-return-arc", "Section 3", "after step 2 the arc (t,s) carries 1 + r", CORRECTED, WITNESS
)
def return_arc(bench: Bench) -> Comparisons:
    yield Comparison(
        "flow on (t,s)", bench.flow_step(2).point["t->s"], "=", 1 + golden_constants()["r"]
    )


@SECTION.claim(
    "note-cut-sign", "Section 4", "raising π on C raises τ on arcs entering C", CORRECTED, WITNESS
)
def cut_direction(bench: Bench) -> Comparisons:
    problem = TensionProblem([Arc("a", "b", 0, 1, -1)])
    step = replay(problem, 1).steps[0]
    tail, head = problem.potentials(step.after)
    yield Comparison("change of τ(a,b)", step.after[0], "=", 1)
    yield Comparison("rise of π on {b}, which the arc enters", head - tail, "=", 1)


@SECTION.claim(
    "note-bonds", "Section 4", "only minimal cuts (bonds) are cycles of T", CORRECTED, WITNESS
)
def bonds(bench: Bench) -> Comparisons:
    form = TensionProblem([Arc("a", "b"), Arc("b", "c")]).form
    yield Comparison("cycles in the cut round b", len(decompose(form, {0: ONE, 1: -ONE})), "=", 2)


@SECTION.claim(
    "note-augmenting",
    "Section 4",
    "an augmenting cut has positive back residuals",
    CORRECTED,
    WITNESS,
)
def augmenting_cut(bench: Bench) -> Comparisons:
    problem = TensionProblem([Arc("a", "b", 0, 3, 1)])
    step = replay(problem, 1, start=[2]).steps[0]
    yield Comparison("direction of τ", step.direction[0], "=", -1)
    yield Comparison("back residual", problem.form.residual(step.before, 1), "=", step.capacity)
    yield Comparison("capacity", step.capacity, ">", 0)
