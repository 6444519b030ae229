"""exactlp verify"""

from __future__ import annotations

from argparse import Namespace

from exactlp.cli.common import check_outputs, load_problem, print_json, say
from exactlp.cli.status import FAILED, OK
from exactlp.errors import InputError
from exactlp.formats.text import write_text
from exactlp.paper.ledger import verify
from exactlp.render import ledger_views


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.html)
    if arguments.start and not arguments.problem:
        raise InputError("--start needs a problem, given with --on")
    figure = {key: value for key in ("L", "bold") if (value := getattr(arguments, key)) is not None}
    ledger = verify(
        arguments.claims,
        depth=arguments.depth,
        seed=arguments.seed,
        cases=arguments.cases,
        on=load_problem(arguments) if arguments.problem else None,
        **figure,
    )
    if arguments.html:
        write_text(arguments.html, ledger_views.page(ledger))
    if arguments.json:
        print_json(ledger_views.document(ledger))
    else:
        say(*ledger_views.text_lines(ledger, arguments.verbose or bool(arguments.claims)))
    return OK if ledger.ok else FAILED
