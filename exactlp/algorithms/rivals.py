"""The cycles that a minimum ratio cycle has beaten."""

from __future__ import annotations

from collections.abc import Iterable

from exactlp.algorithms.walk import Step
from exactlp.fields import ZERO
from exactlp.oracles import Cycle, tuned_oracle
from exactlp.problems.form import side_of


def rivals(step: Step, columns: Iterable[int] | None = None) -> list[Cycle]:
    """For each column of the step's cycle, the best negative cycle without it; best first.

    Every other cycle lacks one of those columns, so the first rival is the true runner-up.
    """
    oracle, direction = tuned_oracle(step.problem, step.before), step.direction
    found = {}
    for j in direction if columns is None else columns:
        side = side_of(j, direction[j])
        residual = oracle.residuals[side]
        oracle.set_residual(side, ZERO)
        if cycle := oracle.minimum_ratio_cycle()[0]:
            found[frozenset(cycle.direction.items())] = cycle
        oracle.set_residual(side, residual)
    return sorted(found.values(), key=lambda cycle: cycle.ratio)
