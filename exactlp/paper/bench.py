"""The subjects of the ledger, and the runs and proofs that its claims share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from exactlp.algorithms.trace import Trace
from exactlp.algorithms.walk import Step
from exactlp.certify.decoding import Decoder
from exactlp.certify.prove import Proof, prove
from exactlp.errors import ExactLPError, counted
from exactlp.fields import Number
from exactlp.paper.claims import Comparison, Comparisons
from exactlp.paper.figures import DEFAULT_BOLD, DEFAULT_L, figure1, figure2
from exactlp.paper.instances import replay
from exactlp.paper.random_problems import random_problems
from exactlp.paper.study import Study
from exactlp.problems import Network, Problem

DEFAULT_DEPTH, DEFAULT_CASES = 20, 80
STEPS_TO_FIND_A_PERIOD = 100


class MissingEvidence(ExactLPError):
    """A run or a proof that a claim builds on did not come out as the paper says."""


@dataclass
class Bench:
    """`own` replaces the random problems. Their runs are cut off after `depth` steps."""

    depth: int = DEFAULT_DEPTH
    seed: int = 0
    cases: int = DEFAULT_CASES
    own: Problem | None = None
    L: object = DEFAULT_L
    bold: int = DEFAULT_BOLD
    _proofs: dict[Problem, Proof] = field(default_factory=dict)

    @cached_property
    def figure1(self) -> Network:
        return figure1(self.L, self.bold)

    @cached_property
    def figure2(self) -> Network:
        return figure2(self.L, self.bold)

    @cached_property
    def flow_run(self) -> Trace:
        return replay(self.figure1, 3 * self.depth + 3)

    @cached_property
    def tension_run(self) -> Trace:
        return replay(self.figure2, 3 * self.depth + 3)

    def flow_step(self, number: int) -> Step:
        if number > len(self.flow_run.steps):
            raise MissingEvidence(
                f"step {number}: the run has ended after "
                f"{counted(len(self.flow_run.steps), 'step')}, but the paper claims that it goes on"
            )
        return self.flow_run.steps[number - 1]

    def proof(self, problem: Problem) -> Proof:
        if problem not in self._proofs:
            self._proofs[problem] = prove(
                problem, max_steps=STEPS_TO_FIND_A_PERIOD, time_limit=None
            )
        return self._proofs[problem]

    def never_ends(self, problem: Problem) -> Comparisons:
        """`prove` answers only after the independent checker has accepted its certificate."""
        proof = self.proof(problem)
        yield Comparison(f"the run on {problem.name}", proof.status, "=", "never-terminates")
        yield Comparison("holds for every tie-break", proof.every_tie_break, "=", True)

    def certified(self, problem: Problem, key: str, part: str = "period") -> list[Number]:
        """The capacities or ratios of the certified steps."""
        certificate = self.proof(problem).certificate or {}
        return Decoder(certificate, problem.field).vector([step[key] for step in certificate[part]])

    @cached_property
    def studies(self) -> list[Study]:
        def run(problem: Problem, rule: str) -> Trace:
            return replay(problem, self.depth, rule=rule)

        if self.own is not None:
            return [Study(self.own.name or "the problem", self.own, run)]
        problems = enumerate(random_problems(self.seed, self.cases), 1)
        return [Study(f"random {p.kind} problem {k}", p, run) for k, p in problems]

    def solvable(self) -> Iterator[Study]:
        """The paper assumes that there is an optimal solution."""
        return (study for study in self.studies if study.solution.status == "optimal")
