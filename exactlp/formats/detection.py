"""Tell a file's format from its suffix and its text, or say what else it seems to be."""

from __future__ import annotations

import re
from collections.abc import Callable

from exactlp.errors import quoted
from exactlp.formats.catalogue import reader_by_suffix
from exactlp.formats.lp.tokens import SECTION, without_comments
from exactlp.formats.source import MPS_SECTIONS, Source
from exactlp.runtime.deadline import check_deadline

_START = 20_000  # the characters by which a file of another kind is judged
_AS_TABLE = "save its arcs as a table with a header such as from,to,capacity,cost"
_COMMENTS = r"(?:\s|[#%*].*\n|//.*\n|/\*(?s:.*?)\*/)*+"
_GML = r'(?:\s|#.*\n|[A-Za-z]\w*\s+(?:"[^"]*"|[-+.\d]\S*))*+graph\s*\['
_DIMACS = r"(?i)(?:\s|[c#%*].*\n)*+p\s+(min|max|ten|asn)\s+\d"

_DOT = _COMMENTS + r"(?i:(strict\s+)?(di)?graph)\b[^\n{]*\s*\{"
_CDD = r"(?:.*\n){0,30}?\s*([HV]-representation|begin\s+\d+\s+\d+\s+(integer|rational|real))"
_PAJEK = r"(?i)(?:\s|%.*\n)*+\*(vertices|network)\b"
_LP_SOLVE = _COMMENTS + r"(?i:(max|min)\w*)\s*:[^;]*;[ \t]*(\n|//|/\*|\w+\s*:)"
# How a file of each kind begins.
_UNREAD = {
    _DOT: f"Graphviz's DOT; convert it with gv2gml, or {_AS_TABLE}",
    _COMMENTS + "@(nodes|arcs|edges)": f"LEMON's graph format; {_AS_TABLE}, or write DIMACS",
    _CDD: "a polyhedron for cdd or lrs; write its inequalities and an objective as an LP file",
    _PAJEK: "Pajek's format; read it with networkx, and save GraphML",
    _LP_SOLVE: "lp_solve's LP format, not CPLEX's; lp_solve -wfmps converts it",
    r"\s*<": "XML, but not GraphML; if networkx reads it, save GraphML from there",
}
# A line of a bare edge list: two nodes, and then networkx's {attributes} or up to three numbers.
_FIELD = r"[^\s,;]+"
_EDGE = re.compile(rf"{_FIELD}[\s,;]+{_FIELD}(\s*\{{.*\}}|([\s,;]+[-+]?[\d.][^\s,;]*){{0,3}})[,;]*")


def detect(source: Source) -> str:
    """Return the name of the reader: the suffix's if the text agrees, or else the text's own.

    A text that is of no format goes to the likeliest reader, which says what is wrong with it.
    """
    if source.workbook is not None:
        return "csv"
    by_suffix = reader_by_suffix(source.label)
    for format in sorted(_SURE_SIGNS, key=lambda format: format != by_suffix):
        if _SURE_SIGNS[format](source):
            return format
    if what := _other_kind(source):
        raise source.error(f"we do not read this file, which seems to be {what}")
    if re.match(_COMMENTS + r'\{\s*"', source.text):
        raise source.error("JSON has no comments; remove this one", "line 1")
    if not source.text.strip():
        raise source.error("there is no problem in it: it is empty")
    lines = _start_without_comments(source)
    if by_suffix in (None, "csv") and _is_edge_list(lines):
        raise source.error(
            "this seems to be an edge list without a header that we know; name its columns in a "
            "first line, such as: from to capacity cost"
        )
    return by_suffix or ("csv" if _has_columns(lines) else _by_first_word(source))


def _other_kind(source: Source) -> str:
    """Say what the file is and how to get it in, if it is of a kind that we do not read."""
    start = source.text[:_START]
    return next((what for pattern, what in _UNREAD.items() if re.match(pattern, start)), "")


def _has_line(source: Source, words: str) -> bool:
    return re.search(rf"(?im)^[ \t]*(?:{words})[ \t]*$", source.text) is not None


def _is_mps(source: Source) -> bool:
    return _format_of(_first_line(source)[1]) == "mps" and _has_line(source, "rows|endata")


