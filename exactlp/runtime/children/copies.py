"""Work in a forked copy of this process."""

from __future__ import annotations

import math
import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, NoReturn, TypeVar

from exactlp.runtime.children.failures import ChildDied

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Result = TypeVar("Result")
CAN_FORK = hasattr(os, "fork")
LONGEST_WAIT = 10**6  # seconds; the system's calls take no more


def end_within(seconds: float) -> None:
    """So that a child does not run on for ever if its parent is killed."""
    if hasattr(signal, "alarm"):
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(math.ceil(min(seconds, LONGEST_WAIT)) + 5)


@contextmanager
def forked(items: Iterable[Result], seconds: float) -> Iterator[Callable[[], Result | None]]:
    """Let a copy of this process work through a lazy iterable, which may be anybody's code.

    Yields a function that fetches the next item, or None if that takes longer than `seconds`.
    The copy is killed when the block ends.
    """
    from multiprocessing.connection import Pipe

    reader, writer = Pipe(duplex=False)
    _flush_streams()  # or the copy would write their content a second time
    child = os.fork()
    if child == 0:
        reader.close()
        _send_all(items, writer, seconds)
    writer.close()

    def fetch() -> Result | None:
        try:
            return reader.recv() if reader.poll(min(max(seconds, 0), LONGEST_WAIT)) else None
        except EOFError:
            raise ChildDied("its process ended before it did") from None

    try:
        yield fetch
    finally:
        reader.close()
        with suppress(ProcessLookupError, ChildProcessError):  # the host may reap children itself
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _send_all(items: Iterable[object], writer: Connection, seconds: float) -> NoReturn:
    """The copy's whole life. It never returns into the user's program, nor runs its clean-up."""
    try:
        end_within(seconds)
        for item in items:
            _flush_streams()
            writer.send(item)
            end_within(seconds)
    finally:
        os._exit(0)


def _flush_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
