"""A comparison of two expressions, read once for each choice of signs in its abs, min and max."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import sympy

from exactlp.claims.deciding.outcomes import Counterexample, Relation
from exactlp.claims.deciding.reading import ExpressionReader, SignOf
from exactlp.claims.deciding.sums import Quotient, Sum
from exactlp.claims.deciding.unknowns import Unknown
from exactlp.fields import Number


class Case(NamedTuple):
    """The two sides, wherever each of the `guards` has its sign. A divisor of 0 is a failure."""

    guards: list[tuple[Sum, int]]
    left: Quotient
    right: Quotient
    difference: Quotient
    divisors: list[Sum]


class Statement:
    """`left relation right`, in these unknowns. `cases` holds those that have been read so far."""

    def __init__(
        self, unknowns: Sequence[Unknown], left: sympy.Expr, relation: Relation, right: sympy.Expr
    ) -> None:
        self.unknowns, self.relation = unknowns, relation
        self.cases: list[Case] = []
        self._sides = left, right
        self._fixed: dict[sympy.Expr, Number] = {}

    def with_value(self, unknown: Unknown, value: Number) -> Statement:
        """Return the statement in the other unknowns, when this one has the value."""
        left, right = self._sides
        others = [other for other in self.unknowns if other is not unknown]
        statement = Statement(others, left, self.relation, right)
        statement._fixed = self._fixed | dict.fromkeys(unknown.symbols, value)
        return statement

    def case_for(self, sign_of: SignOf) -> Case:
        """Return the case that is valid where sums have these signs."""
        for case in reversed(self.cases):
            if all(sign_of(guard) == sign for guard, sign in case.guards):
                return case
        guards = []

        def noted_sign_of(total: Sum) -> int:
            guards.append((total, sign := sign_of(total)))
            return sign

        reader = ExpressionReader(self.unknowns, noted_sign_of, self._fixed)
        left, right = map(reader.read, self._sides)
        self.cases.append(Case(guards, left, right, left.minus(right), reader.divisors))
        return self.cases[-1]

    def case_at(self, point: Sequence[Number]) -> Case:
        """Return the case that is valid at the point."""

        def sign_of(total: Sum) -> int:
            value = total.at(point)
            return (value > 0) - (value < 0)

        return self.case_for(sign_of)

    def is_defined_at(self, point: Sequence[Number]) -> bool:
        """Whether neither side divides by zero there."""
        return all(divisor.at(point) for divisor in self.case_at(point).divisors)

    def at(self, point: Sequence[Number]) -> Counterexample | None:
        """Try one point."""
        if not self.is_defined_at(point):
            return Counterexample(self.named(point), divides_by_zero=True)
        case = self.case_at(point)
        left, right = case.left.at(point), case.right.at(point)
        if self.relation(left - right, 0):
            return None
        return Counterexample(self.named(point), (left, right))

    def named(self, point: Sequence[Number]) -> dict[str, Number]:
        """Return the point's values by the names of the unknowns."""
        return {unknown.name: x for unknown, x in zip(self.unknowns, point, strict=True)}
