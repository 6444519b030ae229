"""The table of a run's steps, as HTML."""

from __future__ import annotations

from exactlp.fields.pretty import marked_decimal
from exactlp.player.shown_run import ShownRun, measure_of
from exactlp.writing.tables import html_lines
from exactlp.writing.trace_table import StepRows


class StepsTable:
    """Writes each row once, and only when it is asked for. It says which steps are the user's."""

    def __init__(self, run: ShownRun) -> None:
        self._run = run
        self._is_mixed = len({measure_of(rule).word for rule in run.rules}) > 1
        is_one_rule = len({rule.name for rule in run.rules}) == 1
        rule = run.next_rule if is_one_rule else run.film.rule
        self.rows, self._has_phases = StepRows(run.problem, rule), rule.has_phases
        self._steps = [ruled.step for ruled in run.steps] if is_one_rule else run.trace.steps
        self._lacks_by = run.has_steps_by_hand and not run.film.rule.rounds
        self._written: list[list[str]] = []

    def html(self, count: int) -> str:
        """Write the first steps."""
        for frame in range(len(self._written), min(count, len(self._steps))):
            self._written.append(self._row(frame))
        header = self.rows.header()
        if self._is_mixed:
            header[header.index("ratio")] = "score"
        if self._lacks_by:
            header.insert(1, "by")
        return "".join(html_lines(header, self._written[:count]))

    def _row(self, frame: int) -> list[str]:
        cells = self.rows.row(self._steps[frame], tags_on_arrows=True)
        step, header = self._steps[frame], self.rows.header()
        if self._has_phases:  # as decimals, the two can be compared at a glance
            cells[header.index("ratio")] = marked_decimal(step.ratio, 5)
            cells[header.index("μ")] = "" if step.mu is None else marked_decimal(step.mu, 5)
        if self._is_mixed:
            cells[header.index("ratio")] = self._score(frame)
        if self._lacks_by:
            cells.insert(1, "rule")
        if self._run.steps[frame].is_by_hand:
            cells[1] = "you"
        return cells

    def _score(self, frame: int) -> str:
        """Name and write what the step's own rule goes by."""
        step, rule, _ = self._run.steps[frame]
        measure = measure_of(rule)
        return (
            "" if step.is_rounding else f"{measure.word} {self._run.number(measure.of_step(step))}"
        )
