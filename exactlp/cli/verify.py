"""exactlp verify"""

from __future__ import annotations

from argparse import Namespace

from exactlp.claims import report
from exactlp.claims.claim import Claim
from exactlp.claims.files import claims_in
from exactlp.cli.common import check_outputs, print_json, say
from exactlp.cli.loading import load_problem
from exactlp.cli.status import FAILED, LIMIT, OK
from exactlp.errors import InputError
from exactlp.formats.text import write_text
from exactlp.paper.helpers.bench import Bench
from exactlp.paper.ledger import bench_for, check_claims, chosen_claims
from exactlp.player.ledger_page import ledger_page
from exactlp.writing import ledger_views


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.html, inputs=arguments.claim_files)
    if (arguments.start or arguments.changes) and not arguments.problem:
        raise InputError("--start and --set need a problem, given with --on")
    if arguments.pytest and (arguments.json or arguments.html):
        raise InputError("with --pytest the report is pytest's; PYTEST_ADDOPTS takes its options")
    figure = {key: value for key in ("L", "bold") if (value := getattr(arguments, key)) is not None}
    bench = bench_for(
        depth=arguments.depth,
        seed=arguments.seed,
        cases=arguments.cases,
        own=load_problem(arguments) if arguments.problem else None,
        max_steps=arguments.steps,
        **figure,
    )
    claims = chosen_claims(_asked(arguments, bench), bench.own is not None)
    if arguments.pytest:
        from exactlp.claims.as_tests import run_as_tests

        status = run_as_tests(
            claims, lambda one: check_claims(bench, [one], arguments.time_limit, arguments.coq)
        )
        return {0: OK, 2: LIMIT}.get(status, FAILED)
    ledger = check_claims(bench, claims, arguments.time_limit, arguments.coq, own_apart=True)
    is_named = bool(arguments.claims or arguments.statements)
    if arguments.json:
        print_json(ledger_views.document(ledger))
    else:
        say(*ledger_views.text_lines(ledger, arguments.verbose or is_named))
    if arguments.html:
        write_text(arguments.html, ledger_page(ledger))
    return OK if ledger.ok else FAILED if ledger.count(report.FAILED) else LIMIT


def _asked(arguments: Namespace, bench: Bench) -> list[str | Claim]:
    """The claims that are named; all of the user's files, unless one is named; the statements."""
    in_files = [claim for path in arguments.claim_files for claim in claims_in(path)]
    own = {claim.id: claim for claim in chosen_claims(in_files)} if in_files else {}
    asked: list[str | Claim] = [own.get(id, id) for id in arguments.claims]
    if not any(id in own for id in arguments.claims):
        asked += own.values()
    if arguments.statements:
        from exactlp.claims.statements import stated_claim

        constants = (bench.own or bench.figure1).presentation.constants
        for number, text in enumerate(arguments.statements, 1):
            asked.append(stated_claim(f"that-{number}", text, constants))
    return asked
