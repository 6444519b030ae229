"""The timed jobs. Each sets itself up, and returns the work to time, which returns its answer."""

from __future__ import annotations

import importlib
import json
import sys
import time
import warnings
from collections import deque
from collections.abc import Callable
from fractions import Fraction
from itertools import islice
from typing import Any

import exactlp
from benchmarks import networks

Work = Callable[[], object]


def _answer(solution: exactlp.Solution) -> str:
    return solution.status if solution.objective is None else str(solution.objective)


def _load_solvers(*modules: str) -> None:
    for module in ("solver.solve", "formats.read_write", "formats.mps.reader", *modules):
        importlib.import_module(f"exactlp.{module}")


def _load_kernels() -> None:
    """Import numba and load its cached code, by solving unrelated networks."""
    exactlp.solve(networks.transshipment(2500, seed=99))
    for kind in (exactlp.FlowProblem, exactlp.TensionProblem):
        exactlp.solve(networks.with_zero_feasible(kind, 130, seed=99), "minrat", max_steps=2)


def read_and_solve(path: str, method: str) -> Work:
    _load_solvers("solver.auto.matrix", "linalg.lifting")
    if method != "auto":
        _load_solvers("oracles.tuned.cone", "canceling.rules", "canceling.rounding")
    return lambda: _answer(exactlp.solve(exactlp.read(path), method))


def read_only(path: str) -> Work:
    _load_solvers("formats.lp.reader", "formats.json.problem", "formats.dimacs")
    if not path.endswith((".mps", ".lp", ".min")):
        _load_solvers("formats.table.reader", "formats.graphs.reader")
    if path.endswith(".xlsx"):
        _load_solvers("formats.table.workbook")
    return lambda: exactlp.read(path).summary()


def solve_network(path: str, method: str) -> Work:
    _load_kernels()
    problem = exactlp.read(path)
    return lambda: _answer(exactlp.solve(problem, method))


def network_simplex(path: str, library: str, numbers: str, call: str = "later") -> Work:
    import networkx

    problem, graph = exactlp.read(path), networkx.DiGraph()
    convert: dict[str, Callable[[int, int], Any]] = {
        "integers": lambda value, divisor: value,
        "fractions": lambda value, divisor: Fraction(value),
        "divided": Fraction,
    }
    assert isinstance(problem, exactlp.FlowProblem)
    for node, supply in zip(problem.nodes, problem.supplies):
        graph.add_node(node, demand=convert[numbers](-int(supply), 3))
    for arc in problem.arcs:
        capacity, weight = convert[numbers](int(arc.upper), 3), convert[numbers](int(arc.cost), 7)
        graph.add_edge(arc.tail, arc.head, capacity=capacity, weight=weight)
    if library == "exactlp" and call != "first":
        _load_kernels()
    module = exactlp if library == "exactlp" else networkx
    return lambda: module.network_simplex(graph)[0]


def random_network(kind: str, nodes: str, method: str) -> Work:
    _load_kernels()
    if kind == "transshipment":
        problem = networks.transshipment(int(nodes))
    else:
        shape = exactlp.FlowProblem if kind == "flow" else exactlp.TensionProblem
        problem = networks.with_zero_feasible(shape, int(nodes))
    return lambda: _answer(exactlp.solve(problem, method))


def built_in(name: str, method: str) -> Work:
    """A problem that MINRAT alone takes many steps on. The answer ends in the cancellations."""
    _load_solvers("canceling.rules", "canceling.rounding")
    problem = exactlp.instance(name)

    def work() -> str:
        if method == "no rounding":
            steps = list(exactlp.minrat(problem))
            return f"{steps[-1].objective} {len(steps)}"
        solution = exactlp.solve(problem, method)
        return f"{_answer(solution)} {solution.cancellations}"

    return work


