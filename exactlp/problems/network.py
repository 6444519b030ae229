"""Minimum cost flow (MCF) and minimum cost tension (MCT) problems."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain, pairwise
from math import comb
from typing import Any, NamedTuple, Self

from exactlp.errors import InputError, counted, quoted
from exactlp.fields import INF, NEG_INF, ONE, ZERO, Number, exact, is_finite
from exactlp.fields.base import MINUS_ONE
from exactlp.fields.pretty import brief_text
from exactlp.linalg.vectors import Column
from exactlp.problems.base import Problem, require_distinct
from exactlp.problems.graph import Graph
from exactlp.problems.sides import column_of, is_down, opposite
from exactlp.runtime.deadline import in_time
from exactlp.runtime.limits import MAX_PRIMES


class Arc(NamedTuple):
    """An arc of a `FlowProblem` or a `TensionProblem`.

    Parameters
    ----------
    tail, head : hashable
    lower, upper, cost : number
        By default 0, ∞ and 0. A bound of None is infinite.
    name : str, optional
        By default its position, counted from 1.

    Examples
    --------
    >>> Arc("a", "b", upper="sqrt(2)").head
    'b'
    """

    tail: Hashable
    head: Hashable
    lower: Any = ZERO
    upper: Any = INF
    cost: Any = ZERO
    name: str | None = None


class Network(Problem):
    """A problem whose variables are the arcs of a digraph. Nodes are known by their `str`."""

    variable_word = "arc"
    nodes: tuple[str, ...]
    tails: tuple[int, ...]
    heads: tuple[int, ...]
    supplies: tuple[Number, ...]

    def _build(
        self,
        arcs: Sequence[tuple[Any, ...]],
        supplies: Mapping[Any, Any],
        nodes: Iterable[Hashable],
        maximize: bool,
        name: str,
        start: list[object] | None,
    ) -> None:
        """The constructor's work. A start comes in here, since it may enlarge the field."""
        tails, heads, lower, upper, cost, names = zip(*arcs) if arcs else [()] * len(Arc._fields)
        ends = chain.from_iterable(zip(tails, heads))
        index = {node: i for i, node in enumerate(dict.fromkeys(chain(nodes, ends, supplies)))}
        try:
            numbers = self._adopt(
                cost=cost,
                lower=[NEG_INF if low is None else low for low in lower],
                upper=[INF if high is None else high for high in upper],
                supplies=[supplies.get(node, ZERO) for node in index],
                start=start or [],
            )
        except InputError:
            require_numbers(_described_numbers(arcs, supplies))
            raise
        self._set(**numbers)
        self._set(
            name=name,
            maximize=bool(maximize),
            start=None if start is None else numbers["start"],
            nodes=tuple(map(str, index)),
            tails=tuple(map(index.__getitem__, tails)),
            heads=tuple(map(index.__getitem__, heads)),
            variables=tuple([str(k if name is None else name) for k, name in enumerate(names, 1)]),
        )
        require_distinct(self.nodes, "node")
        for node, supply in zip(self.nodes, self.supplies):
            if not is_finite(supply):
                raise InputError(f"node {quoted(node)} has an infinite supply")
        rows, right_sides = self._rows()
        self._set(rows=rows, row_lower=right_sides, row_upper=right_sides)
        self._validate()

    def _rows(self) -> tuple[tuple[str, ...], tuple[Number, ...]]:
        """The rows' names and right sides."""
        return self.nodes, self.supplies

    @property
    def arcs(self) -> list[Arc]:
        """With their exact numbers, and the names of their ends."""
        tails, heads = ([self.nodes[v] for v in ends] for ends in (self.tails, self.heads))
        return list(map(Arc, tails, heads, self.lower, self.upper, self.cost, self.variables))

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """An arc that has only its position for a name is called by its ends, such as `2->4`."""
        parallel = Counter(zip(self.tails, self.heads))
        labels = []
        for k, (name, tail, head) in enumerate(zip(self.variables, self.tails, self.heads), 1):
            by_ends = f"{self.nodes[tail]}->{self.nodes[head]}"
            if parallel[tail, head] > 1:
                by_ends += f"[{k}]"
            labels.append(by_ends if name == str(k) and by_ends not in self._positions else name)
        return tuple(labels)

    def columns_named(self, name: object) -> tuple[int, ...]:
        """Any arc that is alone between its ends also goes by them."""
        try:
            return super().columns_named(name)
        except InputError:
            ends = tuple(end.strip() for end in str(name).replace("→", "->").split("->"))
            between = [j for j, arc in enumerate(self.arcs) if arc[:2] == ends]
            if len(between) != 1:
                raise
            return tuple(between)

    @cached_property
    def graph(self) -> Graph:
        """The residual graph, by the numbers of the nodes."""
        return Graph(len(self.nodes), self.tails, self.heads)

    def _rebuilt(self, start: list[object] | None) -> Self:
        copy = object.__new__(type(self))
        copy._build(
            self.arcs,
            dict(zip(self.nodes, self.supplies)),
            self.nodes,
            self.maximize,
            self.name,
            start,
        )
        return copy

    def _validate_presentation(self) -> None:
        super()._validate_presentation()
        if unknown := self.presentation.positions.keys() - set(self.nodes):
            raise InputError(f"there is no node {quoted(min(unknown))} to place")
        if self.presentation.dual is not None:
            dual_of(self)

    def _identity(self) -> tuple[object, ...]:
        return (*super()._identity(), self.nodes, self.tails, self.heads)

    def summary(self) -> str:
        nodes, arcs = counted(len(self.nodes), "node"), counted(len(self.variables), "arc")
        size = f"{nodes}, {arcs} in {self.field}"
        return f"maximise over {size}" if self.maximize else size


