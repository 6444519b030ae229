"""Read the arcs of a table."""

from __future__ import annotations

from collections.abc import Sequence

from exactlp.errors import quoted
from exactlp.formats.columns.cells import fault_of
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import AMOUNTS, ARC_NUMBERS, ENDS, Rank, word_for
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.formats.columns.values import bounds_and_cost, require_directed
from exactlp.formats.table.arc_rows import doubt_lone_rows, rows_of_arcs
from exactlp.formats.table.names import take_name, unescaped
from exactlp.problems import Arc
from exactlp.runtime.deadline import in_time


def arcs_in(table: SheetTable, numbers: Numbers) -> list[Arc]:
    """Read the arcs. Rows that hold none stay on the sheet, or get a warning of their own."""
    _require_no_amounts(table)
    require_directed(table)
    rows = rows_of_arcs(table)
    if not rows:
        raise table.error("there is no arc under the header")
    _require_numbers_of_arcs(table, rows)
    doubt_lone_rows(table, rows)
    _drop_unfit_names(table, rows)
    arcs = []
    for row in in_time(rows):
        tail, head = take_name(table, row, "tail"), take_name(table, row, "head")
        name = unescaped(table.take(row, "name")) or None
        arcs.append(Arc(tail, head, *bounds_and_cost(table, row, numbers), name))
    return arcs


def _require_no_amounts(table: SheetTable) -> None:
    for column, heading in table.headings.items():
        fit = table.sheet.naming.fit(heading)
        if fit and fit.role in AMOUNTS and column not in table.columns.values():
            raise table.error(
                f"the column {quoted(heading)} needs a column 'node' beside it, to say whose "
                "amounts it has; for an arc's least flow, call the column 'lower'"
            )


def _require_numbers_of_arcs(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Refuse a column of numbers that stands apart with a list of nodes: "Plant, Capacity"."""
    for role in table.columns.keys() & ARC_NUMBERS:
        left = table.columns[role] - 1
        is_apart = left - 1 not in table.headings and left not in table.columns.values()
        if not (is_apart and table.headings.get(left)) or table.candidates[role][0] is Rank.GIVEN:
            continue
        nodes = {table.peek(row, end) for row in in_time(rows) for end in ENDS}
        names = [row.cells[left] for row in table.each_row() if left in row.cells]
        if names and len(nodes & set(names)) == len(names):
            heading, owners = (quoted(table.headings[k]) for k in (left + 1, left))
            raise table.error(
                f"the column {heading} may belong to the arcs, or to the nodes under {owners}; "
                f"give --column {heading} with the role {word_for(role)}, supply or ignore"
            )


def _drop_unfit_names(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Take the role away from a column of names that repeats itself, or has an error in it."""
    names = [name for row in in_time(rows) if (name := table.peek(row, "name"))]
    if len(set(map(unescaped, names))) < len(names) or any(map(fault_of, names)):
        del table.columns["name"]
