"""The ledger as text, as JSON and as a page."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from exactlp.claims.claim import CORRECTED, PROVED, TESTED
from exactlp.claims.report import FAILED, UNFINISHED, Finding, Ledger
from exactlp.errors import counted
from exactlp.fields import decimal_text
from exactlp.render.assets import asset
from exactlp.render.escaping import printable, xml
from exactlp.render.tables import html_lines

_KEY = "proved: for all cases.  tested: on finitely many.  corrected: true once amended."
_COMPARISONS_SHOWN = 12
_ROWS_ON_A_SCREEN = 30


def _tally(finding: Finding) -> str:
    if not finding.ok:
        return ""
    count = len(finding.comparisons)
    words = counted(count, "check")
    if finding.tightest:
        words += f", tightest {decimal_text(100 * finding.tightest.tightness(), 3)}%"
    return words


def _status(finding: Finding) -> str:
    if not finding.ok:
        return finding.status.upper()
    return "remark" if finding.remark else finding.status


def verdict(ledger: Ledger) -> str:
    counts = Counter(_status(finding).lower() for finding in ledger)
    parts = [f"{counts[status]} {status}" for status in (PROVED, TESTED, CORRECTED)]
    if counts["remark"]:
        parts.append(counted(counts["remark"], "small remark"))
    parts.append(f"{counts[FAILED]} {FAILED}")
    if counts[UNFINISHED]:
        parts.append(f"{counts[UNFINISHED]} cut short by a limit")
    words = ", ".join(parts) + "."
    if ledger.skipped:
        words += f" Not applicable here: {', '.join(ledger.skipped)}."
    return f"{words}\n{ledger.conclusion}".strip()


def _wrapped(text: str, first: str) -> list[str]:
    return textwrap.wrap(
        printable(text),
        100,
        initial_indent=first,
        subsequent_indent=" " * 12,
        break_on_hyphens=False,
    )


def text_lines(ledger: Ledger, verbose: bool) -> Iterator[str]:
    """To fit a screen, the sections that begin after it is full only name the claims that hold."""
    yield ledger.title
    yield _KEY
    if ledger.legend:
        yield f"The networks' bounds use {ledger.legend}."
    rows = 0
    for section, group in groupby(ledger, key=lambda finding: finding.section):
        yield section
        findings = list(group)
        rows += len(findings)
        if rows > _ROWS_ON_A_SCREEN and rows > len(findings) and not verbose:
            for status in dict.fromkeys(_status(f) for f in findings if f.ok):
                yield from _wrapped(
                    ", ".join(f.id for f in findings if _status(f) == status), f"  {status:<9} "
                )
            findings = [finding for finding in findings if not finding.ok]
        for finding in findings:
            row = f"  {_status(finding):<9} {finding.id:<19} {finding.statement:<45}"
            yield f"{row} {_tally(finding)}".rstrip()
            for detail in _details(finding, ledger, verbose):
                yield from _wrapped(detail, " " * 12)
    yield verdict(ledger)


def _details(finding: Finding, ledger: Ledger, verbose: bool) -> Iterator[str]:
    if verbose or not finding.ok:
        yield f"{finding.place}. {finding.evidence}".removeprefix(". ")
    if verbose and finding.ok:
        if finding.coq:
            yield f"In Coq: {', '.join(finding.coq)}."
        yield from (c.sentence(ledger.constants) for c in finding.comparisons[:_COMPARISONS_SHOWN])
        if len(finding.comparisons) > _COMPARISONS_SHOWN:
            yield "…"


def document(ledger: Ledger) -> dict[str, Any]:
    claims = [
        {
            "id": finding.id,
            "status": finding.status,
            "evidence": finding.evidence,
            "place": finding.place,
            "statement": finding.statement,
            "remark": finding.remark,
            "coq": list(finding.coq),
            "cases": len(finding.comparisons),
            "tightest": finding.tightest.texts(ledger.constants) if finding.tightest else None,
        }
        for finding in ledger
    ]
    return {"ok": ledger.ok, "claims": claims, "skipped": list(ledger.skipped)}


def page(ledger: Ledger) -> str:
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>The ledger</title>\n<style>{asset("page.css")}'
        "table { table-layout: fixed; min-width: 50em } td:first-child { font-weight: 600 }"
        "th:nth-child(-n+3) { width: 11em } th:first-child { width: 6em }</style>\n"
        f"<h1>{xml(ledger.title)}</h1>\n<p><b>{xml(verdict(ledger))}</b></p>\n"
        f'<p class="quiet">{_KEY} {xml(ledger.legend)}</p>\n'
    ]
    for section, findings in groupby(ledger, key=lambda finding: finding.section):
        rows = [
            [
                _status(f),
                f.id,
                f.place,
                f.statement,
                f.evidence + "".join(f"; in Coq: {name}" for name in f.coq),
            ]
            for f in findings
        ]
        table = "".join(html_lines(["status", "claim", "place", "statement", "evidence"], rows))
        parts.append(f'<h2>{xml(section)}</h2>\n<div class="scroll">{table}</div>\n')
    return "".join(parts) + "</html>\n"