class FlowProblem(Network):
    """Minimise the cost of a flow. At each node, outflow minus inflow equals the supply.

    Parameters
    ----------
    arcs : iterable of Arc
    supplies : dict or pandas.Series of node to number, optional
        A list or an array has one for each of `nodes`, or else for the nodes 0, 1, 2, ….
    nodes : iterable, optional
        Fixes their order, and may add nodes without arcs. A node is known by its ``str``.
    maximize : bool
    name : str

    Raises
    ------
    InputError
        If a name is repeated, or a number cannot be used.

    Examples
    --------
    >>> FlowProblem([Arc("a", "b", upper=4, cost="1/3")], supplies={"a": 2, "b": -2})
    <FlowProblem: 2 nodes, 1 arc in Q>
    """

    kind = "flow"
    row_word = "node"

    def __init__(
        self,
        arcs: Iterable[Arc | tuple[Any, ...]],
        supplies: Mapping[Any, Any] | Sequence[Any] | None = None,
        *,
        nodes: Iterable[Hashable] = (),
        maximize: bool = False,
        name: str = "",
    ) -> None:
        arcs, nodes = _as_arcs(arcs), list(nodes)
        self._build(arcs, _by_node(supplies, nodes, arcs), nodes, maximize, name, None)

    def _broken_row(self, i: int, value: Number) -> str:
        more, less = ("leaves", "enters") if value >= 0 else ("enters", "leaves")
        balance = f"{brief_text(abs(value))} more {more} it than {less} it"
        return (
            f"node {quoted(self.nodes[i])} has a supply of {brief_text(self.supplies[i])}, but "
            + (balance if value else "as much enters it as leaves it")
        )

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        leaving = [(v, ONE) for v in range(len(self.nodes))]
        entering = [(v, MINUS_ONE) for v in range(len(self.nodes))]
        ends = zip(self.tails, self.heads)
        return tuple([(leaving[t], entering[h]) if t != h else () for t, h in ends])

    @cached_property
    def passing_nodes(self) -> frozenset[int]:
        """Those with one arc in, one arc out, and no supply."""
        leaving, entering = Counter(self.tails), Counter(self.heads)
        return frozenset(
            v for v in leaving if leaving[v] == entering[v] == 1 and not self.supplies[v]
        )

    def _is_bundle(self, columns: Sequence[int]) -> bool:
        joints = ((self.heads[a], self.tails[b]) for a, b in pairwise(columns))
        return all(end == begin and end in self.passing_nodes for end, begin in joints)


class TensionProblem(Network):
    """Minimise the cost of a tension, which is π(head) − π(tail) for node potentials π.

    There is one row for each arc: the fundamental cycle that the arc closes, or nothing for an
    arc of the spanning forest. So any circulation f, used as multipliers, has Mᵀf = f.

    Parameters
    ----------
    arcs : iterable of Arc
    nodes : iterable, optional
    maximize : bool
    name : str

    Raises
    ------
    InputError
        If a name is repeated, or a number cannot be used.

    Examples
    --------
    >>> TensionProblem([Arc("a", "b", 0, 1, -1)])
    <TensionProblem: 2 nodes, 1 arc in Q>
    """

    kind = "tension"
    row_word = "cycle of arc"

    def __init__(
        self,
        arcs: Iterable[Arc | tuple[Any, ...]],
        *,
        nodes: Iterable[Hashable] = (),
        maximize: bool = False,
        name: str = "",
    ) -> None:
        self._build(_as_arcs(arcs), {}, nodes, maximize, name, None)

    def _rows(self) -> tuple[tuple[str, ...], tuple[Number, ...]]:
        return self.variables, (ZERO,) * len(self.variables)

    def _broken_row(self, i: int, value: Number) -> str:
        return (
            f"it is no tension, since it adds up to {brief_text(value)}, not 0, round the cycle "
            f"that arc {quoted(self.labels[i])} closes"
        )

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        columns: list[list[tuple[int, Number]]] = [[] for _ in self.variables]
        for arc, sides in self.graph.fundamental_cycles():
            for side in sides:
                columns[column_of(side)].append((arc, -ONE if is_down(side) else ONE))
        return tuple(map(tuple, columns))

    def _is_bundle(self, columns: Sequence[int]) -> bool:
        return len({(self.tails[j], self.heads[j]) for j in columns}) == 1

    def potentials(self, tension: Sequence[Number]) -> list[Number]:
        """Potentials that give the tension, with 0 at the first node of each component."""
        values = [ZERO] * len(self.nodes)
        for node, side in self.graph.forest():
            rise = tension[column_of(side)]
            parent = self.graph.head[opposite(side)]
            values[node] = values[parent] + (-rise if is_down(side) else rise)
        return values


