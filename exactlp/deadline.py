"""A time limit that the inner loops honour without passing it from call to call."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_DEADLINE: ContextVar[float] = ContextVar("deadline", default=math.inf)


class OutOfTime(Exception):
    """Raised by `check_deadline`; whoever set the limit catches it."""


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    token = _DEADLINE.set(math.inf if seconds is None else time.monotonic() + seconds)
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def seconds_left() -> float:
    return _DEADLINE.get() - time.monotonic()


def check_deadline() -> None:
    if seconds_left() < 0:
        raise OutOfTime
