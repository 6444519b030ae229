"""Reading a saved trace replays it: nothing in the file is believed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exactlp.canceling.endings import unbounded_cycle
from exactlp.canceling.outcomes import InfeasibleError, UnboundedError
from exactlp.canceling.own_rules import (
    OWN,
    negative_augmenting,
    own_rule,
    own_title,
    rated_with_power,
)
from exactlp.canceling.rounding import inner_basis
from exactlp.canceling.rule import Handover, Rule
from exactlp.canceling.rules import rule_named
from exactlp.canceling.state import cycle_at, direction_named, state_at
from exactlp.canceling.trace import Trace
from exactlp.canceling.walk import Step, Walk
from exactlp.errors import InputError, quoted
from exactlp.fields import INF, NEG_INF, ZERO, exact
from exactlp.fields.pretty import brief_text
from exactlp.formats.json.older_traces import rule_keys_by_title
from exactlp.linalg.basis import Basis
from exactlp.linalg.vectors import normalized
from exactlp.oracles import RatedCycle, oracle_for
from exactlp.problems import Form, Problem
from exactlp.problems.form import Point


def replayed(document: dict[str, Any], problem: Problem) -> Trace:
    """The trace, with each step taken again and compared with its record."""
    rule, status = _recorded_rule(document, problem), document["status"]
    rule = rule._replace(rounds=bool(document.get("rounds")))
    try:
        walk = Walk(problem := problem.starting_at(document.get("start")))
    except InfeasibleError:
        if status != "infeasible" or document["steps"]:
            raise InputError("the problem is infeasible, so it has no such run") from None
        return Trace(problem, rule.title, status, None, (), rule)
    rule.set_oracle(walk)
    start, steps = walk.point, []
    for number, record in enumerate(document["steps"], 1):
        try:
            take = _rounding_step if record.get("rounding") else _rules_step
            steps.append(step := take(walk, rule, record))
            _require_numbers(step, record)
        except (InputError, UnboundedError) as error:
            raise InputError(f"step {number} does not replay: {error}") from None
    if status != "unbounded":  # the rounding itself may have met the ray
        _require_rounded(walk, rule)
    _require_script(rule, problem, steps)
    _require_phases(rule, steps)
    _require_status(walk, rule, status)
    return Trace(problem, rule.title, status, start, tuple(steps), rule)


def _recorded_rule(document: dict[str, Any], problem: Problem) -> Rule:
    """Return the rule that the file names. Only a user's rule takes its title from the file."""
    keys = document if "rule_name" in document else rule_keys_by_title(document["rule"], problem)
    name = keys["rule_name"]
    if name == OWN:
        power = _whole(keys, "power") if "power" in keys else 1
        return rated_with_power(own_rule(own_title(document["rule"], problem)), power)
    if not (name and isinstance(name, str)):
        raise InputError("the trace's 'rule_name' is not the name of a rule")
    try:
        return rule_named(name, problem).with_power(_whole(keys, "power"))
    except InputError as error:
        raise InputError(f"the trace's 'rule_name' and 'power' do not fit: {error}") from None


def is_rounded(form: Form, point: Point) -> bool:
    """Tell whether the point is extreme, but for the cycles that no bound stops either way."""
    ends = enumerate(zip(form.lower, form.upper))
    free = (j for j, (low, high) in ends if low is NEG_INF and high is INF)
    free_cycles = Basis(form.columns, form.row_count, free).left_out
    return len(inner_basis(form, point).left_out) == len(free_cycles)


def _require_rounded(walk: Walk, rule: Rule) -> None:
    """In a run with rounding, the rule goes on from extreme points only."""
    if rule.rounds and walk.steps and not is_rounded(walk.form, walk.point):
        raise InputError(f"the rounding stops after step {walk.steps}, but an inner cycle is left")


