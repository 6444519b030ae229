"""Find the header of the arcs, which may stand under titles and take two rows."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from exactlp.formats.columns.cells import is_copy, is_like_a_number
from exactlp.formats.columns.naming import Naming
from exactlp.formats.columns.roles import AMOUNTS, ARC_NUMBERS, ENDS, NUMBER_ROLES, Rank
from exactlp.formats.columns.sheet import Sheet, SheetRow
from exactlp.runtime.deadline import in_time

_EXTREME = re.compile(r"(?i)(min|max)(imum|\.)?|lower|upper")
_MOST_TITLES = 10  # between a title that sounds like a header, and the header


def own_cells(row: SheetRow) -> dict[int, str]:
    """Return the cells that do not repeat a merged one."""
    return {column: text for column, text in row.cells.items() if not is_copy(text)}


def has_number(texts: Collection[str]) -> bool:
    return any(map(is_like_a_number, texts))


def position_of_header(sheet: Sheet) -> int | None:
    """Return the position of the row that names the arcs' ends.

    So may a title, as in "Ship from s to t". A row soon after it that names more roles wins.
    """

    def names_ends(position: int) -> bool:
        row, naming = sheet.rows[position], sheet.naming
        if not naming.roles_in(row.cells.values()) >= set(ENDS):  # the quick test
            return False
        cells = _without_owners(naming, own_cells(row))
        return naming.candidates(cells, ENDS, {}).keys() == set(ENDS)

    def merit(position: int) -> tuple[float, ...]:
        texts = own_cells(sheet.rows[position]).values()
        roles = len(sheet.naming.roles_in(texts))
        if sheet.separator == " ":  # a sentence is then many cells, and few of them are headings
            return roles, roles / len(texts)
        return (roles,)

    positions = range(len(sheet.rows))
    first = next(filter(names_ends, in_time(positions)), None)
    if first is None:
        return None
    # One with a number is an arc, between nodes such as "source" and "sink".
    later = filter(names_ends, positions[first:][:_MOST_TITLES])
    rivals = (one for one in later if not has_number(sheet.rows[one].cells.values()))
    return max([first, *rivals], key=merit)


def _without_owners(naming: Naming, cells: dict[int, str]) -> dict[int, str]:
    """Leave out the headings of nodes in a header such as "Source, Supply, Destination, Demand"."""
    amounts = [k for k, text in cells.items() if naming.has_role(text, *AMOUNTS)]
    owners = {k - 1 for k in amounts if naming.has_role(cells.get(k - 1, ""), *ENDS)}
    if len(owners) < 2 or naming.roles_in(cells.values()) & set(ARC_NUMBERS):
        return cells
    return {column: cells[column] for column in cells.keys() - owners}


def header_at(
    sheet: Sheet, position: int, beside: Collection[int]
) -> tuple[dict[int, str], list[SheetRow]]:
    """Return the headings by column, and the rows that they take up.

    The columns `beside` hold the data of another table.
    """

    def without_others(row: SheetRow) -> dict[int, str]:
        return {column: text for column, text in row.cells.items() if column not in beside}

    row, naming = sheet.rows[position], sheet.naming
    cells = without_others(row)
    headings = {column: text for column, text in cells.items() if not is_copy(text)}
    rows = [row]

    above = sheet.row_at(position - 1)
    taken = _from_above(naming, without_others(above), headings)
    if taken and not _is_title_or_data(without_others(above), min(headings)):
        headings |= taken
        rows.append(above)

    below = sheet.row_at(position + 1)
    texts = {k: text for k, text in without_others(below).items() if not is_copy(text)}
    is_merged_down = any(
        is_copy(text) and text == headings.get(k) for k, text in below.cells.items()
    )
    if texts and (is_merged_down or _goes_on_with_header(naming, texts, headings)):
        headings |= {k: _joined(naming, cells.get(k, ""), text) for k, text in texts.items()}
        rows.append(below)
    return dict(sorted(headings.items())), rows


def _is_title_or_data(cells: dict[int, str], first: int) -> bool:
    """Tell the row above a header from its upper half. `first` is the header's first column."""
    is_one_cell = all(column <= first or is_copy(text) for column, text in cells.items())
    is_split_sentence = len({cells.get(first), cells.get(first + 1)} - {None}) > 1
    return is_one_cell or is_split_sentence or has_number(cells.values())


def _from_above(naming: Naming, above: dict[int, str], headings: dict[int, str]) -> dict[int, str]:
    """Return the headings that the row above supplies or changes."""
    taken = {}
    for column, lower in ({k: "" for k in above if not is_copy(above[k])} | headings).items():
        upper = above.get(column, "")
        if all(_EXTREME.fullmatch(headings.get(k, "")) for k in (column - 1, column)):
            upper = upper or above.get(column - 1, "")  # CSV has lost the merge over both
        if upper and (heading := _under(naming, upper, lower)):
            taken[column] = heading
    return taken


def _under(naming: Naming, upper: str, lower: str) -> str:
    """Return the heading that a text over a heading makes, or "" if the two do not go together."""
    both = f"{upper} {lower}".strip()
    if naming.is_named_column(lower):
        return ""
    if _is_sure(naming, both, (*NUMBER_ROLES, "node")) and not _EXTREME.fullmatch(both):
        return both
    return f"{lower} ({upper})" if _is_sure(naming, lower, NUMBER_ROLES) else ""


def _goes_on_with_header(naming: Naming, below: dict[int, str], headings: dict[int, str]) -> bool:
    """Return whether the row under the header has only words, and names no arc and no node."""
    over_them = naming.roles_in(headings.get(column, "") for column in below)
    return not (has_number(below.values()) or over_them & {*ENDS, "node", "name"})


def _joined(naming: Naming, upper: str, lower: str) -> str:
    """Make one heading of two: "Capacity" over "min" is a lower bound, but not over "tons"."""
    if not upper:
        return lower
    if _is_sure(naming, both := f"{upper} {lower}", NUMBER_ROLES):
        return both
    return f"{upper} ({lower})"


def _is_sure(naming: Naming, heading: str, roles: Sequence[str]) -> bool:
    fit = naming.fit(heading)
    return fit is not None and fit.role in roles and fit.rank is not Rank.DOUBTFUL
