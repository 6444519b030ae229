"""Refusing a statement whose parts can be read, but may be meant to go together in another way."""

from __future__ import annotations

import re
from itertools import pairwise

from exactlp.claims.stating.conditions import FORMS
from exactlp.claims.stating.lexemes import Lexeme
from exactlp.claims.stating.terms import TermReader
from exactlp.fields.scalars import DECIMAL

_DIRECTIONS = ({"<", "<=", "≤"}, {">", ">=", "≥"})
# What a condition may hold beside letters and numerals. A power, a constant or = marks a claim.
_IN_A_PLAIN_BOUND = set("+-*/|(){}≠").union(*_DIRECTIONS, ["!=", "abs", "min", "max", ",", "inf"])
_LABEL = re.compile(r"(\([0-9.]+\)|[0-9]+\.)\s+(?=[\w(|√]|\\frac|\\sum|\\sqrt)")
_WIDE_GAP = re.compile(r"\s\s|\t|~|\\[;: ]|\\,\s*\\,")


def require_no_label(terms: TermReader) -> None:
    """Refuse a chain that begins with its number in a list, as `(2) r < 1` and `2. r < 1` do."""
    if terms.tokens and _LABEL.match(terms.text, terms.lexemes[terms.taken].start):
        raise terms.error_ahead("if this numbers the relation, drop it; if it is a factor, add a *")


def require_one_piece(terms: TermReader, side: list[Lexeme]) -> None:
    """Refuse a side between two relations, if a wide gap may cut it into two sides."""
    for before, after in pairwise(side):
        is_joined = before in set("+-*/^_,({[") or after in set("+*/^_,)}]")
        if not is_joined and _WIDE_GAP.search(terms.text, before.end, after.start):
            raise terms.error_at(
                after, "a new relation may begin after this gap; put a comma in it, or close it"
            )


def require_no_shared_bounds(terms: TermReader, end: int) -> None:
    """Refuse `0 < S1, r < 1`, where each bound may be meant for both names.

    `end` is the place of the first lexeme after the earlier chain.
    """
    around = terms.lexemes[end - 2 : end + 3]
    if len(around) < 5:
        return
    order, name, comma, other, next_order = around
    are_names = all(x in terms.constants or terms.is_letter(x) for x in (name, other))
    goes_on = any({order, next_order} <= way for way in _DIRECTIONS)
    if comma == "," and are_names and name != other and goes_on:
        raise terms.error_at(
            comma,
            f'each bound may be meant for {name} and {other}; write a chain for each, or "and"',
        )


def is_after_a_comma(terms: TermReader, end: int) -> bool:
    """Whether a comma or a \\quad has been read since a chain's end, as before a bare condition."""
    between = terms.lexemes[end : terms.taken]
    gap = terms.text[terms.lexemes[end - 1].end : terms.lexemes[terms.taken].start]
    return ("," in between or "quad" in gap) and not {";", "and"} & set(between)


def require_unlike_a_condition(terms: TermReader, chain: list[Lexeme]) -> None:
    """Refuse a chain such as `|k| <= 5` or `k + 1 <= n`, which stands beside another."""
    others = {x for x in chain if not (terms.is_letter(x) or DECIMAL.fullmatch(x))}
    if any(map(terms.is_letter, chain)) and others <= _IN_A_PLAIN_BOUND:
        raise terms.error_at(
            chain[0], f'if this is a claim too, write "and" in the place of the comma; {FORMS}'
        )
