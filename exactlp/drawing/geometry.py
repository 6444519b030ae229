"""Curves as lists of points, and places for their labels. A point is a complex number."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy

Curve = list[complex]
NODE_RADIUS = 19.0
FONT_SIZE = 20.0
_PRICE_OF_LINE, _PRICE_OF_NODE = 12, 12  # for each of their points under a label
_NARROW_LETTERS = frozenset(" |().,·rtil⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉")


def text_width(text: str) -> float:
    """An estimate in pixels, for a sans-serif font."""
    return FONT_SIZE * sum(0.35 if letter in _NARROW_LETTERS else 0.6 for letter in text)


def corners(points: Sequence[complex]) -> tuple[complex, complex]:
    """Of the smallest upright box round the points."""
    across, down = [p.real for p in points], [p.imag for p in points]
    return complex(min(across), min(down)), complex(max(across), max(down))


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
    """Of the whole curve."""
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
    """Without so much of its beginning and of its end."""
    total = length(curve)
    after = max(total - after, before + 1)
    reached = accumulate(abs(b - a) for a, b in pairwise(curve))
    inner = [point for point, distance in zip(curve[1:], reached) if before < distance < after]
    return [along(curve, before)[0], *inner, along(curve, after)[0]]


def samples(curve: Curve, spacing: float = 9.0) -> Curve:
    """Points along the curve, at most that far apart."""
    points = []
    for a, b in pairwise(curve):
        count = math.ceil(abs(b - a) / spacing)
        points += [a + (b - a) * k / count for k in range(count)]
    return points


def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the segments ab and cd cross, away from their ends."""

    def turn(p: complex, q: complex, r: complex) -> float:
        return ((q - p).conjugate() * (r - p)).imag

    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


class Box(NamedTuple):
    """A box with its centre, the unit vector along its text, and its width.

    `align` is −1 or 1 if a shorter text keeps to the box's left or right end, next to its curve.
    """

    centre: complex
    direction: complex
    width: float
    align: int = 0

    @property
    def anchor(self) -> complex:
        """The point at which the text is set."""
        return self.centre + self.align * self.width / 2

    @property
    def degrees(self) -> float:
        """The slope of the text."""
        return math.degrees(cmath.phase(self.direction))

    def outline(self) -> Curve:
        """Points along its edge."""
        half = complex(self.width / 2, FONT_SIZE * 0.6)
        corners = (half, -half.conjugate(), -half, half.conjugate(), half)
        return samples([self.centre + corner * self.direction for corner in corners])

    def is_clear_of(self, other: Box) -> bool:
        """Tell quickly whether the other box lies well above or below this one's text."""
        turn = self.direction.conjugate()
        reach = abs((other.direction * turn).imag) * other.width / 2 + FONT_SIZE * 1.2 + 2
        return abs(((other.centre - self.centre) * turn).imag) > reach

    def covers(self, points: Sequence[complex], margin: float) -> int:
        """How many of the points lie in it, or within the margin."""
        wide, high = self.width / 2 + margin, FONT_SIZE * 0.6 + margin
        turn = self.direction.conjugate()
        local = (numpy.asarray(points, dtype=complex) - self.centre) * turn
        return int(numpy.count_nonzero((abs(local.real) < wide) & (abs(local.imag) < high)))


def place_labels(
    options: Sequence[Sequence[Box]], curves: Sequence[Curve], nodes: Iterable[complex]
) -> list[Box]:
    """For each label, the box that covers least; the earlier among equally good ones."""
    lines = [point for curve in curves for point in samples(curve)]
    circles = [
        node + cmath.rect(r, k / 2) for node in nodes for k in range(13) for r in (8, NODE_RADIUS)
    ]
    obstacles = numpy.array(lines + circles, dtype=complex)
    prices = numpy.array([_PRICE_OF_LINE] * len(lines) + [_PRICE_OF_NODE] * len(circles))
    rankings = [_ranked(boxes, obstacles, prices) for boxes in options]
    chosen = [ranking[0][1] for ranking in rankings]
    outline_of = cache(lambda box: numpy.array(box.outline() if box.width else [], dtype=complex))

    @cache
    def covered(box: Box, other: Box) -> int:
        return 0 if box.is_clear_of(other) else box.covers(outline_of(other), 1)

    def crowding(k: int, box: Box) -> float:
        """What it would cost for label k to cover other labels."""
        total = 0.0
        for j, other in enumerate(chosen):
            is_near = abs(other.centre - box.centre) < (other.width + box.width) / 2 + 30
            if j != k and is_near and (count := covered(box, other)):
                total += 40 + 6 * count
        return total

    for _ in range(5):  # each label in turn moves to its best box, given the others
        before = list(chosen)
        for k, ranking in enumerate(rankings):
            least = math.inf
            for cost, box in ranking:
                if cost >= least:
                    break
                if (total := cost + crowding(k, box)) < least:
                    least, chosen[k] = total, box
        if chosen == before:
            break
    return chosen


def _ranked(
    boxes: Sequence[Box], obstacles: numpy.ndarray, prices: numpy.ndarray
) -> list[tuple[float, Box]]:
    """One label's boxes, each with the cost of the arcs and nodes under it, cheapest first."""
    if not boxes[0].width:
        return [(0.0, boxes[0])]
    middle, half_width = boxes[0].centre, boxes[0].width / 2
    is_near = (
        abs(obstacles - middle) < max(abs(box.centre - middle) for box in boxes) + half_width + 30
    )
    centres, directions = (numpy.array([[box[k]] for box in boxes]) for k in (0, 1))
    local = (obstacles[is_near] - centres) * directions.conjugate()  # a row for each box
    is_under = (abs(local.real) < half_width + 2) & (abs(local.imag) < FONT_SIZE * 0.6 + 2)
    costs = (is_under * prices[is_near]).sum(axis=1) + numpy.arange(len(boxes)) / 25
    return sorted(zip(costs.tolist(), boxes), key=lambda pair: pair[0])


def beside_curve(curve: Curve, width: float) -> list[Box]:
    """Along it, or level if the curve is steep."""
    preferred, spare = [], []
    for share in (0.5, 0.44, 0.56, 0.37, 0.63, 0.28, 0.72, 0.2, 0.8, 0.12, 0.88):
        point, tangent = along(curve, share * length(curve))
        tangent = -tangent if tangent.real < 0 else tangent
        beside = [Box(point + side * tangent * 18, tangent, width) for side in (-1j, 1j)]
        reach = width / 2 + 12 + 12 * tangent.real
        level = [Box(point + side * reach, 1 + 0j, width, -side) for side in (1, -1)]
        steepness = abs(tangent.imag)
        if steepness >= 0.87:
            preferred += level
            spare += beside
        else:
            preferred += beside
            spare += level if steepness > 0.6 else []
    return preferred + spare


def round_node(centre: complex, half_width: float, width: float) -> list[Box]:
    """Places for a note at a node, the best first."""
    high = NODE_RADIUS + 14
    boxes = [Box(centre + side * high, 1 + 0j, width) for side in (-1j, 1j)]
    for rise, gap in ((0, 5), (-0.75, -2), (0.75, -2), (-1, -12), (1, -12)):
        reach = half_width + gap + width / 2
        boxes += [
            Box(centre + complex(side * reach, rise * high), 1 + 0j, width, -side)
            for side in (1, -1)
        ]
    return boxes
