"""A point as a table, for a problem that is not drawn as a network."""

from __future__ import annotations

from typing import Any

from exactlp.canceling.state import Cycle
from exactlp.fields import is_finite
from exactlp.fields.base import approximate
from exactlp.player.endings import conflicting_bounds
from exactlp.player.shown_run import ShownRun
from exactlp.problems.sides import side_of

_MOST_ROWS, _ROWS_IN_SIGHT = 40, 12


class PointTable:
    """A row for each variable and constraint. Of many, those that move or are not 0 come first.

    Without a feasible point, the bounds that conflict stand in the place of the values.
    """

    def __init__(self, run: ShownRun, frame: int) -> None:
        self._run, self._form, shown = run, run.problem.form, run.film.frames[frame]
        self._point, form = shown.point, run.problem.form
        # A flow's supplies are columns of the form too, but only a conflict is about them.
        has_rows = run.problem.kind == "linear" or run.status == "infeasible"
        every = range(form.size if has_rows else form.variable_count)
        rivals = {j for cycle in run.choices_at(frame) for j in cycle.direction}
        self._conflict = conflicting_bounds(run) if run.status == "infeasible" else None
        first = self._conflict or shown.direction
        by_need = sorted(every, key=lambda j: (j not in first, j not in rivals, not shown.point[j]))
        self.columns = by_need[:_MOST_ROWS] if len(every) > _ROWS_IN_SIGHT else list(every)
        self._left_out = len(every) - len(self.columns)

    def data(self) -> dict[str, Any]:
        problem = self._run.problem
        objective = problem.stated_objective(self._form.objective(self._point))
        return {
            "rows": list(map(self._row, self.columns)),
            "leftOut": self._left_out,
            "objective": self._run.number(objective, 24) if self._conflict is None else None,
        }

    def _row(self, j: int) -> dict[str, Any]:
        low, x, high = self._form.lower[j], self._point[j], self._form.upper[j]
        name = self._run.notation.column_label(j, is_named=True)
        numbers = [self._run.number(value, 14) for value in (low, x, high)]
        if self._conflict is not None:
            numbers[1] = self._conflict.get(j, "")
            return {"name": name, "numbers": numbers, "share": None, "isAtBound": False}
        has_range = is_finite(low) and is_finite(high) and low < high
        return {
            "name": name,
            "numbers": numbers,
            "share": round(approximate((x - low) / (high - low)), 3) if has_range else None,
            "isAtBound": x in (low, high),
        }

    def changes(self, cycle: Cycle) -> list[dict[str, Any] | None]:
        """Give the cycle's entry in each row, and say whether that row blocks it."""
        changes: list[dict[str, Any] | None] = []
        for j in self.columns:
            if (entry := cycle.direction.get(j)) is None:
                changes.append(None)
                continue
            room = self._form.residual(self._point, side_of(j, entry)) / abs(entry)
            text = ("+" if entry > 0 else "") + self._run.number(entry, 10)
            blocks = is_finite(room) and room == cycle.capacity
            changes.append({"text": text, "rises": entry > 0, "blocks": blocks})
        return changes
