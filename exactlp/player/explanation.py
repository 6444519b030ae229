"""The reasons for one step, or for the optimum: as labels in the drawing, and as their caption."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from exactlp.canceling.measures import exact_and_decimal
from exactlp.canceling.state import Cycle
from exactlp.drawing.frames import Label, Style
from exactlp.drawing.network_drawing import Scene, scene_of
from exactlp.fields import ZERO, Number
from exactlp.fields.formula import Formula, equation, joined, relation_and_number
from exactlp.fields.pretty import roughly
from exactlp.linalg.vectors import multiply_transposed
from exactlp.oracles import Multipliers
from exactlp.player.point_table import PointTable
from exactlp.player.shown_run import ShownRun, measure_of
from exactlp.problems.sides import side_of
from exactlp.writing.escaping import typeset

_MOST_LISTED = 40
_WHAT_M_IS = (
    "M is the matrix of the rows. The value of a row's left side counts as one more variable, "
    "with the cost 0, and with −1 in that row of M."
)
_WIDTH_ON_AN_ARC = 7  # of a residual, in characters; a longer one is rounded
# By the kind of problem: what the multipliers are called, and what they charge for a column.
_MULTIPLIERS = {
    "flow": ("the potentials π", "π(tail) − π(head)"),
    "tension": ("the circulation f", "f"),
    "linear": ("the rows' multipliers λ", "Mᵀλ"),
}


def _scored_cycle(run: ShownRun, frame: int) -> Cycle | None:
    """Return the step's cycle, unless it is one of the rounding, which scores nothing."""
    return run.taken_at(frame) if frame < len(run.steps) and run.has_choice_at(frame) else None


def _multipliers(run: ShownRun, frame: int) -> Multipliers | None:
    """Return those that prove the step's ratio least, or the last point optimal."""
    return run.steps[frame].step.multipliers if frame < len(run.steps) else run.film.optimality


def _terms(
    run: ShownRun, frame: int, cycle: Cycle, columns: Sequence[int], width: int = 16
) -> list[Formula]:
    """Write what these columns of one stroke add to the score: one term, unless they differ."""
    notation, point = run.notation, run.film.frames[frame].point
    if (entry := cycle.direction.get(columns[0])) is None:
        return []
    rooms = Counter(run.problem.form.residual(point, side_of(j, entry)) for j in columns)
    measure, terms = measure_of(run.rule_at(frame)), []
    for room, count in rooms.items():
        residual = notation.number(room, width, notation.scale_of(columns[0]))
        residual = residual if len(residual) <= width else roughly(room, 3)
        terms.append(measure.side_term(residual, notation.number(count * abs(entry))))
    return terms


def _reduced_costs(run: ShownRun, frame: int) -> list[Number] | None:
    """Return each column's reduced cost, if the frame is the optimum."""
    y = run.film.optimality if frame == len(run.steps) and not run.is_idle else None
    return None if y is None else run.problem.form.reduced_costs(y)


def _labels(run: ShownRun, frame: int, groups: Sequence[Sequence[int]]) -> list[Formula] | None:
    """Label each group of columns with its reason, or return None if the frame has no reasons."""
    if cycle := _scored_cycle(run, frame):
        separator = " + " if run.rule_at(frame).goes_by_ratios else ", "
        width = _WIDTH_ON_AN_ARC if run.has_network else 12
        return [joined(separator, _terms(run, frame, cycle, group, width)) for group in groups]
    if (reduced := _reduced_costs(run, frame)) is None:
        return None
    return [run.notation.number(sum((reduced[j] for j in group), ZERO), 10) for group in groups]


def reasons_scene(run: ShownRun, frame: int) -> Scene:
    """Put the score's terms on the cycle's arcs, or at the optimum the reduced costs on all."""
    film, shown, strokes = run.film, run.film.frames[frame], run.notation.strokes
    scene = scene_of(film, shown, Style())
    if (texts := _labels(run, frame, [stroke.columns for stroke in strokes])) is None:
        return scene
    if frame == len(run.steps):
        states = {(False, True): ", full", (True, False): ", at min", (False, False): ", fixed"}
        texts = [
            Formula(equation("c′", text), states.get((rises, falls), ""))
            for text, (rises, falls) in zip(texts, film.open_sides(shown))
        ]
    notes = film.potential_notes(shown, _multipliers(run, frame))
    return scene._replace(labels=list(map(Label, texts)), notes=notes)


def explanation(run: ShownRun, frame: int, point: PointTable | None) -> dict[str, Any] | None:
    """Return the rule's recipe with its `current` line, and the caption of the drawn reasons."""
    if run.status == "infeasible" or run.is_empty or run.is_idle:
        return None
    recipe, current = _recipe(run, frame)
    paragraphs, heading, key = [], "", ""
    if cycle := _scored_cycle(run, frame):
        paragraphs = _why_this_score(run, frame, cycle)
        heading = measure_of(run.rule_at(frame)).side_word
        key = run.worded(f"Labels: the {heading} of each arc of the cycle.")
    elif _reduced_costs(run, frame) is not None:
        paragraphs, heading = _why_optimal(run), "c′"
        key = "Labels: the reduced cost c′, and whether the arc is at a bound."
    if run.problem.kind == "linear" and _multipliers(run, frame) and paragraphs:
        paragraphs.append(_WHAT_M_IS)
    labels = point and _labels(run, frame, [(j,) for j in point.columns])
    return {
        "recipe": recipe,
        "current": current,
        "paragraphs": paragraphs,
        "key": key,
        "column": {"heading": heading, "cells": list(map(typeset, labels))} if labels else None,
        "multipliers": _listed_multipliers(run, frame),
    }


