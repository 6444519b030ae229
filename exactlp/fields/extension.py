"""A primitive element for K(α), by linear algebra and exact enclosures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count, pairwise
from typing import Any, NamedTuple

import sympy
from gmpy2 import mpq, mpz
from sympy import QQ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

from exactlp.fields.algebraic import to_ground, to_mpq
from exactlp.fields.base import ONE, ZERO, Field, floor_times

Polynomial = list[mpq]  # the constant term first


class Extension(NamedTuple):
    """γ is the root of `polynomial` in `interval`; the old θ and α are polynomials in γ."""

    polynomial: tuple[mpq, ...]
    interval: tuple[mpq, mpq]
    theta: Polynomial
    alpha: Polynomial


def as_poly(polynomial: Sequence[mpq]) -> Any:
    return sympy.Poly([to_ground(c) for c in reversed(polynomial)], sympy.Symbol("x"), domain=QQ)


def coefficients_of(poly: Any) -> Polynomial:
    return [to_mpq(c) for c in reversed(poly.rep.to_list())]


def coordinates(basis: Sequence[Polynomial], targets: Sequence[Polynomial]) -> list[Polynomial]:
    """Each target as a combination of independent vectors whose span holds it."""
    size = max(map(len, [*basis, *targets]))
    rows = [
        [to_ground(v[i] if i < len(v) else ZERO) for v in (*basis, *targets)] for i in range(size)
    ]
    reduced, pivots = DomainMatrix(rows, (size, len(rows[0])), QQ).rref()
    if tuple(pivots) != tuple(range(len(basis))):
        raise DMNonInvertibleMatrixError
    solved = reduced.to_list()[: len(basis)]
    return [[to_mpq(row[k]) for row in solved] for k in range(len(basis), len(rows[0]))]


def extend(field: Field, monic: Sequence[Any], alpha_times: Callable[[int], mpz]) -> Extension:
    """Adjoin α, a root of a monic polynomial over the field with no repeated root.

    The polynomial may be reducible. γ = α + kθ generates K[y]/(polynomial) for all but a few k.
    """
    theta = field.element([ZERO, ONE]) if field.degree > 1 else ZERO
    zeros = [ZERO] * (len(monic) - 3)

    def flat(element: Sequence[Any]) -> Polynomial:
        parts = (field.coefficients(value) for value in element)
        return [c for part in parts for c in (*part, *[ZERO] * (field.degree - len(part)))]

    for k in count(1):
        powers = [[ONE, ZERO, *zeros]]
        for _ in range(field.degree * (len(monic) - 1)):
            last = powers[-1]
            shifted = zip([ZERO, *last], last, monic)
            powers.append([below + k * theta * same - last[-1] * c for below, same, c in shifted])
        wanted = [powers.pop(), [theta, ZERO, *zeros], [ZERO, ONE, *zeros]]
        try:
            top, old, new = coordinates(list(map(flat, powers)), list(map(flat, wanted)))
            break
        except DMNonInvertibleMatrixError:
            continue

    def gamma_times(bits: int) -> mpz:
        return alpha_times(bits) + floor_times(k * theta, mpz(1) << bits)

    factors = [f.monic() for f, _ in as_poly([*(-c for c in top), ONE]).factor_list()[1]]
    minimal, interval = locate(factors, gamma_times)
    old, new = (coefficients_of(as_poly(vector).rem(minimal)) for vector in (old, new))
    return Extension(tuple(coefficients_of(minimal)), interval, old, new)


def locate(factors: Sequence[Any], times: Callable[[int], mpz]) -> tuple[Any, tuple[mpq, mpq]]:
    """Which irreducible factor has the root, and a short interval with no other root.

    `times(bits)` is within 4 of the root times 2^bits.
    """
    bits = 0
    while True:
        near, unit = times(bits + 16), mpq(1, mpz(1) << bits)
        low, high = ((near - 5) >> 16) * unit, (((near + 5) >> 16) + 1) * unit
        counts = [_most_roots(factor, low, high) for factor in factors]
        if sum(counts) == 1:
            return factors[counts.index(1)], (low, high)
        bits += bits // 2 + 2


def _most_roots(poly: Any, low: mpq, high: mpq) -> int:
    """Descartes' bound on the roots in an interval. It is exact when it is 0 or 1."""
    moved = poly.transform(as_poly([low, high]), as_poly([ONE, ONE]))
    return sum(a != b for a, b in pairwise(c > 0 for c in coefficients_of(moved) if c))
