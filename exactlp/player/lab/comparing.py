"""What Compare says: the run on the screen, beside the runs that the other rules would show."""

from __future__ import annotations

from dataclasses import replace

from exactlp.drawing.comparison import RuleComparison, usual_names
from exactlp.errors import counted
from exactlp.player.endings import ending_of
from exactlp.player.lab.request import Json
from exactlp.player.lab.run import LiveRun, run_of
from exactlp.writing.escaping import sentence


def comparison(run: LiveRun) -> Json:
    """Return a report with one section. Each rule has the session's start, power and rounding."""
    if run.optimum is None or run.is_idle:
        why = "The rules are compared by their gaps to the optimum, and this problem has none."
        paragraphs = [sentence(ending_of(run).headline)] if run.is_idle else [why]
        return {"sections": [{"title": "Nothing to compare", "paragraphs": paragraphs}]}
    # Steps by hand stay, even beyond the number that is asked for.
    steps = max(run.session.steps, run.rule_steps_before(len(run.steps)))
    session = run.session._replace(steps=steps)
    # A run by hand has not given up; it is waiting.
    ours = replace(run.trace, status="step-limit") if run.status == "stopped" else run.trace
    traces = {"": ours}
    for name in usual_names(run.problem):
        if session.takeovers or name != session.rule:
            traces[name] = run_of(session._replace(rule=name, takeovers=(), proved=False)).trace
    result = RuleComparison(run.optimum, traces)
    section = {
        "title": f"The rules, for up to {counted(session.steps, 'step')}",
        "paragraphs": ["The first row is the run on the screen. All begin at the same point."],
        "html": result.table.to("html") + result.svg,
    }
    return {"sections": [section]}
