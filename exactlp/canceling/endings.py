"""The evidence at a run's last point: that it is optimal, or that the problem is unbounded."""

from __future__ import annotations

from exactlp.fields import INF, ZERO
from exactlp.oracles import Multipliers, RatedCycle, plain_oracle
from exactlp.problems import Problem
from exactlp.problems.form import Direction, Point


def optimal_multipliers(problem: Problem, point: Point) -> Multipliers | None:
    """Find multipliers that prove the point optimal, or None if it is not."""
    found = plain_oracle(problem, point).negative_cycle(ZERO)
    return None if isinstance(found, RatedCycle) else found


def unbounded_cycle(problem: Problem, point: Point) -> Direction:
    """Find a negative cycle that no bound stops. It is empty if there is none."""
    oracle = plain_oracle(problem, point)
    sides = zip(oracle.side_costs, oracle.residuals, strict=True)
    found = oracle.search([cost if room is INF else INF for cost, room in sides])
    return found.direction if isinstance(found, RatedCycle) else {}
