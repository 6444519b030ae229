"""What a drawing shows at each moment of a run: before each step, and after the last."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exactlp.algorithms.trace import Trace
from exactlp.certify.prove import Proof, prove
from exactlp.errors import InputError, counted
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.fields.base import approximate, power
from exactlp.fields.printing import pretty_text
from exactlp.problems.form import Direction, Point
from exactlp.render.escaping import Formula
from exactlp.render.notation import DrawnArc, Notation, rounded

_LABEL_WIDTH = 13
_STEPS_TO_FIND_A_PERIOD = 40
_MOST_COLUMNS_TO_PROVE = 200


class ArcState(NamedTuple):
    """`role` is forward, backward or idle. `halo`, from 0 to 1, grows with the distance from the
    limit. `whole` is the exact value, where `text` had to round it."""

    role: str
    text: Formula
    halo: float
    whole: str


@dataclass(frozen=True)
class Frame:
    """`zoom` is the factor that undoes the shrinking of all the periods so far."""

    point: Point
    direction: Direction
    zoom: Number


class Film:
    def __init__(self, trace: Trace) -> None:
        if trace.start is None:
            raise InputError("the problem is infeasible, so there is no run to draw")
        self.trace, self.notation, self.form = trace, Notation(trace.problem), trace.problem.form
        points = [trace.start, *(step.after for step in trace.steps)]
        directions: list[Direction] = [*(step.direction for step in trace.steps), {}]
        self.frames = list(map(Frame, points, directions, map(self._zoom, range(len(points)))))

    @cached_property
    def proof(self) -> Proof | None:
        """A proof that the run repeats itself for ever, if one is quickly found."""
        trace = self.trace
        if (
            trace.rule != "MINRAT"
            or trace.status != "step-limit"
            or self.form.size > _MOST_COLUMNS_TO_PROVE
        ):
            return None
        proof = prove(
            trace.problem, max_steps=max(len(trace.steps), _STEPS_TO_FIND_A_PERIOD), time_limit=20
        )
        return proof if proof.status == "never-terminates" else None

    @cached_property
    def limit(self) -> Point | None:
        return (
            self.form.extend(list(self.proof.limit.values()))
            if self.proof and self.proof.limit
            else None
        )

    def _zoom(self, index: int) -> Number:
        if self.proof is None:
            return ONE
        periods = max(index - (self.proof.prefix or 0), 0) // (self.proof.period or 1)
        return power(self.proof.factor, -periods)

    def frame(self, step: int) -> Frame:
        if not 1 <= step <= len(self.frames):
            raise InputError(
                f"the run has {counted(len(self.trace.steps), 'step')}, "
                f"so it cannot show step {step}"
            )
        return self.frames[step - 1]

    @cached_property
    def _widest_distance(self) -> Number:
        index = min((self.proof.prefix or 0) if self.proof else 0, len(self.frames) - 1)
        point, limit = self.frames[index].point, self.limit or ()
        return max((abs(z - x) for x, z in zip(point, limit)), default=ONE) or ONE

    def arc_states(self, frame: Frame, weights: bool, rescaled: bool) -> list[ArcState]:
        return [self._arc_state(arc, frame, weights, rescaled) for arc in self.notation.arcs]

    def _arc_state(self, arc: DrawnArc, frame: Frame, weights: bool, rescaled: bool) -> ArcState:
        j, zoom = arc.column, frame.zoom if rescaled else ONE
        way = frame.direction.get(j, ZERO)
        role = "forward" if way > 0 else "backward" if way < 0 else "idle"
        distance = ZERO if self.limit is None else (self.limit[j] - frame.point[j]) * zoom
        halo = min(approximate(abs(distance) / self._widest_distance), 1.0) ** 0.5
        if weights:
            text = " | ".join(self._weight(frame, side, rescaled) for side in (2 * j, 2 * j + 1))
        elif rescaled:
            name = arc.bound_name if distance == self.form.upper[j] else None
            text = "+" * (distance > 0) + self.notation.number(distance, _LABEL_WIDTH, name)
        else:
            values = (self.form.lower[j], frame.point[j], self.form.upper[j])
            text = " ≤ ".join(self._short(value, arc) for value in values[not values[0] :])
        whole = pretty_text(distance if rescaled else frame.point[j]) if "≈" in text else ""
        return ArcState(role, Formula(text), halo, whole)

    def _short(self, value: Number, arc: DrawnArc) -> str:
        """Exact if that fits a label, perhaps as a power of r short of the bound or the limit."""
        number, j = self.notation.number, arc.column
        if (text := number(value, _LABEL_WIDTH, arc.bound_name))[0] != "≈":
            return text
        for goal in (self.form.upper[j], *(self.limit or ())[j : j + 1]):
            if (rest := number(goal - value))[0] == "r" and number(goal, _LABEL_WIDTH)[0] != "≈":
                return f"{number(goal)} − {rest}"
        return "≈" + rounded(value, 4)

    def _weight(self, frame: Frame, side: int, rescaled: bool) -> str:
        """Rescaled, these are the lemma's ŵ: 0 on a side that does not vanish at the limit."""
        residual = self.form.residual(frame.point, side)
        if rescaled and self.limit is not None:
            residual = INF if self.form.residual(self.limit, side) else residual * frame.zoom
        return rounded(ONE / residual if residual else INF, 3)
