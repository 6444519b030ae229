"""Lemma 2.2 at one step: the way to an optimum as cycles, and what the step has gained of it."""

from __future__ import annotations

from collections.abc import Sequence

from exactlp.canceling.state import cycle_at
from exactlp.canceling.way import Piece, Way, way_to
from exactlp.drawing import palette
from exactlp.drawing.chart import Chart, Lines, Shape, Words, rectangle, wrapped
from exactlp.drawing.frames import Film
from exactlp.drawing.miniature import can_name_nodes, miniature, region_miniature
from exactlp.drawing.region import plane_of
from exactlp.errors import InputError, counted
from exactlp.fields import ONE, ZERO, Number
from exactlp.fields.base import approximate
from exactlp.fields.formula import Formula, relation_and_number
from exactlp.fields.pretty import marked_decimal
from exactlp.oracles.base import reciprocal
from exactlp.writing.escaping import with_arrows

_SIZE = 900 + 520j
_LEFT, _BAR_WIDTH, _BAR_HEIGHT = 14, 872, 18
_LARGE, _SMALL = 196 + 130j, 121 + 66j  # the sizes of the miniatures
_PANELS_TOP, _PANEL_SPACING, _LARGE_IN_A_ROW, _SMALL_IN_A_ROW = 72, 220, 3, 5
_WAY_ROW, _STEP_ROW, _SHARE_ROW, _VERDICT_ROW = 288, 354, 420, 484
_EMPTY_BAR = "#E8EBEF"
_DIGITS, _LINE_HEIGHT = 3, 24
_MOST_NODES_WRITTEN = 8  # in a larger network, a cycle is known by its drawing
_MOST_LISTED, _WIDTH_IN_A_LIST = 8, 490


def lemma_chart(film: Film, frame: int) -> Chart:
    """Draw the lemma at a frame, counted from 0. The weights are the paper's, under any rule."""
    if film.optimal_point is None:
        raise InputError("the problem has no optimum, so Lemma 2.2 has no gap to speak of")
    problem, point = film.trace.problem, film.frames[frame].point
    way = way_to(film.optimal_point, problem, point)
    title = f"Lemma 2.2 on {problem.name or 'a problem'}, step {frame + 1}"
    if not way.gap:
        words = Words(_SIZE / 2, ["This point is optimal: no gap is left."], anchor="middle")
        return Chart(title, _SIZE, [words])
    shapes = [_heading(film, way), *_pieces(film, frame, way), *_weight_of_the_way(film, way)]
    has_step = frame < len(film.trace.steps)
    return Chart(title, _SIZE, shapes, _step(film, frame, way) if has_step else [])


def _equals(value: Number) -> tuple[str, Formula]:
    """Return " = " or " ≈ ", and the decimal. LaTeX would not space them as one formula."""
    relation, number = relation_and_number(marked_decimal(value, _DIGITS))
    return f" {relation} ", number


def _decimal(value: Number) -> list[str]:
    """Return the decimal, after a ≈ of its own if it is rounded."""
    relation, number = relation_and_number(marked_decimal(value, _DIGITS))
    return ["" if relation == "=" else relation, number]


def _shown_cycle(film: Film, frame: int, piece: Piece, corner: complex) -> list[Shape]:
    """Draw a cycle into a large panel, and write it out if no drawing names its parts."""
    notation, direction = film.notation, piece.cycle.direction
    if notation.can_draw and (can_name_nodes(film) or len(notation.nodes) > _MOST_NODES_WRITTEN):
        return miniature(film, frame, direction, corner, _LARGE)
    shapes: list[Shape] = []
    room = _LARGE - 2j * _LINE_HEIGHT
    if notation.can_draw:
        shapes = miniature(film, frame, direction, corner, room)
    elif plane := plane_of(film.trace.problem):
        end = film.form.moved(film.frames[frame].point, direction, piece.amount)
        shapes = region_miniature(film, frame, plane, end, corner, room)
    lines = wrapped(with_arrows(notation.cycle(direction)), _LARGE.real, 2 if shapes else 5)
    top = corner + _LARGE.real / 2 + 1j * (_LARGE.imag - _LINE_HEIGHT * (len(lines) - 1))
    for k, line in enumerate(lines):
        shapes.append(Words(top + 1j * _LINE_HEIGHT * k, [line], palette.MUTED, "middle"))
    return shapes


