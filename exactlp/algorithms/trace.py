"""A run cut off after some steps: streamed as a `Replay`, or kept as a `Trace`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from exactlp.algorithms.outcomes import InfeasibleError, UnboundedError
from exactlp.algorithms.rules import Rule
from exactlp.algorithms.walk import Step, Walk
from exactlp.errors import InputError, counted
from exactlp.fields import Number
from exactlp.problems import Problem
from exactlp.problems.form import Direction


@dataclass(frozen=True, repr=False)
class Trace:
    """`status` is optimal, unbounded, infeasible or step-limit. `start` is in `problem.form`."""

    problem: Problem
    rule: str
    status: str
    start: tuple[Number, ...] | None
    steps: tuple[Step, ...]

    def __repr__(self) -> str:
        name = self.problem.name or "a problem"
        return (
            f"<Trace of {self.rule} on {name}: {counted(len(self.steps), 'step')}, {self.status}>"
        )


class Replay:
    """Yields the steps once and keeps none. `status` is final when the iteration has ended."""

    def __init__(self, problem: Problem, rule: Rule, max_steps: int) -> None:
        if max_steps < 0:
            raise InputError("the number of steps cannot be negative")
        self.problem, self.rule, self._max_steps = problem, rule, max_steps
        self.status = "step-limit"
        self.ray: Direction | None = None
        self.start: tuple[Number, ...] | None = None
        try:
            walk = Walk(problem, rule.make_oracle)
            self.start, self._run = walk.point, rule.steps(walk)
        except InfeasibleError:
            self.status = "infeasible"

    def __iter__(self) -> Iterator[Step]:
        if self.start is None:
            return
        try:
            for step in self._run:
                if step.number > self._max_steps:
                    return
                yield step
            self.status = "optimal"
        except UnboundedError as error:
            self.status, self.ray = "unbounded", error.ray

    def trace(self) -> Trace:
        steps = tuple(self)
        return Trace(self.problem, self.rule.title, self.status, self.start, steps)
