"""`tetrahedron:K`: its row can fail, and its written proof says what is so."""

import re

import pytest
import sympy
from support import ROOT

from exactlp import Comparison, FlowProblem, InputError, State, exact, instance, prove, verify
from exactlp.canceling import walk
from exactlp.claims.statements import parse_side
from exactlp.instances import small_networks
from exactlp.paper import integer_data
from exactlp.writing.notation import Notation

PAGE = (ROOT / "proofs" / "tetrahedron-integer.md").read_text("utf-8")
ROWS = [
    [cell.strip() for cell in line.strip("|").split("|")]
    for line in PAGE.splitlines()
    if line.startswith("| ")
]


@pytest.mark.parametrize("n", [6, 7, 8, 9, 25, 100])
def test_the_steps(n):
    for problem in (instance(f"tetrahedron:{n}"), integer_data.from_zero(n)):
        proof = prove(problem)
        assert (proof.steps, proof.every_tie_break) == (2 * n - 9, True)


def test_a_bad_index_is_refused():
    for name in ("tetrahedron:0", "tetrahedron:x", "tetrahedron:10001"):
        with pytest.raises(InputError, match="tetrahedron:K needs a whole number"):
            instance(name)


def test_the_row_is_proved_and_fails_with_another_period_or_cost(monkeypatch):
    assert verify("tetrahedron-integer")["tetrahedron-integer"].status == "proved"
    with monkeypatch.context() as patch:
        patch.setattr(integer_data, "PERIOD", ("C1", "C2", "C1", "C2"))
        assert not verify("tetrahedron-integer").ok
    table = list(small_networks._TETRAHEDRON)
    table[2] = (*table[2][:2], exact("14.9"), *table[2][3:])
    monkeypatch.setattr(small_networks, "_TETRAHEDRON", table)
    false = (c for c in integer_data._period_for_all_n(integer_data._Strokes()) if not c.holds())
    assert "against a rival" in next(false).what


def false_ones(comparisons):
    return " / ".join(c.what for c in comparisons if not c.holds())


def false_at_8():
    return false_ones(integer_data._run_from_step_0(8, integer_data._Strokes()))


def test_the_row_fails_if_only_the_start_grows(monkeypatch):
    assert false_at_8() == ""
    monkeypatch.setattr(integer_data, "from_zero", small_networks.integer_tetrahedron)
    for point in ("left to Step 0", "Step 0's point", "|x| ≤ mU", "C and U"):
        assert point in false_at_8()
    assert verify("tetrahedron-integer")["tetrahedron-integer"].status == "failed"


def test_the_row_fails_if_step_0_takes_another_point(monkeypatch):
    monkeypatch.setattr(walk, "feasible_point", lambda problem: problem.start or problem.lower)
    assert "Step 0's point" in false_at_8() and "steps from 0" in false_at_8()


@pytest.mark.parametrize(("factor", "point"), [("1/2", "integral"), ("2", "C and U")])
def test_the_row_fails_with_other_bounds_that_take_as_many_steps(factor, point, monkeypatch):
    arcs = [a._replace(lower=a.lower * exact(factor)) for a in integer_data.from_zero(8).arcs]
    monkeypatch.setattr(integer_data, "from_zero", lambda n: FlowProblem(arcs))
    assert point in false_at_8() and "steps from 0" not in false_at_8()


@pytest.mark.parametrize(
    ("change", "point"),
    [
        (lambda x: [x[0] + 1, *x[1:]], "conserved"),
        (lambda x: [-flow for flow in x], "0 is feasible"),
        (lambda x: [2 * flow for flow in x], "the size of the bound"),
        (lambda x: [flow / sympy.Integer(2) for flow in x], "some bound has the size"),
    ],
)
def test_the_shift_fails_for_another_start(change, point, monkeypatch):
    start = integer_data._start
    monkeypatch.setattr(integer_data, "_start", lambda n: change(start(n)))
    assert point in false_ones(integer_data._shift_for_all_n(integer_data._Strokes()))


@pytest.mark.parametrize("n", [8, 9, 12])
def test_the_tables_of_the_written_proof(n):
    problem, unit = instance(f"tetrahedron:{n}"), int(sympy.fibonacci(n))
    rho, notation, state = (
        {"ρ": exact(sympy.fibonacci(n + 1)) / unit},
        Notation(problem),
        State(problem),
    )
    for step in range(1, 6):
        flows = [state.point[problem.variables[s.columns[0]]] / unit for s in notation.strokes]
        assert flows == [parse_side(row[step], rho) for row in ROWS[1:7]]
        if step < 5:
            cycles = {
                notation.cycle(c.direction): (c.cost, c.weight * unit) for c in state.cycles()
            }
            written = [row[1:4] for row in ROWS[8:] if row[0] == str(step)]
            assert cycles == {
                c.strip("*"): (exact(cost), parse_side(w, rho)) for c, cost, w in written
            }
            assert written[0][0] == f"**{notation.cycle(state.best(1)[0].direction)}**"
            state = state.cancel(state.best(1)[0])


def test_its_rivals_lose_on_the_whole_interval_and_tie_where_it_says():
    t, rho = sympy.Symbol("t", real=True), sympy.Symbol("rho", positive=True)
    inside = sympy.Rational(55, 34) + sympy.Rational(1, 714) / (1 + t**2)  # up to 34/21
    for _, cycle, cost, weight, tie in ROWS[8:]:
        terms = re.sub("−", "-", weight).replace("ρ", "rho")
        ratio = int(cost.replace("−", "-")) / sympy.sympify(terms, {"rho": rho})
        if cycle.startswith("**"):
            best = ratio
            continue
        assert Comparison("", best.subs(rho, inside), "<", ratio.subs(rho, inside)).holds()
        ties = sorted(map(float, sympy.solve(best - ratio, rho)), key=lambda at: abs(at - 1.618))
        assert tie == (f"{round(ties[0], 4):g}" if ties else "never")
