"""The way x* − x from a point to an optimum, on which the proof of Lemma 2.2 rests."""

from __future__ import annotations

from typing import NamedTuple

from exactlp.canceling.conformal import decompose
from exactlp.canceling.state import Cycle, cycle_at
from exactlp.fields import ZERO, Number
from exactlp.problems import Problem
from exactlp.problems.form import Point

MOST_COLUMNS_SPLIT = 200  # the time of splitting grows like the cube of their number


class Piece(NamedTuple):
    """So much of one cycle."""

    amount: Number
    cycle: Cycle

    @property
    def weight(self) -> Number:
        return self.amount * self.cycle.weight


class Way(NamedTuple):
    """The move to an optimum. It saves the `gap`.

    Its conformal `pieces` are sorted by ratio, the least first. They are None if over
    `MOST_COLUMNS_SPLIT` columns move.
    """

    gap: Number
    weight: Number
    pieces: list[Piece] | None

    @property
    def ratio(self) -> Number:
        """Its cost over its weight, if it has a gap to close."""
        return -self.gap / self.weight


def way_to(optimum: Point, problem: Problem, point: Point) -> Way:
    """Weigh the move from a feasible point to an optimum, and split it into cycles."""
    gap = problem.form.objective(point) - problem.form.objective(optimum)
    if not gap:
        return Way(ZERO, ZERO, [])
    move = {j: best - here for j, (best, here) in enumerate(zip(optimum, point)) if best != here}
    if len(move) > MOST_COLUMNS_SPLIT:
        return Way(gap, cycle_at(problem, point, move).weight, None)
    pieces = [
        Piece(amount, cycle_at(problem, point, direction))
        for amount, direction in decompose(problem.form, move)
    ]
    # A piece that costs 0 only leads from one optimum to another, so the way can do without it.
    pieces = sorted((p for p in pieces if p.cycle.cost), key=lambda piece: piece.cycle.ratio)
    return Way(gap, sum((piece.weight for piece in pieces), ZERO), pieces)
