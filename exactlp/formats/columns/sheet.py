"""Filled cells, and the tables that they form. Reading a cell takes it off its sheet."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from exactlp.errors import quoted
from exactlp.formats.columns.cells import Cell, fault_of, is_like_a_number
from exactlp.formats.columns.roles import ARC_NUMBERS, Fit, Rank, word_for
from exactlp.formats.source import LocatedError, Source
from exactlp.runtime.deadline import in_time


class SheetRow(NamedTuple):
    number: int
    cells: dict[int, str]  # by column, from 0: the filled ones that nothing has read yet


class Doubt(NamedTuple):
    """A warning about a cell, and all the rows for which it holds."""

    remark: str
    place: str
    rows: list[int]


def letters_of(column: int) -> str:
    """Return a spreadsheet's name for a column: A, B, …, Z, AA, …"""
    return (letters_of(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


class Sheet:
    """The rows that have a filled cell. Only a workbook's sheets have a title."""

    column_word = "column"
    columns_words = "columns"
    row_word = "row"

    def __init__(self, source: Source, rows: list[SheetRow], title: str = "") -> None:
        self.source, self.rows, self.title = source, rows, title
        self.naming = source.options.naming
        self.is_hidden = False
        self.separator = ""  # of a text file
        self.widths: dict[int, int] = {}  # of a text file's lines, with their empty cells

    @property
    def place(self) -> str:
        return f"sheet {quoted(self.title)}" if self.title else ""

    def row_at(self, position: int) -> SheetRow:
        """Return a row by its position among the filled ones; beyond them, an empty row."""
        return self.rows[position] if position in range(len(self.rows)) else SheetRow(0, {})

    def name_of(self, number: int) -> str:
        """Return what messages call a row, after `row_word`."""
        return str(number)

    def place_of(self, number: int, column: int, heading: str) -> str:
        """Say where a cell is, for a message."""
        within = f"line {number}" if self.separator else self.place
        under = f" (column {quoted(heading)})" if heading else ""
        return f"{within}{', ' if within else ''}cell {letters_of(column)}{number}{under}"


class SheetTable:
    """Headings, and the rows under them. Tables that stand side by side share their rows.

    `roles` are those that its columns may play. A heading in `preferred` beats others for its role.
    """

    def __init__(
        self,
        sheet: Sheet,
        headings: dict[int, str],
        roles: Collection[str],
        preferred: Mapping[str, str] | None = None,
    ) -> None:
        self.sheet, self.headings = sheet, headings
        self._roles, self._preferred = roles, preferred or {}
        self.candidates = sheet.naming.candidates(headings, roles, self._preferred)
        self.rows: list[SheetRow] = []
        self.doubts: dict[str, Doubt] = {}  # by their wording

    @cached_property
    def columns(self) -> dict[str, int]:
        """The column of each role that the table has."""
        wordy = self._columns_of_words()
        headings = {k: text for k, text in self.headings.items() if k not in wordy}
        self.candidates = self.sheet.naming.candidates(headings, self._roles, self._preferred)
        word = self.sheet.column_word
        for role, (rank, found) in self.candidates.items():
            first, *others = (quoted(self.headings[column]) for column in found)
            if others and role != "name":
                cause = f"the {word}s {first} and {others[0]} could both be the {word_for(role)}"
                given = word_for(role).split()[0]
                option = "" if first in others else f", or choose with --column {first} {given}"
                raise self.error(f"{cause}; rename one{option}")
            if rank is Rank.DOUBTFUL and role == "supply":
                raise self.error(
                    f"in the {word} {first}, a positive number could be a supply or a demand; "
                    f"rename it, or give --column {first} supply or --column {first} demand"
                )
            if rank is Rank.DOUBTFUL:
                raise self.error(
                    f"the {word} {first} may or may not be each arc's {word_for(role)}; rename it, "
                    f"or give --column {first} {word_for(role)} or --column {first} ignore"
                )
        return {role: found[0] for role, (_, found) in self.candidates.items()}

    def _columns_of_words(self) -> set[int]:
        """Return the columns such as "Cost basis" that sound like a role, but have no number."""
        fits = {column: self.sheet.naming.fit(text) for column, text in self.headings.items()}
        unsure = [Fit(role, Rank.DOUBTFUL) for role in ARC_NUMBERS]
        wordy = {column for column, fit in fits.items() if fit in unsure}
        for row in self.each_row() if wordy else ():
            wordy -= {k for k, text in row.cells.items() if k in wordy and is_like_a_number(text)}
        return wordy

    def unread_headings(self) -> dict[int, str]:
        """Return the headings of the columns that have no role."""
        return {k: text for k, text in self.headings.items() if k not in self.columns.values()}

    def each_row(self) -> Iterator[SheetRow]:
        return in_time(self.rows)

    def peek(self, row: SheetRow, role: str) -> str:
        """Return a cell's text and leave it on the sheet. It is "" if there is no such cell."""
        return row.cells.get(self.columns[role], "") if role in self.columns else ""

    def take(self, row: SheetRow, role: str) -> str:
        """Return a cell's text as `peek` does, and count the cell as read."""
        if not (text := self.peek(row, role)):
            return ""
        del row.cells[self.columns[role]]
        if fault := fault_of(text):
            raise self.error_at(row, role, f"{quoted(text)} {fault}")
        if isinstance(text, Cell):
            for doubt in text.doubts:
                self.doubt(row, role, doubt)
        return text

    def doubt(self, row: SheetRow, role: str, remark: str, text: str = "") -> None:
        """Keep a warning about a cell, with "{}" for its text. Those of one wording become one."""
        if remark not in self.doubts:
            worded = remark.replace("{}", quoted(text))
            self.doubts[remark] = Doubt(worded, self.place_of(row, role), [])
        self.doubts[remark].rows.append(row.number)

    def drop(self, row: SheetRow) -> None:
        """Take a row's cells off the sheet unread, in the columns that have a role."""
        for column in self.columns.values():
            row.cells.pop(column, None)

    def place_of(self, row: SheetRow, role: str) -> str:
        column = self.columns[role]
        return self.sheet.place_of(row.number, column, self.headings[column])

    def error(self, cause: str) -> LocatedError:
        """Return an error about the whole table, for the caller to raise."""
        return self.sheet.source.error(cause, self.sheet.place)

    def error_at(self, row: SheetRow, role: str, cause: str) -> LocatedError:
        """Return an error about one cell, for the caller to raise."""
        return self.sheet.source.error(cause, self.place_of(row, role))
