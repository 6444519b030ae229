"""Stand-ins for networkx's minimum cost flow functions: its arguments, results and exceptions."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import repeat
from typing import TYPE_CHECKING, Any

import networkx as nx
from gmpy2 import mpq

from exactlp.errors import InputError, InputWarning
from exactlp.fields import INF, NEG_INF, ONE, ZERO, Number, common_field, is_finite
from exactlp.fields.base import to_sympy
from exactlp.fields.pretty import shortest_text
from exactlp.interop.networkx_attributes import Attribute, Data, defaults_of, keys_of, other_names
from exactlp.problems import Arc, FlowProblem
from exactlp.problems.network import require_numbers
from exactlp.runtime.collector import paused_collector
from exactlp.solver.solution import Solution
from exactlp.solver.solve import solve_unless_interrupted

if TYPE_CHECKING:
    import sympy

FlowDict = dict[Any, dict[Any, Any]]


def native(value: mpq) -> int | Fraction | sympy.Expr:
    """An int, a Fraction or a sympy number: what networkx code can go on computing with."""
    if type(value) is not mpq:
        return to_sympy(value)
    top, bottom = int(value.numerator), int(value.denominator)
    return top if bottom == 1 else Fraction(top, bottom)


class _Translation:
    """A graph as a flow problem. Nodes are numbered, because any hashable may be one."""

    def __init__(
        self,
        graph: nx.DiGraph,
        demand: str,
        capacity: Attribute,
        weight: Attribute,
        lower: str | None,
    ) -> None:
        if not graph.is_directed():
            raise nx.NetworkXNotImplemented("not implemented for undirected type")
        if len(graph) == 0:
            raise nx.NetworkXError("graph has no nodes")
        self.graph = graph
        self.index = {node: k for k, node in enumerate(graph)}
        if graph.is_multigraph():
            self.edges = list(graph.edges(keys=True))
            data = [d for _, _, d in graph.edges(data=True)]
        else:  # several times quicker than the view of the edges
            self.edges = [(tail, head) for tail, heads in graph.adjacency() for head in heads]
            data = [d for _, heads in graph.adjacency() for d in heads.values()]
        values = [d.get(lower, ZERO) for d in data] if lower else [ZERO] * len(data)
        for attribute, default in ((capacity, INF), (weight, ZERO)):
            if callable(attribute):
                values += [attribute(edge[0], edge[1], d) for edge, d in zip(self.edges, data)]
            else:
                values += [d.get(attribute, default) for d in data]
        _warn_of_overlooked(graph, data, {"upper": capacity, "cost": weight, "demand": demand})
        values += [d.get(demand, ZERO) for _, d in graph.nodes(data=True)]
        try:
            numbers = common_field(values)[1]
        except InputError as error:
            raise nx.NetworkXError(self._culprit(values) or str(error)) from None
        m = len(data)
        lows, highs, costs = numbers[:m], numbers[m : 2 * m], numbers[2 * m : 3 * m]
        self.demands = dict(enumerate(numbers[3 * m :]))
        for node, value in zip(graph, self.demands.values()):
            if not is_finite(value):
                raise nx.NetworkXError(f"node {node!r} has infinite demand")
        for edge, cost in zip(self.edges, costs):
            if cost is INF or cost is NEG_INF:
                raise nx.NetworkXError(f"edge {edge!r} has infinite weight")
        for edge, low, high in zip(self.edges, lows, highs):
            if low is INF or high is NEG_INF or (high is not INF and high < low):
                fault = "a capacity below its lower bound" if low else "negative capacity"
                raise nx.NetworkXUnfeasible(f"edge {edge!r} has {fault}")
        tails, heads = ([self.index[edge[end]] for edge in self.edges] for end in (0, 1))
        self.arcs = list(zip(tails, heads, lows, highs, costs, repeat(None)))

    def _culprit(self, values: Sequence[object]) -> str | None:
        """The first of the values that is no number, with its edge or node."""
        roles = ("lower bound", "capacity", "weight")
        places = [f"the {role} of edge {edge!r}" for role in roles for edge in self.edges]
        places += [f"the demand of node {node!r}" for node in self.graph]
        try:
            require_numbers(zip(places, values))
        except InputError as error:
            return str(error)
        return None

    def solve(
        self, arcs: Sequence[tuple[Any, ...]], demands: Mapping[int, Number], method: str
    ) -> Solution:
        """An optimal solution, or networkx's exception."""
        if total := sum(demands.values(), ZERO):
            larger, smaller = ("demand", "supply") if total > 0 else ("supply", "demand")
            raise nx.NetworkXUnfeasible(
                f"total node demand is not zero: {larger} exceeds {smaller} by "
                + shortest_text(abs(total))
            )
        supplies = {node: -demand for node, demand in demands.items()}
        solution = solve_unless_interrupted(
            FlowProblem(arcs, supplies, nodes=self.index.values()), method
        )
        if solution.status == "infeasible":
            inside = [node for node, y in zip(self.graph, solution.multipliers or ()) if y]
            raise _with_note(
                nx.NetworkXUnfeasible("no flow satisfies all node demands"),
                "These nodes supply more than the edges that leave them can carry", inside,
            )  # fmt: skip
        if solution.status == "unbounded":
            cycle = [edge for edge, d in zip(self.edges, solution.direction or ()) if d]
            raise _with_note(
                nx.NetworkXUnbounded("negative cycle with infinite capacity found"),
                "Its edges",
                cycle,
            )
        return solution

    def optimum(self, method: str, with_potentials: bool) -> tuple[Any, ...]:
        """The result of `network_simplex`."""
        solution = self.solve(self.arcs, self.demands, method)
        result = (native(solution.objective), self.flow_dict(solution))
        if with_potentials:
            return (*result, dict(zip(self.graph, map(native, solution.multipliers or ()))))
        return result

    def flow_dict(self, solution: Solution) -> FlowDict:
        """The flow in networkx's nested dictionaries."""
        flows: FlowDict = {node: {} for node in self.graph}
        amounts = [native(amount) if amount else 0 for amount in solution.point or ()]
        if self.graph.is_multigraph():
            for (tail, head, key), amount in zip(self.edges, amounts):
                flows[tail].setdefault(head, {})[key] = amount
        else:
            for (tail, head), amount in zip(self.edges, amounts):
                flows[tail][head] = amount
        return flows


