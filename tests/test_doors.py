"""networkx, scipy and sympy users' ways in."""

import os
import pickle
import subprocess
import sys
from fractions import Fraction
from random import Random

import networkx as nx
import numpy
import pytest
import scipy.optimize
import scipy.sparse
import sympy
from support import ROOT

import exactlp
from exactlp import InputError, from_sympy, linprog


def test_networkxs_own_tests_pass_with_our_functions(tmp_path):
    modules = [
        f"networkx.algorithms.flow.tests.test_{name}" for name in ("mincost", "networksimplex")
    ]
    done = subprocess.run(
        [
            sys.executable,
            "-m",
            "pytest",
            "-q",
            "-p",
            "stand_ins",
            "-p",
            "no:cacheprovider",
            "--pyargs",
            *modules,
        ],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT / "tests")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout
    assert int(done.stdout.split("calls of exactlp: ")[1].split()[0]) > 50


def test_costs_on_which_networkx_hangs():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(1, 2, 1.3), (2, 1, 1.3), (2, 3, 0.4), (3, 2, 0.4)])
    nx.set_node_attributes(graph, {1: -5, 2: 3, 3: 2}, "demand")
    assert exactlp.min_cost_flow_cost(graph) == Fraction(73, 10)


def test_multigraphs_any_nodes_lower_bounds_and_potentials():
    graph, a, b = nx.MultiDiGraph(), 1, "1"
    graph.add_nodes_from([(a, {"need": -sympy.sqrt(5)}), (b, {"need": sympy.sqrt(5)}), frozenset()])
    graph.add_edge(a, b, "dear", price=Fraction(7, 2), least=numpy.float32(0.1))
    graph.add_edge(a, b, ("cheap",), price=2)
    cost, flow, potentials = exactlp.network_simplex(
        graph, "need", weight="price", lower="least", potentials=True
    )
    assert flow[a][b] == {
        "dear": Fraction(1, 10),
        ("cheap",): sympy.sqrt(5) - sympy.Rational(1, 10),
    }
    assert cost == 2 * sympy.sqrt(5) + sympy.Rational(3, 20)
    assert potentials[a] - potentials[b] == 2 and flow[frozenset()] == {}


def test_max_flow_min_cost_agrees_with_networkx():
    for seed in range(20):
        random, graph = Random(seed), nx.gnm_random_graph(8, 22, seed, directed=seed % 4 > 0)
        for *_, data in graph.edges(data=True):
            data.update(capacity=random.randint(0, 9), weight=random.randint(0, 9))
        flows = [library.max_flow_min_cost(graph, 0, 7) for library in (exactlp, nx)]
        assert len({nx.cost_of_flow(graph.to_directed(), flow) for flow in flows}) == 1
    with pytest.raises(nx.NetworkXUnbounded):
        exactlp.max_flow_min_cost(nx.DiGraph([(0, 1)]), 0, 1)
    with pytest.raises(nx.NetworkXError, match="NaN"):
        exactlp.min_cost_flow(nx.DiGraph([(0, 1, {"weight": float("nan")})]))


def test_linprog_agrees_with_scipy():
    random, statuses = numpy.random.default_rng(0), set()
    for _ in range(80):
        c, a, b, e, f = (random.integers(-4, 6, shape) for shape in (4, (3, 4), 3, (1, 4), 1))
        bounds = [(None, 5), (0, None), (-2, numpy.inf), (-1, 1)]
        ours = linprog(c, a, b, e, f, bounds)
        theirs = scipy.optimize.linprog(c, a, b, e, f, bounds, options={"presolve": False})
        statuses.add(ours.status)
        assert (ours.status, ours.success) == (theirs.status, theirs.success)
        if ours.success:
            assert float(ours.fun) == pytest.approx(theirs.fun)
            sides = [*b, *f, 5, -2, -1, 1]
            duals = [*ours.ineqlin.marginals, *ours.eqlin.marginals, ours.upper.marginals[0]]
            duals += [*ours.lower.marginals[2:], ours.upper.marginals[3]]
            assert sum(y * int(side) for y, side in zip(duals, sides)) == ours.fun
    assert statuses == {0, 2, 3}


@pytest.mark.parametrize(
    "shape",
    [
        list,
        numpy.array,
        lambda a: numpy.array(a, numpy.float32),
        scipy.sparse.csr_matrix,
        scipy.sparse.coo_array,
        sympy.Matrix,
        sympy.SparseMatrix,
    ],
)
@pytest.mark.parametrize(
    "bounds",
    [
        (None, None),
        [(None, None)],
        scipy.optimize.Bounds(),
        numpy.array([[-numpy.inf, numpy.inf]] * 2),
    ],
)
def test_linprog_takes_every_kind_of_array(shape, bounds):
    result = linprog(
        sympy.Matrix([1, 1]), shape([[-0.1, 0], [0, -3]]), numpy.array([[1], [1]]), bounds=bounds
    )
    assert result.x == [-10, Fraction(-1, 3)] and result["fun"] == Fraction(-31, 3)
    assert pickle.loads(pickle.dumps(result)).slack == [0, 0]


@pytest.mark.parametrize(
    "arguments",
    [
        {"A_ub": [[1]], "b_ub": [1]},
        {"A_ub": [[1, 1]]},
        {"A_ub": [1, 1], "b_ub": [1]},
        {"bounds": [(0, 1)] * 3},
        {"integrality": 1},
        {"A_eq": [[1, None]], "b_eq": [1]},
        {"method": "magic"},
        {"bounds": 5},
    ],
)
def test_linprog_refuses_misshapen_input(arguments):
    with pytest.raises(InputError):
        linprog([1, 1], **arguments)


def test_sympy_models():
    x, y = sympy.symbols("x y")
    z = sympy.Symbol("z", nonnegative=True)
    rows = {
        "cap": 0.1 * (x + 2 * y) <= 0.3 - z,
        "tie": sympy.Eq(x, -sympy.sqrt(2) * y),
        "sure": z >= 0,
    }
    solution = exactlp.solve(from_sympy(y + 1, rows, maximize=True))
    assert solution.objective == 1 + 3 / (2 - sympy.sqrt(2)) and solution.x["x"] < 0
    assert solution.duals.keys() == rows.keys()
    assert exactlp.solve(from_sympy(z, [z <= -1])).status == "infeasible"
    for bad in (
        x * y <= 1,
        x < 1,
        x == 1,
        sympy.Abs(x) <= 1,
        x <= sympy.pi,
        "x <= 1",
        sympy.Symbol("n", integer=True) <= 1,
    ):
        with pytest.raises(InputError):
            from_sympy(x, [bad])
