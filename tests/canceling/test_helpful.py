"""The most helpful cycle rule, which lists every cycle."""

import json
import pickle
import re
from itertools import pairwise, permutations
from pathlib import Path

import brute_force
import pytest
from support import EFFORT, ROOT, seeded

from exactlp import (
    Arc,
    FlowProblem,
    InputError,
    compare,
    instance,
    load,
    prove,
    replay,
    solve,
    table,
    write,
)
from exactlp.player.lab.jobs import JOBS
from exactlp.player.lab.session import new_session

DENSE = FlowProblem([Arc(a, b, 0, 3, -1) for a, b in permutations(range(12), 2)])


@pytest.mark.parametrize("kind", ["flow", "tension", "linear"])
@pytest.mark.parametrize("data", ["rationals", "sqrt5"])
def test_each_step_gains_the_most_that_a_cycle_can(kind, data):
    choices = 0
    for problem in seeded(kind, data, 25 * EFFORT):
        run, solution, form = replay(problem, 30, rule="helpful"), solve(problem), problem.form
        assert run.status in (solution.status, "step-limit")
        cycles = brute_force.all_cycles(problem)
        for step in run.steps:
            rivals = brute_force.improving(form, step.before, cycles)
            gains = {brute_force.gain(form, step.before, d) for d in rivals}
            assert form.objective(step.before) - form.objective(step.after) == max(gains)
            choices += len(gains) > 1
        if run.status == "optimal" and run.steps:
            assert run.steps[-1].objective == solution.objective
    assert choices >= 3


def test_its_table_shows_the_gain_also_once_pickled():
    run = pickle.loads(pickle.dumps(replay(instance("figure1"), 1, rule="helpful")))
    assert table(run).to("csv").splitlines() == [
        "step,cycle,capacity,gain,ratio,objective",
        "1,s→7→8→t→s,1,201,-201/2,-201",
    ]


def test_prove_refuses_it_since_the_checker_knows_no_gains(cli):
    with pytest.raises(InputError, match="no certificate for 'helpful'"):
        prove(instance("queyranne"), rule="helpful")
    assert "prove" not in cli("replay", "queyranne", "--rule", "helpful", "--steps", 2).out


def test_a_saved_run_is_held_to_its_gains(cli):
    cli("replay", "zigzag", "--rule", "helpful", "--json", "-o", "run.json")
    assert load("run.json").rule == "Most helpful cycle"
    minrats = cli("replay", "zigzag", "--steps", 1, "--json").json | {"rule_name": "helpful"}
    Path("run.json").write_text(json.dumps(minrats))
    with pytest.raises(InputError, match="another cycle has a better gain"):
        load("run.json")


def test_it_refuses_too_many_cycles_and_too_many_arcs():
    with pytest.raises(InputError, match="lists every cycle, and at step 1 there are more than"):
        replay(DENSE, rule="helpful")
    rings = [[Arc(a, b, 0, 1, -1) for a, b in pairwise([*range(m), 0])] for m in (500, 501)]
    assert replay(FlowProblem(rings[0]), rule="helpful").status == "optimal"
    with pytest.raises(InputError, match=r"at most 500 arcs.*this problem has 501"):
        replay(FlowProblem(rings[1]), rule="helpful")


def test_it_is_compared_only_if_asked_for():
    zigzag = instance("zigzag")
    assert list(compare(zigzag, 2).traces) == ["minrat", "rminrat", "minmean", "klein"]
    for rule in ("helpful", "hand"):
        session = json.loads(json.dumps(new_session(zigzag)._replace(rule=rule).document()))
        (section,) = JOBS["compare"]({"session": session})["sections"]
        assert ("Most helpful" in section["html"]) == (rule == "helpful")


def test_its_refusal_is_one_row(cli):
    write(DENSE, "dense.json")
    answer = cli("compare", "dense.json", "--rule", "helpful", "--rule", "minrat", "--json")
    helpful, minrat = answer.json["rules"].values()
    assert (answer.status, helpful["status"], helpful["steps"]) == (0, "failed", 0)
    assert "lists every cycle" in helpful["reason"] and "reason" not in minrat


def test_the_worked_example_for_contributors_is_the_code():
    guide = (ROOT / "CONTRIBUTING.md").read_text("utf-8")
    source = (ROOT / "exactlp" / "canceling" / "rules.py").read_text("utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", guide, re.DOTALL)
    assert [part in source for part in example.split("\n\n\n")] == [True, True]
