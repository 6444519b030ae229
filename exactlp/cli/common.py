"""Guarding output files, and printing."""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Mapping, Sequence
from typing import Any

from exactlp.errors import InputError, printable
from exactlp.fields import Number, exact_text
from exactlp.formats.text import is_same_file
from exactlp.problems import Problem

_KNOWN_SUFFIXES = {".pdf", ".png", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".svg", ".tex", ".html"}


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
