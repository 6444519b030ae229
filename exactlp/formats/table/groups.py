"""Split a header among the tables that stand side by side under it."""

from __future__ import annotations

from exactlp.formats.columns.roles import AMOUNTS, ARC_NUMBERS, ENDS
from exactlp.formats.columns.sheet import Sheet
from exactlp.formats.table.block import Headings


def runs_of(cells: Headings) -> list[Headings]:
    """Split the cells of a row at its empty ones."""
    runs: list[Headings] = []
    for column in sorted(cells):
        if column - 1 not in cells:
            runs.append({})
        runs[-1][column] = cells[column]
    return runs


def groups_of(sheet: Sheet, cells: Headings) -> list[Headings]:
    """Split a header at its empty cells, but keep amounts with the names on their left."""
    groups: list[Headings] = []
    for run in (part for whole in runs_of(cells) for part in _split_after_amounts(sheet, whole)):
        begins_with_amount = sheet.naming.has_role(run[min(run)], *AMOUNTS)
        if groups and begins_with_amount and "node" not in sheet.naming.roles_in(run.values()):
            groups[-1] |= run
        else:
            groups.append(run)
    return groups


def _split_after_amounts(sheet: Sheet, run: Headings) -> list[Headings]:
    """Split "Plant, Supply, Customer, Demand" in two, but not "node, supply, note, demand"."""

    def has_role(column: int, *roles: str) -> bool:
        return sheet.naming.has_role(run.get(column, ""), *roles)

    has_node = any(has_role(column, "node") for column in run)
    parts: list[Headings] = [{}]
    for column, text in run.items():
        is_between = has_role(column - 1, *AMOUNTS) and has_role(column + 1, *AMOUNTS)
        if is_between and has_node == has_role(column, "node"):
            parts.append({})
        parts[-1][column] = text
    return parts


def headings_of_nodes(sheet: Sheet, group: Headings) -> Headings:
    """Return those headings of a group in the arcs' header that belong to a table of nodes."""
    role = {column: fit.role for column, text in group.items() if (fit := sheet.naming.fit(text))}
    roles = set(role.values())
    if roles.isdisjoint(AMOUNTS):
        return {}
    own = {k: group[k] for k in role if role[k] in ("node", *AMOUNTS)}
    if roles >= set(ENDS):
        return own if "node" in roles else {}
    if "node" in roles:
        return {k: text for k, text in group.items() if k >= min(own)}
    return {} if role.get(min(group)) in ARC_NUMBERS else group
