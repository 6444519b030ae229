"""What we ask of sympy's polynomials.

sympy cannot ask the deadline, so a question that is not plainly small goes to a child process.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, pairwise
from typing import TypeVar

import sympy
from gmpy2 import mpq, mpz
from sympy import QQ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError
from sympy.polys.polyerrors import BasePolynomialError

from exactlp.errors import FieldBeyondLimit, InputError, quoted
from exactlp.fields.algebraic import to_ground, to_mpq
from exactlp.fields.base import ONE, ZERO, floor_times, sympy_rational
from exactlp.runtime.deadline import check_deadline
from exactlp.runtime.limits import MAX_DEGREE, MAX_RADICAND_DIGITS

Polynomial = list[mpq]  # the constant term first
Result = TypeVar("Result")
# The bits of all coefficients together, up to which each kind of question takes under a second.
_SMALL_FOR_ROOTS, _SMALL_FOR_FACTORS, _SMALL_FOR_ELIMINATION = 600, 8000, 200_000


def _asked(
    small: int, data: Iterable[mpq], question: Callable[..., Result], *arguments: object
) -> Result:
    """Ask here if the data have no more bits than is `small`, and otherwise in a child."""
    check_deadline()
    if sum(c.numerator.bit_length() + c.denominator.bit_length() for c in data) <= small:
        return question(*arguments)
    from exactlp.runtime.children import in_new_interpreter

    return in_new_interpreter(question, *arguments)


def as_poly(polynomial: Sequence[mpq]) -> sympy.Poly:
    """As sympy's polynomial in x."""
    return sympy.Poly([to_ground(c) for c in reversed(polynomial)], sympy.Symbol("x"), domain=QQ)


def coefficients_of(poly: sympy.Poly) -> Polynomial:
    """The inverse of `as_poly`."""
    return [to_mpq(c) for c in reversed(poly.rep.to_list())]


def irreducible_factors(polynomial: Sequence[mpq]) -> list[sympy.Poly]:
    """Over Q, each once."""
    _, factors = _asked(_SMALL_FOR_FACTORS, polynomial, as_poly(polynomial).factor_list)
    return [factor for factor, _ in factors]


def isolating_intervals(polynomial: Sequence[mpq]) -> list[tuple[mpq, mpq]]:
    """One round each real root, upwards, and as often as its multiplicity."""
    question = partial(as_poly(polynomial).intervals, fast=True)
    found = _asked(_small_for_roots(polynomial), polynomial, question)
    return [(to_mpq(low), to_mpq(high)) for (low, high), times in found for _ in range(times)]


def roots_up_to(polynomial: Sequence[mpq], end: mpq) -> int:
    """How many real roots are at most `end`."""
    question = partial(as_poly(polynomial).count_roots, sup=sympy_rational(end))
    return int(_asked(_small_for_roots(polynomial), polynomial, question))


def _small_for_roots(polynomial: Sequence[mpq]) -> int:
    """Only from degree 3 on can short coefficients put roots very close together."""
    return _SMALL_FOR_ROOTS if len(polynomial) > 3 else _SMALL_FOR_FACTORS


def norm_of(coefficients: Sequence[Polynomial], modulus: Sequence[mpq]) -> Polynomial:
    """The product of a polynomial's conjugates. Its coefficients are polynomials in θ, which is a
    root of the `modulus`."""
    theta, x = sympy.symbols("theta x")
    terms = {
        (k, d): to_ground(c) for d, each in enumerate(coefficients) for k, c in enumerate(each)
    }
    polynomial = sympy.Poly.from_dict(terms, theta, x, domain=QQ)
    minimal = sympy.Poly.from_dict(
        {(k, 0): to_ground(c) for k, c in enumerate(modulus)}, theta, x, domain=QQ
    )
    data = chain(*coefficients, modulus)
    return coefficients_of(_asked(_SMALL_FOR_FACTORS, data, minimal.resultant, polynomial))


