"""A flow problem as one table: the arcs, and below them the nodes, if they have supplies."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from exactlp.errors import InputError, quoted
from exactlp.fields import INF, NEG_INF, Number
from exactlp.fields.base import is_integer
from exactlp.formats.columns.cells import fault_of
from exactlp.formats.numerals import compact_numeral, warn
from exactlp.problems import FlowProblem, Problem

_RISKY = re.compile("'*[-=+@]")
_MOST_CHARACTERS, _MOST_ROWS = 32_767, 1_048_576  # of a workbook's cell, and of its sheet


def _number(value: Number) -> str | int:
    """Only a short whole number is safe from a spreadsheet's rounding."""
    if value is INF:
        return ""
    if abs(value) < 10**15 and is_integer(value):
        return int(str(value))
    text = compact_numeral(value)
    if re.fullmatch(r"-?\d+\.\d{3}", text):  # or it could be taken for thousands
        return text + "0"
    # In brackets, 1/2 is no date to a spreadsheet, and -sqrt(2) no formula.
    return text if re.fullmatch(r"-?[\d.]+|[a-z].*", text) else f"({text})"


def _rows(problem: Problem, apostrophe_before: re.Pattern[str]) -> Iterator[list[str | int]]:
    if not isinstance(problem, FlowProblem) or not problem.variables:
        raise InputError("a table holds the arcs of a flow problem only; write JSON")
    if problem.maximize:
        warn("a table is always minimised, so the costs and the optimum change sign")

    def name(text: str) -> str:
        if not (text.isprintable() and text and text == " ".join(text.split())) or fault_of(text):
            raise InputError(f"a table cannot hold the name {quoted(text)}; write JSON")
        return f"'{text}" if apostrophe_before.match(text) else text

    has_nodes = any(problem.supplies) or len({*problem.tails, *problem.heads}) < len(problem.nodes)
    yield ["name", "from", "to", "lower", "capacity", "cost", *["node", "supply"] * has_nodes]
    for arc, cost in zip(problem.arcs, problem.form.cost):
        names = (name(str(text)) for text in (arc.name, arc.tail, arc.head))
        lower = "(-inf)" if arc.lower is NEG_INF else _number(arc.lower)
        yield [*names, lower, _number(arc.upper), _number(cost), *["", ""] * has_nodes]
    for node, supply in zip(problem.nodes, problem.supplies) if has_nodes else ():
        yield [*[""] * 6, name(node), _number(supply)]


def write_csv(problem: Problem) -> Iterator[str]:
    """An apostrophe keeps a spreadsheet from running a name such as `=1+1`."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(_rows(problem, _RISKY))
    yield stream.getvalue()


def write_workbook(problem: Problem) -> bytes:
    """A cell of text needs no apostrophe, unless the reader would drop the name's own."""
    return _workbook_bytes(_rows(problem, re.compile("'+[-=+@]")))


def _workbook_bytes(rows: Iterable[Sequence[str | int]]) -> bytes:
    """Save the rows as xlsx. Text stays text, even if it looks like a formula or a date."""
    import openpyxl

    if len(rows := list(rows)) > _MOST_ROWS:
        raise InputError(f"a workbook holds {_MOST_ROWS:,} rows, not {len(rows):,}; write CSV")
    book = openpyxl.Workbook()
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if len(str(value)) > _MOST_CHARACTERS:
                raise InputError(
                    f"a workbook's cell holds {_MOST_CHARACTERS:,} characters, and {quoted(value)} "
                    f"has {len(str(value)):,}; write JSON"
                )
            if value != "":
                cell = book.active.cell(number, column, value)
                cell.data_type = "s" if isinstance(value, str) else "n"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
