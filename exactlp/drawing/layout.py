"""Where nodes and arcs go: where the presentation puts them, or automatically."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from functools import lru_cache
from itertools import combinations, pairwise
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from exactlp.drawing.geometry import Curve, bowed, corners, crosses, smooth
from exactlp.problems.presentation import Place
from exactlp.writing.notation import Notation

if TYPE_CHECKING:
    import networkx

_TIGHTEST_SQUEEZE = 0.36


class Layout(NamedTuple):
    """In pixels, with y downward. There is one curve for each drawn arc.

    `stretch` is how much wider and higher it is than the nodes' positions say.
    """

    nodes: dict[str, complex]
    curves: list[Curve]
    stretch: tuple[float, float] = (1, 1)


def layout_of(notation: Notation) -> Layout:
    """Parallel arcs bow apart, and loops lie where a node has most room."""
    shown, strokes = notation.shown, notation.strokes
    bends = shown.bends if notation.is_placed else {}
    between: dict[tuple[str, str], list[int]] = defaultdict(list)
    for k, arc in enumerate(strokes):
        between[min(arc.tail, arc.head), max(arc.tail, arc.head)].append(k)
    if notation.is_placed:
        nodes = {name: complex(*shown.positions[name]) for name in notation.nodes}
    else:
        nodes = _positions(
            tuple(notation.nodes), tuple(pair for pair in between if pair[0] != pair[1])
        )
    curves: dict[int, Curve] = {}
    for (first, second), members in between.items():
        left, right = sorted(
            (nodes[first], nodes[second]), key=lambda place: (place.real, place.imag)
        )
        for rank, k in enumerate(members):
            start, end = nodes[strokes[k].tail], nodes[strokes[k].head]
            if strokes[k].name in bends:
                curves[k] = smooth(
                    [start, *(complex(*bend) for bend in bends[strokes[k].name]), end]
                )
            elif first == second:
                outward = cmath.rect(95 + 55 * rank, _free_direction(first, nodes, list(between)))
                curves[k] = smooth(
                    [start, start + outward * (1 + 0.6j), start + outward * (1 - 0.6j), end]
                )
            else:  # of parallel arcs, the first is on top
                spacing = 36 if len(members) == 2 else 48
                curve = bowed(left, right, spacing * ((len(members) - 1) / 2 - rank))
                curves[k] = curve if start == left else curve[::-1]
    return Layout(nodes, [curves[k] for k in sorted(curves)])


def fitted(layout: Layout, room: complex) -> Layout:
    """Stretched or squeezed to the room, but neither into a muddle nor far out of shape."""
    near, far = corners([*layout.nodes.values(), *(p for curve in layout.curves for p in curve)])
    across, down = room.real / ((far - near).real or 1), room.imag / ((far - near).imag or 1)
    across, down = (min(max(factor, _TIGHTEST_SQUEEZE), 1.6) for factor in (across, down))
    if len(layout.curves) > 30:
        across, down = max(across, 0.8), max(down, 0.8)

    def moved(point: complex) -> complex:
        return complex(point.real * across, point.imag * down)

    nodes = {name: moved(place) for name, place in layout.nodes.items()}
    return Layout(nodes, [list(map(moved, curve)) for curve in layout.curves], (across, down))


def _free_direction(name: str, nodes: dict[str, complex], pairs: list[tuple[str, str]]) -> float:
    """The middle of the widest angle between the arcs at a node."""
    others = (nodes[a if b == name else b] for a, b in pairs if name in (a, b) and a != b)
    angles = sorted(cmath.phase(other - nodes[name]) for other in others) or [math.pi / 2]
    first, second = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    return (first + second) / 2


@lru_cache(maxsize=8)
def _positions(names: tuple[str, ...], pairs: tuple[tuple[str, str], ...]) -> dict[str, complex]:
    """The tidiest of several of networkx's layouts."""
    import networkx

    graph = networkx.Graph(edges := list(pairs))
    graph.add_nodes_from(names)
    tries = [networkx.circular_layout(graph)]
    for seed in range(24 if len(edges) < 40 else 4):
        tries.append(
            networkx.spring_layout(graph, seed=seed, k=(0.7 + seed % 3 / 2) / math.sqrt(len(names)))
        )
        if networkx.is_connected(graph) and len(names) > 2 and seed % 2:
            tries.append(_relaxed(graph, tries[-1]))
    size = max(len(names) ** 0.5 * 130, len(edges) ** 0.5 * 105, 300)
    boxed = [_boxed({name: complex(*found[name]) for name in names}, size) for found in tries]
    return _tidied(min(boxed, key=lambda nodes: _clutter(nodes, edges)), edges, size)


def _relaxed(graph: networkx.Graph, start: dict[str, Place]) -> dict[str, Place]:
    """Bring distances near those in the graph, by stress majorization.

    networkx's `kamada_kawai_layout` has the same aim, but needs scipy.
    """
    import networkx
    import numpy

    wanted = networkx.floyd_warshall_numpy(graph, nodelist=list(start))
    weights = numpy.divide(1, wanted**2, out=numpy.zeros_like(wanted), where=wanted > 0)
    inverse = numpy.linalg.pinv(numpy.diag(weights.sum(axis=1)) - weights)
    points = numpy.array([complex(*place) for place in start.values()])
    for _ in range(100):
        directions = numpy.exp(1j * numpy.angle(points[:, None] - points))
        points = inverse @ (weights * wanted * directions).sum(axis=1)
    return {name: (float(p.real), float(p.imag)) for name, p in zip(start, points)}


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


def _boxed(nodes: dict[str, complex], size: float) -> dict[str, complex]:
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
    """A penalty for crossings, close nodes, nodes near an arc, and narrow angles."""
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
