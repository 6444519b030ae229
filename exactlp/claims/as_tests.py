"""Claims as pytest tests, one to a claim. `exactlp verify --pytest` hands pytest this file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from exactlp.claims.claim import Claim
from exactlp.claims.report import Ledger
from exactlp.errors import InputError


def claim_holds(claim: Claim, examine: Callable[[Claim], Ledger]) -> None:
    import pytest

    ledger = examine(claim)
    if ledger.skipped:
        pytest.skip("it does not apply to this problem")
    if not ledger.ok:
        pytest.fail(f"{claim.statement}: {ledger[claim.id].evidence}", pytrace=False)


def run_as_tests(claims: Sequence[Claim], examine: Callable[[Claim], Ledger]) -> int:
    """Return pytest's exit status. Its options come from the variable PYTEST_ADDOPTS."""
    try:
        import pytest
    except ImportError:
        raise InputError("--pytest needs pytest: run pip install pytest") from None

    class Plugin:
        def pytest_generate_tests(self, metafunc: Any) -> None:
            cases = [pytest.param(claim, examine, id=claim.id) for claim in claims]
            metafunc.parametrize(("claim", "examine"), cases)

    options = ["-v", "-p", "no:cacheprovider", "--noconftest", "-o", "addopts=", "--assert=plain"]
    options += ["-o", "python_functions=claim_holds"]
    return int(pytest.main([*options, "--pyargs", __name__], plugins=[Plugin()]))
