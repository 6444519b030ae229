"""Read the arcs of a table."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from exactlp.errors import quoted
from exactlp.formats.columns.cells import fault_of
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import AMOUNTS, ARC_NUMBERS, ENDS, Rank, word_for
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.formats.columns.values import bounds_and_cost, require_directed
from exactlp.formats.table.arc_rows import doubt_lone_rows, rows_of_arcs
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
    """Refuse a column of numbers that may belong to another list, beyond an empty column."""
    roles = {column: role for role, column in table.columns.items()}
    for run in runs_of({column: text for column, text in table.headings.items() if text}):
        own = [roles[column] for column in run if column in roles]
        guessed = [r for r in own if r in ARC_NUMBERS and table.candidates[r][0] is not Rank.GIVEN]
        if guessed and set(own).isdisjoint(ENDS) and _is_another_list(table, rows, run):
            heading = quoted(table.headings[table.columns[guessed[0]]])
            raise table.error(
                f"the column {heading} may belong to the arcs, or to another list beside them; "
                f"give --column {heading} with the role {word_for(guessed[0])}, supply or ignore"
            )


def _is_another_list(table: SheetTable, rows: Sequence[SheetRow], columns: Collection[int]) -> bool:
    """Return whether these columns end before the arcs do, or one of them lists the nodes."""
    is_filled = [not row.cells.keys().isdisjoint(columns) for row in in_time(rows)]
    if is_filled[0] and not is_filled[-1]:
        return True
    nodes = {table.peek(row, end) for row in in_time(rows) for end in ENDS}
    texts: dict[int, list[str]] = {k: [] for k in columns if k not in table.columns.values()}
    for row in in_time(rows):
        for column in row.cells.keys() & texts.keys():
            texts[column].append(row.cells[column])
    # Most cells of such a list are different nodes.
    return any(len(names) < 2 * len(nodes & set(names)) for names in texts.values())


def _drop_unfit_names(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Take the role away from a column of names that repeats itself, or has an error in it."""
    names = [name for row in in_time(rows) if (name := table.peek(row, "name"))]
    if len(set(map(unescaped, names))) < len(names) or any(map(fault_of, names)):
        del table.columns["name"]
