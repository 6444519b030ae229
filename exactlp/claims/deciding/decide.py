"""Whether `left relation right` holds for all values that the symbols' assumptions allow."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from itertools import chain, islice, product
from typing import NoReturn

import sympy

from exactlp.claims.deciding.outcomes import Counterexample, Relation, Undecided
from exactlp.claims.deciding.reading import ExpressionReader
from exactlp.claims.deciding.real_line import points_between, real_roots
from exactlp.claims.deciding.sequences import along, sign_in, sign_runs
from exactlp.errors import InputError, VerificationError
from exactlp.fields import Number, exact
from exactlp.fields.base import ONE, ZERO, to_sympy
from exactlp.fields.intervals import sign_by_intervals
from exactlp.fields.pretty import brief_text
from exactlp.runtime.deadline import OutOfTime, check_deadline, time_limit
from exactlp.runtime.limits import MAX_DECISION_SECONDS

_LARGEST_EVALUATED = 10_000  # a counterexample beyond this comes without the sides' values
_MOST_POINTS_TRIED = 20_000


def find_counterexample(
    left: sympy.Expr, relation: Relation, right: sympy.Expr
) -> Counterexample | None:
    """None means that the statement is proved. Raises `Undecided`, with the reason."""
    try:
        with time_limit(MAX_DECISION_SECONDS):
            return _decide(left, relation, right)
    except OutOfTime:
        raise Undecided(f"it was not decided in {MAX_DECISION_SECONDS} s") from None
    except InputError as error:
        raise Undecided(str(error)) from None


def _decide(left: sympy.Expr, relation: Relation, right: sympy.Expr) -> Counterexample | None:
    symbols = sorted(left.free_symbols | right.free_symbols, key=str)
    if not symbols:
        return _between_constants(left, relation, right)
    if not all(symbol.is_Symbol and symbol.is_commutative for symbol in symbols):
        raise Undecided("it has symbols that do not stand for numbers")
    statement = _Statement(symbols, left, relation, right)
    if len(symbols) == 1 and symbols[0].is_integer:
        return statement.for_all_integers()
    if relation is operator.eq:
        return statement.as_an_identity()
    if len(symbols) > 1:
        raise Undecided("an inequality is decided in one symbol only")
    return statement.for_all_reals()


def _between_constants(
    left: sympy.Expr, relation: Relation, right: sympy.Expr
) -> Counterexample | None:
    """Exactly in our fields; and outside them by intervals, if the two sides differ."""
    try:
        if left.is_infinite or right.is_infinite:
            a, b = exact(left), exact(right)
            return None if relation((a > b) - (a < b), 0) else Counterexample({}, (a, b))
        return _Statement([], left, relation, right).at([])
    except (InputError, Undecided):
        sign = 0 if left == right and left.is_real else sign_by_intervals(left - right)
        if sign is None:
            raise
        return None if relation(sign, 0) else Counterexample({})


class _Statement:
    """A comparison that has been read. It fails wherever one of its `divisors` is 0."""

    def __init__(
        self,
        symbols: Sequence[sympy.Symbol],
        left: sympy.Expr,
        relation: Relation,
        right: sympy.Expr,
    ) -> None:
        reader = ExpressionReader(symbols)
        self.symbols, self.relation = symbols, relation
        self.left, self.right = reader.read(left), reader.read(right)
        self.difference = self.left.minus(self.right)
        self.divisors = [total for total in reader.divisors if not total.lone_exponential()]

    def _named(self, point: Sequence[Number]) -> dict[str, Number]:
        return dict(zip(map(str, self.symbols), point, strict=True))

    def at(self, point: Sequence[Number]) -> Counterexample | None:
        """Try one point."""
        if not all(divisor.at(point) for divisor in self.divisors):
            return Counterexample(self._named(point), divides_by_zero=True)
        left, right = self.left.at(point), self.right.at(point)
        if self.relation(left - right, 0):
            return None
        return Counterexample(self._named(point), (left, right))

    def for_all_integers(self) -> Counterexample | None:
        """The counterexample nearest to 0. Even and odd values, on each side of 0, go apart."""
        (symbol,) = self.symbols
        if _allows(symbol, ZERO) and (at_zero := self.at([ZERO])):
            return at_zero
        failures = []
        for first, stride in ((1, 2), (2, 2), (-1, -2), (-2, -2)):
            if _may_allow_progression(symbol, first):
                failures += self._first_failure(first, stride)
        if not failures:
            return None
        k, divides_by_zero = min(failures, key=lambda failure: abs(failure[0]))
        _require_allowed(symbol, exact(k))
        if abs(k) <= _LARGEST_EVALUATED:
            return self.at([exact(k)]) or _disagreement()
        return Counterexample(self._named([exact(k)]), divides_by_zero=divides_by_zero)

    def _first_failure(self, first: int, stride: int) -> list[tuple[int, bool]]:
        """In one progression: its place, and whether it divides by zero. Empty if there is none."""
        sums = [*self.difference, *self.divisors]
        runs = [sign_runs(along(total, first, stride)) for total in sums]
        for j in sorted({run.start for each in runs for run in each}):
            top, bottom, *divisors = (sign_in(each, j) for each in runs)
            if not (all(divisors) and self.relation(top * bottom, 0)):
                return [(first + stride * j, not all(divisors))]
        return []

    def as_an_identity(self) -> Counterexample | None:
        """As between rational functions: the two sides agree wherever both are defined."""
        is_defined_somewhere = all(self.divisors)
        if is_defined_somewhere and not self.difference.top:
            return None
        for point in islice(_small_points(self.symbols), _MOST_POINTS_TRIED):
            check_deadline()
            found = self.at(point)
            if found and not (found.divides_by_zero and is_defined_somewhere):
                return found
        raise Undecided("it is no identity, but no small integers that are allowed refute it")

    def for_all_reals(self) -> Counterexample | None:
        """Try a point in each gap between the roots, and then the roots where that can matter."""
        (symbol,) = self.symbols
        sums = [*self.difference, *self.divisors]
        if any(shape.bases != (ONE,) for total in sums for shape in total.terms):
            raise Undecided(f"for an inequality with {symbol} in an exponent, declare it integer")
        roots = real_roots(sums)
        points = [x for x in points_between(roots) if _allows_sign_of(symbol, x)]
        if self.divisors or not self.relation(0, 0):
            allowed = (root for root in roots if _allows_sign_of(symbol, root.low))
            points_and_roots = chain(sorted(points, key=abs), (root.number() for root in allowed))
        else:
            points_and_roots = chain(sorted(points, key=abs), [ZERO] if symbol.is_zero else [])
        for x in points_and_roots:
            if found := self.at([x]):
                _require_allowed(symbol, x)
                return found
        if not symbol.is_real:
            raise Undecided(f"it holds for all real {symbol}; declare it with real=True")
        return None


def _disagreement() -> NoReturn:
    raise VerificationError("a counterexample failed the exact check")


def _allows(symbol: sympy.Symbol, value: Number) -> bool:
    """Whether the value is known to meet all the symbol's assumptions."""
    number = to_sympy(value)
    return all(
        getattr(number, f"is_{fact}") is truth for fact, truth in symbol.assumptions0.items()
    )


