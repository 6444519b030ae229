"""Relaxed MINRAT (Section 2.1), which needs only a negative cycle oracle."""

from __future__ import annotations

from gmpy2 import mpq

from exactlp.algorithms.walk import Run, Walk
from exactlp.deadline import check_deadline
from exactlp.fields import ZERO, Number
from exactlp.fields.base import binary_size
from exactlp.oracles import Cycle
from exactlp.problems import Problem
from exactlp.problems.base import Values, require_problem


def rminrat(problem: Problem, start: Values | None = None) -> Run:
    """In each phase cancel cycles of ratio below μ until none is left; then halve μ.

    Raises `InfeasibleError` or `UnboundedError` if the problem has no optimum.
    """
    require_problem(problem)
    return rminrat_steps(Walk(problem.starting_at(start)))


def rminrat_steps(walk: Walk) -> Run:
    phase, mu = 0, ZERO
    while isinstance(found := walk.oracle.negative_cycle(ZERO), Cycle):
        check_deadline()
        walk.require_bounded(found)
        phase, mu = phase + 1, (mu if phase else _below_all_ratios(walk, found)) / 2
        # No ratio is below 2μ here, which is all that Lemma 2.5 needs.
        while isinstance(cycle := walk.oracle.negative_cycle(mu), Cycle):
            yield walk.cancel(cycle, phase=phase, mu=mu)
    return found


def _below_all_ratios(walk: Walk, cycle: Cycle) -> Number:
    """The first of −2^k that no ratio is below."""
    mu: Number = -(mpq(2) ** (binary_size(cycle.ratio) - 2))
    while True:
        while mu > cycle.ratio:
            mu *= 2
        found = walk.oracle.negative_cycle(mu)
        if not isinstance(found, Cycle):
            return mu
        walk.require_bounded(cycle := found)