def cube(size: str, base: str, method: str) -> Work:
    _load_solvers(
        "solver.auto.matrix", "oracles.tuned.cone", "canceling.rules", "canceling.rounding"
    )
    problem = networks.klee_minty(int(size), int(base))
    return lambda: _answer(exactlp.solve(problem, method))


def cycle_ratio(nodes: str, library: str) -> Work:
    """networkx has no such function. Its part is only to confirm a ratio that it is given."""
    import networkx

    graph = networkx.DiGraph()
    for arc in networks.transshipment(int(nodes)).arcs:
        graph.add_edge(arc.tail, arc.head, weight=int(arc.cost), time=int(arc.upper))
    _load_kernels()
    find = exactlp.minimum_cycle_ratio
    if library == "exactlp":
        return lambda: find(graph, time="time")[0]
    ratio = Fraction(find(graph, time="time")[0])

    def length(tail: str, head: str, data: dict[str, int]) -> int:
        # networkx adds a source, whose edges have no data.
        return data.get("weight", 0) * ratio.denominator - data.get("time", 0) * ratio.numerator

    return lambda: "refuted" if networkx.negative_edge_cycle(graph, length) else ratio


def edit_in_lab() -> Work:
    """From the request to the answer's text, in a server that has shown Figure 1."""
    from exactlp.player.lab.jobs import view_job
    from exactlp.player.lab.session import new_session

    look = {"frame": 2, "shown": "alone", "labels": "plain"}
    session = json.loads(json.dumps(new_session(exactlp.instance("figure1")).document()))
    arcs = view_job({"session": session, "look": look})["run"]["form"]["items"]["arc"]
    index = [arc["label"] for arc in arcs].index("s→4")
    action = {"do": "set", "kind": "arc", "index": index, "field": "upper", "text": "0.6"}
    return lambda: len(json.dumps(view_job({"session": session, "look": look, "action": action})))


def replay(name: str, steps: str) -> Work:
    problem = exactlp.instance(name)
    return lambda: deque(islice(exactlp.minrat(problem), int(steps)), maxlen=1)[0].capacity


def plain_replay(steps: str) -> Work:
    from benchmarks.plain_way import last_capacity

    problem = exactlp.instance("figure1")
    return lambda: exactlp.exact(last_capacity(problem, int(steps)))


def sympy_linprog(path: str) -> Work:
    """sympy's linprog is right only for x ≥ 0, so all other bounds become rows.

    Equations go in as `A_eq`: given as pairs of inequalities, they make it stall on share2b.
    """
    import sympy
    from sympy.solvers.simplex import linprog

    problem = exactlp.read(path)
    size = len(problem.variables)
    assert all(low >= 0 for low in problem.lower)
    matrix = [[0] * size for _ in problem.rows]
    for j, column in enumerate(problem.columns):
        for i, entry in column:
            matrix[i][j] = entry
    units = ([int(j == k) for k in range(size)] for j in range(size))
    rows = [*zip(matrix, problem.row_lower, problem.row_upper)]
    equal = sympy.Matrix([[*row, high] for row, low, high in rows if low == high])
    rows = [(row, low, high) for row, low, high in rows if low != high]
    rows += [
        (u, low or -exactlp.INF, up) for u, low, up in zip(units, problem.lower, problem.upper)
    ]
    below = [
        [sign * v for v in (*row, side)]
        for row, low, high in rows
        for sign, side in ((1, high), (-1, low))
        if sign * side is not exactlp.INF
    ]
    table, cost = sympy.Matrix(below), sympy.Matrix([list(problem.cost)])
    return lambda: linprog(cost, table[:, :-1], table[:, -1], equal[:, :-1], equal[:, -1])[0]


def main(name: str, *arguments: str) -> None:
    warnings.simplefilter("ignore")
    work = globals()[name](*arguments)
    began = time.process_time()
    answer = work()
    seconds = time.process_time() - began
    print(json.dumps({"seconds": seconds, "setup": began, "answer": str(answer)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
