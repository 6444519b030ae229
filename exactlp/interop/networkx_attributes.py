"""From a networkx graph to a network: which attribute is what, and what would be overlooked."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import networkx as nx

from exactlp.errors import InputError, quoted
from exactlp.fields import exact
from exactlp.formats.columns.roles import NETWORKX_NAMES, role_of
from exactlp.formats.graphs.saved import network_of_parts, presentation_in
from exactlp.problems import Arc, Network
from exactlp.problems.network import require_numbers

Data = Mapping[Any, Any]
Attribute = str | Callable[[Any, Any, Data], Any]  # a name, or a function of tail, head and data
Warn = Callable[[str], None]


def keys_of(records: Iterable[Data]) -> set[Any]:
    return set().union(*records)


def other_names(role: str, wanted: Attribute | None, keys: Iterable[Any]) -> list[str]:
    """Attributes that look meant for the role, where networkx's usual name is asked for."""
    roles = ("demand", "supply") if role == "demand" else (role,)
    if wanted != NETWORKX_NAMES[role]:
        return []
    return sorted(
        key for key in keys if isinstance(key, str) and key != wanted and role_of(key) in roles
    )


def _chosen(role: str, wanted: Attribute, keys: set[Any], warn: Warn) -> Attribute:
    """The wanted attribute; or, if nothing has it, the only one with a name for its role."""
    others = other_names(role, wanted, keys)
    if wanted not in keys and len(others) > 1:
        raise InputError(f"{quoted(others[0])} and {quoted(others[1])} could both be the {wanted}")
    if wanted not in keys and others:
        warn(f"nothing has the attribute {quoted(wanted)}, so {quoted(others[0])} is used")
        return others[0]
    for other in others:
        warn(f"the attribute {quoted(other)} is ignored, since there is {quoted(wanted)}")
    if isinstance(wanted, str) and wanted not in keys and wanted != NETWORKX_NAMES[role]:
        warn(f"nothing has the attribute {quoted(wanted)}")
    return wanted


def value_of(attribute: Attribute, edge: Sequence[Any], data: Data, default: object) -> Any:
    return (
        attribute(edge[0], edge[1], data) if callable(attribute) else data.get(attribute, default)
    )


def defaults_of(graph: nx.Graph, kind: str) -> Data:
    """GraphML's, for each `edge` or `node`. networkx keeps them apart, and never applies them."""
    defaults = graph.graph.get(f"{kind}_default")
    return defaults if isinstance(defaults, Mapping) else {}


def edges_of(graph: nx.DiGraph) -> list[tuple[Hashable, Hashable, Hashable, Data]]:
    """Tail, head, key and data, with the defaults filled in."""
    defaults = defaults_of(graph, "edge")
    if graph.is_multigraph():
        return [
            (u, v, key, {**defaults, **d}) for u, v, key, d in graph.edges(keys=True, data=True)
        ]
    return [(u, v, 0, {**defaults, **d}) for u, v, d in graph.edges(data=True)]


def _supplies(graph: nx.DiGraph, demand: Attribute, warn: Warn) -> dict[Hashable, Any]:
    if callable(demand):
        raise InputError("demand= is the name of an attribute, not a function")
    records = {
        node: {**defaults_of(graph, "node"), **data} for node, data in graph.nodes(data=True)
    }
    keys = keys_of(records.values())
    names = other_names("demand", demand, keys)
    supply = next((name for name in names if role_of(name) == "supply"), None)
    if supply:
        warn(f"the attribute {quoted(supply)} is used, as a negative demand")
    demand = _chosen("demand", demand, keys - {supply}, warn)
    amounts = {node: (data.get(supply, 0), data.get(demand, 0)) for node, data in records.items()}
    require_numbers(
        (f"the {what} of node {quoted(node)}", value)
        for node, pair in amounts.items()
        for what, value in zip(("supply", "demand"), pair)
    )
    for node, pair in amounts.items():
        if all(map(exact, pair)):
            raise InputError(f"node {quoted(node)} has both a supply and a demand; keep one")
    return {node: exact(given) or -exact(needed) for node, (given, needed) in amounts.items()}


def network_of(
    graph: nx.DiGraph, names: Mapping[str, Attribute], kind: str | None, warn: Warn
) -> Network:
    """`names` has an attribute for each key of `NETWORKX_NAMES`."""
    edges, is_ours = edges_of(graph), presentation_in(graph.graph) is not None
    if is_ours:
        edges.sort(key=lambda edge: exact(edge[3].get("order", len(edges))))
    keys = keys_of(edge[3] for edge in edges)
    lower, upper, cost = (_chosen(r, names[r], keys, warn) for r in ("lower", "upper", "cost"))
    arcs, taken = [], set()
    for *edge, key, data in edges:
        name = key if isinstance(key, str) and key not in taken else None
        taken.add(name)
        bounds = value_of(lower, edge, data, 0), value_of(upper, edge, data, None)
        arcs.append(Arc(edge[0], edge[1], *bounds, value_of(cost, edge, data, 0), name))
    supplies = _supplies(graph, names["demand"], warn)
    start = [edge[3].get("start", 0) for edge in edges] if is_ours and "start" in keys else None
    return network_of_parts(arcs, supplies, graph.graph, start, kind)
