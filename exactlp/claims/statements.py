"""A statement such as `1 > S1 > r^k for k >= 2`, from text to comparisons."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from itertools import pairwise

from exactlp.claims.claim import PROVED, Claim, claim
from exactlp.claims.comparison import RELATIONS, Comparison
from exactlp.claims.deciding.outcomes import IntegerRange, Undecided
from exactlp.claims.deciding.reading import constant_value
from exactlp.claims.stating import doubts
from exactlp.claims.stating.conditions import FORMS, ConditionReader, range_text
from exactlp.claims.stating.lexemes import BREAK, Misread
from exactlp.claims.stating.terms import VARIABLES, TermReader, is_symbolic
from exactlp.errors import InputError, quoted
from exactlp.fields import Number
from exactlp.fields.construction import within_seconds
from exactlp.fields.scalars import DECIMAL
from exactlp.runtime.limits import MAX_STATEMENT_LENGTH

_SEPARATORS = (",", ";", ":", "and", BREAK)
_A_RELATION = "one of = != < <= > >="


class StatedComparison(Comparison):
    """A link of a statement's chain, whose variables run through the `ranges`."""

    ranges: tuple[IntegerRange, ...] = ()

    def _ranges(self) -> tuple[IntegerRange, ...]:
        return self.ranges


def stated_claim(id: str, text: str, constants: Mapping[str, Number]) -> Claim:
    """Return the claim that the statement holds. Text that is no statement is refused now."""
    comparisons = comparisons_in(text, constants)
    ranges = comparisons[0].ranges
    method = "exact arithmetic"
    if ranges:
        method = f"decided for all {' and '.join(map(range_text, ranges))}"
    if len(ranges) > 1 and any(RELATIONS[c.relation] is operator.eq for c in comparisons):
        method += ", wherever the sides are defined"
    return claim(id, text.strip(), status=PROVED, method=method)(lambda: comparisons)


def comparisons_in(text: str, constants: Mapping[str, Number]) -> list[StatedComparison]:
    """Return a comparison for each link of each chain in the statement."""
    _require_short(text)
    with within_seconds(text):
        return _StatementReader(text, constants).read()


def parse_side(text: str, constants: Mapping[str, Number]) -> Number:
    """Read a number that is written as in a statement, with the names of the constants."""
    _require_short(text)
    try:
        with within_seconds(text):
            terms = TermReader(text, constants)
            value = terms.term()
            if terms.tokens:
                raise terms.error_ahead(f"{quoted(terms.ahead())} is out of place")
            if terms.letters:
                raise terms.error_at(terms.letters[0], f"{quoted(terms.letters[0])} is no number")
            return constant_value(value) if is_symbolic(value) else value
    except (Misread, Undecided) as error:
        cause = error.cause if isinstance(error, Misread) else error
        raise InputError(f"cannot read {quoted(text)}: {cause}") from None


def _require_short(text: str) -> None:
    if len(text) > MAX_STATEMENT_LENGTH:
        raise InputError(f"a statement has at most {MAX_STATEMENT_LENGTH:,} characters")


