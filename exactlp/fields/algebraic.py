"""Real algebraic numbers: sympy's field arithmetic, with an exact sign of our own.

sympy's order on algebraic fields is wrong (it calls √5 − 3 positive), so it is never used.
A sign comes from a rational enclosure, narrowed until it excludes zero. That always happens,
because a result that is rational is returned as an `mpq`: an `Algebraic` is never zero.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any

import sympy
from gmpy2 import mpq, mpz
from sympy import QQ
from sympy.polys.polyclasses import ANP

from exactlp.errors import InputError
from exactlp.fields.base import (
    ONE,
    ZERO,
    Field,
    Infinity,
    Number,
    binary_size,
    common_denominator,
    sympy_rational,
)
from exactlp.fields.conversion import common_field, exact
from exactlp.fields.printing import exact_text, prettify
from exactlp.fields.roots import IsolatedRoot

_ENCLOSURE_BITS = 96


def to_mpq(value: Any) -> mpq:
    """Convert a rational of sympy's, whichever library sympy keeps its integers in."""
    return value if type(value) is mpq else mpq(int(value.numerator), int(value.denominator))


def _to_ground(value: mpq) -> Any:
    return value if QQ.dtype is mpq else QQ(int(value.numerator), int(value.denominator))


class NumberField(Field):
    """Q(θ) for a real algebraic θ, given as a sympy expression. Get one from `number_field`."""

    def __init__(
        self, name: str, theta: Any, polynomial: tuple[mpq, ...], interval: tuple[mpq, mpq]
    ) -> None:
        self.name, self.theta, self.polynomial, self.interval = name, theta, polynomial, interval
        self.root = IsolatedRoot(polynomial, *interval)
        minimal = sympy.Poly(
            [_to_ground(c) for c in reversed(polynomial)], sympy.Dummy(), domain=QQ
        )
        self.domain = QQ.algebraic_field((minimal, theta))

    def coefficients(self, value: Number) -> list[mpq]:
        return list(value.coefficients) if isinstance(value, Algebraic) else [value]

    def element(self, coefficients: Sequence[mpq]) -> Number:
        return self.wrap(self.domain.new([_to_ground(c) for c in reversed(coefficients)]))

    def wrap(self, element: ANP) -> Number:
        terms = element.to_list()
        if len(terms) > 1:
            return Algebraic(self, element)
        value: Number = to_mpq(terms[0]) if terms else mpq(0)
        return value

    @cached_property
    def expanded_powers(self) -> list[dict[Any, mpq]]:
        """Each power of θ as a rational combination of products of radicals."""
        powers = (sympy.expand(self.theta**k) for k in range(self.degree))
        return [{m: to_mpq(c) for m, c in p.as_coefficients_dict().items()} for p in powers]

    def __reduce__(self) -> tuple[Any, ...]:
        return number_field, (self.name, self.theta, self.polynomial, self.interval)


@cache
def number_field(
    name: str, theta: Any, polynomial: tuple[mpq, ...], interval: tuple[mpq, mpq]
) -> NumberField:
    """Equal fields are one object, also after pickling, so that `is` compares them."""
    return NumberField(name, theta, polynomial, interval)


_monomial_text = cache(str)


