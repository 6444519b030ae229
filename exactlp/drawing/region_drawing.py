"""A linear program with two degrees of freedom, as its feasible region and the run's path."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from exactlp.drawing import geometry, palette
from exactlp.drawing.frames import Film
from exactlp.drawing.geometry import Box, Curve
from exactlp.drawing.palette import svg_points, tikz_path
from exactlp.drawing.region import Constraint, Pair, Region
from exactlp.fields import ONE, ZERO, Number, is_finite
from exactlp.fields.base import approximate
from exactlp.fields.formula import Formula, Word, bracketed
from exactlp.fields.pretty import roughly
from exactlp.problems.form import Direction, Point
from exactlp.writing.escaping import latex, typeset, xml

_WIDTH, _HEIGHT, _MARGIN = 900, 520, 90
_NEAR, _FAR = complex(_MARGIN, 34), complex(_WIDTH - 20, _HEIGHT - 66)  # the window's corners
_CAPTION = complex(_MARGIN, _HEIGHT + 14)  # only a run with rounding has one
_LONGEST_LIST = 28  # characters; a caption only counts the values if their names take more
_MOST_LINES = 10  # with more constraints, only the region's edges are drawn
_SHORTEST_CHOICE, _LONGEST_CHOICE, _LETTER_RADIUS = 36, 64, 15
_LEVEL_KEY = complex(400, _HEIGHT - 21)
_STYLE = f"""
.region {{ fill: {palette.REGION} }}
.frame {{ fill: none; stroke: {palette.IDLE}; stroke-width: 1.5 }}
.constraint {{ fill: none; stroke: {palette.IDLE}; stroke-width: 1 }}
.edge {{ fill: none; stroke: {palette.MUTED}; stroke-width: 2 }}
.level {{ fill: none; stroke: {palette.COST}; stroke-width: 2; stroke-dasharray: 9 6 }}
.past {{ fill: none; stroke: {palette.FORWARD}; stroke-width: 2; opacity: 0.55 }}
.now {{ fill: {palette.FORWARD}; stroke: {palette.FORWARD}; stroke-width: 6 }}
.now {{ stroke-linejoin: round }}
.best {{ fill: none; stroke: {palette.COST}; stroke-width: 3 }}
.axis, .tag {{ font-size: 20px; fill: {palette.INK} }}
.tag {{ fill: {palette.MUTED}; paint-order: stroke; stroke: white; stroke-width: 3 }}
.tag.objective {{ fill: {palette.COST} }}
"""
_ROUNDING_STYLE = f"""\
.past.rounding, .now.rounding {{ stroke: {palette.NOTE} }}
.now.rounding {{ fill: {palette.NOTE} }}
"""


class _Tag(NamedTuple):
    """A line's label, in its place."""

    box: Box
    text: str


def _arrow(start: complex, end: complex, head: float = 20) -> Curve:
    """Return an arrow as one line. A short one gets a smaller head."""
    back = (start - end) / max(abs(start - end), 2 * head) * head
    return [start, end + back, end + back * (1 + 0.35j), end, end + back * (1 - 0.35j), end + back]


def _is_in_window(point: complex) -> bool:
    return _NEAR.real <= point.real <= _FAR.real and _NEAR.imag <= point.imag <= _FAR.imag


def _places_beside(line: Curve, text: str, away_from: complex) -> list[Box]:
    """List the places for a line's label: in the window if possible, and on the far side first."""
    boxes = geometry.beside_curve(line, geometry.text_width(text))
    inside = [box for box in boxes if all(map(_is_in_window, box.outline()))] or boxes

    def is_on_the_left(point: complex) -> bool:
        return ((point - line[0]) * (line[1] - line[0]).conjugate()).imag < 0

    return sorted(inside, key=lambda box: is_on_the_left(box.centre) == is_on_the_left(away_from))


