"""The text of a cell, with what its file says about it."""

from __future__ import annotations

import re
from typing import Self

CURRENCY = r"(?:(?:R|US)?\$|[€£¥₹]|USD|EUR|GBP|CHF)"
IS_ERROR_VALUE = "is a spreadsheet's error value"
# In any language: #N/A, #DIV/0!, #NAME?, #WERT!; Err:502; and #### of a narrow column.
_ERROR_VALUE = re.compile(r"#(?:N/?[ADV]|[A-Z¡¿][A-Z/0_]+[!?])|Err:\d{3}|###+")
_LIKE_A_NUMBER = re.compile(rf"(?:[-+−(.\s]|{CURRENCY})*\d(?:[-+−\d\s.,'’/%eE)]|{CURRENCY})*")
_OUR_NOTATION = re.compile(r"(?i)[-+(]*(inf|∞|(sqrt|cbrt)\(.*|√.*)\)?")


class Cell(str):
    """A text with marks. A cell that needs none is a plain `str`."""

    is_number = False  # the file holds it as one, so it has no thousands and no decimal comma
    fault = ""  # why it cannot be read
    doubts: tuple[str, ...] = ()  # what to warn of, if it is read
    merged_from: tuple[int, int] | None = None  # the row and column of the cell that it repeats

    @classmethod
    def like(cls, text: str) -> Self:
        """Copy a text with the marks that it has."""
        cell = cls(text)
        if isinstance(text, Cell):
            vars(cell).update(vars(text))
        return cell


def as_number(text: str) -> Cell:
    cell = Cell.like(text)
    cell.is_number = True
    return cell


def with_fault(text: str, fault: str) -> Cell:
    cell = Cell.like(text)
    cell.fault = fault
    return cell


def with_doubt(text: str, doubt: str) -> Cell:
    cell = Cell.like(text)
    cell.doubts += (doubt,)
    return cell


def as_copy(text: str, row: int, column: int) -> Cell:
    """Mark the text as repeated from the first cell of a merged range."""
    cell = Cell.like(text)
    cell.merged_from = row, column
    return cell


def is_copy(text: str) -> bool:
    return isinstance(text, Cell) and text.merged_from is not None


def fault_of(text: str) -> str:
    """Return why the cell is neither a number nor a name, or "" if it may be one."""
    if isinstance(text, Cell) and text.fault:
        return text.fault
    return IS_ERROR_VALUE if _ERROR_VALUE.fullmatch(text) else ""


def is_like_a_number(text: str) -> bool:
    """Tell data from headings and remarks, roughly."""
    return bool(_LIKE_A_NUMBER.fullmatch(text) or _OUR_NOTATION.fullmatch(text))
