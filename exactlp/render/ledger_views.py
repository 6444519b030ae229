"""The ledger as text, as JSON and as a page."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from exactlp.errors import counted
from exactlp.fields import decimal_text
from exactlp.fields.golden import LEGEND
from exactlp.paper.claims import CORRECTED, FAILED, PROVED, TESTED
from exactlp.paper.ledger import Finding, Ledger
from exactlp.render.escaping import printable, xml
from exactlp.render.player import asset
from exactlp.render.tables import html_lines

_TITLE = (
    "McCormick and Shioura on minimum ratio cycle canceling (MINRAT), checked in exact arithmetic"
)
_KEY = "proved: for all cases.  tested: on finitely many.  corrected: true once amended."
_COMPARISONS_SHOWN = 12


def _tally(finding: Finding) -> str:
    if finding.status == FAILED:
        return ""
    count = len(finding.comparisons)
    words = counted(count, "check")
    if finding.tightest:
        words += f", tightest {decimal_text(100 * finding.tightest.tightness(), 3)}%"
    return words


def verdict(ledger: Ledger) -> str:
    counts = Counter(finding.status for finding in ledger)
    words = (
        ", ".join(f"{counts[status]} {status}" for status in (PROVED, TESTED, CORRECTED, FAILED))
        + "."
    )
    if ledger.skipped:
        words += f" Not applicable here: {', '.join(ledger.skipped)}."
    if ledger.ok and {"theorem-3.2", "theorem-4.2"} <= {finding.id for finding in ledger}:
        words += "\nTheorems 3.2 and 4.2 are proved: on both networks MINRAT never terminates."
    return words


def text_lines(ledger: Ledger, verbose: bool) -> Iterator[str]:
    yield _TITLE
    yield _KEY
    if not all(finding.status == TESTED for finding in ledger):
        yield f"The networks' bounds use {LEGEND}."
    for section, findings in groupby(ledger, key=lambda finding: finding.section):
        yield section
        for finding in findings:
            status = finding.status.upper() if finding.status == FAILED else finding.status
            row = f"  {status:<9} {finding.id:<19} {finding.statement:<45} {_tally(finding)}"
            yield row.rstrip()
            details = [f"{finding.place}. {finding.evidence}"] * (
                verbose or finding.status == FAILED
            )
            if verbose and finding.status != FAILED:
                details += map(str, finding.comparisons[:_COMPARISONS_SHOWN])
                details += ["…"] * (len(finding.comparisons) > _COMPARISONS_SHOWN)
            for detail in details:
                yield from textwrap.wrap(
                    printable(detail), 100, initial_indent=" " * 12, subsequent_indent=" " * 14
                )
    yield verdict(ledger)


def document(ledger: Ledger) -> dict[str, Any]:
    claims = [
        {
            "id": finding.id,
            "status": finding.status,
            "evidence": finding.evidence,
            "place": finding.place,
            "statement": finding.statement,
            "cases": len(finding.comparisons),
            "tightest": finding.tightest.texts() if finding.tightest else None,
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
        f"<h1>{_TITLE}</h1>\n<p><b>{xml(verdict(ledger))}</b></p>\n"
        f'<p class="quiet">{_KEY} {LEGEND}.</p>\n'
    ]
    for section, findings in groupby(ledger, key=lambda finding: finding.section):
        rows = [[f.status, f.id, f.place, f.statement, f.evidence] for f in findings]
        table = "".join(html_lines(["status", "claim", "place", "statement", "evidence"], rows))
        parts.append(f'<h2>{xml(section)}</h2>\n<div class="scroll">{table}</div>\n')
    return "".join(parts) + "</html>\n"
