"""`compare`: the rules side by side on one problem."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from exactlp.canceling.own_rules import Chooser, name_of
from exactlp.canceling.rule import Handover
from exactlp.canceling.rules import rules_for
from exactlp.canceling.trace import Trace, replay, rule_of
from exactlp.drawing.gap_plot import Series, gap_series, gaps_of, plot_svg
from exactlp.drawing.palette import data_address
from exactlp.errors import InputError
from exactlp.fields import Number
from exactlp.fields.formula import Formula
from exactlp.problems import Problem
from exactlp.problems.base import Values
from exactlp.solver.solve import solve_unless_interrupted
from exactlp.writing.notation import Notation
from exactlp.writing.tables import Table

DEFAULT_STEPS = 30
_STATUSES = {"optimal": "ended, optimal", "stopped": "gave up"}


def _status(trace: Trace) -> str:
    """An ending is not put down to a rule that had handed over to another."""
    rule, words = rule_of(trace), _STATUSES.get(trace.status, "still running")
    handover = Handover(rule, trace.problem)
    for step in trace.steps:
        if (chooser := handover.rule_of(step)) is not rule:
            return f"{words}, by {chooser.title} from step {step.number}"
    return words


@dataclass(frozen=True, repr=False)
class RuleComparison:
    """`traces` maps each rule to its run. It shows as a table and a plot in Jupyter."""

    optimum: Number
    traces: dict[str, Trace]

    @property
    def series(self) -> list[Series]:
        """Each run's gaps, for a plot."""
        return [gap_series(trace, self.optimum) for trace in self.traces.values()]

    @property
    def svg(self) -> str:
        """The gaps, on a logarithmic scale."""
        return plot_svg(self.series)

    @property
    def table(self) -> Table:
        """How far each run came."""
        rows = [
            [
                trace.rule,
                Formula(len(trace.steps)),
                _status(trace),
                Notation(trace.problem).number(gaps_of(trace, self.optimum)[-1]),
            ]
            for trace in self.traces.values()
        ]
        return Table(["rule", "steps", "status", "gap to the optimum"], rows)

    def __repr__(self) -> str:
        return repr(self.table)

    def _repr_html_(self) -> str:
        return f'{self.table.to("html")}<img alt="The gap" src="{data_address(self.svg)}">'


def compare(
    problem: Problem,
    steps: int = DEFAULT_STEPS,
    *,
    rules: Iterable[str | Chooser | Trace] | None = None,
    start: Values | None = None,
) -> RuleComparison:
    """Set rules side by side on one problem.

    Parameters
    ----------
    problem : Problem
    steps : int
        The most for each rule.
    rules : list, optional
        Names of rules, own rules, or traces of this problem. By default every rule that applies.
    start : list or dict, optional

    Returns
    -------
    RuleComparison
        With ``table``, ``svg``, ``optimum`` and ``traces``. It shows inline in Jupyter.

    Raises
    ------
    InputError
        If the problem has no optimum.

    Examples
    --------
    >>> from exactlp import instance
    >>> compare(instance("figure1"), 12, rules=["minmean"]).traces["minmean"].status
    'optimal'
    """
    solution = solve_unless_interrupted(problem)
    if solution.objective is None:
        raise InputError(
            f"the problem is {solution.status}, so there is no gap to compare. "
            + solution.explanation
        )
    if isinstance(rules, str | Trace) or callable(rules):
        rules = [rules]
    asked = list(rules or [rule.name for rule in rules_for(problem)])
    names = {rule for rule in asked if isinstance(rule, str)}
    traces: dict[str, Trace] = {}
    for rule in asked:
        if isinstance(rule, Trace):
            if rule.problem != problem:
                raise InputError(f"the trace of {rule.rule} is about another problem")
            key, trace = rule.rule, rule
        else:
            trace = replay(problem, steps, rule=rule, start=start)
            key = rule if isinstance(rule, str) else trace.rule if name_of(rule) else "your own"
        while (key in traces or key in names) and not isinstance(rule, str):
            key += "′"
        traces[key] = trace
    return RuleComparison(solution.objective, traces)
