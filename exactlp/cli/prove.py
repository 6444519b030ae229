"""exactlp prove"""

from __future__ import annotations

import sys
import textwrap
import warnings
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from exactlp.canceling.rule import Rule
from exactlp.canceling.rules import is_usual, rule_named
from exactlp.certify.proof import Proof, rule_in_certificate
from exactlp.certify.prove import prove
from exactlp.cli.common import (
    check_outputs,
    print_json,
    say,
    text_or_none,
    texts_or_none,
    why_no_optimum,
)
from exactlp.cli.loading import load_in_time
from exactlp.cli.progress import ProgressLine
from exactlp.cli.status import LIMIT, OK
from exactlp.errors import InputWarning, counted, printable
from exactlp.fields.pretty import with_decimal
from exactlp.formats.json.syntax import json_lines
from exactlp.formats.text import write_text
from exactlp.writing.closed_form_table import closed_form_table
from exactlp.writing.notation import Notation


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.certificate, arguments.explain)
    problem, seconds = load_in_time(arguments)
    with ProgressLine("prove"):
        proof = prove(
            problem,
            rule=arguments.rule,
            power=arguments.power,
            max_steps=arguments.steps,
            time_limit=seconds,
        )
    if seconds is not None:  # name the limit that the user set
        proof = replace(
            proof,
            reason=proof.reason.replace(
                f"limit of {seconds:g} s", f"limit of {arguments.time_limit:g} s"
            ),
        )
    is_endless = proof.status == "never-terminates"
    if proof.certificate and arguments.certificate:
        write_text(arguments.certificate, json_lines(proof.certificate))
    if arguments.explain and is_endless:
        write_text(arguments.explain, _written_proof(proof))
    elif arguments.explain:
        warnings.warn("only a run that never terminates gets a written proof", InputWarning, 1)
    if arguments.json:
        print_json(_document(proof))
    elif is_endless and arguments.format != "text":
        print(closed_form_table(proof.closed_form()).to(arguments.format), end="")
    else:
        say(*_lines(proof))
    if why := why_no_optimum(problem, proof.ending):
        print(printable(f"exactlp: {why}"), file=sys.stderr)
    return LIMIT if proof.status == "unknown" else OK


def _written_proof(proof: Proof) -> str:
    """One Markdown file, which holds its drawing too."""
    from exactlp.drawing.palette import data_address
    from exactlp.drawing.picture import illustration
    from exactlp.paper.helpers.commentary import remark_on
    from exactlp.writing.written_proof import WrittenProof

    svg = illustration(proof)
    image = data_address(svg) if svg else None
    return WrittenProof(proof).markdown(image, remark_on(proof.problem) if proof.power == 1 else "")


def _document(proof: Proof) -> dict[str, Any]:
    """The keys of --json. Those that do not apply are left out."""
    facts: dict[str, Any] = {
        "status": proof.status,
        "reason": proof.reason,
        "rule": proof.rule,
        "power": proof.power,
        "note": proof.note or None,
        "every_tie_break": proof.every_tie_break,
        "steps": proof.steps,
        "ending": proof.ending,
        "prefix": proof.prefix,
        "period": proof.period,
        "factor": text_or_none(proof.factor),
        "limit_is_optimal": proof.limit_is_optimal,
        "objective": text_or_none(proof.objective),
        "limit": texts_or_none(proof.limit),
    }
    if proof.status == "never-terminates":
        facts["closed_form"] = [
            {"step": str(step.number), "cycle": texts_or_none(step.cycle)}
            | {key: str(getattr(step, key)) for key in ("capacity", "ratio", "objective")}
            | {"point": {name: str(value) for name, value in step.point.items()}}
            for step in proof.closed_form().steps
        ]
    return {key: value for key, value in facts.items() if value is not None}


def _headline(proof: Proof, certified: Rule | None) -> str:
    """The status, with what keeps it from being read as more than it is."""
    if certified and certified.leaves_choice:
        return f"{proof.status} (in one possible run; other choices of cycles may do otherwise)"
    rule = rule_named(proof.rule, proof.problem).with_power(proof.power)
    if proof.problem.presentation.rule and not is_usual(rule, proof.problem):
        return f"{proof.status} (under {rule.title}, which is not this problem's own rule)"
    return proof.status


def _indented(text: str) -> list[str]:
    return textwrap.wrap(
        text, 100, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    )


def _lines(proof: Proof) -> Iterator[str]:
    """The answer for people, in terms of the certificate's rule. Its first word is the status."""
    rule = rule_in_certificate(proof)
    yield _headline(proof, rule)
    yield from _indented(proof.note)
    if proof.status == "unknown":
        yield from _indented(f"{proof.reason[0].upper()}{proof.reason[1:]}.")
        return
    if rule is None:
        yield "  Every rule stops after 0 steps: infeasible."
    elif proof.factor is None:
        subject = "That run" if rule.leaves_choice else rule.title
        yield f"  {subject} stops after {counted(proof.steps or 0, 'step')}: {proof.ending}."
    else:
        prefix, period = (counted(count or 0, "step") for count in (proof.prefix, proof.period))
        yield f"  After {prefix}, a period of {period} repeats for ever,"
        yield f"  each time scaled by {with_decimal(proof.factor)}."
    if proof.objective is not None:
        limit = f"The limit is {'' if proof.limit_is_optimal else 'not '}optimal, with objective"
        yield f"  {limit if proof.limit else 'The optimum is'} {with_decimal(proof.objective)}."
    if rule is not None:
        yield f"  {_scope(proof, rule)}"
    yield "  The independent checker accepted the certificate."
    if proof.factor is not None:
        legend = Notation(proof.problem).legend
        yield ""
        yield f"For k = 1, 2, …, with the values before each step{f'; {legend}' if legend else ''}:"
        yield from closed_form_table(proof.closed_form()).to("text").splitlines()


def _scope(proof: Proof, rule: Rule) -> str:
    """Which runs the answer is about."""
    if proof.every_tie_break:
        return f"This holds for every tie-break of {rule.title}: no step has a second choice."
    if rule.leaves_choice:
        return f"This holds for one possible run of {rule.title}; other choices may differ."
    return (
        f"This holds for {rule.title} with the tie-break in the certificate; "
        "ties are not ruled out."
    )
