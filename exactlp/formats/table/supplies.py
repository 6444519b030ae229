"""The supplies in tables of nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from math import inf
from typing import NamedTuple

from exactlp.errors import quoted
from exactlp.fields import Number
from exactlp.formats.columns.cells import is_copy
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import AMOUNTS
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.formats.columns.values import net_supply
from exactlp.formats.source import Source
from exactlp.formats.table.names import take_name, take_total, unescaped
from exactlp.problems.terminals import no_arc_has
from exactlp.runtime.deadline import in_time


class Entry(NamedTuple):
    """A node's supply, and the row that gives it."""

    node: str
    supply: Number
    table: SheetTable
    row: SheetRow

    @property
    def place(self) -> str:
        return self.table.place_of(self.row, "node")


def _choose_column_of_nodes(table: SheetTable, nodes: Collection[str]) -> None:
    """Without a heading "node", take the column that has the most of these nodes.

    In a tie the column of names wins, and then the first one.
    """
    columns = table.columns
    names = [columns.pop("name")] if "name" in columns else []
    if "node" in columns:
        return
    first_amount = min(columns[role] for role in AMOUNTS if role in columns)
    filled = {column for row in table.each_row() for column in row.cells}
    spare = filled & table.headings.keys() - set(columns.values())
    if not (options := names + sorted(column for column in spare if column < first_amount)):
        heading = quoted(table.headings[first_amount])
        raise table.error(
            f"the column {heading} needs a column 'node', to say whose amounts it has"
        )
    known = Counter(k for row in table.each_row() for k, text in row.cells.items() if text in nodes)
    columns["node"] = max(options, key=known.__getitem__)


def entries_in(table: SheetTable, numbers: Numbers, nodes: Collection[str]) -> list[Entry]:
    """Read the table's supplies. A total is told from a node by not being one of `nodes`."""
    _choose_column_of_nodes(table, nodes)
    entries = []
    last = max((row.number for row in table.each_row() if table.peek(row, "node")), default=inf)
    for row in table.each_row():
        name = table.peek(row, "node")
        amounts = {role: text for role in AMOUNTS if (text := table.peek(row, role))}
        if all(map(is_copy, filter(None, [name, *amounts.values()]))):
            continue
        if unescaped(name) not in nodes and take_total(table, row):
            continue
        if not name and row.number > last:  # perhaps sums; they stay on the sheet for a warning
            continue
        for role, text in amounts.items():
            if not name:
                raise table.error_at(row, "node", f"it is blank, but the row has a {role}")
            if is_copy(text):
                cause = f"it is merged, so the {role} could be each node's, or theirs together"
                raise table.error_at(row, role, cause)
        node = take_name(table, row, "node")
        entries.append(Entry(node, net_supply(table, row, numbers), table, row))
    return entries


def supplies_of(source: Source, entries: Sequence[Entry]) -> dict[str, Number]:
    """Give each node its supply. Two tables may both list it, if they agree."""
    first: dict[str, Entry] = {}
    for entry in in_time(entries):
        earlier = first.setdefault(entry.node, entry)
        if earlier is entry:
            continue
        if earlier.table is entry.table:
            raise source.error(f"node {quoted(entry.node)} is listed twice", entry.place)
        one, other = source.together(earlier.supply, entry.supply)
        shared_roles = earlier.table.columns.keys() & entry.table.columns.keys()
        # A table of supplies may have 0 for a customer, and a table of demands 0 for a plant.
        if shared_roles.isdisjoint(AMOUNTS) and not (one and other):
            first[entry.node] = earlier if one else entry
        elif one != other:
            is_one_sheet = earlier.table.sheet is entry.table.sheet
            advice = "delete one" if is_one_sheet else "delete one, or choose with --sheet"
            cause = f"node {quoted(entry.node)} has another supply in {earlier.place}; {advice}"
            raise source.error(cause, entry.place)
    return {node: entry.supply for node, entry in first.items()}


def only_of(nodes: Collection[str], entries: Sequence[Entry]) -> list[Entry]:
    """Keep the entries of these nodes. Any other is refused, or ignored if its supply is 0."""
    for entry in in_time(entries):
        if entry.node in nodes:
            continue
        if entry.supply:
            raise entry.table.error_at(entry.row, "node", no_arc_has(entry.node, nodes))
        entry.table.doubt(entry.row, "node", "the node is ignored, since no arc has it")
    return [entry for entry in entries if entry.node in nodes]
