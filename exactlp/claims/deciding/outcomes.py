"""What the decider is asked, and how it can answer other than with a proof."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from exactlp.fields import Number
from exactlp.runtime.deadline import OutOfTime, time_limit
from exactlp.runtime.limits import MAX_DECISION_SECONDS

Relation = Callable[[Number | int, Number | int], bool]


class IntegerRange(NamedTuple):
    """The values of the symbol of this name. `parity` is 0 for the even ones, and 1 for the odd."""

    name: str
    least: int | None = 1
    most: int | None = None
    parity: int | None = None


class Undecided(Exception):
    """The statement is outside the class that we decide, or beyond a limit."""


class Counterexample(NamedTuple):
    """Values for the symbols, with those of both sides there unless they are too long."""

    point: dict[str, Number]
    sides: tuple[Number, Number] | None = None
    divides_by_zero: bool = False


@contextmanager
def decided_in_time() -> Iterator[None]:
    """Limit the time of one decision. Beyond the limit it is `Undecided`."""
    try:
        with time_limit(MAX_DECISION_SECONDS):
            yield
    except OutOfTime:
        raise Undecided(f"it needs more than {MAX_DECISION_SECONDS} s") from None
