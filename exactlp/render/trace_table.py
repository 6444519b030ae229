"""A run as a table: in the layout of the paper's Table 1 for its figures, or a general one."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from exactlp.algorithms.trace import Replay, Trace
from exactlp.algorithms.walk import Step
from exactlp.fields import Number, exact_text
from exactlp.paper import table1
from exactlp.paper.figures import strokes_of_arcs
from exactlp.problems import Problem
from exactlp.render.escaping import Formula
from exactlp.render.notation import Notation, rounded
from exactlp.render.tables import Table

TRACE_FORMAT, TRACE_VERSION = "exactlp-trace", 1


class StepRows:
    def __init__(self, problem: Problem, rule: str) -> None:
        self.notation = notation = Notation(problem)
        self._has_phases = rule == "RMINRAT"
        self._columns: dict[str, int] = {}
        if notation.bold and notation.golden and rule == "MINRAT":
            found = [table1.column_of(stroke) for stroke in strokes_of_arcs(notation.bold)]
            self._columns = {name: found.index(name) for name in table1.COLUMNS}
        self.is_table_1 = bool(self._columns)
        self.header = ["step", "cut" if problem.kind == "tension" else "cycle", "capacity"]
        drawn = {arc.column: arc for arc in notation.arcs} if self.is_table_1 else {}
        self.header += [
            Formula(name if name[0] == "S" else f"({drawn[j].tail},{drawn[j].head})")
            for name, j in self._columns.items()
        ]
        self.header += ["phase", "μ"] * self._has_phases
        self.header += ["mean" if rule.startswith("Minimum mean") else "ratio", "objective"]

    def row(self, step: Step, exact: bool = False) -> list[str]:
        notation = self.notation

        def text(value: Number, of: str | None = None) -> str:
            return Formula(exact_text(value)) if exact else notation.number(value, of=of)

        cycle = self.is_table_1 and notation.cycle_name(step.direction)
        cells = [Formula(step.number), cycle or notation.cycle(step.direction), text(step.capacity)]
        cells += [
            text(step.before[j], name if name[0] == "S" else None)
            for name, j in self._columns.items()
        ]
        if step.mu is not None:
            cells += [Formula(step.phase), text(step.mu)]
        if self.is_table_1 and not exact:
            return [*cells, rounded(step.ratio, 4), rounded(step.objective, 9)]
        return [*cells, text(step.ratio), text(step.objective)]


def table(trace: Trace) -> Table:
    """The steps as a table; `table(trace).to("latex")` gives LaTeX."""
    rows = StepRows(trace.problem, trace.rule)
    rounded_rows, exact_rows = (
        [rows.row(step, exact) for step in trace.steps] for exact in (False, True)
    )
    return Table(rows.header, rounded_rows, exact_rows)


def step_record(step: Step) -> dict[str, Any]:
    record: dict[str, Any] = {
        "step": step.number,
        "cycle": {name: exact_text(entry) for name, entry in step.cycle.items()},
        "capacity": exact_text(step.capacity),
        "ratio": exact_text(step.ratio),
        "objective": exact_text(step.objective),
    }
    return record if step.mu is None else record | {"phase": step.phase, "mu": exact_text(step.mu)}


def json_lines(replay: Replay) -> Iterator[str]:
    """One JSON object, written as the steps come."""
    problem = replay.problem
    start = replay.start and dict(zip(problem.variables, map(exact_text, replay.start)))
    opening = {"format": TRACE_FORMAT, "version": TRACE_VERSION, "problem": problem.name}
    opening |= {"rule": replay.rule.title, "start": start or None}
    yield json.dumps(opening)[:-1] + ', "steps": ['
    for step in replay:
        yield ",\n"[step.number == 1 :] + json.dumps(step_record(step))
    closing: dict[str, Any] = {"status": replay.status}
    if replay.ray is not None:
        names = problem.variables
        closing["ray"] = {names[j]: exact_text(d) for j, d in replay.ray.items() if j < len(names)}
    yield "\n], " + json.dumps(closing)[1:] + "\n"
