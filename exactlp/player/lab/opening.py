"""Open a problem: a built-in one, an empty network, a file or a pasted text."""

from __future__ import annotations

import base64
import shlex
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from exactlp.errors import InputError, quoted
from exactlp.fields import Number
from exactlp.formats.columns.naming import Naming
from exactlp.formats.read_write import problem_in, source_in
from exactlp.formats.source import ReadOptions
from exactlp.formats.text import decompressed
from exactlp.instances.catalogue import instance
from exactlp.instances.offers import ON_OFFER
from exactlp.player.lab.request import Json, field
from exactlp.problems import FlowProblem, Problem, TensionProblem

MOST_FILE_BYTES = 8 * 2**20


class Opened(NamedTuple):
    """`reading` says what was understood of a table, and `flows` are its starting flow."""

    problem: Problem
    reading: str = ""
    flows: Sequence[Number] = ()

    @property
    def lacks_supplies(self) -> bool:
        """Whether it is a table or a graph that does not say what should flow."""
        problem = self.problem
        is_flow_table = bool(self.reading) and isinstance(problem, FlowProblem)
        return is_flow_table and not (any(problem.row_lower) or problem.maximize)


def opened(action: Json) -> Opened:
    """Return the problem of the action "open". A file comes as its content, with its name."""
    if "builtin" in action:
        if (name := field(action, "builtin", str)) not in ON_OFFER:
            raise InputError(f"there is no built-in problem {quoted(name)}")
        return Opened(instance(name))
    if "empty" in action:
        return Opened(TensionProblem([]) if action["empty"] == "tension" else FlowProblem([]))
    naming = _naming(field(action, "options", str, ""))
    if "text" in action:
        return _read(
            field(action, "text", str).encode(errors="replace"), "the pasted text", "", naming
        )
    name = field(action, "name", str)[:100]
    try:
        content = base64.b64decode(field(action, "base64", str), validate=True)
    except ValueError:
        raise InputError("the file did not arrive whole") from None
    return _read(content, name, PurePath(name).stem, naming)


def _read(content: bytes, label: str, name: str, naming: Naming) -> Opened:
    if len(content) > MOST_FILE_BYTES:
        raise InputError(f"the lab opens a file of up to {MOST_FILE_BYTES >> 20} MiB")
    source = source_in(decompressed(content, label), label, ReadOptions(naming=naming))
    problem = problem_in(source, None, name)
    return Opened(problem, problem.reading, source.flows)


def _naming(options: str) -> Naming:
    """Read --column and --sheet as the command line does, since the messages advise them."""
    try:
        words = shlex.split(options)
    except ValueError:
        raise InputError("a quotation mark in the options is not closed") from None
    columns, sheets = {}, []
    while words:
        match words:
            case ["--column", heading, role, *words]:
                columns[heading] = role
            case ["--sheet", title, *words]:
                sheets.append(title)
            case _:
                raise InputError("the options are --column HEADING ROLE and --sheet NAME")
    return Naming(columns, sheets)
