"""Dinic's maximum flow, as a search for a feasible flow or a cut that forbids one."""

from __future__ import annotations

from exactlp.kernels.machine import Array


def balance_flow(
    first: Array,
    sides: Array,
    head: Array,
    limit: Array,
    flow: Array,
    excess: Array,
    level: Array,
    cursor: Array,
    queue: Array,
    path: Array,
) -> bool:
    """Make flow[s] = −flow[s ^ 1] at most limit[s] on every side, and carry off all excess.

    `excess` comes in as the supplies and `flow` as a first guess. If excess remains, returns
    False; the nodes with level ≥ 0 then hold more than the sides that leave them can carry.
    """
    n = len(excess)
    for side in range(0, len(head), 2):
        if flow[side] > limit[side]:
            flow[side] = limit[side]
        elif -flow[side] > limit[side + 1]:
            flow[side] = -limit[side + 1]
        flow[side + 1] = -flow[side]
        excess[head[side]] += flow[side]
        excess[head[side + 1]] -= flow[side]
    while True:
        count = 0
        for v in range(n):
            cursor[v] = first[v]
            level[v] = -1
            if excess[v] > 0:
                level[v] = 0
                queue[count] = v
                count += 1
        sources, front, reached_deficit = count, 0, False
        while front < count:
            u = queue[front]
            front += 1
            if excess[u] < 0:
                reached_deficit = True
            for k in range(first[u], first[u + 1]):
                side = sides[k]
                if level[head[side]] < 0 and flow[side] < limit[side]:
                    level[head[side]] = level[u] + 1
                    queue[count] = head[side]
                    count += 1
        if not reached_deficit:
            return sources == 0
        for position in range(sources):
            source = queue[position]
            u, depth = source, 0
            while excess[source] > 0:
                if excess[u] < 0:
                    amount = min(excess[source], -excess[u])
                    for k in range(depth):
                        amount = min(amount, limit[path[k]] - flow[path[k]])
                    for k in range(depth):
                        flow[path[k]] += amount
                        flow[path[k] ^ 1] -= amount
                    excess[source] -= amount
                    excess[u] += amount
                    u, depth = source, 0
                elif cursor[u] < first[u + 1]:
                    side = sides[cursor[u]]
                    if level[head[side]] == level[u] + 1 and flow[side] < limit[side]:
                        path[depth] = side
                        u, depth = head[side], depth + 1
                    else:
                        cursor[u] += 1
                elif depth:
                    depth -= 1
                    u = head[path[depth] ^ 1]
                    cursor[u] += 1
                else:
                    break


def reserve_margin(limit: Array, margin: int, has_margin: Array) -> bool:
    """Lower both limits of each arc by `margin` where a flow still fits, and mark those arcs.

    Returns False if some arc's limits allow no flow even without a margin.
    """
    for arc in range(len(has_margin)):
        width = limit[2 * arc] + limit[2 * arc + 1]
        if width < 0:
            return False
        if width >= 2 * margin:
            limit[2 * arc] -= margin
            limit[2 * arc + 1] -= margin
            has_margin[arc] = 1
    return True
