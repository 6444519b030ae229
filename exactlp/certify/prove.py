"""`prove`: decide whether a rule's run ends, with a certificate that the checker has accepted."""

from __future__ import annotations

from dataclasses import replace

from exactlp.canceling.own_rules import Chooser, function_rule
from exactlp.canceling.rule import Handover, Rule
from exactlp.canceling.rules import KLEIN, RULES, is_usual, provable_names, rule_named
from exactlp.certify.proof import Proof, rule_in_certificate
from exactlp.certify.run_search import RunSearch
from exactlp.errors import InputError, counted, quoted
from exactlp.problems import Network, Problem
from exactlp.problems.base import Values, require_problem
from exactlp.runtime import deadline

DEFAULT_MAX_STEPS = 2000
DEFAULT_TIME_LIMIT = 120.0
STEPS_OF_OTHER_RUNS = 200


def prove(
    problem: Problem,
    start: Values | None = None,
    *,
    rule: str | Chooser = "minrat",
    power: int = 1,
    max_steps: int = DEFAULT_MAX_STEPS,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Proof:
    """Run a rule until it ends or provably repeats itself for ever.

    Parameters
    ----------
    problem : Problem
    start : list or dict, optional
    rule : str or function
        ``minrat``, ``fattest``, ``rminrat``, ``klein`` or ``paths``. The last three leave a
        choice, so the answer is about one possible run: an endless one, if one is found.
        No certificate can speak for a function. If its run is seen to repeat, the status is
        ``repeats``, and the certificate shows an endless run of negative cycle canceling.
    power : int
        For ``minrat`` and ``rminrat``: use the weights 1/residual^power.
    max_steps : int
    time_limit : float or None
        In seconds. At either limit the status is ``unknown``.

    Returns
    -------
    Proof

    Raises
    ------
    InputError
        For any other rule.

    Examples
    --------
    >>> from exactlp import instance
    >>> prove(instance("zigzag"))
    <Proof: never-terminates, prefix 0, period 2, factor 1/9>

    References
    ----------
    McCormick and Shioura, Theorems 3.2 and 4.2; the lemma is in proofs/lemma.md.
    """
    require_problem(problem)
    if not callable(rule) and rule not in provable_names():
        choices = ", ".join(provable_names())
        raise InputError(f"prove has no certificate for {quoted(rule)}; choose from {choices}")
    problem = problem.starting_at(start)
    if callable(rule):
        runner = function_rule(rule, problem, max_steps + 1).with_power(power)
        return _about_own_rule(problem, runner, max_steps, time_limit)
    asked = rule_named(rule, problem).with_power(power)
    search, proof = RunSearch(problem, asked, asked), None
    try:
        with deadline.time_limit(time_limit):
            proof = search.run(max_steps)
            if proof.status != "never-terminates":
                other = other_endless_run(problem, asked, min(max_steps, STEPS_OF_OTHER_RUNS))
                proof = other[1] if other else proof
    except deadline.OutOfTime:
        proof = proof or search.unknown(f"the time limit of {time_limit:g} s came")
    notes = [_beyond_the_certificate(proof, asked), _other_usual_rule(asked, problem)]
    if proof.status == "terminates":
        notes.insert(0, Handover(asked, problem).sentence(search.steps))
    return replace(proof, rule=rule, power=asked.power, note=" ".join(filter(None, notes)))


def _about_own_rule(
    problem: Problem, runner: Rule, max_steps: int, time_limit: float | None
) -> Proof:
    """Its run is certified as one of Klein's rule, which allows any negative cycle."""
    search = RunSearch(problem, KLEIN, runner)
    try:
        with deadline.time_limit(time_limit):
            proof = replace(search.run(max_steps), rule=runner.title)
    except deadline.OutOfTime:
        return replace(
            search.unknown(f"the time limit of {time_limit:g} s came"), rule=runner.title
        )
    if proof.status != "never-terminates":
        return replace(proof, note=_beyond_the_certificate(proof, runner))
    followed = len(search.steps) - (proof.prefix or 0)
    note = (
        f"The function was seen to keep to this period for {counted(followed, 'step')}. The "
        "certificate proves that the period's cycles can be canceled for ever, but not that the "
        "function goes on choosing them. It does, and so never terminates, if its choice depends "
        "on the point alone, and stays the same when the distance from the limit is scaled by the "
        "factor."
    )
    return replace(proof, status="repeats", followed=followed, note=note)


def _beyond_the_certificate(proof: Proof, asked: Rule) -> str:
    """Say so, if the certificate is about another rule than the one that was asked for."""
    certified = rule_in_certificate(proof)
    if certified is None or certified.name == asked.name:
        return ""
    return (
        f"The checker does not know the rule “{asked.title}”. The certificate shows only that "
        f"{certified.title} allows these steps."
    )


def _other_usual_rule(rule: Rule, problem: Problem) -> str:
    """A problem that is known for another rule's run must not seem to be answered by this one."""
    usual = RULES.get(problem.presentation.rule or "")
    if usual is None or is_usual(rule, problem) or not usual.applies_to(problem):
        return ""
    advice = (
        f'; --rule {usual.name} (rule="{usual.name}") asks about that' if usual.certified_as else ""
    )
    title = rule_named(usual.name, problem).title
    return f"This is about {rule.title}. The problem's own rule is another, {title}{advice}."


def other_endless_run(problem: Problem, rule: Rule, max_steps: int) -> tuple[Rule, Proof] | None:
    """Find another rule whose run this one allows too, with the proof that it never ends."""
    if isinstance(problem, Network) and problem.field.is_rational:
        return None  # every run ends, because every step gains at least one unit
    for other in rule.also_allows:
        if other.applies_to(problem):
            proof = RunSearch(problem, rule, other).run(max_steps)
            if proof.status == "never-terminates":
                return other, proof
    return None
