"""Why a step's cycle won: it and its closest rivals, each in the terms of the rule."""

from __future__ import annotations

from functools import partial
from typing import Any

from exactlp.canceling.enumeration import TooManyCycles
from exactlp.canceling.measures import Capacity, Measure
from exactlp.canceling.rule import Rule
from exactlp.canceling.state import Cycle, cycle_at
from exactlp.canceling.walk import Step
from exactlp.drawing.frames import Film
from exactlp.fields import Number, exact_text, is_finite
from exactlp.fields.formula import Formula
from exactlp.writing.escaping import typeset

RIVALS = 3
_MOST_WORK_FOR_RIVALS = 2_000_000
_MOST_CYCLES_LISTED = 2500


def _rivals(measure: Measure, step: Step, steps_listed: int) -> list[Cycle] | None:
    """Find the best cycles other than the step's, or None if that is too much work."""
    columns = step.problem.form.size * (10 if step.problem.kind == "linear" else 1)
    if 3 * steps_listed * len(step.direction) * columns > _MOST_WORK_FOR_RIVALS:
        return None
    try:
        found = measure.best(step.problem, step.before, RIVALS + 1, _MOST_CYCLES_LISTED)
    except TooManyCycles:
        return None
    return [cycle for cycle in found if dict(cycle.direction) != dict(step.direction)][:RIVALS]


def reasons(film: Film, step: Step, rule: Rule, alone: bool = False) -> dict[str, Any]:
    """What the player says of one step: its capacity, what blocks it, why it won, and over whom.

    If this step `alone` is asked about, it gets rivals under any rule, and they may take more work.
    """
    winner = cycle_at(step.problem, step.before, step.direction)
    said = {
        "capacity": typeset(film.notation.number(step.capacity)),
        "blocked": _blocking(film, winner),
    }
    if step.is_rounding:
        return said | _why_it_rounds(film, step, winner)
    return said | _why_it_won(film, step, winner, rule, alone)


def _blocking(film: Film, cycle: Cycle) -> str:
    """Name the first few strokes, or else rows, that reach their bounds."""
    variables, full = film.trace.problem.variables, cycle.blocking
    strokes = {s.name for s in film.notation.strokes for j in s.columns if variables[j] in full}
    names = ", ".join(sorted(strokes)[:3] or full[:3]).replace("->", "→")
    return names + (", …" if len(strokes) > 3 else "")


def _shown(film: Film, step: Step, cycle: Cycle) -> dict[str, Any]:
    """A cycle at the step's point, in words and as marks in the drawing."""
    notation = film.notation
    name, walk = notation.cycle_name(cycle.direction), notation.cycle(cycle.direction, True)
    return {
        "cycle": f"{typeset(name)}: {walk}" if name else walk,
        "marks": film.marks(step.before, cycle.direction) if notation.can_draw else None,
    }


def _text(film: Film, value: Number) -> Formula:
    return film.notation.number(value, 12)


def _why_it_rounds(film: Film, step: Step, cycle: Cycle) -> dict[str, Any]:
    """A step of rounding has no rivals: any inner cycle will do."""
    word = film.notation.cycle_word
    why = (
        f"This {word} is inner: all its values are strictly between their bounds. So the point is "
        f"not extreme (Lemma 2.3). Any inner {word} that costs 0 or less will do."
    )
    if not is_finite(cycle.capacity):
        why += " No bound stops this one either way, so one of its values is set to 0."
    score = {"score": f"cost {_text(film, cycle.cost)}", "exact": exact_text(cycle.cost)[:2000]}
    contender = _shown(film, step, cycle) | score | {"share": 1}
    return {"title": "Rounding", "isRounding": True, "why": why, "contenders": [contender]}


def _why_it_won(film: Film, step: Step, winner: Cycle, rule: Rule, alone: bool) -> dict[str, Any]:
    """The rule's reason, and the winner with its rivals."""
    # A rule that compares nothing is shown by capacity; in the lab by ratio, to choose a rival.
    measure = rule.judged_by if alone else rule.measure or Capacity()
    winners_score = measure.of_step(step)

    def contender(cycle: Cycle, score: Number) -> dict[str, Any]:
        entries = {name: exact_text(d) for name, d in cycle.entries.items()} if alone else None
        return _shown(film, step, cycle) | {
            "score": typeset(measure.terms(cycle, score, partial(_text, film))),
            "entries": entries,
            "exact": exact_text(score)[:2000],
            "share": measure.share(score, winners_score),
        }

    has_rivals = alone or (rule.takes_the_best and not rule.is_users)
    steps_listed = 1 if alone else len(film.trace.steps)
    rivals = _rivals(measure, step, steps_listed) if has_rivals else None
    why = rule.reason
    if rule is film.rule.successor:
        why = f"The chosen paths have run dry, and {rule.title} has taken over. {why}"
    if step.mu is not None:
        why += f" Here μ = {typeset(film.notation.number(step.mu))}."
    if rivals == []:
        why = "It is the only negative cycle."
    elif rivals is None and has_rivals:
        why += " The run is too large to list rivals."
    elif alone or rule.measure:
        why = f"{why.removesuffix('.')}; {measure.formula} = {measure.word}."
    scored = [(winner, winners_score), *((rival, measure.score(rival)) for rival in rivals or ())]
    return {"why": why, "contenders": [contender(cycle, score) for cycle, score in scored]}
