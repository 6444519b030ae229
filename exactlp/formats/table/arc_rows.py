"""Tell the rows that are arcs from totals, comments, notes and a repeated header."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from exactlp.formats.columns.cells import Cell, fault_of, is_copy
from exactlp.formats.columns.roles import ARC_NUMBERS, ENDS
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.formats.table.names import BARE_TOTAL, take_total
from exactlp.runtime.deadline import in_time

_COMMENT_MARK = re.compile(r"(#+|//|--|[%;*!])\s*")


def _ends(table: SheetTable, row: SheetRow) -> list[str]:
    """Return the ends that the row has. A cell that is merged across both is only one."""
    tail, head = table.peek(row, "tail"), table.peek(row, "head")
    if tail and _origin(table, row, "tail") == _origin(table, row, "head"):
        return [tail]
    return [end for end in (tail, head) if end]


def _origin(table: SheetTable, row: SheetRow, role: str) -> tuple[int, int]:
    """Return the row and column where a cell's text was typed."""
    text = table.peek(row, role)
    return (isinstance(text, Cell) and text.merged_from) or (row.number, table.columns[role])


def _has_own(table: SheetTable, row: SheetRow, roles: Sequence[str]) -> bool:
    """Return whether one of these cells is filled, and not just by a merged neighbour."""
    return any((text := table.peek(row, role)) and not is_copy(text) for role in roles)


def rows_of_arcs(table: SheetTable) -> list[SheetRow]:
    """Choose the rows that are arcs, and refuse one that may be an arc without an end."""
    rows = [row for row in table.each_row() if _has_own(table, row, (*ENDS, *ARC_NUMBERS))]
    ends = {row.number: _ends(table, row) for row in in_time(rows)}
    whole = [row for row in rows if len(ends[row.number]) == 2]
    uses = Counter(end for row in in_time(whole) for end in ends[row.number])
    comments = _CommentTest(table, whole, uses)
    arcs: list[SheetRow] = []
    for row in in_time(rows):
        own_ends = ends[row.number]
        if len(own_ends) == 2:
            is_apart = arcs and all(uses[end] == own_ends.count(end) for end in own_ends)
            if is_apart and _is_only_a_total(table, row) and take_total(table, row):
                continue
            _require_no_header(table, row)
            if not comments.take_if_comment(row):
                arcs.append(row)
            continue
        has_node = any(end in uses for end in own_ends)
        if not has_node and take_total(table, row):
            continue
        may_be_sums = not own_ends and bool(whole) and row.number > whole[-1].number
        if has_node or (_has_own(table, row, ARC_NUMBERS) and not may_be_sums):
            role = "head" if table.peek(row, "tail") else "tail"
            raise table.error_at(row, role, "it is blank, but an arc needs both of its ends")
    return arcs


def _is_only_a_total(table: SheetTable, row: SheetRow) -> bool:
    """Tell "Total cost, 48" from an arc that leaves "Total Antwerp", or that has a name."""
    ends = (table.peek(row, end) for end in ENDS)
    return any(map(BARE_TOTAL.fullmatch, ends)) and not table.peek(row, "name")


class _CommentTest:
    """Tells an arc that is commented out, as `#s,t`, from an arc of a node that is called `#1`."""

    def __init__(self, table: SheetTable, rows: Sequence[SheetRow], uses: Counter[str]) -> None:
        self._table = table
        self._heads = {table.peek(row, "head") for row in in_time(rows)}
        self._uses = uses
        self._are_all_marked = all(_COMMENT_MARK.match(self._first(row)[1]) for row in rows)

    def _first(self, row: SheetRow) -> tuple[str, str]:
        """Return the role and the text of the row's first cell that has a role."""
        filled = (role for role in self._table.columns if self._table.peek(row, role))
        role = min(filled, key=self._table.columns.__getitem__)
        return role, self._table.peek(row, role)

    def _is_lone(self, row: SheetRow) -> bool:
        return all(self._uses[self._table.peek(row, end)] == 1 for end in ENDS)

    def take_if_comment(self, row: SheetRow) -> bool:
        """Drop the row if it is a comment, and return whether it is. Warn if it only looks so."""
        if not any(map(_COMMENT_MARK.match, row.cells.values())):
            return False
        role, text = self._first(row)
        mark = _COMMENT_MARK.match(text)
        if not mark or self._are_all_marked or text in self._heads or fault_of(text):
            return False
        is_arc = text[mark.end() :] in self._uses
        is_prose = mark[0].endswith(" ") and not _has_own(self._table, row, ARC_NUMBERS)
        if role in ENDS and (is_arc or (is_prose and self._is_lone(row))):
            self._table.doubt(row, role, "{} is taken to comment the row out", text)
            self._table.drop(row)
            return True
        self._table.doubt(row, role, "{} is taken as a name, not as a comment", text)
        return False


def _require_no_header(table: SheetTable, row: SheetRow) -> None:
    """Refuse a row that repeats the header. With no more than its ends, it may be an arc."""
    if table.peek(row, "tail") != table.headings[table.columns["tail"]]:
        return
    repeated = [k for k in table.columns.values() if row.cells.get(k) == table.headings[k]]
    if len(repeated) > len(ENDS):
        raise table.error_at(
            row,
            "tail",
            "the header comes again; delete it if the arcs go on, or else move the second table "
            "to a sheet or a file of its own",
        )
    if len(repeated) == len(ENDS) and not _has_own(table, row, ARC_NUMBERS):
        table.doubt(row, "tail", "the row repeats the header, but is taken as an arc")


def doubt_lone_rows(table: SheetTable, rows: Sequence[SheetRow]) -> None:
    """Warn of a row without numbers that shares no node with the others, as "Author, Ann" is."""
    bare = [row for row in in_time(rows) if not _has_own(table, row, ARC_NUMBERS)]
    if len(bare) == len(rows):  # then only an empty line sets a row apart
        bare = [row for above, row in pairwise(rows) if above.number + 1 < row.number]
    if not bare:
        return
    uses = Counter(table.peek(row, role) for row in in_time(rows) for role in ENDS)
    for row in in_time(bare):
        if all(uses[table.peek(row, role)] == 1 for role in ENDS):
            table.doubt(row, "tail", "the row is taken as an arc, but may be a note or a header")
