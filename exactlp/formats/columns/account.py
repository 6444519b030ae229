"""The account of a reading: what each column became, and every cell that was not read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from exactlp.errors import counted, quoted
from exactlp.formats.columns.cells import is_copy
from exactlp.formats.columns.roles import IGNORE, NUMBER_ROLES, has_unknown_unit, word_for
from exactlp.formats.columns.sheet import Sheet, SheetTable, letters_of
from exactlp.problems import Network
from exactlp.runtime.deadline import in_time

_MOST_LISTED = 20


def listing(items: Iterable[str]) -> str:
    """Join the first items with commas, and count the rest."""
    listed = list(items)
    more = f" and {len(listed) - _MOST_LISTED:,} more" if listed[_MOST_LISTED:] else ""
    return ", ".join(listed[:_MOST_LISTED]) + more


def report(sheet: Sheet, tables: Sequence[SheetTable]) -> None:
    """Warn of all that is doubtful or unread on a sheet, after these tables of it were read."""
    for table in tables:
        sheet.naming.saw("column", table.headings.values())
        for role, column in table.columns.items():
            sheet.naming.applied(table.headings[column], role)
        _report_units(table)
        _report_doubts(table)
        _report_columns(table)
    _report_cells(sheet)


def _report_units(table: SheetTable) -> None:
    """Warn of brackets in a heading that might change what its numbers mean."""
    for role, column in table.columns.items():
        heading = table.headings[column]
        is_guessed = not table.sheet.naming.is_named_column(heading)
        if role in NUMBER_ROLES and is_guessed and has_unknown_unit(heading):
            remark = f"{quoted(heading)} is read as the {word_for(role)}, whatever its brackets say"
            table.sheet.source.note(remark, table.sheet.place)


def _report_doubts(table: SheetTable) -> None:
    sheet = table.sheet
    for remark, place, (first, *later) in table.doubts.values():
        others = sorted(set(later) - {first})
        rows = sheet.row_word + ("s" if others[1:] else "")
        also = f"; so too in {rows} {listing(map(sheet.name_of, others))}" if others else ""
        sheet.source.note(remark + also, place)


def _report_columns(table: SheetTable) -> None:
    """Name the headings that have no role, and take their cells off the sheet."""
    sheet = table.sheet
    unread = {column: heading for column, heading in table.unread_headings().items() if heading}
    for row in table.each_row() if unread else ():
        for column in unread.keys() & row.cells.keys():
            del row.cells[column]
    unasked = [text for text in unread.values() if not sheet.naming.has_role(text, IGNORE)]
    if unasked:
        sheet.source.note(
            f"these {sheet.columns_words} are ignored: {listing(map(quoted, unasked))}; "
            "--column gives one a role",
            sheet.place,
        )


def _report_cells(sheet: Sheet) -> None:
    """Name the cells that are still on the sheet, column by column."""
    left: dict[int, list[tuple[int, str]]] = {}
    for row in in_time(sheet.rows):
        for column, text in row.cells.items():
            if not is_copy(text):
                left.setdefault(column, []).append((row.number, text))
    if left:
        ranges = listing(_range(column, left[column]) for column in sorted(left))
        sheet.source.note(
            f"these cells are ignored, since they have no heading or are in no arc's or node's "
            f"row: {ranges}",
            sheet.place,
        )


def _range(column: int, cells: Sequence[tuple[int, str]]) -> str:
    (first, text), (last, _) = cells[0], cells[-1]
    letters = letters_of(column)
    if first == last:
        return f"{letters}{first} ({quoted(text)})"
    return f"{len(cells):,} from {letters}{first} ({quoted(text)}) to {letters}{last}"


def summary(network: Network, arcs: SheetTable, nodes: Sequence[SheetTable]) -> str:
    """Say in two lines how much was read from where, and which column became what."""
    size = f"{counted(len(network.variables), 'arc')} and {counted(len(network.nodes), 'node')}"
    origin = f"read {size} from {arcs.sheet.source.label}"
    if arcs.sheet.title:
        origin += f", {arcs.sheet.place}"
    if elsewhere := _places(table for table in nodes if table.sheet.title != arcs.sheet.title):
        origin += f", with supplies from {elsewhere}"
    missing = [f"no {word_for(role)}" for role in ("upper", "cost") if role not in arcs.columns]
    parts = [", ".join([*_roles(arcs), *missing]), *(", ".join(_roles(table)) for table in nodes)]
    return f"{origin}\n{'; '.join(filter(None, parts))}"


def summary_of_nodes(count: int, tables: Sequence[SheetTable]) -> str:
    """Say the same of a file that gives only supplies."""
    origin = ", ".join(filter(None, [tables[0].sheet.source.label, _places(tables)]))
    roles = "; ".join(", ".join(_roles(table)) for table in tables)
    return f"read the supplies of {counted(count, 'node')} from {origin}\n{roles}"


def _places(tables: Iterable[SheetTable]) -> str:
    return " and ".join(dict.fromkeys(table.sheet.place for table in tables))


def _roles(table: SheetTable) -> list[str]:
    """Say of each column that was read what it became, from left to right."""
    roles = {column: role for role, column in table.columns.items()}
    return [
        f"{quoted(heading) if heading else f'column {letters_of(k)}'} as {word_for(roles[k])}"
        for k, heading in sorted(table.headings.items())
        if k in roles
    ]
