"""A user's claims: from Python, from a file, and as pytest tests."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import exactlp
from exactlp import Comparison, InputError, claim, verify

FILE = """
from exactlp import Comparison, claim, instance, replay

@claim("thirds", "the objective falls to a third")
def thirds():
    for step in replay(instance("zigzag"), 4).steps:
        yield Comparison(f"step {step.number}", step.objective * 3**step.number, "=", 1)

@claim("halves", "the objective <b>halves</b>")
def halves():
    yield Comparison("step 1", replay(instance("zigzag"), 1).steps[0].objective, ">=", 0.5)
"""


def test_own_claims_stand_beside_the_papers():
    mine = claim("mine", "a tenth")(
        lambda: iter([Comparison("x", exactlp.exact("1/10"), "==", 0.1)])
    )
    ledger = verify([mine, "identities"])
    assert [(f.id, f.status) for f in ledger] == [("identities", "proved"), ("mine", "tested")]
    with pytest.raises(InputError, match="two claims have the id"):
        verify([mine, claim("mine", "again")(list)])
    with pytest.raises(InputError, match="@claim"):
        verify([list])


@pytest.mark.parametrize(
    ("check", "evidence"),
    [
        (lambda: iter(()), "nothing to compare"),
        (lambda: None, "nothing to compare"),
        (lambda: [True], "yields Comparisons, not a bool"),
        (lambda: [Comparison("x", 1, "~", 1)], "the relation is one of"),
        (lambda: [1 / 0], "ZeroDivisionError"),
    ],
)
def test_a_claim_that_checks_nothing_or_crashes_fails(check, evidence):
    finding = verify(claim("mine", "anything")(check))["mine"]
    assert finding.status == "failed" and evidence in finding.evidence


def test_a_limit_on_fields_is_no_failure_of_a_claim():
    small, large = exactlp.exact("2^(1/5)"), exactlp.exact("3^(1/5)")

    def status_of(*comparisons):
        return verify(claim("mine", "")(lambda: (each() for each in comparisons)))["mine"].status

    assert status_of(lambda: Comparison("a", small, "<", large)) == "tested"
    assert status_of(lambda: Comparison("a", small, ">", large)) == "failed"
    assert status_of(lambda: Comparison("a", small + large, ">", 2)) == "unfinished"
    assert status_of(lambda: Comparison("a", exactlp.exact("2^(1/17)"), ">", 1)) == "unfinished"
    each_alone = lambda: Comparison("a", small, "<", 2), lambda: Comparison("b", large, "<", 2)
    assert status_of(*each_alone) == "tested"


def test_claims_from_a_file(cli):
    Path("mine.py").write_text(FILE)
    status, out, _ = cli("verify", "--claims", "mine.py", "--html", "ledger.html")
    assert status == 1 and "tested    thirds" in out and "computed 1/3, claimed >= 0.5" in out
    assert "McCormick" not in out and "&lt;b&gt;halves" in Path("ledger.html").read_text("utf-8")
    assert [
        c["id"]
        for c in cli("verify", "chain", "thirds", "--claims", "mine.py", "--json").json["claims"]
    ] == ["chain", "thirds"]
    for text, cause in (
        ("x = (", "SyntaxError"),
        ("\n1/0", "line 2: ZeroDivisionError"),
        ("", "defines no claim"),
    ):
        Path("bad.py").write_text(text)
        outcome = cli("verify", "--claims", "bad.py")
        assert outcome.status == 2 and cause in outcome.err


def as_pytest_tests(folder, *arguments, options=""):
    return subprocess.run(
        [sys.executable, "-m", "exactlp", "verify", "--pytest", *arguments],
        cwd=folder,
        capture_output=True,
        text=True,
        env={key: value for key, value in os.environ.items() if not key.startswith("PYTEST")}
        | {"PYTEST_ADDOPTS": options},
    )


def test_an_undecided_claim_neither_passes_nor_fails_as_a_pytest_test(tmp_path):
    done = as_pytest_tests(tmp_path, "--that", "(1 - 1/m)^m < 1/2", "--that", "r < 1")
    assert done.returncode == 3 and "1 passed, 1 xfailed" in done.stdout, done.stdout
    assert "FAILED" not in done.stdout and "not decided" in done.stdout


@pytest.mark.parametrize("options", ["", "-n 1"])
def test_claims_as_pytest_tests(tmp_path, options):
    (tmp_path / "mine.py").write_text(FILE)
    done = as_pytest_tests(tmp_path, "--claims", "mine.py", "chain", options=options)
    assert done.returncode == 1 and "1 failed, 2 passed" in done.stdout, done.stdout
    assert "[chain] PASSED" in done.stdout and "[halves] FAILED" in done.stdout
