"""Reading the ranges of a statement's variables, as in "for all even k >= 4 and n = 1..10"."""

from __future__ import annotations

import operator
from itertools import takewhile

from exactlp.claims.comparison import RELATIONS
from exactlp.claims.deciding.outcomes import IntegerRange
from exactlp.claims.stating.lexemes import BREAK, Lexeme
from exactlp.claims.stating.terms import VARIABLES, TermReader, is_symbolic
from exactlp.fields import INF, NEG_INF, Number, exact, is_finite
from exactlp.fields.base import floor_times, is_integer
from exactlp.fields.pretty import brief_text

FORMS = 'a condition is like "for k >= 5", "for 2 <= n <= 9", "for even k" or "for integer k"'
_PARITIES = {"even": 0, "odd": 1}
_INTEGER_LETTERS = (*VARIABLES, "i", "j")
_INTEGER_WORDS = {"integer", *_PARITIES}
_LEAST_BY_WORD = {"positive": 1, "nonnegative": 0}
_AFTER_A_VALUE = ("", ",", ";", ".", ":", ")", "..", "etc", "and", "then", BREAK)
_AFTER_A_CHAIN = (",", ";", ".", ":", "and", "for", BREAK)
_MIRRORED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}


class ConditionReader:
    """Reads conditions from where a `TermReader` stands, and collects what they say."""

    def __init__(self, terms: TermReader) -> None:
        self._terms = terms
        self.letters: list[Lexeme] = []
        self._lows: dict[str, Number] = {}
        self._highs: dict[str, Number] = {}
        self._default_lows: dict[str, Number] = {}
        self._parities: dict[str, int] = {}

    def is_ahead(self) -> bool:
        """Whether a condition comes next, or what looks like one."""
        return self.is_announced() or self._bounds_a_letter()

    def is_announced(self) -> bool:
        """Whether a condition comes next that has a "for", or brackets round it."""
        return self._terms.ahead() == "for" or self._terms.begins_condition()

    def _bounds_a_letter(self) -> bool:
        """Whether the next chain is like `5 <= k < 10^2` or `k > n`, and unlike `2^k > n`."""
        sides = self._sides_ahead()
        if len(sides) == 1:
            return False
        letters = [word for side in sides for word in side if self._terms.is_letter(word)]
        # Beside other letters, one that ends the chain is the bound, as n is in `2^k > n`.
        candidates = sides if len(letters) == 1 else sides[:-1]
        return any(letters.count(letter) == 1 and [letter] in candidates for letter in letters)

    def _sides_ahead(self) -> list[list[str]]:
        """Return the words of each side of the next chain, without reading them."""
        sides: list[list[str]] = [[]]
        words_ahead = reversed(self._terms.tokens)
        for word in takewhile(lambda word: word not in _AFTER_A_CHAIN, words_ahead):
            if word in RELATIONS:
                sides.append([])
            else:
                sides[-1].append(word)
        return sides

    def read(self) -> None:
        """Read one condition."""
        terms = self._terms
        is_bracketed = terms.accept("(")
        terms.accept("for")
        terms.accept("all")
        adjectives = []
        while word := terms.accept("integer", *_PARITIES, *_LEAST_BY_WORD):
            adjectives.append(word)
        start = terms.taken
        letters = self._bounded_letters()
        if terms.ahead() == "in":
            raise terms.error_ahead(f"no set is read here; {FORMS}")
        written = terms.lexemes[start : terms.taken]
        if parity := terms.accept(*_PARITIES):  # as in "for n even"
            adjectives.append(parity)
        may_be_an_interval = ".." in written and "," not in written  # of reals, as in t = 0..1
        is_listed = "=" in written and not may_be_an_interval
        demands = [word for word in (*adjectives, *written) if word in (*_PARITIES, *RELATIONS)]
        if len(letters) > 1 and len(demands) > 1:  # each may be meant for one letter, or for all
            cause = 'say for each variable what holds of it: "for 1 <= k <= 4, for even n"'
            raise terms.error_at(letters[-1], cause)
        for letter in letters:
            if not (letter in _INTEGER_LETTERS or is_listed or set(adjectives) & _INTEGER_WORDS):
                cause = f'{letter} might be meant as a real number; write "for integer {letter} …"'
                raise terms.error_at(letter, cause)
            self._describe(letter, adjectives)
        if is_bracketed:
            while terms.accept(",", "and"):
                self.read()
            terms.expect(")")

    def range_of(self, name: str) -> IntegerRange:
        """Return the variable's range, which starts at 1 unless a condition says otherwise."""
        low = self._lows.get(name, self._default_lows.get(name, exact(1)))
        high, parity = self._highs.get(name, INF), self._parities.get(name)
        least, most = (int(floor_times(x, 1)) if is_finite(x) else None for x in (low, high))
        if parity is not None:
            least = least if least is None else least + (least - parity) % 2
            most = most if most is None else most - (most - parity) % 2
        if (
            low is INF
            or high is NEG_INF
            or (most is not None and least is not None and most < least)
        ):
            raise self._terms.error_at(
                next(letter for letter in self.letters if letter == name),
                f"no integer {name} meets the conditions; without a lower bound it starts at 1",
            )
        return IntegerRange(str(name), least, most, parity)

    def _describe(self, letter: Lexeme, adjectives: list[str]) -> None:
        for word in adjectives:
            # "for odd k" starts at 1, as k always does; "for odd x" includes the negative ones.
            if word == "integer" or letter not in VARIABLES:
                self._default_lows[letter] = NEG_INF
            if word in _LEAST_BY_WORD:
                self._bound(letter, "ge", exact(_LEAST_BY_WORD[word]))
            parity = _PARITIES.get(word)
            if parity is not None and self._parities.setdefault(letter, parity) != parity:
                raise self._terms.error_at(letter, f"{letter} cannot be both even and odd")

    def _bounded_letters(self) -> list[Lexeme]:
        """Read `k`, `k, n >= 0`, `2 <= k < 9` or `k = 1, 2, 3`, and return the letters."""
        terms, bounds = self._terms, []
        if not terms.tokens or (terms.ahead().isalpha() and not terms.is_letter(terms.ahead())):
            raise terms.error_ahead(f"the variables are integers, named by one letter; {FORMS}")
        if not terms.is_letter(terms.ahead()):
            value = self._number()
            bounds.append((_MIRRORED[self._order()], value))
        letters = [self._letter()]
        while terms.is_letter(terms.ahead(1)) and self._list_goes_on():
            terms.accept(",", "and")
            letters.append(self._letter())
        if not bounds and terms.accept("="):
            bounds = list(zip(("ge", "le"), self._listed_values(), strict=True))
        elif terms.ahead() in RELATIONS:
            bounds.append((self._order(), self._number()))
        for letter in letters:
            for order, value in bounds:
                self._bound(letter, order, value)
        return letters

    def _list_goes_on(self) -> bool:
        """Whether the letter after a comma or "and" is a variable, and not a statement's start."""
        terms = self._terms
        if terms.ahead() not in (",", "and"):
            return False
        if terms.ahead(2) in RELATIONS:
            return terms.ahead(3).isdigit() or terms.ahead(3) == "-"
        return terms.ahead(2) in ("", ",", ":", ".", ")", "and", BREAK)

    def _listed_values(self) -> tuple[Number, Number]:
        """Read `3`, `1..9`, `1, 2, 3`, `1, 2, ...` or `1, ..., 9`, and return the two ends."""
        terms = self._terms
        if terms.ahead().isdigit() and terms.ahead(1) == "-" and terms.ahead(2).isdigit():
            raise terms.error_ahead("write a range as 1..10, and a difference in brackets")
        first = last = self._whole_number()
        while self._value_follows():
            terms.expect(",")
            if self._number() != (last := last + 1):
                raise terms.error(f"the values must go up in steps of 1; {FORMS}")
        if terms.ahead() in (",", BREAK) and terms.ahead(1) in ("..", "etc"):
            terms.accept(",", BREAK)
        if terms.accept("etc"):
            terms.accept(".")
            return first, INF
        if not terms.accept(".."):
            return first, last
        if self._value_follows():
            terms.expect(",")
        return first, INF if self._list_may_end(0) else self._whole_number()

    def _value_follows(self) -> bool:
        terms = self._terms
        place = 2 if terms.ahead(1) == "-" else 1
        is_numeral = terms.ahead() == "," and terms.ahead(place).isdigit()
        return is_numeral and self._list_may_end(place + 1)

    def _list_may_end(self, skipped: int) -> bool:
        return self._terms.ahead(skipped) in _AFTER_A_VALUE or self._terms.begins_condition(skipped)

    def _letter(self) -> Lexeme:
        terms = self._terms
        if not terms.is_letter(terms.ahead()):
            raise terms.error_ahead(f"a variable must come here; {FORMS}")
        terms.tokens.pop()
        self.letters.append(terms.last)
        return terms.last

    def _order(self) -> str:
        """Read one of < ≤ > ≥, and return its name in `operator`."""
        relation = RELATIONS.get(self._terms.ahead(), operator.eq)
        if relation.__name__ not in _MIRRORED:
            raise self._terms.error_ahead(f"one of < <= > >= must come here; {FORMS}")
        self._terms.tokens.pop()
        return relation.__name__

    def _number(self) -> Number:
        value = self._terms.term()
        if is_symbolic(value):
            raise self._terms.error(f"a variable is bounded by a number; {FORMS}")
        return value

    def _whole_number(self) -> Number:
        value = self._number()
        if is_finite(value) and not is_integer(value):
            raise self._terms.error(f"the variables are integers; {FORMS}")
        return value

    def _bound(self, letter: str, order: str, value: Number) -> None:
        """Note a bound, as the nearest integer that it allows."""
        if order in ("ge", "gt"):
            low = -_largest_below(-value, may_equal=order == "ge")
            self._lows[letter] = max(low, self._lows.get(letter, NEG_INF))
        else:
            high = _largest_below(value, may_equal=order == "le")
            self._highs[letter] = min(high, self._highs.get(letter, INF))


def _largest_below(value: Number, *, may_equal: bool) -> Number:
    if not is_finite(value):
        return value
    floor = exact(floor_times(value, 1))
    return floor - 1 if floor == value and not may_equal else floor


def range_text(span: IntegerRange) -> str:
    """Return the range in words, such as "k = 5, 6, …"."""
    name, least, most, parity = span
    if least is None:
        kind = "integers" if parity is None else "odd" if parity else "even"
        return f"{kind} {name}" + ("" if most is None else f" ≤ {_written(most)}")
    step = 1 if parity is None else 2
    values = [_written(x) for x in (least, least + step) if most is None or x <= most]
    if most is None or most > least + 2 * step:
        values.append("…")
    if most is not None and most > least + step:
        values.append(_written(most))
    return f"{name} = {', '.join(values)}"


def _written(value: int) -> str:
    return brief_text(exact(value), 60)
