"""A call in a child gives its own outcome, or an error that says what the child did."""

import os
import subprocess
import sys
import threading
import time

import pytest
from processes import announced, is_running, wait_until

from exactlp.runtime.children import (
    CAN_FORK,
    ChildDied,
    ChildFailed,
    in_new_interpreter,
    interpreters,
)
from exactlp.runtime.deadline import OutOfTime, cancelable, time_limit

posix = pytest.mark.skipif(not CAN_FORK, reason="needs fork and a shell")
# The text of a program that is no Python, and what the user is told of it.
IMPOSTORS = {
    "missing": (None, "cannot be run: No such file"),
    "not executable": ("", "cannot be run: Permission denied"),
    "no program": ("\0\1\2", "cannot be run: Exec format error"),
    "exits": ("#!/bin/sh\nexit 7", "ended with status 7"),
    "prints rubbish": ('#!/bin/sh\necho "$@"', "ended with status 0"),
    "prints for ever": ("#!/bin/sh\nyes", "did not answer as Python within"),
    "hangs": ("#!/bin/sh\nsleep 600", "did not answer as Python within"),
}


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    """A real Python may be slow to start on a loaded machine."""
    monkeypatch.setattr(interpreters, "_SECONDS_TO_GREET", 60)


@pytest.fixture
def no_fork(monkeypatch):
    """As on Windows. An answer can then have come only from a new interpreter."""
    monkeypatch.setattr(interpreters, "CAN_FORK", False)


@pytest.fixture
def python_is(tmp_path, monkeypatch):
    def replace_python(text, hangs=False):
        path = tmp_path / "python"
        if text is not None:
            path.write_text(text)
            path.chmod(0o755 if text else 0o644)
        monkeypatch.setattr(sys, "executable", str(path))
        if hangs:
            monkeypatch.setattr(interpreters, "_SECONDS_TO_GREET", 0.2)
            monkeypatch.setattr(interpreters, "_SECONDS_TO_END", 0.2)

    return replace_python


def ask(function, *arguments):
    with time_limit(120):
        return in_new_interpreter(function, *arguments)


@pytest.mark.parametrize("child", ["interpreter", pytest.param("copy", marks=posix)])
def test_a_child_answers_raises_dies_or_is_killed(child, monkeypatch):
    if child == "copy":
        monkeypatch.setattr(sys, "executable", "")
    else:
        monkeypatch.setattr(interpreters, "CAN_FORK", False)
    assert ask(os.getpid) != os.getpid()
    assert ask(bytes.upper, b"long\n" * 10**6) == b"LONG\n" * 10**6
    assert ask(str, 10**5000) == "1" + "0" * 5000
    with pytest.raises(ValueError, match="invalid literal"):
        ask(int, "x")
    with pytest.raises(ChildDied, match="a helping process ended without an answer"):
        ask(os._exit, 1)
    with pytest.raises(ChildFailed, match="could not be sent back"):
        ask(threading.Lock)
    with pytest.raises(OutOfTime), time_limit(0.3):
        in_new_interpreter(time.sleep, 1000)


@posix
def test_a_canceled_call_leaves_no_worker(tmp_path):
    canceled, path = threading.Event(), tmp_path / "pid"
    work = (
        f"import os, time; print(os.getpid(), file=open('{path}~', 'w'), flush=True); "
        f"os.rename('{path}~', '{path}'); time.sleep(600)"
    )
    threading.Thread(target=lambda: announced(path) and canceled.set()).start()
    with pytest.raises(OutOfTime), cancelable(canceled):
        ask(exec, work, {})
    wait_until(lambda: not is_running(*announced(path)))


@pytest.mark.parametrize(
    "noise",
    [
        "print('hello')",
        "import os; os.write(1, bytes(range(256)) * 1000); os.write(2, b'!' * 10**6)",
        "import atexit, io, sys; atexit.register(print, 'bye'); sys.stdout = io.StringIO()",
    ],
)
@pytest.mark.usefixtures("no_fork")
def test_noise_does_no_harm(noise, tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text(f"{noise}\nNOISY = True")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert ask(eval, "__import__('sitecustomize').NOISY", {}) is True
    assert ask(os.write, 1, b"during the call") == 15
    assert capfd.readouterr() == ("", "")


@posix
@pytest.mark.usefixtures("no_fork")
def test_python_may_be_behind_a_script(python_is):
    python_is(f'#!/bin/sh\necho starting\n"{sys.executable}" "$@"\necho done')
    assert ask(abs, -1) == 1


@posix
@pytest.mark.parametrize("name", IMPOSTORS)
def test_without_python_a_copy_answers_or_the_cause_is_named(name, python_is, monkeypatch):
    text, cause = IMPOSTORS[name]
    python_is(text, hangs="within" in cause)
    assert ask(os.getpid) != os.getpid()
    monkeypatch.setattr(interpreters, "CAN_FORK", False)
    with pytest.raises(ChildFailed, match=f"sys.executable, which is '.*python', .*{cause}"):
        ask(os.getpid)


@posix
def test_a_program_that_hangs_is_killed_and_tried_once(python_is, tmp_path, monkeypatch):
    started, popen = [], subprocess.Popen

    def start(*arguments, **options):
        started.append(popen(*arguments, **options))
        announced(tmp_path / "pids")
        return started[-1]

    python_is(f"#!/bin/sh\ncd {tmp_path}\nsleep 600 &\necho $$ $! >p\nmv p pids\nwait", hangs=True)
    monkeypatch.setattr(subprocess, "Popen", start)
    assert ask(abs, -1) == ask(abs, 1) == 1 and len(started) == 1
    wait_until(lambda: not any(map(is_running, announced(tmp_path / "pids"))))


@pytest.mark.parametrize(
    ("name", "value"), [("executable", ""), ("executable", None), ("frozen", 1)]
)
@pytest.mark.usefixtures("no_fork")
def test_an_application_with_no_interpreter_and_no_fork_does_the_work(name, value, monkeypatch):
    monkeypatch.setattr(sys, name, value, raising=False)
    assert ask(os.getpid) == os.getpid()


def only_here():
    return 1


@posix
def test_a_call_that_no_interpreter_can_load_goes_to_a_copy(monkeypatch):
    monkeypatch.setattr(only_here, "__module__", "__main__")
    monkeypatch.setattr(sys.modules["__main__"], "only_here", only_here, raising=False)
    assert ask(lambda: 1) == ask(only_here) == 1
    monkeypatch.setattr(interpreters, "CAN_FORK", False)
    with pytest.raises(ChildFailed, match="cannot be sent"):
        ask(lambda: 1)
    with pytest.raises(ChildFailed, match=r"cannot load the question.*only_here"):
        ask(only_here)
