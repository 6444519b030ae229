"""Get the problem that a command's arguments name, with the changes that they ask for."""

from __future__ import annotations

import os
import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from glob import escape, glob
from typing import NamedTuple

from exactlp.cli.common import print_json
from exactlp.cli.status import LimitReached
from exactlp.errors import InputError, InputWarning, nearest, printable, quoted
from exactlp.fields import Number
from exactlp.formats.catalogue import name_from
from exactlp.formats.columns.naming import Naming
from exactlp.formats.columns.roles import ARC_NUMBERS, role_of
from exactlp.formats.read_write import parse_problem, presented, read_supplies, source_of
from exactlp.formats.source import Aliases, ReadOptions
from exactlp.instances.names import NAMES, is_instance_name
from exactlp.problems import Network, Problem
from exactlp.problems.terminals import flow_with, maximum_flow, with_flows, with_supplies
from exactlp.runtime import deadline


class Loaded(NamedTuple):
    """`flows` are a table's starting flow, which the problem does not have yet."""

    problem: Problem
    reading: str
    flows: Sequence[Number]


def load_problem(arguments: Namespace) -> Problem:
    """Load the problem, and say on standard error what was understood of its files."""
    loaded = load_with_reading(arguments)
    return with_flows(loaded.problem, loaded.flows)


def load_with_reading(arguments: Namespace) -> Loaded:
    """Load the problem, and return what was understood of its files besides saying it."""
    naming = Naming(dict(arguments.columns), arguments.sheets)
    options = ReadOptions(arguments.relax, arguments.literal_bounds, arguments.maximize, naming)
    problem, aliases, flows = _named_problem(arguments, options)
    readings = [_shown(problem.reading)]
    supplies: list[tuple[str, object]] = []
    if arguments.nodes:
        source = source_of(arguments.nodes, options, arguments.encoding)
        supplies += read_supplies(source, {*flow_with(problem, ()).nodes, *aliases.nodes}).items()
        readings.append(_shown(source.reading))
    naming.require_all_used()
    problem = _with_terminals(problem, arguments, supplies, aliases)
    start = getattr(arguments, "start", None)
    if start is not None and problem.start is not None:
        problem = problem.without_start()  # the changes need not keep the old one feasible
    for target, field, value in arguments.changes:
        problem = problem.changed(_arc(problem, target, aliases), **{_field(field): value})
    if start is not None:
        problem = problem.starting_at(re.split(r",(?!\s*\d+\s*\))", start))  # not in CRootOf
    return Loaded(problem, "\n".join(filter(None, readings)), flows if start is None else ())


def _named_problem(
    arguments: Namespace, options: ReadOptions
) -> tuple[Problem, Aliases, Sequence[Number]]:
    """Build or read it. A built-in name wins over a file of that name; `./figure1` is the file."""
    name = arguments.problem
    if is_instance_name(name):
        from exactlp.instances.catalogue import instance

        if arguments.maximize:
            raise InputError("a built-in problem is always minimised")
        return instance(name, L=arguments.L, bold=arguments.bold), Aliases({}), ()
    if arguments.L is not None or arguments.bold is not None:
        raise InputError(
            "--L and --bold apply only to built-in problems with large costs or bold arcs"
        )
    if name != "-" and not os.path.lexists(name):
        near = nearest(
            name, [*NAMES.split(", "), *glob(os.path.join(escape(os.path.dirname(name)), "*"))]
        )
        raise InputError(f"{name} is neither a file nor one of {NAMES}{near}")
    source = source_of(name, options, arguments.encoding)
    problem = parse_problem(source, arguments.source_format, name_from(name))
    return presented(problem), source.aliases, source.flows


def _shown(reading: str) -> str:
    if reading:
        print(printable("exactlp: " + reading.replace("\n", "\n  ")), file=sys.stderr)
    return reading


def _arc(problem: Problem, name: str, aliases: Aliases) -> str:
    """Spell an arc of --set with its nodes' names, if it is given by their aliases."""
    ends = re.fullmatch("(.+)(?:->|→)(.+?)('*)", name)
    if not (ends and aliases.nodes and isinstance(problem, Network)):
        return name
    tail, head = (aliases.node(end, problem.nodes) for end in ends.groups()[:2])
    return f"{tail}->{head}{ends[3]}"


def _field(word: str) -> str:
    """Return the field of --set, which goes by any name that a table's column may have."""
    if (field := role_of(word)) not in ARC_NUMBERS:
        near = nearest(word, [*ARC_NUMBERS, "capacity"])
        raise InputError(f"--set changes lower, upper or cost, not {quoted(word)}{near}")
    return str(field)


def _with_terminals(
    problem: Problem, arguments: Namespace, from_file: list[tuple[str, object]], aliases: Aliases
) -> Problem:
    """Apply the supplies of --nodes, and --supply, --source and --sink."""
    is_maximum = arguments.source is not None or arguments.sink is not None
    has_supplies = bool(arguments.supplies or arguments.nodes)
    if not (is_maximum or has_supplies):
        _warn_if_idle(problem, arguments)
        return problem
    if is_maximum and (has_supplies or None in (arguments.source, arguments.sink)):
        raise InputError("a maximum flow takes both --source and --sink, and no supplies")
    if is_maximum and arguments.maximize is False:
        raise InputError("--source and --sink ask for a maximum flow, so drop --minimize")
    names = set(flow_with(problem, ()).nodes)
    if is_maximum:
        source, sink = (aliases.node(w.strip(), names) for w in (arguments.source, arguments.sink))
        return maximum_flow(problem, source, sink)
    for supplies in filter(None, [from_file, arguments.supplies]):
        problem = with_supplies(problem, [(aliases.node(v, names), b) for v, b in supplies])
    return problem


def _warn_if_idle(problem: Problem, arguments: Namespace) -> None:
    """Warn of a table in which nothing needs to flow: its supplies are easily forgotten."""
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
