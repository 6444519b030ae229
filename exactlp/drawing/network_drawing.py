"""A network at one moment of a run, as SVG and as TikZ."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from exactlp.drawing import geometry, palette
from exactlp.drawing.frames import Film, Frame, Label, Marks, Style
from exactlp.drawing.geometry import FONT_SIZE, NODE_RADIUS, Box, Curve, text_width
from exactlp.drawing.layout import Layout, fitted, layout_of
from exactlp.drawing.palette import svg_points, tikz_path
from exactlp.fields.formula import Formula, Word, joined
from exactlp.writing.escaping import latex, typeset, with_arrows, xml
from exactlp.writing.notation import Notation

HALO_WIDTH = 30
_BAND_WIDTH = 20
_ENCLOSURE_WIDTH = 74
_KEY_HEIGHT, _KEY_WIDTH = 62, 420
_KEY_WORDS = "inner: strictly between its bounds"
_ARROW_LENGTH = 17
_LONGEST_NAME = 18
_PIXELS_PER_CM = 60
_STYLE = f"""
.arc .line {{ fill: none; stroke: {palette.IDLE}; stroke-width: 1.6 }}
.arc .tip {{ fill: {palette.IDLE} }}
.arc .back {{ display: none; fill: white; stroke: {palette.IDLE}; stroke-width: 2 }}
.arc .stop {{ display: none; stroke: {palette.STOP}; stroke-width: 6; stroke-linecap: round }}
.arc.blocking .stop, .residual .arc.open-back .back {{ display: inline }}
.residual .arc:not(.open-ahead) .tip,
.residual .arc:not(.open-ahead):not(.open-back) {{ display: none }}
.halo {{ fill: none; stroke: {palette.HALO} }}
.arc.bold .line {{ stroke-width: 3.6 }}
.arc.forward .line, .arc.backward .line {{ stroke-width: 6 }}
.arc.bold.forward .line, .arc.bold.backward .line {{ stroke-width: 9 }}
.arc.forward .tip, .arc.backward .tip {{ stroke-width: 5; stroke-linejoin: round }}
.arc.forward .tip {{ stroke: {palette.FORWARD} }}
.arc.backward .tip {{ stroke: {palette.BACKWARD} }}
.arc.forward .line {{ stroke: {palette.FORWARD} }}
.arc.backward .line {{ stroke: {palette.BACKWARD}; stroke-dasharray: 14 6 }}
.arc.backward .back {{ stroke: {palette.BACKWARD} }}
.arc.forward .tip, .value.forward {{ fill: {palette.FORWARD} }}
.arc.backward .tip, .value.backward {{ fill: {palette.BACKWARD} }}
.value, .cost, .note {{ font-size: {FONT_SIZE:g}px }}
.value, .cost, .note {{ paint-order: stroke; stroke: white; stroke-width: 3 }}
.value {{ fill: {palette.MUTED} }}
.cost {{ fill: {palette.COST} }}
.note {{ fill: {palette.NOTE} }}
.node {{ fill: white; stroke: {palette.INK}; stroke-width: 2 }}
.node.raised {{ fill: {palette.RAISED} }}
.name {{ text-anchor: middle; fill: {palette.INK}; font-size: 21px; font-weight: 600 }}
"""
_ENCLOSURE_PEN = (
    f'class="enclosure" fill="none" stroke="{palette.CONFLICT}" stroke-width="{_ENCLOSURE_WIDTH}" '
    'stroke-linecap="round" stroke-linejoin="round"'
)
_INNER_STYLE = f".halo.inner {{ stroke: {palette.INNER}; stroke-width: {_BAND_WIDTH} }}\n"


class Scene(NamedTuple):
    """All that changes from frame to frame. `open_sides` is given for the residual graph.

    The `inner` strokes get a band. With a `caption`, that and the band's key stand below.
    The `enclosed` nodes lie on one patch of colour.
    """

    labels: Sequence[Label]
    marks: Marks
    notes: Mapping[str, Formula]
    open_sides: Sequence[tuple[bool, ...]] | None = None
    inner: Sequence[int] = ()
    caption: str = ""
    enclosed: Collection[str] = ()


def scene_of(film: Film, frame: Frame, style: Style) -> Scene:
    """The labels and marks of one frame, in one style."""
    return Scene(
        labels=film.labels(frame, style),
        marks=film.marks(frame.point, frame.direction),
        notes={} if style.brief else film.node_notes(frame),
        open_sides=film.open_sides(frame) if style.residual else None,
        inner=film.inner(frame),
    )


def _shown_name(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _half_width(name: str) -> float:
    return max(NODE_RADIUS, len(_shown_name(name)) * 6.6 + 6)


def _clearance(curve: Curve, name: str) -> float:
    """How far along the curve it leaves its node's rounded box."""
    flat, distance = _half_width(name) - NODE_RADIUS, NODE_RADIUS
    while distance < geometry.length(curve) / 2:
        offset = geometry.along(curve, distance)[0] - curve[0]
        if abs(complex(max(abs(offset.real) - flat, 0), offset.imag)) > NODE_RADIUS:
            break
        distance += 2
    return distance


