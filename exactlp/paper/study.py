"""One problem as the general claims see it: its optimum, its runs and, if small, all its cycles."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import combinations

from exactlp.algorithms.bounds import is_integral, largest_bound
from exactlp.algorithms.solution import Solution
from exactlp.algorithms.solve import solve_unless_interrupted
from exactlp.algorithms.trace import Trace
from exactlp.algorithms.unimodular import unimodularity_witness
from exactlp.algorithms.walk import Step
from exactlp.errors import InputError
from exactlp.fields import ZERO, Number
from exactlp.fields.base import is_integer
from exactlp.linalg.basis import Basis
from exactlp.problems import Form, Problem
from exactlp.problems.form import Direction, Point, side_of

MAX_COLUMNS_TO_ENUMERATE = 10


def weight(form: Form, point: Point, direction: Direction) -> Number:
    """w_x(y), straight from its definition, for a direction that is augmenting."""
    terms = (abs(d) / form.residual(point, side_of(j, d)) for j, d in direction.items() if d)
    return sum(terms, ZERO)


def difference(end: Point, begin: Point) -> Direction:
    return {j: b - a for j, (a, b) in enumerate(zip(begin, end)) if a != b}


class Study:
    def __init__(self, name: str, problem: Problem, run: Callable[[Problem, str], Trace]) -> None:
        self.name, self.problem, self.form, self._run = name, problem, problem.form, run

    @cached_property
    def solution(self) -> Solution:
        """By the simplex method, so that the optimum owes nothing to MINRAT."""
        return solve_unless_interrupted(self.problem, "auto")

    @cached_property
    def optimum(self) -> Point:
        return self.solution.point or ()

    @cached_property
    def _least(self) -> Number:
        return self.form.objective(self.optimum)

    def gap(self, point: Point) -> Number:
        return self.form.objective(point) - self._least

    @cached_property
    def minrat(self) -> Trace:
        return self._run(self.problem, "minrat")

    @cached_property
    def rminrat(self) -> Trace:
        return self._run(self.problem, "rminrat")

    def steps(self, trace: Trace) -> Iterator[tuple[str, Step]]:
        return ((f"{self.name}, step {step.number}", step) for step in trace.steps)

    def points(self, trace: Trace) -> Iterator[tuple[str, Point]]:
        yield f"{self.name}, start", trace.start or ()
        yield from ((f"{self.name}, after step {step.number}", step.after) for step in trace.steps)

    @cached_property
    def cycles(self) -> list[Direction] | None:
        """Every cycle in both directions, by trying every support; None if there are too many."""
        form = self.form
        if form.size > MAX_COLUMNS_TO_ENUMERATE:
            return None
        found: list[Direction] = []
        for size in range(1, min(form.size, form.row_count + 1) + 1):
            for support in map(set, combinations(range(form.size), size)):
                if not any(cycle.keys() <= support for cycle in found):
                    basis = Basis(form.columns, form.row_count, support)
                    found += [basis.circuit(j, sign) for j in basis.left_out for sign in (1, -1)]
        return found

    def negative_augmenting(self, point: Point) -> list[Direction]:
        negative = (d for d in self.cycles or () if self.form.cost_of(d) < 0)
        return [d for d in negative if self.form.capacity(point, d) > 0]

    @cached_property
    def is_unimodular(self) -> bool:
        try:
            return unimodularity_witness(self.problem) is None
        except InputError:  # too large to tell, so the claims that need it do not apply
            return False

    @cached_property
    def box(self) -> Number:
        """Lemma 2.7's mU."""
        return self.form.size * largest_bound(self.form)

    def meets_theorem_2_8(self) -> bool:
        start = self.minrat.start or ()
        is_good_start = all(is_integer(x) and abs(x) <= self.box for x in start)
        is_rational = self.problem.field.degree == 1
        return is_rational and is_integral(self.form) and is_good_start and self.is_unimodular
