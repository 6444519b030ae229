"""One step explained, and a cycle of the user's judged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from exactlp.canceling.measures import Measure, exact_and_decimal
from exactlp.canceling.outcomes import UnboundedError
from exactlp.canceling.own_rules import negative_augmenting
from exactlp.canceling.rule import Rule
from exactlp.canceling.rules import MINRAT
from exactlp.canceling.state import cycle_at, state_at
from exactlp.canceling.walk import Step, Walk
from exactlp.errors import InputError, quoted
from exactlp.fields import INF, ZERO, Number, exact_text
from exactlp.fields.formula import Formula
from exactlp.fields.pretty import rounded
from exactlp.linalg.vectors import multiply_transposed
from exactlp.player.lab.run import Run
from exactlp.problems import FlowProblem, TensionProblem
from exactlp.problems.sides import side_of
from exactlp.writing.escaping import typeset
from exactlp.writing.notation import Notation


def explanation(run: Run, frame: int) -> dict[str, Any]:
    """The rule's steps, of which one is `current`; the cycle's score; and why it is best."""
    notation, word = run.film.notation, run.film.notation.cycle_word
    step, rule = run.chosen[frame] if frame < len(run.chosen) else (None, run.last_rule)
    recipe = [
        "Find a feasible point.",
        f"If no negative {word} has room, stop: the point is optimal.",
        f"Choose such a {word}. {rule.reason}",
        "Move along it until a bound is reached. Go to Step 1.",
    ]
    if step is None:
        return {"recipe": recipe, "current": 1}
    cycle, sides = (
        cycle_at(step.problem, step.before, step.direction),
        list(_sides(notation, step, rule.judged_by)),
    )
    return {
        "recipe": recipe,
        "current": 2,
        "sum": typeset(rule.judged_by.explained(cycle, sides, partial(_text, notation))),
        "potentials": _potentials(notation, step, rule),
    }


def _sides(notation: Notation, step: Step, measure: Measure) -> Iterator[Formula]:
    """Word the sides of the step's cycle: one for each drawn arc, unless a bold one's differ."""
    form = step.problem.form
    for _, group in notation.groups():
        if (entry := step.direction.get(group[0])) is None:
            continue
        rooms = Counter(form.residual(step.before, side_of(j, entry)) for j in group)
        for room, count in rooms.items():
            residual = notation.number(room, 14, notation.scale_of(group[0]))
            yield measure.side_term(residual, notation.number(count * abs(entry)))


def _text(notation: Notation, value: Number) -> Formula:
    return notation.number(value, 16)


def _potentials(notation: Notation, step: Step, rule: Rule) -> str:
    """Show with the step's multipliers that its ratio is least; "" if it has none."""
    problem, y = step.problem, step.multipliers
    if y is None:
        return ""
    if isinstance(problem, FlowProblem):
        name, gain = "potentials π", "π(tail) − π(head)"
        values = {node: v for node, v in zip(problem.nodes, y) if node in notation.nodes}
    elif isinstance(problem, TensionProblem):
        name, gain, flows = "circulation f", "f", multiply_transposed(problem.form.columns, y)
        values = {arc: sum((flows[j] for j in group), ZERO) for arc, group in notation.groups()}
    else:
        name, gain, values = "multipliers y of the rows", "Mᵀy", dict(zip(problem.rows, y))
    listing = ", ".join(f"{key}: {typeset(notation.number(v, 8))}" for key, v in values.items())
    mu = exact_and_decimal(step.ratio, partial(_text, notation))
    return (
        f"Why none is better: let μ = {mu}, and take the {name} "
        f"({listing}). Wherever a value can rise, cost − μ·weight ≥ {gain}; where it can fall, "
        f"the same holds with the cost and the right side negated. Along any "
        f"{notation.cycle_word} the right sides add up to 0, so its {rule.ratio.word} "
        "is at least μ."
    )


def judged(run: Run, frame: int, picked: Mapping[str, int]) -> dict[str, Any]:
    """Why the picked arcs, or the cut round the picked nodes, cannot be canceled; or else how
    they compare with the rule's choice. Only then are there `entries`."""
    problem, notation, point = run.problem, run.film.notation, run.point_at(frame)
    if isinstance(problem, TensionProblem):
        if unknown := picked.keys() - set(problem.nodes):
            raise InputError(f"there is no node {quoted(min(unknown))}")
        picked = {str(a.name): (a.head in picked) - (a.tail in picked) for a in problem.arcs}
    try:
        cycle = negative_augmenting(state_at(problem, point), picked)
    except InputError as error:
        words = str(error).replace("->", "→")
        return {"verdict": f"{words[0].upper()}{words[1:]}.", "entries": None}
    if cycle.capacity is INF:
        return {"verdict": "No bound stops it, so the problem is unbounded.", "entries": None}
    rule = run.chosen[frame][1] if frame < len(run.chosen) else run.last_rule
    rule = rule if rule.takes_the_best else MINRAT
    verdict = (
        f"It costs {typeset(notation.number(cycle.cost))}, and can move by "
        f"{typeset(notation.number(cycle.capacity))}."
    )
    entries = {name: exact_text(entry) for name, entry in cycle.entries.items()}
    try:
        best = next(rule.run(Walk(problem, point)))
    except UnboundedError:
        return {"verdict": f"{verdict} Another has no bound at all.", "entries": entries}
    measure = rule.judged_by
    ours, theirs = measure.score(cycle), measure.of_step(best)
    verdict += f" Its {measure.word} is {rounded(ours, 5)}"
    if ours == theirs:
        verdict += f", the best there is: {rule.title} could take it."
    else:
        rival = notation.cycle(best.direction, True)
        verdict += f"; {rule.title} prefers {rival}, with {rounded(theirs, 5)}."
    return {"verdict": verdict, "entries": entries}
