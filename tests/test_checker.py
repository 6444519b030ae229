"""The checker rejects mutants and forgeries, and stands alone."""

import ast
import copy
import json
import shutil
import subprocess
import sys
from fractions import Fraction
from functools import cache

import pytest
from second_opinion import is_valid
from support import ROOT, SAMPLES

import exactlp
from exactlp import checker

SOURCE = ROOT / "exactlp" / "checker.py"


@cache
def load(name):
    path = ROOT / "proofs" / f"{name}.json"
    return json.loads(
        (path if path.exists() else SAMPLES / f"certificate-v1-{name}.json").read_text("utf-8")
    )


def places(node, path=()):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        yield (*path, key), child
        if isinstance(child, dict | list):
            yield from places(child, (*path, key))


def changed(node, path, value=...):
    """A copy with the entry at `path` replaced, or dropped."""
    node = copy.copy(node)
    if len(path) > 1:
        node[path[0]] = changed(node[path[0]], path[1:], value)
    elif value is ...:
        del node[path[0]]
    else:
        node[path[0]] = value
    return node


def mutations(certificate):
    for path, value in places(certificate):
        yield path, ...
        if value in ("inf", "-inf"):
            yield path, "1"
        elif type(value) is int:
            yield path, value + 1
        elif (
            isinstance(value, str)
            and value[-1:].isdigit()
            and "name" not in path
            and "nodes" not in path
        ):
            yield from ((path, str(Fraction(value) + change)) for change in (1, Fraction(-1, 1000)))


def is_accepted(certificate):
    try:
        return bool(checker.check(certificate))
    except (checker.Rejected, checker.Malformed):
        return False


@pytest.mark.parametrize(
    ("name", "part", "parts"),
    [
        (name, 0, 1)
        for name in ("zigzag", "optimal", "infeasible", "unbounded", "terminates", "tension")
    ]
    + [("theorem-3.2", part, 4) for part in range(4)],
)
def test_every_accepted_mutant_is_still_valid(name, part, parts):
    certificate = load(name)
    assert is_accepted(certificate) and is_valid(certificate)
    rejected = 0
    for path, value in (tried := list(mutations(certificate))[part::parts]):
        mutant = changed(certificate, path, value)
        if not is_accepted(mutant):
            rejected += 1
        elif path[-1] != "name":
            assert is_valid(mutant), (path, value)
    assert rejected > len(tried) / 3


def failures(certificate, monkeypatch):
    """All conditions that fail, where the checker would stop at the first."""
    found = set()
    with monkeypatch.context() as patch:
        patch.setattr(
            checker,
            "require",
            lambda ok, text, error=None: ok or found.add(text.split(": ", 1)[-1]),
        )
        checker.check(certificate)
    return found


def box(variables, start, steps, limit=None, factor=None, objective=None, unique=True):
    """A certificate about variables (cost, lower, upper) with no rows, written by hand."""
    records = [
        {
            "cycle": [[j, str(d)] for j, d in cycle.items()],
            "capacity": str(a),
            "ratio": str(mu),
            "multipliers": [],
        }
        for cycle, a, mu in steps
    ]
    problem = {"kind": "linear", "sense": "min", "constant": "0", "rows": []}
    problem["variables"] = [dict(zip(("cost", "lower", "upper"), map(str, v))) for v in variables]
    certificate = load("zigzag") | {
        "problem": problem,
        "every_tie_break": unique,
        "multipliers": [],
    }
    certificate |= {"start": list(map(str, start)), "objective": str(objective)}
    if limit is None:
        return certificate | {"statement": "terminates", "steps": records}
    return certificate | {"period": records, "limit": list(map(str, limit)), "factor": str(factor)}


def with_far_bound():
    """x2 rises in the period, towards a bound that it never nears. Its weight does not scale."""
    certificate = changed(load("zigzag"), ("problem", "variables", 1, "upper"), "1000")
    return changed(
        certificate, ("period", 0, "ratio"), str(-2 / (Fraction(17, 3) + Fraction(1, 1000)))
    )


UNIT = (1, 0, "inf")
FORGERIES = {
    "the direction is not a cycle": lambda: box(
        [UNIT] * 2, [1, 1], [({0: -1, 1: -1}, 1, -1)], objective=0, unique=False
    ),
    "the capacity is wrong": lambda: box([UNIT], [2], [({0: -1}, 1, -2)], [0], "1/2", 0),
    "the ratio is wrong": lambda: box([UNIT], [1], [({0: -1}, 1, -2)], objective=0, unique=False),
    "the cycle is not negative": lambda: box([(0, 0, 1)], [1], [({0: -1}, 1, 0)], objective=0),
    "it fails at variable 1": lambda: box(
        [UNIT] * 2, [1, 2], [({0: -1}, 1, -1), ({1: -1}, 2, -2)], objective=0
    ),
    "a cycle may tie": lambda: box(
        [UNIT] * 2, [1, 1], [({0: -1}, 1, -1), ({1: -1}, 1, -1)], objective=0
    ),
    "the factor is not between 0 and 1": lambda: box([UNIT], [1], [({0: -1}, 1, -1)], [0], 0, 0),
    "the period is empty": lambda: box([UNIT], [0], [], [0], "1/2", 0),
    "the period does not shrink the distance to the limit by the factor": lambda: (
        load("zigzag") | {"factor": "1/8"}
    ),
    "variable 0 is out of bounds": lambda: box([(0, 0, 1)], [2], [], objective=0),
    "variable 0 could still improve": lambda: box([UNIT], [1], [], objective=1),
    "the objective has another value": lambda: load("zigzag") | {"objective": "1"},
    "the interval does not isolate one root of the polynomial": lambda: changed(
        load("zigzag"), ("field", "interval"), ["1", "2"]
    ),
}


