"""A call in a new interpreter, or in a forked copy if no interpreter can be had."""

from __future__ import annotations

import math
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import IO, TypeVar, cast

from exactlp.runtime.children import programs
from exactlp.runtime.children.copies import CAN_FORK, in_a_copy
from exactlp.runtime.children.failures import ChildDied, ChildFailed
from exactlp.runtime.deadline import check_deadline, seconds_left

Result = TypeVar("Result")
# Python starts in a tenth of a second. Both together are well within the limit for one number.
_SECONDS_TO_GREET, _SECONDS_TO_END = 4.0, 1.0
_SILENT: set[str] = set()  # the executables that have kept us waiting, so that each does it once


class _NoInterpreter(Exception):
    """The call was not begun, for the reason given."""


def in_new_interpreter(function: Callable[..., Result], *arguments: object) -> Result:
    """Call a function, under the deadline, in a process of its own. All should be picklable.

    Starting one takes some tenths of a second, so without a deadline the call is made here.
    Raises what the function raises, or `ChildFailed`.
    """
    call = partial(function, *arguments)
    if seconds_left() == math.inf or not (CAN_FORK or _names_an_interpreter()):
        return call()
    check_deadline()
    try:
        outcome = _from_an_interpreter(call)
    except _NoInterpreter as trouble:
        outcome = _from_a_copy(call, str(trouble))
    try:
        result, raised = pickle.loads(outcome)
    except Exception:
        raise ChildFailed("the answer of a helping process could not be sent back") from None
    if raised is not None:
        raise raised
    return cast(Result, result)


def _names_an_interpreter() -> bool:
    """In a frozen application `sys.executable` would start the application again."""
    return bool(sys.executable) and not getattr(sys, "frozen", False)


def _from_a_copy(call: Callable[[], object], trouble: str) -> bytes:
    if not CAN_FORK:
        raise ChildFailed(f"no helping process could be had: {trouble}")
    try:
        with closing(in_a_copy(programs.outcome_of, [call])) as outcomes:
            return next(outcomes)
    except ChildDied:
        raise ChildDied("a helping process ended without an answer") from None
    except ChildFailed as error:
        raise ChildFailed(f"no helping process could be had: {trouble}; and {error}") from None


def _from_an_interpreter(call: Callable[[], object]) -> bytes:
    if not _names_an_interpreter() or (CAN_FORK and sys.executable in _SILENT):
        raise _unfit("is no Python that we can start")
    try:
        request = pickle.dumps((sys.path, pickle.dumps(call)))
    except Exception as error:  # such as a class that was defined in a function
        raise _NoInterpreter(f"the question cannot be sent to one ({error})") from None
    with closing(_Interpreter()) as interpreter:
        interpreter.await_greeting()
        answer = interpreter.ask(request)
    if isinstance(answer, str):  # such as a class of the user's main module
        raise _NoInterpreter(f"a new interpreter cannot load the question ({answer})")
    return answer


def _unfit(fault: str) -> _NoInterpreter:
    return _NoInterpreter(f"sys.executable, which is {sys.executable!r}, {fault}")


class _Interpreter:
    """The parent's hold on a guard and its worker. Until it greets, it may be any program."""

    def __init__(self) -> None:
        # With -S nothing of the user's, such as a sitecustomize, runs in the guard.
        command = [sys.executable, "-S", "-P", programs.__file__, "guard", sys.executable]
        try:
            self._guard = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                start_new_session=True,  # so that a signal to our group cannot end the guard alone
            )
        except (OSError, ValueError) as error:
            raise _unfit(f"cannot be run: {getattr(error, 'strerror', error)}") from None
        self._requests = cast(IO[bytes], self._guard.stdin)
        self._heard: SimpleQueue[bytes | str | None] = SimpleQueue()
        # On Windows a pipe cannot be read with a time limit, but a queue can.
        self._listener = Thread(target=self._listen, daemon=True)
        self._listener.start()

    def await_greeting(self) -> None:
        """Raises `_NoInterpreter` if none comes."""
        seconds = _SECONDS_TO_GREET * (1 if CAN_FORK else 2)  # longer, if there is no other way
        try:
            greeting = self._next(seconds)
        except Empty:
            _SILENT.add(sys.executable)
            raise _unfit(f"did not answer as Python within {seconds:g} s") from None
        if greeting is None:
            raise _unfit(f"did not answer as Python, and ended with status {self.close()}")

    def ask(self, request: bytes) -> bytes | str:
        """The worker's answer, under the deadline."""
        with suppress(OSError):  # it has died, as the listener will tell
            self._requests.write(request)
            self._requests.flush()
        if (answer := self._next(math.inf)) is None:
            raise ChildDied(
                f"a helping process ended without an answer, with status {self.close()}"
            )
        return answer

    def close(self) -> int:
        """Dismiss the guard, and return its exit status."""
        with suppress(OSError):
            self._requests.close()
        try:
            self._guard.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:  # it is no guard, or another fork holds its input open
            if sys.platform != "win32":
                with suppress(OSError):
                    os.killpg(self._guard.pid, signal.SIGKILL)
            self._guard.kill()
        self._listener.join(_SECONDS_TO_END)
        return self._guard.wait()

    def _listen(self) -> None:
        """Pass on the greeting and the answer, as far as they come, and then None."""
        with suppress(Exception), cast(IO[bytes], self._guard.stdout) as output:
            if programs.GREETING in iter(partial(output.readline, 2**16), b""):
                self._heard.put(programs.GREETING)
                self._heard.put(pickle.load(output))
        self._heard.put(None)

    def _next(self, seconds: float) -> bytes | str | None:
        end = monotonic() + seconds
        while monotonic() < end:
            with suppress(Empty):
                return self._heard.get(timeout=programs.TICK)
            check_deadline()
        return self._heard.get_nowait()
