"""The distance to the optimum over a run, on a logarithmic scale."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import NamedTuple

from exactlp.algorithms.trace import Trace
from exactlp.errors import InputError
from exactlp.fields import Number
from exactlp.fields.base import log10
from exactlp.render import palette
from exactlp.render.escaping import Formula, typeset, xml

_WIDTH, _HEIGHT, _LEFT, _TOP, _BOTTOM = 520, 270, 64, 14, 46
_STYLE = f".grid {{ stroke: #E2E5E9 }} .scale {{ font-size: 17px; fill: {palette.MUTED} }}"


class Series(NamedTuple):
    """log₁₀ of the gap after 0, 1, 2, … steps; None where it is exactly 0."""

    label: str
    logarithms: Sequence[float | None]
    is_bound: bool = False


def gaps_of(trace: Trace, optimum: Number) -> list[Number]:
    problem = trace.problem
    first = problem.stated_objective(problem.form.objective(trace.start or ()))
    return [abs(value - optimum) for value in (first, *(step.objective for step in trace.steps))]


def gap_series(trace: Trace, optimum: Number) -> Series:
    return Series(trace.rule, [log10(gap) if gap else None for gap in gaps_of(trace, optimum)])


def bound_series(run: Series, m: int) -> list[Series]:
    """Lemma 2.2's promise for MINRAT, where there is a gap to close."""
    if (first := run.logarithms[0]) is None or m < 2:
        return []
    bounds = [first + k * math.log10(1 - 1 / m) for k in range(len(run.logarithms))]
    return [Series("Bound of Lemma 2.2", bounds, is_bound=True)]


def _range(series: Sequence[Series]) -> tuple[int, int, int]:
    """The lowest and highest exponent on the axis, and the distance between its marks."""
    values = [value for one in series for value in one.logarithms if value is not None] or [0.0]
    low, high = math.floor(min(values)), math.floor(max(values)) + 1
    stride = math.ceil((high - low) / 6)
    return high - math.ceil((high - low) / stride) * stride, high, stride


def plot_svg(series: Sequence[Series]) -> str:
    """A run that reaches the optimum ends in a star on an extra line, marked 0."""
    low, high, stride = _range(series)
    has_zero = any(None in one.logarithms for one in series)
    floor, steps = low - stride * has_zero, max(max(len(one.logarithms) for one in series) - 1, 1)

    def pixel(step: int, value: float | None) -> complex:
        share = (high - (floor if value is None else value)) / (high - floor)
        return complex(
            _LEFT + step / steps * (_WIDTH - _LEFT - 20), _TOP + share * (_HEIGHT - _TOP - _BOTTOM)
        )

    def text(place: complex, anchor: str, words: str) -> str:
        where = f'x="{place.real:.0f}" y="{place.imag:.0f}" text-anchor="{anchor}"'
        return f'<text class="scale" {where}>{xml(words)}</text>'

    box = f"0 0 {_WIDTH} {_HEIGHT + 8 + 26 * math.ceil(len(series) / 2)}"
    parts = [palette.svg_opening(box, "The gap to the optimum after each step", _STYLE)]
    for mark in range(floor, high + 1, stride):
        ends = [pixel(0, mark), pixel(steps, mark)]
        parts.append(f'<polyline class="grid" points="{palette.svg_points(ends)}"/>')
        parts.append(
            text(ends[0] - 8 + 5j, "end", "0" if mark < low else typeset(Formula(f"10^{mark}")))
        )
    for step in range(0, steps + 1, math.ceil(steps / 10)):
        parts.append(text(pixel(step, floor) + 24j, "middle", str(step)))
    parts.append(text(complex(_WIDTH - 14, _HEIGHT - 2), "end", "steps"))
    for k, one in enumerate(series):
        colour = palette.INK if one.is_bound else palette.SERIES[k % 6]
        dashes = palette.DASHES[k % 6]
        pen = f'fill="none" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{dashes}"'
        points = [pixel(step, value) for step, value in enumerate(one.logarithms)]
        parts.append(f'<polyline class="series" {pen} points="{palette.svg_points(points)}"/>')
        if one.logarithms[-1] is None:
            place = f'x="{points[-1].real:.0f}" y="{points[-1].imag + 7:.0f}"'
            parts.append(
                f'<text {place} fill="{colour}" font-size="22" text-anchor="middle">★</text>'
            )
        key = complex(_LEFT + k % 2 * 250 - 44, _HEIGHT + 18 + k // 2 * 26)
        parts.append(f'<polyline {pen} points="{palette.svg_points([key, key + 36])}"/>')
        parts.append(text(key + 44 + 5j, "start", one.label))
    return "\n".join([*parts, "</svg>\n"])


def plot_image(series: Sequence[Series], kind: str) -> bytes:
    """The same plot as PNG or PDF, by matplotlib."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError(
            f'a {kind.upper()} plot needs matplotlib: run pip install ".[plot]" in the project\'s '
            "folder, or write .svg, which needs nothing"
        ) from None
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes, (low, _, stride) = figure.subplots(), _range(series)
    for k, one in enumerate(series):
        values = [low - stride if value is None else value for value in one.logarithms]
        ending = (
            {"marker": "*", "markersize": 13, "markevery": [-1]}
            if one.logarithms[-1] is None
            else {}
        )
        style = ("-", "--", ":", "-.")[k % 4]
        axes.plot(
            values,
            style,
            color=palette.INK if one.is_bound else palette.SERIES[k % 6],
            label=one.label,
            **ending,
        )
    axes.set(xlabel="steps", ylabel="log₁₀ of the gap (★: exactly optimal)")
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.legend()
    figure.savefig(image := io.BytesIO(), format=kind, dpi=160)
    return image.getvalue()
