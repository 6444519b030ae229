"""What a page says at one frame: the headline, and the cycle with its rivals or the ending."""

from __future__ import annotations

from functools import partial
from string import ascii_uppercase
from typing import Any

from exactlp.canceling.state import Cycle
from exactlp.canceling.trace import step_counts, steps_in_words
from exactlp.fields import Number, exact_text, is_finite
from exactlp.fields.pretty import pretty_text
from exactlp.player.endings import ending_of
from exactlp.player.explanation import explanation
from exactlp.player.point_table import PointTable
from exactlp.player.shown_run import RIVALS, RuledStep, ShownRun, measure_of
from exactlp.problems import Network
from exactlp.writing.escaping import sentence, typeset, with_arrows

_LONGEST_WALK = 26  # characters; a longer cycle is known by its drawing
_LONGEST_EXACT = 2000


def moment(run: ShownRun, frame: int) -> dict[str, Any]:
    """Return the frame's data. `assets/player/types.js` lists the keys."""
    point = None if run.has_network else PointTable(run, frame)
    cards = Cards(run, frame, point)
    said = _at_a_step(run, frame, cards) if frame < len(run.steps) else _at_the_end(run, cards)
    question = "is there a negative cycle? Which one wins, and how far does it go?"
    if run.film.rule.rounds:
        question = "is there an inner cycle to round, or is it the rule's turn?"
    is_offered = run.is_live and not run.has_network
    return said | {
        "question": run.worded(f"Step {frame + 1}: {question}"),
        "hasChoice": run.has_choice_at(frame),
        "isByHand": frame < len(run.steps) and run.steps[frame].is_by_hand,
        "arrival": _arrival(run, frame),
        "choices": list(map(cards.card, run.choices_at(frame))) if is_offered else [],
        "point": point and point.data(),
        "explanation": explanation(run, frame, point),
    }


def _arrival(run: ShownRun, frame: int) -> dict[str, Any] | None:
    """Mark the cycle of the step before, for its animation."""
    if not (frame and run.has_network):
        return None
    before = run.film.frames[frame - 1]
    return run.film.marks(before.point, before.direction)._asdict()


class Cards:
    """Describes the cycles at one frame."""

    def __init__(self, run: ShownRun, frame: int, point: PointTable | None = None) -> None:
        self._run, self._frame, self._point = run, frame, point

    def name(self, cycle: Cycle) -> str:
        """Name a cycle briefly. A long one that is drawn has no name."""
        run, notation = self._run, self._run.notation
        if name := notation.cycle_name(cycle.direction):
            return typeset(name)
        walk = self._walk(cycle)
        return "" if run.has_network and len(walk) > _LONGEST_WALK else walk

    def _walk(self, cycle: Cycle) -> str:
        return self._run.notation.cycle(cycle.direction, tags_on_arrows=True)

    def push(self, cycle: Cycle, distance: Number) -> str:
        """Say how far the point moves along a cycle, and what stops it."""
        run, amount = self._run, self._run.number(distance, 20)
        if run.problem.kind == "tension" and self.name(cycle) in ("", self._walk(cycle)):
            words = f"{self.name(cycle) or 'raise the shaded nodes'} by {amount}"
        else:
            words = f"push {amount} along {self.name(cycle) or 'the coloured cycle'}"
        return f"{words}, until {blocked}" if (blocked := self.blocking(cycle)) else words

    def blocking(self, cycle: Cycle) -> str:
        """Name the first few arcs, or else bounds, that stop the cycle."""
        problem, notation, form = self._run.problem, self._run.notation, self._run.problem.form
        blocking = set(cycle.blocking)
        full = {j for j in cycle.direction if problem.column_name(j) in blocking}
        if isinstance(problem, Network):
            strokes = (stroke for stroke in notation.strokes if full.intersection(stroke.columns))
            names = [notation.arc_label(stroke.name) for stroke in strokes]
        else:
            names = [
                notation.constraint(j, 1, form.upper[j])
                if cycle.direction[j] > 0
                else notation.constraint(j, -1, form.lower[j])
                for j in sorted(full)
            ]
        if len(names) > 3:
            return f"{names[0]} and {len(names) - 1} more block"
        return f"{' and '.join(names)} block{'' if names[1:] else 's'}" if names else ""

    def card(self, cycle: Cycle) -> dict[str, Any]:
        """Describe a cycle in words, and as marks in the drawing or the table."""
        run, frame = self._run, self._frame
        point, letter = run.film.frames[frame].point, ""
        if run.plane:
            directions = [dict(choice.direction) for choice in run.choices_at(frame)]
            if dict(cycle.direction) in directions:
                letter = ascii_uppercase[directions.index(dict(cycle.direction))]
        return {
            "name": self.name(cycle),
            "walk": self._walk(cycle),
            "letter": letter,
            "marks": run.film.marks(point, cycle.direction)._asdict() if run.has_network else None,
            "changes": self._point and self._point.changes(cycle),
            "entries": _entries(cycle) if run.is_live else None,
        }

    def contender(self, cycle: Cycle, score: Number, best: Number) -> dict[str, Any]:
        """Describe a cycle with its score under the rule in charge."""
        run = self._run
        measure = measure_of(run.rule_at(self._frame))
        move = self.push(cycle, cycle.capacity) if is_finite(cycle.capacity) else "never be stopped"
        return self.card(cycle) | {
            "score": typeset(measure.terms(cycle, score, partial(run.notation.number, width=12))),
            "exact": f"{measure.word} {typeset(pretty_text(score))[:_LONGEST_EXACT]}",
            "share": measure.share(score, best),
            "headline": f"Step {self._frame + 1}: this rival would {move}.",
        }


