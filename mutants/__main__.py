"""python -m mutants [--sample N] [--seed S] [TEXT ...]: every bug must be caught or be harmless."""

from __future__ import annotations

import os
import sys
import tomllib
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from pkgutil import iter_modules
from random import Random

from exactlp.claims import deciding
from exactlp.formats import columns, graphs, table
from mutants.judges import (
    Checks,
    with_checker_tests,
    with_claims,
    with_decider_tests,
    with_reader_tests,
)
from mutants.planting import Mutant, mutants_of
from mutants.trials import HUNG, SURVIVED, trials

ALGORITHMS = ["minrat", "rminrat", "walk", "rounding", "conformal", "bounds", "unimodular"]
DECIDER = sorted(module.name for module in iter_modules(deciding.__path__))
TARGETS = {
    "the checker": ["exactlp.checker"],
    "the decider": [
        *(f"{deciding.__name__}.{name}" for name in DECIDER),
        "exactlp.fields.intervals",
    ],
    "the readers": [
        f"{package.__name__}.{module.name}"
        for package in (columns, table, graphs)
        for module in iter_modules(package.__path__)
    ],
    "the algorithms": [
        *(f"exactlp.canceling.{name}" for name in ALGORITHMS),
        "exactlp.oracles.base",
        "exactlp.problems.form",
    ],
}


def harmless() -> set[tuple[str, str]]:
    entries = tomllib.loads(Path(__file__).with_name("harmless.toml").read_text("utf-8"))
    return {
        (entry["function"], line)
        for entry in entries.get("harmless", [])
        for line in entry["becomes"]
    }


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="only mutants whose description has such a text")
    parser.add_argument("--sample", type=int, help="this many of each target")
    parser.add_argument("--seed", default="0")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments, listed = parser.parse_args(), harmless()
    found = {
        target: [mutant for module in modules for mutant in mutants_of(module)]
        for target, modules in TARGETS.items()
    }
    known = {(m.function, m.becomes) for mutants in found.values() for m in mutants}
    troubles = [f"listed, but no such mutant: {entry}" for entry in sorted(listed - known)]

    def judge(target: str, checks: Checks, seconds: int) -> None:
        mutants = [m for m in found[target] if any(t in str(m) for t in arguments.only or [""])]
        if arguments.sample:
            chosen = Random(arguments.seed).sample(mutants, min(arguments.sample, len(mutants)))
            mutants = sorted(chosen)
        tally: Counter[str] = Counter()
        for mutant, catcher in trials(mutants, checks, seconds, arguments.jobs):
            verdict = _verdict(target, mutant, catcher, listed)
            tally[verdict] += 1
            if verdict.isupper():
                troubles.append(f"{verdict} {mutant}")
                print(troubles[-1], flush=True)
        print(f"{len(mutants)} bugs in {target}:", ", ".join(f"{n} {v}" for v, n in tally.items()))

    with_checker_tests(lambda checks: judge("the checker", checks, 2))
    with_decider_tests(lambda checks: judge("the decider", checks, 8))
    with_reader_tests(lambda checks: judge("the readers", checks, 8))
    with_claims(lambda checks: judge("the algorithms", checks, 30))
    print(*troubles, sep="\n", file=sys.stderr)
    return bool(troubles)


def _verdict(target: str, mutant: Mutant, catcher: str, listed: set[tuple[str, str]]) -> str:
    if catcher == HUNG:  # a test that never ends does not pass, but verify has promised to end
        return "HUNG" if target == "the algorithms" else "caught by a time limit"
    if catcher != SURVIVED:
        return "caught"
    return "harmless" if (mutant.function, mutant.becomes) in listed else "SURVIVED"


if __name__ == "__main__":
    sys.exit(main())
