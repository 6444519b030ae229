"""MINRAT-F as one would first write it: sympy expressions, Newton's method and Bellman–Ford."""

from __future__ import annotations

from typing import Any

from sympy import S, expand, oo, radsimp

Side = tuple[int, int, int, int, Any, Any]  # arc, sign, from, to, cost, residual


def _negative_cycle(nodes: int, sides: list[Side], lengths: list[Any]) -> list[int] | None:
    distance, parent = [S.Zero] * nodes, [-1] * nodes
    for _ in range(nodes):
        last = None
        for k, (_, _, start, end, _, _) in enumerate(sides):
            if distance[start] + lengths[k] - distance[end] < 0:
                distance[end], parent[end], last = distance[start] + lengths[k], k, end
        if last is None:
            return None
    for _ in range(nodes):
        last = sides[parent[last]][2]
    cycle = [parent[last]]
    while sides[cycle[-1]][2] != last:
        cycle.append(parent[sides[cycle[-1]][2]])
    return cycle


def last_capacity(problem: Any, steps: int) -> Any:
    """For a circulation with lower bounds 0, started at 0."""
    arcs = list(zip(problem.tails, problem.heads, map(S, problem.cost), map(S, problem.upper)))
    flow = [S.Zero] * len(arcs)
    for _ in range(steps):
        sides: list[Side] = []
        for j, (tail, head, cost, upper) in enumerate(arcs):
            room = oo if upper is oo else upper - flow[j]
            sides += [(j, 1, tail, head, cost, room), (j, -1, head, tail, -cost, flow[j])]
        sides = [side for side in sides if side[5] != 0]
        weights = [expand(radsimp(1 / side[5])) for side in sides]
        ratio, best = S.Zero, []
        while cycle := _negative_cycle(
            len(problem.nodes), sides, [expand(s[4] - ratio * w) for s, w in zip(sides, weights)]
        ):
            best = cycle
            ratio = expand(radsimp(sum(sides[k][4] for k in best) / sum(weights[k] for k in best)))
        capacity = min(sides[k][5] for k in best)
        for k in best:
            flow[sides[k][0]] += sides[k][1] * capacity
    return capacity
