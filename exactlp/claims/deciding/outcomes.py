"""How deciding a comparison can end, other than with a proof."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from exactlp.fields import Number

Relation = Callable[[Number | int, Number | int], bool]


class Undecided(Exception):
    """The statement is outside the class that we decide, or beyond a limit."""


class Counterexample(NamedTuple):
    """Values for the symbols, with those of both sides there unless they are too long."""

    point: dict[str, Number]
    sides: tuple[Number, Number] | None = None
    divides_by_zero: bool = False
