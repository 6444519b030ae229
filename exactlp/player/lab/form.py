"""The fields under Edit, with the problem's numbers as they may be typed."""

from __future__ import annotations

from typing import Any

from exactlp.errors import InputError
from exactlp.fields import Number, common_field, is_finite
from exactlp.fields.pretty import pretty_text
from exactlp.linalg.vectors import multiply
from exactlp.player.lab.run import LiveRun
from exactlp.problems import Network
from exactlp.writing.escaping import sentence, with_arrows
from exactlp.writing.notation import with_ends_and_size


def form_of(run: LiveRun) -> dict[str, Any]:
    """List what can be edited. Arcs and nodes are in the order of the drawing."""
    problem, notation, start = run.problem, run.notation, run.session.start

    def text(value: Number | None) -> str:
        if value is None or not is_finite(value):
            return ""
        return str(notation.constants.name_of(value) or pretty_text(value))

    arcs = []
    for stroke in notation.strokes:
        j, (lower, upper) = stroke.columns[0], notation.bounds(stroke)
        label = with_ends_and_size(notation.arc_label(stroke.name), stroke)
        numbers = {"lower": lower, "upper": upper, "cost": problem.cost[j]}
        fields = {key: text(value) for key, value in numbers.items()}
        fields["start"] = text(start.get(problem.variables[j]))
        arcs.append({"label": label, "fields": fields})
    nodes, rows = [], []
    if isinstance(problem, Network):
        supplies = dict(zip(problem.nodes, problem.supplies))
        for node in notation.nodes:
            supply = {"supply": text(supplies[node])} if problem.kind == "flow" else {}
            nodes.append({"label": node, "fields": {"name": node, **supply}})
    else:
        for i, (lower, upper) in enumerate(zip(problem.row_lower, problem.row_upper)):
            fields = {"lower": text(lower), "upper": text(upper)}
            rows.append({"label": notation.row_label(i), "fields": fields})
    return {
        "kind": problem.kind,
        "items": {"arc": arcs, "node": nodes, "row": rows},
        "hasStart": bool(start),
        "startTrouble": _start_trouble(run),
        "maximize": problem.maximize,
        "netOutflows": {node: text(value) for node, value in _net_outflows(run).items()},
    }


def _start_trouble(run: LiveRun) -> str:
    """Say why the user's start is not used, if it is not."""
    try:
        if run.session.unfit_start:
            run.problem.starting_at(run.session.start)
    except InputError as error:
        return f"{sentence(with_arrows(str(error)))} Until it is, the run begins elsewhere."
    return ""


def _net_outflows(run: LiveRun) -> dict[str, Number]:
    """Return the supplies with which an unfit starting flow would be conserved."""
    problem, start = run.problem, run.session.start
    if problem.kind != "flow" or not run.session.unfit_start:
        return {}
    _, flows = common_field(start.get(name, 0) for name in problem.variables)
    return dict(zip(problem.rows, multiply(problem.columns, flows, len(problem.rows))))
