"""GraphML, with the labels and arrows that yEd keeps among its graphics."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from exactlp.errors import InputError, quoted
from exactlp.formats.columns.naming import Naming
from exactlp.formats.columns.roles import AMOUNTS
from exactlp.formats.graphs.document import (
    Attributes,
    Document,
    Edge,
    Node,
    arrow_of,
    attributes_of,
    require_small,
)
from exactlp.formats.graphs.reader import network_in
from exactlp.formats.source import Source
from exactlp.formats.xml_stream import PIECE, closed_elements
from exactlp.problems import Network
from exactlp.runtime.deadline import check_deadline

# The tags and XML attributes that give the graph's structure, or say nothing about the problem.
_STRUCTURE = {"key", "graph", "node", "edge", "port", "desc"}
_OWN = re.compile(
    r"id|source|target|directed|edgedefault|(source|target)port|(parse\.|yfiles\.|\{).*"
)


def read_graphml(source: Source, name: str) -> Network:
    text = source.text.lstrip()
    require_small(text, len(re.findall(r"[<:]node\s", text)))
    try:
        pieces = (text[begin : begin + PIECE] for begin in range(0, len(text), PIECE))
        [root] = deque(closed_elements(pieces), maxlen=1)
        return network_in(_GraphMLParser(root, source.options.naming).document, source, name)
    except ParseError as error:
        raise InputError(f"not valid GraphML: {error}") from None
    except RecursionError:
        raise InputError("the GraphML is nested too deeply") from None


def _required(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise InputError(f"not valid GraphML: some <{element.tag}> has no {name!r}")
    return element.attrib[name]


class _GraphMLParser:
    def __init__(self, root: Element, naming: Naming) -> None:
        self.document, self._naming = Document(), naming
        self._names: dict[str, str] = {}  # of the attributes, by their key's id
        self._graphics: set[str] = set()  # yEd's keys
        for key in root.iterfind("key"):
            self._declare(key)
        if len(graphs := root.findall("graph")) != 1:
            raise InputError(f"it holds {len(graphs)} graphs, and must hold one")
        self.document.attributes |= self._attributes(root)
        self._add(graphs[0], "undirected")

    def _declare(self, key: Element) -> None:
        check_deadline()
        id, scope = _required(key, "id"), key.get("for", "all")
        self._names[id] = name = key.get("attr.name", id)
        if "yfiles.type" in key.attrib:
            self._graphics.add(id)
        default = attributes_of([(name, key.findtext("default", "").strip())])
        if scope == "all":
            scope = "node" if self._naming.has_role(name, *AMOUNTS) else "edge"
        if scope == "node":
            self.document.node_defaults |= default
        elif scope == "edge":
            self.document.edge_defaults |= default
        else:
            self.document.attributes |= default

    def _add(self, graph: Element, direction: str) -> None:
        """Add the graph's nodes and edges, with those of the graphs that its nodes group."""
        direction = graph.get("edgedefault", direction)
        self.document.attributes |= self._attributes(graph)
        if graph.find("hyperedge") is not None:
            raise InputError("it has a hyperedge, but an arc has two ends")
        for node in graph.iterfind("node"):
            self.document.nodes.append(Node(_required(node, "id"), self._attributes(node)))
            for group in node.iterfind("graph"):
                self._add(group, direction)
        for edge in graph.iterfind("edge"):
            self.document.edges.append(self._edge(edge, direction == "directed"))

    def _edge(self, edge: Element, is_directed: bool) -> Edge:
        tail, head = _required(edge, "source"), _required(edge, "target")
        if edge.find("graph") is not None:
            raise InputError(f"the edge from {quoted(tail)} to {quoted(head)} holds a graph")
        if "directed" in edge.attrib:
            is_directed = edge.attrib["directed"] in ("true", "1")
        attributes = self._attributes(edge)
        if key := edge.get("id"):
            name = None if re.fullmatch(r"[-+]?\d+", key) else key
        else:
            key = name = attributes.pop("key", None)
        return Edge(tail, head, attributes, is_directed, key, name)

    def _attributes(self, element: Element) -> Attributes:
        check_deadline()
        return attributes_of(self._pairs(element))

    def _pairs(self, element: Element) -> Iterator[tuple[str, str]]:
        yield from ((name, text) for name, text in element.items() if not _OWN.fullmatch(name))
        for child in element:
            if child.tag in _STRUCTURE:
                continue
            key = _required(child, "key") if child.tag == "data" else child.tag
            if key in self._graphics:
                yield from _shown_by_yed(child)
            elif len(child) or child.tag != "data":
                yield self._names.get(key, key), "".join(child.itertext()).strip() or "<…>"
            else:
                yield self._names.get(key, key), (child.text or "").strip()


def _shown_by_yed(graphics: Element) -> Iterator[tuple[str, str]]:
    """Yield the label, and arrowheads that do not point from the source to the target."""
    labels = (*graphics.iter("NodeLabel"), *graphics.iter("EdgeLabel"))
    texts = dict.fromkeys(" ".join((label.text or "").split()) for label in labels)
    for number, text in enumerate(filter(None, texts), 1):
        yield "label" if number == 1 else f"label {number}", text
    for arrows in graphics.iter("Arrows"):
        yield arrow_of(arrows.get("source", "none"), arrows.get("target", "none"))
