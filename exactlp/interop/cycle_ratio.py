"""The oracle of MINRAT, offered for any directed graph: the least mean or ratio of a cycle."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import networkx as nx

from exactlp.errors import InputError, VerificationError, nearest
from exactlp.fields import INF, ONE, ZERO, Number, common_field, is_finite
from exactlp.fields.base import floor_times
from exactlp.interop.networkx_attributes import Attribute, edges_of, keys_of, other_names, value_of
from exactlp.interop.networkx_flows import native, warn_of_attribute
from exactlp.oracles import tuned_oracle
from exactlp.problems import Arc, FlowProblem
from exactlp.problems.network import require_numbers
from exactlp.runtime.collector import paused_collector

if TYPE_CHECKING:
    import sympy

Edge = tuple[Any, ...]


def minimum_cycle_ratio(
    G: nx.DiGraph, weight: Attribute = "weight", time: Attribute | None = None
) -> tuple[int | Fraction | sympy.Expr, list[Edge]]:
    """Find a directed cycle with the least ratio of weight to time, exactly.

    Parameters
    ----------
    G : networkx.DiGraph or networkx.MultiDiGraph
    weight : str or function of tail, head and data
        Of any sign. An edge without it weighs 1, as in networkx's shortest paths.
    time : str or function, optional
        0 or more, and positive in all round each cycle. By default 1, which gives the least mean.

    Returns
    -------
    ratio : int, Fraction or sympy number
    edges : list
        The cycle's, in its order, as (tail, head); in a multigraph, as (tail, head, key).

    Raises
    ------
    networkx.NetworkXNoCycle
    InputError
        If the graph is undirected, a number cannot be used, or a cycle takes no time.

    Examples
    --------
    >>> G = nx.DiGraph([(1, 2, {"weight": 0.1}), (2, 1, {"weight": 0.2}), (2, 2, {"weight": 1})])
    >>> minimum_cycle_ratio(G)
    (Fraction(3, 20), [(1, 2), (2, 1)])
    """
    if not (isinstance(G, nx.Graph) and G.is_directed()):
        raise InputError("expected a networkx DiGraph or MultiDiGraph; G.to_directed() makes one")
    with paused_collector():
        edges, weights, times = _numbers(G, weight, time)
        index = {node: k for k, node in enumerate(G)}
        ends = [(index[edge[0]], index[edge[1]]) for edge in edges]
        if instant := _any_cycle(ends, [j for j, t in enumerate(times) if not t]):
            raise InputError(
                f"the cycle {[edges[j] for j in instant]} takes no time, so it has no ratio"
            )
        if not (some := _any_cycle(ends, range(len(edges)))):
            raise nx.NetworkXNoCycle("No cycle found.")

        def ratio(cycle: Sequence[int]) -> Number:
            return sum((weights[j] for j in cycle), ZERO) / sum((times[j] for j in cycle), ZERO)

        # At the flow 0, an arc of capacity 1/t has MINRAT's weight t. The oracle finds negative
        # cycles only, so all ratios are first lowered until one of them is negative.
        shift = floor_times(ratio(some), 1) + 1
        arcs = [
            Arc(*pair, ZERO, ONE / t if t else INF, w - shift * t)
            for pair, w, t in zip(ends, weights, times)
        ]
        flow = FlowProblem(arcs, nodes=index.values())
        best, _ = tuned_oracle(flow, (ZERO,) * len(arcs)).minimum_ratio_cycle()
    if best is None:
        raise VerificationError("the oracle has missed a negative cycle")
    cycle = _in_order(ends, best.direction)
    return native(ratio(cycle)), [edges[j] for j in cycle]


def _numbers(
    graph: nx.DiGraph, weight: Attribute, time: Attribute | None
) -> tuple[list[Edge], list[Number], list[Number]]:
    """The edges, and their weights and times in one field."""
    records = edges_of(graph)
    edges: list[Edge] = [record[: 3 if graph.is_multigraph() else 2] for record in records]
    keys = keys_of(record[3] for record in records)
    is_missing = isinstance(weight, str) and weight not in keys
    if is_missing and (weight != "weight" or other_names("cost", weight, keys)):
        warn_of_attribute(
            f"no edge has {weight!r}, so each weighs 1{nearest(weight, map(str, keys))}"
        )
    given = [value_of(weight, record, record[3], ONE) for record in records]
    given += [
        ONE if time is None else value_of(time, record, record[3], None) for record in records
    ]
    try:
        numbers = common_field(given)[1]
    except InputError:
        places = (f"the {what} of edge {edge!r}" for what in ("weight", "time") for edge in edges)
        require_numbers(zip(places, given))
        raise
    weights, times = numbers[: len(edges)], numbers[len(edges) :]
    for edge, w, t in zip(edges, weights, times):
        if not (is_finite(w) and is_finite(t) and t >= 0):
            raise InputError(f"edge {edge!r} needs a finite weight, and a finite time of 0 or more")
    return edges, weights, times


def _any_cycle(ends: Sequence[tuple[int, int]], among: Iterable[int]) -> list[int]:
    """The positions of its edges, or nothing."""
    between = {ends[j]: j for j in among}
    before: dict[int, list[int]] = {}
    for tail, head in between:
        before.setdefault(head, []).append(tail)
    try:
        TopologicalSorter(before).prepare()
    except CycleError as found:
        return [between[pair] for pair in pairwise(found.args[1])]
    return []


def _in_order(ends: Sequence[tuple[int, int]], cycle: Collection[int]) -> list[int]:
    leaving = {ends[j][0]: j for j in cycle}
    ordered = [min(cycle)]
    while len(ordered) < len(cycle):
        ordered.append(leaving[ends[ordered[-1]][1]])
    return ordered
