"""Put a flow problem together from the tables of a file."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from exactlp.errors import quoted
from exactlp.fields import Number
from exactlp.formats.columns.account import summary, summary_of_nodes
from exactlp.formats.columns.sheet import Sheet
from exactlp.formats.source import Source
from exactlp.formats.table.arcs import arcs_in
from exactlp.formats.table.book import Book
from exactlp.formats.table.delimited import delimited_sheet
from exactlp.formats.table.names import whole_names
from exactlp.formats.table.no_header import how_it_begins
from exactlp.formats.table.supplies import Entry, entries_in, only_of, supplies_of
from exactlp.problems import Arc, FlowProblem
from exactlp.problems.network import named_by_ends
from exactlp.problems.terminals import no_arc_has
from exactlp.runtime.deadline import in_time


def sheets_of(source: Source) -> list[Sheet]:
    if source.workbook is None:
        return [delimited_sheet(source)]

    from exactlp.formats.table.workbook import worksheets

    return worksheets(source, source.workbook)


def read_table(source: Source, name: str) -> FlowProblem:
    return flow_on(source, sheets_of(source), name)


def flow_on(source: Source, sheets: Sequence[Sheet], name: str) -> FlowProblem:
    """Read one table of arcs, with the supplies on its own sheet and on others.

    Nodes that are listed on its own sheet come first, and need no arc, as `convert` writes them.
    """
    book = Book(source, sheets)
    table = book.table_of_arcs()
    home = table.sheet
    with_supplies = book.sheets_of_supplies(home)
    beside = book.of_nodes(home) if home in with_supplies else []
    numbers = book.begin([table, *beside])

    arcs = arcs_in(table, numbers)
    nodes = _nodes_of(arcs)
    listed = [entry for block in beside for entry in entries_in(block, numbers, nodes)]
    elsewhere = book.entries([sheet for sheet in with_supplies if sheet is not home], nodes)
    if spelling := _joined_names(source, arcs, [*listed, *elsewhere]):
        arcs = [_respelt(arc, spelling) for arc in in_time(arcs)]
        nodes = _nodes_of(arcs)
        listed, elsewhere = _renamed(listed, spelling), _renamed(elsewhere, spelling)

    if stray := next((entry for entry in listed if entry.supply and entry.node not in nodes), None):
        source.note(no_arc_has(stray.node, nodes), stray.place)
    first = dict.fromkeys(entry.node for entry in listed)
    supplies = supplies_of(source, [*listed, *only_of(nodes | first, elsewhere)])
    flow = FlowProblem(
        named_by_ends(arcs), supplies, nodes=first, maximize=source.sense(False), name=name
    )
    book.report()
    source.reading = summary(flow, table, book.used[1:])
    return flow


def supplies_on(
    source: Source, sheets: Sequence[Sheet], nodes: Collection[str]
) -> dict[str, Number]:
    """Read the supplies of these nodes from a file of their own."""
    book = Book(source, sheets)
    if not (with_supplies := book.sheets_of_supplies(None)):
        cause = "no row is a header with columns such as: node, supply"
        raise source.error(cause + how_it_begins(sheets))
    entries = book.entries(with_supplies, nodes)
    spelling = {}  # of 2.0 and 2, the one that the arcs use
    for long, short in whole_names({*nodes, *(entry.node for entry in entries)}).items():
        if (long in nodes) != (short in nodes):
            spelling[long] = spelling[short] = long if long in nodes else short
    supplies = supplies_of(source, only_of(nodes, _renamed(entries, spelling)))
    book.report()
    source.reading = summary_of_nodes(len(supplies), book.used)
    return supplies


def _nodes_of(arcs: Sequence[Arc]) -> dict[str, None]:
    return {str(end): None for arc in in_time(arcs) for end in (arc.tail, arc.head)}


def _respelt(arc: Arc, spelling: Mapping[str, str]) -> Arc:
    tail, head = (spelling.get(str(end), end) for end in (arc.tail, arc.head))
    return arc._replace(tail=tail, head=head)


def _renamed(entries: Sequence[Entry], spelling: Mapping[str, str]) -> list[Entry]:
    return [entry._replace(node=spelling.get(entry.node, entry.node)) for entry in in_time(entries)]


def _joined_names(source: Source, arcs: Sequence[Arc], entries: Sequence[Entry]) -> dict[str, str]:
    """Map names such as 2.0 to nodes such as 2, unless an arc leads from the one to the other."""
    tails, heads = [str(arc.tail) for arc in arcs], [str(arc.head) for arc in arcs]
    whole = whole_names({*tails, *heads, *(entry.node for entry in entries)})
    if not whole or any(whole.get(u) == v or whole.get(v) == u for u, v in zip(tails, heads)):
        return {}
    for column in (set(tails), set(heads)):  # pandas would have spelt a whole column alike
        if mixed := min((name for name in whole if {name, whole[name]} <= column), default=""):
            source.note(f"{quoted(mixed)} and {quoted(whole[mixed])} are taken as one node")
    return whole
