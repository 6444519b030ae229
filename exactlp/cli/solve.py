"""exactlp solve"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Mapping
from typing import Any

from exactlp.cli.common import (
    check_outputs,
    print_json,
    say,
    text_or_none,
    texts_or_none,
)
from exactlp.cli.loading import load_in_time
from exactlp.cli.progress import ProgressLine
from exactlp.cli.status import LIMIT, OK
from exactlp.errors import counted
from exactlp.fields import Number
from exactlp.fields.pretty import brief_text, with_decimal
from exactlp.formats.text import write_text
from exactlp.solver.solution import ANSWERS, Solution
from exactlp.solver.solve import solve


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.certificate, arguments.vipr)
    problem, seconds = load_in_time(arguments)
    with ProgressLine(arguments.method) as progress:
        solution = solve(
            problem,
            arguments.method,
            max_steps=arguments.steps,
            time_limit=seconds,
            stop=arguments.stop,
            progress=progress.note,
        )
    is_answer = solution.status in ANSWERS
    if is_answer and arguments.certificate:
        from exactlp.certify.encoding import certificate_of
        from exactlp.formats.json.syntax import json_lines

        write_text(arguments.certificate, json_lines(certificate_of(solution)))
    try:
        if is_answer and arguments.vipr:
            from exactlp.formats.vipr import to_vipr

            write_text(arguments.vipr, to_vipr(solution))
    finally:  # the answer stands even if VIPR cannot hold it
        if arguments.json:
            print_json(_document(solution))
        else:
            say(*_lines(solution, arguments.duals))
    return OK if is_answer else LIMIT


def _document(solution: Solution) -> dict[str, Any]:
    """The keys of --json. Those that do not apply are null."""
    vectors = ("x", "duals", "reduced_costs", "potentials", "farkas", "ray")
    return {
        "status": solution.status,
        "objective": text_or_none(solution.objective),
        "method": solution.method,
        "route": solution.route,
        "cancellations": solution.cancellations,
        "roundings": solution.roundings,
        "gap": text_or_none(solution.gap),
        "explanation": solution.explanation,
        **{key: texts_or_none(getattr(solution, key)) for key in vectors},
    }


def _values(title: str, values: Mapping[str, Number] | None) -> Iterator[str]:
    """A vector's entries that are not 0, under a title."""
    if values is not None:
        shown = {name: value for name, value in values.items() if value}
        if not shown:
            yield f"{title}: all 0"
        else:
            yield f"{title}:" if shown == values else f"{title} (the rest are 0):"
        width = max(map(len, shown), default=0)
        yield from (f"  {name:<{width}}  {brief_text(value, 60)}" for name, value in shown.items())


def _lines(solution: Solution, duals: bool) -> Iterator[str]:
    """The answer for people."""
    yield f"status     {solution.status}"
    if solution.objective is not None:
        yield f"objective  {with_decimal(solution.objective)}"
    if solution.status not in ANSWERS:
        yield "gap        " + (
            "unknown" if solution.gap is None else f"at most {brief_text(solution.gap)}"
        )
    count = (
        "" if solution.method == "auto" else f"; {counted(solution.cancellations, 'cancellation')}"
    )
    yield f"method     {solution.method} ({solution.route}{count})"
    if solution.explanation:
        yield solution.explanation
    problem = solution.problem
    labels = {
        name: label.replace("->", "→")
        for name, label in zip(problem.variables, problem.labels)
        if name != label
    }

    def labelled(values: Mapping[str, Number] | None) -> Mapping[str, Number] | None:
        return values and {labels.get(name, name): value for name, value in values.items()}

    title = "x" if solution.status == "optimal" else "a feasible point"
    yield from _values(title, labelled(solution.x))
    if solution.problem.kind == "tension":
        yield from _values("potentials", solution.potentials)
    if duals:
        yield from _values("duals", solution.duals)
        yield from _values("reduced costs", labelled(solution.reduced_costs))
        yield from _values("Farkas multipliers", solution.farkas)