@pytest.mark.parametrize("condition", FORGERIES)
def test_each_condition_is_the_only_one_to_catch_its_forgery(condition, monkeypatch):
    assert failures(FORGERIES[condition](), monkeypatch) == {condition}
    assert not is_accepted(FORGERIES[condition]())


def test_a_period_may_not_use_a_side_that_does_not_vanish():
    """No forgery fails this alone: such a cycle's own sides then break condition 2."""
    with pytest.raises(checker.Rejected, match="step 1, condition 1: a bounded side"):
        checker.check(with_far_bound())


@pytest.mark.parametrize(
    ("field", "accepted"),
    [
        ({"polynomial": ["-5", "0", "1"], "interval": ["-3", "3"]}, False),  # two roots
        ({"polynomial": ["-5", "0", "1"], "interval": ["-3", "-2"]}, False),  # the conjugate
        ({"polynomial": ["-4", "0", "1"], "interval": ["1", "3"]}, False),  # reducible
        ({"polynomial": ["0", "0", "0"], "interval": ["2", "3"]}, False),
        ({"polynomial": ["-10", "0", "2"], "interval": ["0", "99"]}, True),
        ({"polynomial": ["35", "-5", "-7", "1"], "interval": ["2", "3"]}, True),
    ],  # times (t − 7)
)
def test_the_field_is_not_trusted(field, accepted):
    assert is_accepted(load("theorem-4.2") | {"field": field}) == accepted


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "{",
        '{"a": 1, "a": 2}',
        "[" * 10**5,
        '{"format": NaN}',
        "1" * 5000,
        json.dumps(load("zigzag") | {"version": 2}),
        json.dumps(load("zigzag") | {"version": True}),
        json.dumps(load("zigzag") | {"factor": 0.5}),
        json.dumps(load("zigzag") | {"factor": "1e999999999"}),
        json.dumps(load("zigzag") | {"factor": "1/0"}),
        json.dumps(changed(load("zigzag"), ("field", "polynomial"), ["7" * 200] * 17)),
        json.dumps(load("zigzag") | {"factor": "9" * 10**6}),
        json.dumps(load("zigzag") | {"field": {"polynomial": ["1"] * 999, "interval": ["0", "1"]}}),
    ],
    ids=lambda text: str(len(text)),
)
def test_malformed_files_exit_2(text, cli, tmp_path):
    (tmp_path / "bad.json").write_text(text)
    outcome = cli("check", "bad.json")
    assert outcome.status == checker.main(["bad.json"]) == 2 and "malformed" in outcome.err


def test_it_runs_alone_with_bare_python(tmp_path):
    shutil.copy(SOURCE, tmp_path)
    (tmp_path / "forged.json").write_text(json.dumps(load("zigzag") | {"factor": "1/8"}))
    for path, status in (
        (ROOT / "proofs" / "theorem-3.2.json", 0),
        ("forged.json", 1),
        ("none", 2),
    ):
        done = subprocess.run(
            [sys.executable, "-I", "-S", "checker.py", path], cwd=tmp_path, capture_output=True
        )
        assert done.returncode == status
        assert (b"whatever the tie-break, MINRAT never terminates" in done.stdout) == (status == 0)


def test_it_has_no_float_and_no_import_from_outside_the_standard_library():
    nodes = list(ast.walk(ast.parse(SOURCE.read_text("utf-8"))))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names}
    assert imported <= sys.stdlib_module_names
    assert not any(
        isinstance(getattr(node, "value", 0), float) or getattr(node, "id", 0) == "float"
        for node in nodes
    )


def test_numbers_of_10000_digits_go_in_and_out_whole(cli, tmp_path):
    digits = "1234567891" * 1000
    (tmp_path / "long.min").write_text(f"p min 1 1\na 1 1 0 {digits} -1/{digits}3\n")
    answer = cli("solve", "long.min", "--certificate", "proof.json", "--json").json
    assert answer["x"] == {"1": digits}
    assert exactlp.exact(answer["objective"]) == -exactlp.exact(f"{digits}/{digits}3")
    assert answer["objective"] in cli("check", "proof.json", "--problem", "long.min").out
    assert cli("convert", "long.min", "long.json").status == 0
    assert exactlp.read("long.json") == exactlp.read("long.min")
