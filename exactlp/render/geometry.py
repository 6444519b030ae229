"""Curves as lists of points, and places for their labels. A point is a complex number."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

Curve = list[complex]
NODE_RADIUS = 19.0
FONT_SIZE = 20.0
LETTER_WIDTH = 0.5 * FONT_SIZE


def smooth(corners: Sequence[complex]) -> Curve:
    """Round the corners of a polygonal line, by Chaikin's rule."""
    points = list(corners)
    for _ in range(4 if len(points) > 2 else 0):
        cut = [
            mix for a, b in pairwise(points) for mix in (0.75 * a + 0.25 * b, 0.25 * a + 0.75 * b)
        ]
        points = [points[0], *cut[1:-1], points[-1]]
    return points


def bowed(start: complex, end: complex, bow: float) -> Curve:
    """A curve whose middle lies about `bow` to the left of the straight line."""
    if not bow:
        return [start, end]
    return smooth([start, (start + end) / 2 - 2j * bow * (end - start) / abs(end - start), end])


def length(curve: Curve) -> float:
    return sum(abs(b - a) for a, b in pairwise(curve))


def along(curve: Curve, distance: float) -> tuple[complex, complex]:
    """The point so far along the curve, and the unit tangent there."""
    for a, b in pairwise(curve):
        if (step := abs(b - a)) >= distance or (b == curve[-1] and a == curve[-2]):
            tangent = (b - a) / step if step else 1 + 0j
            return a + tangent * distance, tangent
        distance -= step
    raise ValueError("a curve needs two points")


def trimmed(curve: Curve, before: float, after: float) -> Curve:
    total = length(curve)
    after = max(total - after, before + 1)
    reached = accumulate(abs(b - a) for a, b in pairwise(curve))
    inner = [point for point, distance in zip(curve[1:], reached) if before < distance < after]
    return [along(curve, before)[0], *inner, along(curve, after)[0]]


def samples(curve: Curve, spacing: float = 9.0) -> Curve:
    points = []
    for a, b in pairwise(curve):
        count = math.ceil(abs(b - a) / spacing)
        points += [a + (b - a) * k / count for k in range(count)]
    return points


def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    def turn(p: complex, q: complex, r: complex) -> float:
        return ((q - p).conjugate() * (r - p)).imag

    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


class Label(NamedTuple):
    """A box with its centre, the unit vector along its text, and its width.

    `align` is −1 or 1 if a shorter text keeps to the box's left or right end, next to its curve.
    """

    centre: complex
    direction: complex
    width: float
    align: int = 0

    @property
    def anchor(self) -> complex:
        return self.centre + self.align * self.width / 2

    @property
    def degrees(self) -> float:
        return math.degrees(cmath.phase(self.direction))

    def outline(self) -> Curve:
        half = complex(self.width / 2, FONT_SIZE * 0.6)
        corners = (half, -half.conjugate(), -half, half.conjugate(), half)
        return samples([self.centre + corner * self.direction for corner in corners])

    def covers(self, points: Iterable[complex], margin: float) -> int:
        wide, high, turn = (
            self.width / 2 + margin,
            FONT_SIZE * 0.6 + margin,
            self.direction.conjugate(),
        )
        local = ((point - self.centre) * turn for point in points)
        return sum(abs(point.real) < wide and abs(point.imag) < high for point in local)


def place_labels(
    curves: Sequence[Curve], widths: Sequence[float], nodes: Iterable[complex]
) -> list[Label]:
    """Beside each curve, where the label covers least; along it, or level if the curve is steep."""
    lines = [point for curve in curves for point in samples(curve)]
    circles = [node + cmath.rect(NODE_RADIUS, k / 2) for node in nodes for k in range(13)]
    options = []
    for curve, width in zip(curves, widths):
        rated = []
        for rank, label in enumerate(_candidates(curve, width)):
            near = [p for p in lines if abs(p - label.centre) < width / 2 + 30]
            cost = (
                4 * label.covers(near, 3)
                + 8 * label.covers(circles, 3)
                + 0.02 * label.covers(near, 16)
            )
            rated.append((cost + rank / 25, label))
        options.append(rated)
    chosen = [min(rated, key=lambda pair: pair[0])[1] for rated in options]
    for _ in range(3):
        for k, rated in enumerate(options):
            reach = length(curves[k]) / 2 + widths[k]
            middle = along(curves[k], length(curves[k]) / 2)[0]
            others = [
                p
                for j, other in enumerate(chosen)
                if j != k and abs(other.centre - middle) < reach + other.width
                for p in other.outline()
            ]
            chosen[k] = min(rated, key=lambda pair: pair[0] + 6 * pair[1].covers(others, 3))[1]
    return chosen


def _candidates(curve: Curve, width: float) -> Iterable[Label]:
    upright, turned = [], []
    for share in (0.5, 0.44, 0.56, 0.37, 0.63, 0.28, 0.72, 0.2, 0.8):
        point, tangent = along(curve, share * length(curve))
        tangent = -tangent if tangent.real < 0 else tangent
        beside = [Label(point + side * tangent * 19, tangent, width) for side in (-1j, 1j)]
        if abs(tangent.imag) < 0.87:
            upright += beside
        else:
            reach = width / 2 + 12 + 12 * tangent.real
            upright += [Label(point + side * reach, 1 + 0j, width, -side) for side in (1, -1)]
            turned += beside
    return upright + turned
