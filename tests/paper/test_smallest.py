"""The row `smallest` asks for an optimum, because without one it is false."""

import pytest

from exactlp import replay, solve, verify
from exactlp.paper import other_rules


def test_without_an_optimum_three_variables_run_for_ever():
    strip = other_rules.strip()
    assert len(strip.form.cost) == 3 and solve(strip).status == "unbounded"
    points = [s.point for s in replay(strip, 40, rule=other_rules.least_helpful).steps]
    assert points[1::2] == [{"x": 0, "y": k, "z": k} for k in range(1, 21)]
    assert replay(strip).status == "unbounded"


def test_the_row_states_its_hypothesis():
    finding = verify("smallest", cases=4)["smallest"]
    assert finding.status == "tested" and "optimum" in finding.statement


@pytest.mark.parametrize("name", ["zigzag", "strip"])
def test_the_row_fails_if_its_search_meets_an_endless_run(name, monkeypatch):
    problem = other_rules.strip() if name == "strip" else other_rules.instance(name)
    monkeypatch.setattr(other_rules, "_small_problems", lambda random: [problem])
    assert verify("smallest", cases=4)["smallest"].status == "failed"
