"""The built-in problems by name, and the rule that each is replayed under."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import chain, cycle, pairwise
from typing import Any

from exactlp.algorithms.rules import RULES, Rule, follow
from exactlp.algorithms.trace import Replay, Trace
from exactlp.algorithms.walk import Run, Walk
from exactlp.errors import InputError, quoted
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.fields.golden import golden_constants
from exactlp.paper.figures import DEFAULT_BOLD, DEFAULT_L, fibonacci, figure1, figure2
from exactlp.problems import Arc, FlowProblem, LinearProgram, Network, Problem, Row, Variable
from exactlp.problems.base import Values, require_problem
from exactlp.problems.form import Direction

NAMES = "figure1, figure2, zigzag, fibonacci:K, queyranne, zwick"
DEFAULT_STEPS = 20
ZWICK_X = 10
ZWICK_FIRST_PATH, ZWICK_PATHS = "s23t", ("s4321t", "s234t", "s4321t", "s123t")


def zigzag() -> LinearProgram:
    """Integer data on which Steps 1 to 3 alone never end."""
    variables = [Variable("x1", 1), Variable("x2", 1), Variable("x3"), Variable("x4")]
    rows = [
        Row("r3", {"x1": 1, "x2": 3, "x3": -1}, 0, 0),
        Row("r4", {"x1": 3, "x2": 1, "x4": -1}, 0, 0),
    ]
    return LinearProgram(variables, rows, name="zigzag").starting_at([1, 0, 1, 3])


def _maximum_flow(name: str, nodes: str, groups: list[tuple[Number, str]]) -> FlowProblem:
    arcs = [
        Arc(pair[0], pair[1], ZERO, capacity, ZERO, "->".join(pair))
        for capacity, pairs in groups
        for pair in pairs.split()
    ]
    return FlowProblem([*arcs, Arc("t", "s", ZERO, INF, -ONE, "t->s")], nodes=nodes, name=name)


def queyranne() -> FlowProblem:
    """Queyranne's network, on which the fattest augmenting path rule never ends."""
    golden = golden_constants()
    groups = [
        (golden["r"], "af gb"),
        (ONE, "hc"),
        (golden["S1"], "sa fg bh cd dt"),
        (golden["S2"], "sf ab gh ct"),
        (golden["S3"], "se ef ag bc ht"),
    ]
    return _maximum_flow("queyranne", "sabcdefght", groups)


def zwick() -> FlowProblem:
    """Zwick's network, on which badly chosen paths never end and miss the maximum."""
    groups = [(ONE, "21 23"), (golden_constants()["r"], "43"), (ONE * ZWICK_X, "s1 s2 s4 1t 3t 4t")]
    return _maximum_flow("zwick", "s1234t", groups)


_FIXED: dict[str, Callable[[], Problem]] = {
    "zigzag": zigzag,
    "queyranne": queyranne,
    "zwick": zwick,
}


def is_instance_name(name: str) -> bool:
    return name in ("figure1", "figure2", *_FIXED) or name.partition(":")[0] == "fibonacci"


def instance(name: str, *, L: Any = None, bold: int | None = None) -> Problem:
    """A built-in problem: figure1, figure2, zigzag, fibonacci:K, queyranne or zwick.

    For the figures and fibonacci:K, −L is the large cost (100 by default) and `bold` the number
    of arcs that a bold one stands for (3).

    >>> instance("figure2")
    <TensionProblem 'figure2': 18 nodes, 62 arcs in Q(√5)>
    """
    if not is_instance_name(name):
        raise InputError(f"there is no instance {quoted(name)}; choose from {NAMES}")
    if name in _FIXED:
        if L is not None or bold is not None:
            raise InputError(f"{name} has no parameters L and bold")
        return _FIXED[name]()
    parameters = DEFAULT_L if L is None else L, DEFAULT_BOLD if bold is None else bold
    if name.startswith("figure"):
        return (figure1 if name == "figure1" else figure2)(*parameters)
    index = re.fullmatch("fibonacci:([0-9]{1,9})", name)
    return fibonacci(int(index[1]) if index else 0, *parameters)


def cycle_through(network: Network, path: str) -> Direction:
    """An s–t path through nodes of one letter, closed by the arc from t to s."""
    arcs = {(arc.tail, arc.head): j for j, arc in enumerate(network.arcs)}
    return dict(
        (arcs[a, b], ONE) if (a, b) in arcs else (arcs[b, a], -ONE) for a, b in pairwise(path + "s")
    )


def _zwick_paths(walk: Walk) -> Run:
    problem = walk.problem
    if not isinstance(problem, Network) or problem != zwick():
        raise InputError(
            "the rule 'paths' replays Zwick's own paths, so it needs the problem zwick"
        )
    paths = chain([ZWICK_FIRST_PATH], cycle(ZWICK_PATHS))
    return follow(walk, (cycle_through(problem, path) for path in paths))


ALL_RULES = RULES | {"paths": Rule("Ford–Fulkerson on Zwick's paths", _zwick_paths)}
_OWN_RULES = {"queyranne": "fattest", "zwick": "paths"}


def default_rule(problem: Problem) -> str:
    name = problem.name
    return _OWN_RULES[name] if name in _OWN_RULES and problem == instance(name) else "minrat"


def stream(problem: Problem, steps: int, rule: str | None = None) -> Replay:
    rule = rule or default_rule(problem)
    if rule not in ALL_RULES:
        raise InputError(f"unknown rule {quoted(rule)}; choose from {', '.join(ALL_RULES)}")
    return Replay(problem, ALL_RULES[rule], steps)


def replay(
    problem: Problem,
    steps: int = DEFAULT_STEPS,
    *,
    rule: str | None = None,
    start: Values | None = None,
) -> Trace:
    """Run a rule for at most so many steps, without rounding, and keep them.

    The rules are minrat (the default), rminrat, minmean, klein and fattest; queyranne and zwick
    default to their own.

    >>> replay(instance("figure1"), 5)
    <Trace of MINRAT on figure1: 5 steps, step-limit>
    """
    require_problem(problem)
    return stream(problem.starting_at(start), steps, rule).trace()
