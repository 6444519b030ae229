"""The advice on supplies that do not balance, followed to the letter."""

import re

import pytest

from exactlp import Arc, FlowProblem, solve

ADVICE = r"dummy node with a (\w+) of (\d+), and an arc of cost 0 (\w+) it \w+ each .* a (\w+)"
SIGNS = {"supply": 1, "demand": -1}


@pytest.mark.parametrize(("demand", "optimum"), [(5, 3 + 2 * 2), (9, 3 + 4 * 2)])
def test_the_dummy_node_makes_the_problem_feasible(demand, optimum):
    arcs, supplies = [Arc("p", "t", cost=1), Arc("q", "t", cost=2)], {"p": 3, "q": 4, "t": -demand}
    explanation = solve(FlowProblem(arcs, supplies)).explanation
    its_kind, amount, direction, their_kind = re.search(ADVICE, explanation).groups()
    for node, supply in supplies.items():
        if supply * SIGNS[their_kind] > 0:
            arcs.append(Arc(node, "dummy") if direction == "to" else Arc("dummy", node))
    supplies["dummy"] = SIGNS[its_kind] * int(amount)
    assert solve(FlowProblem(arcs, supplies)).objective == optimum
