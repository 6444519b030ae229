"""Sums of terms c·xᵈ·bˣ in several symbols, with algebraic c and b, and their quotients.

Terms that differ in a degree or a base are linearly independent, even on the positive integers.
So such a sum is 0 for all values just if it has no term.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.fields import ONE, ZERO, Number
from exactlp.fields.base import floor_times
from exactlp.runtime.deadline import in_time
from exactlp.runtime.limits import MAX_TERMS


class Shape(NamedTuple):
    """A term without its coefficient: a degree and a base for each symbol."""

    degrees: tuple[int, ...]
    bases: tuple[Number, ...]

    def times(self, other: Shape) -> Shape:
        """The shape of the product."""
        return Shape(
            tuple(map(operator.add, self.degrees, other.degrees)),
            tuple(map(operator.mul, self.bases, other.bases)),
        )


class Sum:
    """`terms` maps each shape to its coefficient, which is never 0. `size` counts the symbols."""

    def __init__(self, size: int, terms: Iterable[tuple[Shape, Number]] = ()) -> None:
        totals: dict[Shape, Number] = {}
        for shape, coefficient in in_time(terms, 100):
            totals[shape] = totals.get(shape, ZERO) + coefficient
            if len(totals) > MAX_TERMS:
                raise Undecided(f"multiplied out, it has over {MAX_TERMS:,} terms")
        self.size = size
        self.terms = {shape: total for shape, total in totals.items() if total}

    @classmethod
    def constant(cls, size: int, value: Number) -> Sum:
        """The same for all values of the symbols."""
        return cls(size, [(Shape((0,) * size, (ONE,) * size), value)])

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: Sum) -> Sum:
        return Sum(self.size, [*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> Sum:
        return Sum(self.size, ((shape, -c) for shape, c in self.terms.items()))

    def __mul__(self, other: Sum) -> Sum:
        pairs = product(self.terms.items(), other.terms.items())
        return Sum(self.size, ((s.times(t), a * b) for (s, a), (t, b) in pairs))

    def lone_exponential(self) -> tuple[tuple[Number, ...], Number] | None:
        """The bases and the coefficient, if the sum is just c·bˣ. A constant is one."""
        if len(self.terms) != 1:
            return None
        ((shape, coefficient),) = self.terms.items()
        return None if any(shape.degrees) else (shape.bases, coefficient)

    def at(self, point: Sequence[Number]) -> Number:
        """Its value. A symbol that occurs in an exponent must get an integer."""
        total = ZERO
        for shape, term in self.terms.items():
            for x, degree, base in zip(point, shape.degrees, shape.bases, strict=True):
                term *= x**degree
                if base != 1:
                    term *= base ** int(floor_times(x, 1))
            total += term
        return total


class Quotient(NamedTuple):
    """Nothing is ever canceled, so no zero of a divisor is lost."""

    top: Sum
    bottom: Sum

    @classmethod
    def of(cls, top: Sum) -> Quotient:
        """Over 1."""
        return cls(top, Sum.constant(top.size, ONE))

    def plus(self, other: Quotient) -> Quotient:
        """The sum."""
        if self.bottom.terms == other.bottom.terms:
            return Quotient(self.top + other.top, self.bottom)
        top = self.top * other.bottom + other.top * self.bottom
        return Quotient(top, self.bottom * other.bottom)

    def minus(self, other: Quotient) -> Quotient:
        """The difference."""
        return self.plus(Quotient(-other.top, other.bottom))

    def times(self, other: Quotient) -> Quotient:
        """The product."""
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def at(self, point: Sequence[Number]) -> Number:
        """Its value, where the bottom is not 0."""
        return self.top.at(point) / self.bottom.at(point)
