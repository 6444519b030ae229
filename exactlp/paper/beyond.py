"""What the paper does not say, and the older examples that it builds on."""

from __future__ import annotations

from itertools import cycle, pairwise

from exactlp.algorithms.bounds import largest_bound
from exactlp.algorithms.solve import solve_unless_interrupted
from exactlp.fields import ONE, ZERO, exact
from exactlp.fields.base import binary_size, power
from exactlp.fields.golden import golden_constants
from exactlp.oracles import plain_oracle
from exactlp.paper import table1
from exactlp.paper.bench import Bench
from exactlp.paper.claims import PROVED, TESTED, Comparison, Comparisons, Section
from exactlp.paper.figures import fibonacci, figure1, figure2, strokes_of_arcs
from exactlp.paper.instances import ZWICK_X, cycle_through, queyranne, replay, zwick
from exactlp.paper.section3 import CERTIFIED

SECTION = Section("Beyond the paper")
QUEYRANNE_PATHS = ("safgbhcdt", "sfabghct", "sefagbcht")


@SECTION.claim(
    "every-L",
    "Sections 3 and 4",
    "the large costs −L are not needed: any L ≥ 0",
    PROVED,
    "two certificates for each figure, combined as in proofs/lemma.md",
)
def every_large_cost(bench: Bench) -> Comparisons:
    for figure in (figure1, figure2):
        base = figure(0, bench.bold)
        rates = [a - b for a, b in zip(figure(1, bench.bold).cost, base.cost)]
        slope = type(base)([a._replace(cost=c) for a, c in zip(base.arcs, rates)], nodes=base.nodes)
        yield from bench.never_ends(base)
        first, second = (bench.proof(problem).certificate or {} for problem in (base, slope))
        cycles = [[sorted(step["cycle"]) for step in c["steps"]] for c in (first, second)]
        yield Comparison(
            f"{base.name}, the prefix under the costs of L alone", cycles[1], "=", cycles[0]
        )
        moved = {j for step in first["period"] for j, _ in step["cycle"]}
        for j, (arc, flow) in enumerate(zip(base.arcs, (bench.proof(base).limit or {}).values())):
            if rates[j]:
                stays_full = rates[j] < 0 and j not in moved and flow == arc.upper
                yield Comparison(f"{base.name}, {arc.name} stays full", stays_full, "=", True)


@SECTION.claim(
    "multiplicity",
    "Section 3",
    "bold arcs of 3 are the fewest for the pattern",
    PROVED,
    "with 1 or 2 a cycle beats the pattern's, for every L ≥ 0",
)
def least_multiplicity(bench: Bench) -> Comparisons:
    """At the table's first row, Q1 loses to a cycle whose ratio does not depend on L."""
    for bold in (1, 2):
        problem, strokes = figure1(0, bold), strokes_of_arcs(bold)
        second = replay(problem, 2).steps[-1]
        flows = table1.cells(second.after, bold)
        yield Comparison(f"bold {bold}, flows", flows, "=", list(table1.rows_for(1)[0][2]))
        oracle = plain_oracle(problem, second.after)
        for j, stroke in enumerate(strokes):
            if stroke.bound in ("1", "r"):
                oracle.set_residual(2 * j + 1, ZERO)
        q1 = {j: ONE for j, s in enumerate(strokes) if s.bound == "S1" or s.flow == ("t", "s")}
        q1 |= {j: -ONE if second.after[j] else ONE for j in range(len(table1.KEY_ARCS))}
        best = oracle.minimum_ratio_cycle()[0]
        yield Comparison(
            f"bold {bold}, step 3", best.ratio if best else ZERO, "<", oracle.evaluate(q1).ratio
        )
    yield from bench.never_ends(figure1(0, 3))


@SECTION.claim(
    "ratios", "Section 3", "after step 3 each ratio is r times the last", PROVED, CERTIFIED
)
def ratios(bench: Bench) -> Comparisons:
    yield from bench.never_ends(bench.figure1)
    proof, period = bench.proof(bench.figure1), bench.certified(bench.figure1, "ratio")
    yield Comparison("prefix", proof.prefix, "=", 2)
    for number, (last, ratio) in enumerate(pairwise([*period, period[0] * proof.factor]), 4):
        yield Comparison(
            f"step {number} over the one before", ratio / last, "=", golden_constants()["r"]
        )


@SECTION.claim("limit", "Section 3", "the limit is optimal: −(1 + L)(1 + √5)", PROVED, CERTIFIED)
def limit(bench: Bench) -> Comparisons:
    for figure in (bench.figure1, bench.figure2):
        yield from bench.never_ends(figure)
        proof, optimum = bench.proof(figure), -(1 + exact(bench.L)) * exact("1 + sqrt(5)")
        yield Comparison(f"{figure.name}, the limit is optimal", proof.limit_is_optimal, "=", True)
        yield Comparison(f"{figure.name}, its objective", proof.objective, "=", optimum)


@SECTION.claim(
    "fibonacci",
    "Theorem 2.8",
    "integer copies take steps in line with log U",
    TESTED,
    "fibonacci:K has 62 arcs and takes K + 4 steps, give or take its two ties",
)
def fibonacci_family(bench: Bench) -> Comparisons:
    for k in (5, 10, 20, 40, 80):
        problem = fibonacci(k)
        steps, bits = (
            len(replay(problem, 2 * k + 20).steps),
            binary_size(largest_bound(problem.form)),
        )
        yield Comparison(f"K = {k}, log U = {bits}, steps", steps, "≥", k + 2)
        yield Comparison(f"K = {k}, log U = {bits}, steps", steps, "≤", k + 6)


@SECTION.claim(
    "queyranne",
    "Queyranne (1980)",
    "his fattest paths push r, r², r³, …",
    TESTED,
    "an exact replay up to the depth",
)
def queyranne_run(bench: Bench) -> Comparisons:
    problem, r = queyranne(), golden_constants()["r"]
    steps = replay(problem, bench.depth).steps
    yield Comparison("steps", len(steps), "=", bench.depth)
    yield Comparison("maximum flow", solve_unless_interrupted(problem).objective, "=", -1 - r)
    for step, path in zip(steps, cycle(QUEYRANNE_PATHS)):
        where, expected = f"step {step.number}", sorted(cycle_through(problem, path).items())
        yield Comparison(f"{where}, path {path}", sorted(step.entries), "=", expected)
        yield Comparison(f"{where}, capacity", step.capacity, "=", power(r, step.number))
        yield Comparison(
            f"{where}, flow missing", 1 + r + step.objective, "=", power(r, step.number - 1)
        )


@SECTION.claim(
    "zwick",
    "Zwick (1995)",
    "chosen paths stay short of the maximum flow",
    TESTED,
    "an exact replay up to the depth",
)
def zwick_run(bench: Bench) -> Comparisons:
    problem, r = zwick(), golden_constants()["r"]
    steps = replay(problem, bench.depth).steps
    yield Comparison("steps", len(steps), "=", bench.depth)
    yield Comparison(
        "maximum flow", solve_unless_interrupted(problem).objective, "=", -(2 * ZWICK_X + 1)
    )
    for step in steps:
        yield Comparison(
            f"step {step.number}, capacity", step.capacity, "=", power(r, step.number // 2)
        )
        yield Comparison(f"step {step.number}, flow", -step.objective, "<", exact("2 + sqrt(5)"))
