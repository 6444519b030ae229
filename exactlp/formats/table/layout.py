"""Find the tables on a sheet: at most one of arcs, and those of nodes beside, above or below it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactlp.formats.columns.cells import fault_of
from exactlp.formats.columns.roles import AMOUNTS, ARC_ROLES, ENDS, NODE_ROLES
from exactlp.formats.columns.sheet import Sheet, SheetRow, letters_of
from exactlp.formats.table.block import Block, Headings
from exactlp.formats.table.groups import groups_of, headings_of_nodes, runs_of
from exactlp.formats.table.header import has_number, header_at, own_cells, position_of_header
from exactlp.runtime.deadline import in_time

_MOST_TABLES = 20  # on one sheet
_MARKDOWN_RULE = re.compile(":?---+:?|:-+:?|-+:")


def blocks_on(sheet: Sheet) -> list[Block]:
    """Find the tables, in the order of their headers, and give each its rows and its titles."""
    sheet.rows = [row for row in in_time(sheet.rows) if not _is_rule_or_comment(row)]
    arcs_position = position_of_header(sheet)
    blocks: list[Block] = []
    growing: list[Block] = []
    for position, row in enumerate(in_time(sheet.rows)):
        new: list[Block] = []
        if position == arcs_position:
            new = _blocks_with_arcs(sheet, position, growing)
        elif len(blocks) < _MOST_TABLES:
            new = _blocks_of_nodes(sheet, position, growing)
        if new:
            growing = [old for old in growing if not any(old.meets(one.span) for one in new)]
            blocks = [old for old in blocks if old.rows or old in growing]
            titles = _titles_above(sheet, position, new[0], is_first=not blocks)
            for block in new:
                block.titles = titles
                block.adopt_left_column([*growing, *new])
        for block in growing:
            block.rows.append(row)
        growing += new
        blocks += new
    return blocks


def _is_rule_or_comment(row: SheetRow) -> bool:
    first, *others = row.cells.values()
    if _MARKDOWN_RULE.fullmatch(first):
        return all(map(_MARKDOWN_RULE.fullmatch, others))
    return first.startswith("#") and not others and not fault_of(first)


def _blocks_with_arcs(sheet: Sheet, position: int, growing: Sequence[Block]) -> list[Block]:
    """Make the table of arcs, and those of nodes whose headings are in the same row."""
    naming = sheet.naming
    runs = runs_of(sheet.rows[position].cells)
    with_ends = [k for run in runs if naming.roles_in(run.values()) & set(ENDS) for k in run]
    beside = {k for block in growing for k in block.headings} - set(with_ends)
    if any(block.meets(with_ends) for block in growing):  # it is above, not beside
        beside = set()
    headings, header = header_at(sheet, position, beside)
    headings |= _named_by_letter(sheet, headings)
    of_nodes = [
        own for group in groups_of(sheet, headings) if (own := headings_of_nodes(sheet, group))
    ][:_MOST_TABLES]
    taken = {column for own in of_nodes for column in own}
    of_arcs = {column: text for column, text in headings.items() if column not in taken}
    if not naming.candidates(of_arcs, ENDS, {}).keys() >= set(ENDS):  # as in "from,,to,supply"
        of_arcs, of_nodes = headings, []
    return [
        Block(sheet, of_arcs, ARC_ROLES, header),
        *(Block(sheet, own, NODE_ROLES, header) for own in of_nodes),
    ]


def _named_by_letter(sheet: Sheet, headings: Headings) -> Headings:
    """Return headings for the columns that have none, and that the user has named by letter."""
    letters = sheet.naming.columns.keys() - set(headings.values())
    filled = {column for row in in_time(sheet.rows) for column in row.cells} if letters else set()
    return {k: letters_of(k) for k in filled - headings.keys() if letters_of(k) in letters}


def _blocks_of_nodes(sheet: Sheet, position: int, growing: Sequence[Block]) -> list[Block]:
    row = sheet.rows[position]
    if sheet.naming.roles_in(row.cells.values()).isdisjoint(("node", *AMOUNTS)):
        return []
    return [
        Block(sheet, group, NODE_ROLES, [row])
        for group in groups_of(sheet, own_cells(row))[:_MOST_TABLES]
        if _is_header_of_nodes(sheet, position, group, any(old.meets(group) for old in growing))
    ]


def _is_header_of_nodes(sheet: Sheet, position: int, group: Headings, is_in_table: bool) -> bool:
    """Tell a header from a title, and from data about a node that is called "supply" or "node"."""
    roles = sheet.naming.roles_in(group.values())
    amounts = [k for k in group if sheet.naming.has_role(group[k], *AMOUNTS)]
    below = sheet.row_at(position + 1).cells
    if "node" in roles and amounts:
        return not is_in_table or (bool(below) and not has_number(group.values()))
    if has_number(group.values()) or (is_in_table and not _is_set_apart(sheet, position)):
        return False
    if "node" in roles:  # with amounts that we do not know; it still ends the table above it
        return len(group) > 1
    has_names = bool(amounts) and any(column < min(amounts) for column in below)
    has_amounts = has_number([below.get(column, "") for column in amounts])
    return has_names and (has_amounts or (len(group) > 1 and not is_in_table))


def _is_set_apart(sheet: Sheet, position: int) -> bool:
    """Return whether an empty row or a line of one cell comes before this row."""
    above = sheet.rows[position - 1]
    return above.number + 1 < sheet.rows[position].number or len(own_cells(above)) == 1


def _titles_above(sheet: Sheet, position: int, block: Block, is_first: bool) -> list[SheetRow]:
    """Return the titles: any number of them above the first table, and one above a later one."""
    if is_first:
        return [row for row in in_time(sheet.rows[:position]) if _is_title(row, block)]
    above = sheet.rows[position - 1]
    stands_alone = len(own_cells(above)) == 1 and _is_set_apart(sheet, position - 1)
    return [above] if stands_alone and _is_title(above, block) else []


def _is_title(row: SheetRow, block: Block) -> bool:
    """Tell a title, which separators may have split, from data such as "Supply, 7"."""
    sheet, texts = block.sheet, own_cells(row).values()
    if next(iter(texts), "").startswith("#"):
        return True
    if sheet.separator == " ":
        return not (has_number(texts) and len(texts) == block.width)
    if len(texts) > 1 and row is not block.header[-1] and sheet.naming.roles_in(texts):
        return False
    return not has_number(texts)