def _large_panel(film: Film, frame: int, piece: Piece, left: float, colour: str) -> list[Shape]:
    """Draw a cycle, and below it how much of it is taken, and its ratio."""
    corner = complex(left, _PANELS_TOP)
    below = corner + _LARGE.real / 2 + 1j * _LARGE.imag
    amount = film.notation.number(piece.amount, 9)
    amount = marked_decimal(piece.amount, _DIGITS) if amount.is_rounded else amount
    name = film.notation.cycle_name(piece.cycle.direction)
    how_much = [amount, " along ", name] if name else ["amount ", amount]
    return [
        *_shown_cycle(film, frame, piece, corner),
        Words(below + 24j, how_much, colour, "middle"),
        Words(below + 48j, ["ratio", *_equals(piece.cycle.ratio)], colour, "middle"),
    ]


def _small_panel(film: Film, frame: int, piece: Piece, position: int) -> list[Shape]:
    """Draw one of many cycles, and below it its ratio."""
    row, column = divmod(position, _SMALL_IN_A_ROW)
    corner = complex(_LEFT + column * (_SMALL.real + 10), _PANELS_TOP + row * (_SMALL.imag + 28))
    below = corner + _SMALL.real / 2 + 1j * (_SMALL.imag + 20)
    return [
        *miniature(film, frame, piece.cycle.direction, corner, _SMALL),
        Words(below, _decimal(piece.cycle.ratio), anchor="middle"),
    ]


def _listed(film: Film, piece: Piece, position: int) -> list[Shape]:
    """Write one of many cycles that cannot be drawn, after its ratio."""
    start = complex(_LEFT, _PANELS_TOP + 14 + position * _LINE_HEIGHT)
    (cycle,) = wrapped(with_arrows(film.notation.cycle(piece.cycle.direction)), _WIDTH_IN_A_LIST, 1)
    return [Words(start, _decimal(piece.cycle.ratio)), Words(start + 150, [cycle], palette.MUTED)]


def _heading(film: Film, way: Way) -> Words:
    """State the way's gap and ratio, with a warning if the rule goes by other weights."""
    if film.rule.ratio.weigh is reciprocal:
        what = "The way x* − x to an optimum"
    else:
        what = "x* − x, by MINRAT's weights, not this rule's"
    return Words(_LEFT + 26j, [f"{what}: gap", *_equals(way.gap), ", ratio", *_equals(way.ratio)])


def _pieces(film: Film, frame: int, way: Way) -> list[Shape]:
    """Show the way's cycles: a few in large panels, and more in small ones or as a list."""
    if way.pieces is None:
        words = "It moves too many variables for us to split it into cycles."
        return [Words(_LEFT + 56j, [words], palette.MUTED)]
    shapes: list[Shape] = []
    words = f"It is made of {counted(len(way.pieces), f'conformal {film.notation.cycle_word}')}"
    shown = way.pieces[: 2 * _SMALL_IN_A_ROW if film.notation.can_draw else _MOST_LISTED]
    if len(shown) <= _LARGE_IN_A_ROW:
        for position, piece in enumerate(shown):
            shapes += _large_panel(
                film, frame, piece, _LEFT + position * _PANEL_SPACING, palette.INK
            )
    else:
        words += f". The {len(shown)} least ratios" if shown != way.pieces else ". Their ratios"
        for position, piece in enumerate(shown):
            if film.notation.can_draw:
                shapes += _small_panel(film, frame, piece, position)
            else:
                shapes += _listed(film, piece, position)
    return [*shapes, Words(_LEFT + 56j, [f"{words}:"], palette.MUTED)]


