"""Waiting for other processes."""

import os
import time
from pathlib import Path


def wait_until(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end, "it did not come to pass"
        time.sleep(0.02)


def is_running(pid):
    """An orphan that has ended stays a zombie where nobody reaps it."""
    try:
        os.kill(pid, 0)
        return not Path("/proc/self").exists() or ") Z" not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def announced(path):
    wait_until(path.exists)
    return list(map(int, path.read_text().split()))
