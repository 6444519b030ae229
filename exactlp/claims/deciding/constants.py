"""Deciding a comparison of two expressions without symbols."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from exactlp.claims.deciding.outcomes import Counterexample, Relation, Undecided
from exactlp.claims.deciding.reading import ExpressionReader, constant_value, shown
from exactlp.claims.deciding.statement import Statement
from exactlp.claims.deciding.unknowns import Unknown
from exactlp.errors import InputError
from exactlp.fields.intervals import are_plainly_real, sign_by_intervals


def between_constants(
    left: sympy.Expr, relation: Relation, right: sympy.Expr
) -> Counterexample | None:
    """Decide it in our fields. Outside them, as with π, the sides must differ or be alike."""
    try:
        return Statement([], left, relation, right).at([])
    except (InputError, Undecided) as refusal:
        sign = sign_by_intervals(left, right, constant_value)
        if sign is None and not _are_alike(left, right):
            raise Undecided(
                f"intervals do not tell {shown(left)} from {shown(right)}, and {refusal}"
            ) from None
    return None if relation(sign or 0, 0) else Counterexample({})


def _are_alike(left: sympy.Expr, right: sympy.Expr) -> bool:
    """Whether both are real, and are equal whatever their parts outside our fields stand for."""
    if not are_plainly_real(left, right, constant_value):
        return False
    parts = {part for side in (left, right) for part in _outside_our_fields(side)}
    unknowns = [Unknown(str(place), frozenset([part]), {}) for place, part in enumerate(parts)]
    reader = ExpressionReader(unknowns)
    return not reader.read(left).minus(reader.read(right)).top


def _outside_our_fields(constant: sympy.Expr) -> Iterator[sympy.Expr]:
    """Yield the parts that are not algebraic, such as π, under all sums, products and powers."""
    if constant.is_Add or constant.is_Mul:
        for part in constant.args:
            yield from _outside_our_fields(part)
    elif constant.is_Pow and constant.exp.is_Integer:
        yield from _outside_our_fields(constant.base)
    else:
        try:
            constant_value(constant)
        except (InputError, Undecided):
            yield constant
