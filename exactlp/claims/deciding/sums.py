"""Sums of terms c·xᵈ·bˣ in several symbols, with algebraic c and b, and their quotients.

Terms that differ in a degree or a base are linearly independent, even on the positive integers.
So such a sum is 0 for all values just if it has no term.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.fields import ONE, ZERO, Number, exact_text
from exactlp.fields.base import floor_times, is_integer
from exactlp.fields.construction import radical
from exactlp.runtime.deadline import in_time
from exactlp.runtime.limits import MAX_DEGREE_IN_A_SYMBOL, MAX_DIGITS, MAX_EXPONENT, MAX_TERMS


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


class Linear(NamedTuple):
    """A constant plus a multiple of each symbol."""

    slopes: tuple[Number, ...]
    constant: Number

    def plus(self, shift: int) -> Linear:
        """Return the same function, moved by a constant."""
        return Linear(self.slopes, self.constant + shift)

    def as_sum(self) -> Sum:
        """Return the same function as a `Sum`."""
        size = len(self.slopes)
        total = Sum.constant(size, self.constant)
        for place, slope in enumerate(self.slopes):
            total += Sum.constant(size, slope) * Sum.unknown(size, place)
        return total

    def as_exponent_of(self, base: Number) -> Sum:
        """Return a number other than 0 to this power. The coefficients must be rational."""
        bases = [raised(base, slope) for slope in self.slopes]
        return Sum.exponential(raised(base, self.constant), bases)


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

    @classmethod
    def unknown(cls, size: int, place: int) -> Sum:
        """Return the symbol at that place, alone."""
        degrees = tuple(int(each == place) for each in range(size))
        return cls(size, [(Shape(degrees, (ONE,) * size), ONE)])

    @classmethod
    def exponential(cls, value: Number, bases: Sequence[Number]) -> Sum:
        """Return the value times each base to the power of its symbol."""
        return cls(len(bases), [(Shape((0,) * len(bases), tuple(bases)), value)])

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

    def has_exponentials(self) -> bool:
        """Whether a symbol stands in an exponent."""
        return any(base != 1 for shape in self.terms for base in shape.bases)

    def as_linear(self) -> Linear | None:
        """Return the sum as a linear function, or None if it is none."""
        if self.has_exponentials() or any(sum(shape.degrees) > 1 for shape in self.terms):
            return None
        slopes, constant = [ZERO] * self.size, ZERO
        for shape, coefficient in self.terms.items():
            if any(shape.degrees):
                slopes[shape.degrees.index(1)] = coefficient
            else:
                constant = coefficient
        return Linear(tuple(slopes), constant)

    def at(self, point: Sequence[Number]) -> Number:
        """Return its value. Raises `Undecided` if a symbol in an exponent gets no integer."""
        total = ZERO
        for shape, term in self.terms.items():
            for x, degree, base in zip(point, shape.degrees, shape.bases, strict=True):
                term *= x**degree
                if base != 1:
                    if not is_integer(x):
                        raise Undecided("a symbol stands in an exponent; declare it integer")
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

    def as_sum(self) -> Sum | None:
        """Return the top if the bottom is 1, and else None."""
        return self.top if self.bottom.terms == Sum.constant(self.top.size, ONE).terms else None

    def plus(self, other: Quotient) -> Quotient:
        """The sum."""
        if self.bottom.terms == other.bottom.terms:
            return Quotient(self.top + other.top, self.bottom)
        top = self.top * other.bottom + other.top * self.bottom
        return Quotient(top, self.bottom * other.bottom)

    def minus(self, other: Quotient) -> Quotient:
        """The difference."""
        return self.plus(other.negated())

    def times(self, other: Quotient) -> Quotient:
        """The product."""
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def negated(self) -> Quotient:
        """The negative."""
        return Quotient(-self.top, self.bottom)

    def reciprocal(self) -> Quotient:
        """Return 1 over this. A divisor c·bˣ is never 0, and so goes to the top as its inverse."""
        if lone := self.top.lone_exponential():
            bases, value = lone
            return Quotient.of(self.bottom * Sum.exponential(1 / value, [1 / b for b in bases]))
        return Quotient(self.bottom, self.top)

    def power(self, exponent: int) -> Quotient:
        """Return this to a power that is not negative, within the limits."""
        degrees = (d for total in self for shape in total.terms for d in shape.degrees)
        if max(degrees, default=0) * exponent > MAX_DEGREE_IN_A_SYMBOL:
            raise Undecided(f"a degree is beyond {MAX_DEGREE_IN_A_SYMBOL:,}")
        _require_small_exponent(exponent)
        result = Quotient.of(Sum.constant(self.top.size, ONE))
        for bit in f"{exponent:b}":  # square and multiply
            result = result.times(result)
            if bit == "1":
                result = result.times(self)
            for shape, coefficient in (term for total in result for term in total.terms.items()):
                require_short([coefficient, *shape.bases])
        return result

    def at(self, point: Sequence[Number]) -> Number:
        """Its value, where the bottom is not 0."""
        return self.top.at(point) / self.bottom.at(point)


def raised(base: Number, exponent: mpq) -> Number:
    """Return a number other than 0 to a rational power, within the limits."""
    if base == 1:
        return base
    _require_small_exponent(exponent.numerator)
    if len(exact_text(base)) * abs(exponent.numerator) > 40 * MAX_DIGITS:
        raise Undecided("a power has too many digits")
    root = base if exponent.denominator == 1 else radical(base, int(exponent.denominator))
    return root ** int(exponent.numerator)


def require_short(numbers: Iterable[Number]) -> None:
    """Stop a tower of powers before it fills the memory."""
    if any(len(exact_text(number)) > 4 * MAX_DIGITS for number in numbers):
        raise Undecided("a power has too many digits")


def _require_small_exponent(exponent: int) -> None:
    if abs(exponent) > MAX_EXPONENT:
        raise Undecided(f"an exponent is beyond ±{MAX_EXPONENT:,}")
