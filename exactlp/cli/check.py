"""exactlp check. Without --problem it loads nothing but the checker and the standard library."""

from __future__ import annotations

import json
from argparse import Namespace

from exactlp import checker
from exactlp.cli.status import FAILED, OK
from exactlp.errors import InputError
from exactlp.formats.text import label_of, read_bytes


def run(arguments: Namespace) -> int:
    try:
        certificate = checker.parse(read_bytes(arguments.certificate, checker.MAX_BYTES))
        status, message = "verified", checker.check(certificate)
        if arguments.problem:
            from exactlp.certify.decoding import first_difference
            from exactlp.cli.common import load_problem

            if difference := first_difference(certificate, load_problem(arguments)):
                raise checker.Rejected(
                    f"the certificate is not about {arguments.problem}: {difference}"
                )
            message += f" The problem is that of {arguments.problem}."
    except checker.Malformed as error:
        raise InputError(f"{label_of(arguments.certificate)} is malformed: {error}") from None
    except checker.Rejected as error:
        status, message = "rejected", str(error)
    if arguments.json:
        print(json.dumps({"status": status, "message": message}))
    else:
        print("Verified." if status == "verified" else "Rejected:", message)
    return OK if status == "verified" else FAILED
