"""The sides of a comparison, which may be any of a user's values, as pairs of expressions."""

from __future__ import annotations

import operator

import sympy

from exactlp.claims.deciding.decide import find_counterexample
from exactlp.claims.deciding.outcomes import Counterexample, Relation, Undecided
from exactlp.errors import InputError
from exactlp.fields import exact


def refute(left: object, relation: Relation, right: object) -> Counterexample | None:
    """As `find_counterexample`. Lists, tuples, dictionaries and matrices are equal by entries."""
    ours, theirs = _entries(left), _entries(right)
    if ours is None and theirs is None:
        a, b = _as_expression(left), _as_expression(right)
        if a is not None and b is not None:
            try:
                return find_counterexample(a, relation, b, ())
            except InputError as error:
                raise Undecided(str(error)) from None
    if relation is operator.ne:
        unequal = refute(left, operator.eq, right)
        if unequal and unequal.point:
            raise Undecided("≠ is decided between expressions, not between lists of them")
        return None if unequal else Counterexample({})
    if relation is not operator.eq:
        raise Undecided("only numbers and expressions have an order")
    if ours is None or theirs is None:
        return None if left == right else Counterexample({})
    if ours.keys() != theirs.keys():
        return Counterexample({})
    return next(filter(None, (refute(ours[key], relation, theirs[key]) for key in ours)), None)


def _entries(value: object) -> dict[object, object] | None:
    if isinstance(value, sympy.MatrixBase):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return dict(enumerate(value))
    return value if isinstance(value, dict) else None


def _as_expression(value: object) -> sympy.Expr | None:
    """None for what is no number, such as text, which is never parsed here."""
    if isinstance(value, sympy.Expr):
        return value
    if isinstance(value, str):
        return None
    try:
        return sympy.sympify(exact(value))
    except InputError:
        return None
