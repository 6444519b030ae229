"""What runs in a child of ours.

The work is done by a *worker*, which may be deep in a C call and so cannot watch over itself. It is
therefore the child of a *guard*, a process that does nothing but wait, and then kill the worker.

New interpreters run this file as a script, before they know where our package is. So it imports
only the standard library.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

TICK = 0.1  # seconds between two looks at what cannot be waited for
# A line of its own. What comes before it is noise, and another version of Python says another.
GREETING = f"exactlp listens in {sys.implementation.cache_tag}\n".encode()


def keep_watch(
    parent: int, is_dismissed: Callable[[float], bool], ended: Callable[[], bool]
) -> None:
    """Return once the guard is dismissed, its parent is gone, or its worker has ended.

    The end of a pipe would not tell that the parent is gone: its other forks hold that pipe too.
    """
    while not is_dismissed(TICK) and os.getppid() == parent and not ended():
        pass


def outcome_of(call: Callable[[], object]) -> bytes:
    """Its result and its exception, pickled; one of them is None."""
    sys.set_int_max_str_digits(0)  # sympy prints its integers; this process is ours alone
    try:
        outcome: tuple[object, Exception | None] = call(), None
    except Exception as error:
        outcome = None, error
    try:
        return pickle.dumps(outcome)
    except Exception:
        return b""  # the parent reports an outcome that it cannot read


def _guard() -> int:
    """Start a worker, and pass our input on to it. The end of the input is our dismissal."""
    parent, dismissed = os.getppid(), threading.Event()
    worker = subprocess.Popen([sys.argv[2], "-P", __file__, "work"], stdin=subprocess.PIPE)

    def pass_on() -> None:
        with suppress(OSError):
            while worker.stdin and (data := os.read(0, 2**16)):
                worker.stdin.write(data)
                worker.stdin.flush()
        dismissed.set()

    try:
        threading.Thread(target=pass_on, daemon=True).start()
        keep_watch(parent, dismissed.wait, lambda: worker.poll() is not None)
    finally:
        worker.kill()
    status = worker.wait()
    return status if status >= 0 else 128 - status  # a signal, as a shell reports it


def _work() -> int:
    """Greet, and read one call. Answer with its outcome, or with why it could not be loaded."""
    with open(os.dup(1), "wb") as answers, open(0, "rb") as requests:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # from now on nothing can print into `answers`
        answers.write(b"\n" + GREETING)
        answers.flush()
        sys.path[:], pickled = pickle.load(requests)
        try:
            call = pickle.loads(pickled)
        except Exception as error:
            pickle.dump(f"{type(error).__name__}: {error}", answers)
        else:
            pickle.dump(outcome_of(call), answers)
    return 0


if __name__ == "__main__":
    os._exit(_guard() if sys.argv[1] == "guard" else _work())
