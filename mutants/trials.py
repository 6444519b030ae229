"""Try each mutant in a forked process of its own."""

from __future__ import annotations

import os
import resource
import signal
from collections.abc import Iterator
from multiprocessing import get_context
from multiprocessing.connection import Connection, wait

from mutants.judges import Checks
from mutants.planting import Mutant, live_functions, plant

SURVIVED, HUNG = "", "no answer"
MAX_MEMORY = 6 * 2**30


def trials(
    mutants: list[Mutant], checks: Checks, seconds: int, jobs: int
) -> Iterator[tuple[Mutant, str]]:
    """Each mutant with the check that caught it. The last check to catch one goes first."""
    functions, order = live_functions(), list(checks)

    def child(mutant: Mutant | None, answer: Connection) -> None:
        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        os.dup2(1, 2)
        if mutant:
            plant(mutant, functions)
        for name in order:
            signal.setitimer(
                signal.ITIMER_PROF, seconds
            )  # CPU time, so a busy machine is no matter
            if not checks[name]():
                return answer.send(name)
        return answer.send(SURVIVED)

    waiting: list[Mutant | None] = [*reversed(mutants), None]  # None: with no bug, all must pass
    running = {}
    while waiting or running:
        while waiting and len(running) < jobs:
            ours, theirs = get_context("fork").Pipe(duplex=False)
            process = get_context("fork").Process(target=child, args=(waiting[-1], theirs))
            process.start()
            theirs.close()
            running[ours] = process, waiting.pop()
        for ours in wait(list(running)):
            process, mutant = running.pop(ours)
            try:
                catcher = ours.recv()
            except EOFError:
                catcher = None
            process.join()
            if catcher is None and process.exitcode != -signal.SIGPROF:
                raise SystemExit(f"the trial of {mutant} broke down, with {process.exitcode}")
            if mutant is None and catcher != SURVIVED:
                raise SystemExit(f"{catcher} fails with no bug planted")
            if catcher:
                order.insert(0, order.pop(order.index(catcher)))
            if mutant:
                yield mutant, HUNG if catcher is None else catcher
