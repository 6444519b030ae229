"""`read` and `write`: one door to all the problem formats."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from exactlp.collector import paused_collector
from exactlp.errors import InputError, quoted
from exactlp.formats.dimacs import read_dimacs, write_dimacs, write_dimacs_max
from exactlp.formats.json_problem import read_json, write_json
from exactlp.formats.lp_reader import read_lp
from exactlp.formats.lp_tokens import SECTION, without_comments
from exactlp.formats.lp_writer import write_lp
from exactlp.formats.mps_reader import SECTIONS, read_mps
from exactlp.formats.mps_writer import write_fixed_mps, write_mps
from exactlp.formats.numerals import warn
from exactlp.formats.source import LocatedError, ReadOptions, Source
from exactlp.formats.text import (
    COMPRESSION_BY_SUFFIX,
    Location,
    decode,
    label_of,
    read_bytes,
    tidy,
    write_text,
)
from exactlp.problems import Problem
from exactlp.problems.base import require_problem

READERS: dict[str, Callable[[Source, str], Problem]] = {
    "mps": read_mps,
    "lp": read_lp,
    "dimacs": read_dimacs,
    "json": read_json,
}
WRITERS: dict[str, Callable[[Problem], Iterator[str]]] = {
    "mps": write_mps,
    "fixed-mps": write_fixed_mps,
    "lp": write_lp,
    "dimacs": write_dimacs,
    "dimacs-max": write_dimacs_max,
    "json": write_json,
}
_FORMAT_BY_SUFFIX = {".mps": "mps", ".lp": "lp", ".json": "json", ".max": "dimacs-max"}
_FORMAT_BY_SUFFIX |= dict.fromkeys((".min", ".ten", ".dimacs"), "dimacs")


def read(
    path: Location,
    *,
    format: str | None = None,
    relax: bool = False,
    literal_bounds: bool = False,
    maximize: bool | None = None,
    encoding: str | None = None,
) -> Problem:
    """Read MPS, LP, DIMACS or JSON, compressed or not; "-" is standard input.

    The format is found from the content. `relax` drops integrality; `literal_bounds` keeps bounds
    of 1e30 and more finite; `maximize` overrides the file's sense.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not a {type(path).__name__}")
    label = label_of(path)
    options = ReadOptions(relax, literal_bounds, maximize)
    source = Source(decode(read_bytes(path), label, encoding), label, options)
    stem = "" if os.fspath(path) == "-" else _uncompressed(path).stem
    return _parse(source, format, stem.encode(errors="replace").decode())


def loads(
    text: str,
    *,
    format: str | None = None,
    relax: bool = False,
    literal_bounds: bool = False,
    maximize: bool | None = None,
) -> Problem:
    """Like `read`, for the text of a file.

    >>> loads("p min 2 2\\n a 1 2 0 √2 -1\\n a 2 1 0 inf 0")
    <FlowProblem: 2 nodes, 2 arcs in Q(√2)>
    """
    options = ReadOptions(relax, literal_bounds, maximize)
    return _parse(Source(tidy(text, "text"), "text", options), format, "")


def _parse(source: Source, format: str | None, name: str) -> Problem:
    if format is not None and format not in READERS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(READERS)}")
    try:
        with paused_collector():
            problem = READERS[format or _detect(source)](source, name)
    except LocatedError:
        raise
    except InputError as error:
        raise InputError(f"{source.label}: {error}") from None
    source.issue_notes()
    return problem


def _detect(source: Source) -> str:
    text = source.text
    if text.lstrip().startswith("\\"):
        text = without_comments(text)
    for source.line, match in enumerate(re.finditer(r"[^\n]*\n", text), 1):
        words = match[0].split(maxsplit=1)
        if not words or words[0][0] in "*#%" or words[0].lower() == "c":
            continue
        line, source.line = source.line, 0
        if words[0][0] in "{[":
            return "json"
        if words[0].upper() in SECTIONS:
            return "mps"
        if words[0].lower() in ("p", "a", "n"):
            return "dimacs"
        if SECTION.match(match[0]):
            return "lp"
        source.line = line
        if words[0][0] not in "cC":
            raise source.error(f"{quoted(words[0])} does not begin an MPS, LP, DIMACS or JSON file")
    source.line = 0
    raise source.error("there is no problem in it: it is empty, or holds only comments")


def _uncompressed(path: Location) -> Path:
    path = Path(path)
    return path.with_suffix("") if path.suffix.lower() in COMPRESSION_BY_SUFFIX else path


def dumps(problem: Problem, format: str = "json") -> str:
    """The text of a file. A number that the format cannot hold exactly is an error."""
    require_problem(problem)
    if format not in WRITERS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(WRITERS)}")
    text = "".join(WRITERS[format](problem))
    if problem.start is not None and format != "json":
        warn("only JSON holds the starting point; give it again with --start")
    return text


def write(problem: Problem, path: Location, *, format: str | None = None) -> None:
    """Write a file atomically, in the format that its suffix names unless `format` is given."""
    format = format or _FORMAT_BY_SUFFIX.get(_uncompressed(path).suffix.lower())
    if format is None:
        raise InputError(
            f"cannot tell the format from the name {quoted(os.fspath(path))}; "
            f"end it in {', '.join(_FORMAT_BY_SUFFIX)} or give --to"
        )
    write_text(path, dumps(problem, format))
