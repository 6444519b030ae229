"""No child outlives its parent, however the parent ends and whatever the child is doing."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest
from processes import announced, is_running, wait_until

from exactlp import Comparison, claim, verify
from exactlp.runtime.children import CAN_FORK

pytestmark = pytest.mark.skipif(not CAN_FORK, reason="needs fork and signals")

BUSY = """
import os, signal, time
from exactlp import claim
from exactlp.runtime.children import in_new_interpreter
from exactlp.runtime.deadline import time_limit

def announce(name, *pids):
    with open(f"{name}.part", "w") as file:
        print(*pids, file=file)
    os.rename(f"{name}.part", name)

def work():
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGALRM):
        signal.signal(number, signal.SIG_IGN)
    announce("children", os.getpid(), os.getppid())
    sum(range(10**18))  # one C call, which never lets another thread or a handler run

def fork_a_bystander():
    while not os.path.exists("children"):
        time.sleep(0.02)
    if os.fork() == 0:  # it holds every pipe of its parent's
        announce("bystander", os.getpid())
        time.sleep(600)
        os._exit(0)

def delegate():
    with time_limit(600):
        in_new_interpreter(work)

spins, delegates = claim("spins", "")(work), claim("delegates", "")(delegate)
"""
PRELUDE = """
import busy, exactlp, sys, threading
from exactlp.runtime.children import in_new_interpreter
from exactlp.runtime.deadline import time_limit
"""
WAYS = {
    "copy": "exactlp.verify(busy.spins, time_limit=600)",
    "interpreter": "with time_limit(600): in_new_interpreter(busy.work)",
    "copy for want of Python": "sys.executable = ''\n"
    "with time_limit(600): in_new_interpreter(busy.work)",
    "interpreter of a copy": "exactlp.verify(busy.delegates, time_limit=600)",
}


@contextmanager
def busy_parent(folder, *arguments):
    """Yields it once its worker is busy. Afterwards the worker and its guard must end."""
    (folder / "busy.py").write_text(BUSY)
    parent = subprocess.Popen([sys.executable, *arguments], cwd=folder, start_new_session=True)
    children = []
    try:
        children = announced(folder / "children")
        assert parent.pid != children[0] and all(map(is_running, children))
        yield parent
        parent.wait(60)
        wait_until(lambda: not any(map(is_running, children)))
    finally:
        parent.kill()
        parent.wait()
        for pid in filter(is_running, children):
            os.kill(pid, signal.SIGKILL)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_the_command_leaves_no_child(tmp_path, name):
    with busy_parent(tmp_path, "-m", "exactlp", "verify", "--claims", "busy.py", "spins") as parent:
        parent.send_signal(getattr(signal, name))


@pytest.mark.parametrize("way", WAYS)
def test_a_signal_to_the_whole_group_spares_the_guard(tmp_path, way):
    with busy_parent(tmp_path, "-c", PRELUDE + WAYS[way]) as parent:
        os.killpg(parent.pid, signal.SIGTERM)


@pytest.mark.parametrize("way", WAYS)
def test_a_fork_of_the_users_keeps_no_child_alive(tmp_path, way):
    program = f"{PRELUDE}threading.Thread(target=busy.fork_a_bystander).start()\n{WAYS[way]}"
    bystanders = []
    try:
        with busy_parent(tmp_path, "-c", program) as parent:
            bystanders = announced(tmp_path / "bystander")
            parent.kill()
    finally:
        for pid in bystanders:
            os.kill(pid, signal.SIGKILL)


def signal_state():
    handlers = list(map(signal.getsignal, signal.valid_signals()))
    return handlers, signal.pthread_sigmask(signal.SIG_BLOCK, [])


@pytest.mark.parametrize("on_sigchld", ["SIG_DFL", "SIG_IGN"])
def test_a_copy_is_gone_when_verify_returns_and_the_signals_are_as_they_were(on_sigchld):
    @claim("mine", "")
    def mine():
        yield Comparison("the worker", os.getpid(), ">", 0)
        yield Comparison("the guard", os.getppid(), ">", 0)
        yield Comparison("signals as in the parent", signal_state() == before, "=", True)

    usual = signal.signal(signal.SIGCHLD, getattr(signal, on_sigchld))
    try:
        before = signal_state()
        finding = verify(mine, time_limit=600)["mine"]
        assert finding.ok and signal_state() == before
    finally:
        signal.signal(signal.SIGCHLD, usual)
    assert not any(is_running(int(pid)) for _, pid, *_ in finding.comparisons[:2])


def test_a_death_is_noticed_though_another_process_holds_the_pipe():
    release, hold = os.pipe()

    @claim("dies", "")
    def dies():
        if os.fork() == 0:
            os.close(hold)
            os.read(release, 1)
        os._exit(1)

    try:
        assert verify(dies, time_limit=60)["dies"].evidence == "its process ended before it did"
    finally:
        os.close(hold)
        os.close(release)


@pytest.mark.parametrize("forks_allowed", [0, 1])
def test_a_claim_that_gets_no_process_has_not_failed(monkeypatch, forks_allowed):
    forks = [os.fork] * forks_allowed

    def fork():
        with suppress(IndexError):
            return forks.pop()()
        raise BlockingIOError(11, "Resource temporarily unavailable")

    monkeypatch.setattr(os, "fork", fork)
    finding = verify("chain", time_limit=60)["chain"]
    assert finding.status == "unfinished" and "could not be forked: Resource" in finding.evidence
