"""The sheets of an xlsx workbook, with what each cell shows and what is doubtful about it."""

from __future__ import annotations

import io
import re
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from xml.etree.ElementTree import Element, ParseError
from zipfile import BadZipFile, ZipFile

from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from exactlp.errors import InputError, quoted
from exactlp.formats.columns.cells import IS_ERROR_VALUE, as_copy, as_number, with_doubt, with_fault
from exactlp.formats.columns.sheet import Sheet, SheetRow
from exactlp.formats.source import Source
from exactlp.formats.table.xlsx_parts import (
    CellStyle,
    Parts,
    SheetPart,
    is_true,
    plain_text,
    text_in,
)
from exactlp.runtime.deadline import check_deadline, in_time
from exactlp.runtime.limits import MAX_MERGED_CELLS

Cells = dict[int, dict[int, str]]  # by the row's number, and then by column from 0
_SHOWN_DIGITS = 15
_COLUMNS = 16_384
_PLAIN_STYLE = CellStyle()
_HOW = "recalculate the whole workbook in a spreadsheet (LibreOffice: Ctrl-Shift-F9), and save it"
_NEVER_COMPUTED = f"is a formula that was never computed; {_HOW}"
_DAMAGE = (
    *(BadZipFile, EOFError, NotImplementedError, OSError, RuntimeError, zlib.error),  # the archive
    *(ParseError, LookupError, OverflowError, TypeError, ValueError),  # what is in it
)


def worksheets(source: Source, content: bytes) -> list[Sheet]:
    """Read every sheet that can have cells."""
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            return _WorkbookReader(source, Parts(archive)).sheets()
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"the workbook is truncated or damaged: {str(error)[:200]}") from None


