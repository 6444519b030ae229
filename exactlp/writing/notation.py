"""How one problem's numbers, arcs and cycles are written for people."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property, lru_cache

from exactlp.errors import counted
from exactlp.fields import INF, NEG_INF, ZERO, Field, Number
from exactlp.fields.constants import Constants
from exactlp.fields.formula import Formula, bracketed, symbol_named
from exactlp.fields.pretty import brief_text
from exactlp.linalg.vectors import normalized
from exactlp.problems import LinearProgram, Network, Problem, Row, TensionProblem
from exactlp.problems.bundles import Stroke, linked_columns, strokes
from exactlp.problems.form import Direction, Point
from exactlp.problems.linear import rows_of
from exactlp.problems.sides import opposite
from exactlp.writing.escaping import typeset, with_arrows

MOST_NODES_DRAWN, MOST_ARCS_DRAWN = 40, 100
_MOST_TERMS = 14
_LONGEST_VECTOR = 6

WHOLE = 10**9  # a width that every number fits
_LARGEST_PROGRAM_STATED = 24
_LONGEST_SIDE = 22  # of an equation in a drawing, in characters


@lru_cache(maxsize=4)
def _constants(field: Field, values: tuple[tuple[str, Number], ...]) -> Constants:
    """Share the constants of one field among notations, since they remember the powers they met."""
    return Constants(dict(values))


class Notation:
    """The presentation's constants serve only if the problem's field holds them all."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.shown = problem, problem.presentation
        inside = {name: problem.field.member(value) for name, value in self.shown.constants.items()}
        usable = {name: value for name, value in inside.items() if value is not None}
        self.constants = _constants(
            problem.field, tuple(usable.items()) if len(usable) == len(inside) else ()
        )
        self.legend = self.shown.legend if self.constants.values or not inside else ""

    @cached_property
    def strokes(self) -> list[Stroke]:
        """The presentation's bundles; or, in a network too large to draw without, all there are."""
        found = strokes(self.problem)
        if (
            isinstance(self.problem, Network)
            and not self.shown.positions
            and not self._is_small(found)
        ):
            bundled = strokes(self.problem, linked_columns(self.problem))
            return bundled if self._is_small(bundled) else found
        return found

    def _nodes_of(self, drawn: list[Stroke]) -> list[str]:
        """The nodes that are left to draw, if those are the strokes."""
        network = self.problem
        assert isinstance(network, Network)
        if isinstance(network, TensionProblem):
            return list(network.nodes)
        inner = {network.tails[j] for stroke in drawn for j in stroke.columns[1:]}
        return [node for v, node in enumerate(network.nodes) if v not in inner]

    def _is_small(self, drawn: list[Stroke]) -> bool:
        return len(drawn) <= MOST_ARCS_DRAWN and len(self._nodes_of(drawn)) <= MOST_NODES_DRAWN

    @cached_property
    def nodes(self) -> list[str]:
        """Those that are not inside a bundle."""
        return self._nodes_of(self.strokes)

    @property
    def is_placed(self) -> bool:
        """Whether the presentation has a position for every node."""
        return self.shown.positions.keys() >= set(self.nodes)

    @property
    def can_draw(self) -> bool:
        """Whether it is a network that is small enough."""
        if not isinstance(self.problem, Network) or not self.problem.variables:
            return False
        return self._is_small(self.strokes) or (
            self.is_placed and len(self.strokes) <= 3 * MOST_ARCS_DRAWN
        )

    def groups(self) -> list[tuple[str, tuple[int, ...]]]:
        """A name and the columns for each stroke, and for each row with an activity."""
        problem = self.problem
        named = [(with_ends_and_size(with_arrows(s.name), s), s.columns) for s in self.strokes]
        activities = range(len(problem.variables), problem.form.size)
        return named + [(problem.column_name(j), (j,)) for j in activities]

    def arc_label(self, name: str) -> str:
        """Write a stroke's name for a screen: with an arrow, and its tag as a symbol."""
        ends, bracket, tag = with_arrows(name).partition("[")
        return ends + bracket + self._tag_for_screens(tag[:-1]) + tag[-1:]

    def _tag_for_screens(self, tag: str) -> str:
        return typeset(symbol_named(tag)) if tag in self.constants.values else tag

    def size(self) -> str:
        """The problem's summary; if arcs are bundled, first what is drawn."""
        summary = self.problem.summary()
        if len(self.strokes) == len(self.problem.variables) or not self.can_draw:
            return summary
        drawn = f"{counted(len(self.nodes), 'node')} and {counted(len(self.strokes), 'arc')}"
        return f"{drawn} as drawn ({summary})"

    @property
    def edits(self) -> str:
        """A sentence on what was changed since the problem was built or read, if anything was."""
        edits = self.problem.edits
        more = f", and {len(edits) - 4} more" if len(edits) > 4 else ""
        return f"Changed: {', '.join(edits[:4])}{more}." if edits else ""

    def bounds(self, stroke: Stroke) -> tuple[Number, Number]:
        """The tightest among its arcs."""
        low = max(self.problem.lower[j] for j in stroke.columns)
        high = min(self.problem.upper[j] for j in stroke.columns)
        return low, high

    def scale_of(self, column: int) -> str | None:
        """The constant that is the column's upper bound, if one is."""
        return self.constants.name_of(self.problem.form.upper[column])

    def number(self, value: Number, width: int = 24, of: str | None = None) -> Formula:
        """In the presentation's constants, or rounded if it is too wide."""
        return self.constants.text(value, width, of)

    def cost(self, stroke: Stroke, sign: int = 1) -> Formula:
        """Of all the stroke's arcs; as n×c if they are equal. With the sign −1, backward."""
        costs = [sign * self.problem.cost[j] for j in stroke.columns]
        if len(costs) > 1 and costs[0] and costs.count(costs[0]) == len(costs):
            return Formula(len(costs), "×", _as_factor(self.number(costs[0], 10)))
        return self.number(sum(costs, ZERO), 10)

    def has_cost(self, stroke: Stroke) -> bool:
        return bool(sum((self.problem.cost[j] for j in stroke.columns), ZERO))

    @cached_property
    def _named_cycles(self) -> dict[str, Direction]:
        named: dict[str, Direction] = {}
        for name, cycle in self.shown.cycles.items():
            entries = {
                j: d for key, d in cycle.items() for j in self.problem.columns_named(key) if d
            }
            if entries and re.fullmatch("[A-Z][0-9]{0,2}", name):
                named[name] = normalized(entries)
        return named

    def cycle_name(self, direction: Direction) -> Formula | None:
        """Its name in the presentation, if that is a symbol such as Q1."""
        if not self._named_cycles:
            return None
        own = normalized({j: d for j, d in direction.items() if j < len(self.problem.variables)})
        names = (name for name, cycle in self._named_cycles.items() if cycle == own)
        return next(map(symbol_named, names), None)

    @property
    def cycle_word(self) -> str:
        """A tension's cycles are cuts."""
        return "cut" if isinstance(self.problem, TensionProblem) else "cycle"

    def named_cycle(self, direction: Direction) -> str:
        """The cycle written out, after its name if it has one."""
        name = self.cycle_name(direction)
        return f"{name}: {self.cycle(direction)}" if name else self.cycle(direction)

    @property
    def legend_with_symbols(self) -> Formula:
        """For screens only, since the legend is a user's text: its constants' names are symbols."""
        words = re.split(r"(\w+)", self.legend)
        return Formula(*(symbol_named(w) if w in self.constants.values else w for w in words))

    def cycle(self, direction: Direction, tags_on_arrows: bool = False) -> str:
        """A walk for a flow, the nodes that rise for a tension, or a sum of variables.

        One of several parallel arcs is 3→5[S1], as in its name; or 3 ─S1→ 5, for an audience,
        which also gets a short sum as a vector.
        """
        if isinstance(self.problem, TensionProblem):
            return "raise {" + _shortened(self.raised(direction), ",") + "}"
        if isinstance(self.problem, Network):
            return _shortened(self._walk(direction, tags_on_arrows), "")
        names = self.problem.variables
        if tags_on_arrows and len(names) <= _LONGEST_VECTOR:
            entries = (self.number(direction.get(j, ZERO), 12) for j in range(len(names)))
            return f"({', '.join(map(typeset, entries))})"
        return _sum((names[j], d) for j, d in direction.items() if j < len(names))

    def raised(self, direction: Direction) -> list[str]:
        """The nodes whose potential rises along a cut."""
        network = self.problem
        if not (direction and isinstance(network, TensionProblem)):
            return []
        rise = network.potentials(network.form.dense(direction))
        j, d = next(iter(direction.items()))
        component = {top := (network.heads if d > 0 else network.tails)[j]}
        for node, side in network.graph.forest(roots=[top]):
            if network.graph.head[opposite(side)] in component:
                component.add(node)
        return [network.nodes[v] for v in sorted(component) if rise[v] == rise[top]]

    @cached_property
    def _tagged_strokes(self) -> dict[int, tuple[Stroke, str]]:
        """By first column. Parallel arcs get a tag: the `[x]` of a name `a->b[x]`, or the name."""
        parallel = Counter((stroke.tail, stroke.head) for stroke in self.strokes)
        tagged = {}
        for stroke in self.strokes:
            rest = stroke.name.removeprefix(f"{stroke.tail}->{stroke.head}")
            tag = rest if rest[:1] in ("", "[") else f"[{stroke.name}]"
            is_parallel = parallel[stroke.tail, stroke.head] > 1
            tagged[stroke.columns[0]] = stroke, tag if is_parallel else ""
        return tagged

    def _walk(self, direction: Direction, tags_on_arrows: bool) -> list[str]:
        """A flow's cycle as its first node, and then an arrow and a node for each stroke."""
        onward = {}
        for j, d in direction.items():
            if j in self._tagged_strokes:
                arc, tag = self._tagged_strokes[j]
                start, end = (arc.tail, arc.head) if d > ZERO else (arc.head, arc.tail)
                onward[start] = ("→" if d > 0 else "←", end, tag)
        node = next(name for name in self.nodes if name in onward)
        parts = [node]
        for _ in onward:
            arrow, node, tag = onward[node]
            if tag and tags_on_arrows:
                word = with_arrows(tag.removeprefix("[").removesuffix("]"))
                word = self._tag_for_screens(re.sub(r".*→.*?('+|#\d+)$", r"\1", word))
                parts.append(f" ─{word}→ {node}" if arrow == "→" else f" ←{word}─ {node}")
            else:
                parts.append(arrow + node + tag)
        return parts

    @cached_property
    def program(self) -> str:
        """A small linear program in one sentence; otherwise nothing."""
        problem = self.problem
        size = len(problem.variables) * max(len(problem.rows), 1)
        if not (isinstance(problem, LinearProgram) and 0 < size <= _LARGEST_PROGRAM_STATED):
            return ""
        ranges = [
            (_sum(row.coefficients.items()), row.lower, row.upper) for row in rows_of(problem)
        ]
        by_bounds: dict[tuple[Number, Number], list[str]] = {}
        for name, low, high in zip(problem.variables, problem.lower, problem.upper, strict=True):
            by_bounds.setdefault((low, high), []).append(name)
        ranges += [(", ".join(names), *ends) for ends, names in by_bounds.items()]
        conditions = [self._within(*parts) for parts in ranges if parts[1:] != (NEG_INF, INF)]
        objective = _sum(
            [*zip(problem.variables, problem.cost, strict=True), ("", problem.constant)]
        )
        goal = f"{'Maximise' if problem.maximize else 'Minimise'} {objective}"
        return f"{goal} subject to {'; '.join(conditions)}." if conditions else f"{goal}."

    def constraint(self, column: int, sign: int, bound: Number) -> str:
        """Write an upper bound, or with the sign −1 a lower one."""
        relation = "≤" if sign > 0 else "≥"
        return f"{self.column_label(column)} {relation} {typeset(self.number(bound, 10))}"

    @cached_property
    def _rows(self) -> list[Row]:
        return rows_of(self.problem)

    def column_label(self, column: int, is_named: bool = False) -> str:
        """Name a variable or an arc; or write a row's left side, after its name if asked to."""
        problem, count = self.problem, len(self.problem.variables)
        if column < count:
            return self.arc_label(problem.labels[column])
        return self.row_label(problem.form.activity_rows[column - count], is_named)

    def row_label(self, index: int, is_named: bool = True) -> str:
        """Write a row's left side. A long one, and a node, go by their names alone."""
        row = self._rows[index]
        side = _sum(row.coefficients.items())
        if isinstance(self.problem, Network) or len(side) > _LONGEST_SIDE:
            return row.name
        return f"{row.name}: {side}" if is_named else side

    def objective_at(self, point: Point) -> str:
        """Write the objective as an equation with its value at the point."""
        problem = self.problem
        side = _sum([*zip(problem.variables, problem.cost, strict=True), ("", problem.constant)])
        side = side if len(side) <= _LONGEST_SIDE else "objective"
        value = self.number(problem.stated_objective(problem.form.objective(point)), 10)
        return f"{side} {'≈' if value.is_rounded else '='} {typeset(value).removeprefix('≈')}"

    def _within(self, text: str, low: Number, high: Number) -> str:
        """A condition such as `0 ≤ x ≤ 3`."""
        if low == high or high is INF:
            return f"{text} {'=' if low == high else '≥'} {self.number(low)}"
        at_most = f"{text} ≤ {self.number(high)}"
        return at_most if low is NEG_INF else f"{self.number(low)} ≤ {at_most}"


