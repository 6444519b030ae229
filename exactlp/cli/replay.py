"""exactlp replay"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterator

from exactlp.algorithms.trace import Replay
from exactlp.cli.common import check_outputs, load_problem
from exactlp.cli.status import OK
from exactlp.errors import InputError
from exactlp.fields.golden import LEGEND
from exactlp.formats.text import write_text
from exactlp.paper.instances import stream
from exactlp.problems import Problem
from exactlp.render.escaping import printable
from exactlp.render.tables import STYLES, standalone_latex, text_lines
from exactlp.render.trace_table import StepRows, json_lines

_ENDINGS = {
    "optimal": "No negative cycle is left: the last point is optimal.",
    "unbounded": "A negative cycle has infinite capacity: the problem is unbounded.",
    "infeasible": "The problem is infeasible; `exactlp solve` names the conflict.",
    "step-limit": "The run goes on. --steps shows more, and `exactlp prove` asks if MINRAT ends.",
}


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.output, arguments.html, arguments.svg, arguments.tikz)
    problem = load_problem(arguments)
    if arguments.html or arguments.svg or arguments.tikz:
        _write_drawings(problem, arguments)
    replay = stream(problem, arguments.steps, arguments.rule)
    lines = json_lines(replay) if arguments.json else _table(replay, arguments)
    if arguments.output:
        write_text(arguments.output, lines)
    else:
        sys.stdout.writelines(lines)
    return OK


def _table(replay: Replay, arguments: Namespace) -> Iterator[str]:
    problem, style = replay.problem, arguments.format
    rows = StepRows(problem, replay.rule.title)
    cells = (rows.row(step, exact=style == "csv") for step in replay)
    if style == "latex" and arguments.standalone:
        yield standalone_latex("".join(STYLES[style](rows.header, cells)))
    elif style != "text":
        yield from STYLES[style](rows.header, cells)
    else:
        yield printable(
            f"{replay.rule.title} on {problem.name or 'the problem'}: {problem.summary()}\n"
        )
        if rows.notation.golden:
            yield f"{LEGEND}\n"
        if rows.is_table_1:
            yield "Middle columns: before the step, as in Table 1. The last two are rounded.\n"
        yield "\n"
        yield from text_lines(rows.header, cells)
        yield f"\n{_ENDINGS[replay.status]}\n"


def _write_drawings(problem: Problem, arguments: Namespace) -> None:
    from exactlp.render.picture import draw
    from exactlp.render.player import MOST_STEPS, player

    if arguments.html:
        if arguments.steps > MOST_STEPS:
            raise InputError(f"the player holds at most {MOST_STEPS} steps")
        player(stream(problem, arguments.steps, arguments.rule).trace()).save(arguments.html)
    if arguments.svg or arguments.tikz:
        trace = stream(problem, max(arguments.steps, arguments.at), arguments.rule).trace()
        picture = draw(trace, arguments.at, weights=arguments.weights, rescaled=arguments.rescale)
        tikz = standalone_latex(picture.tikz) if arguments.standalone else picture.tikz
        for path, text in ((arguments.svg, picture.svg), (arguments.tikz, tikz)):
            if path:
                write_text(path, text)