class _WorkbookReader:
    def __init__(self, source: Source, parts: Parts) -> None:
        self._source, self._parts = source, parts
        self._merged_cells = 0

    def sheets(self) -> list[Sheet]:
        return [self._sheet(part) for part in self._parts.sheets]

    @cached_property
    def _has_results(self) -> bool:
        """Whether any formula has a saved result other than 0."""
        for part in self._parts.sheets:
            for element in self._parts.elements(part.path):
                if element.find("f") is not None and element.findtext("v") not in (None, "", "0"):
                    return True
                if element.tag == "row":
                    element.clear()
        return False

    def _sheet(self, part: SheetPart) -> Sheet:
        cells: Cells = {}
        merged_ranges, hidden_rows, is_hidden_column = [], set(), [False] * _COLUMNS
        number = 0
        for element in self._parts.elements(part.path):
            if element.tag == "row":
                number = int(float(element.get("r", number + 1)))
                if filled := self._cells_in(element):
                    cells.setdefault(number, {}).update(filled)
                if _is_hidden(element, "ht"):
                    hidden_rows.add(number)
                element.clear()
            elif element.tag == "col" and _is_hidden(element, "width"):
                check_deadline()
                for column in range(int(element.attrib["min"]), int(element.attrib["max"]) + 1):
                    is_hidden_column[column - 1] = True
            elif element.tag == "mergeCell":
                merged_ranges.append(element.attrib["ref"])
        self._fill(cells, merged_ranges)
        rows = [SheetRow(number, dict(sorted(cells[number].items()))) for number in sorted(cells)]
        for row in in_time(rows):
            for column, text in row.cells.items():
                if row.number in hidden_rows or is_hidden_column[column]:
                    row.cells[column] = with_doubt(text, "the cell is hidden, but it counts")
        sheet = Sheet(self._source, rows, part.title)
        sheet.is_hidden = part.is_hidden
        return sheet

    def _cells_in(self, row: Element) -> dict[int, str]:
        cells, column = {}, -1
        for cell in in_time(row):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            style = self._parts.styles.get(cell.get("s", "0"), _PLAIN_STYLE)
            if len(cell) and (text := self._shown(cell, style)):
                doubt = "the cell is struck out, but it counts"
                cells[column] = with_doubt(text, doubt) if style.is_struck_out else text
        return cells

    def _shown(self, cell: Element, style: CellStyle) -> str:
        """Return what the spreadsheet shows in the cell, if its column is wide enough."""
        kind, value, formula = cell.get("t", "n"), cell.findtext("v"), cell.find("f")
        if formula is None:
            return self._value(cell, kind, value or "", style)
        if value is None or not (value or kind == "str"):
            return with_fault(f"={formula.text or '…'}", _NEVER_COMPUTED)
        if value == "0" and kind != "s" and (self._parts.awaits_computing or not self._has_results):
            # XlsxWriter saves 0 and asks for a computation. LibreOffice may drop only the request.
            if self._parts.awaits_computing and not self._has_results:
                return with_fault(f"={formula.text or '…'}", _NEVER_COMPUTED)
            return with_doubt(value, f"the formula's result 0 may never have been computed; {_HOW}")
        if kind == "n" and not style.is_date:
            text = _as_shown(value)
        else:
            text = self._value(cell, kind, value, style)
        if text and self._parts.is_computed_by_hand:
            return with_doubt(text, "the workbook is computed by hand, so the result may be old")
        return text

    def _value(self, cell: Element, kind: str, value: str, style: CellStyle) -> str:
        if (string := cell.find("is")) is not None:
            return text_in(string)
        if not value:
            return ""
        match kind:
            case "s":
                return self._parts.strings[int(value)]
            case "b":
                return str(is_true(value))
            case "e":
                return with_fault(value, IS_ERROR_VALUE)
            case "n" if style.is_date:
                return self._date(value)
            case "n":
                return _as_typed(value)
        return plain_text(value)

    def _date(self, days: str) -> str:
        epoch = MAC_EPOCH if self._parts.counts_from_1904 else WINDOWS_EPOCH
        try:
            return str(from_excel(float(days), epoch))
        except (OverflowError, ValueError):
            return with_fault(days, "has the format of a date, but is none")

    def _fill(self, cells: Cells, merged_ranges: Sequence[str]) -> None:
        """Repeat each merged cell over its range, in the rows and columns that have any content."""
        numbers = sorted(cells)
        columns = sorted({column for row in in_time(cells.values()) for column in row})
        areas = []
        for reference in in_time(merged_ranges):
            left, top, right, bottom = range_boundaries(reference)
            rows = _between(numbers, top, bottom)
            own_columns = _between(columns, left - 1, right - 1)
            # A range costs time even where it covers no row or no column.
            self._merged_cells += max(len(rows), 1) * max(len(own_columns), 1)
            if self._merged_cells > MAX_MERGED_CELLS:
                raise InputError(f"it has more than the limit of {MAX_MERGED_CELLS:,} merged cells")
            areas.append(((top, left - 1), rows, own_columns))
        for (top, left), rows, own_columns in in_time(areas):
            text = cells.get(top, {}).get(left, "")
            copy = as_copy(text, top, left)
            for number in in_time(rows):
                for column in own_columns:
                    covered = cells[number].get(column, text)
                    if (number, column) == (top, left):
                        continue
                    if covered != text:
                        fault = f"lies under a merged cell that shows {quoted(text)}; unmerge them"
                        cells[number][column] = with_fault(covered, fault)
                    elif text:
                        cells[number][column] = copy


def _between(ordered: list[int], first: int, last: int) -> list[int]:
    return ordered[bisect_left(ordered, first) : bisect_right(ordered, last)]


def _is_hidden(row_or_column: Element, size: str) -> bool:
    return is_true(row_or_column.get("hidden")) or not float(row_or_column.get(size, 1))


def _digits(text: str) -> int:
    """Count the significant digits of a decimal."""
    return len(re.sub(r"e.*|\D", "", text).strip("0"))


def _as_typed(value: str) -> str:
    """Return the shortest decimal for the saved float, which is what was typed."""
    if value.removeprefix("-").isdigit():
        return value
    text = as_number(repr(float(value)).removesuffix(".0"))
    if _digits(text) > _SHOWN_DIGITS:
        return with_doubt(
            text, "the number has more digits than a spreadsheet shows, and all count"
        )
    return text


def _as_shown(value: str) -> str:
    """Round a formula's result as the spreadsheet does, which removes the noise of floats."""
    text = as_number(f"{float(value):.{_SHOWN_DIGITS}g}")
    if _digits(text) == _SHOWN_DIGITS:
        return with_doubt(
            text,
            "a formula's result counts with the 15 digits that are shown; to be exact, write text "
            "such as (1/3) or sqrt(2)",
        )
    return text
