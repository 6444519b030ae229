"""A session's run: a rule, then perhaps steps taken by hand, each followed by a rule again."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache, partial

from exactlp.canceling.endings import optimal_multipliers
from exactlp.canceling.outcomes import InfeasibleError, UnboundedError
from exactlp.canceling.own_rules import negative_augmenting, own_rule, rated_with_power
from exactlp.canceling.rule import Handover, Rule
from exactlp.canceling.rules import MINRAT, rule_named
from exactlp.canceling.start import feasible_point
from exactlp.canceling.state import state_at
from exactlp.canceling.trace import Trace
from exactlp.canceling.walk import Step, Steps, Walk
from exactlp.certify.one_run import prove_ending, prove_one_run
from exactlp.certify.proof import Proof
from exactlp.certify.prove import DEFAULT_MAX_STEPS, prove
from exactlp.errors import InputError
from exactlp.linalg.vectors import normalized
from exactlp.oracles import plain_oracle
from exactlp.player.lab.request import item_at
from exactlp.player.lab.session import BY_HAND, Session, Takeover
from exactlp.player.shown_run import RuledStep, ShownRun
from exactlp.problems import Problem
from exactlp.problems.form import Direction, Point

HAND_TITLE = "By hand"
SECONDS_TO_PROVE = 25


class StepImpossible(InputError):
    """A step by hand cannot be taken. `position` is its place among the takeovers."""

    def __init__(self, cause: str, position: int) -> None:
        super().__init__(cause)
        self.position = position


def rule_in(name: str, session: Session) -> Rule:
    """Return the rule with the session's power and rounding. By hand, MINRAT rates the steps."""
    problem = session.problem
    rule = MINRAT if name == BY_HAND else rule_named(name, problem)
    if problem.kind == "tension":
        rule = rule._replace(title=re.sub("cycle|augmenting path", "cut", rule.title))
    weighted = MINRAT.with_power(session.power)  # refuses a bad power under any rule
    if rule.has_papers_ratios:
        rule = rule.with_power(weighted.power)
    return rule._replace(rounds=session.rounding)


def _one_step(direction: Direction, walk: Walk) -> Steps:
    yield walk.cancel(walk.oracle.evaluate(direction))
    return ()


class _Legs:
    """Makes a feasible session's steps. Each leg, by a rule or by hand, has a walk of its own."""

    def __init__(self, session: Session) -> None:
        self._session, self._problem = session, session.problem
        self.start = self.point = feasible_point(self._problem)
        self.steps: list[RuledStep] = []
        self._is_unbounded = False
        name = session.rule
        for position, takeover in enumerate(session.takeovers):
            self._follow(name, takeover.at)
            try:
                self._take(takeover)
            except InputError as error:
                raise StepImpossible(str(error), position) from None
            name = takeover.rule
        self.branch_point, self.branch_frame = self.point, len(self.steps)
        self.status = self._follow(name, session.steps)

    def _walk(self) -> Walk:
        walk = Walk(self._problem, self.point)
        walk.steps = len(self.steps)
        walk.rounding_steps = sum(ruled.step.is_rounding for ruled in self.steps)
        return walk

    def _add(self, ruled: RuledStep) -> None:
        self.steps.append(ruled)
        self.point = ruled.step.after

    def _follow(self, name: str, until: int) -> str:
        """Let a rule go on until the run has so many steps, and return the run's status."""
        if self._is_unbounded:
            return "unbounded"
        if name == BY_HAND:
            is_optimal = optimal_multipliers(self._problem, self.point) is not None
            return "optimal" if is_optimal else "stopped"
        rule, walk = rule_in(name, self._session), self._walk()
        handover = Handover(rule, self._problem)
        try:
            for step in rule.run(walk):
                if walk.rule_steps > until:
                    return "step-limit"
                self._add(RuledStep(step, handover.rule_of(step)))
        except UnboundedError:
            return "unbounded"
        return "optimal"

    def _take(self, takeover: Takeover) -> None:
        walk, rule = self._walk(), rule_in(takeover.rule, self._session)
        if takeover.at != walk.rule_steps or self._is_unbounded:
            raise InputError("the run ends before it")
        cycle = negative_augmenting(state_at(self._problem, self.point), dict(takeover.cycle))
        by_hand = rule._replace(steps=partial(_one_step, normalized(cycle.direction)))
        try:
            for step in by_hand.run(walk):
                self._add(RuledStep(step, rule, is_by_hand=not step.is_rounding))
        except UnboundedError:
            if walk.rule_steps == takeover.at:
                raise InputError("no bound stops it, so the problem is unbounded") from None
            self._is_unbounded = True  # the rounding has met a ray


