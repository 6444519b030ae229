"""Work in a forked copy of this process."""

from __future__ import annotations

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, TypeVar

from exactlp.runtime.children.failures import ChildDied, ChildFailed
from exactlp.runtime.children.locks import defuse_locks, held_by_other_threads
from exactlp.runtime.children.programs import TICK, keep_watch
from exactlp.runtime.deadline import check_deadline, no_time_limit, seconds_left, time_limit

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Result = TypeVar("Result")
CAN_FORK = hasattr(os, "fork")


class _Blocked(NamedTuple):
    """The worker's last message, if it needs a lock that another thread held at the fork."""

    lock: str


def in_a_copy(
    function: Callable[[Item], Result], items: Sequence[Item], seconds: float | None = None
) -> Generator[Result, None, None]:
    """Let a copy of this process apply a function, which may be anybody's code, to each item.

    Raises `OutOfTime` if one item takes longer than `seconds`. Closing the generator ends the copy.
    An item that needs what another thread is busy with, such as an import, is begun again later.
    """
    if not items:
        return
    copy = _Copy(partial(_work, function, items))
    try:
        for done in range(len(items)):
            with time_limit(seconds):
                while isinstance(result := copy.receive(), _Blocked):
                    copy.end()
                    _wait_for(result.lock)
                    copy = _Copy(partial(_work, function, items[done:]))
            yield result
    finally:
        copy.end()


def _wait_for(lock: str) -> None:
    check_deadline()
    while lock in held_by_other_threads():
        time.sleep(TICK / 10)
        check_deadline()


class _Copy:
    """The parent's hold on a guard and its worker, which runs `work` on one end of a pipe."""

    def __init__(self, work: Callable[[Connection], None]) -> None:
        from multiprocessing.connection import Pipe

        _flush_streams()  # so that what was printed before comes before the copy's output
        parent = os.getpid()
        try:
            self._reader, writer = Pipe(duplex=False)
            # We keep both ends of this one, so that writing to it never raises SIGPIPE.
            self._orders, self._dismissal = Pipe(duplex=False)
            self._guard: int | None = os.fork()
        except OSError as error:
            raise _no_copy(error) from None
        if self._guard == 0:
            self._be_the_guard(parent, work, writer)
        writer.close()

    def receive(self) -> Any:
        """The worker's next message, under the deadline."""
        try:
            while not self._reader.poll(max(min(seconds_left(), TICK), 0)):
                check_deadline()
                if self._has_ended() and not self._reader.poll():  # another fork holds the pipe
                    raise EOFError
            message = self._reader.recv()
        except (EOFError, OSError):
            raise ChildDied("its process ended before it did") from None
        if isinstance(message, ChildFailed):
            raise message
        return message

    def end(self) -> None:
        """Return once both processes are gone."""
        if self._guard is not None:
            self._dismissal.send_bytes(b"end")
            _reaped(self._guard, 0)
            self._guard = None
        for connection in (self._reader, self._orders, self._dismissal):
            connection.close()

    def _has_ended(self) -> bool:
        if self._guard is not None and _reaped(self._guard, os.WNOHANG):
            self._guard = None
        return self._guard is None

    def _be_the_guard(
        self, parent: int, work: Callable[[Connection], None], writer: Connection
    ) -> NoReturn:
        """Neither process ever returns into the user's program, or runs its clean-up."""
        try:
            # No handler or finalizer of the user's runs in the guard, and Ctrl-C passes it by.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            was_collecting = gc.isenabled()
            gc.disable()
            self._reader.close()
            self._dismissal.close()
            try:
                worker = os.fork()
            except OSError as error:
                writer.send(_no_copy(error))
                raise
            if worker == 0:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
                if was_collecting:
                    gc.enable()
                work(writer)
            else:
                writer.close()
                _watch_over(worker, parent, self._orders)
        finally:
            os._exit(0)


def _watch_over(worker: int, parent: int, orders: Connection) -> None:
    has_ended = partial(_reaped, worker, os.WNOHANG)
    keep_watch(parent, orders.poll, has_ended)
    if not has_ended():
        os.kill(worker, signal.SIGKILL)
        _reaped(worker, 0)


def _work(function: Callable[[Item], object], items: Sequence[Item], writer: Connection) -> None:
    def give_up(lock: str) -> NoReturn:
        writer.send(_Blocked(lock))
        os._exit(0)

    defuse_locks(give_up)
    with no_time_limit():  # the parent keeps the time
        for item in items:
            result = function(item)
            _flush_streams()
            writer.send(result)


def _reaped(child: int, options: int) -> bool:
    try:
        return os.waitpid(child, options)[0] != 0
    except ChildProcessError:  # the host may reap children itself
        return True


def _no_copy(error: OSError) -> ChildFailed:
    return ChildFailed(f"this process could not be forked: {error.strerror or error}")


def _flush_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