def _rounding_step(walk: Walk, rule: Rule, record: dict[str, Any]) -> Step:
    """Take the recorded cycle, if the rounding of Lemma 2.3 allows it."""
    if not walk.steps:
        raise InputError(f"the rounding follows a step of {rule.title}, so it cannot come first")
    form, x = walk.form, walk.point
    cycle = walk.oracle.evaluate(normalized(direction_named(walk.problem, record["cycle"])))
    for j in cycle.direction:
        if x[j] in (form.lower[j], form.upper[j]):
            name = walk.problem.column_name(j)
            raise InputError(f"the rounding takes only inner cycles, but {name} is at a bound")
    if cycle.cost > 0:
        raise InputError(f"the cycle raises the cost, by {brief_text(cycle.cost)}")
    if cycle.cost or form.capacity(x, cycle.direction) is not INF:
        return walk.round_along(cycle, walk.require_bounded(cycle))
    is_free = all(form.lower[j] is NEG_INF and form.upper[j] is INF for j in cycle.direction)
    ways_to_0 = (-x[j] / entry for j, entry in cycle.direction.items())
    distances = [way for way in ways_to_0 if way > 0 and way == exact(record["capacity"])]
    if not (is_free and distances):
        raise InputError("no bound stops the cycle, and it does not set a free variable to 0")
    return walk.round_along(cycle, distances[0])


def _rules_step(walk: Walk, rule: Rule, record: dict[str, Any]) -> Step:
    """Take the recorded cycle, if the rule allows it."""
    _require_rounded(walk, rule)
    cycle = negative_augmenting(state_at(walk.problem, walk.point), record["cycle"])
    model = None
    if rule.takes_the_best:  # ties may fall otherwise today, so only the measure must agree
        model = next(rule.run(Walk(walk.problem, walk.point)))
    rated = walk.oracle.evaluate(normalized(cycle.direction))
    step = walk.cancel(rated, model.multipliers if model else None)
    if model and rule.judged_by.of_step(step) != rule.judged_by.of_step(model):
        raise InputError(f"another cycle has a better {rule.judged_by.word}")
    if rule.has_phases:
        phase, mu = _whole(record, "phase"), exact(record.get("mu"))
        step = replace(step, phase=phase, mu=mu)
        if not step.ratio < mu < 0:
            raise InputError("its ratio is not below μ, or μ is not below 0")
    return step


def _require_numbers(step: Step, record: dict[str, Any]) -> None:
    """The recorded numbers must be those of the step as it was taken again."""
    for key in ("capacity", "ratio", "objective"):
        if exact(record[key]) != getattr(step, key):
            raise InputError(
                f"its {key} is {brief_text(getattr(step, key))}, not {quoted(record[key])}"
            )
    if _whole(record, "step") != step.number:
        raise InputError(f"it is numbered {quoted(record['step'])}")


def _whole(record: Mapping[str, Any], key: str) -> int:
    if (text := record.get(key)) is None:
        raise InputError(f"{key!r} is missing")
    if not (isinstance(text, str) and text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(f"{quoted(text)} is not a whole number")
    return int(text)


def _require_script(rule: Rule, problem: Problem, steps: list[Step]) -> None:
    """A rule that prescribes its cycles keeps to them, until the next one cannot be canceled."""
    handover = Handover(rule, problem)
    for step in steps:
        handover.rule_of(step)
    if (first := handover.first_step) and handover.missed:
        due = cycle_at(problem, first.before, handover.missed)
        if due.cost < 0 and due.capacity:
            raise InputError(f"step {first.number} does not replay: it is not the next chosen path")


def _require_phases(rule: Rule, steps: list[Step]) -> None:
    """A phase keeps its μ, and begins where no ratio is below 2μ, as Lemma 2.5 needs."""
    phase, mu = 0, ZERO  # before the first phase
    for step in steps:
        if step.phase is None or step.mu is None or (step.phase, step.mu) == (phase, mu):
            continue
        if step.phase <= phase or step.mu == mu:
            raise InputError(f"step {step.number} does not replay: its phase does not fit its μ")
        oracle = oracle_for(step.problem, step.before, rule.ratio.weigh)
        if isinstance(oracle.negative_cycle(2 * step.mu), RatedCycle):
            raise InputError(f"step {step.number} does not replay: a ratio is below 2μ")
        phase, mu = step.phase, step.mu


def _require_status(walk: Walk, rule: Rule, status: str) -> None:
    """The recorded status must be true of the last point."""
    if status == "unbounded":
        holds = bool(unbounded_cycle(walk.problem, walk.point))
    else:
        goes_on = isinstance(walk.oracle.negative_cycle(ZERO), RatedCycle)
        unfinished = ("step-limit", "stopped") if rule.may_give_up else ("step-limit",)
        holds = status in (unfinished if goes_on else ("optimal",))
    if not holds:
        raise InputError(f"the status {quoted(status)} does not hold at the last point")
