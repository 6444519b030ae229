"""Section 3: the flow network of Figure 1, on which MINRAT-F never ends."""

from __future__ import annotations

from itertools import pairwise

from exactlp.fields import ONE, ZERO
from exactlp.fields.base import power
from exactlp.fields.golden import golden_constants
from exactlp.paper import table1
from exactlp.paper.bench import Bench
from exactlp.paper.claims import PROVED, TESTED, Comparison, Comparisons, Section
from exactlp.paper.section2 import INTEGRAL_METHOD, integral_runs

SECTION = Section("Section 3: on the flow network of Figure 1 it never ends")
ARITHMETIC = "exact arithmetic in Q(√5)"
CERTIFIED = "a certificate for all steps, accepted by the independent checker"


@SECTION.claim(
    "theorem-3.1",
    "Theorem 3.1",
    "on integer flows MINRAT-F is polynomial",
    TESTED,
    INTEGRAL_METHOD,
    general=True,
)
def theorem_3_1(bench: Bench) -> Comparisons:
    return integral_runs(bench, "flow")


@SECTION.claim(
    "identities", "Section 3", "S1 − r = r³S1, and likewise S2 and S3", PROVED, ARITHMETIC
)
def identities(bench: Bench) -> Comparisons:
    golden = golden_constants()
    for g in (1, 2, 3):
        bound, r = golden[f"S{g}"], golden["r"]
        yield Comparison(f"S{g} − r^{g}", bound - power(r, g), "=", power(r, 3) * bound)


@SECTION.claim("chain", "Section 3", "1 > S1 > r > S2 > r² > S3 > r³ > S1 − r", PROVED, ARITHMETIC)
def chain(bench: Bench) -> Comparisons:
    r, s1, s2, s3 = golden_constants().values()
    terms = {"1": ONE, "S1": s1, "r": r, "S2": s2, "r²": r * r, "S3": s3, "r³": r * r * r}
    # The last term is r³ times the second, so the chain goes on for ever.
    for larger, smaller in pairwise(terms := terms | {"S1 − r": s1 - r, "r⁴": power(r, 4)}):
        yield Comparison(f"{larger} > {smaller}", terms[larger], ">", terms[smaller])


@SECTION.claim(
    "path-inequalities", "Section 3", "1/r + 3/S1 < 3/S2, and the other two", PROVED, ARITHMETIC
)
def path_inequalities(bench: Bench) -> Comparisons:
    r, s1, s2, s3 = golden_constants().values()
    for g, (used, rival) in enumerate(pairwise((s1, s2, s3, power(r, 3) * s1)), 1):
        detour = 1 / power(r, g) + bench.bold / used
        yield Comparison(f"the path on S{g} arcs", detour, "<", bench.bold / rival)


@SECTION.claim(
    "first-steps",
    "Section 3",
    "steps 1 and 2 fill s-7-8-t and s-4-5-t",
    PROVED,
    "an exact replay of both steps",
)
def first_steps(bench: Bench) -> Comparisons:
    r = golden_constants()["r"]
    for number, (arcs, amount) in enumerate(zip(table1.FIRST_CYCLES, (ONE, r)), 1):
        step = bench.flow_step(number)
        cycle = table1.describe(step.direction, bench.bold)
        yield Comparison(f"step {number}, cycle", cycle, "=", " ".join(sorted(arcs.split())))
        yield Comparison(f"step {number}, capacity", step.capacity, "=", amount)
    flows = table1.cells(bench.flow_step(2).after, bench.bold)
    for column, flow, claimed in zip(table1.COLUMNS, flows, (ZERO, r, ONE, ZERO, ZERO, ZERO)):
        yield Comparison(f"after step 2, flow on {column}", flow, "=", claimed)


@SECTION.claim(
    "cycles",
    "Section 3",
    "then the cycles Q1, Q2, Q3 take turns",
    PROVED,
    f"an exact replay, and {CERTIFIED}",
)
def cycles(bench: Bench) -> Comparisons:
    for number in range(3, 3 * bench.depth + 4):
        step = bench.flow_step(number)
        cycle = table1.describe(step.direction, bench.bold)
        yield Comparison(f"step {number}", cycle, "=", table1.printed_cycle(f"Q{number % 3 + 1}"))
        for j, arc in enumerate(table1.KEY_ARCS):
            way = -1 if step.before[j] else 1
            yield Comparison(f"step {number}, direction on {arc}", step.direction[j], "=", way)
    yield from _has_the_papers_period(bench)