def _bar(row: int, words: Sequence[str], shares: Sequence[Number], colour: str) -> list[Shape]:
    """Draw a line of text, and under it a bar that is filled by the shares, one after another."""
    corner, filled = complex(_LEFT, row + 10), ZERO
    shapes: list[Shape] = [
        Words(complex(_LEFT, row), words),
        rectangle(corner, complex(_BAR_WIDTH, _BAR_HEIGHT), _EMPTY_BAR),
        rectangle(corner, complex(_length(sum(shares, ZERO)), _BAR_HEIGHT), colour),
    ]
    joints = []
    for share in shares[:-1]:
        filled += share
        joints.append([corner + _length(filled), corner + complex(_length(filled), _BAR_HEIGHT)])
    return [*shapes, Lines(joints, "#FFFFFF", 2)]


def _length(share: Number) -> float:
    return approximate(share) * _BAR_WIDTH


def _bound_mark(row: int, share: Number) -> Lines:
    """Draw the bound on a bar."""
    top = complex(_LEFT + _length(share), row + 7)
    return Lines([[top, top + 1j * (_BAR_HEIGHT + 6)]], palette.STOP, 4)


def _weight_of_the_way(film: Film, way: Way) -> list[Shape]:
    problem, m = film.trace.problem, film.form.size
    weights = [piece.weight for piece in way.pieces] if way.pieces else [way.weight]
    what = f"{problem.variable_word}s"
    if film.form.activity_rows:
        what += ", slacks included" if problem.kind == "linear" else " and of supplies"
    words = ["The way's weight", *_equals(way.weight), f" ≤ m = {m}, the number of {what}"]
    return [
        *_bar(_WAY_ROW, words, [weight / m for weight in weights], palette.MUTED),
        _bound_mark(_WAY_ROW, ONE),
    ]


def _step(film: Film, frame: int, way: Way) -> list[Shape]:
    """Set the step against the way: its ratio, its weight, and the share of the gap."""
    m, step = film.form.size, film.trace.steps[frame]
    taken = Piece(step.capacity, cycle_at(step.problem, step.before, step.direction))
    share = -taken.amount * taken.cycle.cost / way.gap
    left = _LEFT + _LARGE_IN_A_ROW * _PANEL_SPACING
    whose = f"Step {step.number}{', rounding' if step.is_rounding else ''}:"
    weighs = [
        "The step's weight (amount × the cycle's)",
        *_equals(taken.weight),
        " ≥ 1" if taken.weight >= 1 else " < 1",
    ]
    closes = ["Its share of the gap", *_equals(share), " ≥ " if share * m >= 1 else " < "]
    return [
        Lines([[left + 40j, left + 254j]], palette.IDLE, 1),
        Words(left + 16 + 56j, [whose], palette.FORWARD),
        *_large_panel(film, frame, taken, left + 16, palette.FORWARD),
        *_bar(_STEP_ROW, weighs, [taken.weight / m], palette.FORWARD),
        _bound_mark(_STEP_ROW, ONE / m),
        *_bar(_SHARE_ROW, [*closes, "1/m", *_equals(ONE / m)], [share], palette.FORWARD),
        _bound_mark(_SHARE_ROW, ONE / m),
        *(
            Words(complex(_LEFT, _VERDICT_ROW + 26 * k), [line], palette.MUTED)
            for k, line in enumerate(_verdict(taken, way))
        ),
    ]


def _verdict(taken: Piece, way: Way) -> list[str]:
    """Say whether the lemma's argument covers the step. It asks only for the way's ratio."""
    if taken.cycle.ratio > way.ratio:
        return ["The step's ratio is above the way's, so Lemma 2.2 promises it no share."]
    return [
        "The step's ratio is at most the way's: it saves at least as much for each unit of weight.",
        "So its share is at least its weight ÷ the way's weight, which is at least 1/m.",
    ]
