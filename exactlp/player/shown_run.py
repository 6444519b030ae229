"""A run as a page shows it. Every part of a page asks this one object."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from exactlp.canceling.enumeration import TooManyCycles
from exactlp.canceling.measures import Capacity, Measure
from exactlp.canceling.outcomes import InfeasibleError
from exactlp.canceling.rule import Handover, Rule
from exactlp.canceling.start import feasible_point
from exactlp.canceling.state import Cycle, cycle_at
from exactlp.canceling.trace import Trace, rule_of
from exactlp.canceling.walk import Step
from exactlp.certify.proof import Proof
from exactlp.drawing.chart import Chart
from exactlp.drawing.frames import Film
from exactlp.drawing.picture import chart_named
from exactlp.drawing.region import plane_of
from exactlp.fields import ZERO, Number
from exactlp.fields.formula import relation_and_number
from exactlp.fields.pretty import marked_decimal
from exactlp.problems import Network
from exactlp.writing.escaping import typeset
from exactlp.writing.trace_table import StepRows

RIVALS = 3
_CHOICES = 8  # are offered where the user cannot pick a cycle arc by arc
_MOST_WORK_FOR_RIVALS = 2_000_000
_MOST_CYCLES_LISTED = 2500


class RuledStep(NamedTuple):
    """A step, rated as the rule in charge rates it, also if the user has chosen it."""

    step: Step
    rule: Rule
    is_by_hand: bool = False


def measure_of(rule: Rule) -> Measure:
    """Return what a rule's cycles are shown by. One that compares nothing gets the capacity."""
    return rule.measure or Capacity()


