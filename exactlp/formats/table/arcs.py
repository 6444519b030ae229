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
from exactlp.formats.table.flows import flows_in
from exactlp.formats.table.groups import runs_of
from exactlp.formats.table.names import take_name, unescaped
from exactlp.formats.table.no_header import MATRIX, is_matrix
from exactlp.problems import Arc
from exactlp.runtime.deadline import in_time


def arcs_in(table: SheetTable, numbers: Numbers) -> list[Arc]:
    """Read the arcs. Rows that hold none stay on the sheet, or get a warning of their own."""
    # The margins of a matrix may be headed "From" and "To".
    if table.columns.keys().isdisjoint(ARC_NUMBERS) and is_matrix(table.sheet, table.rows[:2]):
        raise table.error(MATRIX)
    _require_no_amounts(table)
    require_directed(table)
    rows = rows_of_arcs(table)
    if not rows:
        raise table.error("there is no arc under the header")
    _require_numbers_of_arcs(table, rows)
    doubt_lone_rows(table, rows)
    _drop_unfit_names(table, rows)
    table.sheet.source.flows = flows_in(table, rows, numbers)
    arcs = []
    for row in in_time(rows):
        tail, head = take_name(table, row, "tail"), take_name(table, row, "head")
        name = unescaped(table.take(row, "name")) or None
        arcs.append(Arc(tail, head, *bounds_and_cost(table, row, numbers), name))
    return arcs


def _require_no_amounts(table: SheetTable) -> None:
    for heading in table.unread_headings().values():
        if table.sheet.naming.has_role(heading, *AMOUNTS):
            raise table.error(
                f"the column {quoted(heading)} needs a column 'node' beside it, to say whose "
                "amounts it has; for an arc's least flow, call the column 'lower'"
            )


def _require_numbers_of_arcs(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Refuse or doubt numbers beyond an empty column, if they may belong to another list."""
    roles = {column: role for role, column in table.columns.items()}
    for run in runs_of({column: text for column, text in table.headings.items() if text}):
        own = [roles[column] for column in run if column in roles]
        guessed = [r for r in own if r in ARC_NUMBERS and table.candidates[r][0] is not Rank.GIVEN]
        if not (guessed and set(own).isdisjoint(ENDS)):
            continue
        role, column = guessed[0], table.columns[guessed[0]]
        on_its_left = [k for k in run if k < column and k not in roles]
        ends_early = rows[-1].cells.keys().isdisjoint(run)
        if on_its_left and (ends_early or _lists_nodes(table, rows, on_its_left[0])):
            raise table.error(
                f"the column {quoted(run[column])} may belong to the arcs, or to another list "
                f"beside them; give it the role {word_for(role)}, supply or ignore with --column"
            )
        if ends_early and table.peek(rows[0], role):
            remark = "the column stands apart and ends early, but is taken as the arcs'"
            table.doubt(rows[0], role, remark)


def _lists_nodes(table: SheetTable, rows: Sequence[SheetRow], column: int) -> bool:
    """Return whether most cells of a column are different nodes."""
    nodes = {table.peek(row, end) for row in in_time(rows) for end in ENDS}
    texts = [row.cells[column] for row in in_time(rows) if column in row.cells]
    return 2 * len(nodes & set(texts)) > len(texts)


def _drop_unfit_names(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Take the role away from a column of names that repeats itself, or has an error in it."""
    names = [name for row in in_time(rows) if (name := table.peek(row, "name"))]
    if len(set(map(unescaped, names))) < len(names) or any(map(fault_of, names)):
        del table.columns["name"]
