"""The sheets of a file: which of their tables count, and a warning for each that does not."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from exactlp.errors import quoted
from exactlp.formats.columns.account import listing, report
from exactlp.formats.columns.numbers import Numbers
from exactlp.formats.columns.roles import ARC_NUMBERS
from exactlp.formats.columns.sheet import Sheet
from exactlp.formats.source import Source
from exactlp.formats.table.block import Block
from exactlp.formats.table.delimited import check_widths
from exactlp.formats.table.layout import blocks_on
from exactlp.formats.table.no_header import how_it_begins, no_header_of_arcs
from exactlp.formats.table.supplies import Entry, entries_in

_NO_TABLE = "no row is a header of arcs or of supplies"


class Book:
    """The tables on each sheet, and those of them that have been read."""

    def __init__(self, source: Source, sheets: Sequence[Sheet]) -> None:
        self.source, self.sheets = source, sheets
        self.blocks = {sheet: blocks_on(sheet) for sheet in sheets}
        self.used: list[Block] = []
        source.options.naming.saw("sheet", (sheet.title for sheet in sheets))
        for sheet in filter(_is_named, sheets):
            if not (self._of_arcs(sheet) or self.of_nodes(sheet)):
                raise source.error(_NO_TABLE + how_it_begins([sheet]), sheet.place)

    def _of_arcs(self, sheet: Sheet) -> list[Block]:
        return [block for block in self.blocks[sheet] if block.has_arcs]

    def of_nodes(self, sheet: Sheet) -> list[Block]:
        return [block for block in self.blocks[sheet] if block.has_amounts and not block.has_arcs]

    def table_of_arcs(self) -> Block:
        if not (sheets := list(filter(self._of_arcs, self.sheets))):
            raise self.source.error(no_header_of_arcs(self.sheets))
        tables = [self._of_arcs(sheet)[0] for sheet in _most_wanted(sheets, None)]
        # A cover sheet may have the words "From" and "To" as well, but no capacity or cost.
        return min(tables, key=lambda table: table.candidates.keys().isdisjoint(ARC_NUMBERS))

    def sheets_of_supplies(self, home: Sheet | None) -> list[Sheet]:
        """Choose them for the arcs on `home`. Supplies beside other arcs belong to those."""
        sheets = list(filter(self.of_nodes, self.sheets))
        if home:
            sheets = [sheet for sheet in sheets if sheet is home or not self._of_arcs(sheet)]
        return _most_wanted(sheets, home)

    def begin(self, blocks: Sequence[Block]) -> Numbers:
        """Count these tables of one sheet as read, and return the reader of their numbers."""
        for block in blocks:
            if block.sheet.separator:
                check_widths(block, self.blocks[block.sheet])
            block.take_margins()
        self.used += blocks
        return Numbers(blocks)

    def entries(self, sheets: Sequence[Sheet], nodes: Collection[str]) -> list[Entry]:
        """Read the supplies on one sheet after another, until there are supplies and demands.

        So a sheet of demands joins a sheet of supplies, but a second scenario is left out.
        """
        entries: list[Entry] = []
        for sheet in sheets:
            signs = {entry.supply > 0 for entry in entries if entry.supply}
            if len(signs) < 2 or _is_named(sheet):
                numbers = self.begin(blocks := self.of_nodes(sheet))
                entries += [one for block in blocks for one in entries_in(block, numbers, nodes)]
        return entries

    def report(self) -> None:
        """Warn of each sheet, column and cell that was not read."""
        ignored: dict[str, list[Sheet]] = {}
        for sheet in self.sheets:
            if used := [block for block in self.used if block.sheet is sheet]:
                report(sheet, used)
                if sheet.is_hidden and not _is_named(sheet):
                    self.source.note("it is hidden, but is read for want of another", sheet.place)
            elif sheet.rows:
                ignored.setdefault(self._why_ignored(sheet), []).append(sheet)
        for reason, sheets in ignored.items():
            titles = listing(quoted(sheet.title) for sheet in sheets)
            subject = f"the sheets {titles} are" if sheets[1:] else f"the sheet {titles} is"
            hint = (
                how_it_begins(sheets)
                if reason == _NO_TABLE
                else "; --sheet names each that should count"
            )
            self.source.note(f"{subject} ignored: {reason}{hint}")

    def _why_ignored(self, sheet: Sheet) -> str:
        if not (self._of_arcs(sheet) or self.of_nodes(sheet)):
            return _NO_TABLE
        return "hidden sheets come last" if sheet.is_hidden else "another is read instead"


def _is_named(sheet: Sheet) -> bool:
    return sheet.naming.is_named_sheet(sheet.title)


def _most_wanted(sheets: Sequence[Sheet], home: Sheet | None) -> list[Sheet]:
    """Keep the sheets that the user has named; or else `home` and the visible ones; or else all."""
    visible = [sheet for sheet in sheets if sheet is home or not sheet.is_hidden]
    return list(filter(_is_named, sheets)) or visible or list(sheets)
