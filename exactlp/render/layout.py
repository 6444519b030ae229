"""Where nodes and arcs go: fixed for the built-in networks, automatic for any other."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from exactlp.paper.instances import instance
from exactlp.problems import Network
from exactlp.render.geometry import Curve, bowed, crosses, smooth
from exactlp.render.notation import Notation

MOST_NODES_DRAWN, MOST_ARCS_DRAWN = 40, 100


class Layout(NamedTuple):
    """In pixels, with y downward. There is one curve for each drawn arc."""

    nodes: dict[str, complex]
    curves: list[Curve]


class _Plan(NamedTuple):
    """Places of nodes, and the corners that some arcs, named by their two ends, go round."""

    nodes: dict[str, complex]
    detours: dict[str, list[complex]]


_FIGURE_1 = _Plan(
    {"s": 0, "1": 230 - 155j, "2": 230 + 155j, "3": 460, "4": 690 - 155j, "5": 690 + 155j,
     "6": 920, "7": 1150 - 155j, "8": 1150 + 155j, "t": 1380},
    {"s4": [40 - 230j, 530 - 245j], "s7": [-45 - 300j, 950 - 315j],
     "5t": [870 + 265j, 1390 + 265j],
     "ts": [1450 + 90j, 1450 + 315j, 1100 + 315j, 300 + 315j, -20 + 315j]},
)  # fmt: skip
# Of two parallel arcs in Figure 1, the one that is listed lies above the other.
_UPPER_ARCS = {"s2S2", "13S2", "35S1", "46S1", "68S1", "7tS1", "8tS3"}
_FIGURE_2 = _Plan(
    {"s": 1200 - 270j, "t": 270 + 280j, "1": 270 - 270j, "2": 720 - 270j, "3": 135j, "4": 0,
     "5": 270, "6": 270 - 115j, "7": 540 + 135j, "8": 540, "9": 720, "10": 720 - 115j,
     "11": 990 + 115j, "12": 990, "13": 1200, "14": 1200 - 135j, "15": 990 + 280j,
     "16": 1200 + 135j},
    {"st": [1410 - 270j, 1410 - 100j, 1410 + 150j, 1410 + 350j, 1100 + 350j, 420 + 350j],
     "14": [-10 - 275j]},
)  # fmt: skip
_ANCESTORS = {
    "queyranne": _Plan(
        {"s": 0, "a": 280 - 130j, "b": 580 - 130j, "c": 880 - 130j, "d": 1130 - 230j,
         "e": 30 + 230j, "f": 280 + 130j, "g": 580 + 130j, "h": 880 + 130j, "t": 1160},
        {"ts": [1160 + 310j, 900 + 310j, 200 + 310j, -150 + 310j, -150 + 80j]},
    ),
    "zwick": _Plan(
        {"s": 450 - 190j, "1": 0, "2": 300, "3": 600, "4": 900, "t": 450 + 190j},
        {"ts": [1050 + 210j, 1050 + 60j, 1050 - 60j, 1050 - 210j]},
    ),
}  # fmt: skip


def can_draw(notation: Notation) -> bool:
    problem = notation.problem
    if not isinstance(problem, Network) or not problem.variables:
        return False
    is_small = len(problem.nodes) <= MOST_NODES_DRAWN and len(problem.variables) <= MOST_ARCS_DRAWN
    return is_small or notation.bold is not None


def layout_of(notation: Notation) -> Layout:
    problem = notation.problem
    if notation.bold is not None:
        plan = _FIGURE_1 if problem.kind == "flow" else _FIGURE_2
    elif problem.name in _ANCESTORS and problem == instance(problem.name):
        plan = _ANCESTORS[problem.name]
    else:
        return _automatic(notation)
    nodes = {name: complex(place) for name, place in plan.nodes.items()}
    pairs = [arc.tail + arc.head for arc in notation.arcs]
    curves = []
    for arc, pair in zip(notation.arcs, pairs):
        start, end = nodes[arc.tail], nodes[arc.head]
        if pairs.count(pair) > 1:
            curves.append(
                bowed(start, end, 15 if f"{pair}{arc.bound_name}" in _UPPER_ARCS else -15)
            )
        else:
            curves.append(smooth([start, *plan.detours.get(pair, []), end]))
    return Layout(nodes, curves)


def _automatic(notation: Notation) -> Layout:
    assert isinstance(notation.problem, Network)
    bundles: dict[tuple[str, str], list[int]] = defaultdict(list)
    for k, arc in enumerate(notation.arcs):
        bundles[min(arc.tail, arc.head), max(arc.tail, arc.head)].append(k)
    nodes = _positions(notation.problem.nodes, [pair for pair in bundles if pair[0] != pair[1]])
    curves: dict[int, Curve] = {}
    for (first, second), members in bundles.items():
        here = nodes[first]
        for rank, k in enumerate(members):
            if first == second:
                outward = cmath.rect(95 + 55 * rank, _free_direction(first, nodes, list(bundles)))
                curves[k] = smooth(
                    [here, here + outward * (1 + 0.6j), here + outward * (1 - 0.6j), here]
                )
            else:
                gap = 36 if len(members) == 2 else 48
                curve = bowed(here, nodes[second], gap * (rank - (len(members) - 1) / 2))
                curves[k] = curve if notation.arcs[k].tail == first else curve[::-1]
    return Layout(nodes, [curves[k] for k in sorted(curves)])


def _free_direction(name: str, nodes: dict[str, complex], pairs: list[tuple[str, str]]) -> float:
    """The middle of the widest angle between the arcs at a node."""
    others = (nodes[a if b == name else b] for a, b in pairs if name in (a, b) and a != b)
    angles = sorted(cmath.phase(other - nodes[name]) for other in others) or [math.pi / 2]
    first, second = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    return (first + second) / 2


def _positions(names: tuple[str, ...], edges: list[tuple[str, str]]) -> dict[str, complex]:
    """The tidiest of several of networkx's layouts."""
    import networkx

    graph = networkx.Graph(edges)
    graph.add_nodes_from(names)
    tries = [networkx.circular_layout(graph)]
    for seed in range(24 if len(edges) < 40 else 4):
        tries.append(
            networkx.spring_layout(graph, seed=seed, k=(0.7 + seed % 3 / 2) / math.sqrt(len(names)))
        )
        if networkx.is_connected(graph) and len(names) > 2 and seed % 2:
            tries.append(networkx.kamada_kawai_layout(graph, pos=tries[-1]))
    size = max(len(names) ** 0.5 * 130, len(edges) ** 0.5 * 105, 300)
    fitted = [_fitted({name: complex(*found[name]) for name in names}, size) for found in tries]
    return _tidied(min(fitted, key=lambda nodes: _clutter(nodes, edges)), edges, size)


