"""What runs in a child of ours: the guard, and the answer to one call.

The work is done by a *worker*, which may be deep in a C call and so cannot watch over itself. It is
therefore the child of a *guard*, a process that does nothing but wait, and then kill the worker.
"""

from __future__ import annotations

import os
from collections.abc import Callable

TICK = 0.1  # seconds between two looks at what cannot be waited for


def keep_watch(
    parent: int, is_dismissed: Callable[[float], bool], ended: Callable[[], bool]
) -> None:
    """Return once the guard is dismissed, its parent is gone, or its worker has ended.

    The end of a pipe would not tell that the parent is gone: its other forks hold that pipe too.
    """
    while not is_dismissed(TICK) and os.getppid() == parent and not ended():
        pass
