"""A call in a new interpreter."""

from __future__ import annotations

import math
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from exactlp.runtime.children.failures import ChildDied
from exactlp.runtime.deadline import check_deadline, seconds_left

Result = TypeVar("Result")
LONGEST_WAIT = 10**6  # seconds; the system's calls take no more
_START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from exactlp.runtime.children.interpreters import answer_one_call; answer_one_call()"
)


def in_new_interpreter(function: Callable[..., Result], *arguments: object) -> Result:
    """Call a function, under the deadline, in a Python of its own. All must be picklable.

    Starting one takes some tenths of a second, so without a deadline the call is made here.
    """
    if seconds_left() == math.inf or not sys.executable or getattr(sys, "frozen", False):
        return function(*arguments)
    check_deadline()
    seconds = min(seconds_left(), LONGEST_WAIT)
    request = b"".join(map(pickle.dumps, (sys.path, seconds, (function, arguments))))
    command = [sys.executable, "-P", "-c", _START]
    answer = b""
    with suppress(subprocess.TimeoutExpired):  # `run` has then killed the child
        answer = subprocess.run(command, input=request, capture_output=True, timeout=seconds).stdout
    if not answer:
        check_deadline()
        raise ChildDied("a helping process ended without an answer")
    outcome: Result = pickle.loads(answer)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def answer_one_call() -> None:
    """The child's side of `in_new_interpreter`."""
    end_within(pickle.load(sys.stdin.buffer))
    sys.set_int_max_str_digits(0)  # sympy prints its integers; this process is ours alone
    try:
        function, arguments = pickle.load(sys.stdin.buffer)
        outcome = function(*arguments)
    except Exception as error:
        outcome = error
    sys.stdout.buffer.write(pickle.dumps(outcome))


def end_within(seconds: float) -> None:
    """So that a child does not run on for ever if its parent is killed."""
    if hasattr(signal, "alarm"):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(math.ceil(min(seconds, LONGEST_WAIT)) + 5)
