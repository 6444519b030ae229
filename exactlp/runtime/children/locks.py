"""Locks that other threads held at a fork. The copy has no such threads, so none is ever released.

What a lock protects may be half done, as a module that is being imported is. Then the copy cannot
go on, and has to be made again later. Other locks can simply be replaced.
"""

from __future__ import annotations

import io
import sys
import threading
from collections.abc import Callable
from contextlib import nullcontext, suppress
from functools import cached_property, partial
from typing import Any, NoReturn


def held_by_other_threads() -> dict[str, Any]:
    """The locks of work in progress, by name: of each module, and of numba's compiler."""
    held = {
        name: lock
        for name, reference in _module_locks().copy().items()
        if getattr(lock := reference(), "owner", None) not in (None, threading.get_ident())
    }
    # numba makes its lock while it is imported, so it may be missing yet.
    compiler = getattr(sys.modules.get("numba.core.compiler_lock"), "global_compiler_lock", None)
    if (inner := getattr(compiler, "_lock", None)) is not None:
        if inner.acquire(blocking=False):
            inner.release()
        else:
            held["numba's compiler"] = compiler
    return held


def defuse_locks(give_up: Callable[[str], NoReturn]) -> None:
    """Where a new copy would wait for ever, let it go on, or call `give_up` with the name."""
    held = held_by_other_threads()
    for name, lock in held.items():
        lock.acquire = partial(give_up, name)
    # A thread may have been in the middle of taking or releasing one of the others.
    for name in _module_locks().keys() - held.keys():
        _module_locks().pop(name, None)
    if sys.version_info < (3, 12):  # until then, all instances of a class share one lock
        no_lock = property(lambda self: nullcontext(), lambda self, lock: None)
        cached_property.lock = no_lock  # type: ignore[attr-defined]
    for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__):
        with suppress(AttributeError, OSError, ValueError):
            _renew(stream)


def _module_locks() -> dict[str, Callable[[], Any]]:
    """Python has no public way to ask which modules are being imported."""
    return getattr(sys.modules["_frozen_importlib"], "_module_locks", {})


def _renew(stream: Any) -> None:
    """Give a stream a new lock, and drop what the parent has yet to write.

    It is done in place, because others, such as the handlers of `logging`, refer to the stream.
    """
    if type(buffer := stream.buffer) is io.BufferedWriter:
        file = buffer.raw
        io.BufferedWriter.__init__(buffer, io.BytesIO())
        stream.flush()
        io.BufferedWriter.__init__(buffer, file)
