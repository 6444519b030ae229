"""Follow one run until it ends or provably repeats, and write its certificate."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from exactlp import checker
from exactlp.canceling.outcomes import InfeasibleError, UnboundedError
from exactlp.canceling.rule import Rule
from exactlp.canceling.walk import Step, Walk
from exactlp.certify.choices import Obstacle, certification_of
from exactlp.certify.encoding import Certificate, Encoder
from exactlp.certify.proof import Proof, proof_of
from exactlp.certify.similarity import Repetition, RepetitionFinder, repeating_tail
from exactlp.errors import VerificationError, counted
from exactlp.fields import ZERO
from exactlp.oracles import RatedCycle, plain_oracle
from exactlp.problems import Problem
from exactlp.runtime import deadline

MAX_COLUMNS_FOR_UNIQUENESS = 1000
PERIODS_WATCHED = 20


class RunSearch:
    """Follows the run of `runner`, to prove something about the rule that was asked for.

    If the runner leaves a choice, a period counts only if it lasts until step `watched_until`.
    """

    def __init__(self, problem: Problem, asked: Rule, runner: Rule, watched_until: int = 0) -> None:
        self.watched_until = watched_until
        self.problem, self.encoder = problem, Encoder(problem)
        self.rule, self.runner = asked, runner
        self.wants_an_ending = runner is asked or not runner.certified_as
        self.steps: list[Step] = []
        self.certification = certification_of(asked)
        self.finder = RepetitionFinder(self.certification.at_every_scale, asked.power)
        self.is_checking = False

    def run(self, max_steps: int) -> Proof:
        """Follow the run until it ends, provably repeats, or meets a limit."""
        encoder, steps = self.encoder, self.steps
        try:
            walk = Walk(self.problem)
        except InfeasibleError as error:
            farkas = encoder.vector(error.farkas)
            proof = self.checked(encoder.certificate("infeasible", multipliers=farkas))
            if proof.status == "unknown":
                return proof
            return replace(proof, status="terminates", steps=0, every_tie_break=True)
        self.start = walk.point
        run, candidate = self.runner.run(walk), None
        while True:
            deadline.check_deadline()
            try:
                steps.append(next(run))
            except StopIteration as end:
                # A user's function proves nothing by stopping.
                found = walk.oracle.negative_cycle(ZERO) if self.runner.may_give_up else end.value
                if isinstance(found, RatedCycle):
                    when = f"after {counted(len(steps), 'step')}"
                    return Proof(
                        self.problem, "unknown", f"the rule gave up {when}, short of the optimum"
                    )
                return self.ended(encoder.optimality(walk.point, found))
            except UnboundedError as error:
                return self.ended({"ray": encoder.sparse(error.ray.items())})
            if candidate is None or not candidate.predicts(steps[-1]):
                candidate = self.finder.after(steps)
            if candidate and self.is_settled(candidate, max_steps):
                return self.endless(candidate)
            if len(steps) > max_steps:
                steps.pop()
                return self.unknown(f"the limit of {counted(max_steps, 'step')} came")
            if not candidate and (why := self.why_hopeless()):
                return self.unknown(f"more steps cannot help, for {why}; the search stopped")

    def is_settled(self, repetition: Repetition, max_steps: int) -> bool:
        """Where there is a choice, wait to see that our own choices keep to the period as well."""
        if self.runner.leaves_choice and len(self.steps) < min(self.watched_until, max_steps):
            return False
        watched = repetition.prefix + PERIODS_WATCHED * len(repetition.period)
        return repetition.unique or len(self.steps) >= min(watched, max_steps)

    def why_hopeless(self) -> str | None:
        """Why more steps cannot lead to a proof, if that is so."""
        capacity = self.encoder.number(self.steps[-1].capacity)
        fractions = capacity if isinstance(capacity, list) else [capacity]
        if max(map(len, fractions)) > checker.MAX_DIGITS:
            return "the numbers have outgrown the checker's limit"
        if any(obstacle.lasting for obstacle in self.finder.obstacles.values()):
            period, length = repeating_tail(self.steps) or (1, 0)
            if length >= PERIODS_WATCHED * period and self.obstacle(period).lasting:
                return "no later start of this period meets the lemma's conditions"
        return None

    def obstacle(self, period: int) -> Obstacle:
        """The last reason why a period of this length was no proof."""
        return self.finder.obstacles.get(period, Obstacle(""))

    def opening(self, steps: list[Step], unique: bool, ends: bool) -> dict[str, Any]:
        """The start and the steps, each shown to be the only choice until one is not."""
        unique = unique and self.rule.takes_the_best
        unique = unique and self.problem.form.size <= MAX_COLUMNS_FOR_UNIQUENESS
        records = []
        for previous, step in zip([None, *steps], steps, strict=False):
            deadline.check_deadline()
            choice = self.certification.once(step, previous, unique, ends)
            if isinstance(choice, Obstacle):
                raise _Uncertified(choice.reason)
            unique = unique and choice.unique
            records.append(self.encoder.step(step) | choice.record)
        start = self.encoder.point(self.start)
        return {"every_tie_break": unique, "start": start, "steps": records}

    def ended(self, evidence: dict[str, Any]) -> Proof:
        """The proof of a run that has ended, with the evidence about its last point."""
        if not self.wants_an_ending:
            return Proof(self.problem, "unknown", "this other run ends")
        self.is_checking = True
        try:
            opening = self.opening(self.steps, True, ends=True)
        except _Uncertified as error:
            raise VerificationError(f"a step is not the rule's: {error}") from None
        return self.checked(self.encoder.run("terminates", self.rule, **opening, **evidence))

    def endless(self, repetition: Repetition) -> Proof:
        """The proof of a run that repeats, which also says whether its limit is optimal."""
        problem, encoder, limit = self.problem, self.encoder, repetition.limit
        try:
            opening = self.opening(self.steps[: repetition.prefix], repetition.unique, ends=False)
        except _Uncertified as error:
            if not self.runner.has_phases:
                raise VerificationError(f"a step is not the rule's: {error}") from None
            return self.unknown(f"{error}; the search stopped")
        found = plain_oracle(problem, limit).negative_cycle(ZERO)
        if isinstance(found, RatedCycle):
            ending: dict[str, Any] = {"objective": encoder.objective(limit)}
            ending["improvement"] = encoder.sparse(found.direction.items())
        else:
            ending = encoder.optimality(limit, found)
        period = zip(repetition.period, repetition.choices, strict=True)
        self.is_checking = True
        return self.checked(
            encoder.run(
                "never-terminates",
                self.rule,
                **opening,
                period=[encoder.step(step) | choice.record for step, choice in period],
                factor=encoder.number(repetition.factor),
                limit=encoder.point(limit),
                **ending,
            )
        )

    def checked(self, certificate: Certificate) -> Proof:
        """Only what the checker has accepted becomes a proof."""
        try:
            return proof_of(certificate, self.problem)
        except checker.Malformed as error:
            return Proof(
                self.problem, "unknown", f"the certificate is beyond the checker's limits: {error}"
            )
        except checker.Rejected as error:
            raise VerificationError(f"the checker rejected our own certificate: {error}") from None

    def unknown(self, event: str) -> Proof:
        """No proof, but an account of what was seen until the `event`."""
        reason = f"{event} after {counted(len(self.steps), 'step')}"
        if self.is_checking:
            return Proof(
                self.problem, "unknown", f"{reason}, while their certificate was being checked"
            )
        reason += ", before the run was shown to end or to repeat itself at a smaller scale"
        if tail := repeating_tail(self.steps):
            reason += f". The cycles have repeated for {tail[1]} steps, with period {tail[0]}"
            if why := self.obstacle(tail[0]).reason:
                reason += f", but {why}"
        elif self.steps:
            reason += ". The last cycles show no period"
        return Proof(self.problem, "unknown", reason)


class _Uncertified(Exception):
    """A step before the period has no evidence of the kind that the certificate needs."""
