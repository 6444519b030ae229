"""`player`: a run as one self-contained page. The script only swaps in text computed here."""

from __future__ import annotations

import json
from dataclasses import dataclass
from importlib.resources import files
from itertools import product
from string import Template
from typing import Any

from exactlp.algorithms.rivals import rivals
from exactlp.algorithms.solve import solve_unless_interrupted
from exactlp.algorithms.trace import Trace
from exactlp.algorithms.walk import Step
from exactlp.errors import InputError, counted
from exactlp.fields import Number, exact_text
from exactlp.fields.base import approximate
from exactlp.fields.golden import LEGEND
from exactlp.formats.text import Location, write_text
from exactlp.paper.figures import figure1, figure2
from exactlp.paper.instances import replay
from exactlp.problems import Network
from exactlp.problems.form import Direction
from exactlp.render.escaping import Formula, typeset, xml
from exactlp.render.frames import Film
from exactlp.render.gap_plot import bound_series, gap_series, plot_svg
from exactlp.render.layout import can_draw
from exactlp.render.network_drawing import HALO_WIDTH, NetworkDrawing
from exactlp.render.notation import rounded
from exactlp.render.region_drawing import RegionDrawing, plane_of
from exactlp.render.tables import html_lines
from exactlp.render.trace_table import StepRows

MOST_STEPS = 500
_MOST_WORK_FOR_RIVALS = 2_000_000
_WHY = {
    "MINRAT": "It has the least ratio of cost to weight. Its closest rivals:",
    "RMINRAT": "Its ratio is below this phase's μ; any such cycle would do.",
    "Minimum mean canceling": "It has the least mean cost.",
    "Klein's rule": "It is the first negative cycle that was found.",
    "Fattest augmenting path": "No negative cycle has a larger capacity.",
}
_ENDINGS = {
    "optimal": "No negative cycle is left: this point is optimal.",
    "unbounded": "A negative cycle with infinite capacity is next: the problem is unbounded.",
    "step-limit": "The replay stops here, but the run goes on.",
}


def asset(name: str) -> str:
    return files("exactlp.render").joinpath("assets", name).read_text(encoding="utf-8")


@dataclass(frozen=True, repr=False)
class Page:
    """One HTML file that needs no network. It shows inline in Jupyter."""

    html: str

    def save(self, path: Location) -> None:
        write_text(path, self.html)

    def __repr__(self) -> str:
        return f"<Page of {len(self.html) // 1000} kB; save(path) writes it>"

    def _repr_html_(self) -> str:
        style = "width:100%;height:900px;border:0"
        return f'<iframe title="exactlp player" style="{style}" srcdoc="{xml(self.html)}"></iframe>'


def player(trace: Trace) -> Page:
    """The page of `exactlp replay --html`."""
    if len(trace.steps) > MOST_STEPS:
        raise InputError(f"the player holds at most {MOST_STEPS} steps")
    film, problem = Film(trace), trace.problem
    title = f"{trace.rule} on {problem.name or 'a problem'}"
    views = [view for shown in (film, _dual_film(film)) if shown and (view := _view(shown))]
    rows, optimum = StepRows(problem, trace.rule), solve_unless_interrupted(problem).objective
    plot = "<p>The problem is unbounded, so it has no gap.</p>"
    if optimum is not None:
        series = gap_series(trace, optimum)
        plot = plot_svg([series, *bound_series(series, film.form.size)])
    factor = film.proof.factor if film.proof else None
    data = {
        "views": views,
        "steps": [_about(film, step) for step in trace.steps],
        "ending": _ENDINGS[trace.status],
        "factor": typeset(film.notation.number(factor)) if factor else None,
        "zooms": [typeset(film.notation.number(1 / frame.zoom)) for frame in film.frames],
        "haloWidth": HALO_WIDTH,
        "quantity": "tension" if problem.kind == "tension" else "flow",
        "bold": film.notation.bold,
    }
    page = Template(asset("player.html")).substitute(
        title=xml(title),
        summary=xml(_summary(film)),
        table_title="Table 1, before each step" if rows.is_table_1 else "The steps",
        table="".join(html_lines(rows.header, map(rows.row, trace.steps))),
        plot=plot,
        style=asset("page.css") + asset("player.css"),
        script=asset("player.js"),
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
    )
    return Page(page)


