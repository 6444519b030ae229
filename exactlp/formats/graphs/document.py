"""What a graph file says, whatever its syntax. All values are still text."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from exactlp.errors import InputError
from exactlp.fields.scalars import DECIMAL
from exactlp.formats.columns.cells import as_number, with_fault
from exactlp.runtime.limits import MAX_GRAPH_CHARACTERS, MAX_NODES

Attributes = dict[str, str]


class Node(NamedTuple):
    id: str
    attributes: Attributes


class Edge(NamedTuple):
    """`key` tells parallel edges apart, and `name` is the key unless that only counts them."""

    tail: str
    head: str
    attributes: Attributes
    is_directed: bool
    key: str | None = None
    name: str | None = None


@dataclass
class Document:
    nodes: list[Node] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)  # of the graph, or of the whole file
    node_defaults: Attributes = field(default_factory=dict)
    edge_defaults: Attributes = field(default_factory=dict)
    shows_labels: bool = True  # the programs that write the format draw labels, and hide the ids
    own_name: str = ""  # an attribute that the format itself makes a node's name


def attributes_of(pairs: Iterable[tuple[str, str]]) -> Attributes:
    """Collect the filled attributes. One that has two values is refused if it is read."""
    attributes: Attributes = {}
    for name, text in pairs:
        if not text.strip():
            continue
        if attributes.get(name, text) != text:
            attributes[name] = with_fault(text, "is its second value")
        elif name not in attributes:
            attributes[name] = as_number(text) if "." in text and DECIMAL.fullmatch(text) else text
    return attributes


def arrow_of(at_source: str, at_target: str) -> tuple[str, str]:
    """Return yEd's arrowheads as an attribute, which is blank for an arrow that points forward."""
    if at_source == "none":
        return "arrow", "none" if at_target == "none" else ""
    return "arrow", "backward" if at_target == "none" else "both ways"


def require_small(text: str, node_count: int) -> None:
    """Refuse a file before it is parsed, by a quick count of its nodes."""
    if len(text) > MAX_GRAPH_CHARACTERS:
        raise InputError(f"a graph file may have {MAX_GRAPH_CHARACTERS:,} characters; use DIMACS")
    if node_count > MAX_NODES:
        raise InputError(f"it has more than the limit of {MAX_NODES:,} nodes")