def _is_lp(source: Source) -> bool:
    sections = r"(subject to|end)[ \t]*+(\\.*)?"  # perhaps with a comment
    return _format_of(_first_line(source)[1]) == "lp" and _has_line(source, sections)


def _is_dimacs(source: Source) -> bool:
    return re.match(_DIMACS, source.text) is not None


def _is_json(source: Source) -> bool:
    return re.match(r'\s*(\{\s*["}]|\[\s*[][{])', source.text) is not None


def _is_table(source: Source) -> bool:
    """Return whether there is a header of arcs. A solver's comment "from s to t" is none."""
    from exactlp.formats.table.delimited import separator_of_arcs

    if any(is_other(source) for is_other in (_is_json, _is_dimacs, _is_graphml, _is_gml)):
        return False
    separator = separator_of_arcs(source)
    if separator == " ":
        return not (_other_kind(source) or _may_be_for_solvers(source))
    is_promised = reader_by_suffix(source.label) == "csv"
    return separator is not None and (is_promised or not _other_kind(source))


def _may_be_for_solvers(source: Source) -> bool:
    return _has_line(source, r"p\s+(min|max|ten|asn)\s.*|rows|endata|subject to|end")


def _is_graphml(source: Source) -> bool:
    return re.match(r"\s*<", source.text) is not None and bool(
        re.search(r"<(\w+:)?graphml", source.text)
    )


def _is_gml(source: Source) -> bool:
    """Return whether it begins as GML does, or has its nodes even though it begins otherwise."""
    return bool(re.match(_GML, source.text) or re.search(r"node\s*\[\s*id\s", source.text[:_START]))


# Tables come last, since almost any text may have the words "from" and "to" in one line.
_SURE_SIGNS: dict[str, Callable[[Source], bool]] = {
    "json": _is_json,
    "dimacs": _is_dimacs,
    "graphml": _is_graphml,
    "gml": _is_gml,
    "mps": _is_mps,
    "lp": _is_lp,
    "csv": _is_table,
}


def _start_without_comments(source: Source) -> list[str]:
    lines = (line.strip() for line in source.text[:_START].split("\n")[:-1])
    return [line for line in lines if line and line[0] not in "#%"]


def _is_edge_list(lines: list[str]) -> bool:
    is_dimacs = all(re.match(r"(?i)c|[an]\s+\d", line) for line in lines)
    if is_dimacs or _format_of(lines[0]) in ("mps", "lp"):
        return False
    return all(map(_EDGE.fullmatch, lines))


def _has_columns(lines: list[str]) -> bool:
    """Return whether most lines have the same number of some separator."""
    for separator in ",;\t|":
        counts = [line.count(separator) for line in lines]
        usual = max(set(counts) - {0}, key=counts.count, default=0)
        if usual and counts.count(usual) > max(1, len(lines) / 2):
            return True
    return False


def _first_line(source: Source) -> tuple[int, str]:
    """Return the first line that is no comment in MPS, LP or DIMACS, with its number."""
    text = source.text
    if text.lstrip().startswith("\\"):
        text = without_comments(text)
    for number, line in enumerate(re.finditer(r"[^\n]*\n", text), 1):
        check_deadline()
        word = next(iter(line[0].split(maxsplit=1)), "")
        # A DIMACS comment may lack its space.
        if word and word[0] not in "*#%" and (word[0] not in "cC" or word.upper() in MPS_SECTIONS):
            return number, line[0]
    return 0, ""


def _format_of(first_line: str) -> str | None:
    word = next(iter(first_line.split(maxsplit=1)), "")
    if word.startswith(("{", "[")):
        return "json"
    if word.upper() in MPS_SECTIONS:
        return "mps"
    if word.lower() in ("p", "a", "n"):
        return "dimacs"
    return "lp" if SECTION.match(first_line) or word.startswith(("/*", "//")) else None


def _by_first_word(source: Source) -> str:
    """Guess the format of a file that is damaged or cut short."""
    number, line = _first_line(source)
    if not line:
        raise source.error("there is no problem in it: it holds only comments")
    if format := _format_of(line):
        return format
    raise source.error(
        f"{quoted(line.split()[0])} does not begin an MPS, LP, DIMACS, JSON or graph file; and a "
        "table needs a header that names the arcs' ends, such as from,to,capacity,cost",
        f"line {number}",
    )
