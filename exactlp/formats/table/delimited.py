"""CSV with any usual separator. The one that makes a header of some early line is the right one."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from itertools import islice

from exactlp.formats.columns.cells import with_fault
from exactlp.formats.columns.roles import ENDS
from exactlp.formats.columns.sheet import Sheet, SheetRow
from exactlp.formats.source import Source
from exactlp.formats.table.block import Block
from exactlp.formats.table.header import position_of_header
from exactlp.formats.table.layout import blocks_on
from exactlp.runtime.deadline import check_deadline, in_time

_SEPARATORS = ",;\t| "
_START, _TOP = 100_000, 100  # the characters and the rows by which the separator is chosen
_TEXT_FORMULA = re.compile(r'="([^"]*)"')  # keeps a spreadsheet from dropping leading zeros


def separator_of_arcs(source: Source) -> str | None:
    """Return the separator with which the text has a header of arcs near its start."""
    return next((one for one in _SEPARATORS if _has_arcs(_top(source, one))), None)


def delimited_sheet(source: Source) -> Sheet:
    """Split the text into cells. Without any header, the commonest separator is taken."""
    with_nodes = (
        one for one in _SEPARATORS if any(b.has_amounts for b in blocks_on(_top(source, one)))
    )
    commonest = max(_SEPARATORS.strip(" "), key=source.text[:_START].count)
    fallback = commonest if commonest in source.text else " "
    separator = separator_of_arcs(source) or next(with_nodes, fallback)
    try:
        return _sheet(source, source.text, separator, None)
    except csv.Error as error:
        raise source.error(f"this is no valid CSV: {error}") from None


def _top(source: Source, separator: str) -> Sheet:
    return _sheet(source, source.text[:_START], separator, _TOP)


def _has_arcs(sheet: Sheet) -> bool:
    """With spaces, a title such as "From A to B" is a header only if lines as long follow it."""
    position = position_of_header(sheet)
    if position is None:
        return False
    if sheet.separator != " ":
        return True
    header, *below = sheet.rows[position:]
    ends = [k for k, text in header.cells.items() if sheet.naming.has_role(text, *ENDS)]
    return any(max(ends) in row.cells for row in below or [header])


def _sheet(source: Source, text: str, separator: str, most_rows: int | None) -> Sheet:
    sheet = Sheet(source, [])
    sheet.separator = separator
    lines = map(str.strip, io.StringIO(text)) if separator == " " else io.StringIO(text)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 1  # of the line on which the row begins
    for texts in islice(reader, most_rows):
        check_deadline()
        cells = {k: _cell(text) for k, text in enumerate(map(str.strip, texts)) if text}
        if cells:
            sheet.rows.append(SheetRow(number, cells))
            sheet.widths[number] = len(texts)
        number = reader.line_num + 1
    if separator == " ":
        _join_comments(sheet)
    return sheet


def _cell(text: str) -> str:
    if not text.startswith("=") or text in ("=", "=="):
        return text
    if (formula := _TEXT_FORMULA.fullmatch(text)) and formula[1]:
        return formula[1]
    return with_fault(
        text, "is a formula, not its result; if it is a name, put an apostrophe before it"
    )


def _join_comments(sheet: Sheet) -> None:
    """Make one cell of each comment that spaces have split, unless it is the header.

    numpy puts "# " before a header. That is dropped, unless it heads a column of row numbers.
    """
    header = position_of_header(sheet)
    for position, row in enumerate(in_time(sheet.rows)):
        if row.cells.get(0) != "#":
            continue
        texts = list(row.cells.values())
        if position != header:
            sheet.rows[position] = SheetRow(row.number, {0: " ".join(texts)})
        elif len(sheet.row_at(position + 1).cells) < len(texts):
            sheet.rows[position] = SheetRow(row.number, dict(enumerate(texts[1:])))
            sheet.widths[row.number] -= 1


def check_widths(block: Block, neighbours: Sequence[Block]) -> None:
    """Refuse a line whose cells may have shifted, and warn of one that ends early."""
    sheet, separator = block.sheet, block.sheet.separator
    width = sheet.widths[block.header[0].number]
    is_short_noted = False
    for row in block.each_row():
        place = f"line {row.number}"
        swallowed = (line for text in row.cells.values() for line in text.split("\n")[1:])
        if any(line.count(separator) >= max(len(block.span) - 1, 1) for line in swallowed):
            cause = "a quotation mark that opens here seems not to be closed before the next row"
            raise sheet.source.error(cause, place)
        beyond = (column for column in row.cells if column >= width)
        if not all(any(other.holds(row, column) for other in neighbours) for column in beyond):
            raise sheet.source.error(
                f"there are {sheet.widths[row.number]} cells under {width} headings; a cell that "
                f"holds {separator!r} needs quotation marks, and each column a heading",
                place,
            )
        is_short = sheet.widths[row.number] < block.span.stop
        own = [text for column, text in row.cells.items() if column in block.span]
        if is_short and len(own) > 1 and not own[0].startswith("#") and not is_short_noted:
            remark = "the row is shorter than the header; its last cells are taken as blank"
            sheet.source.note(remark, place)
            is_short_noted = True
