"""Decide whether the one run that we make under a rule ends. Any rule gets an answer."""

from __future__ import annotations

from dataclasses import replace

from exactlp.canceling.endings import optimal_multipliers, unbounded_cycle
from exactlp.canceling.outcomes import UnboundedError
from exactlp.canceling.rule import Rule
from exactlp.canceling.rules import KLEIN
from exactlp.canceling.walk import Walk
from exactlp.certify.encoding import Encoder
from exactlp.certify.proof import Proof, proof_of
from exactlp.certify.run_search import RunSearch
from exactlp.errors import counted
from exactlp.problems import Problem
from exactlp.problems.form import Point
from exactlp.runtime import deadline

# A rule with a choice may leave a period that it could keep. The lab shows no more steps than this.
STEPS_WATCHED = 200


def prove_one_run(problem: Problem, rule: Rule, max_steps: int, seconds: float) -> Proof:
    """Do what `prove` does for a feasible problem, but never answer with another run of the rule.

    The steps of a rule that the checker does not know are certified as Klein's. So if they repeat,
    the status is only "repeats". The steps of the rounding are not counted.
    """
    search = RunSearch(problem, rule if rule.certified_as else KLEIN, rule, STEPS_WATCHED)
    try:
        with deadline.time_limit(seconds):
            proof = _rounded(problem, rule, max_steps) if rule.rounds else search.run(max_steps)
    except deadline.OutOfTime:
        deadline.check_deadline()  # it may be the caller who has given up
        return Proof(
            problem, "unknown", f"the run was followed for {seconds:g} s without an answer"
        )
    if proof.status != "never-terminates":
        return proof
    status = proof.status if rule.certified_as else "repeats"
    return replace(proof, status=status, followed=len(search.steps) - (proof.prefix or 0))


def _rounded(problem: Problem, rule: Rule, max_steps: int) -> Proof:
    """Follow a run that rounds. The checker knows no rounding, so only its end is certified."""
    walk = Walk(problem)
    try:
        for _ in rule.run(walk):
            if walk.rule_steps > max_steps:
                reason = f"the run has not ended after {counted(max_steps, 'step')}"
                return Proof(problem, "unknown", reason)
    except UnboundedError:
        pass
    return prove_ending(problem, walk.point, walk.rule_steps)


def prove_ending(problem: Problem, point: Point, steps: int) -> Proof:
    """Certify the last point of a run of so many steps: it is optimal, or a ray begins there."""
    encoder = Encoder(problem)
    if (multipliers := optimal_multipliers(problem, point)) is not None:
        statement, evidence = "optimal", encoder.optimality(point, multipliers)
    else:
        ray = unbounded_cycle(problem, point)
        statement, evidence = "unbounded", {"ray": encoder.sparse(ray.items())}
    certificate = encoder.certificate(statement, point=encoder.point(point), **evidence)
    return replace(proof_of(certificate, problem), status="terminates", steps=steps)
