"""Split a CPLEX LP file into sections of tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactlp.fields.parsing import PASTED_SIGNS
from exactlp.formats.source import Source

_SECTIONS = {
    "minimize": r"minimi[sz]e|minimum|min",
    "maximize": r"maximi[sz]e|maximum|max",
    "rows": r"subject\s+to|such\s+that|s\.t\.|st\.?",
    "bounds": r"bounds?",
    "general": r"generals?|gen|integers?|int",
    "binary": r"binary|binaries|bin",
    "unsupported": r"semi-continuous|semis?|sos|pwl|lazy\s+constraints|user\s+cuts",
    "end": r"end",
}
SECTION = re.compile(
    r"\s*(?:" + "|".join(f"(?P<{k}>{v})" for k, v in _SECTIONS.items()) + r")(?=[\s:]|$)",
    re.IGNORECASE,
)
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NAME_PART = r"[^\s+\-*^<>=:\[\]\\√∛²³]"
_ROOT = rf"(?:[√∛]{_DECIMAL}|sqrt\({_DECIMAL}\))"
_BRACKET = r"\((?:[-+*/ 0-9.√∛]|sqrt\([0-9.]+\)){1,200}\)"
_TOKEN = re.compile(
    rf"(?P<number>(?:{_DECIMAL}(?:,[0-9.]+)*(?:\*?{_ROOT})?|{_ROOT}|{_BRACKET})(?:/{_DECIMAL})?)"
    r"|(?P<sense><=|=<|>=|=>|==|[<>=])|(?P<sign>[+-])|(?P<colon>:)"
    rf"|(?P<name>(?![./,]){_NAME_PART}+(?:\[[\w,.]+\]{_NAME_PART}*)*)|(?P<other>\S)"
)
_PASTED = PASTED_SIGNS | str.maketrans(
    {"≤": "<=", "≥": ">=", "⩽": "<=", "⩾": ">=", "≦": "<=", "≧": ">="}
)


class Token(NamedTuple):
    kind: str
    text: str
    line: int


def without_comments(text: str) -> str:
    return re.sub(r"\\[^\n]*", "", text)


def sections(source: Source) -> Iterator[tuple[Token, list[Token]]]:
    """Each heading, with the tokens under it."""
    heading, tokens = Token("start", "", 1), list[Token]()
    text = without_comments(source.text).translate(_PASTED)
    for number, line in enumerate(text.split("\n")[:-1], 1):
        match = SECTION.match(line)
        if match and _opens_section(match, line[match.end() :].strip(), heading, tokens):
            yield heading, tokens
            heading, tokens = Token(match.lastgroup or "", match[0].strip(), number), []
            line = line[match.end() :].lstrip().removeprefix(":")
        tokens += [Token(m.lastgroup or "", m[0], number) for m in _TOKEN.finditer(line)]
    yield heading, tokens


def _opens_section(match: re.Match[str], rest: str, heading: Token, tokens: list[Token]) -> bool:
    """A keyword is a plain name where a name must come, or where an operator follows it."""
    if match.lastgroup in ("minimize", "maximize"):
        return heading.kind == "start"
    if match.lastgroup == "rows":
        if heading.kind not in ("minimize", "maximize"):
            return False
        if len(match[0].split()) == 2 or not rest:
            return not tokens or tokens[-1].kind != "sign"
    if tokens and tokens[-1].kind in ("sign", "sense"):
        return False
    if rest.lower() == "free" or (rest[:1] == ":" and len(rest) > 1):
        return False
    return rest[:1] not in ("<", ">", "=", "+", "-")
