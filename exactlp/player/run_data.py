"""What a page says of a run as a whole: its headings, its traits and its plot."""

from __future__ import annotations

from typing import Any

from exactlp.canceling.trace import Trace, caption_of
from exactlp.drawing.gap_plot import NARROW, bound_series, gap_series, plot_svg, value_svg
from exactlp.drawing.network_drawing import HALO_WIDTH
from exactlp.errors import counted
from exactlp.fields.base import log10
from exactlp.player.endings import conflict
from exactlp.player.shown_run import ShownRun
from exactlp.player.views import has_weights, picture_keys
from exactlp.writing.escaping import sentence, typeset
from exactlp.writing.trace_table import StepRows


def run_data(run: ShownRun, rows: StepRows, beside: Trace | None = None) -> dict[str, Any]:
    """Return all but the table, moments and views. The plot also has the run `beside` this one."""
    film, problem, notation = run.film, run.problem, run.notation
    factor = film.proof.factor if film.proof else None
    sizes = {len(stroke.columns) for stroke in notation.strokes} - {1}
    is_infeasible = run.status == "infeasible"
    return {
        "title": f"{caption_of(run.trace)} on {problem.name or 'your problem'}",
        "subject": f"{problem.name}: {problem.summary()}",
        "status": run.status,
        "stepCount": len(run.steps),
        "summary": _summary(run, rows),
        "constants": f"{typeset(notation.legend_with_symbols)}." if notation.legend else "",
        "outcome": _outcome(run),
        "plot": _plot(run, rows, beside),
        "cycleWord": notation.cycle_word,
        "quantity": "tension" if problem.kind == "tension" else "flow",
        "factor": run.number(factor) if factor else None,
        "zooms": [run.number(1 / frame.zoom, 24) for frame in film.frames],
        "magnifications": [round(log10(frame.zoom), 3) for frame in film.frames],
        "power": film.rule.power,
        "rounds": film.rule.rounds,
        "haloWidth": HALO_WIDTH,
        "bold": str(sizes.pop()) if len(sizes) == 1 else "several" if sizes else None,
        "conflict": conflict(run)[0]._asdict() if is_infeasible and run.has_network else None,
        "isEmpty": run.is_empty,
        "hasSupplies": any(problem.row_lower),
        "hasDrawing": run.has_network or bool(run.plane),
        "hasNetwork": run.has_network,
        "hasWeights": has_weights(run),
        "pictures": picture_keys(run),
    }


def _plot(run: ShownRun, rows: StepRows, beside: Trace | None) -> str:
    """Plot the flow's value in a maximum flow problem, and otherwise the gap."""
    film = run.film
    if not run.steps or run.optimum is None:
        return ""
    series = gap_series(run.trace, run.optimum)
    if beside:
        return plot_svg([series, gap_series(beside, run.optimum)], NARROW)
    if rows.maximum is not None and rows.return_arc is not None:
        values = [frame.point[rows.return_arc] for frame in film.frames]
        return value_svg(run.trace, values, rows.maximum)
    bound = bound_series(series, film.form.size) if film.rule.is_minrat else []
    return plot_svg([series, *bound], NARROW)


def _summary(run: ShownRun, rows: StepRows) -> str:
    """Describe the problem in a few sentences."""
    notation = run.notation
    sentences = [notation.program or sentence(notation.size()), notation.edits]
    if run.is_live and run.status == "stopped":
        return " ".join(filter(None, sentences))  # the user is still looking for the optimum
    if rows.maximum is not None:
        sentences.append(f"The maximum flow is {run.number(rows.maximum, 24)}.")
    elif notation.program and run.optimum is not None:
        sentences.append(f"The optimum is {run.number(run.optimum, 24)}.")
    return " ".join(filter(None, sentences))


def _outcome(run: ShownRun) -> str:
    """Say that the run provably repeats, if it does."""
    if not ((proof := run.film.proof) and proof.factor):
        return ""
    claim = "never to end" if proof.every_tie_break else "able to go on for ever"
    return (
        f"Proved {claim}: from step {(proof.prefix or 0) + 1}, "
        f"{counted(proof.period or 0, 'step')} repeat, scaled by {run.number(proof.factor)}."
    )
