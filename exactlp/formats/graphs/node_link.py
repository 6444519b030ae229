"""Node-link JSON, as networkx and D3 have it. Its numbers are still text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactlp.errors import InputError, quoted
from exactlp.formats.columns.cells import with_doubt, with_fault
from exactlp.formats.columns.roles import role_of
from exactlp.formats.columns.values import BLANK_COST
from exactlp.formats.graphs.document import (
    Attributes,
    Document,
    Edge,
    Node,
    attributes_of,
    require_small,
)
from exactlp.formats.graphs.reader import network_in
from exactlp.formats.json.syntax import Json, typed
from exactlp.formats.source import Source
from exactlp.problems import Network
from exactlp.runtime.deadline import in_time

Record = dict[str, Json]
_ENDS = ("source", "target")


def read_node_link(top: Record, source: Source, name: str) -> Network:
    """Read a parsed file. D3's do not say that they are directed."""
    if {"edges", "links"} <= top.keys():
        raise InputError("it has both 'edges' and 'links'")
    require_small(source.text, len(typed(top["nodes"], list, "the nodes")))
    nodes = _records(top["nodes"], "node")
    edges = _records(top.get("edges", top.get("links")), "edge")
    graph = top.get("graph") or {}  # a list in networkx 1
    document = Document(shows_labels=False)
    document.attributes = _attributes(
        top, "nodes", "edges", "links", "graph", "directed", "multigraph"
    )
    document.attributes |= _attributes(typed(graph, dict, "graph"))
    ids, by_end = _ids(nodes, edges)
    for id, node in in_time(zip(ids, nodes)):
        document.nodes.append(Node(id, _attributes(node, "id")))
    is_directed = str(top.get("directed", True)).lower() in ("true", "1")
    for edge in in_time(edges):
        tail, head = (by_end.get(end, end) for end in _ends(edge))
        key = edge["key"] if isinstance(edge.get("key"), str) else None
        only_counts = str(key).isdigit() and "presentation" not in document.attributes
        attributes = _attributes(edge, *_ENDS, "key")
        if only_counts:
            key = None
        document.edges.append(Edge(tail, head, attributes, is_directed, key, key))
    return network_in(document, source, name)


def _records(value: Json, word: str) -> list[Record]:
    return [typed(one, dict, f"each {word}") for one in typed(value, list, f"the {word}s")]


def _id(value: Json) -> str:
    """Return a node's name. networkx saves a tuple as a list."""
    if isinstance(value, list):
        return str(_as_tuple(value))
    return typed(value, str, "a node's id, and each end of an edge,")


def _as_tuple(value: Json) -> object:
    return tuple(map(_as_tuple, value)) if isinstance(value, list) else value


def _ends(edge: Record) -> list[str]:
    if not edge.keys() >= set(_ENDS):
        raise InputError("each edge needs a 'source' and a 'target'")
    # D3's simulation replaces each end by the node itself.
    ends = [edge[end] for end in _ENDS]
    return [_id(end.get("id", end.get("index")) if isinstance(end, dict) else end) for end in ends]


def _ids(nodes: Sequence[Record], edges: Sequence[Record]) -> tuple[list[str], dict[str, str]]:
    """Return the nodes' ids, and the id for each end that an edge gives in another way.

    In D3's older files the nodes have at most a name, and edges give their ends' positions.
    """
    if any("id" in node for node in nodes):
        return [_id(node.get("id")) for node in in_time(nodes)], {}
    positions = [str(position) for position in range(len(nodes))]
    names = [node["name"] for node in nodes if isinstance(node.get("name"), str)]
    if len(set(map(_id, names))) < len(nodes):
        return positions, {}
    ends = {end for edge in in_time(edges) for end in _ends(edge)}
    if not ends <= set(positions):
        return names, {}
    if ends <= set(names) and names != positions:
        raise InputError("the edges' ends could be names of nodes or their positions; add ids")
    return names, dict(zip(positions, names))


def _attributes(record: Record, *structure: str) -> Attributes:
    """Collect the attributes, without the keys in `structure`."""
    return attributes_of(_texts({key: record[key] for key in record if key not in structure}))


def _texts(record: Record) -> Iterator[tuple[str, str]]:
    for key, value in record.items():
        name = typed(key, str, "a key")
        if isinstance(value, str):
            yield name, typed(value, str, f"the value of {quoted(name)}")
        elif isinstance(value, bool):
            yield name, str(value).lower()
        elif value:
            yield name, "[…]"
        elif value is None and role_of(name) == "cost":
            yield name, with_doubt("0", BLANK_COST)
        elif value is None and role_of(name) == "lower":
            yield name, with_fault("null", 'could be 0 or no bound; write 0 or "-inf"')
