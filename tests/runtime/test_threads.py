"""A claim gets its true verdict, whatever lock another thread holds when its process is forked."""

import io
import sys
import threading
from contextlib import contextmanager
from functools import cached_property
from importlib import import_module
from types import SimpleNamespace

import pytest
from support import needs

from exactlp import Comparison, claim, verify
from exactlp.runtime.children import CAN_FORK, copies

pytestmark = [
    pytest.mark.skipif(not CAN_FORK, reason="needs fork"),
    pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning"),
]


class Gate:
    """Stops another thread at the place where it calls `stop`."""

    def __init__(self):
        self.reached, self.opened = threading.Event(), threading.Event()

    def stop(self):
        if threading.current_thread().name == "other":
            self.reached.set()
            self.opened.wait()

    @contextmanager
    def holding(self, work):
        thread = threading.Thread(target=work, name="other")
        thread.start()
        try:
            assert self.reached.wait(60)
            yield
        finally:
            self.opened.set()
            thread.join()


@pytest.fixture
def gate():
    return Gate()


@pytest.fixture
def opens_once_we_wait(gate, monkeypatch):
    """So the first fork is certain to come while the lock is held."""
    held = copies.held_by_other_threads
    monkeypatch.setattr(copies, "held_by_other_threads", lambda: gate.opened.set() or held())


@pytest.fixture
def importing(gate, tmp_path, monkeypatch):
    """Another thread is halfway through the module `halfway`."""
    (tmp_path / "halfway.py").write_text("from the_gate import stop\nstop()\nVALUE = 1")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "the_gate", SimpleNamespace(stop=gate.stop))
    with gate.holding(lambda: import_module("halfway")):
        yield
    del sys.modules["halfway"]


def statuses(*functions, time_limit=30):
    """Of the claims that each function returns 1."""
    claims = [
        claim(f"claim-{k}", "")(lambda _, function=function: Comparison("", function(), "=", 1))
        for k, function in enumerate(functions)
    ]
    return [finding.status for finding in verify(claims, time_limit=time_limit)]


def by_statement():
    import halfway

    return halfway.VALUE


@pytest.mark.parametrize("needy", [by_statement, lambda: import_module("halfway").VALUE])
@pytest.mark.usefixtures("importing", "opens_once_we_wait")
def test_a_claim_waits_for_the_module_that_it_needs(needy, capfd):
    assert statuses(lambda: print("first") or 1, needy, lambda: 2) == ["tested", "tested", "failed"]
    assert capfd.readouterr().out == "first\n"


@pytest.mark.usefixtures("importing")
def test_an_endless_import_holds_up_only_the_claims_that_need_it():
    assert statuses(lambda: 1) == ["tested"]
    assert statuses(by_statement, time_limit=0.5) == ["unfinished"]


def test_a_module_may_verify_while_it_is_imported(tmp_path, monkeypatch):
    (tmp_path / "eager.py").write_text(
        "from test_threads import statuses\nVALUE = 1\n"
        "FOUND = statuses(lambda: __import__('eager').VALUE)"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert import_module("eager").FOUND == ["tested"]
    del sys.modules["eager"]


@needs(modules=["numba"])
@pytest.mark.usefixtures("opens_once_we_wait")
def test_a_claim_waits_for_numbas_compiler(gate):
    from numba.core.compiler_lock import global_compiler_lock

    with gate.holding(global_compiler_lock(gate.stop)):
        assert statuses(global_compiler_lock(lambda: 1)) == ["tested"]


def test_another_thread_may_be_in_a_cached_property(gate):
    class Thing:
        @cached_property
        def value(self):
            return gate.stop() or 1

    with gate.holding(lambda: Thing().value):
        assert statuses(lambda: Thing().value) == ["tested"]


def test_another_thread_may_be_printing(gate, tmp_path, monkeypatch):
    class SlowFile(io.FileIO):
        def write(self, data):
            gate.stop()
            return super().write(data)

    with io.TextIOWrapper(io.BufferedWriter(SlowFile(tmp_path / "out", "a"))) as stream:
        monkeypatch.setattr(sys, "__stderr__", stream)  # the parent does not wait for this one
        with gate.holding(lambda: print("theirs", file=stream, flush=True)):
            stream.write("pending\n")
            assert statuses(lambda: print("ours", file=stream, flush=True) or 1) == ["tested"]
    assert sorted((tmp_path / "out").read_text().split()) == ["ours", "pending", "theirs"]
