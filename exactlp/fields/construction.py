"""Find the real number field that holds given sympy expressions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import sympy
from gmpy2 import mpq
from sympy.polys.polyerrors import BasePolynomialError

from exactlp.errors import InputError, quoted
from exactlp.fields.algebraic import field_name, number_field, to_mpq
from exactlp.fields.base import ONE, RATIONALS, ZERO, Field, Number, power, sympy_rational
from exactlp.fields.conversion import exact
from exactlp.limits import MAX_DEGREE

_X = sympy.Symbol("x")
_Images = dict[Any, Number]


def embed(expressions: Sequence[Any]) -> tuple[Field, list[Number]]:
    """The field that the radicals of the expressions generate, and their values in it."""
    distinct = list(dict.fromkeys(expressions))
    generators = {g for expression in distinct for g in _generators(expression)}
    # A radical comes after those inside it; the rest of the key makes the field reproducible.
    ordered = sorted(generators, key=lambda g: (len(list(_generators(g))), len(str(g)), str(g)))
    field, images, _ = _generate(tuple(ordered))
    values = {expression: _evaluate(expression, images) for expression in distinct}
    return field, [values[expression] for expression in expressions]


def _generators(expression: Any) -> Iterator[Any]:
    if expression.is_Add or expression.is_Mul:
        for term in expression.args:
            yield from _generators(term)
    elif expression.is_Pow and expression.exp.is_Rational:
        yield from _generators(expression.base)
        if not expression.exp.is_Integer:
            yield _radical(expression)
    elif not (expression.is_Rational or expression.is_Float):
        yield expression


def _radical(expression: Any) -> Any:
    return sympy.Pow(expression.base, sympy.Rational(1, expression.exp.q), evaluate=False)


def _evaluate(expression: Any, images: _Images) -> Number:
    if expression.is_Rational or expression.is_Float:
        return exact(expression)
    if expression.is_Add:
        return sum((_evaluate(term, images) for term in expression.args), ZERO)
    if expression.is_Mul:
        factors: list[Any] = [_evaluate(factor, images) for factor in expression.args]
        product: Number = math.prod(factors, start=ONE)
        return product
    if expression.is_Pow and expression.exp.is_Rational:
        whole = expression.exp.is_Integer
        base = _evaluate(expression.base, images) if whole else images[_radical(expression)]
        if expression.exp < 0 and not base:
            raise InputError(f"{quoted(expression)} divides by zero")
        return power(base, int(expression.exp.p))
    return images[expression]


@lru_cache(maxsize=256)
def _generate(generators: tuple[Any, ...]) -> tuple[Field, _Images, tuple[Any, ...]]:
    """The field, each generator's value in it, and the generators that enlarged it."""
    field: Field = RATIONALS
    images: _Images = {}
    needed: tuple[Any, ...] = ()
    for generator in generators:
        field, images, needed = _adjoin(generator, field, images, needed)
    return field, images, needed