def _recipe(run: ShownRun, frame: int) -> tuple[list[str], int]:
    """Return the rule in a few lines, numbered from 0, and the line that the frame is at."""
    ruled = run.steps[frame] if frame < len(run.steps) else None
    is_users = ruled.is_by_hand if ruled else run.status == "stopped"
    rule = run.rule_at(frame)
    stopping = "If no negative cycle has room, stop: the point is optimal."
    if rule.has_phases and not is_users:
        lines = [
            "Find a feasible point, and a negative μ that no ratio is below.",
            stopping,
            "While no such cycle has a ratio below μ, halve μ: a new phase begins.",
            "Choose any such cycle whose ratio is below μ.",
        ]
    else:
        reason = "Any will do." if is_users else rule.reason
        lines = ["Find a feasible point.", stopping, f"Choose such a cycle. {reason}"]
    choosing = len(lines) - 1
    lines.append("Push along it until a bound is reached.")
    if run.film.rule.rounds:
        lines.append("Round: push along inner cycles until none is left.")
    lines[-1] += " Go to 1."
    if ruled:
        current = len(lines) - 1 if ruled.step.is_rounding else choosing
    else:
        current = {"optimal": 1, "unbounded": choosing + 1}.get(run.status, choosing)
    return list(map(run.worded, lines)), current


def _cost_word(run: ShownRun) -> str:
    return "−cost" if run.problem.maximize else "cost"


def _why_this_score(run: ShownRun, frame: int, cycle: Cycle) -> list[str]:
    step, rule, _ = run.steps[frame]
    measure, text = measure_of(rule), partial(run.notation.number, width=16)
    groups = [group for _, group in run.notation.groups()]
    terms = [term for group in groups for term in _terms(run, frame, cycle, group)]
    cost = run.worded(f"The cycle costs {run.number(cycle.cost)} for each unit.")
    if run.problem.maximize:
        cost += " In a maximum, a gain counts as a negative cost."
    paragraphs = [cost, typeset(measure.explained(cycle, measure.of_step(step), terms, text))]
    if not rule.goes_by_ratios:
        return paragraphs
    relation, ratio = relation_and_number(exact_and_decimal(step.ratio, text))
    paragraphs.append(f"So the {measure.word} {relation} {typeset(ratio)}.")
    if step.mu is not None:
        paragraphs[-1] += f" That is below {run.mu_in_words(step.mu)}."
        paragraphs.append(_phase_in_words(run, frame))
    if step.multipliers is not None:
        name, charge = _MULTIPLIERS[run.problem.kind]
        paragraphs.append(
            f"Why none is better: call that {measure.word} μ, and take {name}. Wherever a value "
            f"can rise, {_cost_word(run)} − μ·weight ≥ {charge}. Where it can fall, the same "
            "holds with the cost and the right side negated. "
            + run.worded(f"Along any cycle the right sides add up to 0, so no {measure.word} ")
            + "is below μ."
        )
    return paragraphs


def _phase_in_words(run: ShownRun, frame: int) -> str:
    """Say which phase a step of RMINRAT is in, and how μ has changed since the rule's last step."""
    phase = run.steps[frame].step.phase or 0
    earlier = [ruled for ruled in run.steps[:frame] if not ruled.step.is_rounding]
    last = earlier[-1].step.phase if earlier else None
    if last is None:
        return f"This is phase {phase}."
    if last == phase:
        return f"This is still phase {phase}, so μ is as before."
    times = "once" if phase - last == 1 else f"{phase - last} times"
    return f"This is phase {phase}. No ratio was below μ, until it had been halved {times}."


def _why_optimal(run: ShownRun) -> list[str]:
    name, charge = _MULTIPLIERS[run.problem.kind]
    term = f"({charge})" if " " in charge else charge
    return [
        f"Take {name}, and the reduced costs c′ = {_cost_word(run)} − {term}.",
        run.worded(
            "Along any cycle the last terms add up to 0, so c′ gives the cycle its true cost. But "
            "c′ ≥ 0 wherever a value can rise, and c′ ≤ 0 wherever it can fall. So no cycle "
            "with room is negative."
        ),
    ]


def _listed_multipliers(run: ShownRun, frame: int) -> dict[str, Any] | None:
    """List the multipliers with more digits than the drawing has room for."""
    problem, notation, y = run.problem, run.notation, _multipliers(run, frame)
    if not y:
        return None
    values: Sequence[tuple[str, Number]]
    if problem.kind == "flow":
        values = list(run.film.potentials(run.film.frames[frame], y).items())
    elif problem.kind == "tension":
        flows = multiply_transposed(problem.form.columns, y)
        values = [
            (notation.arc_label(stroke.name), sum((flows[j] for j in stroke.columns), ZERO))
            for stroke in notation.strokes
        ]
    else:
        values = list(zip(problem.rows, y))
    name = _MULTIPLIERS[problem.kind][0]
    return {
        "title": name[0].upper() + name[1:],
        "values": [(key, run.number(value, 24)) for key, value in values[:_MOST_LISTED]],
        "leftOut": max(len(values) - _MOST_LISTED, 0),
    }
