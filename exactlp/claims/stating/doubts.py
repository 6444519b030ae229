"""Refusing a statement whose parts can be read, but may be meant to go together in another way."""

from __future__ import annotations

import re
from itertools import pairwise

from exactlp.claims.stating.lexemes import Lexeme
from exactlp.claims.stating.terms import TermReader
from exactlp.fields.scalars import DECIMAL

_DIRECTIONS = ({"<", "<=", "≤"}, {">", ">=", "≥"})
_WIDE_GAP = re.compile(r"\s\s|\t|~|\\[;: ]|\\,\s*\\,")


def require_one_piece(terms: TermReader, side: list[Lexeme]) -> None:
    """Refuse a side between two relations, if a wide gap may cut it into two sides."""
    for before, after in pairwise(side):
        is_joined = before in set("+-*/^_,({[") or after in set("+*/^_,)}]")
        if not is_joined and _WIDE_GAP.search(terms.text, before.end, after.start):
            raise terms.error_at(
                after, "a new relation may begin after this gap; put a comma in it, or close it"
            )


def require_no_shared_bounds(terms: TermReader, end: int) -> None:
    """Refuse `0 < S1, r < 1`, where each bound may be meant for both names."""
    around = terms.lexemes[max(end - 3, 0) : end + 3]
    if len(around) < 6:
        return
    bound, order, name, comma, other, next_order = around
    are_names = all(x in terms.constants or terms.is_letter(x) for x in (name, other))
    goes_on = any({order, next_order} <= way for way in _DIRECTIONS)
    if comma == "," and DECIMAL.fullmatch(bound) and are_names and name != other and goes_on:
        raise terms.error_at(
            comma,
            f"each bound may be meant for {name} and {other}; write a chain for each, or 'and'",
        )


def require_comma_since(terms: TermReader, end: int) -> None:
    """A bare `k >= 5` is a condition after a comma or a \\quad. Else it may be a claim."""
    between = terms.lexemes[end : terms.taken]
    gap = terms.text[terms.lexemes[end - 1].end : terms.lexemes[terms.taken].start]
    if {";", "and"} & set(between) or not ("," in between or "quad" in gap):
        raise terms.error_ahead(
            'if this is a condition, write "for" before it; if not, state it on its own'
        )