def _tidied(
    nodes: dict[str, complex], edges: list[tuple[str, str]], size: float
) -> dict[str, complex]:
    """Move one node at a time, within the same box, wherever that lessens the clutter."""
    random, clutter, names = Random(0), _clutter(nodes, edges), list(nodes)
    left, top = min(p.real for p in nodes.values()), min(p.imag for p in nodes.values())
    for _ in range(min(2000, 1_500_000 // (len(edges) + len(nodes)) ** 2) if clutter else 0):
        name, reach = random.choice(names), random.choice((0.08, 0.25, 0.8)) * size
        place = nodes[name] + complex(random.gauss(0, reach), random.gauss(0, reach))
        if 0 <= place.real - left <= 2 * size and 0 <= place.imag - top <= 1.15 * size:
            moved = nodes | {name: place}
            if (less := _clutter(moved, edges)) < clutter - 0.02:
                nodes, clutter = moved, less
    return nodes


def _fitted(nodes: dict[str, complex], size: float) -> dict[str, complex]:
    """Turn the long axis level, with the first node on the left, and fill a wide box."""
    centre = sum(nodes.values()) / len(nodes)
    turn = cmath.rect(1, -cmath.phase(sum((p - centre) ** 2 for p in nodes.values())) / 2)
    points = [(p - centre) * turn for p in nodes.values()]
    points = [-p for p in points] if points[0].real > 0 else points
    width = max(p.real for p in points) - min(p.real for p in points) or 1
    height = max(max(p.imag for p in points) - min(p.imag for p in points), width / 3)
    return {
        n: complex(p.real / width * 2 * size, p.imag / height * 1.15 * size)
        for n, p in zip(nodes, points)
    }


def _clutter(nodes: dict[str, complex], edges: list[tuple[str, str]]) -> float:
    lines = [(nodes[a], nodes[b]) for a, b in edges]
    clutter = float(sum(crosses(*one, *other) for one, other in combinations(lines, 2)))
    clutter += sum(max(240 - abs(p - q), 0) ** 2 / 2000 for p, q in combinations(nodes.values(), 2))
    for a, b in lines:
        for p in nodes.values():
            if a != b and p not in (a, b) and 0 < (local := (p - a) / (b - a)).real < 1:
                clutter += max(75 - abs(local.imag * (b - a)), 0) ** 2 / 500
    # Arrowheads overlap where two arcs meet at less than about 25°.
    directions: dict[str, list[float]] = defaultdict(list)
    for one, other in edges:
        directions[one].append(cmath.phase(nodes[other] - nodes[one]))
        directions[other].append(cmath.phase(nodes[one] - nodes[other]))
    for angles in map(sorted, directions.values()):
        gaps = (b - a for a, b in pairwise([*angles, angles[0] + math.tau]))
        clutter += sum(max(0.45 - gap, 0) for gap in gaps) * 5
    return clutter
