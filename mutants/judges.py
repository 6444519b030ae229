"""What should notice a bug: the tests of its part, or the claims of `exactlp verify`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from importlib import import_module

import pytest
from _pytest.runner import runtestprotocol

from exactlp.paper import ledger
from exactlp.paper.ledger import CLAIMS, bench_for, check_claims

Checks = dict[str, Callable[[], bool]]  # each says whether it passed
CHECKER_TESTS = [f"tests/checker/test_checker{part}.py" for part in ("", "_numbers", "_reading")]
DECIDER_TESTS = [
    f"tests/claims/test_{part}.py"
    for part in (
        "deciding",
        "decider_edges",
        "transcendentals",
        "kinds",
        "statements",
        "generated_expressions",
    )
]
# The quick ones first, since a bug is tried only until one of them catches it.
READER_TESTS = [
    f"tests/formats/test_{part}.py"
    for part in (
        "cells",
        "headings",
        "starting_flow",
        "layout",
        "graph_attributes",
        "detection",
        "workbooks",
        "arc_tables",
        "graph_files",
    )
]
_LATER_SEED = re.compile(r"\[[1-9][0-9]*\]$")
SECONDS_FOR_A_CLAIM = 10  # verify itself allows 30; the slowest claim needs about 1


def _with_tests(files: list[str], use: Callable[[Checks], None]) -> None:
    def passes(item: pytest.Item) -> bool:
        return not any(report.failed for report in runtestprotocol(item, log=False))

    class Collected:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            use({item.nodeid: partial(passes, item) for item in session.items})
            return True

    options = ["-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
    if pytest.main([*options, *files], plugins=[Collected()]):
        raise SystemExit(f"pytest could not run {' '.join(files)}")


def with_checker_tests(use: Callable[[Checks], None]) -> None:
    _with_tests(CHECKER_TESTS, use)


def with_decider_tests(use: Callable[[Checks], None]) -> None:
    """Leave out all seeds but 0 of the seeded sweeps, since each survivor costs a whole run."""

    def use_first_seeds(checks: Checks) -> None:
        use({name: check for name, check in checks.items() if not _LATER_SEED.search(name)})

    _with_tests(DECIDER_TESTS, use_first_seeds)


def with_reader_tests(use: Callable[[Checks], None]) -> None:
    """Leave out the tests on the shared data, and load the libraries once for all children."""
    for library in ("openpyxl", "pandas", "sympy"):
        import_module(library)

    def use_own_data(checks: Checks) -> None:
        use({name: check for name, check in checks.items() if "_shared_" not in name})

    _with_tests(READER_TESTS, use_own_data)


def with_claims(use: Callable[[Checks], None]) -> None:
    check_claims(bench_for(), list(CLAIMS.values()))  # loads the libraries, once for all children
    bench = bench_for()
    ledger.SECONDS_FOR_A_CLAIM = SECONDS_FOR_A_CLAIM

    def passes(id: str) -> bool:
        return check_claims(bench, [CLAIMS[id]]).ok

    use({id: partial(passes, id) for id in CLAIMS})
