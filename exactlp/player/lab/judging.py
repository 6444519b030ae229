"""The verdict on a cycle that the user has picked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from exactlp.canceling.outcomes import UnboundedError
from exactlp.canceling.state import Cycle, state_at
from exactlp.canceling.walk import Walk
from exactlp.errors import InputError
from exactlp.fields import is_finite
from exactlp.fields.pretty import rounded
from exactlp.player.lab.request import Json, field, item_at, texts
from exactlp.player.lab.run import LiveRun
from exactlp.player.moments import Cards
from exactlp.problems import FlowProblem, TensionProblem
from exactlp.writing.escaping import sentence, typeset


class _Unfinished(Exception):
    """What is picked is no cycle, or not yet. Its text says why."""


def judged(run: LiveRun, request: Json) -> Json:
    """Say why the pick cannot be pushed along; or else how it compares, and give its `entries`."""
    frame = field(request, "frame", int)
    run.require_choice_at(frame)
    point, cards = run.film.frames[frame].point, Cards(run, frame)
    try:
        entries = _entries(run, request)
        cycle = state_at(run.problem, point).cycle(entries)
    except _Unfinished as error:
        return {"verdict": str(error), "kind": "unfinished"}
    except InputError:
        if "cycle" in request:
            raise
        verdict = run.worded("These are several cycles at once. Take one at a time.")
        return {"verdict": verdict, "kind": "wrong"}
    card = cards.card(cycle)
    if fault := _fault(run, cards, cycle):
        return {"verdict": fault, "kind": "wrong", "marks": card["marks"]}
    if not is_finite(cycle.capacity):
        verdict = "No bound stops this negative cycle. You have shown the problem to be unbounded."
        return {"verdict": run.worded(verdict), "kind": "right", "marks": card["marks"]}
    move = cards.push(cycle, cycle.capacity)
    effect = (
        f"gains {run.number(-cycle.cost)}"
        if run.problem.maximize
        else f"costs {run.number(cycle.cost)}"
    )
    verdict = f"It {effect} for each unit. You can {move}."
    return {
        "verdict": f"{verdict} {_comparison(run, frame, cycle)}",
        "kind": "right",
        "marks": card["marks"],
        "entries": card["entries"],
    }


def _entries(run: LiveRun, request: Json) -> Mapping[str, object]:
    """Return the coefficients of a whole `cycle`, of signed `arcs`, or of the cut round `nodes`."""
    problem, notation = run.problem, run.notation
    if "cycle" in request:
        return texts(request, "cycle")
    if isinstance(problem, TensionProblem):
        raised = {item_at(notation.nodes, k) for k in field(request, "nodes", list)}
        rises = {str(a.name): (a.head in raised) - (a.tail in raised) for a in problem.arcs}
        if not any(rises.values()):
            raise _Unfinished("No arc joins these nodes to the others, so they have no cut.")
        return rises
    if not isinstance(problem, FlowProblem):
        raise InputError("only a network has arcs to pick")
    signs: dict[str, int] = {}
    outflows = Counter[str]()
    for pick in field(request, "arcs", list):
        stroke = item_at(notation.strokes, field(pick, "index", int))
        sign = 1 if field(pick, "forward", bool) else -1
        signs |= {problem.variables[j]: sign for j in stroke.columns}
        outflows[stroke.tail] += sign
        outflows[stroke.head] -= sign
    if open_ends := [node for node in notation.nodes if outflows[node]]:
        ends = ", ".join(open_ends[:6])
        raise _Unfinished(f"No cycle yet: the flow is not conserved at {ends}.")
    if not signs:
        raise _Unfinished("No arc is picked.")
    return signs


def _fault(run: LiveRun, cards: Cards, cycle: Cycle) -> str:
    """Say why a cycle cannot be pushed along, if it cannot."""
    if cycle.cost >= 0:
        cost = run.number(cycle.cost)
        if run.problem.maximize:
            return run.worded(f"This cycle does not raise the objective: it loses {cost} a unit.")
        return run.worded(f"This cycle is not negative: it costs {cost} for each unit.")
    if not cycle.capacity:
        return run.worded("This cycle has no room: ") + f"{cards.blocking(cycle)}."
    return ""


def _comparison(run: LiveRun, frame: int, cycle: Cycle) -> str:
    """Set the cycle against the best one, by the measure of the rule in charge."""
    rule = run.rule_at(frame)
    if (measure := rule.measure) is None:
        return run.worded("The rule compares no cycles, so any negative one will do.")
    walk = Walk(run.problem, run.film.frames[frame].point)
    # The rule with phases takes any ratio below μ, and the least ratio always is.
    chooser = rule if rule.takes_the_best else rule.also_allows[0]
    try:
        best = measure.of_step(next(chooser.run(walk)))
    except UnboundedError:
        return "Another has no bound at all."
    score = measure.score(cycle)
    said = f"its {measure.word} is {typeset(rounded(score, 5))}"
    if score == best:
        return sentence(f"{said}, the best there is")
    return sentence(f"{said}; {chooser.title} finds a better one, {typeset(rounded(best, 5))}")
