"""Section 4: the tension network of Figure 2, on which MINRAT-T never ends."""

from __future__ import annotations

from exactlp.fields import ONE
from exactlp.paper.bench import Bench
from exactlp.paper.claims import PROVED, TESTED, Comparison, Comparisons, Section
from exactlp.paper.section2 import INTEGRAL_METHOD, integral_runs
from exactlp.paper.section3 import CERTIFIED

SECTION = Section("Section 4: nor on the tension network of Figure 2")
NAMED_ARCS = {("s", "t"), ("2", "1"), ("s", "2"), ("15", "t"), ("16", "15")}


@SECTION.claim(
    "theorem-4.1",
    "Theorem 4.1",
    "on integer tensions MINRAT-T is polynomial",
    TESTED,
    INTEGRAL_METHOD,
    general=True,
)
def theorem_4_1(bench: Bench) -> Comparisons:
    return integral_runs(bench, "tension")


@SECTION.claim(
    "planar-duality",
    "Section 4",
    "Figure 1 is planar and Figure 2 its dual",
    PROVED,
    "a planarity test; the cuts of one span the cycles of the other",
)
def planar_duality(bench: Bench) -> Comparisons:
    import networkx

    primal, dual = bench.figure1, bench.figure2
    for figure in (primal, dual):
        graph = networkx.Graph(zip(figure.tails, figure.heads))
        yield Comparison(f"{figure.name} is planar", networkx.is_planar(graph), "=", True)
        yield Comparison(f"{figure.name} is connected", networkx.is_connected(graph), "=", True)
    faces = 2 - len(primal.nodes) + len(primal.variables)
    yield Comparison(
        "nodes of figure2, against Euler's count of faces", len(dual.nodes), "=", faces
    )
    for v, node in enumerate(dual.nodes):
        cut = [ONE * ((head == v) - (tail == v)) for tail, head in zip(dual.tails, dual.heads)]
        yield Comparison(
            f"the cut round {node} is a circulation", primal.form.in_kernel(cut), "=", True
        )
    for arc, crossing in zip(primal.arcs, dual.arcs):
        yield Comparison(f"bounds and cost of {crossing.name}", crossing[2:5], "=", arc[2:5])
    priced = {arc[:2] for arc in dual.arcs if arc.cost}
    yield Comparison(
        "the arcs with a cost are those the paper names", priced <= NAMED_ARCS, "=", True
    )


@SECTION.claim(
    "mimicry",
    "Section 4",
    "MINRAT-T mimics MINRAT-F step by step",
    TESTED,
    "the cut oracle against the cycle oracle",
)
def mimicry(bench: Bench) -> Comparisons:
    cuts, cycles = bench.tension_run.steps, bench.flow_run.steps
    for cut, cycle in zip(cuts, cycles):
        where = f"step {cut.number}"
        yield Comparison(f"{where}, arcs", sorted(cut.entries), "=", sorted(cycle.entries))
        yield Comparison(f"{where}, capacity", cut.capacity, "=", cycle.capacity)
        yield Comparison(f"{where}, ratio", cut.ratio, "=", cycle.ratio)
    yield Comparison("steps", len(cuts), "=", len(cycles))


@SECTION.claim(
    "theorem-4.2", "Theorem 4.2", "MINRAT-T is not finite on real data", PROVED, CERTIFIED
)
def theorem_4_2(bench: Bench) -> Comparisons:
    return bench.never_ends(bench.figure2)
