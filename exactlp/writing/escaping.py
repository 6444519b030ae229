"""Users' text stays text in every output; our own formulas are set as mathematics."""

from __future__ import annotations

import re

from exactlp.errors import printable
from exactlp.fields.formula import Formula, symbol_named
from exactlp.writing.printers import HTML, LATEX, LATEX_SIGNS, SCREEN

_LATEX_TEXT = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "`": r"\textasciigrave{}",
    "-": "-{}",
    "\n": " ",
}


def latex(text: str) -> str:
    """For LaTeX's text mode."""
    if isinstance(text, Formula):
        return f"${LATEX.write(text.parts)}$" if text else ""
    return "".join(
        f"${LATEX_SIGNS[c]}$" if c in LATEX_SIGNS else _LATEX_TEXT.get(c, c) for c in text
    )


def typeset(text: str) -> str:
    """A formula with its exponents raised, for screens. The result is plain text, to be escaped."""
    return SCREEN.write(text.parts) if isinstance(text, Formula) else text


def html(text: str) -> str:
    """Return markup: a formula with its exponents raised, or any other text escaped."""
    return HTML.write(text.parts) if isinstance(text, Formula) else xml(text)


def with_arrows(name: str) -> str:
    """Write the -> in arcs' names as an arrow."""
    return name.replace("->", "→")


def sentence(words: str) -> str:
    """Begin the words with a capital, and end them with a full stop unless they have an end."""
    return words[:1].upper() + words[1:] + ("" if words.endswith((".", "?")) else ".")


def markdown(text: str) -> str:
    """For one line of Markdown, such as a table's cell."""
    if isinstance(text, Formula):
        return text
    text = re.sub(r"([\\`*_\[\]|$~!#])", r"\\\1", " ".join(text.split()))
    return text.replace("&", "&amp;").replace("<", "&lt;")


def spreadsheet(text: str) -> str:
    """A spreadsheet would run a name such as `=1+1` as a formula; an apostrophe stops that."""
    is_risky = not isinstance(text, Formula) and text.lstrip()[:1] in tuple("=+-@")
    return f"'{text}" if is_risky else text


def xml(text: str) -> str:
    """For HTML and SVG, in content and in quoted attributes."""
    text = printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;")


def symbol(text: str) -> str:
    """A user's text as a formula if it is plainly one, such as `S1` or `(4,5)`."""
    if re.fullmatch(r"[A-Za-z][0-9]*", text):
        return symbol_named(text)
    return Formula(text) if re.fullmatch(r"\([0-9a-z]{1,3},[0-9a-z]{1,3}\)", text) else text
