"""`verify`: check the paper, claim by claim."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from exactlp.errors import ExactLPError, InputError, counted, quoted
from exactlp.paper import beyond, notes, section2, section3, section4
from exactlp.paper.bench import DEFAULT_CASES, DEFAULT_DEPTH, Bench
from exactlp.paper.claims import FAILED, TESTED, Claim, Comparison
from exactlp.paper.figures import DEFAULT_BOLD, DEFAULT_L
from exactlp.problems import Problem
from exactlp.problems.base import require_problem

SECTIONS = [module.SECTION for module in (section2, section3, section4, beyond, notes)]
CLAIMS = {claim.id: claim for section in SECTIONS for claim in section.claims}
_SECTION_TITLES = {claim.id: section.title for section in SECTIONS for claim in section.claims}


@dataclass(frozen=True, repr=False)
class Finding:
    """A row of the ledger. `status` is proved, tested, corrected or failed."""

    id: str
    section: str
    place: str
    statement: str
    status: str
    evidence: str
    comparisons: tuple[Comparison, ...]
    tightest: Comparison | None

    def __repr__(self) -> str:
        return f"<{self.id}: {self.status}>"


@dataclass(frozen=True, repr=False)
class Ledger:
    """`skipped` names the claims that applied to none of the problems."""

    findings: tuple[Finding, ...]
    skipped: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return all(finding.status != FAILED for finding in self.findings)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __getitem__(self, claim: str) -> Finding:
        return {finding.id: finding for finding in self.findings}[claim]

    def __repr__(self) -> str:
        failed = sum(finding.status == FAILED for finding in self.findings)
        return f"<Ledger: {counted(len(self.findings), 'claim')}, {failed} failed>"


def verify(
    claims: Iterable[str] | str = (),
    *,
    depth: int = DEFAULT_DEPTH,
    seed: int = 0,
    cases: int = DEFAULT_CASES,
    on: Problem | None = None,
    L: Any = DEFAULT_L,
    bold: int = DEFAULT_BOLD,
) -> Ledger:
    """Check the named claims, or all. With `on`, check the general ones on that problem.

    >>> verify("table-1", depth=2)["table-1"].status
    'proved'
    """
    if depth < 1 or cases < 1:
        raise InputError("the depth and the number of cases must be at least 1")
    bench = Bench(depth, seed, cases, on, L, bold)
    if on is None:
        _ = bench.figure1  # bad parameters are bad input, not failed claims
    else:
        require_problem(on)
    return check_claims(bench, [claims] if isinstance(claims, str) else list(claims))


def check_claims(bench: Bench, ids: list[str]) -> Ledger:
    for id in ids:
        if id not in CLAIMS:
            raise InputError(f"there is no claim {quoted(id)}; choose from {', '.join(CLAIMS)}")
        if bench.own is not None and not CLAIMS[id].general:
            raise InputError(f"{id} is about the paper's own instances, so it takes no --on")
    chosen = [
        c for c in CLAIMS.values() if (c.id in ids or not ids) and (c.general or bench.own is None)
    ]
    findings = [_examine(claim, bench) for claim in chosen]
    skipped = tuple(f.id for f in findings if not f.comparisons and f.status != FAILED)
    return Ledger(tuple(f for f in findings if f.id not in skipped), skipped)


def _examine(claim: Claim, bench: Bench) -> Finding:
    seen: list[Comparison] = []
    tightest, status = None, claim.status if bench.own is None else TESTED
    try:
        for comparison in claim.check(bench):
            seen.append(comparison)
            if not comparison.holds():
                status, evidence = FAILED, str(comparison)
                break
        else:
            rated = [(rating, c) for c in seen if (rating := c.tightness()) is not None]
            tightest = max(rated, key=lambda pair: pair[0])[1] if rated else None
            method = (
                claim.method if bench.own is None else f"the first {counted(bench.depth, 'step')}"
            )
            evidence = f"{counted(len(seen), 'case')}: {method}" + f". Tightest: {tightest}" * bool(
                tightest
            )
    except (ExactLPError, ArithmeticError) as error:
        status, evidence = FAILED, str(error)
    title = _SECTION_TITLES[claim.id]
    return Finding(
        claim.id, title, claim.place, claim.statement, status, evidence, tuple(seen), tightest
    )
