"""The way in and out for every format: `read`, `loads`, `load`, `dumps` and `write`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from exactlp.errors import InputError, InputWarning, quoted, unknown_choice
from exactlp.fields import Number
from exactlp.formats.catalogue import FORMAT_BY_SUFFIX, READERS, WRITERS, name_from, uncompressed
from exactlp.formats.columns.naming import Naming
from exactlp.formats.detection import detect
from exactlp.formats.node_names import note_twin_nodes
from exactlp.formats.source import ReadOptions, Source
from exactlp.formats.text import (
    Location,
    decode,
    label_of,
    read_bytes,
    tidy,
    write_bytes,
    write_text,
)
from exactlp.problems import Network, Problem
from exactlp.problems.base import require_problem
from exactlp.problems.terminals import with_flows
from exactlp.runtime.collector import paused_collector

if TYPE_CHECKING:
    from exactlp.canceling.trace import Trace
    from exactlp.certify.proof import Proof

_ZIP_MAGIC, _OLD_EXCEL_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read(
    path: Location,
    *,
    format: str | None = None,
    relax: bool = False,
    literal_bounds: bool = False,
    maximize: bool | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | Sequence[str] | None = None,
) -> Problem:
    """Read a problem from a table, a graph file, MPS, LP, DIMACS or JSON, compressed or not.

    Parameters
    ----------
    path : str or Path
        ``-`` is standard input.
    format : str, optional
        ``mps``, ``lp``, ``dimacs``, ``json``, ``csv``, ``graphml`` or ``gml``.
        By default it is found from the suffix and the content.
    relax : bool
        Drop integrality, instead of refusing the file.
    literal_bounds : bool
        Keep bounds of 1e30 and more finite.
    maximize : bool, optional
        Overrides the file's sense.
    encoding : str, optional
    columns : dict of str to str, optional
        Roles for the headings of a table or the attributes of a graph, such as
        ``{"Rate": "cost", "Weight": "ignore"}``.
    sheet : str or list of str, optional
        The sheet of a workbook that has the arcs, or the supplies; or both.

    Returns
    -------
    Problem
        For a table or a graph file, its ``reading`` says which column became what.

    Raises
    ------
    InputError
        It names the file, the line and the cause.

    Examples
    --------
    >>> read("no such file.mps")
    Traceback (most recent call last):
    exactlp.errors.InputError: cannot read no such file.mps: No such file or directory
    """
    options = ReadOptions(relax, literal_bounds, maximize, Naming(columns, sheet))
    source = source_of(path, options, encoding)
    return with_flows(problem_in(source, format, name_from(path)), source.flows)


def loads(
    text: str,
    *,
    format: str | None = None,
    relax: bool = False,
    literal_bounds: bool = False,
    maximize: bool | None = None,
    columns: Mapping[str, str] | None = None,
) -> Problem:
    """Read a problem from the text of a file.

    Parameters
    ----------
    text : str
    format, relax, literal_bounds, maximize, columns
        As for `read`.

    Returns
    -------
    Problem

    Raises
    ------
    InputError

    Examples
    --------
    >>> loads("p min 2 2\\n a 1 2 0 √2 -1\\n a 2 1 0 inf 0")
    <FlowProblem: 2 nodes, 2 arcs in Q(√2)>
    """
    options = ReadOptions(relax, literal_bounds, maximize, Naming(columns))
    source = Source(tidy(text, "text"), "text", options)
    return with_flows(problem_in(source, format, ""), source.flows)


def load(path: Location, problem: Problem | None = None) -> Problem | Trace | Proof:
    """Open whatever exactlp has saved. A trace is replayed, and a certificate checked.

    Parameters
    ----------
    path : str or Path
    problem : Problem, optional
        For a trace from release 0.1, which names its problem but does not hold it. It is not
        needed for a built-in problem.

    Returns
    -------
    Problem, Trace or Proof

    Raises
    ------
    InputError
        If the file cannot be read, a step does not replay, or the checker rejects it.

    Examples
    --------
    >>> load("no such file.json")
    Traceback (most recent call last):
    exactlp.errors.InputError: cannot read no such file.json: No such file or directory
    """
    from exactlp.formats.json.syntax import parse_json

    source = source_of(path, ReadOptions())
    with source.locating_errors():
        document = parse_json(source) if source.text.lstrip().startswith("{") else {}
        if document.get("format") in ("exactlp-certificate", "exactlp-trace"):
            from exactlp.formats.json.results import checked_proof, replayed_trace

            if document["format"] == "exactlp-trace":
                return replayed_trace(document, source, problem)
            proof = checked_proof(source)
            return replace(proof, problem=presented(proof.problem))
    return with_flows(problem_in(source, None, name_from(path)), source.flows)


def dumps(problem: Problem, format: str = "json", *, portable: bool = False) -> str:
    """Write a problem as the text of a file, never rounding.

    Parameters
    ----------
    problem : Problem
    format : str
        ``json``, ``mps``, ``fixed-mps``, ``lp``, ``dimacs``, ``dimacs-max`` or ``csv``.
    portable : bool
        Write an equivalent model that HiGHS, GLPK and QSopt_ex all read, and warn of each change.

    Returns
    -------
    str

    Raises
    ------
    InputError
        If the format cannot hold one of the numbers exactly.

    Examples
    --------
    >>> from exactlp import instance
    >>> dumps(instance("zigzag")).splitlines()[3]
    ' "kind": "linear",'
    """
    from exactlp.formats.portable import made_portable

    require_problem(problem)
    if format not in WRITERS:
        raise unknown_choice("format", format, WRITERS)
    writer = resolve_name(WRITERS[format])
    is_for_solvers = portable and format != "csv"
    text = "".join(writer(made_portable(problem, format) if is_for_solvers else problem))
    if format != "json":
        _warn_of_lost_start(problem)
    return text


def _warn_of_lost_start(problem: Problem) -> None:
    if problem.start is not None:
        message = "the starting point is written to JSON only; give it again with --start"
        warnings.warn(message, InputWarning, stacklevel=3)


def write(
    problem: Problem, path: Location, *, format: str | None = None, portable: bool = False
) -> None:
    """Write a problem to a file, atomically.

    Parameters
    ----------
    problem : Problem
    path : str or Path
        ``-`` is standard output. A further suffix ``.gz``, ``.bz2`` or ``.xz`` compresses.
    format : str, optional
        As for `dumps`, or ``xlsx``; by default the suffix names it.
    portable : bool
        As for `dumps`.

    Raises
    ------
    InputError
        If the file cannot be written, or its format cannot hold one of the numbers.

    Examples
    --------
    >>> import os
    >>> from exactlp import instance
    >>> write(instance("figure1"), os.devnull, format="json")
    """
    format = format or FORMAT_BY_SUFFIX.get(uncompressed(path).suffix.lower())
    if format is None:
        raise InputError(
            f"cannot tell the format from the name {quoted(os.fspath(path))}; "
            f"end it in {', '.join(FORMAT_BY_SUFFIX)} or give --to"
        )
    if format != "xlsx":
        write_text(path, dumps(problem, format, portable=portable))
        return

    from exactlp.formats.table.writer import write_workbook

    require_problem(problem)
    if os.fspath(path) == "-" or uncompressed(path) != Path(path):
        raise InputError("a workbook needs a file of its own, and is compressed already")
    write_bytes(path, write_workbook(problem))
    _warn_of_lost_start(problem)


def problem_in(source: Source, format: str | None, name: str) -> Problem:
    """Read a source that is the only one, and so must have each column that the user has named."""
    problem = parse_problem(source, format, name)
    source.options.naming.require_all_used()
    return presented(problem)


def read_supplies(source: Source, nodes: Collection[str]) -> dict[str, Number]:
    """Read the supplies of these nodes from a table."""
    from exactlp.formats.table.reader import sheets_of, supplies_on

    with source.locating_errors():
        supplies = supplies_on(source, sheets_of(source), nodes)
    source.finish()
    return supplies


def source_of(path: Location, options: ReadOptions, encoding: str | None = None) -> Source:
    """The file's text, ready for a reader."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not a {type(path).__name__}")
    return source_in(read_bytes(path), label_of(path), options, encoding)


