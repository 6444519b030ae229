"""What a drawing shows at each moment of a run: before each step, and after the last."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from exactlp.canceling.endings import optimal_multipliers, unbounded_cycle
from exactlp.canceling.trace import Trace, rule_of
from exactlp.certify.proof import Proof
from exactlp.certify.prove import prove
from exactlp.errors import InputError, counted
from exactlp.fields import INF, ONE, ZERO, Number, is_finite
from exactlp.fields.base import approximate, is_integer, is_irrational
from exactlp.fields.formula import Formula, equation, joined
from exactlp.fields.pretty import pretty_text, roughly, rounded
from exactlp.oracles import Multipliers
from exactlp.problems import Network, TensionProblem
from exactlp.problems.bundles import Stroke
from exactlp.problems.form import Direction, Point
from exactlp.problems.network import dual_of
from exactlp.problems.sides import down, side_of, up
from exactlp.solver.solution import Solution
from exactlp.solver.solve import solve_unless_interrupted
from exactlp.writing.escaping import typeset
from exactlp.writing.notation import Notation

_LABEL_WIDTH = 13
_STEPS_TO_FIND_A_PERIOD = 40
_MOST_COLUMNS_TO_PROVE = 200


class Label(NamedTuple):
    """`halo`, from 0 to 1, grows with the distance from the limit. `whole` is the exact value,
    where `text` had to round it."""

    text: Formula
    halo: float = 0
    whole: str = ""


class Marks(NamedTuple):
    """A cycle in a drawing. For each stroke, `roles` has forward, backward or idle."""

    roles: list[str]
    blocking: list[int]
    raised: list[str]


class Style(NamedTuple):
    """What the labels say. `brief` ones leave out the bounds."""

    weights: bool = False
    rescaled: bool = False
    residual: bool = False
    brief: bool = False
    bounds_only: bool = False  # for a problem that has no feasible point


@dataclass(frozen=True)
class Frame:
    """`zoom` is the factor that undoes the shrinking of all the periods so far.

    The last frame has no `direction`, unless the run ends at a cycle that no bound stops.
    """

    point: Point
    direction: Direction
    zoom: Number
    is_rounding: bool


class Film:
    """The frames of one run. With a `proof` that it repeats, they can be rescaled."""

    def __init__(
        self, trace: Trace, proof: Proof | None = None, *, seek_proof: bool = True
    ) -> None:
        if trace.start is None:
            raise InputError("the problem is infeasible, so there is no run to draw")
        self.trace, self.notation, self.form = trace, Notation(trace.problem), trace.problem.form
        self.rule = rule_of(trace)
        self.proof = proof or (self._find_proof() if seek_proof else None)
        self._labels: dict[tuple[object, ...], Label] = {}
        points = [trace.start, *(step.after for step in trace.steps)]
        directions: list[Direction] = [step.direction for step in trace.steps]
        is_unbounded = trace.status == "unbounded"
        directions.append(unbounded_cycle(trace.problem, points[-1]) if is_unbounded else {})
        are_roundings = [*(step.is_rounding for step in trace.steps), False]
        zooms = map(self._zoom, range(len(points)))
        self.frames = list(map(Frame, points, directions, zooms, are_roundings))

    def _find_proof(self) -> Proof | None:
        """A proof that this very run repeats itself for ever, if one is quickly found."""
        trace, rule = self.trace, self.rule
        if trace.status != "step-limit" or self.form.size > _MOST_COLUMNS_TO_PROVE:
            return None
        if not rule.certified_as or rule.also_allows:  # the proof might be about another run
            return None
        steps = max(len(trace.steps), _STEPS_TO_FIND_A_PERIOD)
        proof = prove(
            trace.problem, rule=rule.name, power=rule.power, max_steps=steps, time_limit=20
        )
        return proof if proof.status == "never-terminates" else None

    @cached_property
    def dual(self) -> Film | None:
        """The same run on the presentation's dual, if its cycles are the dual's too."""
        trace, problem = self.trace, self.trace.problem
        if problem.presentation.dual is None or not isinstance(problem, Network):
            return None
        other = dual_of(problem)
        if not all(
            other.form.size == len(f.point) and other.form.in_kernel(f.point) for f in self.frames
        ):
            return None
        film = Film(replace(trace, problem=other), self.proof, seek_proof=False)
        alike = [[s.columns for s in shown.notation.strokes] for shown in (self, film)]
        return film if film.notation.can_draw and alike[0] == alike[1] else None

    @cached_property
    def _solution(self) -> Solution:
        return solve_unless_interrupted(self.trace.problem)

    @property
    def optimal_point(self) -> Point | None:
        """Some optimal point of the problem, if it has one."""
        return self._solution.point if self._solution.status == "optimal" else None

    @cached_property
    def optimum(self) -> Number | None:
        """The objective at that point."""
        return self._solution.objective

    @cached_property
    def limit(self) -> Point | None:
        """Where an endless run tends to."""
        if self.proof is None or self.proof.limit is None:
            return None
        return self.form.extend(list(self.proof.limit.values()))

    def _zoom(self, index: int) -> Number:
        if self.proof is None:
            return ONE
        periods = max(index - (self.proof.prefix or 0), 0) // (self.proof.period or 1)
        return (self.proof.factor or ONE) ** -periods

    def frame(self, step: int) -> Frame:
        """The one before that step."""
        if not 1 <= step <= len(self.frames):
            raise InputError(
                f"the run has {counted(len(self.trace.steps), 'step')}, "
                f"so it cannot show step {step}"
            )
        return self.frames[step - 1]

    def marks(self, point: Point, direction: Direction) -> Marks:
        """The cycle's strokes, those that block it, and for a cut the nodes that rise."""
        rooms = {j: self.form.residual(point, side_of(j, d)) for j, d in direction.items()}
        capacity, strokes = min(rooms.values(), default=INF), self.notation.strokes
        ways = [direction.get(stroke.columns[0], ZERO) for stroke in strokes]
        roles = ["forward" if way > 0 else "backward" if way < 0 else "idle" for way in ways]
        full = {j for j, room in rooms.items() if room is not INF and room == capacity}
        blocking = [k for k, stroke in enumerate(strokes) if full.intersection(stroke.columns)]
        return Marks(roles, blocking, self.notation.raised(direction))

    def residuals(self, point: Point, stroke: Stroke) -> tuple[Number, Number]:
        """Forward and backward, each of the stroke's tightest arc."""
        forward, backward = (
            min(self.form.residual(point, side(j)) for j in stroke.columns) for side in (up, down)
        )
        return forward, backward

    def open_sides(self, frame: Frame) -> list[tuple[bool, ...]]:
        """For each stroke, whether it has room forward and backward."""
        return [tuple(map(bool, self.residuals(frame.point, s))) for s in self.notation.strokes]

    def inner(self, frame: Frame) -> list[int]:
        """The strokes that are strictly between their bounds. Only a run that rounds shows them."""
        if not self.rule.rounds:
            return []
        return [k for k, sides in enumerate(self.open_sides(frame)) if all(sides)]

    def whose_step(self, frame: Frame) -> str:
        """In a run that rounds, say whose step the frame shows. Otherwise return ""."""
        if not self.rule.rounds:
            return ""
        if frame is self.frames[-1]:
            return "The last point"
        return "A step of rounding" if frame.is_rounding else "A step of the rule"

    @cached_property
    def optimality(self) -> Multipliers | None:
        """The multipliers that prove the last point optimal, if it is."""
        if self.trace.status != "optimal":
            return None
        return optimal_multipliers(self.trace.problem, self.frames[-1].point)

    def potentials(self, frame: Frame, multipliers: Multipliers | None) -> dict[str, Number]:
        """Return a tension's own potentials, or a flow's multipliers with 0 as the least."""
        problem = self.trace.problem
        if isinstance(problem, TensionProblem):
            return dict(zip(problem.nodes, problem.potentials(frame.point), strict=True))
        if not (isinstance(problem, Network) and multipliers):
            return {}
        by_node = dict(zip(problem.nodes, multipliers, strict=True))
        least = min(by_node[node] for node in self.notation.nodes)
        return {node: by_node[node] - least for node in self.notation.nodes}

    def potential_notes(self, frame: Frame, multipliers: Multipliers | None) -> dict[str, Formula]:
        """Write each potential briefly, to stand at its node."""
        notes = {}
        for node, value in self.potentials(frame, multipliers).items():
            text = self.notation.number(value, 4)
            notes[node] = equation("π", roughly(value, 3) if text.is_rounded else text)
        return notes

    def node_notes(self, frame: Frame) -> dict[str, Formula]:
        """Write a tension's potentials; or a flow's supplies, and its potentials at the optimum."""
        problem = self.trace.problem
        assert isinstance(problem, Network)
        is_end = frame is self.frames[-1] and (self.trace.steps or any(frame.point))
        notes = self.potential_notes(frame, self.optimality if is_end else None)
        for node, supply in zip(problem.nodes, problem.supplies, strict=True):
            if supply:
                amount = Formula("+" if supply > 0 else "", self.notation.number(supply, 10))
                notes[node] = Formula(amount, ", ", notes[node]) if node in notes else amount
        return notes

    @cached_property
    def _widest_distance(self) -> Number:
        """From the limit, as the period begins. It gets the full halo."""
        index = min((self.proof.prefix or 0) if self.proof else 0, len(self.frames) - 1)
        point, limit = self.frames[index].point, self.limit or ()
        return max((abs(z - x) for x, z in zip(point, limit)), default=ONE) or ONE

    @cached_property
    def _kinds(self) -> list[int]:
        """The same number for strokes with the same bounds and the same limit."""
        first: dict[tuple[object, ...], int] = {}
        kinds = []
        for k, stroke in enumerate(self.notation.strokes):
            j = stroke.columns[0]
            data = (*self.notation.bounds(stroke), self.form.upper[j], self.limit and self.limit[j])
            kinds.append(first.setdefault(data, k))
        return kinds

    def labels(self, frame: Frame, style: Style) -> list[Label]:
        """One for each stroke. Most stay as they were, or are like another's, so they are kept."""
        labels, zoom = [], frame.zoom if style.rescaled else ONE
        for stroke, kind in zip(self.notation.strokes, self._kinds):
            key = (kind, frame.point[stroke.columns[0]], zoom, style)
            if (label := self._labels.get(key)) is None:
                label = self._labels[key] = self._label(stroke, frame, style)
            labels.append(label)
        return labels

    def _label(self, stroke: Stroke, frame: Frame, style: Style) -> Label:
        j, zoom = stroke.columns[0], frame.zoom if style.rescaled else ONE
        distance = ZERO if self.limit is None else (self.limit[j] - frame.point[j]) * zoom
        halo = min(approximate(abs(distance) / self._widest_distance), 1.0) ** 0.5
        low, high = self.notation.bounds(stroke)
        bar = "|" if style.brief else " | "
        if style.bounds_only:
            text = joined(" to ", [self._short(bound, j, _LABEL_WIDTH) for bound in (low, high)])
        elif style.weights:
            text = joined(bar, self._weights(stroke, frame, style.rescaled))
        elif style.rescaled:
            scale = self.notation.scale_of(j) if distance == high else None
            text = Formula(
                "+" if distance > 0 else "", self.notation.number(distance, _LABEL_WIDTH, scale)
            )
        elif style.residual:
            text = joined(
                bar, [self._short(room, j, 6) for room in self.residuals(frame.point, stroke)]
            )
        elif style.brief:
            text = self._short(frame.point[j], j, 6)
        else:
            values = (low, frame.point[j], high) if low else (frame.point[j], high)
            text = joined(" ≤ ", [self._short(value, j, _LABEL_WIDTH) for value in values])
        value = distance if style.rescaled else frame.point[j]
        whole = typeset(pretty_text(value)) if "≈" in text else ""
        return Label(text, halo, whole)

    def _short(self, value: Number, column: int, width: int) -> Formula:
        """Exact if that fits a label, perhaps as a little short of the bound or the limit."""
        notation = self.notation
        text = notation.number(value, width, notation.scale_of(column))
        if not text.is_rounded and (len(text) <= width + 1 or width == _LABEL_WIDTH):
            return text
        goals = [self.form.upper[column], INF if self.limit is None else self.limit[column]]
        for goal in filter(is_finite, goals):
            rest = goal - value
            if is_irrational(rest) and (exponent := notation.constants.exponent_of(rest)):
                text = Formula(
                    notation.number(goal, width), " − ", notation.constants.power(exponent)
                )
                if len(text) <= width + 3 and not text.is_rounded:
                    return text
        return roughly(value, 4 if width == _LABEL_WIDTH else 3)

    def _weights(self, stroke: Stroke, frame: Frame, rescaled: bool) -> list[Formula]:
        """Of the tightest arc. Rescaled, they are the lemma's ŵ: 0 unless the side vanishes."""
        rooms = list(self.residuals(frame.point, stroke))
        if rescaled and self.limit is not None:
            pairs = zip(rooms, self.residuals(self.limit, stroke), strict=True)
            rooms = [INF if at_limit else room * frame.zoom for room, at_limit in pairs]
        return [_weight_text(room if room is INF else room**self.rule.power) for room in rooms]


def _weight_text(room: Number) -> Formula:
    if is_integer(room) and 10 < room < 10**5:  # shorter than its decimal, and exact
        return Formula(f"1/{room}")
    return rounded(ONE / room if room else INF, 3)