def _entries(cycle: Cycle) -> dict[str, str]:
    return {name: exact_text(entry) for name, entry in cycle.entries.items()}


def _at_a_step(run: ShownRun, frame: int, cards: Cards) -> dict[str, Any]:
    ruled, cycle = run.steps[frame], run.taken_at(frame)
    assert cycle is not None
    whose = ", rounding" if ruled.step.is_rounding else ", yours" if ruled.is_by_hand else ""
    headline = f"Step {frame + 1}{whose}: {cards.push(cycle, ruled.step.capacity)}."
    if ruled.step.is_rounding:
        return _why_it_rounds(run, cycle, cards) | {"headline": headline}
    return _why_it_won(run, frame, cycle, cards) | {"headline": headline}


def _why_it_rounds(run: ShownRun, cycle: Cycle, cards: Cards) -> dict[str, Any]:
    """A step of rounding has no rivals: any inner cycle will do."""
    why = (
        "This cycle is inner: all its values are strictly between their bounds. So the point is "
        "not extreme (Lemma 2.3). Any inner cycle that costs 0 or less will do."
    )
    if not is_finite(cycle.capacity):
        why += " No bound stops this one either way, so one of its values is set to 0."
    card = cards.card(cycle) | {"score": f"cost {run.number(cycle.cost)}"}
    return {"title": "Rounding", "why": run.worded(why), "contenders": [card]}


def _why_it_won(run: ShownRun, frame: int, taken: Cycle, cards: Cards) -> dict[str, Any]:
    """Give the rule's reason, and the step's cycle with its rivals."""
    ruled, best = run.steps[frame], run.best_at(frame)
    measure = measure_of(ruled.rule)
    others = [cycle for cycle in best or () if dict(cycle.direction) != dict(taken.direction)]
    rivals = [(cycle, measure.score(cycle)) for cycle in others[:RIVALS]]
    rivals.sort(key=lambda pair: pair[1], reverse=measure.prefers_large)
    scored = [(taken, measure.of_step(ruled.step)), *rivals]
    top = (max if measure.prefers_large else min)(score for _, score in scored)
    sentences = [_reason(run, ruled)]
    if best is not None and not rivals:
        sentences.append(run.worded("It is the only negative cycle."))
    elif best is None and run.lists_rivals_at(frame):
        sentences.append("The run is too large to list rivals.")
    title = "Why this cycle won" if ruled.rule.takes_the_best else "Why this cycle"
    return {
        "title": "Your step" if ruled.is_by_hand else run.worded(title),
        "why": " ".join(sentences),
        "formula": f"{measure.formula} = {measure.word}" if ruled.rule.measure else "",
        "contenders": [cards.contender(cycle, score, top) for cycle, score in scored],
    }


def _reason(run: ShownRun, ruled: RuledStep) -> str:
    if ruled.is_by_hand:
        return "You chose it."
    reason = run.worded(ruled.rule.reason)
    if ruled.rule is run.film.rule.successor:
        return f"The chosen paths have run dry, and {ruled.rule.title} has taken over. {reason}"
    mu = ruled.step.mu
    return reason if mu is None else f"{reason} Here {run.mu_in_words(mu)}."


def _at_the_end(run: ShownRun, cards: Cards) -> dict[str, Any]:
    ending, ray = ending_of(run), run.taken_at(len(run.steps))
    after = f"After {steps_in_words(*step_counts(run.trace.steps))}, "
    headline = after + ending.headline if run.steps else sentence(ending.headline)
    return {
        "headline": headline,
        "title": ending.title,
        "why": with_arrows(ending.why),
        "contenders": [cards.card(ray) | {"score": f"cost {run.number(ray.cost)}"}] if ray else [],
    }