def _summary(film: Film) -> str:
    words = f"{film.trace.problem.summary()}."
    if film.notation.golden:
        words += f" {typeset(Formula(LEGEND))}."
    if (proof := film.proof) and proof.factor:
        prefix, period = (counted(count or 0, "step") for count in (proof.prefix, proof.period))
        words += (
            f" Proved never to end: after {prefix}, a period of {period} repeats, "
            f"each time scaled by {typeset(film.notation.number(proof.factor))}."
        )
    return words[0].upper() + words[1:]


def _dual_film(film: Film) -> Film | None:
    """The same run on the other figure, by its own oracle."""
    trace, bold = film.trace, film.notation.bold
    if bold is None or trace.rule != "MINRAT":
        return None
    large = -trace.problem.cost[
        trace.problem.variables.index("s->7" if trace.problem.kind == "flow" else "s->2")
    ]
    same, other = (figure1, figure2)[:: 1 if trace.problem.kind == "flow" else -1]
    if trace.problem != same(large, bold):
        return None
    dual = replay(other(large, bold), len(trace.steps), start=trace.problem.start)
    in_step = [step.after for step in dual.steps] == [step.after for step in trace.steps]
    return Film(dual) if in_step else None


def _view(film: Film) -> dict[str, Any] | None:
    """A drawing, with what it shows in each frame under each setting of the two switches."""
    name, scalings = film.trace.problem.name, (False, True) if film.proof else (False,)
    if can_draw(film.notation):
        modes = {
            f"{weights:d}{rescaled:d}": [film.arc_states(f, weights, rescaled) for f in film.frames]
            for weights, rescaled in product((False, True), scalings)
        }
        drawing = NetworkDrawing(
            film.notation, [states for mode in modes.values() for states in mode]
        )
        arcs = {
            key: [
                [[s.role, typeset(s.text), round(s.halo, 3), s.whole] for s in states]
                for states in mode
            ]
            for key, mode in modes.items()
        }
        return {"name": name, "svg": drawing.svg(modes["00"][0], name), "arcs": arcs}
    if plane := plane_of(film):
        region, steps = RegionDrawing(film, plane), range(1, len(film.frames) + 1)
        return {
            "name": name,
            "pictures": [[region.svg(k, r, name) for k in steps] for r in scalings],
        }
    return None


def _about(film: Film, step: Step) -> dict[str, Any]:
    notation, trace = film.notation, film.trace

    def contender(direction: Direction, ratio: Number) -> dict[str, Any]:
        name = notation.cycle_name(direction)
        used = (
            {arc.bound_name for arc in notation.arcs if arc.column in direction}
            if notation.bold
            else set()
        )
        bounds = typeset(Formula(", ".join(sorted(filter(None, used))))) if notation.golden else ""
        return {
            "cycle": (f"{typeset(name)}: " if name else "")
            + notation.cycle(direction)
            + f" on {bounds}" * bool(bounds),
            "ratio": rounded(ratio, 5),
            "exact": exact_text(ratio)[:2000],
            "share": round(approximate(ratio / step.ratio), 4),
        }

    why, others = _WHY.get(trace.rule, "It is the next of the chosen paths."), []
    if trace.rule == "MINRAT":
        drawn = (
            {arc.column for arc in notation.arcs} if isinstance(trace.problem, Network) else None
        )
        columns = [j for j in step.direction if drawn is None or j in drawn]
        work = len(trace.steps) * len(columns) * film.form.size * (1 if drawn else 10)
        others = rivals(step, columns)[:3] if work <= _MOST_WORK_FOR_RIVALS else []
        if not others:
            why = (
                "It is the only negative cycle."
                if work <= _MOST_WORK_FOR_RIVALS
                else (
                    "It has the least ratio of cost to weight. The run is too large to list rivals."
                )
            )
    return {
        "capacity": typeset(notation.number(step.capacity)),
        "why": why,
        "contenders": [
            contender(step.direction, step.ratio),
            *(contender(c.direction, c.ratio) for c in others),
        ],
    }
