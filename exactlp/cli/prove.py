"""exactlp prove"""

from __future__ import annotations

import warnings
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from exactlp.certify.prove import Proof, prove
from exactlp.cli.common import (
    check_outputs,
    load_problem,
    print_json,
    say,
    text_or_none,
    texts_or_none,
    with_decimal,
)
from exactlp.cli.progress import ProgressLine
from exactlp.cli.status import LIMIT, OK
from exactlp.errors import InputWarning, counted
from exactlp.formats.json_problem import json_lines
from exactlp.formats.text import write_text
from exactlp.render.written_proof import written_proof


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.certificate, arguments.explain)
    problem = load_problem(arguments)
    with ProgressLine("prove"):
        proof = prove(problem, max_steps=arguments.steps, time_limit=arguments.time_limit)
    if proof.certificate and arguments.certificate:
        write_text(arguments.certificate, json_lines(proof.certificate))
    if arguments.explain and proof.certificate and proof.status == "never-terminates":
        write_text(arguments.explain, written_proof(proof.certificate))
    elif arguments.explain:
        warnings.warn("only a run that never terminates gets a written proof", InputWarning, 1)
    if arguments.json:
        print_json(_document(proof))
    else:
        say(*_lines(proof))
    return LIMIT if proof.status == "unknown" else OK


def _document(proof: Proof) -> dict[str, Any]:
    facts = {
        "status": proof.status,
        "reason": proof.reason,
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
    return {key: value for key, value in facts.items() if value is not None}


def _lines(proof: Proof) -> Iterator[str]:
    yield proof.status
    if proof.status == "unknown":
        yield f"  {proof.reason[0].upper()}{proof.reason[1:]}."
        return
    if proof.factor is None:
        yield f"  MINRAT stops after {counted(proof.steps or 0, 'step')}: {proof.ending}."
    else:
        prefix, period = (counted(count or 0, "step") for count in (proof.prefix, proof.period))
        yield f"  After {prefix}, a period of {period} repeats for ever,"
        yield f"  each time scaled by {with_decimal(proof.factor)}."
    if proof.objective is not None:
        lead = "The limit is optimal, with objective" if proof.limit else "The optimum is"
        yield f"  {lead} {with_decimal(proof.objective)}."
    if proof.every_tie_break:
        yield "  This holds for every tie-break: no step has a second minimum ratio cycle."
    else:
        yield "  This holds for the tie-break in the certificate; ties are not ruled out."
    yield "  The independent checker accepted the certificate."
