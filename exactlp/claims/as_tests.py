"""Claims as pytest tests, one to a claim. `exactlp verify --pytest` hands pytest this file."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence

from exactlp.claims.claim import Claim
from exactlp.claims.report import UNFINISHED, Ledger
from exactlp.errors import InputError


def claim_holds(claim: Claim, examine: Callable[[Claim], Ledger]) -> None:
    """The one test, which the plugin below repeats for each claim."""
    import pytest

    ledger = examine(claim)
    if ledger.skipped:
        pytest.skip("it does not apply to this problem")
    if ledger[claim.id].status == UNFINISHED:
        pytest.xfail(f"unfinished: {ledger[claim.id].evidence}")
    if not ledger.ok:
        pytest.fail(f"{claim.statement}: {ledger[claim.id].evidence}", pytrace=False)


def run_as_tests(claims: Sequence[Claim], examine: Callable[[Claim], Ledger]) -> int:
    """Run each claim as a test, and return pytest's exit status.

    If no claim fails but one is unfinished, the status is pytest's "interrupted".
    pytest's options come from the variable PYTEST_ADDOPTS.
    """
    try:
        import pytest
    except ImportError:
        raise InputError("--pytest needs pytest: run pip install pytest") from None

    unfinished: list[str] = []

    class Plugin:
        @pytest.hookimpl(wrapper=True, tryfirst=True)
        def pytest_cmdline_main(self, config: pytest.Config) -> Generator[None, int, int]:
            """The claims and their shared runs live in this process, so xdist gets no workers."""
            vars(config.option).update(numprocesses=0, dist="no", distload=False, tx=[])
            return (yield)

        def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
            if hasattr(report, "wasxfail"):
                unfinished.append(report.nodeid)

        def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
            cases = [pytest.param(claim, examine, id=claim.id) for claim in claims]
            metafunc.parametrize(("claim", "examine"), cases)

    options = ["-v", "-rfEx", "-p", "no:cacheprovider", "--noconftest", "--assert=plain"]
    options += ["-o", "addopts=", "-o", "python_functions=claim_holds"]
    status = pytest.main([*options, "--pyargs", __name__], plugins=[Plugin()])
    return int(status or (pytest.ExitCode.INTERRUPTED if unfinished else pytest.ExitCode.OK))
