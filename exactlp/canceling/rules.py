"""The built-in rules: MINRAT, RMINRAT, and other ways to choose the cycle, for contrast."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, cycle

from exactlp.canceling.listing import listing_rule
from exactlp.canceling.measures import PAPERS_RATIO, Capacity, Measure, Ratio, Text, as_factor
from exactlp.canceling.minrat import minrat_steps
from exactlp.canceling.rminrat import rminrat_steps
from exactlp.canceling.rule import Rule
from exactlp.canceling.state import Cycle, direction_named
from exactlp.canceling.walk import Steps, Walk
from exactlp.errors import InputError, unknown_choice
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.fields.formula import Formula
from exactlp.fields.pretty import rounded
from exactlp.linalg.vectors import normalized
from exactlp.oracles import RatedCycle, plain_oracle
from exactlp.problems import Network, Problem
from exactlp.problems.form import Direction


def klein(walk: Walk) -> Steps:
    """Any negative cycle, here the first that the plain oracle meets."""
    walk.oracle = plain_oracle(walk.problem, walk.point)
    while isinstance(found := walk.oracle.negative_cycle(ZERO), RatedCycle):
        yield walk.cancel(found)
    return found


def fattest(walk: Walk) -> Steps:
    """The negative cycle of largest capacity.

    With one return arc of cost −1 that is the fattest augmenting path.
    """
    oracle = walk.oracle = plain_oracle(walk.problem, walk.point)
    while isinstance(found := oracle.negative_cycle(ZERO), RatedCycle):
        best = found
        # Bisect for the largest width at which the wide sides still hold a negative cycle.
        widths = sorted({width for width in oracle.residuals if width})
        while widths:
            middle = len(widths) // 2
            wider = oracle.search(_at_least(widths[middle], oracle.residuals, oracle.side_costs))
            if isinstance(wider, RatedCycle):
                best, widths = wider, widths[middle + 1 :]
            else:
                widths = widths[:middle]
        yield walk.cancel(best)
    return found


def _at_least(width: Number, residuals: list[Number], costs: list[Number]) -> list[Number]:
    """Lengths under which only the sides of that width or more are open."""
    return [cost if residual >= width else INF for residual, cost in zip(residuals, costs)]


def _paths_in_turn(problem: Problem) -> Iterator[Direction]:
    """Those of the presentation: the first ones once, and then the others for ever."""
    shown = problem.presentation
    assert shown.paths is not None
    for name in chain(shown.paths.first, cycle(shown.paths.repeated)):
        yield normalized(direction_named(problem, shown.cycles[name]))


def chosen_paths(walk: Walk) -> Steps:
    """Cancel the presentation's paths in turn. When one is blocked, go on with Klein's rule."""
    for direction in _paths_in_turn(walk.problem):
        path = walk.oracle.evaluate(direction)
        if not path.ratio < 0:
            break
        yield walk.cancel(path)
    return (yield from klein(walk))


def _unit_weight(residual: Number) -> Number:
    """Under it a cycle's ratio is its mean cost."""
    return ONE


class Gain(Measure):
    """How much canceling the cycle improves the objective."""

    word = "gain"
    formula = "−cost × capacity"

    def score(self, cycle: Cycle) -> Number:
        return -cycle.cost * cycle.capacity

    def terms(self, cycle: Cycle, score: Number, text: Text) -> Formula:
        saving, capacity = as_factor(text(-cycle.cost)), as_factor(text(cycle.capacity))
        return Formula(saving, " × ", capacity, " = ", rounded(score, 5))


def _lacks_network(problem: Problem) -> str | None:
    return None if isinstance(problem, Network) else "a network, where cycles have a natural size"


def _lacks_paths(problem: Problem) -> str | None:
    return None if problem.presentation.paths else "a problem that names its paths, such as zwick"


MINRAT = Rule(
    name="minrat",
    title="MINRAT",
    steps=minrat_steps,
    reason="It has the least ratio of cost to weight.",
    measure=PAPERS_RATIO,
    endless_title="MINRAT never terminates",
)
RMINRAT = Rule(
    name="rminrat",
    title="RMINRAT",
    steps=rminrat_steps,
    reason="Its ratio is below this phase's μ; any such cycle would do.",
    measure=PAPERS_RATIO,
    has_phases=True,
    leaves_choice=True,
    endless_title="RMINRAT has an endless run",
    also_allows=(MINRAT,),
)
MINIMUM_MEAN = Rule(
    name="minmean",
    title="Minimum mean canceling",
    steps=minrat_steps,
    reason="It has the least mean cost.",
    measure=Ratio(_unit_weight, "1", word="mean"),
)
FATTEST = Rule(
    name="fattest",
    title="Fattest augmenting path",
    steps=fattest,
    reason="No negative cycle has a larger capacity.",
    measure=Capacity(),
    lacks=_lacks_network,
    endless_title="The fattest cycle rule never terminates",
)
_ANY_CYCLE = Rule(
    name="klein",
    title="Klein's rule",
    steps=klein,
    reason="It is the first negative cycle that was found.",
    leaves_choice=True,
)
PATHS = Rule(
    name="paths",
    title="Chosen paths",
    steps=chosen_paths,
    reason="It is the next of the chosen paths.",
    leaves_choice=True,
    lacks=_lacks_paths,
    script=_paths_in_turn,
    successor=_ANY_CYCLE,
)
KLEIN = _ANY_CYCLE._replace(also_allows=(PATHS, MINRAT, FATTEST))
HELPFUL = listing_rule(
    name="helpful",
    title="Most helpful cycle",
    measure=Gain(),
    reason="No negative cycle improves the objective more.",
)
RULES = {
    rule.name: rule for rule in (MINRAT, RMINRAT, MINIMUM_MEAN, KLEIN, FATTEST, PATHS, HELPFUL)
}


def rule_named(name: str | None, problem: Problem) -> Rule:
    """With no name, the problem's usual rule."""
    name = name or problem.presentation.rule or MINRAT.name
    if not isinstance(name, str) or name not in RULES:
        raise unknown_choice("rule", name, RULES)
    rule, paths = RULES[name], problem.presentation.paths
    if lack := rule.lacks(problem):
        raise InputError(f"the rule {name!r} needs {lack}")
    return rule._replace(title=paths.title) if paths and rule is PATHS else rule


def rules_for(problem: Problem) -> list[Rule]:
    """All that apply to it."""
    return [rule_named(name, problem) for name, rule in RULES.items() if rule.applies_to(problem)]


def provable_names() -> list[str]:
    """List the rules whose runs can be certified."""
    return [name for name, rule in RULES.items() if rule.certified_as]


def is_usual(rule: Rule, problem: Problem) -> bool:
    """Whether the problem's presentation was made for runs of this rule."""
    return rule.name == (problem.presentation.rule or MINRAT.name)
