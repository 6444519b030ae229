"""What every reader needs: the options, the current line for messages, and numbers."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from gmpy2 import mpq

from exactlp.errors import InputError, InputWarning, counted, quoted
from exactlp.fields import INF, NEG_INF, Number, common_field, exact
from exactlp.fields.parsing import parse_number
from exactlp.formats.columns.naming import Naming
from exactlp.runtime.deadline import check_deadline, in_time
from exactlp.runtime.limits import MAX_TOTAL_DIGITS

HUGE_BOUND = mpq(10) ** 30
HUGE_ELSEWHERE = mpq(10) ** 20
MPS_SECTIONS = {
    "NAME",
    "OBJSENSE",
    "OBJSENS",
    "OBJNAME",
    "ROWS",
    "COLUMNS",
    "RHS",
    "RANGES",
    "BOUNDS",
}
_SHORT_DECIMAL = re.compile(r"-?(?:[0-9]{1,20}\.?[0-9]{0,20}|\.[0-9]{1,20})")


@dataclass(frozen=True)
class ReadOptions:
    """The options of `read`."""

    relax: bool = False
    literal_bounds: bool = False
    maximize: bool | None = None
    naming: Naming = field(default_factory=Naming)


class LocatedError(InputError):
    """An error whose message already names the file."""

    line = 0


class Aliases(NamedTuple):
    """Other names for the nodes of a graph file: their ids, or the labels under `heading`."""

    nodes: dict[str, str]
    heading: str = ""

    def node(self, word: str, names: Container[str]) -> str:
        """Return the name of the node that a user means by a word."""
        if word in self.nodes and word in names:
            heading = quoted(self.heading)
            raise InputError(
                f"{quoted(word)} is one node's id and another's label; give --column {heading} "
                f"node to go by the labels, or --column {heading} ignore to go by the ids"
            )
        return self.nodes.get(word, word)


class _Memo(dict[str, Number]):
    """Models repeat their numbers, so each text is parsed once."""

    def __init__(self, parse: Callable[[str], Number]) -> None:
        self._parse = parse

    def __missing__(self, text: str) -> Number:
        self[text] = value = self._parse(text)
        return value


class Source:
    """`numbers[text]` is any number, `finite[text]` one that may not be infinite, and
    `limits[text]` a bound in MPS or LP, where 1e30 stands for infinity."""

    def __init__(self, text: str, label: str, options: ReadOptions) -> None:
        self.text, self.label, self.options = text, label, options
        self.line = 0
        self.numbers, self.finite = _Memo(self._parse), _Memo(self._parse_finite)
        self.limits = _Memo(self._parse_limit)
        self._digits = 0
        self.has_dropped_bounds = False
        self.workbook: bytes | None = None  # in place of the text
        self.notes: dict[str, str] = {}
        self.reading = ""  # what was understood, if it is a table or a graph
        self.aliases = Aliases({})
        self.flows: list[Number] = []  # a table's starting flow, which may still lack its supplies
        self._integrality: LocatedError | None = None

    def error(self, cause: str, place: str = "") -> LocatedError:
        """Return an error that names the file, and the place or else the current line."""
        place = place or (f"line {self.line}" if self.line else "")
        error = LocatedError(
            f"{self.label}, {place}: {cause}" if place else f"{self.label}: {cause}"
        )
        error.line = self.line
        return error

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        """Put the file's name before each error in the block that does not have it yet."""
        try:
            yield
        except LocatedError:
            raise
        except InputError as error:
            raise InputError(f"{self.label}: {error}") from None

    def lines(self, text: str | None = None) -> Iterator[tuple[int, str]]:
        """The numbered lines of the file, or of a text made from it. The deadline is asked between
        batches of them."""
        lines = (self.text if text is None else text).split("\n")[:-1]
        return enumerate(in_time(lines), 1)

    def note(self, remark: str, place: str = "") -> None:
        """Keep a warning until the whole file has been read."""
        self.notes.setdefault(place + remark, str(self.error(remark, place)))

    def finish(self) -> None:
        """Integrality is refused last: --relax is wrong advice for a file with worse in it."""
        if self._integrality:
            raise self._integrality
        notes = list(self.notes.values())
        if len(notes) > 10:
            notes[10:] = [f"{self.label}: {counted(len(notes) - 10, 'more warning')}"]
        for note in notes:
            warnings.warn(note, InputWarning, stacklevel=4)

    def _parse(self, text: str) -> Number:
        if _SHORT_DECIMAL.fullmatch(text):
            whole, _, fraction = text.partition(".")
            short: Number = mpq(int(whole + fraction), 10 ** len(fraction))
            return short
        check_deadline()
        try:
            value: mpq = parse_number(text)
            if type(value) is mpq:
                self._digits += value.numerator.num_digits() + value.denominator.num_digits()
            else:
                exact(value)  # refuse it here, where the line is known
        except InputError as error:
            raise self.error(str(error)) from None
        if self._digits > MAX_TOTAL_DIGITS:
            raise self.error(f"the numbers have more than {MAX_TOTAL_DIGITS:,} digits in all")
        return cast(Number, value)

    def _parse_finite(self, text: str) -> Number:
        value = self._parse(text)
        if value is INF or value is NEG_INF:
            raise self.error(f"{quoted(text)} is infinite, which only a bound may be")
        return value

    def _parse_limit(self, text: str) -> Number:
        value = self._parse(text)
        if type(value) is mpq and abs(value) >= HUGE_ELSEWHERE and not self.options.literal_bounds:
            if abs(value) >= HUGE_BOUND:
                self.has_dropped_bounds = True
                return INF if value > 0 else NEG_INF
            self.note(
                "a bound from 1e20 up to 1e30 is finite here, but infinite for CPLEX, Gurobi and "
                "HiGHS; write inf or 1e30 if that is meant"
            )
        return value

    def require_relaxation(self, what: str) -> None:
        """Note integer variables. `finish` refuses them, unless the user relaxes them."""
        if not self.options.relax:
            self._integrality = self._integrality or self.error(
                f"{what} declares integer variables; give --relax (relax=True) to solve the "
                "linear relaxation"
            )

    def forget(self) -> None:
        """Before the text is read again in another way."""
        self.notes.clear()
        self.limits.clear()
        self._integrality = None

    def sense(self, stated: bool) -> bool:
        """Whether to maximise: what the user asked for, or else what the file says."""
        return stated if self.options.maximize is None else self.options.maximize

    def together(self, *values: Number) -> list[Number]:
        """Parsed numbers in one field, where they can be added and compared."""
        return common_field(values)[1]
