"""exactlp compare"""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path
from typing import Any

from exactlp.canceling.trace import step_counts
from exactlp.cli.common import check_outputs, print_json
from exactlp.cli.loading import load_problem
from exactlp.cli.status import OK
from exactlp.drawing.comparison import RuleComparison, compare
from exactlp.drawing.gap_plot import gaps_of, plot_image, rule_steps_of
from exactlp.errors import InputError
from exactlp.fields import exact_text
from exactlp.formats.text import write_bytes


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.plot)
    kind = Path(arguments.plot or "plot.svg").suffix.lower()[1:]
    if kind not in ("svg", "png", "pdf"):
        raise InputError("the name of the plot must end in .svg, .png or .pdf")
    problem = load_problem(arguments)
    result = compare(problem, arguments.steps, rules=arguments.rule, rounding=arguments.round)
    if arguments.plot:
        write_bytes(
            arguments.plot,
            result.svg.encode() if kind == "svg" else plot_image(result.series, kind),
        )
    if arguments.json:
        rules = {rule: _record(result, rule) for rule in result.traces}
        print_json({"optimum": exact_text(result.optimum), "rules": rules})
    else:
        print(result.table.to(arguments.format), end="")
    return OK


def _record(result: RuleComparison, rule: str) -> dict[str, Any]:
    """The keys of --json for one rule. A step's gap is the one after its rounding."""
    trace = result.traces[rule]
    steps, roundings = step_counts(trace.steps)
    last_gaps = dict(zip(rule_steps_of(trace), gaps_of(trace, result.optimum), strict=True))
    gaps = list(map(exact_text, last_gaps.values()))
    record = {"status": trace.status, "steps": steps, "roundings": roundings, "gaps": gaps}
    if rule in result.failures:
        record |= {"status": "failed", "reason": result.failures[rule]}
    return record
