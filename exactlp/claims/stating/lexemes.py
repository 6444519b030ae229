"""Splitting a statement into numbers, names and signs, each in one plain spelling."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import suppress

from exactlp.claims.comparison import RELATIONS
from exactlp.errors import InputError
from exactlp.fields.parsing import PASTED_SIGNS

BREAK = "$"  # the end of a formula, a column or a line, or a \quad: no product goes across it
SEQUENCE = "F"
_LETTERS_IN_PRODUCTS = ("k", "n", "m", "i", "j", "φ", SEQUENCE)
# Something must follow these, so a break after one of them ends nothing.
_UNFINISHED = (*RELATIONS, *"({,+-*/", "for", "all", "and", "integer", "even", "odd")

_SPELLINGS = {
    BREAK: r"\( \) \[ \] \quad \qquad",
    "≤": r"\le \leq \leqslant ⩽ ≦",
    "≥": r"\ge \geq \geqslant ⩾ ≧",
    "≠": r"\ne \neq",
    "<": r"\lt",
    ">": r"\gt",
    "*": r"\cdot \times \ast ⋅ ∗",
    "/": r"\div ÷",
    "^": "**",
    "|": r"\vert \lvert \rvert ∣",
    "{": r"\{",
    "}": r"\}",
    "..": r"... … \dots \ldots \cdots",
    "frac": r"\frac \dfrac \tfrac",
    "sqrt": r"\sqrt",
    "abs": "Abs",
    "min": r"\min Min",
    "max": r"\max Max",
    "sum": r"\sum Sum Σ ∑",
    "inf": r"\infty infinity oo",
    "φ": r"\varphi ϕ phi",
    "for": r"\forall ∀ For if If when whenever where",
    "in": r"\in ∈",
    "all": "every each any",
    "integer": "integers",
}
_PLAIN = {other: plain for plain, others in _SPELLINGS.items() for other in others.split()}

_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏⁿᵐʲⁱ", "0123456789+-knmji", strict=True))
_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₊₋ₖₙₘⱼᵢ", "0123456789+-knmji", strict=True))
_REWRITTEN = re.compile(
    rf"(?P<raised>[{''.join(_RAISED)}]+)|(?P<lowered>[{''.join(_LOWERED)}]+)"
    r"|\\(?:text|textrm|mathrm|mbox|operatorname)\s*\{(?P<text>[^{}]*)\}"
    r"|(?P<frac>\\[dt]?frac)\s*(?P<top>[0-9])\s*(?P<bottom>[0-9])"
    r"|(?P<line>[\n&]|\\\\\*?(?:\[[-0-9. ]+[a-z]{2}\])?|\\(?:label|tag)\{[^{}]*\}"
    r"|\\begin\{(?:array|alignat\*?|alignedat)\}\{[^{}]*\}|\\(?:begin|end)\{[a-z*]+\})"
    r"|(?P<space>\\[,;:! ]|\\(?:displaystyle|limits|nonumber|notag)(?![a-z])|(?<!=)~(?!=))"
    r"|.",
    re.DOTALL,
)
_LEXEME = re.compile(
    r"(?:\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\s*)?(?P<lexeme>"
    r"\.{2,3}|(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
    rf"|(?P<word>[^\W\d_][^\W_]*(?:(?<!{SEQUENCE})_(?:[0-9]+|\{{[0-9]+\}}))?)"
    r"|\\[A-Za-z]+|\\\S|\*\*|[<>=!]=|\S)"
)


class Lexeme(str):
    """A number, a name or a sign, which the user wrote as `text[start:end]`."""

    start: int
    end: int


class Misread(InputError):
    """A statement cannot be read. The message shows it, with a mark under the place."""

    cause: str

    @classmethod
    def at(cls, text: str, start: int, end: int, cause: str) -> Misread:
        """Return the error about `text[start:end]`. A long text is shown near that place only."""
        first, last = max(start - 50, 0), start + 40
        before = ("…" if first else "") + text[first:start]
        line = re.sub(r"\s", " ", before + text[start:last] + ("…" if text[last:] else ""))
        mark = " " * len(before) + "^" * max(min(end, last) - start, 1)
        place = f"at character {start + 1}" if text[start:] else "at its end"
        error = cls(f"cannot read the statement {place}: {cause}\n  {line}\n  {mark}")
        error.cause = cause
        return error


def lexemes_of(text: str, constants: Collection[str]) -> list[Lexeme]:
    """Split the text. A word such as `kr` or `rS_1` becomes its factors, if all are known."""
    plain, spans = _rewritten(text)
    names = sorted({*constants, *_LETTERS_IN_PRODUCTS}, key=len, reverse=True)
    name = re.compile("|".join(map(_with_optional_subscript, names)))
    found = []
    for match in _LEXEME.finditer(plain):
        for spelling, start, end in _pieces(match, name):
            lexeme = Lexeme(spelling if spelling in constants else _plain_spelling(spelling))
            lexeme.start, lexeme.end = spans[start][0], spans[end - 1][1]
            found.append(lexeme)
    return _without_idle_breaks(found)


def _rewritten(text: str) -> tuple[str, list[tuple[int, int]]]:
    """Return the text without its typography, and where each of its characters came from."""
    pieces, spans = [], []
    for match in _REWRITTEN.finditer(text):
        if match["raised"]:
            piece = "^{" + "".join(_RAISED[c] for c in match[0]) + "}"
        elif match["lowered"]:
            piece = "_{" + "".join(_LOWERED[c] for c in match[0]) + "}"
        elif match["text"] is not None:
            piece = f" {match['text'].translate(PASTED_SIGNS)} "
        elif match["frac"]:  # LaTeX takes one digit each
            piece = f"{match['frac']}{{{match['top']}}}{{{match['bottom']}}}"
        elif match["line"] or match["space"]:
            piece = BREAK if match["line"] else " "
        else:
            piece = match[0].translate(PASTED_SIGNS)
        pieces.append(piece)
        spans += [match.span()] * len(piece)
    return "".join(pieces), spans


def _with_optional_subscript(name: str) -> str:
    """Return a pattern for a name. One that ends in digits may have them as a subscript."""
    stem = name.rstrip("0123456789")
    digits = name[len(stem) :]
    subscript = rf"(?:_?{digits}|_\{{{digits}\}})" if digits else ""
    return re.escape(stem) + subscript


def _pieces(match: re.Match[str], name: re.Pattern[str]) -> Iterator[tuple[str, int, int]]:
    """Yield the match with its place; or its factors, if it is a product of known names."""
    word, offset = match["word"], match.start("lexeme")
    factors = list(name.finditer(word)) if word else []
    is_product = factors and "".join(factor[0] for factor in factors) == word
    if is_product and (len(factors) == 1 or word not in (*_SPELLINGS, *_PLAIN, "in")):
        for factor in factors:
            yield re.sub("[_{}]", "", factor[0]), offset + factor.start(), offset + factor.end()
    else:
        yield match["lexeme"], *match.span()


def _plain_spelling(spelling: str) -> str:
    if spelling in _PLAIN:
        return _PLAIN[spelling]
    if re.fullmatch(r"\\[a-z]+", spelling):
        with suppress(KeyError):
            return unicodedata.lookup(f"GREEK SMALL LETTER {spelling[1:]}")
    return spelling


def _without_idle_breaks(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Keep only those breaks at which a statement may end."""
    kept: list[Lexeme] = []
    for lexeme in lexemes:
        if kept and kept[-1] == BREAK and lexeme in (*RELATIONS, *")},.+*/"):
            kept.pop()
        if lexeme != BREAK or (kept and kept[-1] not in (BREAK, *_UNFINISHED)):
            kept.append(lexeme)
    return kept[:-1] if kept[-1:] == [BREAK] else kept
