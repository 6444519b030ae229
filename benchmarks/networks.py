"""Seeded random networks with eight arcs for each node, and NETGEN's ranges of numbers."""

from __future__ import annotations

import math
from random import Random

from exactlp import Arc, FlowProblem, TensionProblem


def transshipment(nodes: int, seed: int = 1) -> FlowProblem:
    """√n sources and √n sinks. A dear ring through all nodes makes it feasible."""
    random, ends = Random(seed), math.isqrt(nodes)
    ring = random.sample(range(nodes), nodes)
    arcs = [Arc(ring[k - 1], ring[k], 0, 1000 * ends, 10_000) for k in range(nodes)]
    arcs += [
        Arc(*random.sample(range(nodes), 2), 0, random.randint(1, 1000), random.randint(1, 10_000))
        for _ in range(7 * nodes)
    ]
    supplies = dict.fromkeys(range(ends), 1000) | {nodes - 1 - v: -1000 for v in range(ends)}
    return FlowProblem(arcs, supplies, nodes=range(nodes))


def with_zero_feasible(
    kind: type[FlowProblem] | type[TensionProblem], nodes: int, seed: int = 1
) -> FlowProblem | TensionProblem:
    """The same arcs, bounds and costs for either kind."""
    random = Random(seed)
    arcs = [
        Arc(
            *random.sample(range(nodes), 2),
            -random.randint(1, 1000),
            random.randint(1, 1000),
            random.randint(-10_000, 10_000),
        )
        for _ in range(8 * nodes)
    ]
    return kind(arcs, nodes=range(nodes))
