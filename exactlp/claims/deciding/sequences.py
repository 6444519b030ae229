"""All the signs of a sequence E(j) = Σ p(j)·bʲ for j = 0, 1, 2, …, with positive bases b.

For a base b of E, the sequence E(j + 1) − b·E(j) is of the same kind, with one coefficient less.
Where that keeps its sign, E(j)/bʲ is monotone, and bisection finds where E changes sign. The
largest base's leading coefficient gives the last sign. So a change that comes late costs no more
than the logarithm of its place.
"""

from __future__ import annotations

import math
from itertools import zip_longest
from typing import NamedTuple

from gmpy2 import mpz

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.sums import Sum
from exactlp.fields import Number, exact_text
from exactlp.fields.base import ZERO
from exactlp.fields.intervals import sign_of_powers
from exactlp.fields.roots import evaluate
from exactlp.runtime.deadline import check_deadline

Coefficients = list[Number]  # of a polynomial, the constant term first
Terms = dict[Number, Coefficients]  # by base
_MOST_EXACT_BITS = 10**8
_LARGEST_PLACE = 2**4096


class SignRun(NamedTuple):
    """The sequence has this sign from `start` on, until the next run starts."""

    start: int
    sign: int


def along(total: Sum, first: int, stride: int) -> Terms:
    """A sum in one symbol k, as a sequence in j with k = first + stride·j. The stride is even,
    so that every base is positive."""
    terms: Terms = {}
    for ((degree,), (base,)), coefficient in total.terms.items():
        check_deadline()
        polynomial = terms.setdefault(base**stride, [])
        polynomial += [ZERO] * (degree + 1 - len(polynomial))
        scale = coefficient * base**first
        for power in range(degree + 1):  # the binomial theorem
            share = math.comb(degree, power) * stride**power * first ** (degree - power)
            polynomial[power] += scale * share
    return _trimmed(terms)


def _trimmed(terms: Terms) -> Terms:
    """Without leading coefficients that are 0, and without empty polynomials."""
    for polynomial in terms.values():
        while polynomial and not polynomial[-1]:
            polynomial.pop()
    return {base: polynomial for base, polynomial in terms.items() if polynomial}


def _difference(terms: Terms, removed: Number) -> Terms:
    """E(j + 1) − b·E(j), for the base b whose polynomial is to lose a degree."""
    result = {}
    for base, polynomial in terms.items():
        shifted = list(polynomial)  # becomes p(j + 1), by repeated synthetic division
        for low in range(len(shifted)):
            check_deadline()
            for k in reversed(range(low, len(shifted) - 1)):
                shifted[k] += shifted[k + 1]
        result[base] = [base * a - removed * c for a, c in zip(shifted, polynomial, strict=True)]
    return _trimmed(result)


def sign_runs(terms: Terms) -> list[SignRun]:
    """The runs of equal signs, in order. The first starts at 0, and the last never ends."""
    chain = [terms]
    while chain[-1]:
        chain.append(_difference(chain[-1], min(chain[-1])))
    runs = [SignRun(0, 0)]  # of the last, which is 0
    for sequence in reversed(chain[:-1]):
        runs = _runs_of(sequence, [run.start for run in runs])
    return runs


def _runs_of(terms: Terms, starts: list[int]) -> list[SignRun]:
    """The sign is monotone from each of the `starts` to the next, and from the last on."""
    runs = [SignRun(0, _sign_at(terms, 0))]
    last_sign = 1 if terms[max(terms)][-1] > 0 else -1
    for start, end in zip_longest(starts, starts[1:]):
        final = last_sign if end is None else _sign_at(terms, end)
        while runs[-1].sign != final:
            change = _first_change(terms, max(start, runs[-1].start), end, runs[-1].sign)
            runs.append(SignRun(change, _sign_at(terms, change)))
    return runs


def _first_change(terms: Terms, low: int, high: int | None, sign: int) -> int:
    """The first place after `low` without that sign. `high`, if it is given, is such a place."""
    stride = 1
    while high is None:
        if low > _LARGEST_PLACE:
            raise Undecided("a sign changes too late to be found")
        if _sign_at(terms, low + stride) == sign:
            low, stride = low + stride, 2 * stride
        else:
            high = low + stride
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if _sign_at(terms, middle) == sign else (low, middle)
    return high


def _sign_at(terms: Terms, j: int) -> int:
    """Long powers are enclosed in intervals first. Only a sum near 0 is then worked out."""
    check_deadline()
    values = {base: evaluate(polynomial, mpz(j)) for base, polynomial in terms.items()}
    powers = [(value, base) for base, value in values.items() if value]
    signs = {1 if value > 0 else -1 for value, _ in powers}
    if len(signs) < 2:
        return sum(signs)
    if j > 64 and (sign := sign_of_powers(powers, j)):
        return sign
    if 4 * j * max(len(exact_text(base)) for _, base in powers) > _MOST_EXACT_BITS:
        raise Undecided("a sign needs numbers that are too long")
    total = sum((value * base**j for value, base in powers), ZERO)
    return (total > 0) - (total < 0)