def _require_allowed(symbol: sympy.Symbol, value: Number) -> None:
    """We search by sign and parity. Another assumption, such as prime, may rule a find out."""
    if not _allows(symbol, value):
        raise Undecided(
            f"it fails at {symbol} = {brief_text(value)}, which its assumptions exclude"
        )


def _allows_sign_of(symbol: sympy.Symbol, value: Number | int) -> bool:
    if value == 0:
        return symbol.is_zero is not False
    return (symbol.is_positive if value > 0 else symbol.is_negative) is not False


def _may_allow_progression(symbol: sympy.Symbol, first: int) -> bool:
    has_other_parity = symbol.is_even if first % 2 else symbol.is_odd
    return _allows_sign_of(symbol, first) and not has_other_parity


def _small_points(symbols: Sequence[sympy.Symbol]) -> Iterator[tuple[Number, ...]]:
    """Allowed integers for all the symbols, those nearest to 0 first."""
    integers = [exact(sign * size) for size in range(1, 60) for sign in (1, -1)]
    choices = [[x for x in (ZERO, *integers) if _allows(symbol, x)] for symbol in symbols]
    for reach in range(max(map(len, choices))):
        for places in product(*(range(min(reach + 1, len(some))) for some in choices)):
            if reach in places:
                yield tuple(some[place] for some, place in zip(choices, places, strict=True))