class Algebraic:
    """An irrational real algebraic number, with exact arithmetic and an exact order."""

    __slots__ = ("_coefficients", "_element", "_enclosure", "field")

    def __init__(self, field: NumberField, element: ANP) -> None:
        self.field = field
        self._element = element
        self._coefficients: tuple[mpq, ...] | None = None
        self._enclosure: tuple[mpq, mpq] | None = None

    @property
    def coefficients(self) -> tuple[mpq, ...]:
        if self._coefficients is None:
            self._coefficients = tuple(map(to_mpq, reversed(self._element.to_list())))
        return self._coefficients

    def _enclose(self, bits: int) -> tuple[mpq, mpq]:
        """Rationals around the number that agree with it to `bits` binary digits."""
        denominator = common_denominator(self.coefficients)
        integers = [c.numerator * (denominator // c.denominator) for c in self.coefficients]
        error = 2 * sum(map(abs, integers))
        precision = 1 << (error.bit_length() + bits).bit_length()
        while True:
            middle = sum(map(operator.mul, integers, self.field.root.powers(precision)))
            if abs(middle) > error << bits:
                break
            precision *= 2
        denominator <<= precision
        shift = bits + 2 + denominator.bit_length() - middle.bit_length()
        near = (middle << max(shift, 0)) // (denominator << max(-shift, 0))
        unit = mpq(2) ** -shift
        # |near| < 2^(bits+3), so the error in `middle` is less than 8 units.
        return (near - 9) * unit, (near + 10) * unit

    def enclosure(self) -> tuple[mpq, mpq]:
        """Two close rationals of the number's own sign, one below it and one above."""
        if self._enclosure is None:
            self._enclosure = self._enclose(_ENCLOSURE_BITS)
        return self._enclosure

    def floor_times(self, scale: Any) -> mpz:
        low, high = self.enclosure()
        bits = max(binary_size(self) + scale.bit_length(), _ENCLOSURE_BITS)
        while (floor := low * scale // 1) != high * scale // 1:
            bits += bits // 4 + 32
            low, high = self._enclose(bits)
        return floor

    def _order(self, other: Any, relation: Callable[[Any, Any], bool]) -> bool:
        if isinstance(other, Algebraic):
            below, above = other.enclosure()
        else:
            other = _coerce(other)
            if other is NotImplemented:
                raise TypeError("an algebraic number can be ordered only against a real number")
            if isinstance(other, Algebraic):
                return self._order(other, relation)
            below = above = other
        low, high = self.enclosure()
        if high < below or low > above:
            return relation(low, below)
        return relation(self - other, 0)

    def __lt__(self, other: Any) -> bool:
        return self._order(other, operator.lt)

    def __le__(self, other: Any) -> bool:
        return self._order(other, operator.le)

    def __gt__(self, other: Any) -> bool:
        return self._order(other, operator.gt)

    def __ge__(self, other: Any) -> bool:
        return self._order(other, operator.ge)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Algebraic):
            other = _coerce(other)
            if not isinstance(other, Algebraic):
                return False
        if other.field is self.field:
            return self.coefficients == other.coefficients
        (low, high), (below, above) = self.enclosure(), other.enclosure()
        return low <= above and below <= high and not self - other

    def __hash__(self) -> int:
        # Equal numbers may lie in different fields, so hash the leading binary digits.
        digits = self.floor_times(mpz(1) << max(48 - binary_size(self), 0))
        digits = digits if digits >= 0 else ~digits
        return hash(digits >> max(digits.bit_length() - 40, 0))

    def _combine(self, other: Any, operation: Callable[[Any, Any], Any]) -> Any:
        if type(other) is not Algebraic:
            other = _coerce(other)
            if other is NotImplemented or type(other) is Infinity:
                return NotImplemented
            if type(other) is mpq:
                constant = self.field.domain.new([_to_ground(other)])
                return self.field.wrap(operation(self._element, constant))
        if other.field is self.field:
            return self.field.wrap(operation(self._element, other._element))
        return operation(*common_field([self, other])[1])

    def __add__(self, other: Any) -> Any:
        return self._combine(other, operator.add) if other is not ZERO else self

    def __sub__(self, other: Any) -> Any:
        return self._combine(other, operator.sub) if other is not ZERO else self

    def __mul__(self, other: Any) -> Any:
        if type(other) is not mpq:
            return self._combine(other, operator.mul)
        return self if other == 1 else self.field.wrap(self._element.mul_ground(_to_ground(other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __truediv__(self, other: Any) -> Any:
        other = _coerce(other)
        return other if other is NotImplemented else self * (mpq(1) / other)

    def __rtruediv__(self, other: Any) -> Any:
        return _inverse(self.field, self.coefficients).__mul__(other)

    def __pow__(self, exponent: int) -> Any:
        """By squaring. sympy would reduce by the polynomial only at the end, which is slow."""
        base, result = self if exponent >= 0 else 1 / self, ONE
        for bit in bin(abs(operator.index(exponent)))[2:]:
            result = result * result * base if bit == "1" else result * result
        return result

    def __neg__(self) -> Algebraic:
        return Algebraic(self.field, -self._element)

    def __abs__(self) -> Algebraic:
        return self if self > 0 else -self

    def __float__(self) -> float:
        return float(self.enclosure()[0])

    def _terms(self) -> dict[Any, mpq]:
        terms: dict[Any, mpq] = {}
        for coefficient, expansion in zip(self.coefficients, self.field.expanded_powers):
            for monomial, factor in expansion.items():
                terms[monomial] = terms.get(monomial, 0) + coefficient * factor
        return {monomial: value for monomial, value in terms.items() if value}

    def terms(self) -> list[tuple[mpq, str]]:
        """The number as a sum of rationals times radicals in sympy's notation, "1" first."""
        terms = [(value, _monomial_text(monomial)) for monomial, value in self._terms().items()]
        return sorted(terms, key=lambda term: (len(term[1]), term[1]))

    def _sympy_(self) -> Any:
        terms = self._terms().items()
        return sympy.Add(*(sympy_rational(c) * m for m, c in terms))

    def __repr__(self) -> str:
        return exact_text(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field.element, (self.coefficients,)


@lru_cache(maxsize=256)
def _inverse(field: NumberField, coefficients: tuple[mpq, ...]) -> Algebraic:
    """Cached, because arcs in series share their residuals and inversion is the dear operation."""
    element = field.domain.new([_to_ground(c) for c in reversed(coefficients)])
    return Algebraic(field, field.domain.one / element)


def _coerce(value: Any) -> Any:
    if type(value) in (mpq, Infinity):
        return value
    if type(value) in (int, mpz):
        return mpq(value)
    if isinstance(value, str):
        return NotImplemented
    try:
        return exact(value)
    except InputError:
        return NotImplemented


def field_name(generators: Sequence[Any]) -> str:
    return f"Q({', '.join(prettify(str(generator)) for generator in generators)})"
