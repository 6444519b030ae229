"""The graph kernels bound to one graph and one machine."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from exactlp.kernels.components import split_boundary
from exactlp.kernels.machine import PLAIN, Array, Machine
from exactlp.kernels.max_flow import balance_flow
from exactlp.kernels.shortest_paths import settle_potentials, shorten_entering
from exactlp.problems.graph import Graph


class Searches:
    def __init__(self, graph: Graph, machine: Machine = PLAIN) -> None:
        self.graph, self.machine = graph, machine
        self._adjacency = [machine.array(a) for a in (graph.first, graph.sides, graph.head)]
        self._parent, self._queue, self._queued, self._mark = self._node_arrays(4)
        self._level, self._cursor, self._path, self._piece = self._node_arrays(4)
        self._boundary = machine.zeros(len(graph.head))
        self._ends = machine.zeros(graph.node_count + 1)

    def _node_arrays(self, count: int) -> list[Array]:
        return [self.machine.zeros(self.graph.node_count) for _ in range(count)]

    def negative_cycle(self, length: Array, is_open: Array, potential: Array) -> list[int] | None:
        """The sides of a negative cycle, or None once `potential` proves that there is none."""
        work = (self._parent, self._queue, self._queued, self._mark)
        start = self.machine.run(
            settle_potentials, *self._adjacency, length, is_open, potential, *work
        )
        if start < 0:
            return None
        parent, head = self._parent, self.graph.head
        sides = [int(parent[start])]
        while (node := head[sides[-1] ^ 1]) != start:
            sides.append(int(parent[node]))
        return sides[::-1]

    def shorten_entering(self, nodes: list[int], length: Array) -> None:
        self.machine.run(shorten_entering, *self._adjacency, self.machine.array(nodes), length)

    def overfull_set(self, limit: Array, flow: Array, excess: Array) -> list[bool] | None:
        """The source side of a minimum cut, or None once `flow` carries off all the excess."""
        work = (self._level, self._cursor, self._queue, self._path)
        if self.machine.run(balance_flow, *self._adjacency, limit, flow, excess, *work):
            return None
        return [level >= 0 for level in self.machine.to_list(self._level)]

    def best_bond(self, inside: list[bool], rank: Callable[[list[int]], Any]) -> list[int]:
        """Split the sides that leave a node set into bonds, and choose one of least rank.

        The boundary of a connected set is a union of bonds, one for each component outside it.
        """
        boundaries, piece = self._boundaries(inside)
        best = _least({k: sides for k, sides in enumerate(boundaries) if sides}, rank)
        boundaries, _ = self._boundaries([k != best for k in piece])
        bonds = {k: [side ^ 1 for side in sides] for k, sides in enumerate(boundaries) if sides}
        return bonds[_least(bonds, rank)]

    def _boundaries(self, inside: list[bool]) -> tuple[list[list[int]], list[int]]:
        machine = self.machine
        work = (self._piece, self._queue, self._boundary, self._ends)
        count = machine.run(split_boundary, *self._adjacency, machine.array(inside), *work)
        ends = machine.to_list(self._ends[: count + 1])
        sides = machine.to_list(self._boundary[: ends[-1]])
        return [sides[ends[k] : ends[k + 1]] for k in range(count)], machine.to_list(self._piece)


def _least(options: dict[int, list[int]], rank: Callable[[list[int]], Any]) -> int:
    if len(options) == 1:
        return next(iter(options))
    return min(options, key=lambda k: rank(options[k]))