def coordinates(basis: Sequence[Polynomial], targets: Sequence[Polynomial]) -> list[Polynomial]:
    """Each target as a combination of independent vectors whose span holds it."""
    entries = chain(*basis, *targets)
    return _asked(_SMALL_FOR_ELIMINATION, entries, _solve_for_coordinates, basis, targets)


def _solve_for_coordinates(
    basis: Sequence[Polynomial], targets: Sequence[Polynomial]
) -> list[Polynomial]:
    columns = [*basis, *targets]
    size = max(map(len, columns))
    rows = [[to_ground(v[i] if i < len(v) else ZERO) for v in columns] for i in range(size)]
    reduced, pivots = DomainMatrix(rows, (size, len(columns)), QQ).rref()
    if tuple(pivots) != tuple(range(len(basis))):
        raise DMNonInvertibleMatrixError
    solved = reduced.to_list()[: len(basis)]
    return [[to_mpq(row[k]) for row in solved] for k in range(len(basis), len(columns))]


def locate(
    factors: Sequence[sympy.Poly], times: Callable[[int], mpz]
) -> tuple[sympy.Poly, tuple[mpq, mpq]]:
    """Which irreducible factor has the root, and a short interval with no other root.

    `times(bits)` is within 4 of the root times 2^bits.
    """
    bits = 0
    while True:
        check_deadline()
        near, unit = times(bits + 16), mpq(1, mpz(1) << bits)
        low, high = ((near - 5) >> 16) * unit, (((near + 5) >> 16) + 1) * unit
        counts = [_most_roots(factor, low, high) for factor in factors]
        if sum(counts) == 1:
            return factors[counts.index(1)], (low, high)
        bits += bits // 2 + 2


def _most_roots(poly: sympy.Poly, low: mpq, high: mpq) -> int:
    """Descartes' bound on the roots in an interval. It is exact when it is 0 or 1."""
    moved = poly.transform(as_poly([low, high]), as_poly([ONE, ONE]))
    return sum(a != b for a, b in pairwise(c > 0 for c in coefficients_of(moved) if c))


def minimal_root(constant: sympy.Expr) -> tuple[Polynomial, tuple[mpq, mpq]]:
    """The minimal polynomial of a constant such as cos(π/7), and an interval that isolates it."""
    from exactlp.runtime.children import in_new_interpreter

    if constant.is_algebraic is False:
        raise InputError(
            f"{quoted(constant)} is not an algebraic number; give a rational approximation"
        )
    return in_new_interpreter(_find_minimal_root, constant)


def _find_minimal_root(constant: sympy.Expr) -> tuple[Polynomial, tuple[mpq, mpq]]:
    try:
        minimal = sympy.minimal_polynomial(constant, sympy.Symbol("x"), polys=True).to_field()
    except (AttributeError, BasePolynomialError, NotImplementedError, TypeError, ValueError):
        # sympy also gives up on some algebraic numbers, such as sec(π/7).
        raise InputError(
            f"{quoted(constant)} is not an algebraic number in a form that sympy recognises; "
            "write it in another way, or give a rational approximation"
        ) from None
    if minimal.degree() > MAX_DEGREE:
        raise FieldBeyondLimit(
            f"{quoted(constant)} has degree {minimal.degree()}; the limit is {MAX_DEGREE}"
        )

    def times(bits: int) -> mpz:
        near = constant.evalf(bits // 3 + MAX_RADICAND_DIGITS)
        if not near.is_real:
            raise InputError(f"{quoted(constant)} is not a real number")
        return floor_times(to_mpq(sympy.Rational(near)), mpz(1) << bits)

    return coefficients_of(minimal), locate([minimal], times)[1]


def multiplied_out(expression: sympy.Expr) -> sympy.Expr:
    """sympy's `expand`, which can take any time."""
    from exactlp.runtime.children import in_new_interpreter

    return expression if expression.is_Atom else in_new_interpreter(sympy.expand, expression)
