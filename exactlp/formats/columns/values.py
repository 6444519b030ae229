"""An arc's bounds and cost, and a node's supply, from the cells of its row."""

from __future__ import annotations

import re

from exactlp.errors import quoted
from exactlp.fields import INF, NEG_INF, ZERO, Number
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import AMOUNTS, IGNORE
from exactlp.formats.columns.sheet import SheetRow, SheetTable

BLANK_COST = "a blank cost is taken as 0"
_NO_BOUND = {"", "unlimited", "unbounded", "infinite", "none", "no limit"}
_BOTH_WAYS = re.compile(r"(?i)undirected|bi-?directional|two[- ]?way|both ways|<-+>|↔")
_YES, _NO = ("true", "yes", "y", "1"), ("false", "no", "n", "0")


def bounds_and_cost(
    table: SheetTable, row: SheetRow, numbers: Numbers
) -> tuple[Number, Number, Number]:
    """Read an arc's lower bound, capacity and cost. Blanks are 0, ∞ and 0."""
    lower = numbers.take(table, row, "lower") if table.peek(row, "lower") else ZERO
    if lower is INF:
        raise table.error_at(row, "lower", "a lower bound cannot be +inf")
    upper: Number = INF
    if table.peek(row, "upper").lower() in _NO_BOUND:
        table.take(row, "upper")
    elif (upper := numbers.take(table, row, "upper")) is NEG_INF:
        raise table.error_at(row, "upper", "an upper bound cannot be -inf")
    if table.peek(row, "cost"):
        return lower, upper, numbers.take(table, row, "cost")
    if "cost" in table.columns:
        table.doubt(row, "cost", BLANK_COST)
    return lower, upper, ZERO


def net_supply(table: SheetTable, row: SheetRow, numbers: Numbers) -> Number:
    """Read a node's supply less its demand. Blanks are 0."""
    amounts = [
        numbers.take(table, row, role) if table.peek(row, role) else ZERO for role in AMOUNTS
    ]
    supply, demand = table.sheet.source.together(*amounts)
    if supply and supply == -demand:
        raise table.error_at(
            row, "demand", "it may only repeat the supply, with the other sign; keep one of them"
        )
    return supply - demand


def require_directed(table: SheetTable) -> None:
    """Refuse a table in which a column without a role says that an arc goes both ways."""
    unread = {
        column: heading
        for column, heading in table.unread_headings().items()
        if not table.sheet.naming.has_role(heading, IGNORE)
    }
    for row in table.each_row() if unread else ():
        for column, text in row.cells.items():
            if column in unread and _says_both_ways(unread[column], text):
                raise table.sheet.source.error(
                    f"{quoted(text)} makes the edge undirected, but an arc has a direction; list "
                    f"an arc for each way, and give --column {quoted(unread[column])} ignore",
                    table.sheet.place_of(row.number, column, unread[column]),
                )


def _says_both_ways(heading: str, text: str) -> bool:
    if heading.lower() == "directed":
        return text.lower() in _NO
    return bool(_BOTH_WAYS.fullmatch(heading if text.lower() in _YES else text))
