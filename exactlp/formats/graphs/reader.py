"""From a parsed graph file to a network. Its edges and its nodes are each read as a table."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from exactlp.errors import InputError, quoted
from exactlp.fields import exact
from exactlp.formats.columns.account import listing, report, summary
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import (
    ARC_NUMBERS,
    IGNORE,
    NETWORKX_NAMES,
    NODE_ROLES,
    NUMBER_ROLES,
    Rank,
    fit_of,
    word_for,
)
from exactlp.formats.columns.sheet import Sheet, SheetRow, SheetTable
from exactlp.formats.columns.values import bounds_and_cost, net_supply, require_directed
from exactlp.formats.graphs.document import Attributes, Document, Edge
from exactlp.formats.graphs.labels import node_names
from exactlp.formats.graphs.saved import network_of_parts, presentation_in
from exactlp.formats.source import Source
from exactlp.problems import Arc, Network
from exactlp.runtime.deadline import in_time

# networkx's names, which win over others for the same role.
_PREFERRED = {name: role for role, name in NETWORKX_NAMES.items()}
# Attributes that say nothing about the problem.
_OF_A_DRAWING = {"x", "y", "z", "size", "color", "pos", "index", "vx", "vy", "fx", "fy"}
_GEPHIS_COLOUR = {"r", "g", "b"}  # alone, b may be a supply
_OF_A_FILE = {"name", "label", "id", "comment", "creator", "version", "hierarchic", "description"}


class _AttributeSheet(Sheet):
    """The edges or the nodes of a graph: a row for each, and a column for each attribute."""

    column_word = "attribute"

    def __init__(self, source: Source, kind: str, owners: Sequence[Sequence[str]]) -> None:
        super().__init__(source, [])
        self.row_word, self.columns_words = kind, f"attributes of {kind}s"
        self.owners = owners  # a node's name, or an edge's two ends

    def name_of(self, number: int) -> str:
        return " → ".join(map(quoted, self.owners[number]))

    def place_of(self, number: int, column: int, heading: str) -> str:
        return f"{self.row_word} {self.name_of(number)}, attribute {quoted(heading)}"


def network_in(document: Document, source: Source, name: str) -> Network:
    """Read the network, and warn of each attribute that has no role."""
    is_ours = presentation_in(document.attributes) is not None
    edges = _checked_edges(document)
    start = None
    if is_ours:
        edges.sort(key=lambda edge: exact(edge.attributes.pop("order", len(document.edges))))
        if any("start" in edge.attributes for edge in edges):
            start = [edge.attributes.pop("start", "0") for edge in edges]
    node_sheet = _AttributeSheet(source, "node", [[node.id] for node in document.nodes])
    of_nodes = _table_of_nodes(node_sheet, document)
    names = node_names(of_nodes, document)
    node_sheet.owners = [[node_name] for node_name in names]
    name_by_id = {node.id: node_name for node, node_name in zip(document.nodes, names)}
    ends = [(name_by_id[edge.tail], name_by_id[edge.head]) for edge in in_time(edges)]
    of_edges = _table_of_edges(_AttributeSheet(source, "edge", ends), document, edges)
    require_directed(of_edges)

    numbers = Numbers([of_edges, of_nodes])
    supplies = {
        names[row.number]: net_supply(of_nodes, row, numbers) for row in of_nodes.each_row()
    }
    arcs, taken = [], set()
    for edge, row in zip(edges, of_edges.each_row()):
        arc_name = None if edge.name is None or edge.name in taken else str(edge.name)
        taken.add(arc_name)
        arcs.append(Arc(*ends[row.number], *bounds_and_cost(of_edges, row, numbers), arc_name))
    network = network_of_parts(arcs, supplies, {"name": name} | document.attributes, start)

    for table in (of_edges, of_nodes):
        report(table.sheet, [table])
        _note_unusual_names(table)
    _note_attributes_of_graph(source, document.attributes, is_ours)
    source.reading = summary(network, of_edges, [of_nodes])
    maximize = source.sense(network.maximize)
    return network if maximize == network.maximize else network._with(maximize=maximize)


def _checked_edges(document: Document) -> list[Edge]:
    """Check the edges, and sort them as networkx does: by tail, with parallel ones together."""
    position = {node.id: k for k, node in enumerate(document.nodes)}
    if len(position) < len(document.nodes):
        [(twice, _)] = Counter(node.id for node in document.nodes).most_common(1)
        raise InputError(f"node {quoted(twice)} is listed twice")
    first: dict[tuple[str, str], int] = {}
    keys: set[tuple[str, str, str | None]] = set()
    for k, edge in enumerate(in_time(document.edges)):
        ends = edge.tail, edge.head
        if cause := _trouble_with(edge, position, keys):
            raise InputError(f"the edge from {quoted(edge.tail)} to {quoted(edge.head)} {cause}")
        keys.add((*ends, edge.key))
        first.setdefault(ends, k)
    return sorted(document.edges, key=lambda edge: (position[edge.tail], first[edge[:2]]))


def _trouble_with(edge: Edge, ids: Collection[str], keys: Collection[object]) -> str:
    if not edge.is_directed:
        return "is undirected, but an arc has a direction; in networkx, save G.to_directed()"
    if edge.tail not in ids or edge.head not in ids:
        return "ends at a node that is not listed"
    if edge.key is not None and (edge.tail, edge.head, edge.key) in keys:
        return f"is there twice, with the same id or key {quoted(edge.key)}"
    return ""


def _table(
    sheet: Sheet,
    records: Sequence[Attributes],
    defaults: Attributes,
    roles: Collection[str],
    preferred: Mapping[str, str],
    harmless: Collection[str],
) -> SheetTable:
    """Put the attributes on the sheet, without the harmless ones, and fill in their defaults."""
    names = dict.fromkeys(name for record in in_time([*records, defaults]) for name in record)
    kept = (name for name in names if name not in harmless or sheet.naming.is_named_column(name))
    columns = {name: column for column, name in enumerate(kept)}
    table = SheetTable(sheet, dict(enumerate(columns)), roles, preferred)
    # Only the defaults that are read are filled in, since a file may have thousands.
    used = {table.headings[found[0]] for _, found in table.candidates.values()}
    defaults = {name: text for name, text in defaults.items() if name in used}
    for number, record in enumerate(in_time(records)):
        texts = (defaults | record).items()
        table.rows.append(SheetRow(number, {columns[k]: text for k, text in texts if k in columns}))
    sheet.rows = table.rows
    return table


def _table_of_nodes(sheet: Sheet, document: Document) -> SheetTable:
    records = [node.attributes for node in document.nodes]
    has_colours = any(record.keys() >= _GEPHIS_COLOUR for record in records)
    harmless = _OF_A_DRAWING | _GEPHIS_COLOUR if has_colours else _OF_A_DRAWING
    # An attribute that is called "node" or "vertex" is not what a program displays.
    others = filter(_names_a_node, {name for record in in_time(records) for name in record})
    preferred = _PREFERRED | dict.fromkeys(others, IGNORE) | {"label": "node"}
    return _table(sheet, records, document.node_defaults, NODE_ROLES, preferred, harmless)


def _names_a_node(attribute: str) -> bool:
    fit = fit_of(attribute)
    return fit is not None and fit.role == "node"


def _table_of_edges(sheet: Sheet, document: Document, edges: Sequence[Edge]) -> SheetTable:
    records = [edge.attributes for edge in edges]
    preferred = dict(_PREFERRED)
    if all(record.get("weight") in ("1", "1.0") for record in records):
        del preferred["weight"]  # Gephi gives every edge that weight, even beside a cost
    return _table(sheet, records, document.edge_defaults, ARC_NUMBERS, preferred, {"id"})


def _note_unusual_names(table: SheetTable) -> None:
    """Warn of an attribute that is read, though networkx would not read it."""
    for role, column in table.columns.items():
        heading = table.headings[column]
        is_number = role in NUMBER_ROLES
        if is_number and heading not in _PREFERRED and table.candidates[role][0] is not Rank.GIVEN:
            table.sheet.source.note(
                f"the attribute {quoted(heading)} is used as the {word_for(role)}"
            )


def _note_attributes_of_graph(source: Source, attributes: Attributes, is_ours: bool) -> None:
    read = {"presentation", "kind", "maximize"} if is_ours else set()
    if attributes.get("kind") in ("flow", "tension"):
        read.add("kind")
    if ignored := [name for name in attributes if name.lower() not in _OF_A_FILE | read]:
        source.note(f"these attributes of the graph are ignored: {listing(map(quoted, ignored))}")
