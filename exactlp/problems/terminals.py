"""Give a flow network its supplies, or ask for its maximum flow."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from typing import TypeVar

from exactlp.errors import InputError, InputWarning, nearest, quoted
from exactlp.fields import INF, ONE, ZERO, common_field
from exactlp.problems.base import Problem
from exactlp.problems.network import Arc, FlowProblem, Network

RETURN_ARC = "return"
SomeProblem = TypeVar("SomeProblem", bound=Problem)


def no_arc_has(node: str, nodes: Iterable[str]) -> str:
    """Say that a node is none of these, and which of them may be meant."""
    return f"no arc has the node {quoted(node)}{nearest(node, nodes)}"


def flow_with(problem: Problem, nodes: Iterable[str]) -> FlowProblem:
    """Return the problem, or raise unless it is a flow with these nodes."""
    if not isinstance(problem, FlowProblem):
        raise InputError(
            f"only a flow has supplies, a source or a sink; this is a {problem.kind} problem"
        )
    known = set(problem.nodes)
    for node in nodes:
        if node not in known:
            raise InputError(no_arc_has(node, problem.nodes))
    return problem


def with_supplies(problem: Problem, supplies: Iterable[Sequence[object]]) -> FlowProblem:
    """From pairs of a node and an amount. The other nodes keep theirs."""
    given: dict[str, object] = {}
    for node, amount in supplies:
        if str(node) in given:
            raise InputError(f"node {quoted(node)} is given two supplies")
        given[str(node)] = amount
    flow = flow_with(problem, (node for node, amount in given.items() if amount != 0))
    return flow._with(supplies=[given.get(v, old) for v, old in zip(flow.nodes, flow.supplies)])


def maximum_flow(problem: Problem, source: str, sink: str) -> FlowProblem:
    """A circulation that maximises the flow on an added arc, from the sink back to the source."""
    flow = flow_with(problem, (source, sink))
    if source == sink:
        raise InputError("the source and the sink are the same node")
    for what, values in (("costs", flow.cost), ("supplies", flow.supplies)):
        if any(values):
            warnings.warn(f"a maximum flow ignores the {what}", InputWarning, stacklevel=2)
    name = RETURN_ARC
    while name in flow.variables:
        name += "'"
    arcs = [
        *(arc._replace(cost=ZERO) for arc in flow.arcs),
        Arc(sink, source, ZERO, INF, ONE, name),
    ]
    return FlowProblem(arcs, nodes=flow.nodes, maximize=True, name=flow.name)


def with_return_flow(problem: Network, flows: Sequence[object], column: int = -1) -> list[object]:
    """Give the return arc, which is at that column, all that leaves the source on the others.

    The `flows` may lack that of a return arc that is the last.
    """
    _, values = common_field([*flows, *[ZERO] * (len(problem.variables) - len(flows))])
    values, source = list(values), problem.heads[column]
    values[column] = ZERO
    ends = zip(values, problem.tails, problem.heads)
    values[column] = sum((x * ((t == source) - (h == source)) for x, t, h in ends), ZERO)
    return list(values)


def with_flows(problem: SomeProblem, flows: Sequence[object]) -> SomeProblem:
    """Start the problem at a table's flows, if there are any; warn if they are not feasible."""
    if not (flows and isinstance(problem, Network)):
        return problem
    try:
        if len(flows) < len(problem.variables):
            flows = with_return_flow(problem, flows)
        started = problem.starting_at(flows)
    except InputError as error:
        warnings.warn(f"the table's flow is not used, since {error}", InputWarning, stacklevel=3)
        return problem
    started._set(reading=problem.reading)
    return started
