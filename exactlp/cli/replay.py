"""exactlp replay"""

from __future__ import annotations

import shlex
import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import chain, islice

from exactlp.canceling.rules import MINRAT
from exactlp.canceling.trace import Replay
from exactlp.cli.common import check_outputs, require_kind, why_no_optimum
from exactlp.cli.loading import load_problem
from exactlp.cli.status import OK
from exactlp.errors import InputError, counted, printable
from exactlp.formats.json.trace import trace_lines
from exactlp.formats.text import write_text
from exactlp.problems import Problem
from exactlp.solver.solve import solve_unless_interrupted
from exactlp.writing.tables import STYLES, beamer_lines, standalone_latex, text_lines
from exactlp.writing.trace_table import StepRows

_ENDINGS = {
    "optimal": "No negative cycle is left: the last point is optimal.",
    "unbounded": "A negative cycle has infinite capacity: the problem is unbounded.",
    "infeasible": "The problem is infeasible, so no run can start.",
    "step-limit": "The run goes on. --steps shows more",
}


def run(arguments: Namespace) -> int:
    check_outputs(arguments, arguments.output, arguments.html, arguments.svg, arguments.tikz)
    require_kind(arguments.html, "HTML", [".html"])
    require_kind(arguments.svg, "SVG", [".svg"])
    require_kind(arguments.tikz, "TikZ", [".tex"])
    if arguments.chart and not (arguments.svg or arguments.tikz):
        raise InputError("--chart needs a file to draw into: give --svg or --tikz")
    problem = load_problem(arguments)
    if arguments.html or arguments.svg or arguments.tikz:
        _write_drawings(problem, arguments)
    replay = _replay(problem, arguments.steps, arguments)
    lines = trace_lines(replay) if arguments.json else _table(replay, arguments)
    if arguments.output:
        write_text(arguments.output, lines)
    else:
        sys.stdout.writelines(lines)
    if (arguments.json or arguments.format != "text") and (
        why := why_no_optimum(replay.problem, replay.status)
    ):
        print(printable(f"exactlp: {_ENDINGS[replay.status]} {why}"), file=sys.stderr)
    return OK


def _replay(problem: Problem, steps: int, arguments: Namespace) -> Replay:
    return Replay(problem, steps, arguments.rule, power=arguments.power, rounding=arguments.round)


def _table(replay: Replay, arguments: Namespace) -> Iterator[str]:
    """The lines of the table, made as the run goes."""
    problem, style = replay.problem, arguments.format
    rows, is_exact = StepRows(problem, replay.rule), style == "csv"
    header, cells = rows.header(is_exact), (rows.row(step, is_exact) for step in replay)
    if style != "text":
        if style == "beamer":
            lines = beamer_lines(header, cells, rows.title, rows.notation.legend)
        else:
            lines = STYLES[style](header, cells)
        is_document = style in ("latex", "beamer") and arguments.standalone
        yield from [standalone_latex("".join(lines))] if is_document else lines
    else:
        notes = [f"{rows.title}: {problem.summary()}", rows.notation.edits, rows.notation.legend]
        if program := rows.notation.program:
            optimum = solve_unless_interrupted(problem).objective
            notes.append(
                program
                + ("" if optimum is None else f" The optimum is {rows.notation.number(optimum)}.")
            )
        if rows.maximum is not None:
            notes.append(
                f"The maximum flow is {rows.notation.number(rows.maximum)}. The last two columns "
                "are decimals."
            )
        elif rows.columns:
            notes.append("Middle columns: before the step. The last two are rounded.")
        yield from (printable(note) + "\n" for note in notes if note)
        yield "\n"
        first = list(islice(cells, 1))
        if replay.status != "infeasible":
            yield from text_lines(header, chain(first, cells))
            yield "\n"
        if replay.rule.rounds and replay.start is not None:
            own, of_rounding = replay.step_counts
            yield f"The rule took {counted(own, 'step')}, and the rounding {of_rounding}.\n"
        if handover := replay.handover.sentence():
            yield f"{handover}\n"
        yield printable(f"{_ENDINGS[replay.status]}{_hint(replay, arguments)}\n")
        if why := why_no_optimum(replay.problem, replay.status):
            yield printable(f"{why}\n")


def _hint(replay: Replay, arguments: Namespace) -> str:
    """The end of the last sentence: for a run that goes on, the command that decides it."""
    if replay.status != "step-limit":
        return ""
    if not replay.rule.certified_as:
        return "."
    words = ["exactlp", "prove", arguments.problem]
    if replay.rule.name != MINRAT.name:
        words += ["--rule", replay.rule.name]
    if replay.rule.power > 1:
        words += ["--power", str(replay.rule.power)]
    for option in ("L", "bold", "start", "nodes", "source", "sink"):
        if (value := getattr(arguments, option)) is not None:
            words += [f"--{option}", str(value)]
    for supply in arguments.supplies:
        words += ["--supply", *supply]
    for change in arguments.changes:
        words += ["--set", *change]
    return f", and `{shlex.join(words)}` asks if it ends."


def _write_drawings(problem: Problem, arguments: Namespace) -> None:
    """The player and the pictures. Each has a run of its own, since the table streams."""
    from exactlp.drawing.picture import draw
    from exactlp.player.page import MOST_STEPS, player

    if arguments.html:
        if arguments.steps > MOST_STEPS:
            raise InputError(f"the player holds at most {MOST_STEPS} steps")
        trace = _replay(problem, arguments.steps, arguments).trace()
        player(trace, ask=arguments.ask).save(arguments.html)
    if arguments.svg or arguments.tikz:
        trace = _replay(problem, max(arguments.steps, arguments.at), arguments).trace()
        picture = draw(
            trace,
            arguments.at,
            weights=arguments.weights,
            rescaled=arguments.rescale,
            residual=arguments.residual,
            dual=arguments.dual,
            chart=arguments.chart,
        )
        tikz = standalone_latex(picture.tikz) if arguments.standalone else picture.tikz
        for path, text in ((arguments.svg, picture.svg), (arguments.tikz, tikz)):
            if path:
                write_text(path, text)
