"""`compare`: the rules side by side on one problem."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable
from dataclasses import dataclass

from exactlp.algorithms.solve import solve_unless_interrupted
from exactlp.algorithms.trace import Trace
from exactlp.errors import InputError
from exactlp.fields import Number
from exactlp.paper.instances import default_rule, replay
from exactlp.problems import Network, Problem
from exactlp.problems.base import Values
from exactlp.render.escaping import Formula
from exactlp.render.gap_plot import Series, gap_series, gaps_of, plot_svg
from exactlp.render.notation import Notation
from exactlp.render.tables import Table

DEFAULT_STEPS = 30


@dataclass(frozen=True, repr=False)
class RuleComparison:
    """`traces` maps each rule to its run. It shows as a table and a plot in Jupyter."""

    optimum: Number
    traces: dict[str, Trace]

    @property
    def series(self) -> list[Series]:
        return [gap_series(trace, self.optimum) for trace in self.traces.values()]

    @property
    def svg(self) -> str:
        return plot_svg(self.series)

    @property
    def table(self) -> Table:
        rows = [
            [
                trace.rule,
                Formula(len(trace.steps)),
                "ended, optimal" if trace.status == "optimal" else "still running",
                Notation(trace.problem).number(gaps_of(trace, self.optimum)[-1]),
            ]
            for trace in self.traces.values()
        ]
        return Table(["rule", "steps", "status", "gap to the optimum"], rows)

    def __repr__(self) -> str:
        return repr(self.table)

    def _repr_html_(self) -> str:
        image = b64encode(self.svg.encode()).decode()
        return f'{self.table.to("html")}<img alt="The gap" src="data:image/svg+xml;base64,{image}">'


def compare(
    problem: Problem,
    steps: int = DEFAULT_STEPS,
    *,
    rules: Iterable[str] | None = None,
    start: Values | None = None,
) -> RuleComparison:
    """Replay each rule that applies, or the given ones, from the same start."""
    solution = solve_unless_interrupted(problem)
    if solution.objective is None:
        raise InputError(f"the problem is {solution.status}, so there is no gap to compare")
    usual = ["minrat", "rminrat", "minmean", "klein", *["fattest"] * isinstance(problem, Network)]
    chosen = dict.fromkeys(rules or [*usual, default_rule(problem)])
    return RuleComparison(
        solution.objective, {r: replay(problem, steps, rule=r, start=start) for r in chosen}
    )
