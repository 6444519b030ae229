"""How a run ends, in words; and for an infeasible network, as marks in its drawing."""

from __future__ import annotations

from typing import NamedTuple

from exactlp.drawing.frames import Marks
from exactlp.linalg.vectors import multiply_transposed
from exactlp.player.shown_run import ShownRun
from exactlp.problems import FlowProblem
from exactlp.solver.explanation import explain_infeasible, explain_unbounded


class Ending(NamedTuple):
    """The `headline` has no capital, since it may follow "After 3 steps"."""

    title: str
    headline: str
    why: str


def ending_of(run: ShownRun) -> Ending:
    problem, last = run.problem, run.film.frames[-1]
    if run.is_idle and run.is_empty:
        how = "Under Edit, click the picture to place nodes, or type the ends of an arc."
        return Ending("No arc yet", "begin your network: draw it, or type its arcs.", how)
    if run.status == "infeasible":
        why = explain_infeasible(problem, run.farkas)
        return Ending("No feasible point", "the problem is infeasible, so there is no run.", why)
    if run.status == "unbounded":
        headline = run.worded("no bound stops this negative cycle: the problem is unbounded.")
        why = explain_unbounded(problem, problem.form.dense(last.direction))
        return Ending("Unbounded", headline, why)
    aim, value = run.aim(problem.stated_objective(problem.form.objective(last.point)))
    if run.status != "optimal":
        left = run.worded(f"The {aim} is {value}, and a negative cycle is left.")
        if run.status == "step-limit":
            return Ending("Not finished", "the replay stops, but the run goes on.", left)
        if run.is_live:
            return Ending("Your turn", run.worded("it is your turn: find a negative cycle."), left)
        return Ending("Not finished", "the rule stops, short of the optimum.", left)
    if run.is_idle and (problem.kind == "tension" or problem.presentation.return_arc):
        return Ending(
            "No costs", "nothing is to be gained yet. Give the arcs costs.", "They are under Edit."
        )
    if run.is_idle:
        how = "There is no supply, and no negative cycle has room. Edit has the fields for both."
        headline = "nothing needs to flow yet. Give supplies, or a source and a sink."
        return Ending("Nothing flows", headline, how)
    why = run.worded("No negative cycle has room, so no move improves the objective.")
    return Ending("The end", f"this point is optimal: the {aim} is {value}.", why)


def conflict(run: ShownRun) -> tuple[Marks, list[str]]:
    """Mark the arcs whose bounds make a network infeasible, and list the nodes inside their cut."""
    problem, strokes = run.problem, run.notation.strokes
    prices = multiply_transposed(problem.columns, run.farkas)
    ways = [sum(prices[j] for j in stroke.columns) for stroke in strokes]
    roles = ["forward" if way > 0 else "backward" if way < 0 else "idle" for way in ways]
    crossed = set(problem.form.crossed_columns()[:1])
    blocking = [k for k, stroke in enumerate(strokes) if ways[k] or crossed & set(stroke.columns)]
    inside = set()
    if isinstance(problem, FlowProblem) and not sum(problem.supplies):
        inside = {node for node, y in zip(problem.nodes, run.farkas) if y}
    return Marks(roles, blocking, []), [node for node in run.notation.nodes if node in inside]


def conflicting_bounds(run: ShownRun) -> dict[int, str]:
    """Write the bounds that cannot hold together, by their columns."""
    form = run.problem.form
    if crossed := form.crossed_columns():
        return {crossed[0]: "both"}
    return {
        j: f"≤ {run.number(form.upper[j])}" if price > 0 else f"≥ {run.number(form.lower[j])}"
        for j, price in enumerate(multiply_transposed(form.columns, run.farkas))
        if price
    }