def _arrowhead(tip: complex, base: complex) -> Curve:
    back = (base - tip) / (abs(base - tip) or 1) * _ARROW_LENGTH
    return [tip, tip + back * (1 + 0.42j), tip + back * (1 - 0.42j)]


def cost_labels(
    notation: Notation, open_sides: Sequence[tuple[bool, ...]] | None
) -> dict[int, Formula]:
    """For each stroke that has a cost. Where there are many, the legend says what "c" is.

    The residual graph has the cost of each side that is open: backward, it is the opposite.
    """
    priced = {k: stroke for k, stroke in enumerate(notation.strokes) if notation.has_cost(stroke)}
    word, labels = Word("c" if len(priced) > 6 else "cost"), {}
    for k, stroke in priced.items():
        if open_sides is None:
            labels[k] = Formula(word, notation.cost(stroke))
            continue
        costs = [
            notation.cost(stroke, sign) for sign, is_open in zip((1, -1), open_sides[k]) if is_open
        ]
        signed = [cost if "−" in cost else Formula("+", cost) for cost in costs]
        labels[k] = Formula(word, joined(" | ", signed)) if costs else Formula("")
    return labels


class NetworkDrawing:
    """`scenes` are all that will be shown, so that each label gets room for its longest text.

    With a `room`, the layout is stretched or squeezed to about that width and height.
    Each further one of the `tries` makes more room for labels that stick out.
    """

    def __init__(
        self,
        film: Film,
        scenes: Sequence[Scene],
        room: complex | None = None,
        costs: bool = True,
        tries: int = 6,
    ) -> None:
        self.notation = notation = film.notation
        self._style = _STYLE + (_INNER_STYLE if film.rule.rounds else "")
        self._encloses = any(scene.enclosed for scene in scenes)
        self._widths = [
            max(text_width(typeset(text)) for text in {label.text for label in one})
            for one in zip(*(s.labels for s in scenes))
        ]
        self._note_widths: dict[str, float] = {}
        for node, text in {note for scene in scenes for note in scene.notes.items()}:
            width = text_width(typeset(text))
            self._note_widths[node] = max(self._note_widths.get(node, 0), width)
        self._cost_widths: dict[int, float] = {}
        openings = {tuple(s.open_sides) if s.open_sides else None for s in scenes}
        for sides in openings if costs else ():
            for k, text in cost_labels(notation, sides).items():
                self._cost_widths[k] = max(self._cost_widths.get(k, 0), text_width(typeset(text)))
        layout = layout_of(notation)
        if room is None:
            self._arrange(layout)
            return
        margin = 110 + 70j  # for the labels
        for _ in range(tries):
            self._arrange(fitted(layout, room - margin))
            excess = self.size - room
            if max(excess.real, excess.imag) < 10:
                break
            margin += complex(max(excess.real, 0), max(excess.imag, 0))

    def _arrange(self, layout: Layout) -> None:
        """Fix the lines, the arrowheads, and the box of every label."""
        self.layout, self.nodes = layout, layout.nodes
        self.lines, self.tips, self.backs, self.stops = (list[Curve]() for _ in range(4))
        for arc, curve in zip(self.notation.strokes, layout.curves, strict=True):
            start, end = _clearance(curve, arc.tail), _clearance(curve[::-1], arc.head)
            self.lines.append(line := geometry.trimmed(curve, start, end + _ARROW_LENGTH - 2))
            self.tips.append(
                _arrowhead(geometry.along(curve, geometry.length(curve) - end)[0], line[-1])
            )
            self.backs.append(_arrowhead(line[0], geometry.along(curve, start + _ARROW_LENGTH)[0]))
            place, tangent = geometry.along(line, 0.85 * geometry.length(line))  # clear of labels
            self.stops.append([place + 12j * tangent, place - 12j * tangent])
        spots = [
            centre + shift * (_half_width(name) - NODE_RADIUS) / 2
            for name, centre in self.nodes.items()
            for shift in ((-2, -1, 0, 1, 2) if _half_width(name) > NODE_RADIUS else (0,))
        ]
        note_widths = {v: self._note_widths[v] for v in self.nodes if v in self._note_widths}
        options = [
            geometry.beside_curve(*pair) for pair in zip(self.lines, self._widths, strict=True)
        ]
        options += [
            geometry.beside_curve(self.lines[k], 1.07 * width)
            for k, width in self._cost_widths.items()
        ]
        options += [
            geometry.round_node(self.nodes[node], _half_width(node), width)
            for node, width in note_widths.items()
        ]
        boxes = iter(geometry.place_labels(options, self.lines + self.tips, spots))
        self.label_boxes = [next(boxes) for _ in self.lines]
        self.cost_boxes = {k: next(boxes) for k in self._cost_widths}
        self.note_boxes = {node: next(boxes) for node in note_widths}
        every_box = [*self.label_boxes, *self.cost_boxes.values(), *self.note_boxes.values()]
        extent = [p for curve in self.lines + [box.outline() for box in every_box] for p in curve]
        reach = _ENCLOSURE_WIDTH / 2 if self._encloses else NODE_RADIUS
        self.include(
            extent + [spot + corner * reach for spot in spots for corner in (-1 - 1j, 1 + 1j)]
        )

    def include(self, points: Sequence[complex]) -> None:
        """Make the picture just large enough for these points."""
        self.corner, far = geometry.corners(points or [0j])
        self.corner -= 8 + 8j
        self.size = far + (8 + 8j) - self.corner

    def _texts(self, scene: Scene) -> Iterator[tuple[str, Box, Formula, str]]:
        """Each label's class, box, text, and exact value where that is rounded."""
        for box, label, role in zip(self.label_boxes, scene.labels, scene.marks.roles, strict=True):
            yield f"value {role}", box, label.text, label.whole
        costs = cost_labels(self.notation, scene.open_sides or None)
        yield from (("cost", box, costs[k], "") for k, box in self.cost_boxes.items())
        for node, box in self.note_boxes.items():
            yield "note", box, scene.notes.get(node, Formula("")), ""

    def _enclosure(self, scene: Scene) -> list[Curve]:
        """Return the lines that cover the enclosed nodes and the arcs between them."""
        lines = [
            curve
            for curve, arc in zip(self.layout.curves, self.notation.strokes, strict=True)
            if arc.tail in scene.enclosed and arc.head in scene.enclosed
        ]
        for node in scene.enclosed:
            centre, flat = self.nodes[node], _half_width(node) - NODE_RADIUS + 0.1
            lines.append([centre - flat, centre + flat])
        return lines

    def _key(self) -> tuple[complex, Curve, complex]:
        """Place a caption, a piece of band and its words below the picture."""
        left = self.corner + complex(12, self.size.imag)
        return left + 22j, [left + 44j, left + 40 + 44j], left + 50 + 51j

    def _svg_key(self, caption: str) -> str:
        first, band, second = self._key()
        lines = (
            f'<text x="{place.real:.1f}" y="{place.imag:.1f}" font-size="20">{xml(words)}</text>'
            for place, words in ((first, caption), (second, _KEY_WORDS))
        )
        pen = f'stroke="{palette.INNER}" stroke-width="{_BAND_WIDTH}"'
        return f'<polyline {pen} points="{svg_points(band)}"/>{"".join(lines)}'

    def _tikz_bands(self, scene: Scene) -> Iterator[str]:
        """Draw the enclosure, the bands of the inner arcs, and the caption with their key."""
        bands = [self.lines[k] for k in scene.inner]
        if scene.caption:
            first, band, second = self._key()
            bands.append(band)
            for place, words in ((first, scene.caption), (second, _KEY_WORDS)):
                options = "anchor=base west, inner sep=0, font=\\footnotesize"
                yield f"\\node[{options}] at {tikz_path([place])} {{{latex(words)}}};"
        if scene.enclosed:
            yield f"\\definecolor{{conflict}}{{HTML}}{{{palette.CONFLICT[1:]}}}"
        for line in self._enclosure(scene):
            pen = f"line width={_ENCLOSURE_WIDTH / _PIXELS_PER_CM:.2f}cm, line cap=round"
            yield f"\\draw[conflict, {pen}] {tikz_path(line)};"
        if bands:
            yield f"\\definecolor{{band}}{{HTML}}{{{palette.INNER[1:]}}}"
        yield from (f"\\draw[band, line width=9.5pt] {tikz_path(band)};" for band in bands)

    def svg(self, scene: Scene, title: str, under: str = "", over: str = "") -> str:
        """`under` and `over` are more SVG, to go below and above the network."""
        width, height = self.size.real, self.size.imag
        if scene.caption:
            width, height = max(width, _KEY_WIDTH), height + _KEY_HEIGHT
            over += self._svg_key(scene.caption)
        measures = (self.corner.real, self.corner.imag, width, height)
        view = " ".join(f"{measure:.0f}" for measure in measures)
        parts = [palette.svg_opening(view, title, self._style)]
        parts.append(f'{under}<g class="graph{" residual" if scene.open_sides else ""}">')
        for line in self._enclosure(scene):
            parts.append(f'<polyline {_ENCLOSURE_PEN} points="{svg_points(line)}"/>')
        for k, (line, label) in enumerate(zip(self.lines, scene.labels, strict=True)):
            kind = "halo inner" if k in scene.inner else "halo"
            pen = f'class="{kind}" stroke-width="{label.halo * HALO_WIDTH:.1f}"'
            parts.append(f'<polyline {pen} points="{svg_points(line)}"/>')
        for k, stroke in enumerate(self.notation.strokes):
            ahead, back = scene.open_sides[k] if scene.open_sides else (False, False)
            flags = {
                "bold": len(stroke.columns) > 1,
                "blocking": k in scene.marks.blocking,
                "open-ahead": ahead,
                "open-back": back,
            }
            classes = " ".join(
                ["arc", *(name for name, is_set in flags.items() if is_set), scene.marks.roles[k]]
            )
            parts.append(
                f'<g class="{classes}"><title>arc {xml(with_arrows(stroke.name))}, cost '
                f"{xml(typeset(self.notation.cost(stroke)))}</title>"
                f'<polyline class="line" points="{svg_points(self.lines[k])}"/>'
                f'<polygon class="tip" points="{svg_points(self.tips[k])}"/>'
                f'<polygon class="back" points="{svg_points(self.backs[k])}"/>'
                f'<polyline class="stop" points="{svg_points(self.stops[k])}"/></g>'
            )
        for kind, box, text, whole in self._texts(scene):
            hover = f'<title class="whole">{xml(whole)}</title>' if kind.startswith("value") else ""
            parts.append(palette.svg_label(box, kind, text, hover))
        for name, centre in self.nodes.items():
            half = _half_width(name)
            parts.append(
                f'<g transform="translate({svg_points([centre])})"><title>{xml(name)}</title>'
                f'<rect class="node{" raised" if name in scene.marks.raised else ""}" '
                f'x="{-half:g}" y="{-NODE_RADIUS:g}" '
                f'width="{2 * half:g}" height="{2 * NODE_RADIUS:g}" rx="{NODE_RADIUS:g}"/>'
                f'<text class="name" y="7">{xml(_shown_name(name))}</text></g>'
            )
        return "\n".join([*parts, f"</g>{over}</svg>\n"])

    def tikz(self, scene: Scene, under: Sequence[str] = (), over: Sequence[str] = ()) -> str:
        """`under` and `over` are more commands, to go below and above the network."""
        parts = [palette.tikz_opening(_PIXELS_PER_CM), *under, *self._tikz_bands(scene)]
        for k, (stroke, role) in enumerate(
            zip(self.notation.strokes, scene.marks.roles, strict=True)
        ):
            ahead, back = scene.open_sides[k] if scene.open_sides else (True, False)
            width = (1.7 if len(stroke.columns) > 1 else 0.7) + (0 if role == "idle" else 2)
            dashed = ", dashed" if role == "backward" else ""
            if ahead or back:
                parts.append(
                    f"\\draw[{role}, line width={width:g}pt{dashed}] {tikz_path(self.lines[k])};"
                )
            if ahead:
                parts.append(f"\\fill[{role}] {tikz_path(self.tips[k])} -- cycle;")
            if back:
                parts.append(f"\\draw[{role}, fill=white] {tikz_path(self.backs[k])} -- cycle;")
            if k in scene.marks.blocking:
                parts.append(f"\\draw[stop, line width=2.6pt] {tikz_path(self.stops[k])};")
        for kind, box, text, _ in self._texts(scene):
            colour = kind.split()[-1].replace("idle", "muted")
            parts.append(palette.tikz_label(box, colour, text))
        for name, centre in self.nodes.items():
            width, height = 2 * _half_width(name) / _PIXELS_PER_CM, 2 * NODE_RADIUS / _PIXELS_PER_CM
            options = (
                f"draw, thick, fill={'raised' if name in scene.marks.raised else 'white'}, inner "
                "sep=0, "
                f"rounded corners={height / 2:.2f}cm, minimum width={width:.2f}cm, minimum "
                f"height={height:.2f}cm"
            )
            parts.append(
                f"\\node[{options}] at {tikz_path([centre])} {{{latex(_shown_name(name))}}};"
            )
        return "\n".join([*parts, *over, "\\end{tikzpicture}\n"])