def _has_the_papers_period(bench: Bench) -> Comparisons:
    yield from bench.never_ends(bench.figure1)
    proof = bench.proof(bench.figure1)
    yield Comparison("prefix and period", (proof.prefix, proof.period), "=", (2, 3))
    yield Comparison("factor", proof.factor, "=", power(golden_constants()["r"], 3))


@SECTION.claim(
    "table-1",
    "Table 1",
    "every cell of the table, for every k",
    PROVED,
    f"an exact replay for k up to the depth, and {CERTIFIED}",
)
def table_1(bench: Bench) -> Comparisons:
    for k in range(1, bench.depth + 1):
        for number, (cycle, capacity, flows) in enumerate(table1.rows_for(k), 3 * k):
            step, where = bench.flow_step(number), f"step {number} (k = {k})"
            yield Comparison(
                f"{where}, cycle", table1.name_of(step.direction, bench.bold), "=", cycle
            )
            yield Comparison(f"{where}, capacity", step.capacity, "=", capacity)
            for column, *pair in zip(table1.COLUMNS, table1.cells(step.before, bench.bold), flows):
                yield Comparison(f"{where}, flow on {column}", pair[0], "=", pair[1])
    # By the certificate every flow and capacity is affine in t = r^(3k). So is every cell, and
    # two affine functions that agree at k = 1 and at t = 0 agree for all k.
    yield from _has_the_papers_period(bench)
    yield from _cells_are_affine()
    limit = table1.cells(list((bench.proof(bench.figure1).limit or {}).values()), bench.bold)
    for _, capacity, flows in table1.printed_rows(lambda i: ZERO, golden_constants()):
        yield Comparison("the limit, capacity", ZERO, "=", capacity)
        for column, flow, claimed in zip(table1.COLUMNS, limit, flows):
            yield Comparison(f"the limit, flow on {column}", flow, "=", claimed)


def _cells_are_affine() -> Comparisons:
    import sympy

    t, r = sympy.symbols("t r")
    constants = {name: sympy.Symbol(name) for name in golden_constants()}
    for _, capacity, flows in table1.printed_rows(lambda i: t * r**i, constants):
        for cell in (capacity, *flows):
            yield Comparison(f"curvature of {cell} in t", sympy.diff(cell, t, 2), "=", 0)


@SECTION.claim(
    "table-1-recurrences",
    "Table 1",
    "each row leads to the next, for symbolic k",
    PROVED,
    "sympy, with k a symbol",
)
def recurrences(bench: Bench) -> Comparisons:
    import sympy

    k, r = sympy.Symbol("k", integer=True), sympy.Symbol("r", positive=True)
    constants = {"S1": (1 + r) / 2, "S2": sympy.Rational(1, 2), "S3": r / 2}

    def remainder(expression: sympy.Expr) -> sympy.Expr:
        """Divide out r^(3k − 3), and reduce by r² + r − 1 = 0."""
        reduced = sympy.expand(expression * r ** (3 - 3 * k))
        return sympy.rem(reduced, r**2 + r - 1, r) if reduced.is_polynomial(r) else reduced

    rows = table1.printed_rows(lambda i: r ** (3 * k + i), constants)
    for offset, ((cycle, capacity, flows), (_, _, following)) in enumerate(pairwise(rows)):
        for column, flow, later in zip(table1.COLUMNS, flows, following):
            way = int(column[1] == cycle[1]) if column[0] == "S" else 1 if flow == 0 else -1
            error = remainder(flow + way * capacity - later)
            yield Comparison(f"row 3k + {offset} to the next, error on {column}", error, "=", 0)
    (_, capacity, flows), last = (
        table1.printed_rows(lambda i: r ** (3 * (k + 1) + i), constants)[0],
        rows[3],
    )
    for column, cell, printed in zip(
        ("capacity", *table1.COLUMNS), (capacity, *flows), (last[1], *last[2])
    ):
        yield Comparison(
            f"row 3k + 3 is row 3(k + 1), error on {column}", remainder(cell - printed), "=", 0
        )


@SECTION.claim(
    "theorem-3.2", "Theorem 3.2", "MINRAT-F is not finite on real data", PROVED, CERTIFIED
)
def theorem_3_2(bench: Bench) -> Comparisons:
    return bench.never_ends(bench.figure1)
