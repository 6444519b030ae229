"""GML, as networkx, igraph, Gephi and yEd write it: keys with values, and lists in brackets."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from exactlp.errors import InputError, quoted
from exactlp.formats.columns.cells import fault_of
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
from exactlp.problems import Network
from exactlp.runtime.deadline import in_time

Pairs = list[tuple[str, "str | Pairs"]]
_TOKEN = re.compile(r'"[^"]*"|#.*|[][]|[^][\s"#]+|"')
_KEY = re.compile(r"[A-Za-z_]\w*")
_BARE_VALUE = re.compile(r"(?i)[-+]?(?:[0-9.]+(?:e[-+]?[0-9]+)?|inf|infinity|nan)")
_NAMING_KEYS = ("id", "label", "source", "target")  # whose value may be a bare word
_GRAPHICS = ("graphics", "LabelGraphics", "edgeAnchor")


class _Integer(str):
    """A whole number without quotation marks."""


def read_gml(source: Source, name: str) -> Network:
    require_small(source.text, len(re.findall(r"node\s*\[", source.text)))
    top = _parsed(source)
    graphs = _lists(top, "graph")
    if len(graphs) != 1:
        raise InputError(f"it holds {len(graphs)} graphs, and must hold one")
    [graph] = graphs
    document = Document(own_name="label")
    document.attributes = _attributes(top, "graph") | _attributes(graph, "node", "edge")
    directed_by_default = document.attributes.pop("directed", "0")
    has_keys = document.attributes.pop("multigraph", "0") != "0"
    for node in in_time(_lists(graph, "node")):
        attributes = _attributes(node)
        document.nodes.append(Node(_required(attributes, "id", "node"), attributes))
    for edge in in_time(_lists(graph, "edge")):
        attributes = _attributes(edge)
        tail, head = (_required(attributes, end, "edge") for end in ("source", "target"))
        key = attributes.pop("key", None) if has_keys else None
        arc_name = None if isinstance(key, _Integer) else key
        is_directed = attributes.pop("directed", directed_by_default) != "0"
        document.edges.append(Edge(tail, head, attributes, is_directed, key, arc_name))
    return network_in(document, source, name)


def _parsed(source: Source) -> Pairs:
    def error(position: int, cause: str) -> InputError:
        source.line = source.text.count("\n", 0, position) + 1
        return source.error(f"not valid GML: {cause}")

    open_lists: list[Pairs] = [[]]
    key = ""
    for match in in_time(_TOKEN.finditer(source.text)):
        token = match[0]
        if token.startswith("#"):
            continue
        if not key and token == "]" and len(open_lists) > 1:
            open_lists.pop()
        elif not key:
            if not _KEY.fullmatch(token):
                raise error(match.start(), f"expected a key, not {quoted(token)}")
            key = token
        elif token == "[":
            inner: Pairs = []
            open_lists[-1].append((key, inner))
            open_lists.append(inner)
            key = ""
        else:
            if (value := _value(key, token)) is None:
                raise error(
                    match.start(), f"expected a value for {quoted(key)}, not {quoted(token)}"
                )
            open_lists[-1].append((key, value))
            key = ""
    if key or len(open_lists) > 1:
        raise error(len(source.text) - 1, "it ends early")
    return open_lists[0]


def _value(key: str, token: str) -> str | None:
    if token.startswith('"') and token != '"':
        text = " ".join(line.strip() for line in token.split("\n"))[1:-1]
        return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)
    if re.fullmatch("[-+]?[0-9]{1,100}", token):
        return _Integer(int(token))
    is_name = key in _NAMING_KEYS and _KEY.fullmatch(token)
    return token if is_name or _BARE_VALUE.fullmatch(token) else None


def _lists(pairs: Pairs, wanted: str) -> list[Pairs]:
    return [value for key, value in pairs if key == wanted and isinstance(value, list)]


def _attributes(pairs: Pairs, *structure: str) -> Attributes:
    """Collect the attributes, without the lists that have one of the keys in `structure`."""
    return attributes_of(_texts(pairs, structure))


def _texts(pairs: Pairs, structure: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    has_label = any(key == "label" for key, _ in pairs)
    for key, value in pairs:
        if isinstance(value, str):
            yield key, value
        elif key in _GRAPHICS:
            drawn = {name: text for name, text in value if isinstance(text, str)}
            if key == "LabelGraphics" and not has_label:
                yield "label", drawn.get("text", "")
            if "sourceArrow" in drawn:
                yield arrow_of(drawn["sourceArrow"], drawn.get("targetArrow", "none"))
        elif key not in structure:
            yield key, "[…]"


def _required(attributes: Attributes, key: str, owner: str) -> str:
    if key not in attributes:
        raise InputError(f"not valid GML: some {owner} has no {key!r}")
    if fault := fault_of(text := attributes.pop(key)):
        raise InputError(f"not valid GML: the {key} {quoted(text)} of some {owner} {fault}")
    return str(text)
