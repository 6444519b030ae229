"""Deciding a statement about polynomials in one real symbol.

Between two neighbouring roots no sign changes, so the roots and a point in each gap stand for all.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

from gmpy2 import mpq

from exactlp.claims.deciding.outcomes import Counterexample, Undecided
from exactlp.claims.deciding.statement import Statement
from exactlp.claims.deciding.sums import Sum
from exactlp.fields import Number, common_field, exact
from exactlp.fields.base import ZERO, floor_times
from exactlp.fields.construction import root_between
from exactlp.fields.polynomials import (
    Polynomial,
    coefficients_of,
    irreducible_factors,
    isolating_intervals,
    norm_of,
)
from exactlp.fields.roots import evaluate
from exactlp.runtime.deadline import check_deadline


@dataclass
class RealRoot:
    """The only root of an irreducible polynomial in an interval. A rational root is both ends."""

    polynomial: Polynomial
    low: mpq
    high: mpq

    def narrow(self) -> None:
        """Halve the interval."""
        middle = (self.low + self.high) / 2
        if evaluate(self.polynomial, self.low) * evaluate(self.polynomial, middle) < 0:
            self.high = middle
        else:
            self.low = middle

    def number(self) -> Number:
        """Raises `InputError` if it is beyond the limits of our fields."""
        if self.low == self.high:
            return exact(self.low)
        return root_between(self.polynomial, self.low, self.high)


def for_all_reals(statement: Statement) -> Counterexample | None:
    """Try a point in each gap between the roots, and then the roots where that can matter."""
    (unknown,) = statement.unknowns
    roots, points = _roots_and_gaps(statement)
    points.sort(key=abs)
    tried: Iterable[Number] = points
    # Where the sides are defined they are continuous, so =, ≤ and ≥ carry over from gaps to roots.
    has_divisors = any(case.divisors for case in statement.cases)
    if statement.relation is operator.eq:  # it needs to hold only there, if there is such a place
        tried = [x for x in points if statement.is_defined_at([x])] or points
    elif has_divisors or not statement.relation(0, 0):
        allowed = (root for root in roots if unknown.may_have_sign_of(root.low))
        tried = chain(tried, (root.number() for root in allowed))
    for x in tried:
        if found := statement.at([x]):
            unknown.require_allowed(x)
            return found
    if not unknown.is_declared("real"):
        raise Undecided(f"it holds for all real {unknown.name}; declare it with real=True")
    return None


def _roots_and_gaps(statement: Statement) -> tuple[list[RealRoot], list[Number]]:
    """Return the roots of all that the statement depends on, and a point in each allowed gap.

    A gap may bring a new case of abs, min or max, whose roots then split it.
    """
    (unknown,) = statement.unknowns
    while True:
        known = list(statement.cases)
        sums = [total for case in known for total in (*case.difference, *case.divisors)]
        sums += [guard for case in known for guard, _ in case.guards]
        if any(total.has_exponentials() for total in sums):
            raise Undecided(
                f"for an inequality, abs, min or max with {unknown.name} in an exponent, "
                "declare it integer"
            )
        roots = real_roots(sums)
        points = [x for x in points_between(roots) if unknown.may_have_sign_of(x)]
        for x in points:
            statement.case_at([x])
        if len(statement.cases) == len(known):
            return roots, points


def real_roots(sums: Sequence[Sum]) -> list[RealRoot]:
    """0 and the real roots of these polynomials, and perhaps a few more: upwards, and apart."""
    factors: set[tuple[mpq, ...]] = {(mpq(0), mpq(1))}
    for total in filter(None, sums):
        for factor in irreducible_factors(_norm(total)):
            factors.add(tuple(coefficients_of(factor.monic())))
    roots = []
    for polynomial in map(list, sorted(factors)):
        if len(polynomial) == 2:
            roots.append(RealRoot(polynomial, -polynomial[0], -polynomial[0]))
        else:
            roots += [RealRoot(polynomial, *ends) for ends in isolating_intervals(polynomial)]
    while True:
        check_deadline()
        roots.sort(key=lambda root: root.low)
        touching = [pair for pair in pairwise(roots) if pair[0].high >= pair[1].low]
        if not touching:
            return roots
        for root in chain.from_iterable(touching):
            root.narrow()


def _norm(total: Sum) -> Polynomial:
    """A polynomial over Q that has all its roots: the product of its conjugates."""
    by_degree = {shape.degrees[0]: c for shape, c in total.terms.items()}
    field, values = common_field(by_degree.get(d, ZERO) for d in range(max(by_degree) + 1))
    if field.is_rational:
        return values
    return norm_of([field.coefficients(value) for value in values], field.polynomial)


def points_between(roots: Sequence[RealRoot]) -> Iterator[Number]:
    """A short rational in each gap, and beyond each end."""
    yield exact(floor_times(roots[0].low, 1) - 1)
    for left, right in pairwise(roots):
        scale = 1
        while (point := mpq(floor_times(left.high, scale) + 1, scale)) >= right.low:
            scale *= 2
        yield point
    yield exact(floor_times(roots[-1].high, 1) + 1)
