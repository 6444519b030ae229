"""Deciding a statement in one integer symbol k.

Even and odd values, on each side of 0, go apart, so that every base is positive. In each of those
four progressions the search jumps from one change of a sign to the next.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from exactlp.claims.deciding.outcomes import Counterexample
from exactlp.claims.deciding.sequences import SignRun, along, sign_runs
from exactlp.claims.deciding.statement import Statement
from exactlp.claims.deciding.sums import Sum
from exactlp.claims.deciding.unknowns import Unknown
from exactlp.errors import VerificationError
from exactlp.fields import exact

_LARGEST_EVALUATED = 10_000  # a counterexample beyond this comes without the sides' values


class _Failure(NamedTuple):
    k: int
    divides_by_zero: bool


def for_all_integers(statement: Statement) -> Counterexample | None:
    """Return the counterexample nearest to 0, or None if there is none."""
    (unknown,) = statement.unknowns
    starts = ((0, 2), (1, 2), (-1, -2), (-2, -2))
    found = (_Progression(unknown, *start).first_failure(statement) for start in starts)
    failures = [failure for failure in found if failure]
    if not failures:
        return None
    k, divides_by_zero = min(failures, key=lambda failure: abs(failure.k))
    unknown.require_allowed(exact(k))
    if abs(k) > _LARGEST_EVALUATED:
        return Counterexample(statement.named([exact(k)]), divides_by_zero=divides_by_zero)
    if confirmed := statement.at([exact(k)]):
        return confirmed
    raise VerificationError("a counterexample failed the exact check")


class _Progression:
    """The values k = first + stride·j, for j = 0, 1, 2, …, as far as the unknown may take them."""

    def __init__(self, unknown: Unknown, first: int, stride: int) -> None:
        self._unknown, self._first, self._stride = unknown, first, stride
        self._runs: dict[Sum, list[SignRun]] = {}
        self._place = 0  # the j that is being tried
        self._changes: list[int] = []  # where the signs that were asked for there change next

    def first_failure(self, statement: Statement) -> _Failure | None:
        """Return the first value at which the statement fails, or None."""
        start, end = self._allowed_places()
        self._changes = [start]
        while self._changes and min(self._changes) <= end:
            self._place, self._changes = min(self._changes), []
            case = statement.case_for(self._sign_of)
            k = self._first + self._stride * self._place
            if not all(map(self._sign_of, case.divisors)):
                return _Failure(k, divides_by_zero=True)
            if not statement.relation(math.prod(map(self._sign_of, case.difference)), 0):
                return _Failure(k, divides_by_zero=False)
        return None

    def _allowed_places(self) -> tuple[int, float]:
        """Return the first j and the last. The first is the greater if there is none."""
        unknown, is_odd = self._unknown, self._first % 2 == 1
        has_other_parity = unknown.facts.get("odd", is_odd) != is_odd
        near, far = unknown.least, unknown.most
        if self._stride < 0:
            near, far = far, near
        start = 0 if near is None else max(0, -((self._first - near) // self._stride))
        if self._first == 0 and not unknown.may_have_sign_of(0):
            start = max(start, 1)
        if has_other_parity:
            return start, -1
        return start, math.inf if far is None else (far - self._first) // self._stride

    def _sign_of(self, total: Sum) -> int:
        """Return the sum's sign at the present place, and note where it changes next."""
        if total not in self._runs:
            self._runs[total] = sign_runs(along(total, self._first, self._stride))
        runs = self._runs[total]
        self._changes += [run.start for run in runs if run.start > self._place]
        return next(run.sign for run in reversed(runs) if run.start <= self._place)
