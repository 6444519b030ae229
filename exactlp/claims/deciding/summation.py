"""Closed forms for the sum of a `Sum` over its last symbol, the index j.

For each term c·jᵈ·bʲ there is a G(j) = q(j)·bʲ, with a polynomial q, whose difference
G(j + 1) − G(j) is that term. So the sum from j = a to z is G(z + 1) − G(a).
"""

from __future__ import annotations

import math

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.sums import Linear, Shape, Sum
from exactlp.fields import ONE, ZERO, Number
from exactlp.fields.pretty import brief_text
from exactlp.runtime.deadline import check_deadline


def summed(term: Sum, first: Linear | None, last: Linear | None) -> Sum:
    """Return the sum of the term for j from `first` to `last`, where None is −∞ or +∞."""
    for shape in term.terms:
        size = abs(shape.bases[-1])
        if (last is None and size >= 1) or (first is None and size <= 1):
            raise Undecided(
                "an infinite sum does not converge: it has terms with the ratio "
                f"{brief_text(shape.bases[-1])}, which do not tend to 0"
            )
    partial_sums, nothing = _antidifference(term), Sum(term.size - 1)
    after = nothing if last is None else at_index(partial_sums, last.plus(1))
    return after + -(nothing if first is None else at_index(partial_sums, first))


def at_index(total: Sum, index: Linear) -> Sum:
    """Put a function of the other symbols, with whole coefficients, in the place of j."""
    size = total.size - 1
    powers = [Sum.constant(size, ONE)]
    result = Sum(size)
    for shape, coefficient in total.terms.items():
        while len(powers) <= shape.degrees[-1]:
            powers.append(powers[-1] * index.as_sum())
        rest = Sum(size, [(Shape(shape.degrees[:-1], shape.bases[:-1]), coefficient)])
        result += rest * powers[shape.degrees[-1]] * index.as_exponent_of(shape.bases[-1])
    return result


def without_index(total: Sum) -> Sum | None:
    """Return the same sum in the other symbols, or None if it depends on j."""
    if any(shape.degrees[-1] or shape.bases[-1] != 1 for shape in total.terms):
        return None
    terms = total.terms.items()
    return Sum(total.size - 1, ((Shape(s.degrees[:-1], s.bases[:-1]), c) for s, c in terms))


def without_positive_power(total: Sum) -> Sum:
    """Return the sum over bʲ, if all its terms have that factor and b > 0. That keeps its sign."""
    bases = {shape.bases[-1] for shape in total.terms}
    if len(bases) != 1 or bases.pop() < 0:
        return total
    terms = total.terms.items()
    return Sum(total.size, ((Shape(s.degrees, (*s.bases[:-1], ONE)), c) for s, c in terms))


def _antidifference(total: Sum) -> Sum:
    terms = []
    for shape, coefficient in total.terms.items():
        for degree, share in enumerate(_polynomial_for(shape.degrees[-1], shape.bases[-1])):
            terms.append((Shape((*shape.degrees[:-1], degree), shape.bases), coefficient * share))
    return Sum(total.size, terms)


def _polynomial_for(degree: int, base: Number) -> list[Number]:
    """Return the coefficients of a q with base·q(j + 1) − q(j) = j^degree, the constant first."""
    q = [ZERO] * (degree + 2)
    for power in reversed(range(degree + 1)):  # compare the coefficients of j^power
        check_deadline()
        known = sum((math.comb(higher, power) * c for higher, c in enumerate(q)), ZERO)
        missing = int(power == degree) - base * known
        if base == 1:
            q[power + 1] = missing / (power + 1)
        else:
            q[power] = missing / (base - 1)
    return q
