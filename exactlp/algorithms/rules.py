"""Other ways to choose the cycle, for contrast with MINRAT, and the table of all rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from exactlp.algorithms.minrat import minrat_steps
from exactlp.algorithms.rminrat import rminrat_steps
from exactlp.algorithms.walk import Run, Walk
from exactlp.errors import InputError
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.oracles import Cycle, Oracle, plain_oracle, tuned_oracle
from exactlp.problems import Network, Problem
from exactlp.problems.form import Direction, Point


def klein(walk: Walk) -> Run:
    """Any negative cycle, here the first that the oracle meets."""
    while isinstance(found := walk.oracle.negative_cycle(ZERO), Cycle):
        yield walk.cancel(found)
    return found


def fattest(walk: Walk) -> Run:
    """The negative cycle of largest capacity.

    With one return arc of cost −1 that is the fattest augmenting path.
    """
    if not isinstance(walk.problem, Network):
        raise InputError("the rule 'fattest' needs a network, where cycles have a natural size")
    return _fattest_steps(walk)


def _fattest_steps(walk: Walk) -> Run:
    oracle = walk.oracle
    while isinstance(found := oracle.negative_cycle(ZERO), Cycle):
        best = found
        widths = sorted({width for width in oracle.residuals if width})
        while widths:
            middle = len(widths) // 2
            wider = oracle.search(_at_least(widths[middle], oracle.residuals, oracle.side_costs))
            if isinstance(wider, Cycle):
                best, widths = wider, widths[middle + 1 :]
            else:
                widths = widths[:middle]
        yield walk.cancel(best)
    return found


def _at_least(width: Number, residuals: list[Number], costs: list[Number]) -> list[Number]:
    return [cost if residual >= width else INF for residual, cost in zip(residuals, costs)]


def follow(walk: Walk, directions: Iterable[Direction]) -> Run:
    """Cancel the given cycles in turn; if they run out, go on with Klein's rule."""
    for direction in directions:
        cycle = walk.oracle.evaluate(direction)
        if not cycle.ratio < 0:
            raise InputError(f"the path for step {walk.steps + 1} is not augmenting")
        yield walk.cancel(cycle)
    return (yield from klein(walk))


class Rule(NamedTuple):
    title: str
    steps: Callable[[Walk], Run]
    make_oracle: Callable[[Problem, Point], Oracle] = plain_oracle


RULES = {
    "minrat": Rule("MINRAT", minrat_steps, tuned_oracle),
    "rminrat": Rule("RMINRAT", rminrat_steps, tuned_oracle),
    # MINRAT with weight 1 on every side, so that a step's ratio is its mean cost.
    "minmean": Rule(
        "Minimum mean canceling", minrat_steps, partial(plain_oracle, weigh=lambda residual: ONE)
    ),
    "klein": Rule("Klein's rule", klein),
    "fattest": Rule("Fattest augmenting path", fattest),
}