class _StatementReader:
    """Reads chains of relations, with conditions before or after all of them."""

    def __init__(self, text: str, constants: Mapping[str, Number]) -> None:
        self._terms = TermReader(text, constants)
        self._conditions = ConditionReader(self._terms)

    def read(self) -> list[StatedComparison]:
        """Read the whole text."""
        terms, conditions = self._terms, self._conditions
        if terms.ahead() == "for":
            self._read_conditions()
            if terms.last == "and":
                raise terms.error("put a comma or a colon between the conditions and the claim")
        comparisons = self._chains()
        if conditions.is_announced() or (terms.last in _SEPARATORS and conditions.is_ahead()):
            self._read_conditions()
            if terms.tokens:
                raise terms.error_ahead(f"only a further condition may come here; {FORMS}")
        if terms.tokens:
            raise self._out_of_place()
        ranges = self._ranges()
        for comparison in comparisons:
            comparison.ranges = ranges
        return comparisons

    def _chains(self) -> list[StatedComparison]:
        """Read chains, and what stands between them, as far as a condition or the end."""
        terms, conditions = self._terms, self._conditions
        start, is_like_a_condition = terms.taken, conditions.is_ahead()
        comparisons = self._chain()
        end = terms.taken
        while self._separator("etc") and not conditions.is_announced():
            is_after_a_comma = doubts.is_after_a_comma(terms, end)
            if conditions.is_ahead():
                if is_after_a_comma:
                    break
                raise terms.error_ahead(
                    'if this is a condition, write "for" before it; if not, state it on its own'
                )
            earlier, start = terms.lexemes[start:end], terms.taken
            if is_like_a_condition:
                raise terms.error_at(earlier[0], 'if this is a condition, put "for" before it')
            doubts.require_no_shared_bounds(terms, end)
            comparisons += self._chain()
            end = terms.taken
            if is_after_a_comma:
                doubts.require_unlike_a_condition(terms, earlier)
                doubts.require_unlike_a_condition(terms, terms.lexemes[start:end])
        return comparisons

    def _out_of_place(self) -> InputError:
        return self._terms.error_ahead(
            f"{quoted(self._terms.ahead())} is out of place; here may come one of + - * / ^, "
            f'{_A_RELATION}, or a condition such as "for k >= 5"'
        )

    def _separator(self, *also: str) -> bool:
        """Read what stands between two chains, or at the end. Return whether a chain may follow."""
        terms, start = self._terms, self._terms.taken
        while terms.accept(*_SEPARATORS, *also) or self._full_stop():
            place = terms.last.start
            around = terms.text[place - 1 : place + 2 : 2]
            if terms.last == "," and len(around) == 2 and around.isdigit():
                raise terms.error("write a number with a decimal point and no separators")
        if terms.ahead() == "-" and terms.lexemes[start : terms.taken] == [BREAK]:
            raise terms.error_ahead(
                "this − may go on with the term, or begin a new relation; "
                "join the two parts, or put a comma between them"
            )
        return terms.taken > start and bool(terms.tokens)

    def _full_stop(self) -> bool:
        """Read a full stop, if it ends the text or "etc"."""
        terms = self._terms
        return (terms.last == "etc" or not terms.ahead(1)) and bool(terms.accept("."))

    def _read_conditions(self) -> None:
        conditions, terms = self._conditions, self._terms
        is_leading = terms.taken == 0
        conditions.read()
        while True:
            self._separator()
            # In "for k >= 5, k > 4" the last part only looks like a condition.
            is_last = {*_SEPARATORS, "then"}.isdisjoint(terms.tokens)
            if terms.last == ":" or (is_leading and (is_last or terms.accept("then"))):
                return
            if not (conditions.is_ahead() or terms.ahead() in ("all", "even", "odd")):
                return
            conditions.read()

    def _chain(self) -> list[StatedComparison]:
        terms, sides = self._terms, []
        relations: list[str] = []
        doubts.require_no_label(terms)
        while True:
            start = terms.taken
            if terms.ahead() in ("", *RELATIONS):
                raise terms.error_ahead(
                    f"it is no statement: it needs {_A_RELATION}, with something on either side"
                )
            value = terms.term()
            sides.append((terms.written_since(start), value))
            if relations and terms.ahead() in RELATIONS:
                doubts.require_one_piece(terms, terms.lexemes[start : terms.taken])
            if not (relation := terms.accept(*RELATIONS)):
                break
            relations.append(str(relation))
        if not relations and terms.ahead() not in ("", "for", *_SEPARATORS):
            raise self._out_of_place()
        if not relations:
            raise terms.error_ahead(f"it is no statement: here must come {_A_RELATION}")
        links = zip(pairwise(sides), relations, strict=True)
        return [
            StatedComparison(f"{left} {relation} {right}", computed, relation, claimed)
            for ((left, computed), (right, claimed)), relation in links
        ]

    def _ranges(self) -> tuple[IntegerRange, ...]:
        """Return the range of each variable. Refuse a letter whose role is in doubt."""
        terms, conditioned = self._terms, self._conditions.letters
        for letter in terms.letters:
            if letter in terms.indices:
                raise terms.error_at(
                    letter,
                    f"{letter} is the index of a sum, and stands outside its term here; "
                    "put brackets round the term, or take another letter",
                )
            if letter not in (*VARIABLES, *conditioned):
                raise terms.unknown_name(letter)
        for numeral in filter(DECIMAL.fullmatch, terms.lexemes):
            if set(numeral) & {*conditioned, *terms.indices}:
                raise terms.error_at(numeral, "this may be one number, or hold a variable; add a *")
        for letter in conditioned:
            if letter not in terms.letters:
                raise terms.error_at(letter, f"the statement has no variable {letter}")
        return tuple(map(self._conditions.range_of, sorted(set(terms.letters))))
