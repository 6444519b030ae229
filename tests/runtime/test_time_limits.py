"""Time limits hold, and nothing is thrown into the user's code."""

import subprocess
import sys
import threading
import time

import pytest
from support import FAULTS

import exactlp
from exactlp import (
    checker,
    solve,
)
from exactlp.formats.read_write import parse_problem
from exactlp.formats.source import ReadOptions, Source
from exactlp.runtime.deadline import OutOfTime, check_deadline, seconds_left, time_limit


def test_a_time_limit_waits_for_the_users_callback():
    finished = []
    solution = solve(
        exactlp.instance("fibonacci:5"),
        "minrat",
        time_limit=0.1,
        progress=lambda step: finished.append(time.sleep(0.5)),
    )
    assert solution.status == "time-limit" and len(finished) == solution.cancellations


def test_an_outer_limit_is_not_taken_for_an_inner_one():
    with pytest.raises(OutOfTime), time_limit(0):
        solve(exactlp.instance("fibonacci:5"), "minrat", time_limit=60)
    with time_limit(60):
        assert solve(exactlp.instance("fibonacci:5"), "minrat", time_limit=0).status == "time-limit"
        check_deadline()


def test_a_callback_may_call_us_after_the_limit():
    zigzag, statuses = exactlp.instance("zigzag"), []

    def progress(step):
        time.sleep(0.3)
        statuses.append(solve(zigzag).status)

    solve(exactlp.instance("fibonacci:5"), "minrat", time_limit=0.25, progress=progress)
    assert set(statuses) <= {"optimal"}


def test_nothing_is_thrown_into_code_that_does_not_ask():
    threads = threading.active_count()
    with time_limit(0):
        time.sleep(0.4)
        assert threading.active_count() == threads


def test_the_checker_asks_the_deadline_of_prove(monkeypatch):
    check = checker.check

    def late(*arguments):
        time.sleep(max(seconds_left(), 0))
        return check(*arguments)

    monkeypatch.setattr(checker, "check", late)
    proof = exactlp.prove(exactlp.instance("zigzag"), time_limit=1)
    assert proof.status == "unknown" and "time limit" in proof.reason


@pytest.mark.filterwarnings("ignore::exactlp.InputWarning")
@pytest.mark.parametrize("format", ["mps", "lp", "dimacs", "json", "csv"])
def test_each_reader_asks(format):
    text = exactlp.dumps(exactlp.loads("p min 2 1\na 1 2 0 1 1"), format)
    source = Source(text, "text", ReadOptions())
    with pytest.raises(OutOfTime), time_limit(0):
        parse_problem(source, format, "")


def test_the_command_counts_reading(cli):
    outcome = cli("solve", FAULTS / "lazy-rows.lp", "--time-limit", 0)
    assert outcome.status == 3 and "while reading" in outcome.err


SCRIPT = """
import os, sympy
from exactlp import Comparison, claim, exact, verify

print("once", exact(sympy.cos(sympy.pi / 5)))

@claim("spins", "it never asks, and swallows everything")
def spins():
    while True:
        try:
            sum(range(1000))
        except BaseException:
            print("thrown")

@claim("dies", "its process ends")
def dies():
    os._exit(1)

@claim("local", "its values cannot be pickled")
def local():
    yield Comparison("a function", (f := lambda: 0), "=", f)

print(*(finding.status for finding in verify([local, dies, spins, "chain"], time_limit=1)))
"""


def test_a_script_needs_no_main_guard_and_its_endless_claim_is_cut_short(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    done = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    assert done.stdout == "once 1/4 + sqrt(5)/4\nproved tested failed unfinished\n", done.stderr


def test_without_a_limit_of_their_own_a_users_claims_keep_their_side_effects():
    seen = []
    mine = exactlp.claim("mine", "")(lambda: seen.append(1) or exactlp.Comparison("", 1, "=", 1))
    assert exactlp.verify(mine).ok and seen == [1]
