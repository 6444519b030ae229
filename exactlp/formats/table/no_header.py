"""Say what a sheet seems to be, when it has no header that we know."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from exactlp.errors import quoted
from exactlp.formats.columns.account import listing
from exactlp.formats.columns.cells import is_like_a_number
from exactlp.formats.columns.sheet import Sheet, SheetRow
from exactlp.formats.table.header import has_number, own_cells

_TOP = 20  # the rows by which a sheet is judged
MATRIX = (
    "this seems to be a matrix of costs, but we read a table with a row for each arc; write each "
    "cell as a row under the header from,to,cost, and the supplies and demands under "
    "node,supply,demand"
)
_NO_ROUTE = ("-", "–", "—", "x", "m", "inf", "∞")  # what a matrix has in place of a cost


def no_header_of_arcs(sheets: Sequence[Sheet]) -> str:
    """Return the message for a file without a table of arcs."""
    if any(is_matrix(sheet, sheet.rows) for sheet in sheets):
        return MATRIX
    return (
        "no row is a header with columns for the arcs' ends, such as: from, to, capacity, cost"
        f"{how_it_begins(sheets)}; rename the columns of the table, or give --column HEADING ROLE"
    )


def how_it_begins(sheets: Sequence[Sheet]) -> str:
    """Quote the first row of several cells, as the end of a message."""
    rows = [row for sheet in sheets for row in sheet.rows[:_TOP]]
    if not rows:
        return "; it is empty"
    row = next((row for row in rows if len(own_cells(row)) > 1), rows[0])
    return f"; row {row.number} has {listing(map(quoted, own_cells(row).values()))}"


def is_matrix(sheet: Sheet, rows: Sequence[SheetRow]) -> bool:
    """Return whether a row of names stands over one that has a name, and then only costs."""
    return any(_is_top_of_matrix(sheet, *pair) for pair in pairwise(rows[:_TOP]))


def _is_top_of_matrix(sheet: Sheet, above: SheetRow, row: SheetRow) -> bool:
    first, *columns = sorted(own_cells(row)) or [0]
    costs = [row.cells[column] for column in columns]
    names = [text for k, text in above.cells.items() if k > first and not sheet.naming.fit(text)]
    has_corner = first in above.cells  # without one, even numbers may be names
    return (
        len(names) > 1
        and set(columns) <= above.cells.keys()
        and has_number(costs)
        and all(is_like_a_number(cost) or cost.lower() in _NO_ROUTE for cost in costs)
        and not (has_corner and is_like_a_number(row.cells[first]))
    )
