"""exactlp check. Without options it loads nothing but the checker and the standard library."""

from __future__ import annotations

import json
from argparse import Namespace
from typing import Any

from exactlp import checker
from exactlp.cli.status import FAILED, OK
from exactlp.errors import InputError, printable
from exactlp.formats.text import label_of, read_bytes


def run(arguments: Namespace) -> int:
    """Check the certificate; then compare and export it, if that is asked."""
    if (arguments.start is not None or arguments.changes) and not arguments.problem:
        raise InputError("--start and --set need a problem, given with --problem")
    more: dict[str, Any] = {}
    try:
        certificate = checker.parse(read_bytes(arguments.certificate, checker.MAX_BYTES))
        status, message = "verified", checker.check(certificate)
        if arguments.problem:
            message += _compare(certificate, arguments)
        if arguments.coq:
            more["coq"] = _export(certificate, arguments)
    except checker.Malformed as error:
        raise InputError(f"{label_of(arguments.certificate)} is malformed: {error}") from None
    except checker.Rejected as error:
        status, message = "rejected", str(error)
    if arguments.json:
        print(json.dumps({"status": status, "message": message, **more}))
    else:
        print("Verified." if status == "verified" else "Rejected:", printable(message))
        for line in more.get("coq", ()):
            print(line)
    return OK if status == "verified" else FAILED


def _compare(certificate: dict[str, Any], arguments: Namespace) -> str:
    """Reject a certificate about another problem. Returns a sentence for the verdict."""
    from exactlp.certify.decoding import first_difference, is_run
    from exactlp.cli.loading import load_problem

    if arguments.start is not None and not is_run(certificate):
        raise InputError(
            f"--start is for a certificate of a run, and this one says {certificate['statement']}"
        )
    if difference := first_difference(certificate, load_problem(arguments)):
        raise checker.Rejected(f"the certificate is not about {arguments.problem}: {difference}")
    return (
        f" The problem {'and the start are those' if is_run(certificate) else 'is that'} of "
        f"{arguments.problem}."
    )


def _export(certificate: dict[str, Any], arguments: Namespace) -> list[str]:
    """Write the Coq file, and return the advice on compiling it."""
    from exactlp.certify.coq.build import how_to_compile
    from exactlp.certify.coq.export import standalone_theorem
    from exactlp.cli.common import check_outputs
    from exactlp.formats.text import write_text

    check_outputs(arguments, arguments.coq, inputs=[arguments.certificate])
    lines = how_to_compile(arguments.coq)
    write_text(arguments.coq, standalone_theorem(certificate))
    return lines
