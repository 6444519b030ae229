"""Bellman–Ford: potentials under which no side is negative, or a negative cycle."""

from __future__ import annotations

from exactlp.kernels.machine import Array


def settle_potentials(
    first: Array,
    sides: Array,
    head: Array,
    length: Array,
    is_open: Array,
    potential: Array,
    parent: Array,
    queue: Array,
    queued: Array,
    mark: Array,
) -> int:
    """Lower `potential` until no open side has potential[head] > potential[tail] + length.

    Returns −1 on success, or a node from which `parent` leads back round a negative cycle.
    """
    n = len(potential)
    for v in range(n):
        parent[v] = -1
        queue[v] = v
        queued[v] = 1
    front, waiting, updates = 0, n, 0
    while waiting:
        u = queue[front]
        front = front + 1 if front + 1 < n else 0
        waiting -= 1
        queued[u] = 0
        here = potential[u]
        for k in range(first[u], first[u + 1]):
            side = sides[k]
            if is_open[side]:
                v = head[side]
                there = here + length[side]
                if there < potential[v]:
                    potential[v] = there
                    parent[v] = side
                    updates += 1
                    if not queued[v]:
                        queued[v] = 1
                        queue[(front + waiting) % n] = v
                        waiting += 1
        # Any cycle of parents is negative. Looking once in n updates keeps the time O(nm).
        if updates >= n:
            updates = 0
            for v in range(n):
                mark[v] = -1
            for start in range(n):
                v = start
                while mark[v] < 0 and parent[v] >= 0:
                    mark[v] = start
                    v = head[parent[v] ^ 1]
                if mark[v] == start:
                    return int(v)
    return -1


def shorten_entering(first: Array, sides: Array, head: Array, nodes: Array, length: Array) -> None:
    """Take 1 off every side that enters one of the nodes from another node."""
    for v in nodes:
        for k in range(first[v], first[v + 1]):
            if head[sides[k]] != v:
                length[sides[k] ^ 1] -= 1
