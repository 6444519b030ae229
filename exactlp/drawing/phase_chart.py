"""RMINRAT's phases: each step's ratio, against the staircase of μ."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from exactlp.canceling.walk import Step
from exactlp.drawing import palette
from exactlp.drawing.chart import Chart, Lines, Shape, Words, dots
from exactlp.drawing.geometry import text_width
from exactlp.errors import InputError
from exactlp.fields import Number
from exactlp.fields.base import log10
from exactlp.fields.formula import Formula
from exactlp.fields.pretty import rounded_decimal
from exactlp.writing.escaping import typeset

_LEFT, _TOP, _BOTTOM, _HEIGHT = 74, 84, 384, 520
_USUAL_WIDTH, _MOST_WIDTH, _MOST_COLUMNS = 900, 1240, 10
_ROWS = {"step": 420, "phase": 448, "μ": 476, "ratio": 504}
_MOST_DIGITS = 12
_LEAST_SPAN = 0.3  # about log₁₀ 2: the axis has room for at least one halving
_TICK_SPACING = 5  # pixels; closer halvings get no ticks


class _Column(NamedTuple):
    """A step that RMINRAT has chosen, at its frame."""

    frame: int
    phase: int
    mu: Number
    ratio: Number

    @property
    def decimals(self) -> tuple[Formula, Formula]:
        """μ and the ratio, with enough digits to tell them apart."""
        for digits in range(4, _MOST_DIGITS + 1):
            texts = rounded_decimal(self.mu, digits), rounded_decimal(self.ratio, digits)
            if texts[0] != texts[1]:
                break
        return texts


def phase_chart(steps: Sequence[Step], frame: int, name: str) -> Chart:
    """Draw the steps up to a frame, counted from 0. Of many, the last few are shown."""
    columns = [
        _Column(k, step.phase or 0, step.mu, step.ratio)
        for k, step in enumerate(steps)
        if step.mu is not None
    ]
    if not columns:
        raise InputError("only a run in which RMINRAT takes a step has phases to draw")
    window, width = _window(columns, frame)
    plot = _Staircase(window, width)
    shapes, answer = plot.background(), []
    for position, column in enumerate(window):
        if column.frame < frame:
            shapes += plot.column(position, palette.INK)
        elif column.frame == frame:
            answer = plot.column(position, palette.FORWARD)
    title = f"The phases of RMINRAT on {name or 'a problem'}, step {frame + 1}"
    return Chart(title, complex(width, _HEIGHT), shapes, answer)


def _window(columns: Sequence[_Column], frame: int) -> tuple[Sequence[_Column], float]:
    """Choose as many columns as fit, with the frame's among them, and the chart's width."""
    reached = sum(column.frame <= frame for column in columns)
    for size in range(_MOST_COLUMNS, 0, -1):
        window = columns[max(reached - size, 0) :][:size]
        widest = max(text_width(typeset(text)) for column in window for text in column.decimals)
        width = _LEFT + len(window) * (widest + 10)
        if width <= _MOST_WIDTH:
            break
    return window, max(width, _USUAL_WIDTH)


class _Staircase:
    """Places the columns. The scale is logarithmic, and the ratios nearest to 0 are on top."""

    def __init__(self, columns: Sequence[_Column], width: float) -> None:
        self._columns, self._width = columns, width
        self._column_width = (width - _LEFT - 6) / len(columns)
        self._highest = min(log10(-column.mu) for column in columns)
        self._lowest = max(log10(-column.ratio) for column in columns)

    def _height(self, value: Number) -> complex:
        span = max(self._lowest - self._highest, _LEAST_SPAN)
        share = (log10(-value) - self._highest) / span
        return 1j * (_TOP + share * (_BOTTOM - _TOP - 12))

    def background(self) -> list[Shape]:
        """Draw the key, the axes and the headings of the rows."""
        origin = complex(_LEFT, _BOTTOM + 10)
        axes = [complex(_LEFT, _TOP - 30), origin, origin + self._width - _LEFT - 6]
        note = "The scale is logarithmic, with 0 far above. Decimals are rounded."
        return [
            Lines([[14 + 19j, 46 + 19j]], palette.COST, 4),
            Words(56 + 26j, ["μ"], palette.COST),
            dots([104 + 19j], palette.INK, 14),
            Words(120 + 26j, ["the step's ratio"]),
            Words(self._width - 10 + 26j, [note], palette.MUTED, "end"),
            Lines([axes], palette.IDLE, 1.5),
            *(Words(complex(8, row), [word], palette.MUTED) for word, row in _ROWS.items()),
        ]

    def column(self, position: int, colour: str) -> list[Shape]:
        """Draw one step with its tread of the staircase, and the riser that leads to it."""
        column, left = self._columns[position], _LEFT + position * self._column_width
        middle, level = left + self._column_width / 2, self._height(column.mu)
        dot = middle + self._height(column.ratio)
        texts = [Formula(column.frame + 1), Formula(column.phase), *column.decimals]
        colours = [colour, colour, palette.COST, colour]
        return [
            *(self._riser(self._columns[position - 1], column, left) if position else []),
            Lines([[middle + level, dot]], palette.IDLE, 1),
            Lines([[left + level, left + self._column_width + level]], palette.COST, 4),
            dots([dot], colour, 14),
            *(
                Words(complex(middle, row), [text], ink, "middle")
                for text, row, ink in zip(texts, _ROWS.values(), colours)
            ),
        ]

    def _riser(self, earlier: _Column, later: _Column, across: float) -> list[Shape]:
        """Draw the rise of μ between two steps, with a tick for each phase that was empty."""
        times = later.phase - earlier.phase
        if times <= 0 or later.mu * 2**times != earlier.mu:  # the rule may have begun anew
            return []
        foot, top = (across + self._height(column.mu) for column in (earlier, later))
        has_ticks = abs(top - foot) >= _TICK_SPACING * times
        ticks = [foot + (top - foot) * k / times for k in range(1, times if has_ticks else 0)]
        words = "halved" if times == 1 else f"{times} halvings"
        return [
            Lines([[foot, top], *([tick - 6, tick + 6] for tick in ticks)], palette.COST, 2),
            Words(top - 8 - 6j, [words], palette.COST, "end"),
        ]