class ShownRun:
    """A trace, with the rule of each step and of the next.

    A *frame* is the moment before a step, counted from 0, or the one after the last step.
    """

    # Whether only one frame at a time is asked about, so that each can take more work.
    is_live = False

    def __init__(
        self,
        trace: Trace,
        steps: Sequence[RuledStep],
        next_rule: Rule,
        proof: Proof | None = None,
    ) -> None:
        self.trace, self.steps, self.next_rule = trace, steps, next_rule
        self.problem, self.status = trace.problem, trace.status
        # Without a feasible point there is one frame, of which only the bounds may be shown.
        zeros = (ZERO,) * self.problem.form.size
        drawn = replace(trace, start=zeros) if trace.start is None else trace
        self.film = Film(drawn, proof, seek_proof=not self.is_live)
        self.notation = self.film.notation
        self._best: dict[int, list[Cycle] | None] = {}

    @classmethod
    def of_trace(cls, trace: Trace) -> ShownRun:
        rule = rule_of(trace)
        handover = Handover(rule, trace.problem)
        return cls(trace, [RuledStep(step, handover.rule_of(step)) for step in trace.steps], rule)

    def chart(self, name: str, frame: int) -> Chart:
        """Draw Lemma 2.2 or RMINRAT's phases at a frame."""
        return chart_named(name, self.film, [ruled.step for ruled in self.steps], frame)

    def rule_at(self, frame: int) -> Rule:
        return self.steps[frame].rule if frame < len(self.steps) else self.next_rule

    @property
    def rules(self) -> list[Rule]:
        """The rule in charge at each frame."""
        return [*(ruled.rule for ruled in self.steps), self.next_rule]

    @property
    def has_steps_by_hand(self) -> bool:
        return any(ruled.is_by_hand for ruled in self.steps)

    def has_choice_at(self, frame: int) -> bool:
        """Tell whether a rule, or the user, has a negative cycle to choose there."""
        if frame < len(self.steps):
            return not self.steps[frame].step.is_rounding
        return self.status in ("step-limit", "stopped")

    @cached_property
    def optimum(self) -> Number | None:
        return None if self.status in ("infeasible", "unbounded") else self.film.optimum

    @cached_property
    def farkas(self) -> Sequence[Number]:
        """The multipliers that prove the problem infeasible; none, if it is not."""
        try:
            feasible_point(self.problem)
        except InfeasibleError as error:
            return error.farkas
        return ()

    @property
    def is_empty(self) -> bool:
        """Whether it is a network without an arc."""
        return isinstance(self.problem, Network) and not self.problem.variables

    @property
    def is_idle(self) -> bool:
        """Whether the lab's network still lacks what would make anything move."""
        problem = self.problem
        if not (self.is_live and isinstance(problem, Network) and self.status == "optimal"):
            return False
        is_at_rest = not (self.steps or any(self.film.frames[0].point))
        has_no_aim = problem.kind == "flow" and not problem.presentation.return_arc
        return is_at_rest and (has_no_aim or not any(problem.cost))

    @cached_property
    def has_network(self) -> bool:
        """Whether a network is drawn. An empty one is, to add to."""
        return self.notation.can_draw or (self.is_empty and self.notation.is_placed)

    @cached_property
    def plane(self) -> list[list[Number]] | None:
        """The plane in which a linear program is drawn, if it is."""
        return None if self.status == "infeasible" else plane_of(self.problem)

    def worded(self, sentence: str) -> str:
        """Call the cycles of a tension cuts, in a sentence of ours that has no user's text."""
        return re.sub(r"\bcycle(?=s?\b)", self.notation.cycle_word, sentence)

    def number(self, value: Number, width: int = 16) -> str:
        """Write a number for the screen."""
        return typeset(self.notation.number(value, width))

    def mu_in_words(self, mu: Number) -> str:
        """Write μ as a decimal, which is easier to hold against a ratio than a fraction is."""
        relation, number = relation_and_number(marked_decimal(mu, 5))
        return f"μ {relation} {typeset(number)}"

    def aim(self, objective: Number) -> tuple[str, str]:
        """Name and write an objective's value. In a maximum flow problem, that is the flow's."""
        column = StepRows(self.problem, self.film.rule).return_arc
        if column is None:
            return "objective", self.number(objective, 40)
        return "flow value", self.number(objective / self.problem.cost[column], 40)

    def taken_at(self, frame: int) -> Cycle | None:
        """Return the cycle that the frame draws: its step's, or the one that no bound stops."""
        shown = self.film.frames[frame]
        return cycle_at(self.problem, shown.point, shown.direction) if shown.direction else None

    def lists_rivals_at(self, frame: int) -> bool:
        """Tell whether other cycles are looked for. A saved page has them if the rule compares."""
        rule = self.rule_at(frame)
        is_compared = rule.takes_the_best and not rule.is_users and frame < len(self.steps)
        return self.has_choice_at(frame) and (self.is_live or is_compared)

    def best_at(self, frame: int) -> list[Cycle] | None:
        """Find the few best negative cycles, or None if that is not done or is too much work."""
        if frame not in self._best:
            self._best[frame] = self._find_best(frame) if self.lists_rivals_at(frame) else None
        return self._best[frame]

    def _find_best(self, frame: int) -> list[Cycle] | None:
        problem, shown = self.problem, self.film.frames[frame]
        columns = problem.form.size * (10 if problem.kind == "linear" else 1)
        frames = 1 if self.is_live else len(self.steps)
        if 3 * frames * (len(shown.direction) or 10) * columns > _MOST_WORK_FOR_RIVALS:
            return None
        count = _CHOICES if self.is_live and not self.has_network else RIVALS + 1
        measure = self.rule_at(frame).judged_by
        try:
            return measure.best(problem, shown.point, count, _MOST_CYCLES_LISTED)
        except TooManyCycles:
            return None

    def choices_at(self, frame: int) -> list[Cycle]:
        """List the step's cycle and the best others, in an order that gives nothing away."""
        taken = self.taken_at(frame) if self.has_choice_at(frame) else None
        cycles = [*(self.best_at(frame) or ()), *filter(None, [taken])]
        by_entries = {tuple(sorted(cycle.direction.items())): cycle for cycle in cycles}
        return [by_entries[entries] for entries in sorted(by_entries)]
