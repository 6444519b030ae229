"""Networks smaller than the paper's on which MINRAT never ends.

They are not from the paper. Among problems with an optimum, the tetrahedra have the least dimension
of a flow and the fewest nodes of a tension; the fewest arcs are open. See proofs/smallest.md. All
bounds are [0, ∞), the costs are integers, and only the start is irrational. `find_costs` is the
linear program behind them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from exactlp import INF, Arc, FlowProblem, Presentation, TensionProblem
from exactlp.instances.golden import LEGEND, fibonacci_pair, golden_constants
from exactlp.instances.planar_pairs import Crossing, Partner, planar_network

TETRAHEDRON_BOLD = 13

Size = TypeVar("Size")

# The arcs and their costs, by where they start. The first three are used by every step.
_COMPACT = {
    "0": {"74": 8},
    "r": {"65": 3},
    "1": {"23": 6},
    "S1": {"52": 6, "16": 8, "81": 0, "78": 22, "34": 7},
    "S2": {"35": 9, "42": 8, "97": 4, "19": 6, "61": 8},
    "S3": {"43": 8, "57": 6, "96": 9, "29": 8},
}
_COMPACT_POSITIONS = {
    "1": (1330, 250), "2": (560, 160), "3": (150, 250), "4": (480, 380), "5": (0, 0),
    "6": (1000, 0), "7": (640, 560), "8": (1200, 560), "9": (930, 290),
}  # fmt: skip


def compact() -> FlowProblem:
    """9 nodes and 17 arcs, none of them bold."""
    values = {"0": 0, "1": 1, **golden_constants()}
    rows = [
        (ends, "->".join(ends), c, group)
        for group in _COMPACT
        for ends, c in _COMPACT[group].items()
    ]
    cycles = {
        f"C{g}": {name: 1 if k == g else -1 for k, (_, name, _, _) in enumerate(rows[:3], 1)}
        | {name: -1 for _, name, _, group in rows if group == f"S{g}"}
        for g in (1, 2, 3)
    }
    shown = Presentation(
        constants=golden_constants(),
        legend=LEGEND,
        cycles=cycles,
        positions=_COMPACT_POSITIONS,
        bends={"5->7": [(-40, 560)]},
    )
    arcs = [Arc(ends[0], ends[1], cost=cost, name=name) for ends, name, cost, _ in rows]
    network = FlowProblem(arcs, nodes="123456789", name="compact")
    return network.presented(shown).starting_at([values[row[3]] for row in rows])


# The arc of the flow and of the tension, the cost, the start as a power of φ, and steps 1 to 4.
_TETRAHEDRON = [
    ("AD", "bc", 16, 1, (0, 0, -1, 0)),
    ("DC", "ba", 0, None, (1, -1, 0, -1)),
    ("CA", "bd", 15, 2, (0, -1, 0, -1)),
    ("DB", "ac", 0, 1, (-1, 1, -1, 1)),
    ("AB", "cd", 0, 0, (0, -1, 1, -1)),
    ("BC", "ad", 16, 2, (-1, 0, 0, 0)),
]
_CORNERS = ((0, 500), (520, 0), (1040, 500), (520, 320))


def tetrahedron_start(sizes: Sequence[Size]) -> list[Size | int]:
    """The value of each stroke, with the three sizes in place of 1, φ and φ²."""
    return [0 if power is None else sizes[power] for _, _, _, power, _ in _TETRAHEDRON]


def tetrahedron(kind: str, bold: int = TETRAHEDRON_BOLD) -> FlowProblem | TensionProblem:
    """K4, which is its own dual and has only 7 cycles. The arcs with a cost are bold."""
    r = golden_constants()["r"]
    shown = Presentation(constants={"r": r, "φ": 1 + r}, legend="r = (√5 − 1)/2, φ = 1 + r")
    names = {"flow": "tetrahedron", "tension": "tetrahedron-tension"}
    return _tetrahedron(kind, bold, [(1 + r) ** power for power in range(3)], shown, names)


def integer_tetrahedron(n: int, bold: int = TETRAHEDRON_BOLD) -> FlowProblem | TensionProblem:
    """The flow, from F(n), F(n + 1) and F(n + 2). For n ≥ 6 MINRAT takes 2n − 9 steps."""
    p, q = fibonacci_pair(n, "tetrahedron")
    names = {"flow": f"tetrahedron:{n}", "tension": f"the dual of tetrahedron:{n}"}
    return _tetrahedron("flow", bold, [p, q, p + q], Presentation(), names)


def _tetrahedron(
    kind: str, bold: int, sizes: Sequence[object], shown: Presentation, names: dict[str, str]
) -> FlowProblem | TensionProblem:
    crossings = [
        Crossing((f[0], f[1]), (t[0], t[1]), cost > 0) for f, t, cost, _, _ in _TETRAHEDRON
    ]
    rows = list(zip(crossings, _TETRAHEDRON, strict=True))

    def partner(which: str, nodes: str) -> Partner:
        cycles = {
            f"C{k + 1}": {c.label(which): row[4][k] for c, row in rows if row[4][k]}
            for k in range(3)
        }
        positions = dict(zip(nodes, _CORNERS, strict=True))
        return Partner(names[which], nodes, replace(shown, cycles=cycles, positions=positions))

    partners = {"flow": partner("flow", "ABCD"), "tension": partner("tension", "abcd")}
    network = planar_network(
        kind, crossings, [(INF, row[2]) for row in _TETRAHEDRON], bold, partners
    )
    start = [
        value
        for crossing, value in zip(crossings, tetrahedron_start(sizes), strict=True)
        for _ in range(bold if crossing.is_bold else 1)
    ]
    return network.starting_at(start)
