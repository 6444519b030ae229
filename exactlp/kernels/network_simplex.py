"""The network simplex method, on strongly feasible trees with block pricing."""

from __future__ import annotations

from typing import Any

from exactlp.kernels.machine import Array


def pivot_to_optimum(
    tail: Array,
    head: Array,
    cost: Array,
    capacity: Array,
    unlimited: Any,
    block: int,
    pivots: int,
    flow: Array,
    potential: Array,
    state: Array,
    parent: Array,
    link: Array,
    depth: Array,
    child: Array,
    after: Array,
    before: Array,
) -> int:
    """Make at most `pivots` pivots. Returns 0 if optimal, 1 if unbounded, 2 if more are needed.

    The last node is the root. Node v hangs from `parent[v]` by the arc `link[v]`; its children
    are `child[v]`, `after[child[v]]`, …, with `before` leading back. `state` is 1 for an arc at 0,
    −1 for a full one and 0 in the tree. The last arcs, one for each other node, never re-enter.
    """
    arcs = len(tail) - len(parent) + 1
    arc = 0
    for _ in range(pivots):
        entering, best, left = -1, 0, block
        for _ in range(arcs):
            if state[arc]:
                reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]]
                if state[arc] < 0:
                    reduced = -reduced
                if reduced < best:
                    entering, best = arc, reduced
            arc = arc + 1 if arc + 1 < arcs else 0
            left -= 1
            if left == 0:
                if entering >= 0:
                    break
                left = block
        if entering < 0:
            return 0

        # The cycle runs from the apex down to `start`, over the entering arc, and up from `end`.
        start, end = tail[entering], head[entering]
        if state[entering] < 0:
            start, end = end, start
        apex, other = start, end
        while apex != other:
            if depth[apex] >= depth[other]:
                apex = parent[apex]
            else:
                other = parent[other]
        amount, cut, near, far = capacity[entering], -1, start, end
        v = start
        while v != apex:
            room = flow[link[v]] if tail[link[v]] == v else capacity[link[v]] - flow[link[v]]
            if room < amount:
                amount, cut = room, v
            v = parent[v]
        v = end
        while v != apex:
            room = capacity[link[v]] - flow[link[v]] if tail[link[v]] == v else flow[link[v]]
            if room <= amount:  # the last blocking arc leaves, which rules out cycling
                amount, cut, near, far = room, v, end, start
            v = parent[v]
        if amount >= unlimited:
            return 1
        if amount:
            flow[entering] += amount if state[entering] > 0 else -amount
            for v, upward in ((start, -amount), (end, amount)):
                while v != apex:
                    flow[link[v]] += upward if tail[link[v]] == v else -upward
                    v = parent[v]
        if cut < 0:
            state[entering] = -state[entering]
            continue

        state[link[cut]] = -1 if flow[link[cut]] else 1
        state[entering] = 0
        v, new_parent, new_link = near, far, entering
        while new_parent != cut:  # turn the path from `near` to `cut` upside down
            old_parent, old_link = parent[v], link[v]
            if before[v] < 0:
                child[old_parent] = after[v]
            else:
                after[before[v]] = after[v]
            if after[v] >= 0:
                before[after[v]] = before[v]
            parent[v], link[v] = new_parent, new_link
            before[v], after[v] = -1, child[new_parent]
            if after[v] >= 0:
                before[after[v]] = v
            child[new_parent] = v
            v, new_parent, new_link = old_parent, v, old_link
        shift = best if near == end else -best
        v = near
        while True:
            potential[v] += shift
            depth[v] = depth[parent[v]] + 1
            if child[v] >= 0:
                v = child[v]
                continue
            while v != near and after[v] < 0:
                v = parent[v]
            if v == near:
                break
            v = after[v]
    return 2
