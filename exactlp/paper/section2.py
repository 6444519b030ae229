"""Section 2: statements about every linear program, tested at each step of many runs."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from exactlp.algorithms.bounds import iteration_bounds, largest_bound
from exactlp.algorithms.conformal import decompose
from exactlp.algorithms.rounding import round_point
from exactlp.algorithms.solve import solve_unless_interrupted
from exactlp.algorithms.trace import Trace
from exactlp.fields import INF, ONE, ZERO
from exactlp.fields.base import binary_size, is_integer
from exactlp.linalg.basis import Basis
from exactlp.oracles import Cycle, tuned_oracle
from exactlp.paper.bench import Bench
from exactlp.paper.claims import CORRECTED, TESTED, Comparison, Comparisons, Section
from exactlp.paper.instances import zigzag
from exactlp.paper.study import Study, difference, weight
from exactlp.problems import Form
from exactlp.problems.form import Point

SECTION = Section("Section 2: MINRAT is oracle polynomial for linear programs", general=True)
EACH_STEP = "checked at every step of exact runs"


@SECTION.claim(
    "minrat",
    "Section 2",
    "each step saturates a minimum ratio cycle",
    TESTED,
    "against all cycles, and by each step's multipliers",
)
def algorithm_minrat(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        form = study.form
        for where, step in study.steps(study.minrat):
            x, d = step.before, step.direction
            yield Comparison(f"{where}, capacity", step.capacity, "=", form.capacity(x, d))
            yield Comparison(
                f"{where}, ratio", step.ratio, "=", form.cost_of(d) / weight(form, x, d)
            )
            if study.cycles is not None:
                ratios = (
                    form.cost_of(c) / weight(form, x, c) for c in study.negative_augmenting(x)
                )
                yield Comparison(f"{where}, least ratio", step.ratio, "=", min(ratios))
            reduced = form.reduced_costs(step.multipliers or [ZERO] * form.row_count)
            sides = enumerate(cost for c in reduced for cost in (c, -c))
            gains = (cost * form.residual(x, side) for side, cost in sides if cost < 0)
            yield Comparison(f"{where}, dual ratio", min(gains, default=ZERO), "=", step.ratio)


@SECTION.claim(
    "theorem-2.1",
    "Theorem 2.1",
    "negative cycles decide optimal and unbounded",
    TESTED,
    "the simplex method's answer against all cycles",
)
def theorem_2_1(bench: Bench) -> Comparisons:
    for study in bench.studies:
        status, start = study.solution.status, study.minrat.start
        if start is None:
            continue
        if study.cycles is None:
            has_ray = study.minrat.status == "unbounded"
        else:
            has_ray = any(
                study.form.capacity(start, d) is INF for d in study.negative_augmenting(start)
            )
        yield Comparison(f"{study.name}, (ii) has a ray", has_ray, "=", status == "unbounded")
        if status == "optimal":
            for where, x in [
                *study.points(study.minrat),
                (f"{study.name}, optimum", study.optimum),
            ]:
                if study.cycles is None:
                    has_cycle = isinstance(
                        tuned_oracle(study.problem, x).negative_cycle(ZERO), Cycle
                    )
                else:
                    has_cycle = bool(study.negative_augmenting(x))
                yield Comparison(
                    f"{where}, (i) has a negative cycle", has_cycle, "=", study.gap(x) > 0
                )


@SECTION.claim(
    "lemma-2.2",
    "Lemma 2.2",
    "each step closes at least 1/m of the gap",
    TESTED,
    f"both parts and inequalities (1) to (4), {EACH_STEP}",
)
def lemma_2_2(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        form, m = study.form, study.form.size
        for where, step in study.steps(study.minrat):
            gap, left = study.gap(step.before), study.gap(step.after)
            taken = weight(form, step.before, difference(step.after, step.before))
            whole = weight(form, step.before, difference(study.optimum, step.before))
            yield Comparison(f"{where}, (i)", left / gap, "≤", 1 - ONE / m)
            yield Comparison(f"{where}, (ii)", step.ratio, "≤", -gap / m)
            yield Comparison(f"{where}, (1)", (gap - left) / gap, "≥", ONE / m)
            yield Comparison(f"{where}, (2)", whole, "≤", m)
            yield Comparison(f"{where}, (3)", (gap - left) / gap, "≥", taken / whole)
            yield Comparison(f"{where}, (4)", taken, "≥", 1)


def _is_vertex(form: Form, x: Point) -> bool:
    """By definition: the rows and the bounds that hold with equality leave no freedom."""
    columns = [
        column + ((form.row_count + j, ONE),) * (x[j] in (form.lower[j], form.upper[j]))
        for j, column in enumerate(form.columns)
    ]
    return not Basis(columns, form.row_count + form.size, range(form.size)).left_out


@SECTION.claim(
    "lemma-2.3",
    "Lemma 2.3",
    "at most m cancellations round to a vertex",
    TESTED,
    f"against the rank of the active constraints, {EACH_STEP}",
)
def lemma_2_3(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        form = study.form
        free = [j for j in range(form.size) if form.upper[j] is INF and -form.lower[j] is INF]
        has_vertices = not Basis(form.columns, form.row_count, free).left_out
        for where, x in study.points(study.minrat):
            rounded, canceled = round_point(form, x)
            yield Comparison(f"{where}, has no inner cycle", not canceled, "=", _is_vertex(form, x))
            yield Comparison(f"{where}, cancellations", canceled, "≤", form.size)
            is_no_worse = form.is_feasible(rounded) and study.gap(rounded) <= study.gap(x)
            yield Comparison(f"{where}, rounded point is no worse", is_no_worse, "=", True)
            yield Comparison(
                f"{where}, is then a vertex", _is_vertex(form, rounded), "=", has_vertices
            )


def _rounds_in_time(study: Study, trace: Trace, slowdown: int) -> Comparisons:
    """A vertex that is not optimal is at least ε² away, and one that is comes within the bound."""
    bounds = iteration_bounds(study.problem)
    for steps, (where, x) in enumerate(study.points(trace)):
        yield Comparison(f"{where}, steps", steps, "≤", slowdown * bounds.theorem_2_4)
        if not (gap := study.gap(round_point(study.form, x)[0])):
            return
        yield Comparison(
            f"{where}, −log gap", 1 - binary_size(gap), "≤", 2 * bounds.epsilon_exponent
        )


@SECTION.claim(
    "theorem-2.4",
    "Theorem 2.4",
    "polynomial on rational data, if it rounds",
    CORRECTED,
    "the bound is tested with rounding; without it, zigzag provably never ends",
)
def theorem_2_4(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        if study.problem.field.degree == 1:
            yield from _rounds_in_time(study, study.minrat, 1)
    if bench.own is None:
        yield from bench.never_ends(zigzag())
        literal = solve_unless_interrupted(zigzag(), "minrat", stop="epsilon")
        yield Comparison("zigzag, rounded at ε²/2", literal.objective, "=", 0)
        bound = iteration_bounds(zigzag()).theorem_2_4
        yield Comparison("zigzag, steps until ε²/2", literal.cancellations, "≤", bound)


@SECTION.claim(
    "lemma-2.5", "Lemma 2.5", "a phase of RMINRAT has at most 2m steps", TESTED, EACH_STEP
)
def lemma_2_5(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        for where, step in study.steps(study.rminrat):
            change = study.gap(step.after) - study.gap(step.before)
            yield Comparison(f"{where}, change of the objective", change, "<", step.mu)
        for phase, count in Counter(step.phase for step in study.rminrat.steps).items():
            yield Comparison(
                f"{study.name}, steps of phase {phase}", count, "≤", 2 * study.form.size
            )


@SECTION.claim("theorem-2.6", "Theorem 2.6", "RMINRAT meets the same bound", TESTED, EACH_STEP)
def theorem_2_6(bench: Bench) -> Comparisons:
    for study in bench.solvable():
        steps = study.rminrat.steps
        for where, step in study.steps(study.rminrat):
            bound = -2 * study.form.size * (step.mu or ZERO)
            yield Comparison(f"{where}, gap", study.gap(step.before), "≤", bound)
        for first, second in pairwise(steps):
            scaled = [(step.mu or ZERO) * 2 ** (step.phase or 0) for step in (first, second)]
            yield Comparison(f"{study.name}, μ halves with each phase", scaled[1], "=", scaled[0])
        if study.problem.field.degree == 1:
            # Halving the gap takes 2m steps here, and 7m/10 in the bound for MINRAT.
            yield from _rounds_in_time(study, study.rminrat, 3)


@SECTION.claim(
    "lemma-2.7",
    "Lemma 2.7",
    "unimodular: some optimum has |x| ≤ mU",
    TESTED,
    "on an optimal vertex, on the point that the proof builds, and on Step 0",
)
def lemma_2_7(bench: Bench) -> Comparisons:
    for study in (study for study in bench.solvable() if study.is_unimodular):
        form = study.form
        points = {"optimal vertex": round_point(form, study.optimum)[0]}
        if study.problem.start is None:
            points["Step 0"] = study.minrat.start or ()
        if study.cycles is not None:
            built = [ZERO] * form.size
            for amount, cycle in decompose(form, dict(enumerate(study.optimum))):
                for j, entry in cycle.items():
                    built[j] += min(amount, largest_bound(form)) * entry
            is_optimal = form.is_feasible(built) and not study.gap(built)
            yield Comparison(f"{study.name}, the proof's point is optimal", is_optimal, "=", True)
            points["the proof's point"] = tuple(built)
        for label, x in points.items():
            yield Comparison(
                f"{study.name}, {label}", max(map(abs, x), default=ZERO), "≤", study.box
            )


def integral_runs(bench: Bench, kind: str | None) -> Comparisons:
    """Theorem 2.8, for all totally unimodular problems or for one kind of network."""
    for study in bench.solvable():
        if kind in (None, study.problem.kind) and study.meets_theorem_2_8():
            for where, x in study.points(study.minrat):
                yield Comparison(f"{where}, is integral", all(map(is_integer, x)), "=", True)
            bound = iteration_bounds(study.problem).theorem_2_8
            yield Comparison(f"{study.name}, steps", len(study.minrat.steps), "≤", bound)


INTEGRAL_METHOD = "against the least k with (1 − 1/m)^k·2m²CU < 1"


@SECTION.claim(
    "theorem-2.8",
    "Theorem 2.8",
    "unimodular, integral: O(m log mCU) steps",
    TESTED,
    INTEGRAL_METHOD,
)
def theorem_2_8(bench: Bench) -> Comparisons:
    return integral_runs(bench, None)
