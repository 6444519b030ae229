"""The exact geometry of a linear program with two degrees of freedom."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from exactlp.fields import ONE, ZERO, Number, is_finite
from exactlp.linalg.basis import Basis
from exactlp.problems import Network, Problem
from exactlp.problems.form import Point

Pair = tuple[Number, Number]
_MOST_COLUMNS = 200


class Constraint(NamedTuple):
    """One bound of a column. `sign` is 1 for an upper bound, and −1 for a lower one."""

    column: int
    sign: int
    bound: Number


def plane_of(problem: Problem) -> list[list[Number]] | None:
    """Two vectors that span the directions in which a point can move, if two do."""
    form = problem.form
    if isinstance(problem, Network) or form.size > _MOST_COLUMNS:
        return None
    movable = (j for j in range(form.size) if form.lower[j] != form.upper[j])
    basis = Basis(form.columns, form.row_count, movable)
    return (
        [form.dense(basis.circuit(j)) for j in basis.left_out] if len(basis.left_out) == 2 else None
    )


def _where_room_is_left(polygon: list[Pair], rooms: list[Number]) -> list[Pair]:
    """The part of a polygon on which a linear function, given at its corners, is not negative."""
    corners, kept = list(zip(polygon, rooms)), []
    for (p, here), (q, there) in pairwise([*corners, *corners[:1]]):
        if here >= 0:
            kept.append(p)
        if here * there < 0:
            share = here / (here - there)
            kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
    return kept


def _where_no_room_is_left(polygon: list[Pair], rooms: list[Number]) -> list[Pair]:
    """Return the two ends of the segment on which such a function is 0, or nothing."""
    opposite = [-room for room in rooms]
    on_both_sides = set(_where_room_is_left(polygon, rooms)).intersection(
        _where_room_is_left(polygon, opposite)
    )
    return [min(on_both_sides), max(on_both_sides)] if len(on_both_sides) > 1 else []


def _rectangle(across: Pair, up: Pair) -> list[Pair]:
    (left, right), (bottom, top) = across, up
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Region:
    """The feasible region, in a window that holds the given points and the corners near them.

    The `axes` are the first two variables that fix a point. `ranges` has the least and the largest
    value that is shown on each, and `window` the same with a margin.
    """

    def __init__(
        self, problem: Problem, plane: list[list[Number]], points: Sequence[Point]
    ) -> None:
        self._form, self._origin, (u, v) = problem.form, points[0], plane
        pairs = combinations(range(self._form.size), 2)
        self.axes = a, b = next((a, b) for a, b in pairs if u[a] * v[b] != u[b] * v[a])
        determinant = u[a] * v[b] - u[b] * v[a]
        self._slopes = [
            ((p * v[b] - q * u[b]) / determinant, (q * u[a] - p * v[a]) / determinant)
            for p, q in zip(u, v)
        ]
        self.constraints = list(self._constraints())
        shown = list(map(self.pair, points))
        reach = 4 * (max(abs(value) for pair in shown for value in pair) + 1)
        corners = self._feasible_part(_rectangle((-reach, reach), (-reach, reach)))
        shown += [corner for corner in corners if max(map(abs, corner)) < reach]
        self.ranges = [(min(values), max(values)) for values in zip(*shown)]
        pads = [(high - low or ONE) / 8 for low, high in self.ranges]
        self.window = [(low - pad, high + pad) for (low, high), pad in zip(self.ranges, pads)]
        self._corners = _rectangle(*self.window)
        self.outline = self._feasible_part(self._corners)

    def pair(self, point: Point) -> Pair:
        """Return the coordinates of a point, or of a direction."""
        return point[self.axes[0]], point[self.axes[1]]

    def in_window(self, pair: Pair) -> Pair:
        """Return coordinates that run from 0 to 1 across the window, and from 0 to 1 up it."""
        (left, right), (bottom, top) = self.window
        return (pair[0] - left) / (right - left), (pair[1] - bottom) / (top - bottom)

    def _constraints(self) -> Iterator[Constraint]:
        for j, slopes in enumerate(self._slopes):
            for sign, bound in ((1, self._form.upper[j]), (-1, self._form.lower[j])):
                if is_finite(bound) and any(slopes):
                    yield Constraint(j, sign, bound)

    def _rooms(self, constraint: Constraint, pairs: list[Pair]) -> list[Number]:
        """Return how far each point is from breaking the constraint."""
        j, sign, bound = constraint
        (across, up), (x0, y0) = self._slopes[j], self.pair(self._origin)
        values = (self._origin[j] + across * (x - x0) + up * (y - y0) for x, y in pairs)
        return [sign * (bound - value) for value in values]

    def _feasible_part(self, polygon: list[Pair]) -> list[Pair]:
        for constraint in self.constraints:
            polygon = _where_room_is_left(polygon, self._rooms(constraint, polygon))
        return polygon

    def line(self, constraint: Constraint) -> list[Pair]:
        """Return the ends of the constraint's line in the window, if it passes through."""
        return _where_no_room_is_left(self._corners, self._rooms(constraint, self._corners))

    def edge(self, constraint: Constraint) -> list[Pair]:
        """Return the ends of the region's edge that lies on that line, if one does."""
        return _where_no_room_is_left(self.outline, self._rooms(constraint, self.outline))

    def level_line(self, through: Pair) -> list[Pair]:
        """Return the ends of the line on which the objective is as at that point."""
        across, up = (
            sum((cost * slopes[k] for cost, slopes in zip(self._form.cost, self._slopes)), ZERO)
            for k in (0, 1)
        )
        if not (across or up):
            return []
        rises = [across * (x - through[0]) + up * (y - through[1]) for x, y in self._corners]
        return _where_no_room_is_left(self._corners, rises)
