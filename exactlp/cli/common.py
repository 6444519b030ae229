"""Loading the problem, guarding output files, and printing."""

from __future__ import annotations

import json
import os
import re
import warnings
from argparse import Namespace
from collections.abc import Mapping, Sequence
from glob import escape, glob
from typing import Any

from exactlp.cli.status import LimitReached
from exactlp.errors import InputError, InputWarning, nearest, printable, quoted
from exactlp.fields import Number, exact_text
from exactlp.formats.read_write import read
from exactlp.formats.text import is_same_file
from exactlp.instances.names import NAMES, is_instance_name
from exactlp.problems import Problem
from exactlp.runtime import deadline

_KNOWN_SUFFIXES = {".pdf", ".png", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".svg", ".tex", ".html"}


def load_problem(arguments: Namespace) -> Problem:
    """A built-in name wins over a file of that name; `./figure1` means the file."""
    name = arguments.problem
    if is_instance_name(name):
        from exactlp.instances.catalogue import instance

        if arguments.maximize:
            raise InputError("a built-in problem is always minimised")
        problem = instance(name, L=arguments.L, bold=arguments.bold)
    elif arguments.L is not None or arguments.bold is not None:
        raise InputError(
            "--L and --bold apply only to built-in problems with large costs or bold arcs"
        )
    elif name != "-" and not os.path.lexists(name):
        near = nearest(
            name, [*NAMES.split(", "), *glob(os.path.join(escape(os.path.dirname(name)), "*"))]
        )
        raise InputError(f"{name} is neither a file nor one of {NAMES}{near}")
    else:
        problem = read(
            name,
            format=arguments.source_format,
            relax=arguments.relax,
            literal_bounds=arguments.literal_bounds,
            maximize=arguments.maximize,
            encoding=arguments.encoding,
        )
    problem = _with_terminals(problem, arguments)
    start = getattr(arguments, "start", None)
    if start is not None and problem.start is not None:
        problem = problem.without_start()  # the changes need not keep the old one feasible
    for target, field, value in arguments.changes:
        problem = problem.changed(target, **{_field(field): value})
    if start is None:
        return problem
    return problem.starting_at(re.split(r",(?!\s*\d+\s*\))", start))  # not at CRootOf's comma


def _field(word: str) -> str:
    """The field of --set, by any name that a table's column may have."""
    from exactlp.formats.table.headings import role_of

    if (field := role_of(word)) not in (fields := ("lower", "upper", "cost")):
        near = nearest(word, [*fields, "capacity"])
        raise InputError(f"--set changes lower, upper or cost, not {quoted(word)}{near}")
    return str(field)


def _with_terminals(problem: Problem, arguments: Namespace) -> Problem:
    """Apply --nodes, --supply, --source and --sink."""
    is_maximum = arguments.source is not None or arguments.sink is not None
    has_supplies = bool(arguments.supplies or arguments.nodes)
    if not (is_maximum or has_supplies):
        _warn_if_idle(problem, arguments)
        return problem

    from exactlp.formats.read_write import read_supplies
    from exactlp.problems.terminals import maximum_flow, with_supplies

    if is_maximum and (has_supplies or None in (arguments.source, arguments.sink)):
        raise InputError("a maximum flow takes both --source and --sink, and no supplies")
    if is_maximum:
        if arguments.maximize is False:
            raise InputError("--source and --sink ask for a maximum flow, so drop --minimize")
        return maximum_flow(problem, arguments.source.strip(), arguments.sink.strip())
    if arguments.nodes:
        problem = with_supplies(problem, read_supplies(arguments.nodes, arguments.encoding))
    return with_supplies(problem, arguments.supplies)


def _warn_if_idle(problem: Problem, arguments: Namespace) -> None:
    """A table has no place for supplies, so they are easily forgotten."""
    is_table = re.search(r"(?i)\.(csv|tsv|txt|xlsx)$", arguments.problem)
    if is_table and problem.kind == "flow" and arguments.command != "convert":
        form = problem.form
        if not (any(form.lower) or any(cost < 0 for cost in form.cost) or arguments.changes):
            message = "nothing needs to flow; give --supply, --nodes, or --source and --sink"
            warnings.warn(message, InputWarning, stacklevel=2)


def load_in_time(arguments: Namespace) -> tuple[Problem, float | None]:
    """The problem, and the seconds that reading it has left of --time-limit."""
    try:
        with deadline.time_limit(arguments.time_limit):
            problem = load_problem(arguments)
            seconds = None if arguments.time_limit is None else max(deadline.seconds_left(), 0)
            return problem, seconds
    except deadline.OutOfTime:
        if arguments.json:
            print_json({"status": "unknown" if arguments.command == "prove" else "time-limit"})
        raise LimitReached(
            f"the time limit of {arguments.time_limit:g} s came while reading {arguments.problem}"
        ) from None


def check_outputs(arguments: Namespace, *paths: str | None, inputs: Sequence[str] = ()) -> None:
    """Fail before the work, and never write over an input or another output."""
    seen = [name for name in (arguments.problem, arguments.nodes, *inputs) if name]
    for path in filter(None, paths):
        if path == "-":
            raise InputError("standard output already carries the result; name a file")
        if not os.path.isdir(os.path.dirname(path) or ".") or os.path.isdir(path):
            raise InputError(f"cannot write {path}: it is a folder, or its folder does not exist")
        for other in seen:
            is_same_name = os.path.realpath(path) == os.path.realpath(other)
            if is_same_name or is_same_file(path, 0 if other == "-" else other):
                raise InputError(f"{path} would be overwritten: it is the input or another output")
        seen.append(path)


def require_kind(path: str | None, kind: str, suffixes: Sequence[str]) -> None:
    """Refuse a name that promises another kind of file than will be written."""
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix in _KNOWN_SUFFIXES and suffix not in suffixes:
        advice = "; for a PDF, run pdflatex on --tikz with --standalone" if suffix == ".pdf" else ""
        raise InputError(f"{path} would hold {kind}, so end its name in {suffixes[0]}{advice}")


def why_no_optimum(problem: Problem, outcome: str | None) -> str:
    """What a run that ends in this way cannot show by itself; or nothing."""
    from exactlp.solver.explanation import DROPPED_BOUNDS
    from exactlp.solver.solve import solve_unless_interrupted

    if outcome == "infeasible":
        return solve_unless_interrupted(problem).explanation
    return DROPPED_BOUNDS if outcome == "unbounded" and problem.has_dropped_bounds else ""


def say(*lines: str) -> None:
    """Print lines that may hold a user's text."""
    for line in lines:
        print(printable(line))


def print_json(document: Mapping[str, Any]) -> None:
    print(json.dumps(document, indent=1))


def text_or_none(value: Number | None) -> str | None:
    return None if value is None else exact_text(value)


def texts_or_none(values: Mapping[str, Number] | None) -> dict[str, str] | None:
    return None if values is None else {name: exact_text(value) for name, value in values.items()}
