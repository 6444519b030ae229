"""Run one job in a process of its own, and report its CPU time, peak memory and answer."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXACTLP = [sys.executable, "-m", "exactlp"]
# Idle threads of numerical libraries would be charged as CPU time.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    answer: str
    setup_seconds: float = 0.0


def run_program(command: list[str], cpu_limit: int = 0, checkout: Path = ROOT) -> Measurement:
    """The whole process is timed. Its answer is its output, or "timeout"."""
    launcher = [sys.executable, "-IS", str(ROOT / "benchmarks" / "launcher.py"), str(cpu_limit)]
    done = subprocess.run(
        [*launcher, *command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        cwd=checkout,
        env=os.environ | _ONE_THREAD | {"PYTHONPATH": str(checkout)},
        encoding="utf-8",
        errors="replace",
        check=True,
    )
    output, _, usage = done.stdout.rstrip().rpartition("\n")
    seconds, kilobytes = map(float, usage.split())
    return Measurement(
        seconds, kilobytes / 1024, "timeout" if 0 < cpu_limit <= seconds + 1 else output
    )


def run_job(name: str, *arguments: object, checkout: Path = ROOT) -> Measurement:
    """Time the work of a job in `jobs.py`, apart from its imports and set-up."""
    command = [sys.executable, "-m", "benchmarks.jobs", name, *map(str, arguments)]
    whole = run_program(command, checkout=checkout)
    try:
        report = json.loads(whole.answer.splitlines()[-1])
    except (IndexError, ValueError):
        raise SystemExit(f"the job {name} {arguments} failed:\n{whole.answer}") from None
    return Measurement(report["seconds"], whole.megabytes, report["answer"], report["setup"])


def best_in_turns(rounds: int, *measures: Callable[[], Measurement]) -> list[Measurement]:
    """Taking turns exposes all sides to the same noise."""
    runs = [[measure() for measure in measures] for _ in range(rounds)]
    return [min(side, key=lambda run: run.seconds) for side in zip(*runs)]


def best_of_three(measure: Callable[[], Measurement]) -> Measurement:
    """For runs so short that noise would swamp them."""
    runs = [measure()]
    if runs[0].seconds < 1:
        runs += [measure(), measure()]
    return min(runs, key=lambda run: run.seconds)
