"""Read the column that gives a starting flow."""

from __future__ import annotations

from collections.abc import Sequence

from exactlp.errors import InputError, quoted
from exactlp.fields import ZERO, Number
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import FLOW, is_flow_heading
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.runtime.deadline import in_time


def flows_in(table: SheetTable, rows: Sequence[SheetRow], numbers: Numbers) -> list[Number]:
    """Read a flow for each row, or none if no column has them. A blank is 0.

    The problem is whole without them. So unless the user has named the column, a fault in it
    only gets a warning.
    """
    if FLOW in table.columns:
        return _taken(table, rows, numbers)
    found = [
        column
        for column, heading in table.unread_headings().items()
        if is_flow_heading(heading) and not table.sheet.naming.is_named_column(heading)
    ]
    if len(found) != 1:
        return []
    (table.columns[FLOW],) = found
    try:
        return _taken(table, rows, numbers)
    except InputError:
        heading = table.headings[table.columns.pop(FLOW)]
        remark = f"the column {quoted(heading)} is no starting flow, since a cell is no number"
        table.sheet.source.note(remark, table.sheet.place)
        return []


def _taken(table: SheetTable, rows: Sequence[SheetRow], numbers: Numbers) -> list[Number]:
    if not any(table.peek(row, FLOW) for row in in_time(rows)):
        return []
    return [
        numbers.take(table, row, FLOW) if table.peek(row, FLOW) else ZERO for row in in_time(rows)
    ]
