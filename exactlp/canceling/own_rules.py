"""A user's rule or weight. Whatever it returns is examined before it is used."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Mapping
from functools import partial

from exactlp.canceling.measures import Ratio
from exactlp.canceling.rule import Rule
from exactlp.canceling.rules import MINRAT, RULES, rules_for
from exactlp.canceling.state import Cycle, State, state_at
from exactlp.canceling.walk import Steps, Walk
from exactlp.errors import InputError, quoted
from exactlp.fields import NEG_INF, Number, exact, is_finite
from exactlp.fields.base import is_integer, is_irrational
from exactlp.fields.pretty import brief_text
from exactlp.linalg.vectors import normalized
from exactlp.problems import Problem
from exactlp.runtime.deadline import check_deadline, no_time_limit

Chooser = Callable[[State], Cycle | Mapping[str, object] | None]

Weight = Callable[[Number], object]

OWN = "own"  # the name of every rule that is a user's function
# Later rules' names are not added: a released program with a function of that name keeps its title.
_RESERVED_NAMES = ("minrat", "rminrat", "minmean", "klein", "fattest", "paths")


def name_of(function: object) -> str | None:
    """A lambda has none."""
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else None


def own_title(name: str, problem: Problem) -> str:
    """The name of a user's rule, marked as theirs if it could be taken for a built-in rule's."""
    built_in = (*RULES.values(), *rules_for(problem))  # a problem gives its paths their title
    taken = {*_RESERVED_NAMES, *(rule.title.casefold() for rule in built_in)}
    return f"Your own {name}" if name.partition(" with ")[0].strip().casefold() in taken else name


def function_rule(choose: Chooser, problem: Problem, most: int) -> Rule:
    """The rule of a user's function, titled after it, for at most so many steps."""
    return own_rule(own_title(name_of(choose) or "Your own rule", problem), choose, most)


def own_rule(title: str, choose: Chooser = lambda state: None, most: int = 0) -> Rule:
    """A user's rule with this title, which is all that a saved trace keeps of it."""
    steps = partial(chosen_steps, choose, most)
    return Rule(OWN, title, steps, "Your rule chose it.", may_give_up=True, is_users=True)


def rated_with_power(rule: Rule, power: int) -> Rule:
    """Make a user's rule record its ratios under the weights 1/residual^power."""
    if power == 1:
        return rule
    return rule._replace(measure=MINRAT.with_power(power).measure, leaves_choice=True)


def weighted_rule(rule: Rule, weight: Weight, problem: Problem) -> Rule:
    """The rule with a user's weight in place of 1/residual."""
    if not callable(weight):
        raise InputError("the weight must be a function of the residual")
    if not rule.has_papers_ratios:
        raise InputError(f"only minrat and rminrat take a weight, not {rule.title}")
    return rule._replace(
        name="weighted",
        title=f"{rule.title} with weight {name_of(weight) or 'of your own'}",
        steps=partial(_steps_with_ratios, rule.steps),
        measure=Ratio(partial(_weigh, weight, problem), "weight({})"),
        is_users=True,
    )


def chosen_steps(choose: Chooser, most: int, walk: Walk) -> Steps:
    """The rule is not asked for more than `most` steps."""
    while walk.rule_steps < most:
        state = state_at(walk.problem, walk.point)
        check_deadline()
        with no_time_limit():  # our limit must not end the user's function with an exception
            choice = choose(state)
        if choice is None:
            break
        try:
            cycle = negative_augmenting(state, choice)
        except InputError as error:
            raise InputError(f"step {walk.steps + 1}: the rule's choice fails: {error}") from None
        yield walk.cancel(walk.oracle.evaluate(normalized(cycle.direction)))
    return ()


def negative_augmenting(state: State, choice: Cycle | Mapping[str, object]) -> Cycle:
    """The choice as a cycle that may be canceled here, or an error that says why it is none."""
    cycle = state.cycle(choice)
    if cycle.cost >= 0:
        raise InputError(f"the cycle is not negative: its cost is {brief_text(cycle.cost)}")
    if not cycle.capacity:
        raise InputError(f"the cycle is not augmenting: {', '.join(cycle.blocking)} has no room")
    return cycle


def _steps_with_ratios(steps: Callable[[Walk], Steps], walk: Walk) -> Steps:
    """A user's weight may be 0 on a whole cycle, which the paper's never is."""
    for step in steps(walk):
        if step.ratio is NEG_INF:
            raise InputError(
                f"step {step.number}: a negative cycle has weight 0 and a finite capacity, "
                "so it has no ratio; give finite residuals a positive weight"
            )
        yield step
    return ()


def _weigh(weight: Weight, problem: Problem, residual: Number) -> Number:
    """The oracles need a finite weight that is not negative, exact, and in the problem's field."""

    def refusal(cause: str) -> InputError:
        return InputError(f"the weight of the residual {brief_text(residual)} {cause}")

    try:
        given = weight(residual)
    except (ArithmeticError, TypeError, AttributeError) as error:
        raise refusal(f"cannot be computed: {error}") from error
    is_inexact = isinstance(given, numbers.Real) and not isinstance(given, numbers.Rational)
    try:
        value = exact(given)
    except InputError as error:
        raise refusal(f"is no number: {error}") from None
    if not is_finite(value):
        raise refusal("is infinite, which would hide a cycle that can be canceled")
    is_float = (is_inexact and not is_irrational(given)) or getattr(given, "is_Float", False)
    if is_float and not (is_integer(value) and value <= 2**53):
        raise refusal(f"is the float {quoted(given)}, which may be rounded; use exact numbers")
    if value < 0:
        raise refusal(f"is {brief_text(value)}; the oracles need weights that are not negative")
    if not is_irrational(value) or value.field is problem.field:
        return value
    if (inside := problem.field.member(value)) is None:
        raise refusal(f"is {brief_text(value)}, outside the problem's field {problem.field}")
    return inside
