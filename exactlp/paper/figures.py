"""Figures 1 and 2, reconstructed from the text of Sections 3 and 4.

Figure 1 follows from the cycles Q1, Q2 and Q3: a pair of nodes that occurs in two of them is two
parallel arcs. Figure 2 is its planar dual; its labels 3 to 14 are ours.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from exactlp.errors import InputError
from exactlp.fields import INF, ONE, ZERO, Number, exact, is_finite
from exactlp.fields.golden import golden_constants
from exactlp.problems import Arc, FlowProblem, TensionProblem

DEFAULT_L, DEFAULT_BOLD = 100, 3
MAX_BOLD, MAX_FIBONACCI = 1000, 10_000


class Stroke(NamedTuple):
    """An arc as the figures draw it. A bold one, with bound S1, S2 or S3, stands for several."""

    flow: tuple[str, str]
    tension: tuple[str, str]
    bound: str

    @property
    def is_bold(self) -> bool:
        return self.bound.startswith("S")

    def label(self, ends: tuple[str, str]) -> str:
        return "->".join(ends) + f"[{self.bound}]" * self.is_bold


# Each entry is an arc of Figure 1, a slash, and the arc of Figure 2 that crosses it.
_ARCS_BY_BOUND = {
    "inf": "1>2/5>4 4>5/9>8 7>8/13>12 t>s/s>t",
    "1": "s>7/s>2 8>t/16>15",
    "r": "s>4/2>1 5>t/15>t",
    "S1": "s>1/1>4 2>3/5>t 3>5/8>7 4>6/2>10 6>8/12>11 7>t/s>14",
    "S2": "s>2/4>3 1>3/1>6 3>4/1>8 5>6/9>15 6>8/11>15 7>t/14>13",
    "S3": "s>2/3>t 1>3/6>5 3>5/7>t 4>6/10>9 6>7/2>12 8>t/13>16",
}
STROKES = tuple(
    Stroke((a, b), (c, d), bound)
    for bound, entries in _ARCS_BY_BOUND.items()
    for a, b, c, d in (entry.replace("/", ">").split(">") for entry in entries.split())
)


def strokes_of_arcs(bold: int) -> list[Stroke]:
    """The stroke that each arc belongs to, in the order of the arcs of either figure."""
    return [stroke for stroke in STROKES for _ in range(bold if stroke.is_bold else 1)]


def _arcs(in_series: bool, bounds: Mapping[str, Number], large: Any, bold: int) -> list[Arc]:
    if not isinstance(bold, int) or not 1 <= bold <= MAX_BOLD:
        raise InputError(f"a bold arc stands for 1 to {MAX_BOLD} arcs")
    if not is_finite(large := exact(large)):
        raise InputError("L must be finite")
    arcs = []
    for stroke in STROKES:
        ends = stroke.flow if in_series else stroke.tension
        label, upper = stroke.label(ends), bounds[stroke.bound]
        cost = -large if stroke.bound in ("1", "r") else -ONE if stroke.flow == ("t", "s") else ZERO
        if not stroke.is_bold:
            arcs.append(Arc(*ends, ZERO, upper, cost, label))
            continue
        stops = [ends[0], *(f"{label}:{k}" for k in range(1, bold)), ends[1]]
        for k in range(bold):
            tail, head = stops[k : k + 2] if in_series else ends
            arcs.append(Arc(tail, head, ZERO, upper, cost, f"{label}.{k + 1}"))
    return arcs


def _golden_bounds() -> dict[str, Number]:
    return {"inf": INF, "1": ONE, **golden_constants()}


def figure1(L: Any = DEFAULT_L, bold: int = DEFAULT_BOLD) -> FlowProblem:
    """The flow network on which MINRAT-F never ends. The four "large negative costs" are −L."""
    return FlowProblem(_arcs(True, _golden_bounds(), L, bold), nodes="s12345678t", name="figure1")


def figure2(L: Any = DEFAULT_L, bold: int = DEFAULT_BOLD) -> TensionProblem:
    """The planar dual of `figure1`, on which MINRAT-T never ends."""
    nodes = ["s", *map(str, range(1, 17)), "t"]
    return TensionProblem(_arcs(False, _golden_bounds(), L, bold), nodes=nodes, name="figure2")


def fibonacci(k: int, L: Any = DEFAULT_L, bold: int = DEFAULT_BOLD) -> FlowProblem:
    """Figure 1 with integer bounds, in which F(k)/F(k+1) stands for r."""
    if not 1 <= k <= MAX_FIBONACCI:
        raise InputError(f"fibonacci:K needs a whole number K from 1 to {MAX_FIBONACCI}")
    p, q = ONE, ONE
    for _ in range(k - 1):
        p, q = q, p + q
    bounds = {"inf": INF, "1": 2 * q, "r": 2 * p, "S1": p + q, "S2": q, "S3": p}
    return FlowProblem(_arcs(True, bounds, L, bold), nodes="s12345678t", name=f"fibonacci:{k}")
