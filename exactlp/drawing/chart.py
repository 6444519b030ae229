"""A picture made of lines, boxes and texts, which is written as SVG and as TikZ."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exactlp.drawing import palette
from exactlp.drawing.geometry import FONT_SIZE, Curve, text_width
from exactlp.writing.escaping import latex, typeset, xml

_PIXELS_PER_CM = 60


def _tikz_colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _svg_path(curves: Iterable[Curve]) -> str:
    return "".join("M" + " ".join(f"{p.real:.0f},{p.imag:.0f}" for p in curve) for curve in curves)


class Lines(NamedTuple):
    """Curves in one pen. Their ends are round, so a curve from a point to itself is a dot."""

    curves: Sequence[Curve]
    colour: str = palette.INK
    width: float = 2
    is_dashed: bool = False

    def svg(self) -> str:
        ends = 'stroke-dasharray="8 4"' if self.is_dashed else 'stroke-linecap="round"'
        return (
            f'<path d="{_svg_path(self.curves)}" fill="none" stroke="{self.colour}" '
            f'stroke-width="{self.width:g}" {ends}/>'
        )

    def tikz(self) -> str:
        ends = "dashed" if self.is_dashed else "line cap=round"
        pen = f"draw={_tikz_colour(self.colour)}, line width={self.width / _PIXELS_PER_CM:.3f}cm"
        return f"\\draw[{pen}, {ends}] {' '.join(map(palette.tikz_path, self.curves))};"


class Patch(NamedTuple):
    """A filled polygon."""

    corners: Curve
    colour: str

    def svg(self) -> str:
        return f'<path d="{_svg_path([self.corners])}z" fill="{self.colour}"/>'

    def tikz(self) -> str:
        outline = palette.tikz_path(self.corners)
        return f"\\fill[fill={_tikz_colour(self.colour)}] {outline} -- cycle;"


class Words(NamedTuple):
    """One line of text, whose `pieces` are words and formulas. `place` is on its base line."""

    place: complex
    pieces: Sequence[str]
    colour: str = palette.INK
    anchor: str = "start"

    def svg(self) -> str:
        where = f'x="{self.place.real:.0f}" y="{self.place.imag:.0f}" text-anchor="{self.anchor}"'
        return (
            f'<text {where} fill="{self.colour}">{xml("".join(map(typeset, self.pieces)))}</text>'
        )

    def tikz(self) -> str:
        options = (
            f"text={_tikz_colour(self.colour)}, anchor={palette.TIKZ_ANCHORS[self.anchor]}, "
            "inner sep=0, font=\\footnotesize"
        )
        text = "".join(map(latex, self.pieces))
        return f"\\node[{options}] at {palette.tikz_path([self.place])} {{{text}}};"


Shape = Lines | Patch | Words


def dots(places: Iterable[complex], colour: str, diameter: float) -> Lines:
    return Lines([[place, place] for place in places], colour, diameter)


def rectangle(corner: complex, size: complex, colour: str) -> Patch:
    return Patch([corner, corner + size.real, corner + size, corner + 1j * size.imag], colour)


def wrapped(text: str, width: float, most_lines: int) -> list[str]:
    """Break a cycle's text between its terms or nodes, and end it with … if it is too long."""
    lines = [""]
    for word in re.split(r"(?= [+−…]|[→←])|(?<=,)", text):
        if lines[-1] and text_width(lines[-1] + word) > width:
            lines.append(word.lstrip())
        else:
            lines[-1] += word
    if len(lines) > most_lines:  # the rest joins the last line, which is then clipped
        lines[most_lines - 1 :] = [" ".join(lines[most_lines - 1 :])]
    return [_clipped(line, width) for line in lines]


def _clipped(line: str, width: float) -> str:
    if text_width(line) <= width:
        return line
    return next(
        f"{line[:length]}…"
        for length in range(min(len(line), 200), -1, -1)
        if text_width(f"{line[:length]}…") <= width
    )


class Chart(NamedTuple):
    """The `answer` holds the shapes that give the step away, so that a page can hide them."""

    title: str
    size: complex
    shapes: Sequence[Shape]
    answer: Sequence[Shape] = ()

    def svg(self) -> str:
        box = f"0 0 {self.size.real:.0f} {self.size.imag:.0f}"
        parts = [palette.svg_opening(box, self.title, ""), f'<g font-size="{FONT_SIZE:g}">']
        parts += [shape.svg() for shape in self.shapes]
        parts += ['<g class="answer">', *(shape.svg() for shape in self.answer)]
        return "\n".join([*parts, "</g></g></svg>\n"])

    def tikz(self) -> str:
        commands = (shape.tikz() for shape in (*self.shapes, *self.answer))
        return "\n".join([palette.tikz_opening(_PIXELS_PER_CM), *commands, "\\end{tikzpicture}\n"])
