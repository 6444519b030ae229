"""Other ways to choose the cycle, for contrast with MINRAT, and the table of all rules."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from exactlp.algorithms.minrat import minrat, minrat_steps
from exactlp.algorithms.rminrat import rminrat
from exactlp.algorithms.walk import Run, Walk
from exactlp.errors import InputError
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.oracles import Cycle, plain_oracle
from exactlp.problems import Network, Problem
from exactlp.problems.form import Direction


def minimum_mean(problem: Problem) -> Run:
    """Minimum mean cycle or cut canceling: MINRAT with weight 1 on every side.

    A step's `ratio` is then the mean cost.
    """
    return minrat_steps(Walk(problem, partial(plain_oracle, weigh=lambda residual: ONE)))


def klein(problem: Problem) -> Run:
    """Klein's rule: any negative cycle, here the first that the oracle meets."""
    return _any_negative(Walk(problem, plain_oracle))


def _any_negative(walk: Walk) -> Run:
    while isinstance(found := walk.oracle.negative_cycle(ZERO), Cycle):
        yield walk.cancel(found)
    return found


def fattest(problem: Problem) -> Run:
    """The negative cycle of largest capacity.

    With one return arc of cost −1 that is the fattest augmenting path.
    """
    if not isinstance(problem, Network):
        raise InputError("the rule 'fattest' needs a network, where cycles have a natural size")
    walk = Walk(problem, plain_oracle)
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


def follow(problem: Problem, directions: Iterable[Direction]) -> Run:
    """Cancel the given cycles in turn; once they run out, go on with Klein's rule."""
    walk = Walk(problem, plain_oracle)
    for direction in directions:
        cycle = walk.oracle.evaluate(direction)
        if not cycle.ratio < 0:
            raise InputError(f"the path for step {walk.steps + 1} is not augmenting")
        yield walk.cancel(cycle)
    return (yield from _any_negative(walk))


class Rule(NamedTuple):
    title: str
    run: Callable[[Problem], Run]


RULES = {
    "minrat": Rule("MINRAT", minrat),
    "rminrat": Rule("RMINRAT", rminrat),
    "minmean": Rule("Minimum mean canceling", minimum_mean),
    "klein": Rule("Klein's rule", klein),
    "fattest": Rule("Fattest augmenting path", fattest),
}
