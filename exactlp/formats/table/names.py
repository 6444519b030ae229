"""Cells that name nodes, and those that only seem to."""

from __future__ import annotations

import re
from collections.abc import Collection

from exactlp.formats.columns.sheet import SheetRow, SheetTable

_TOTAL_WORD = "(?:(?:sub|grand ?)?totals?|overall|sum|summe|average|objective)"
_TOTAL = re.compile(rf"(?i)\b{_TOTAL_WORD}\b|^all$")
BARE_TOTAL = re.compile(
    rf"(?i)(all|\(all\)|{_TOTAL_WORD})( (costs?|flow|capacity|value|of .*|\(.*))?:?"
)
_NO_NAME = re.compile(r'(?i)nan|n/?a|<na>|null|none|ditto|[-–—?"〃]')
_WHOLE_FLOAT, _FRACTIONAL = re.compile(r"-?\d+\.0"), re.compile(r"-?\d*\.0*[1-9]\d*")


def unescaped(text: str) -> str:
    """Remove the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return re.sub("^'(?='*[-=+@])", "", text) if text.startswith("'") else str(text)


def take_name(table: SheetTable, row: SheetRow, role: str) -> str:
    """Read the name of a node."""
    text = table.take(row, role)
    if _NO_NAME.fullmatch(text) or BARE_TOTAL.fullmatch(text):
        table.doubt(row, role, "{} is taken as the name of a node", text)
    return unescaped(text)


def take_total(table: SheetTable, row: SheetRow) -> bool:
    """Take the row off the sheet, with a warning, if one of the table's cells calls it a total."""
    for role in table.columns:
        if _TOTAL.search(text := table.peek(row, role)):
            table.doubt(row, role, "the row is ignored, since {} makes it a total", text)
            table.drop(row)
            return True
    return False


def whole_names(names: Collection[str]) -> dict[str, str]:
    """Map each name such as 2.0 to 2, if that is a name too and no name is such as 2.1.

    pandas writes 2.0 for the node 2 in a column that it holds as floats.
    """
    if any(map(_FRACTIONAL.fullmatch, names)):
        return {}
    return {
        name: whole
        for name in names
        if _WHOLE_FLOAT.fullmatch(name) and (whole := name.removesuffix(".0")) in names
    }
