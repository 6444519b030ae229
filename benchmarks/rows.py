"""The rows of the printed table."""

from __future__ import annotations

from benchmarks.measure import Measurement

Row = tuple[str, str, str, str, str]


def shown(measured: Measurement) -> str:
    return f"{measured.seconds:.3g} s, {measured.megabytes:.0f} MB"


def total(measured: list[Measurement]) -> Measurement:
    return Measurement(sum(m.seconds for m in measured), max(m.megabytes for m in measured), "")


def beside(work: str, ours: Measurement, peer: str, theirs: Measurement) -> Row:
    return work, shown(ours), peer, shown(theirs), f"{ours.seconds / theirs.seconds:.2g}×"


def require_same(what: str, *answers: str) -> None:
    if len(set(answers)) != 1:
        raise SystemExit(f"the answers on {what} differ: {[answer[:60] for answer in answers]}")
