"""A network at one moment of a run, as SVG and as TikZ."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from exactlp.render import geometry, palette
from exactlp.render.escaping import latex, typeset, xml
from exactlp.render.frames import ArcState
from exactlp.render.geometry import FONT_SIZE, LETTER_WIDTH, NODE_RADIUS, Curve
from exactlp.render.layout import layout_of
from exactlp.render.notation import Notation
from exactlp.render.palette import svg_points, tikz_path

HALO_WIDTH = 34
_ARROW_LENGTH = 17
_LONGEST_NAME = 18
_PIXELS_PER_CM = 60
_STYLE = f"""
.arc .line {{ fill: none; stroke: {palette.IDLE}; stroke-width: 1.8 }}
.arc .tip {{ fill: {palette.IDLE} }}
.halo {{ fill: none; stroke: {palette.HALO} }}
.arc.bold .line {{ stroke-width: 5 }}
.arc.forward .line, .arc.backward .line {{ stroke-width: 3.2 }}
.arc.bold.forward .line, .arc.bold.backward .line {{ stroke-width: 6.5 }}
.arc.forward .line {{ stroke: {palette.FORWARD} }}
.arc.backward .line {{ stroke: {palette.BACKWARD}; stroke-dasharray: 10 6 }}
.arc.forward .tip, .value.forward {{ fill: {palette.FORWARD} }}
.arc.backward .tip, .value.backward {{ fill: {palette.BACKWARD} }}
.value {{ fill: {palette.MUTED}; font-size: {FONT_SIZE:g}px }}
.node {{ fill: white; stroke: {palette.INK}; stroke-width: 2 }}
.name {{ text-anchor: middle; fill: {palette.INK}; font-size: 21px; font-weight: 600 }}
"""


def _shown_name(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _half_width(name: str) -> float:
    return max(NODE_RADIUS, len(_shown_name(name)) * 6.6 + 6)


class NetworkDrawing:
    """`states` are all that will be shown, so that each label gets room for its longest text."""

    def __init__(self, notation: Notation, states: Iterable[Sequence[ArcState]]) -> None:
        self.notation, self.nodes = notation, (layout := layout_of(notation)).nodes
        self.lines: list[Curve] = []
        self.tips: list[Curve] = []
        for arc, curve in zip(notation.arcs, layout.curves):
            start, end = self._clearance(curve, arc.tail), self._clearance(curve[::-1], arc.head)
            self.lines.append(line := geometry.trimmed(curve, start, end + _ARROW_LENGTH - 2))
            tip = geometry.along(curve, geometry.length(curve) - end)[0]
            back = (line[-1] - tip) / (abs(line[-1] - tip) or 1) * _ARROW_LENGTH
            self.tips.append([tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j)])
        widths = [
            LETTER_WIDTH * max(len(typeset(s.text)) for s in column) for column in zip(*states)
        ]
        spots = [
            centre + shift * (_half_width(name) - NODE_RADIUS) / 2
            for name, centre in self.nodes.items()
            for shift in ((-2, -1, 0, 1, 2) if _half_width(name) > NODE_RADIUS else (0,))
        ]
        self.labels = geometry.place_labels(self.lines, widths, spots)
        extent = [
            p for curve in self.lines + [label.outline() for label in self.labels] for p in curve
        ]
        extent += [spot + corner * NODE_RADIUS for spot in spots for corner in (-1 - 1j, 1 + 1j)]
        self.corner = complex(min(p.real for p in extent), min(p.imag for p in extent)) - (18 + 18j)
        self.size = (
            complex(max(p.real for p in extent), max(p.imag for p in extent))
            + (18 + 18j)
            - self.corner
        )

    def _clearance(self, curve: Curve, name: str) -> float:
        """How far along the curve it leaves its node's rounded box."""
        flat, distance = _half_width(name) - NODE_RADIUS, NODE_RADIUS
        while distance < geometry.length(curve) / 2:
            offset = geometry.along(curve, distance)[0] - curve[0]
            if abs(complex(max(abs(offset.real) - flat, 0), offset.imag)) > NODE_RADIUS:
                break
            distance += 2
        return distance

    def svg(self, states: Sequence[ArcState], title: str) -> str:
        measures = (self.corner.real, self.corner.imag, self.size.real, self.size.imag)
        box = " ".join(f"{measure:.0f}" for measure in measures)
        parts = [palette.svg_opening(box, title, _STYLE)]
        problem = self.notation.problem
        for line, state in zip(self.lines, states):
            width = f'stroke-width="{state.halo * HALO_WIDTH:.1f}"'
            parts.append(f'<polyline class="halo" {width} points="{svg_points(line)}"/>')
        for arc, line, tip, state in zip(self.notation.arcs, self.lines, self.tips, states):
            cost = self.notation.number(problem.cost[arc.column])
            parts.append(
                f'<g class="arc {"bold " * bool(arc.bound_name)}{state.role}">'
                f"<title>arc {xml(problem.variables[arc.column])}, cost {xml(cost)}</title>"
                f'<polyline class="line" points="{svg_points(line)}"/>'
                f'<polygon class="tip" points="{svg_points(tip)}"/></g>'
            )
        for label, state in zip(self.labels, states):
            place = f"translate({svg_points([label.anchor])}) rotate({label.degrees:.1f})"
            anchor = ("middle", "end", "start")[label.align]
            parts.append(
                f'<g transform="{place}"><title class="whole">{xml(state.whole)}</title>'
                f'<text class="value {state.role}" y="7" text-anchor="{anchor}">'
                f"{xml(typeset(state.text))}</text></g>"
            )
        for name, centre in self.nodes.items():
            half = _half_width(name)
            parts.append(
                f'<g transform="translate({svg_points([centre])})"><title>{xml(name)}</title>'
                f'<rect class="node" x="{-half:g}" y="{-NODE_RADIUS:g}" width="{2 * half:g}" '
                f'height="{2 * NODE_RADIUS:g}" rx="{NODE_RADIUS:g}"/>'
                f'<text class="name" y="7">{xml(_shown_name(name))}</text></g>'
            )
        return "\n".join([*parts, "</svg>\n"])

    def tikz(self, states: Sequence[ArcState]) -> str:
        parts = [palette.tikz_opening(_PIXELS_PER_CM)]
        for arc, line, tip, state in zip(self.notation.arcs, self.lines, self.tips, states):
            width = (2.2 if arc.bound_name else 0.8) + 0.6 * (state.role != "idle")
            dashed = ", dashed" * (state.role == "backward")
            parts.append(f"\\draw[{state.role}, line width={width:g}pt{dashed}] {tikz_path(line)};")
            parts.append(f"\\fill[{state.role}] {tikz_path(tip)} -- cycle;")
        for label, state in zip(self.labels, states):
            colour = "muted" if state.role == "idle" else state.role
            anchor = ("center", "east", "west")[label.align]
            options = f"text={colour}, rotate={-label.degrees:.1f}, anchor={anchor}, inner sep=0"
            options += ", font=\\footnotesize"
            parts.append(
                f"\\node[{options}] at {tikz_path([label.anchor])} {{{latex(state.text)}}};"
            )
        for name, centre in self.nodes.items():
            width = 2 * _half_width(name) / _PIXELS_PER_CM
            height = 2 * NODE_RADIUS / _PIXELS_PER_CM
            options = (
                f"draw, thick, fill=white, inner sep=0, rounded corners={height / 2:.2f}cm, "
                f"minimum width={width:.2f}cm, minimum height={height:.2f}cm"
            )
            parts.append(
                f"\\node[{options}] at {tikz_path([centre])} {{{latex(_shown_name(name))}}};"
            )
        return "\n".join([*parts, "\\end{tikzpicture}\n"])