def warn_of_attribute(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=5)


def _warn_of_overlooked(
    graph: nx.DiGraph, data: Sequence[Data], wanted: Mapping[str, Attribute]
) -> None:
    """These functions answer as networkx does, which ignores such data without a word."""
    for role, attribute in wanted.items():
        kind = "node" if role == "demand" else "edge"
        records = graph.nodes.values() if role == "demand" else data
        if attribute in defaults_of(graph, kind):
            warn_of_attribute(
                f"as in networkx, the default of {attribute!r} is ignored; from_networkx applies it"
            )
        elif not any(attribute in record for record in records):
            for other in other_names(role, attribute, keys_of(records)):
                warn_of_attribute(f"no {kind} has {attribute!r}, and {other!r} is ignored")


def _with_note(error: Exception, words: str, items: Sequence[object]) -> Exception:
    """The message stays networkx's own, for code that matches it."""
    error.add_note(f"{words}: {', '.join(map(repr, items[:30]))}{', …' if len(items) > 30 else ''}")
    return error


def network_simplex(
    G: nx.DiGraph,
    demand: str = "demand",
    capacity: Attribute = "capacity",
    weight: Attribute = "weight",
    *,
    lower: str | None = None,
    potentials: bool = False,
    method: str = "auto",
) -> tuple[Any, ...]:
    """The cost and the flow dictionary of a minimum cost flow, exactly.

    Parameters
    ----------
    G : networkx.DiGraph or networkx.MultiDiGraph
    demand, capacity, weight : str
        The names of the attributes, as in networkx. For edges, a function of tail, head and data
        will do too.
    lower : str, optional
        Names an edge attribute with lower bounds.
    potentials : bool
        Add a third result, which maps each node to π; weight − π[u] + π[v] is a reduced cost.
    method : str
        As for `solve`.

    Returns
    -------
    cost, flows
        With ``int``, ``Fraction`` or sympy numbers.

    Raises
    ------
    networkx.NetworkXUnfeasible, networkx.NetworkXUnbounded, networkx.NetworkXError

    Examples
    --------
    >>> G = nx.DiGraph([("a", "b", {"weight": 1.3})])
    >>> nx.set_node_attributes(G, {"a": -5, "b": 5}, "demand")
    >>> network_simplex(G)
    (Fraction(13, 2), {'a': {'b': 5}, 'b': {}})
    """
    with paused_collector():  # the translation is gone before the collector could look at it
        return _Translation(G, demand, capacity, weight, lower).optimum(method, potentials)


