"""What a claim is: a function that yields computed values beside claimed ones."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq

from exactlp.fields import is_finite
from exactlp.fields.golden import text_for_people

if TYPE_CHECKING:
    from exactlp.paper.bench import Bench

PROVED, TESTED, CORRECTED, FAILED = "proved", "tested", "corrected", "failed"
_RELATIONS = {
    "=": operator.eq,
    "≤": operator.le,
    "<": operator.lt,
    "≥": operator.ge,
    ">": operator.gt,
}


def _text(value: Any) -> str:
    is_number = type(value) is mpq or hasattr(value, "field") or not is_finite(value)
    return text_for_people(value, 40) if is_number else str(value)


class Comparison(NamedTuple):
    """`computed relation claimed` must hold."""

    what: str
    computed: Any
    relation: str
    claimed: Any

    def holds(self) -> bool:
        return bool(_RELATIONS[self.relation](self.computed, self.claimed))

    def tightness(self) -> Any:
        """The smaller side of an inequality over the larger, or None where that means nothing."""
        if self.relation == "=":
            return None
        small, large = sorted((abs(self.computed), abs(self.claimed)))
        return mpq(1) * small / large if small and is_finite(large) else None

    def texts(self) -> dict[str, str]:
        return {**self._asdict(), "computed": _text(self.computed), "claimed": _text(self.claimed)}

    def __str__(self) -> str:
        return "{what}: computed {computed}, claimed {relation} {claimed}".format(**self.texts())


Comparisons = Iterator[Comparison]
Check = Callable[["Bench"], Comparisons]


@dataclass(frozen=True)
class Claim:
    """`status` is what the claim earns if every comparison holds, by the `method` described.

    A `general` claim is about all problems, so it can be checked on a user's own.
    """

    id: str
    place: str
    statement: str
    status: str
    method: str
    general: bool
    check: Check


class Section:
    """The claims of one part of the ledger, in order."""

    def __init__(self, title: str, general: bool = False) -> None:
        self.title, self._general = title, general
        self.claims: list[Claim] = []

    def claim(
        self, id: str, place: str, statement: str, status: str, method: str, general: bool = False
    ) -> Callable[[Check], Check]:
        def register(check: Check) -> Check:
            self.claims.append(
                Claim(id, place, statement, status, method, general or self._general, check)
            )
            return check

        return register
