"""Networks as networkx graphs, and back, under networkx's names for the attributes."""

from __future__ import annotations

import json

import networkx as nx

from exactlp.errors import InputError
from exactlp.fields import INF, NEG_INF, Number, exact_text
from exactlp.fields.base import is_integer
from exactlp.formats.json.presentation import presentation_document
from exactlp.interop.networkx_attributes import Attribute, network_of
from exactlp.interop.networkx_flows import native, warn_of_attribute
from exactlp.problems import Network


def to_networkx(problem: Network, *, as_text: bool = False) -> nx.MultiDiGraph:
    """Convert a flow or tension problem to a graph.

    Parameters
    ----------
    problem : FlowProblem or TensionProblem
    as_text : bool
        Give each number that is not whole as exact text. networkx saves text and ``int`` as
        GraphML, GML and JSON, but no ``Fraction`` and no sympy number.

    Returns
    -------
    networkx.MultiDiGraph
        An edge's key is the arc's name. Edges have ``weight``, and ``capacity`` unless that is
        infinite; nodes have ``demand``. Numbers are ``int``, ``Fraction`` or sympy's. What networkx
        has no name for is in the edges' ``lower``, ``start`` and ``order``, and in ``G.graph``.

    Raises
    ------
    InputError
        For a linear program.

    Examples
    --------
    >>> from exactlp import instance
    >>> to_networkx(instance("zwick")).edges["4", "3", "4->3"]["capacity"]
    -1/2 + sqrt(5)/2
    """
    if not isinstance(problem, Network):
        raise InputError("only a flow or tension problem is a graph")

    def shown(value: Number) -> object:
        return exact_text(value) if as_text and not is_integer(value) else native(value)

    graph = nx.MultiDiGraph(
        name=problem.name,
        kind=problem.kind,
        maximize=problem.maximize,
        presentation=json.dumps(presentation_document(problem.presentation)),
    )
    for node, supply in zip(problem.nodes, problem.supplies, strict=True):
        graph.add_node(node, demand=shown(-supply))
    for j, arc in enumerate(problem.arcs):
        data = {"weight": shown(arc.cost), "order": j}
        if arc.upper is not INF:
            data["capacity"] = shown(arc.upper)
        if arc.lower:
            data["lower"] = float(NEG_INF) if arc.lower is NEG_INF else shown(arc.lower)
        if problem.start is not None:
            data["start"] = shown(problem.start[j])
        graph.add_edge(arc.tail, arc.head, arc.name, **data)
    return graph


def from_networkx(
    G: nx.DiGraph,
    demand: str = "demand",
    capacity: Attribute = "capacity",
    weight: Attribute = "weight",
    *,
    lower: Attribute = "lower",
    kind: str | None = None,
) -> Network:
    """Convert a directed graph to a flow or tension problem.

    Parameters
    ----------
    G : networkx.DiGraph or networkx.MultiDiGraph
    demand, capacity, weight, lower : str
        The names of the attributes. Missing ones mean 0, ∞, 0 and 0, or GraphML's default. For
        edges, a function of tail, head and data will do too. If nothing has the usual name,
        another such as ``cost`` or ``supply`` is used, with a warning.
    kind : str, optional
        ``flow`` or ``tension``; by default ``G.graph["kind"]``, and otherwise a flow.

    Returns
    -------
    FlowProblem or TensionProblem
        An arc is named by its key if that is text, and otherwise ``tail->head``.

    Raises
    ------
    InputError
        If the graph is undirected, or an attribute is not a number.

    Examples
    --------
    >>> from_networkx(nx.DiGraph([("a", "b", {"capacity": 4})])).variables
    ('a->b',)
    """
    if not (isinstance(G, nx.Graph) and G.is_directed()):
        raise InputError("expected a networkx DiGraph or MultiDiGraph; G.to_directed() makes one")
    names = {"demand": demand, "upper": capacity, "cost": weight, "lower": lower}
    return network_of(G, names, kind, warn_of_attribute)
