"""Recognise a run that repeats itself at a smaller scale."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from exactlp.algorithms.walk import Step
from exactlp.certify.uniqueness import StepProof, counted_sides, prove_step
from exactlp.fields import Number
from exactlp.problems.form import side_of


@dataclass(frozen=True)
class Repetition:
    """A period for which the lemma's conditions 1 and 2 hold."""

    prefix: int
    period: tuple[Step, ...]
    proofs: tuple[StepProof, ...]
    factor: Number
    limit: tuple[Number, ...]

    def predicts(self, step: Step) -> bool:
        return (
            step.direction
            == self.period[(step.number - 1 - self.prefix) % len(self.period)].direction
        )


class RepetitionFinder:
    """The first repetition that it reports has the shortest prefix and the shortest period."""

    def __init__(self) -> None:
        self._seen: dict[Hashable, list[int]] = {}

    def after(self, steps: Sequence[Step]) -> Repetition | None:
        """Call after each step. Scaling multiplies capacity and ratio alike, so their quotient
        and the cycle single out the earlier steps that the newest one may be repeating."""
        newest = steps[-1]
        key = (frozenset(newest.entries), newest.ratio / newest.capacity)
        earlier = self._seen.setdefault(key, [])
        for first in reversed(earlier):
            if found := _confirm(steps, first):
                earlier.append(len(steps) - 1)
                return found
        earlier.append(len(steps) - 1)
        return None


def _confirm(steps: Sequence[Step], first: int) -> Repetition | None:
    period, begin, end = tuple(steps[first:-1]), steps[first].before, steps[-1].before
    factor = steps[-1].capacity / steps[first].capacity
    if not factor < 1:
        return None
    limit = tuple(a + (b - a) / (1 - factor) for a, b in zip(begin, end))
    if not period[0].problem.form.is_feasible(limit):
        return None
    counted = counted_sides(period[0], limit)
    if not all(counted[side_of(j, d)] for step in period for j, d in step.entries):
        return None
    proofs = []
    for step in period:
        if (proof := prove_step(step, limit)) is None:
            return None
        proofs.append(proof)
    return Repetition(first, period, tuple(proofs), factor, limit)