class RegionDrawing:
    """The constraints keep their labels in place from step to step."""

    def __init__(self, film: Film, plane: list[list[Number]]) -> None:
        self.film = film
        best = [] if film.optimal_point is None else [film.optimal_point]
        self._region = region = Region(
            film.trace.problem, plane, [*(frame.point for frame in film.frames), *best]
        )
        self._best = self._pixel(region.pair(best[0])) if best else None
        self._outline = self._pixels(region.outline)
        edges = {one: self._pixels(region.edge(one)) for one in region.constraints}
        shown = [one for one in edges if edges[one] or len(edges) <= _MOST_LINES]
        lines = {one: line for one in shown if (line := self._pixels(region.line(one)))}
        self._lines, self._edges = list(lines.values()), list(filter(None, edges.values()))
        self._tags = self._constraint_tags(lines, edges)

    def _pixel(self, pair: Pair) -> complex:
        """A point far outside the view is pulled in, so that floats can hold it."""
        x, y = (min(max(approximate(share), -9), 9) for share in self._region.in_window(pair))
        size = _FAR - _NEAR
        return _NEAR + complex(x * size.real, (1 - y) * size.imag)

    def _pixels(self, pairs: Sequence[Pair]) -> Curve:
        return list(map(self._pixel, pairs))

    def _constraint_tags(
        self, lines: dict[Constraint, Curve], edges: dict[Constraint, Curve]
    ) -> list[_Tag]:
        """Label each line: beside its edge, unless that is too crowded."""
        middle = sum(self._outline) / len(self._outline)
        texts = [self.film.notation.constraint(*constraint) for constraint in lines]
        options = [
            [
                box
                for part in (edges[one], line)
                if part
                for box in _places_beside(part, text, middle)
            ]
            for (one, line), text in zip(lines.items(), texts)
        ]
        path = self._pixels([self._region.pair(frame.point) for frame in self.film.frames])
        boxes = geometry.place_labels(options, [*self._lines, path], path[:1])
        return list(map(_Tag, boxes, texts))

    def _shown_pair(self, point: Point, zoom: Number) -> Pair:
        """Return where a point is drawn, with its distance from the limit magnified."""
        limit, (x, y) = self.film.limit, self._region.pair(point)
        zx, zy = self._region.pair(limit) if limit else (ZERO, ZERO)
        return zx + (x - zx) * zoom, zy + (y - zy) * zoom

    def _heading(self, direction: Direction) -> complex:
        """Return a direction as a vector of one pixel."""
        moves = self._region.pair(self.film.form.dense(direction))
        shares = [move / (high - low) for move, (low, high) in zip(moves, self._region.window)]
        x, y = (approximate(share / max(map(abs, shares))) for share in shares)
        vector = complex(x * (_FAR - _NEAR).real, -y * (_FAR - _NEAR).imag)
        return vector / abs(vector)

    def _move(self, point: Point, direction: Direction, zoom: Number, distance: Number) -> Curve:
        """Draw a move as an arrow. One that would leave the window ends at its edge."""
        start = self._pixel(self._shown_pair(point, zoom))
        if is_finite(distance):
            after = self.film.form.moved(point, direction, distance)
            if _is_in_window(end := self._pixel(self._shown_pair(after, zoom))):
                return _arrow(start, end)
        end, heading = start, self._heading(direction)
        while _is_in_window(end + 4 * heading):
            end += 4 * heading
        return _arrow(start, end)

    def _scene(self, step: int, rescaled: bool) -> tuple[Curve, Curve, Pair]:
        """Return the path so far, the arrow of this step, and the place of its point."""
        film, frame = self.film, self.film.frame(step)
        zoom = frame.zoom if rescaled else ONE
        frames = [one for one in film.frames[:step] if not rescaled or one.zoom == zoom]
        pairs = [self._shown_pair(one.point, zoom) for one in frames]
        arrow = []
        if frame.direction:
            distance = film.form.capacity(frame.point, frame.direction)
            if frame.is_rounding:  # it may stop where no bound does
                distance = film.trace.steps[step - 1].capacity
            arrow = self._move(frame.point, frame.direction, zoom, distance)
        return self._pixels(pairs), arrow, pairs[-1]

    def _level(self, step: int, here: Pair) -> tuple[list[Curve], list[_Tag]]:
        """Return the objective's line through the point; and its key, with its equation."""
        if not (line := self._pixels(self._region.level_line(here))):
            return [], []
        text = self.film.notation.objective_at(self.film.frame(step).point)
        width = geometry.text_width(text)
        box = Box(_LEVEL_KEY + 44 + width / 2, 1 + 0j, width, -1)
        return [line, [_LEVEL_KEY, _LEVEL_KEY + 36]], [_Tag(box, text)]

    def _letter_place(self, tip: complex, heading: complex, avoided: Curve) -> complex:
        """Find a free place for a letter at an arrow's tip: straight ahead, if possible."""
        turns = [cmath.rect(1, angle) for angle in (0, 1.2, -1.2, 2, -2)]
        places = [tip + heading * turn * reach for reach in (19, 34, 50) for turn in turns]

        def faults(place: complex) -> int:
            on_labels = sum(tag.box.covers([place], _LETTER_RADIUS) for tag in self._tags)
            is_outside = not _is_in_window(place)
            return is_outside + on_labels + sum(abs(place - other) < 30 for other in avoided)

        return min(places, key=faults)

    def _choices(self, step: int, rescaled: bool, directions: Sequence[Direction]) -> list[str]:
        """Draw each direction as a short arrow with a letter, and as its whole move."""
        frame, groups = self.film.frame(step), []
        zoom = frame.zoom if rescaled else ONE
        start = self._pixel(self._shown_pair(frame.point, zoom))
        avoided = [start, *self._rings()]
        for letter, direction in zip(ascii_uppercase, directions):
            heading = self._heading(direction)
            distance = self.film.form.capacity(frame.point, direction)
            whole = self._move(frame.point, direction, zoom, distance)
            end = whole[3]  # the arrow's tip
            tip = start + heading * min(max(abs(end - start), _SHORTEST_CHOICE), _LONGEST_CHOICE)
            avoided.append(place := self._letter_place(tip, heading, [*avoided, end]))
            move, short = svg_points(whole), svg_points(_arrow(start, tip, 13))
            groups.append(
                f'<g class="choice" data-letter="{letter}"><polyline class="move" points="{move}"/>'
                f'<polyline class="way" points="{short}"/><g transform="translate('
                f'{svg_points([place])})"><circle r="{_LETTER_RADIUS}"/>'
                f'<text y="7" text-anchor="middle">{letter}</text></g></g>'
            )
        return groups

    def _frame(self) -> list[Curve]:
        """The two axes, and their ticks."""
        (left, right), (bottom, top) = self._region.window
        across, up = self._region.ranges
        lines = [self._pixels([(left, top), (left, bottom), (right, bottom)])]
        lines += [[p := self._pixel((x, bottom)), p + 7j] for x in across]
        return lines + [[p := self._pixel((left, y)), p - 7] for y in up]

    def _caption(self, step: int) -> str:
        """In a run that rounds: whose step this is, and which values are at a bound before it."""
        film, frame = self.film, self.film.frame(step)
        ends = enumerate(zip(frame.point, film.form.lower, film.form.upper))
        tight = [j for j, (x, low, high) in ends if low != high and x in (low, high)]
        names = ", ".join(map(film.trace.problem.column_name, tight)) or "none"
        if len(names) > _LONGEST_LIST:
            names = f"{len(tight)} of {film.form.size}"
        return f"{film.whose_step(frame)}. At a bound: {names}"

    def _past_roundings(self, step: int, path: list[complex]) -> list[list[complex]]:
        """The pieces of the path that the rounding has made."""
        frames = self.film.frames[: step - 1]
        return [path[k : k + 2] for k, frame in enumerate(frames) if frame.is_rounding]

    def _texts(self, step: int) -> list[tuple[complex, str, str]]:
        """Each text's place, its alignment, and the text."""
        problem, number, region = self.film.trace.problem, self.film.notation.number, self._region
        (left, _), (bottom, _) = region.window
        first, second = (number(value, 16) for value in region.pair(self.film.frame(step).point))
        texts = [
            (complex(_WIDTH - 20, _HEIGHT - 14), "end", problem.column_name(region.axes[0])),
            (complex(_MARGIN - 12, 22), "start", problem.column_name(region.axes[1])),
            (complex(_WIDTH - 20, 22), "end", bracketed(Formula(first, ", ", second))),
        ]
        if self.film.optimum is not None:
            optimum = Formula(Word("optimum"), number(self.film.optimum, 16))
            texts.append((complex(_MARGIN + 30, _HEIGHT - 14), "start", optimum))
        for x in dict.fromkeys(region.ranges[0]):
            texts.append((self._pixel((x, bottom)) + 28j, "middle", self._tick(number(x, 6), x)))
        for y in dict.fromkeys(region.ranges[1]):
            texts.append((self._pixel((left, y)) + 7j - 12, "end", self._tick(number(y, 6), y)))
        return texts

    @staticmethod
    def _tick(text: Formula, value: Number) -> Formula:
        return roughly(value, 2) if text.is_rounded else text

    def _rings(self) -> Curve:
        """Place a ring round the optimum, and one for its key."""
        return [] if self._best is None else [self._best, complex(_MARGIN + 11, _HEIGHT - 21)]

    def svg(self, step: int, rescaled: bool, title: str, choices: Sequence[Direction] = ()) -> str:
        """Draw the path up to that step, with the step as an arrow. A page styles the `choices`."""
        path, arrow, here = self._scene(step, rescaled)
        level, level_tags = self._level(step, here)
        lines = [("region", self._outline), *(("frame", line) for line in self._frame())]
        lines += [("constraint", line) for line in self._lines]
        lines += [*(("edge", edge) for edge in self._edges), *(("level", line) for line in level)]
        lines.append(("past", path))
        lines += [("past rounding", piece) for piece in self._past_roundings(step, path)]
        lines.append(("now rounding" if self.film.frame(step).is_rounding else "now", arrow))
        rounds = self.film.rule.rounds
        style, height = (_STYLE + _ROUNDING_STYLE, _HEIGHT + 28) if rounds else (_STYLE, _HEIGHT)
        parts = [palette.svg_opening(f"0 0 {_WIDTH} {height}", title, style)]
        parts += [f'<polyline class="{kind}" points="{svg_points(line)}"/>' for kind, line in lines]
        for kind, tags in (("tag", self._tags), ("tag objective", level_tags)):
            parts += [palette.svg_label(box, kind, text) for box, text in tags]
        parts += self._choices(step, rescaled, choices)
        for ring in self._rings():
            parts.append(f'<circle class="best" cx="{ring.real:.1f}" cy="{ring.imag:.1f}" r="11"/>')
        centre = f'cx="{path[-1].real:.1f}" cy="{path[-1].imag:.1f}"'
        parts.append(f'<circle class="dot" {centre} r="7" fill="{palette.BACKWARD}"/>')
        if self.film.limit:  # unseen: a page's animation zooms in on it
            limit = self._pixel(self._region.pair(self.film.limit))
            parts.append(f'<circle class="limit" cx="{limit.real:.1f}" cy="{limit.imag:.1f}"/>')
        for place, anchor, text in self._texts(step):
            where = f'x="{place.real:.0f}" y="{place.imag:.0f}" text-anchor="{anchor}"'
            parts.append(f'<text class="axis" {where}>{xml(typeset(text))}</text>')
        if rounds:
            where = f'class="axis mover" x="{_CAPTION.real:.0f}" y="{_CAPTION.imag:.0f}"'
            parts.append(f"<text {where}>{xml(self._caption(step))}</text>")
        return "\n".join([*parts, "</svg>\n"])

    def tikz(self, step: int, rescaled: bool) -> str:
        """The same picture as `svg`."""
        path, arrow, here = self._scene(step, rescaled)
        level, level_tags = self._level(step, here)
        lines = [("idle", line) for line in self._frame()]
        lines += [("idle, very thin", line) for line in self._lines]
        lines += [("muted, thick", edge) for edge in self._edges]
        lines += [*(("cost, thick, dashed", line) for line in level), ("forward!55, thick", path)]
        lines += [("note, thick", piece) for piece in self._past_roundings(step, path)]
        parts = [palette.tikz_opening(70), f"\\fill[region] {tikz_path(self._outline)} -- cycle;"]
        parts += [f"\\draw[{pen}] {tikz_path(line)};" for pen, line in lines if line]
        if arrow:
            colour = "note" if self.film.frame(step).is_rounding else "forward"
            parts.append(f"\\filldraw[{colour}, line width=2.4pt] {tikz_path(arrow)};")
        for colour, tags in (("muted", self._tags), ("cost", level_tags)):
            parts += [palette.tikz_label(box, colour, text) for box, text in tags]
        parts.append(f"\\fill[backward] {tikz_path(path[-1:])} circle (2.5pt);")
        for ring in self._rings():
            parts.append(f"\\draw[cost, thick] {tikz_path([ring])} circle (4.5pt);")
        for place, anchor, text in self._texts(step):
            side = palette.TIKZ_ANCHORS[anchor]
            parts.append(f"\\node[anchor={side}] at {tikz_path([place])} {{{latex(text)}}};")
        if self.film.rule.rounds:
            caption = latex(self._caption(step))
            parts.append(f"\\node[anchor=base west] at {tikz_path([_CAPTION])} {{{caption}}};")
        return "\n".join([*parts, "\\end{tikzpicture}\n"])