def named_by_ends(arcs: Sequence[Arc]) -> list[Arc]:
    """Name each arc that has no name `tail->head`, with a prime for each earlier twin.

    The primes of n twins take n²/2 characters. If that is too many, twins are numbered instead,
    as `tail->head#2`.
    """
    by_ends = [f"{arc.tail}->{arc.head}" if arc.name is None else None for arc in arcs]
    twins = Counter(filter(None, by_ends))
    has_primes = sum(comb(count, 2) for count in twins.values()) <= MAX_PRIMES
    taken = {arc.name for arc in arcs}
    tried: dict[str, int] = {}  # the primes of the last arc with these ends
    named = []
    for arc, ends in in_time(zip(arcs, by_ends)):
        if ends is not None:
            name, count = ends, tried.get(ends, 0)
            while name in taken:
                count += 1
                name = ends + ("'" * count if has_primes else f"#{count + 1}")
            tried[ends] = count
            taken.add(name)
            arc = Arc(*arc[:-1], name)
        named.append(arc)
    return named


def dual_of(network: Network) -> Network:
    """The dual that the presentation names, with the network's present bounds, costs and start."""
    dual = network.presentation.dual
    if dual is None or len(dual.arcs) != len(network.variables):
        raise InputError("a dual needs one arc for each arc of the network")
    arcs = [
        arc._replace(tail=tail, head=head, name=name)
        for arc, (tail, head, name) in zip(network.arcs, dual.arcs)
    ]
    kind = TensionProblem if network.kind == "flow" else FlowProblem
    other = kind(arcs, nodes=dual.nodes, maximize=network.maximize, name=dual.name)
    return other.presented(dual.presentation.without_dual()).starting_at(network.start)


def _as_arcs(arcs: Iterable[Arc | tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Each with all the fields of an `Arc`."""
    size = len(Arc._fields)
    return [arc if isinstance(arc, tuple) and len(arc) == size else Arc(*arc) for arc in arcs]


def _by_node(
    supplies: Any, nodes: list[Hashable], arcs: Sequence[tuple[Any, ...]]
) -> Mapping[Any, Any]:
    """Supplies from a dictionary, a Series, a list or an array."""
    if supplies is None or isinstance(supplies, Mapping):
        return supplies or {}
    if hasattr(supplies, "items"):
        require_distinct([str(node) for node, _ in supplies.items()], "supply node")
        return dict(supplies.items())
    if isinstance(supplies, str | Set) or not isinstance(supplies, Iterable):
        raise InputError(f"the supplies are a dictionary or a list, not {quoted(supplies)}")
    amounts = list(supplies)
    by_node = dict(zip(nodes or range(len(amounts)), amounts))
    if nodes and amounts and len(nodes) != len(amounts):
        raise InputError(
            f"the list of supplies has {len(amounts)} for {counted(len(nodes), 'node')}"
        )
    if amounts and (missing := [end for arc in arcs for end in arc[:2] if end not in by_node]):
        raise InputError(
            f"a list of supplies is for the nodes 0, 1, 2, … or those of nodes=, and has none for "
            f"{quoted(missing[0])}; give a dictionary from node to supply"
        )
    return by_node


def _described_numbers(
    arcs: Iterable[tuple[Any, ...]], supplies: Mapping[Any, Any]
) -> Iterator[tuple[str, object]]:
    for tail, head, lower, upper, cost, _ in arcs:
        for what, bound in (("lower bound", lower), ("capacity", upper)):
            if bound is not None:
                yield f"the {what} of the arc {tail}→{head}", bound
        yield f"the cost of the arc {tail}→{head}", cost
    for node, supply in supplies.items():
        yield f"the supply of node {quoted(node)}", supply


def require_numbers(described: Iterable[tuple[str, object]]) -> None:
    """After converting many numbers at once has failed: name the first that is to blame."""
    for description, value in described:
        try:
            exact(value)
        except InputError as error:
            raise InputError(f"{description}: {error}") from None
