"""A table at its place on a sheet, with its titles, its header and its row numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from exactlp.formats.columns.roles import AMOUNTS, ENDS
from exactlp.formats.columns.sheet import Sheet, SheetRow, SheetTable
from exactlp.formats.table.names import BARE_TOTAL, take_total

Headings = dict[int, str]
_INDEX_HEADINGS = ("", "#", "index", "unnamed: 0")


class Block(SheetTable):
    """A table at its place on a sheet. Its rows end where another begins in the same columns."""

    def __init__(
        self, sheet: Sheet, headings: Headings, roles: Collection[str], header: Sequence[SheetRow]
    ) -> None:
        super().__init__(sheet, headings, roles)
        self.width = len(headings)
        with_roles = [k for _, columns in self.candidates.values() for k in columns]
        if not self.has_arcs:
            with_roles.append(min(headings))  # the names of nodes may have any heading
        self.span = range(min(with_roles), max(with_roles) + 1)
        self.header = header
        self.titles: list[SheetRow] = []

    @property
    def has_arcs(self) -> bool:
        return self.candidates.keys() >= set(ENDS)

    @property
    def has_amounts(self) -> bool:
        return not self.candidates.keys().isdisjoint(AMOUNTS)

    def meets(self, columns: Collection[int]) -> bool:
        return min(columns) < self.span.stop and self.span.start <= max(columns)

    def adopt_left_column(self, neighbours: Sequence[Block]) -> None:
        """Count the column on the left as this table's, if it is free: pandas' index is there."""
        left = min(self.headings) - 1
        if left >= 0 and not any(left in other.headings for other in neighbours):
            self.headings = {left: ""} | self.headings

    def holds(self, row: SheetRow, column: int) -> bool:
        """Return whether the cell is in the table or in its header."""
        last = (self.rows or self.header)[-1]
        return column in self.headings and self.header[0].number <= row.number <= last.number

    def take_margins(self) -> None:
        """Take the titles, the header and a column of row numbers off the sheet."""
        for row in self.titles:
            row.cells.clear()
        for row in self.header:
            for column, text in list(row.cells.items()):
                if text in self.headings.get(column, ""):  # perhaps one half of it
                    del row.cells[column]
        spare = [k for k in sorted(self.headings)[:2] if k not in self.columns.values()]
        if (index := next(filter(self._numbers_the_rows, spare), None)) is not None:
            self.columns["row number"] = index
            for row in self.each_row():
                if BARE_TOTAL.fullmatch(self.peek(row, "row number")):  # as pandas adds one
                    take_total(self, row)
                row.cells.pop(index, None)

    def _numbers_the_rows(self, column: int) -> bool:
        cells = (row.cells[column] for row in self.each_row() if column in row.cells)
        texts = [text for text in cells if not BARE_TOTAL.fullmatch(text)]
        return (
            self.headings[column].lower() in _INDEX_HEADINGS
            and bool(texts)
            and all(re.fullmatch("[0-9]{1,9}", text) for text in texts)
            and all(int(one) < int(following) for one, following in pairwise(texts))
            and (self.has_arcs or self._has_other_names(column))
        )

    def _has_other_names(self, column: int) -> bool:
        """Return whether a table of nodes can do without this column, which may hold its nodes."""
        amounts = [self.columns[role] for role in AMOUNTS if role in self.columns]
        return "node" in self.columns or min(amounts) > column + 1