def source_in(data: bytes, label: str, options: ReadOptions, encoding: str | None = None) -> Source:
    """For a file that has been read already. A workbook has no text."""
    if data.startswith(_OLD_EXCEL_MAGIC):
        raise InputError(f"{label} seems to be in Excel's old format; save it as xlsx or CSV")
    if not data.startswith(_ZIP_MAGIC):
        return Source(decode(data, label, encoding), label, options)
    source = Source("", label, options)
    source.workbook = data
    return source


def parse_problem(source: Source, format: str | None, name: str) -> Problem:
    """Hand the text to its format's reader, and then give the warnings that it has kept."""
    if format is not None and format not in READERS:
        raise unknown_choice("format", format, READERS)
    with source.locating_errors(), paused_collector():
        problem: Problem = resolve_name(READERS[format or detect(source)])(source, name)
    if isinstance(problem, Network):
        note_twin_nodes(source, problem)
    problem._set(has_dropped_bounds=source.has_dropped_bounds, reading=source.reading)
    source.finish()
    return problem


def presented(problem: Problem) -> Problem:
    """Version 1 has no presentation, so a saved built-in network gets its own back."""
    may_be_ours = (
        isinstance(problem, Network) and problem.variables and "->" in problem.variables[0]
    )
    if problem.presentation or not may_be_ours:
        return problem

    from exactlp.instances.older_files import with_known_presentation

    known: Problem = with_known_presentation(problem)
    return known