def _adjoin(
    generator: Any, field: Field, images: _Images, needed: tuple[Any, ...]
) -> tuple[Field, _Images, tuple[Any, ...]]:
    radical = generator.is_Pow and generator.exp.is_Rational
    if radical:
        radicand = _evaluate(generator.base, images)
        if radicand < 0:
            raise InputError(f"{quoted(generator)} is not a real number")
        if (known := _known_root(generator, radicand, images)) is not None:
            return field, {**images, generator: known}, needed
        adjoined, degree = generator.doit(), int(generator.exp.q)
    else:
        adjoined, degree = _as_polynomial_root(generator)
    if field.degree * degree > MAX_DEGREE:
        raise InputError(
            f"with {quoted(generator)} the number field could have degree "
            f"{field.degree * degree}; the limit is {MAX_DEGREE}"
        )
    old = [getattr(field, "theta", None)] if field.degree > 1 else []
    minimal, factors, coordinates = sympy.primitive_element(
        [*old, adjoined], _X, ex=True, polys=True
    )
    lists = [[to_mpq(c) for c in reversed(row)] or [ZERO] for row in coordinates]
    if minimal.degree() == 1:
        value = _evaluate_at(lists[-1], to_mpq(-minimal.monic().TC()))
        return field, {**images, generator: value}, needed
    if minimal.degree() > field.degree:
        needed = (*needed, adjoined)
    theta = sympy.Add(*(factor * term for factor, term in zip(factors, [*old, adjoined])))
    polynomial = tuple(to_mpq(c) for c in reversed(minimal.monic().all_coeffs()))
    larger = number_field(field_name(needed), theta, polynomial, _isolate(minimal, theta)[1])
    old_theta = larger.element(lists[0])
    images = {g: _evaluate_at(field.coefficients(v), old_theta) for g, v in images.items()}
    images[generator] = larger.element(lists[-1])
    # sympy picks roots numerically; a radical is pinned down exactly by its power and sign.
    for known_radical, value in images.items():
        if known_radical.is_Pow and not (
            value >= 0
            and power(value, int(known_radical.exp.q)) == _evaluate(known_radical.base, images)
        ):
            raise InputError(f"sympy could not place {quoted(known_radical)} in a number field")
    return larger, images, needed


def _evaluate_at(coefficients: Sequence[mpq], point: Number) -> Number:
    return sum((c * power(point, k) for k, c in enumerate(coefficients)), ZERO)


def _known_root(generator: Any, radicand: Any, images: _Images) -> Number | None:
    """Find a root such as √6 beside √2 and √3 without a new field; None if there is none."""
    if not radicand:
        return ZERO
    index = int(generator.exp.q)
    products: list[Number] = [ONE]
    for other, value in images.items():
        if other.is_Pow and value and len(products) <= MAX_DEGREE:
            powers = [power(value, k) for k in range(int(other.exp.q))]
            if not any(type(value / product) is mpq for product in products):
                products = [product * factor for product in products for factor in powers]
    for product in products:
        rest = radicand / power(product, index)
        if type(rest) is mpq:
            root = sympy.root(sympy_rational(rest), index)
            if root.is_Rational:
                return product * exact(root)
    return None


def _as_polynomial_root(generator: Any) -> tuple[Any, int]:
    """Write any other algebraic constant in a way that our files can hold."""
    if generator.free_symbols:
        raise InputError(f"{quoted(generator)} is not a number")
    if generator.is_real is False:
        raise InputError(f"{quoted(generator)} is not a real number")
    if isinstance(generator, sympy.CRootOf):
        minimal = sympy.Poly(generator.poly.all_coeffs(), _X)
        return sympy.CRootOf(minimal, generator.index), minimal.degree()
    if generator == sympy.GoldenRatio:
        return (1 + sympy.sqrt(5)) / 2, 2
    try:
        minimal = sympy.minimal_polynomial(generator, _X, polys=True)
    except (BasePolynomialError, NotImplementedError, TypeError, ValueError):
        raise InputError(
            f"{quoted(generator)} is not an algebraic number; give a rational approximation"
        ) from None
    return sympy.CRootOf(minimal, _isolate(minimal, generator)[0]), minimal.degree()


def _isolate(minimal: Any, value: Any) -> tuple[int, tuple[mpq, mpq]]:
    """Which real root of `minimal` the value is, and an interval that holds no other."""
    intervals = [interval for interval, _ in minimal.intervals(fast=True)]
    for digits in (50, 1000, 10000):
        near = value.evalf(digits, maxn=4 * digits)
        if not near.is_real:
            break
        margin = abs(near) / sympy.Integer(10) ** (digits - 10)
        for index, (low, high) in enumerate(intervals):
            if low == high or low + margin < near < high - margin:
                return index, (to_mpq(low), to_mpq(high))
    raise InputError(f"{quoted(value)} is not a real number")
