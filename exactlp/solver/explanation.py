"""Evidence of infeasibility or unboundedness, put into words.

No number is rounded, because a conflict may lie in the last digit.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from exactlp.fields import ZERO, Number
from exactlp.fields.pretty import shortest_text
from exactlp.linalg.vectors import multiply, multiply_transposed
from exactlp.problems import FlowProblem, Network, Problem, TensionProblem

_MOST_LISTED = 30
DROPPED_BOUNDS = (
    "This rests on reading the file's bounds of 1e30 and more as infinite; "
    "--literal-bounds (literal_bounds=True) keeps them."
)


def _listing(items: Iterable[str]) -> str:
    listed = list(items)
    more = f", and {len(listed) - _MOST_LISTED} more" if len(listed) > _MOST_LISTED else ""
    return ", ".join(listed[:_MOST_LISTED]) + more or "none"


def _arc(network: Network, j: int) -> str:
    tail, head = network.nodes[network.tails[j]], network.nodes[network.heads[j]]
    if network.variables[j] == f"{tail}->{head}":
        return f"{tail}→{head}"
    return f"{network.variables[j]} ({tail}→{head})"


def explain_infeasible(problem: Problem, farkas: Sequence[Number]) -> str:
    """What the multipliers prove, in the terms of the problem's kind."""
    if crossed := problem.form.crossed_columns():
        return _crossed_bounds(problem, crossed[0])
    prices = multiply_transposed(problem.columns, farkas)
    involved = [j for j, price in enumerate(prices) if price]
    # The bound of each variable at which it helps the combined rows most.
    reach = {j: problem.upper[j] if prices[j] > 0 else problem.lower[j] for j in involved}
    most = sum((reach[j] * prices[j] for j in involved), ZERO)
    if isinstance(problem, FlowProblem):
        return _overfull_nodes(problem, farkas, involved, most)
    if isinstance(problem, TensionProblem):
        return (
            f"A tension sums to 0 round the cycle of arcs "
            f"{_listing(_arc(problem, j) for j in involved)}, "
            f"but their bounds allow at most {shortest_text(most)}."
        )
    rows = (
        f"{name} ≥ {shortest_text(low)}" if y > 0 else f"{name} ≤ {shortest_text(high)}"
        for name, y, low, high in zip(problem.rows, farkas, problem.row_lower, problem.row_upper)
        if y
    )
    bounds = (
        f"{problem.variables[j]} {'≤' if prices[j] > 0 else '≥'} {shortest_text(reach[j])}"
        for j in involved
    )
    return f"These cannot hold together. Rows: {_listing(rows)}. Bounds: {_listing(bounds)}."


def _crossed_bounds(problem: Problem, column: int) -> str:
    low, high = problem.form.lower[column], problem.form.upper[column]
    default = "; a lower bound stays 0 unless it is set" if low == 0 else ""
    return (
        f"The bounds of {problem.describe_column(column)} cross: the lower bound "
        f"{shortest_text(low)} is above the upper bound {shortest_text(high)}{default}."
    )


def _overfull_nodes(
    problem: FlowProblem, farkas: Sequence[Number], cut: list[int], most: Number
) -> str:
    if total := sum(problem.supplies, ZERO):
        larger, smaller = ("supply", "demand") if total > 0 else ("demand", "supply")
        excess = shortest_text(abs(total))
        direction = "to it from" if total > 0 else "from it to"
        return (
            f"The supplies do not balance: {larger} exceeds {smaller} by {excess}. If that much "
            f"may be left over, add a dummy node with a {smaller} of {excess}, and an arc of "
            f"cost 0 {direction} each node that has a {larger}."
        )
    inside = [v for v, y in enumerate(farkas) if y]
    supply = sum((problem.supplies[v] for v in inside), ZERO)
    return (
        f"The nodes {{{_listing(problem.nodes[v] for v in inside)}}} have a net supply of "
        f"{shortest_text(supply)}, but the cut round them lets out at most {shortest_text(most)}. "
        f"Its arcs: {_listing(_arc(problem, j) for j in cut)}."
    )


def explain_unbounded(problem: Problem, ray: Sequence[Number]) -> str:
    """What the ray changes, and what that gains."""
    moved = [j for j, entry in enumerate(ray[: len(problem.variables)]) if entry]
    gain = shortest_text(-problem.form.objective(ray))
    ending = f"Each unit improves the objective by {gain}, and no bound stops it."
    if isinstance(problem, Network):
        arcs = _listing(_arc(problem, j) + (" backward" if ray[j] < 0 else "") for j in moved)
        shape = "cycle" if isinstance(problem, FlowProblem) else "cut"
        return f"The {shape} of arcs {arcs} is a ray. {ending}"
    changes = _listing(f"{problem.variables[j]} by {shortest_text(ray[j])}" for j in moved)
    return f"The ray changes {changes}. {ending}"


def dropped_bounds_matter(problem: Problem, point: Sequence[Number]) -> bool:
    """Whether the point may break a bound that was read as infinite."""
    if not problem.has_dropped_bounds:
        return False
    activities = multiply(problem.columns, point[: len(problem.variables)], len(problem.rows))
    return any(abs(value) >= 10**30 for value in (*point, *activities))