def _trace(session: Session, legs: _Legs | None) -> Trace:
    """Make the trace. With steps by hand it is of an own rule, and has one ratio throughout."""
    problem, rule = session.problem, rule_in(session.last_rule, session)
    if legs is None:
        return Trace(problem, rule.title, "infeasible", None, (), rule)
    steps = [ruled.step for ruled in legs.steps]
    if session.takeovers or session.rule == BY_HAND:
        power = max([rule.power, *(ruled.rule.power for ruled in legs.steps)])
        title = _title(legs, None if session.last_rule == BY_HAND else rule)
        rule = rated_with_power(own_rule(title), power)._replace(rounds=session.rounding)
        steps = [_rated_by(rule, step) for step in steps]
    return Trace(problem, rule.title, legs.status, legs.start, tuple(steps), rule)


def _title(legs: _Legs, last_rule: Rule | None) -> str:
    """Name a run with steps by hand. The rules before them are named if they are others."""
    steps = (one for one in legs.steps[: legs.branch_frame] if not one.step.is_rounding)
    earlier = list(dict.fromkeys(one.rule.title for one in steps if not one.is_by_hand))
    then = f", then {last_rule.title}" if last_rule else ""
    if not earlier or (last_rule and earlier == [last_rule.title]):
        return HAND_TITLE + then
    return ", ".join([*earlier, HAND_TITLE.lower()]) + then


def _rated_by(rule: Rule, step: Step) -> Step:
    rated = plain_oracle(step.problem, step.before, rule.ratio.weigh).evaluate(step.direction)
    return replace(step, ratio=rated.ratio, phase=None, mu=None, multipliers=None)


class LiveRun(ShownRun):
    """The run of a session. Its last leg begins at `branch_point`, after `branch_frame` frames."""

    is_live = True

    def __init__(self, session: Session) -> None:
        self.session = session
        try:
            legs = _Legs(session)
        except InfeasibleError:
            legs = None
        self.branch_point: Point = legs.branch_point if legs else ()
        self.branch_frame = legs.branch_frame if legs else 0
        self.last_rule = rule_in(session.last_rule, session)
        self._proof: Proof | None = None
        trace, period = _trace(session, legs), None
        if session.proved and not session.takeovers and trace.status == "step-limit":
            self._proof = run_of(session._replace(proved=False)).proof()
            if self._proof and self._proof.status == "never-terminates":
                period = self._proof
        super().__init__(trace, legs.steps if legs else [], self.last_rule, period)

    def to_save(self) -> ShownRun:
        """Return the same run for a saved page, which holds all frames at once."""
        return ShownRun(self.trace, self.steps, self.next_rule, self.film.proof)

    def rule_steps_before(self, frame: int) -> int:
        """Count the steps before a frame, without those of the rounding."""
        return sum(not ruled.step.is_rounding for ruled in self.steps[:frame])

    def require_choice_at(self, frame: int) -> None:
        """Refuse a frame that the run lacks, or at which no cycle is chosen."""
        item_at(self.film.frames, frame)
        if not self.has_choice_at(frame):
            raise InputError("no step can be chosen here")

    def rule_name_at(self, frame: int) -> str:
        """Name the rule that is in charge at a frame, as the session does."""
        at = self.rule_steps_before(frame)
        earlier = [takeover.rule for takeover in self.session.takeovers if takeover.at <= at]
        return [self.session.rule, *earlier][-1]

    @property
    def last_leg(self) -> Problem:
        """The problem, starting where the last rule does."""
        if not self.session.takeovers:
            return self.problem
        return self.problem.starting_at(self.branch_point[: len(self.problem.variables)])

    def proof(self) -> Proof | None:
        """Decide whether the last leg ends, or return None while it is the user's turn."""
        if self._proof is None and self.status != "stopped":
            self._proof = self._decide()
        return self._proof

    def _decide(self) -> Proof:
        if self.status == "infeasible":
            return prove(self.problem, time_limit=None)
        if self.session.last_rule != BY_HAND:
            proof = prove_one_run(
                self.last_leg, self.last_rule, DEFAULT_MAX_STEPS, SECONDS_TO_PROVE
            )
            if self.status == "step-limit" or proof.status == "terminates":
                return proof
        steps = self.rule_steps_before(len(self.steps)) - self.rule_steps_before(self.branch_frame)
        return prove_ending(self.problem, self.film.frames[-1].point, steps)


@lru_cache(maxsize=12)
def run_of(session: Session) -> LiveRun:
    """Return the session's run. Stepping through it asks for it again and again."""
    return LiveRun(session)
