"""Whether `left relation right` holds for all values that the symbols' assumptions allow."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import islice, product
from typing import NoReturn

import sympy

from exactlp.claims.deciding.constants import between_constants
from exactlp.claims.deciding.integers import for_all_integers
from exactlp.claims.deciding.outcomes import (
    Counterexample,
    IntegerRange,
    Relation,
    Undecided,
    decided_in_time,
)
from exactlp.claims.deciding.reading import SignUnknown
from exactlp.claims.deciding.real_line import for_all_reals
from exactlp.claims.deciding.statement import Statement
from exactlp.claims.deciding.sums import Sum
from exactlp.claims.deciding.unknowns import Unknown, unknowns_of
from exactlp.fields import INF, NEG_INF, Number, exact
from exactlp.runtime.deadline import check_deadline

_MOST_POINTS_TRIED = 20_000
_MOST_VALUES_TRIED = 60  # of each symbol, on either side of its value nearest to 0
_INFINITIES = {sympy.oo: 1, -sympy.oo: -1}


@lru_cache(maxsize=256)  # a report asks again for what the verdict has found
def find_counterexample(
    left: sympy.Expr, relation: Relation, right: sympy.Expr, ranges: tuple[IntegerRange, ...]
) -> Counterexample | None:
    """None means that the statement is proved. Raises `Undecided`, with the reason."""
    with decided_in_time():
        return _decide(left, relation, right, ranges)


def _decide(
    left: sympy.Expr, relation: Relation, right: sympy.Expr, ranges: Sequence[IntegerRange]
) -> Counterexample | None:
    if left in _INFINITIES or right in _INFINITIES:
        return _beside_infinity(left, relation, right, ranges)
    unknowns = unknowns_of([left, right], ranges)
    if not unknowns:
        return between_constants(left, relation, right)
    return _for_all_values(Statement(unknowns, left, relation, right))


def _for_all_values(statement: Statement) -> Counterexample | None:
    if not statement.unknowns:
        return statement.at([])
    first, *others = statement.unknowns
    if not others and first.is_declared("integer"):
        try:
            return for_all_integers(statement)
        except Undecided:
            if not _has_few_values(first):  # with few, it is tried value by value below
                raise
    for unknown in statement.unknowns:
        if _has_few_values(unknown):
            return _value_by_value(statement, unknown)
    if statement.relation is operator.eq:
        with suppress(SignUnknown):
            return _as_an_identity(statement)
    if not others:
        return for_all_reals(statement)
    return _at_small_points(statement) or _not_refuted(statement)


def _value_by_value(statement: Statement, unknown: Unknown) -> Counterexample | None:
    """Decide it for each value of an unknown that has few. A failure outranks a doubt."""
    doubts = []
    for value in _small_values(unknown):
        try:
            if found := _for_all_values(statement.with_value(unknown, value)):
                point = {unknown.name: value, **found.point}
                return found._replace(point=dict(sorted(point.items())))
        except Undecided as doubt:
            doubts.append(doubt)
    if doubts:
        raise doubts[0]
    return None


def _beside_infinity(
    left: sympy.Expr, relation: Relation, right: sympy.Expr, ranges: Sequence[IntegerRange]
) -> Counterexample | None:
    """∞ stands to a side as that side plus 1 does, provided that the side is a real number."""
    if left in _INFINITIES and right in _INFINITIES:
        return None if relation(_INFINITIES[left], _INFINITIES[right]) else Counterexample({})
    if left in _INFINITIES:
        left = sympy.Add(right, _INFINITIES[left], evaluate=False)
    else:
        right = sympy.Add(left, _INFINITIES[right], evaluate=False)
    found = _decide(left, relation, right, ranges)
    return found and found._replace(sides=None)


def _as_an_identity(statement: Statement) -> Counterexample | None:
    """Decide it as between rational functions: the sides agree wherever both are defined."""
    case = statement.case_for(partial(_sign_within_bounds, statement.unknowns))
    if not all(case.divisors):
        point = next(_small_points(statement.unknowns), None)
        return (point and statement.at(point)) or _not_refuted(statement)
    if case.difference.top:
        return _at_small_points(statement) or _not_refuted(statement)
    if case.divisors and all(map(statement.at, _small_points(statement.unknowns))):
        raise Undecided("it divides by zero at all the small integers that are allowed")
    return None


def _sign_within_bounds(unknowns: Sequence[Unknown], total: Sum) -> int:
    """Return the sign of a linear function, if the bounds of the unknowns settle it."""
    linear = total.as_linear()
    if linear:
        low = high = linear.constant
        for slope, unknown in zip(linear.slopes, unknowns, strict=True):
            if slope:
                least = NEG_INF if unknown.least is None else exact(unknown.least)
                most = INF if unknown.most is None else exact(unknown.most)
                low += min(least * slope, most * slope)
                high += max(least * slope, most * slope)
        if low >= 0 or high <= 0:
            return 1 if low >= 0 else -1
    raise SignUnknown


def _at_small_points(statement: Statement) -> Counterexample | None:
    """Look for a counterexample. An equation is not refuted where a side is undefined."""
    for point in _small_points(statement.unknowns):
        found = statement.at(point)
        if found and not (found.divides_by_zero and statement.relation is operator.eq):
            return found
    return None


def _not_refuted(statement: Statement) -> NoReturn:
    if statement.relation is operator.eq:
        doubt = "multiplied out, its sides differ or depend on a sign"
    else:
        doubt = "an inequality is proved in one symbol only"
    raise Undecided(f"{doubt}, and no small integers that are allowed refute it")


def _small_points(unknowns: Sequence[Unknown]) -> Iterator[tuple[Number, ...]]:
    """Yield allowed integers for all the unknowns, those nearest to 0 first."""
    choices = list(map(_small_values, unknowns))
    points = (
        tuple(some[place] for some, place in zip(choices, places, strict=True))
        for reach in range(max(map(len, choices)))
        for places in product(*(range(min(reach + 1, len(some))) for some in choices))
        if reach in places
    )
    for point in islice(points, _MOST_POINTS_TRIED):
        check_deadline()
        yield point


def _has_few_values(unknown: Unknown) -> bool:
    """Whether its `_small_values` are all its values."""
    least, most = unknown.least, unknown.most
    return least is not None and most is not None and most - least < _MOST_VALUES_TRIED


def _small_values(unknown: Unknown) -> list[Number]:
    nearest = max(unknown.least or 0, 0) + min(unknown.most or 0, 0)
    offsets = (sign * size for size in range(1, _MOST_VALUES_TRIED) for sign in (1, -1))
    values = (exact(nearest + offset) for offset in (0, *offsets))
    return [value for value in values if unknown.allows(value)]
