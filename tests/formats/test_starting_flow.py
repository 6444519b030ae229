"""A table's column of flows is where runs begin."""

import re
from pathlib import Path

import pytest

import exactlp
from exactlp import InputError, InputWarning

ARCS = "s,a,4,2,{}\ns,b,2,2,{}\na,b,2,1,{}\na,t,3,3,{}\nb,t,5,1,{}\n"
SUPPLIES = "\nnode,supply\ns,4\nt,-4\n"


def exercise(heading="flow", flows=(4, "", 1, 3, 1), supplies=SUPPLIES):
    return f"from,to,capacity,cost,{heading}\n{ARCS.format(*flows)}{supplies}"


@pytest.mark.parametrize("heading", ["flow", "Initial flow", "starting_flow", "Flow (tons)"])
def test_it_is_the_start(heading, recwarn):
    problem = exactlp.loads(exercise(heading))
    assert problem.start == (4, 0, 1, 3, 1) and not recwarn.list
    assert f"{heading!r} as starting flow" in problem.reading


def test_any_column_can_be_named_as_the_flow_and_the_flow_can_be_ignored(recwarn):
    assert exactlp.loads(exercise("x"), columns={"x": "flow"}).start == (4, 0, 1, 3, 1)
    assert exactlp.loads(exercise(), columns={"flow": "ignore"}).start is None
    assert exactlp.loads(exercise(flows=[""] * 5)).start is None and not recwarn.list
    with pytest.raises(InputError, match="cell E4"):
        exactlp.loads(exercise(flows=(4, 0, "one", 3, 1)), columns={"flow": "flow"})


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (exercise(flows=(4, 0, 1, 3, 2)), "flow is not used.*node 't'"),
        (exercise(supplies=""), "flow is not used.*node 's' has a supply of 0"),
        (exercise(flows=("high", 0, 1, 3, 1)), "'flow' is no starting flow"),
        (exercise("flow,initial flow"), "ignored: 'flow', 'initial flow'"),
        (exercise("net flow"), "ignored: 'net flow'"),
    ],
)
def test_a_flow_that_cannot_be_used_gets_a_warning_and_the_problem_is_read(text, warning):
    with pytest.warns(InputWarning) as seen:
        problem = exactlp.loads(text)
    assert problem.start is None and problem.upper == (4, 2, 2, 3, 5)
    assert any(re.search(warning, str(one.message)) for one in seen)


@pytest.mark.parametrize(
    ("options", "start"),
    [
        ("--supply s 4 --supply t -4", "4 0 1 3 1"),
        ("--source s --sink t", "4 0 1 3 1 4"),
        ("--supply s 4 --supply t -4 --start 2,2,2,0,4", "2 2 2 0 4"),
    ],
)
def test_it_waits_for_the_supplies_of_the_command_line(cli, options, start):
    Path("plan.csv").write_text(exercise(supplies=""))
    outcome = cli("replay", "plan.csv", "--json", *options.split())
    assert list(outcome.json["start"].values()) == start.split() and "not used" not in outcome.err


def test_it_waits_for_a_table_of_nodes():
    arcs = [{"from": "a", "to": "b", "flow": flow} for flow in (1, "sqrt(2)")]
    problem = exactlp.from_table(arcs, {"a": "1 + sqrt(2)", "b": "-1 - sqrt(2)"})
    assert problem.start == (1, exactlp.exact("sqrt(2)"))
