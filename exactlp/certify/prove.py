"""`prove`: decide whether MINRAT's run ends, with a certificate that the checker has accepted."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from exactlp import checker, deadline
from exactlp.algorithms.minrat import minrat_steps
from exactlp.algorithms.outcomes import InfeasibleError, UnboundedError
from exactlp.algorithms.walk import Step, Walk
from exactlp.certify.encoding import Certificate, Encoder
from exactlp.certify.similarity import Repetition, RepetitionFinder
from exactlp.certify.uniqueness import prove_step
from exactlp.errors import VerificationError, counted
from exactlp.fields import ZERO, Number
from exactlp.fields.printing import brief_text
from exactlp.oracles import Cycle, plain_oracle
from exactlp.problems import Problem
from exactlp.problems.base import Values, require_problem

DEFAULT_MAX_STEPS = 2000
DEFAULT_TIME_LIMIT = 120.0
MAX_COLUMNS_FOR_UNIQUENESS = 1000
PERIODS_WATCHED_UNDER_TIES = 20


@dataclass(frozen=True, repr=False)
class Proof:
    """`status` is never-terminates, terminates or unknown, and `reason` says why in words.

    A run that ends has `steps` and an `ending`: optimal, unbounded or infeasible. One that does
    not has `prefix`, `period`, `factor` and `limit`. `objective` is at the end or at the limit.
    `every_tie_break` is True if each minimum ratio cycle was proved to be the only one.
    """

    problem: Problem
    status: str
    reason: str
    certificate: Certificate | None = None
    every_tie_break: bool = False
    steps: int | None = None
    ending: str | None = None
    prefix: int | None = None
    period: int | None = None
    factor: Number | None = None
    limit: dict[str, Number] | None = None
    limit_is_optimal: bool | None = None
    objective: Number | None = None

    def __repr__(self) -> str:
        if self.factor is not None:
            detail = f"prefix {self.prefix}, period {self.period}, factor {brief_text(self.factor)}"
        else:
            detail = (
                self.reason
                if self.steps is None
                else f"{counted(self.steps, 'step')}, {self.ending}"
            )
        return f"<Proof: {self.status}, {detail}>"


def prove(
    problem: Problem,
    start: Values | None = None,
    *,
    max_steps: int = DEFAULT_MAX_STEPS,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Proof:
    """Run MINRAT until it ends or provably repeats itself for ever.

    >>> from exactlp import instance
    >>> prove(instance("zigzag"))
    <Proof: never-terminates, prefix 0, period 2, factor 1/9>
    """
    require_problem(problem)
    search = _Search(problem.starting_at(start))
    try:
        with deadline.time_limit(time_limit):
            return search.run(max_steps)
    except deadline.OutOfTime:
        return search.unknown(f"the time limit of {time_limit:g} s")


class _Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.encoder = problem, Encoder(problem)
        self.steps: list[Step] = []

    def run(self, max_steps: int) -> Proof:
        encoder, steps = self.encoder, self.steps
        try:
            walk = Walk(self.problem)
        except InfeasibleError as error:
            certificate = encoder.certificate(
                "infeasible", multipliers=encoder.vector(error.farkas)
            )
            return self.checked(
                "terminates", certificate, steps=0, ending="infeasible", every_tie_break=True
            )
        self.start = walk.point
        run, finder, candidate = minrat_steps(walk), RepetitionFinder(), None
        while True:
            deadline.check_deadline()
            try:
                steps.append(next(run))
            except StopIteration as end:
                objective = self.problem.stated_objective(walk.objective)
                return self.ended("optimal", encoder.optimality(walk.point, end.value), objective)
            except UnboundedError as error:
                return self.ended("unbounded", {"ray": encoder.sparse(error.ray.items())}, None)
            if candidate is None or not candidate.predicts(steps[-1]):
                candidate = finder.after(steps)
            if candidate and self.is_settled(candidate, max_steps):
                return self.endless(candidate)
            if len(steps) > max_steps:
                steps.pop()
                return self.unknown(f"the limit of {counted(max_steps, 'step')}")

    def is_settled(self, repetition: Repetition, max_steps: int) -> bool:
        """Under ties, wait to see that our own tie-break keeps to the period as well."""
        watched = repetition.prefix + PERIODS_WATCHED_UNDER_TIES * len(repetition.period)
        is_unique = all(proof.unique for proof in repetition.proofs)
        return is_unique or len(self.steps) >= min(watched, max_steps)

    def opening(self, steps: list[Step], unique: bool) -> dict[str, Any]:
        """The start and the steps, each shown to be the only choice until one is not."""
        unique = unique and self.problem.form.size <= MAX_COLUMNS_FOR_UNIQUENESS
        records = []
        for step in steps:
            deadline.check_deadline()
            proof = prove_step(step) if unique else None
            unique = proof is not None and proof.unique
            records.append(
                self.encoder.step(step, proof.multipliers if proof else step.multipliers or ())
            )
        return {
            "every_tie_break": unique,
            "start": self.encoder.point(self.start),
            "steps": records,
        }

    def ended(self, ending: str, evidence: dict[str, Any], objective: Number | None) -> Proof:
        certificate = self.encoder.certificate(
            "terminates", **self.opening(self.steps, True), **evidence
        )
        return self.checked(
            "terminates",
            certificate,
            every_tie_break=certificate["every_tie_break"],
            steps=len(self.steps),
            ending=ending,
            objective=objective,
        )

    def endless(self, repetition: Repetition) -> Proof:
        problem, encoder, limit = self.problem, self.encoder, repetition.limit
        optimality = plain_oracle(problem, limit).negative_cycle(ZERO)
        if isinstance(optimality, Cycle):  # the ratios tend to 0, so Lemma 2.2 (ii) rules this out
            raise VerificationError("the limit of an infinite run is not optimal")
        unique = all(proof.unique for proof in repetition.proofs)
        certificate = encoder.certificate(
            "never-terminates",
            **self.opening(self.steps[: repetition.prefix], unique),
            period=[
                encoder.step(s, p.multipliers) for s, p in zip(repetition.period, repetition.proofs)
            ],
            factor=encoder.number(repetition.factor),
            limit=encoder.point(limit),
            **encoder.optimality(limit, optimality),
        )
        return self.checked(
            "never-terminates",
            certificate,
            every_tie_break=certificate["every_tie_break"],
            prefix=repetition.prefix,
            period=len(repetition.period),
            factor=repetition.factor,
            limit=dict(zip(problem.variables, limit)),
            limit_is_optimal=True,
            objective=problem.stated_objective(problem.form.objective(limit)),
        )

    def checked(self, status: str, certificate: Certificate, **facts: Any) -> Proof:
        try:
            return Proof(self.problem, status, checker.check(certificate), certificate, **facts)
        except checker.Malformed as error:
            return Proof(
                self.problem, "unknown", f"the certificate is beyond the checker's limits: {error}"
            )
        except checker.Rejected as error:
            raise VerificationError(f"the checker rejected our own certificate: {error}") from None

    def unknown(self, limit: str) -> Proof:
        reason = (
            f"{limit} came after {counted(len(self.steps), 'step')}, "
            "before the run was shown to end or to repeat itself at a smaller scale"
        )
        return Proof(self.problem, "unknown", reason)