def with_ends_and_size(name: str, stroke: Stroke) -> str:
    """Add a stroke's ends to a name that lacks them, and the number of its arcs if it is bold."""
    if stroke.tail and "→" not in name:
        name += f" ({stroke.tail}→{stroke.head})"
    return f"{name} ×{len(stroke.columns)}" if len(stroke.columns) > 1 else name


def _as_factor(formula: Formula) -> Formula:
    return bracketed(formula) if " " in formula or formula[0] == "−" else formula


def _sum(terms: Iterable[tuple[str, Number]]) -> str:
    """A linear combination of names, such as `x1 − 3 x2`. The name "" marks a constant."""
    parts = []
    for name, factor in terms:
        if factor:
            size = (
                "" if abs(factor) == 1 and name else f"{_as_factor(brief_text(abs(factor), 12))} "
            )
            parts.append(f"{'−' if factor < 0 else '+'} {size}{name}".rstrip())
    text = _shortened(parts, " ") or "+ 0"
    return text.removeprefix("+ ") if text[0] == "+" else "−" + text[2:]


def _shortened(parts: list[str], separator: str) -> str:
    """Joined, with the end of a long list left out."""
    if len(parts) <= _MOST_TERMS + 4:
        return separator.join(parts)
    return separator.join(parts[:_MOST_TERMS]) + f" … ({len(parts) - _MOST_TERMS} more)"
