"""A run as a table, with the columns that its presentation asks for."""

from __future__ import annotations

from functools import cached_property

from exactlp.canceling.rule import Rule
from exactlp.canceling.rules import is_usual
from exactlp.canceling.trace import Trace, rule_of
from exactlp.canceling.walk import Step
from exactlp.certify.closed_form import ClosedForm
from exactlp.errors import InputError
from exactlp.fields import Number, exact_text
from exactlp.fields.formula import Formula, joined
from exactlp.fields.pretty import rounded
from exactlp.problems import Problem
from exactlp.solver.solve import solve_unless_interrupted
from exactlp.writing.closed_form_table import closed_form_table
from exactlp.writing.escaping import symbol
from exactlp.writing.notation import Notation
from exactlp.writing.tables import Table


class StepRows:
    """An exact row is for programs: every number is whole, and it ends in ratio and objective."""

    def __init__(self, problem: Problem, rule: Rule) -> None:
        self.notation, self._problem, self._rule = Notation(problem), problem, rule
        asked = problem.presentation.columns if rule.is_users or is_usual(rule, problem) else {}
        self._names_cycles = bool(asked)
        if rule.rounds:  # a column stands for arcs that move together, and the rounding parts them
            asked = {}
        self.columns = {heading: problem.columns_named(name)[0] for heading, name in asked.items()}
        self.title = f"{rule.caption} on {problem.name or 'the problem'}"
        self._has_ratios = rule.is_users or rule.goes_by_ratios
        has_own_score = rule.measure and rule.measure.needs_a_column and not rule.goes_by_ratios
        self._score = rule.measure if has_own_score else None

    @cached_property
    def _standing_for(self) -> list[list[int]]:
        """A column that is headed by a bound's name stands for every arc with that bound."""
        firsts = [stroke.columns[0] for stroke in self.notation.strokes]
        return [
            [j, *(k for k in firsts if self.notation.scale_of(k) == heading)]
            for heading, j in self.columns.items()
        ]

    @cached_property
    def return_arc(self) -> int | None:
        """The column of the flow's value, if it is the objective and nothing is supplied."""
        problem, name = self._problem, self._problem.presentation.return_arc
        priced = [(j, cost) for j, cost in enumerate(problem.form.cost) if cost]
        if name is None or len(priced) != 1 or priced[0][1] >= 0 or any(problem.row_lower):
            return None
        return priced[0][0] if priced[0][0] in problem.columns_named(name) else None

    @cached_property
    def maximum(self) -> Number | None:
        """The value of a maximum flow, if the problem asks for one."""
        if self.return_arc is None:
            return None
        solution = solve_unless_interrupted(self._problem)
        if solution.status != "optimal" or not solution.point:
            return None
        return solution.point[self.return_arc]

    def header(self, exact: bool = False) -> list[str]:
        """The headings of the cells of `row`."""
        header = ["step", "by"] if self._rule.rounds else ["step"]
        header += [self.notation.cycle_word, "capacity"]
        if self._score:
            is_taken = self._score.word in (*header, self._rule.ratio.word, "objective")
            header.append("score" if is_taken else self._score.word)
        header += map(symbol, self.columns)
        if self._rule.has_phases:
            header += ["phase", "μ"]
        if exact or self.maximum is None:
            return [*header, self._rule.ratio.word, "objective"]
        if self._has_ratios:
            header.append(self._rule.ratio.word)
        return [*header, "flow value", "short of the maximum"]

    def row(self, step: Step, exact: bool = False, tags_on_arrows: bool = False) -> list[str]:
        """The presentation's columns hold the values before the step."""
        notation = self.notation

        def text(value: Number, of: str | None = None) -> Formula:
            return Formula(exact_text(value)) if exact else notation.number(value, of=of)

        name = notation.cycle_name(step.direction) if self._names_cycles else None
        cells: list[str] = [Formula(step.number)]
        if self._rule.rounds:
            cells.append("rounding" if step.is_rounding else "rule")
        cells += [
            name or notation.cycle(step.direction, tags_on_arrows),
            text(step.capacity),
        ]
        if self._score:
            cells.append("" if step.is_rounding else text(self._score.of_step(step)))
        for j, *others in self._standing_for:
            values = [step.before[j]]
            for k in others:
                if step.before[k] not in values:
                    values.append(step.before[k])
            cells.append(joined("; ", [text(v, notation.scale_of(j)) for v in values]))
        if self._rule.has_phases:
            cells += ["", ""] if step.mu is None else [Formula(step.phase or 0), text(step.mu)]
        if self.maximum is not None and self.return_arc is not None and not exact:
            value = step.after[self.return_arc]
            cells += [text(step.ratio)] if self._has_ratios else []
            return [*cells, rounded(value, 9), rounded(self.maximum - value, 9)]
        if self.columns and not exact:
            return [*cells, rounded(step.ratio, 4), rounded(step.objective, 9)]
        return [*cells, text(step.ratio), text(step.objective)]


def table(trace: Trace | ClosedForm) -> Table:
    """Make a table of a run's steps, or of its closed form.

    Parameters
    ----------
    trace : Trace or ClosedForm

    Returns
    -------
    Table
        ``to(style)`` gives ``text``, ``markdown``, ``latex``, ``beamer``, ``csv`` or ``html``.
        It shows inline in Jupyter.

    Examples
    --------
    >>> from exactlp import instance, replay
    >>> table(replay(instance("zigzag"), 1))
    step  cycle              capacity  ratio  objective
    1     −3 x1 + x2 − 8 x4  1/3       −6/17  1/3
    """
    if isinstance(trace, ClosedForm):
        return closed_form_table(trace)
    if not isinstance(trace, Trace):
        raise InputError(f"expected a trace from replay(), not a {type(trace).__name__}")
    rows = StepRows(trace.problem, rule_of(trace))
    rounded_rows, exact_rows = (
        [rows.row(step, exact) for step in trace.steps] for exact in (False, True)
    )
    return Table(
        rows.header(),
        rounded_rows,
        exact_rows,
        rows.header(exact=True),
        rows.title,
        rows.notation.legend,
    )
