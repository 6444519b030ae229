"""Numbers as people write them in cells: with decimal commas, thousands and currency signs."""

from __future__ import annotations

import re
from collections.abc import Iterable

from exactlp.errors import InputError, quoted
from exactlp.fields import Number
from exactlp.formats.columns.cells import CURRENCY, Cell
from exactlp.formats.columns.roles import NUMBER_ROLES
from exactlp.formats.columns.sheet import SheetRow, SheetTable
from exactlp.runtime.deadline import in_time

_SIGN = "[-+−]?"
_COULD_BE_THOUSANDS = re.compile(rf"(?a){_SIGN}[1-9]\d{{0,2}}([.,])\d{{3}}")
_SURE_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9][0-9]?)?")  # the commonest case, for speed
_OTHER_MARK = {",": ".", ".": ","}
# By its decimal mark: a number, perhaps with its thousands set apart.
# One with an exponent has none: 1.200E+03 is 1200.
_DECIMAL = {
    mark: re.compile(
        rf"(?a){_SIGN}(\d*([{mark}]\d+)?([eE][-+]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?P<gap>[{other} '’])\d{{3}}((?P=gap)\d{{3}})*([{mark}]\d+)?)"
    )
    for mark, other in _OTHER_MARK.items()
}
_CURRENCY_SIGN = re.compile(rf"^({_SIGN}){CURRENCY} *(?={_SIGN}[\d.,(])|(?<=\d) ?{CURRENCY}$")
_MONTH = re.compile(r"([1-9]|1[0-2])/20[1-4][0-9]|20[1-4][0-9]/([1-9]|1[0-2])")
_DASH = " ?[-–−‑] ?"
# What could be computed, but is more likely no arithmetic at all.
_NO_ARITHMETIC = {
    re.compile(rf"\d+/\d+/\d+.*|\d+{_DASH}\d+{_DASH}\d+.*|0\d/\d+|\d+/0\d"): (
        "seems to be a date; write the number, and a fraction in brackets, such as (1/2)"
    ),
    re.compile(rf"{_SIGN}[\d.,]+{_DASH}[\d.,]+"): (
        "could be a range, a date or a difference; write one number"
    ),
    re.compile(rf"\((?:[\d.,]|{CURRENCY})+\)"): "could be an accountant's negative; write a sign",
}


def _without_currency(text: str) -> str:
    if re.fullmatch(f"{CURRENCY} *-|- *{CURRENCY}", text):  # an accountant's zero
        return "0"
    return _CURRENCY_SIGN.sub(r"\1", text)


def _is_plain(text: str) -> bool:
    """Return whether the text means the same number everywhere."""
    return text.isdigit() or (isinstance(text, Cell) and text.is_number)


def _may_be_shared(text: str, role: str, column: int) -> bool:
    """Return whether the cell is merged, other than as a cost for several arcs."""
    origin = text.merged_from if isinstance(text, Cell) else None
    return origin is not None and (role != "cost" or origin[1] != column)


def _decimal_marks(tables: Iterable[SheetTable]) -> set[str]:
    """Return the decimal marks that some cell of the tables shows beyond doubt."""
    texts = {
        text
        for table in tables
        for role in table.columns.keys() & NUMBER_ROLES
        for row in table.each_row()
        if not _is_plain(text := table.peek(row, role))
    }
    marks = set()
    for text in in_time(texts):
        number = _without_currency(text)
        fitting = {mark for mark, pattern in _DECIMAL.items() if pattern.fullmatch(number)}
        if len(fitting) == 1:
            marks |= fitting
    # Where these signs come first, the point marks decimals.
    has_dollars = any(re.match(f"{_SIGN}[$£].*,", text) for text in texts)
    return {"."} if has_dollars and not marks else marks


class Numbers:
    """Reads the numbers of tables that are written alike, such as those of one sheet."""

    def __init__(self, tables: Iterable[SheetTable]) -> None:
        self._marks = _decimal_marks(tables)
        self._currencies: dict[str, str] = {}  # the first sign that each role has had

    def take(self, table: SheetTable, row: SheetRow, role: str) -> Number:
        """Read a filled cell exactly. Only a bound may be infinite."""
        source, text = table.sheet.source, table.take(row, role)
        numbers = source.numbers if role in ("lower", "upper") else source.finite
        if _may_be_shared(text, role, table.columns[role]):
            table.doubt(row, role, "the cell is merged, and its whole value counts in each part")
        try:
            if _is_plain(text) or _SURE_DECIMAL.fullmatch(text):
                return numbers[text]
            self._require_one_currency(role, text)
            if _MONTH.fullmatch(text):
                table.doubt(row, role, "{} is taken as a fraction, not as a month", text)
            number = _without_currency(text)
            if doubtful := _COULD_BE_THOUSANDS.fullmatch(number):
                return numbers[self._settled(number, doubtful[1], table, row, role)]
            return numbers[_with_decimal_point(number)]
        except InputError as error:
            cause = str(error).removeprefix(f"{source.label}: ")
            raise table.error_at(row, role, cause) from None

    def _require_one_currency(self, role: str, text: str) -> None:
        for sign in re.findall(CURRENCY, text):
            if (first := self._currencies.setdefault(role, sign)) != sign:
                raise InputError(f"{quoted(text)} is not in {first}, as a cell above it is")

    def _settled(self, text: str, mark: str, table: SheetTable, row: SheetRow, role: str) -> str:
        """Rewrite a text such as 1,234 with the meaning that the other cells give its mark."""
        as_decimal, as_thousands = text.replace(mark, "."), text.replace(mark, "")
        if self._marks == {mark}:
            return as_decimal
        if self._marks == {_OTHER_MARK[mark]}:
            return as_thousands
        is_european = table.sheet.separator == ";" or self._currencies.get(role) in ("€", "EUR")
        if self._marks or mark == "," or is_european:
            raise InputError(
                f"{quoted(text)} could be a decimal or have thousands; write "
                f"{as_thousands} or {text}0"
            )
        if table.sheet.title or table.sheet.separator == "\t":  # typed or pasted, in any country
            table.doubt(row, role, "the point is taken as a decimal point, not as thousands")
        return as_decimal


def _with_decimal_point(text: str) -> str:
    """Rewrite a number for our parser: 1,5 is a decimal, and 1,234,567 has thousands."""
    for mark, pattern in _DECIMAL.items():
        if pattern.fullmatch(text):
            return re.sub(f"[^-+−0-9eE{mark}]", "", text).replace(",", ".")
    for pattern, what in _NO_ARITHMETIC.items():
        if pattern.fullmatch(text):
            raise InputError(f"{quoted(text)} {what}")
    # Our writer adds the brackets, so that a spreadsheet sees no formula.
    return "-inf" if text == "(-inf)" else text
