"""Multipliers with as few tight sides as possible, for conditions 2 and 3 of the lemma."""

from __future__ import annotations

from typing import NamedTuple

from gmpy2 import mpq

from exactlp.algorithms.walk import Step
from exactlp.deadline import check_deadline
from exactlp.fields import INF, ZERO, Number
from exactlp.fields.base import binary_size
from exactlp.linalg.basis import Basis
from exactlp.linalg.vectors import multiply_transposed
from exactlp.oracles import Cycle, Multipliers, plain_oracle
from exactlp.problems.form import Point, side_of


class StepProof(NamedTuple):
    multipliers: Multipliers
    unique: bool


def counted_sides(step: Step, limit: Point | None) -> list[bool]:
    """In a prefix all sides count; in a period, those that vanish at the limit or have no bound."""
    form = step.problem.form
    sides = range(2 * form.size)
    return [limit is None or form.residual(limit, side) in (ZERO, INF) for side in sides]


def prove_step(step: Step, limit: Point | None = None) -> StepProof | None:
    """Shorten every side off the cycle a little, and ask the oracle for multipliers.

    A cycle of length 0 that gets in the way must stay tight, and is left alone from then on.
    Returns None if, under the weights ŵ of a period, some cycle is better than the step's.
    """
    form, oracle = step.problem.form, plain_oracle(step.problem, step.before)
    counted = counted_sides(step, limit)
    lengths = [
        oracle.length(side, step.ratio) if counts else oracle.side_costs[side]
        for side, counts in enumerate(counted)
    ]
    on_cycle = step.direction
    widths = {
        side: width
        for side, length in enumerate(lengths)
        if counted[side] and length is not INF and side >> 1 not in on_cycle
        if (width := length + lengths[side ^ 1])
    }
    shortened = set(widths)
    slack = _power_of_two_below(min([abs(step.ratio), *widths.values()]))
    while True:
        check_deadline()
        trial = [length - slack if s in shortened else length for s, length in enumerate(lengths)]
        found = oracle.search(trial)
        if not isinstance(found, Cycle):
            break
        amounts = {side_of(j, d): abs(d) for j, d in found.direction.items()}
        true_length = sum((lengths[side] * amount for side, amount in amounts.items()), ZERO)
        if true_length < 0:
            return None
        if true_length:
            slack = _power_of_two_below(
                true_length / sum(amounts[s] for s in shortened & amounts.keys())
            )
        else:
            shortened -= amounts.keys()
    prices = multiply_transposed(form.columns, found)
    tight = {
        side >> 1
        for side, length in enumerate(lengths)
        if counted[side] and length == (-prices[side >> 1] if side & 1 else prices[side >> 1])
    }
    return StepProof(found, len(Basis(form.columns, form.row_count, tight).left_out) == 1)


def _power_of_two_below(value: Number) -> Number:
    """Between 1/64 and 1/4 of a positive value. Short numbers keep the proofs readable."""
    power: Number = mpq(2) ** (binary_size(value) - 4)
    return power