def min_cost_flow(
    G: nx.DiGraph,
    demand: str = "demand",
    capacity: Attribute = "capacity",
    weight: Attribute = "weight",
    *,
    lower: str | None = None,
) -> FlowDict:
    """Find a minimum cost flow, exactly.

    Parameters
    ----------
    G, demand, capacity, weight, lower
        As for `network_simplex`.

    Returns
    -------
    dict of dict

    Raises
    ------
    networkx.NetworkXUnfeasible, networkx.NetworkXUnbounded, networkx.NetworkXError

    Examples
    --------
    >>> min_cost_flow(nx.DiGraph([(1, 1, {"capacity": 2, "weight": -0.1})]))
    {1: {1: 2}}
    """
    flows: FlowDict = network_simplex(G, demand, capacity, weight, lower=lower)[1]
    return flows


def min_cost_flow_cost(
    G: nx.DiGraph,
    demand: str = "demand",
    capacity: Attribute = "capacity",
    weight: Attribute = "weight",
    *,
    lower: str | None = None,
) -> int | Fraction | sympy.Expr:
    """Find the cost of a minimum cost flow, exactly.

    Parameters
    ----------
    G, demand, capacity, weight, lower
        As for `network_simplex`.

    Returns
    -------
    int, Fraction or sympy number

    Raises
    ------
    networkx.NetworkXUnfeasible, networkx.NetworkXUnbounded, networkx.NetworkXError

    Examples
    --------
    >>> min_cost_flow_cost(nx.DiGraph([(1, 1, {"capacity": 2, "weight": -0.1})]))
    Fraction(-1, 5)
    """
    return network_simplex(G, demand, capacity, weight, lower=lower)[0]


def max_flow_min_cost(
    G: nx.DiGraph,
    s: Hashable,
    t: Hashable,
    capacity: Attribute = "capacity",
    weight: Attribute = "weight",
    *,
    lower: str | None = None,
) -> FlowDict:
    """Find the cheapest of the maximum flows from s to t, exactly.

    Parameters
    ----------
    G, capacity, weight, lower
        As for `network_simplex`.
    s, t : node

    Returns
    -------
    dict of dict

    Raises
    ------
    networkx.NetworkXUnfeasible, networkx.NetworkXUnbounded, networkx.NetworkXError

    Examples
    --------
    >>> max_flow_min_cost(nx.DiGraph([(1, 2, {"capacity": 0.5})]), 1, 2)
    {1: {2: Fraction(1, 2)}, 2: {}}
    """
    for node in (s, t):
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    translation = _Translation(
        G if G.is_directed() else G.to_directed(), "demand", capacity, weight, lower
    )
    source, sink = translation.index[s], translation.index[t]
    costless = [Arc(*arc[:4]) for arc in translation.arcs]
    try:
        largest = translation.solve([*costless, Arc(sink, source, -INF, INF, -ONE)], {}, "auto")
    except nx.NetworkXUnbounded:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.") from None
    value = largest.objective or ZERO
    demands = translation.demands | {source: value, sink: -value}
    return translation.flow_dict(translation.solve(translation.arcs, demands, "auto"))
