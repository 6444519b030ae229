"""One cycle in a small drawing of its network, or of its feasible region."""

from __future__ import annotations

from exactlp.drawing import geometry, palette
from exactlp.drawing.chart import Lines, Patch, Shape, Words, dots
from exactlp.drawing.frames import Film
from exactlp.drawing.geometry import Curve
from exactlp.drawing.layout import layout_of
from exactlp.drawing.region import Pair, Region
from exactlp.fields import Number
from exactlp.fields.base import approximate
from exactlp.problems.form import Direction, Point

_MOST_NAMED_NODES, _LEAST_NAMED_HEIGHT = 6, 100
_POINTS_OF_A_CURVE, _SHORTEST_WITH_HEAD = 9, 32
_PENS = {"forward": (palette.FORWARD, False), "backward": (palette.BACKWARD, True)}


def can_name_nodes(film: Film) -> bool:
    """Tell whether a large miniature has room for the nodes' names."""
    nodes = film.notation.nodes
    return len(nodes) <= _MOST_NAMED_NODES and all(len(name) == 1 for name in nodes)


def miniature(
    film: Film, frame: int, direction: Direction, corner: complex, size: complex
) -> list[Shape]:
    """Draw the cycle into the box with this upper left corner."""
    layout, marks = layout_of(film.notation), film.marks(film.frames[frame].point, direction)
    has_names = can_name_nodes(film) and size.imag >= _LEAST_NAMED_HEIGHT
    radius = 13 if has_names else 4
    near, far = geometry.corners([*layout.nodes.values(), *(p for c in layout.curves for p in c)])
    middle, span, room = (near + far) / 2, far - near, size - 2 * radius * (1 + 1j)

    def placed(p: complex) -> complex:
        across = (p - middle).real * room.real / (span.real or 1)
        down = (p - middle).imag * room.imag / (span.imag or 1)
        return corner + size / 2 + complex(across, down)

    curves = [list(map(placed, _thinned(curve))) for curve in layout.curves]
    idle = [curve for curve, role in zip(curves, marks.roles) if role == "idle"]
    shapes: list[Shape] = [Lines(idle, palette.IDLE, 1)]
    for curve, role in zip(curves, marks.roles):
        if role != "idle":
            colour, is_dashed = _PENS[role]
            shapes.append(Lines([curve], colour, 3, is_dashed))
            if geometry.length(curve) > _SHORTEST_WITH_HEAD:
                shapes.append(Patch(_arrowhead(curve), colour))

    places = {name: placed(place) for name, place in layout.nodes.items()}
    raised = [places[name] for name in marks.raised]
    shapes.append(dots(places.values(), palette.INK, 2 * radius))
    shapes.append(dots(places.values(), "#FFFFFF", 2 * radius - 3))
    shapes.append(dots(raised, palette.RAISED if has_names else palette.FORWARD, 2 * radius - 3))
    if has_names:
        shapes += [Words(place + 6j, [name], anchor="middle") for name, place in places.items()]
    return shapes


def region_miniature(
    film: Film, frame: int, plane: list[list[Number]], end: Point, corner: complex, size: complex
) -> list[Shape]:
    """Draw a move from a frame's point, in the region of a linear program."""
    move = film.frames[frame].point, end
    # With the step's end in it, the window is mostly the same for all moves from this point.
    in_sight = [*(one.point for one in film.frames[frame : frame + 2]), end]
    region = Region(film.trace.problem, plane, [*in_sight, film.optimal_point or end])

    def placed(pair: Pair) -> complex:
        x, y = map(approximate, region.in_window(pair))
        return corner + complex(x * size.real, (1 - y) * size.imag)

    line = [placed(region.pair(point)) for point in move]
    heads = [Patch(_arrowhead(line), palette.FORWARD)] if abs(line[1] - line[0]) > 12 else []
    return [
        Patch(list(map(placed, region.outline)), palette.REGION),
        Lines([line], palette.FORWARD, 3),
        *heads,
        dots(line[:1], palette.BACKWARD, 10),
    ]


def _thinned(curve: Curve) -> Curve:
    """Keep a few of the points, since a saved player holds many miniatures."""
    return [*curve[: -1 : max(len(curve) // _POINTS_OF_A_CURVE, 1)], curve[-1]]


def _arrowhead(curve: Curve) -> Curve:
    """Place a head at the middle of an arc."""
    place, tangent = geometry.along(curve, geometry.length(curve) / 2)
    return [place + 7 * tangent, place - tangent * (5 + 6j), place - tangent * (5 - 6j)]
