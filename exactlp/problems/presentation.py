"""How a problem is shown to people. It travels with the problem and decides no result."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from exactlp.errors import InputError, quoted
from exactlp.fields import exact, is_finite

Place = tuple[float, float]
_SYMBOL = re.compile("[A-Za-z][A-Za-z0-9]{0,11}|[α-ξπρσ-ω][0-9]{0,2}")
_FARTHEST = 20_000


class Paths(NamedTuple):
    """The choices of the rule ``"paths"``.

    Attributes
    ----------
    title : str
        What a run of this rule is called.
    first, repeated : sequence of str
        Names of the presentation's cycles: those canceled once, and those that then take turns.

    Examples
    --------
    >>> from exactlp import instance
    >>> instance("zwick").presentation.paths.first
    ('s23t',)
    """

    title: str
    first: Sequence[str]
    repeated: Sequence[str]


class Dual(NamedTuple):
    """A network's planar dual. Each of its arcs has the bounds and cost of the one that it crosses.

    Attributes
    ----------
    name : str
    nodes : sequence of str
    arcs : sequence of (tail, head, name)
        In the order of the arcs that they cross.
    presentation : Presentation

    Examples
    --------
    >>> from exactlp import instance
    >>> instance("figure1").presentation.dual.arcs[0]
    ('5', '4', '5->4')
    """

    name: str
    nodes: Sequence[str]
    arcs: Sequence[tuple[str, str, str]]
    presentation: Presentation


@dataclass(frozen=True, repr=False, kw_only=True)
class Presentation:
    """Names and places for tables and drawings. Attach one with `Problem.presented`.

    Parameters
    ----------
    constants : dict of str to number
        Numbers are written as powers of the first, and as those times the others.
    legend : str
        Says what the constants are.
    cycles : dict of str to dict
        Named cycles, each by the coefficients of its variables, arcs or bundles.
    bundles : dict of str to list of str
        Arcs drawn as one stroke: in series for a flow, in parallel for a tension.
    positions : dict of str to (x, y)
        Of the nodes, in pixels with y downward; neighbours should be about 250 apart.
    bends : dict of str to list of (x, y)
        The corners that an arc or bundle goes round.
    columns : dict of str to str
        Table headings, each with the variable, arc or bundle whose value it shows.
    dual : Dual, optional
    rule : str, optional
        The rule that `replay` uses by default.
    paths : Paths, optional
    return_arc : str, optional
        In a maximum flow problem, the arc that carries the flow's value.

    Examples
    --------
    >>> from exactlp import Arc, FlowProblem
    >>> ring = FlowProblem([Arc("a", "b", 0, 1, -1), Arc("b", "a")])
    >>> ring.presented(Presentation(cycles={"C": {"1": 1, "2": 1}})).presentation
    <Presentation: cycles>
    """

    constants: Mapping[str, Any] = field(default_factory=dict)
    legend: str = ""
    cycles: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    bundles: Mapping[str, Sequence[str]] = field(default_factory=dict)
    positions: Mapping[str, Place] = field(default_factory=dict)
    bends: Mapping[str, Sequence[Place]] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    dual: Dual | None = None
    rule: str | None = None
    paths: Paths | None = None
    return_arc: str | None = None

    def __post_init__(self) -> None:
        """Keep copies, so that a later change to the caller's dictionaries changes nothing."""
        self.__dict__.update(
            constants={name: exact(value) for name, value in self.constants.items()},
            cycles={
                str(name): {str(j): exact(entry) for j, entry in cycle.items()}
                for name, cycle in self.cycles.items()
            },
            bundles={str(name): tuple(map(str, arcs)) for name, arcs in self.bundles.items()},
            positions={str(node): as_place(place) for node, place in self.positions.items()},
            bends={str(name): tuple(map(as_place, bends)) for name, bends in self.bends.items()},
            columns={str(heading): str(name) for heading, name in self.columns.items()},
        )
        for name, value in self.constants.items():
            if not (isinstance(name, str) and _SYMBOL.fullmatch(name)):
                raise InputError(f"a constant's name is letters and digits, not {quoted(name)}")
            if not (is_finite(value) and value > 0):
                raise InputError(f"the constant {name} must be positive and finite")
        if len(set(self.positions.values())) < len(self.positions):
            raise InputError("two nodes have the same position")
        for name in (*self.paths.first, *self.paths.repeated) if self.paths else ():
            if name not in self.cycles:
                raise InputError(f"the path {quoted(name)} is not among the named cycles")

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def __repr__(self) -> str:
        return f"<Presentation: {', '.join(k for k, v in vars(self).items() if v) or 'empty'}>"

    def without_dual(self) -> Presentation:
        """A copy that can stand in another presentation's `Dual`."""
        return replace(self, dual=None)


def as_place(place: Any) -> Place:
    try:
        x, y = map(float, place)
    except (TypeError, ValueError, OverflowError):
        x = y = math.nan
    if not (abs(x) <= _FARTHEST and abs(y) <= _FARTHEST):
        raise InputError(f"a position is two numbers within ±{_FARTHEST:,}, not {quoted(place)}")
    return x, y


PLAIN = Presentation()
