"""How one problem's numbers, arcs and cycles are written for people."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from exactlp.fields import ZERO, Number, decimal_text
from exactlp.fields.golden import golden_text, is_golden
from exactlp.fields.printing import brief_text
from exactlp.paper import table1
from exactlp.paper.figures import MAX_BOLD, STROKES, figure1, figure2, strokes_of_arcs
from exactlp.problems import Network, Problem, TensionProblem
from exactlp.problems.form import Direction
from exactlp.render.escaping import Formula

_MOST_TERMS = 14


class DrawnArc(NamedTuple):
    """One line of a drawing. A bold one stands for several arcs, of which `column` is the first."""

    column: int
    tail: str
    head: str
    bound_name: str | None = None


class Notation:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.golden = is_golden(problem.field)

    @cached_property
    def bold(self) -> int | None:
        """The multiplicity of bold arcs, if the problem has the graph of Figure 1 or 2."""
        problem, bold_strokes = self.problem, sum(stroke.is_bold for stroke in STROKES)
        bold, rest = divmod(len(problem.variables) - len(STROKES) + bold_strokes, bold_strokes)
        if not isinstance(problem, Network) or rest or not 1 <= bold <= MAX_BOLD:
            return None
        if problem.variables[0] not in ("1->2", "5->4"):
            return None
        figure = (figure1 if problem.kind == "flow" else figure2)(0, bold)
        if [arc[:2] for arc in figure.arcs] != [arc[:2] for arc in problem.arcs]:
            return None
        data: dict[object, object] = {}
        alike = (
            data.setdefault(s, arc[2:5]) == arc[2:5]
            for s, arc in zip(strokes_of_arcs(bold), problem.arcs)
        )
        return bold if all(alike) else None

    @cached_property
    def arcs(self) -> list[DrawnArc]:
        assert isinstance(self.problem, Network)
        if self.bold is None:
            return [DrawnArc(j, str(a.tail), str(a.head)) for j, a in enumerate(self.problem.arcs)]
        strokes = strokes_of_arcs(self.bold)
        return [
            DrawnArc(
                strokes.index(stroke),
                *(stroke.flow if self.problem.kind == "flow" else stroke.tension),
                stroke.bound if stroke.is_bold else None,
            )
            for stroke in STROKES
        ]

    @cached_property
    def _arc_by_column(self) -> dict[int, DrawnArc]:
        return {arc.column: arc for arc in self.arcs}

    def number(self, value: Number, width: int = 24, of: str | None = None) -> Formula:
        return Formula(golden_text(value, width, of) if self.golden else brief_text(value, width))

    def cycle_name(self, direction: Direction) -> Formula | None:
        name = table1.name_of(direction, self.bold) if self.bold else None
        return Formula(name) if name in table1.CYCLES else None

    def cycle(self, direction: Direction) -> str:
        """A walk for a flow, the nodes that rise for a tension, or a sum of variables."""
        if isinstance(self.problem, TensionProblem):
            rise = self.problem.potentials(self.problem.form.dense(direction))
            return "raise {" + _shortened(self._raised(direction, rise), ",") + "}"
        if isinstance(self.problem, Network):
            return _shortened(self._walk(direction), "")
        names = self.problem.variables
        terms = [
            f"{'−' if d < 0 else '+'} {'' if abs(d) == 1 else _factor(abs(d))}{names[j]}"
            for j, d in direction.items()
            if j < len(names)
        ]
        text = _shortened(terms, " ")
        return text.removeprefix("+ ") if text[0] == "+" else "−" + text[2:]

    def _raised(self, direction: Direction, rise: list[Number]) -> list[str]:
        network = self.problem
        assert isinstance(network, Network)
        j, d = next(iter(direction.items()))
        component = {top := (network.heads if d > 0 else network.tails)[j]}
        for node, side in network.graph.forest(roots=[top]):
            if network.graph.head[side ^ 1] in component:
                component.add(node)
        return [network.nodes[v] for v in sorted(component) if rise[v] == rise[top]]

    def _walk(self, direction: Direction) -> list[str]:
        onward = {}
        for j, d in direction.items():
            if arc := self._arc_by_column.get(j):
                start, end = (arc.tail, arc.head) if d > ZERO else (arc.head, arc.tail)
                onward[start] = ("→" if d > 0 else "←", end)
        assert isinstance(self.problem, Network)
        node = next(name for name in self.problem.nodes if name in onward)
        parts = [node]
        for _ in onward:
            arrow, node = onward[node]
            parts.append(arrow + node)
        return parts


def _factor(value: Number) -> str:
    text = brief_text(value, 12)
    return f"({text}) " if " " in text else f"{text} "


def _shortened(parts: list[str], separator: str) -> str:
    more = f" … ({len(parts) - _MOST_TERMS} more)" if len(parts) > _MOST_TERMS + 4 else ""
    return separator.join(parts[:_MOST_TERMS] if more else parts) + more


def rounded(value: Number, digits: int = 6) -> Formula:
    return Formula(decimal_text(value, digits).replace("-", "−").replace("inf", "∞"))
