"""Reading one side of a relation.

The grammar is that of numbers, with names, F(…), abs, min, max, sums and products such as 3k.
Whatever holds a variable becomes a sympy tree that is left as it was written, so that sympy
cancels no divisor.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import TypeAlias

import sympy
from gmpy2 import mpq

from exactlp.claims.comparison import RELATIONS
from exactlp.claims.stating.lexemes import BREAK, SEQUENCE, Lexeme, Misread, lexemes_of
from exactlp.errors import FieldBeyondLimit, InputError
from exactlp.fields import INF, NEG_INF, Number, exact, exact_text, is_finite
from exactlp.fields.base import is_integer, to_sympy
from exactlp.fields.construction import radical
from exactlp.fields.parsing import Expression, Sized
from exactlp.fields.scalars import DECIMAL
from exactlp.runtime.limits import MAX_DEGREE, MAX_EXPONENT

Term: TypeAlias = Number | sympy.Expr
VARIABLES = ("k", "n", "m")  # any other letter needs a condition, or a sum of its own
_SEQUENCES = {SEQUENCE: sympy.fibonacci, "fibonacci": sympy.fibonacci, "lucas": sympy.lucas}
_BRACKETS = {"(": ")", "{": "}", "[": "]"}
_FUNCTIONS = "F(…), lucas(…), sqrt(…), abs(…), min(…), max(…), sum(…, j=1..k)"
_NOT_IN_A_TERM = ("for", "and", "then", "etc", "even", "odd")
_THOUSANDS = re.compile("[0-9],[0-9]{3}(?![0-9])")
_TIGHT_SHIFT = re.compile("[-−+][0-9]")
_A_SUM = "write a sum as sum(r^j, j=1..k) or \\sum_{j=1}^{k} r^j"


def is_symbolic(*values: object) -> bool:
    """Whether one of the values is a sympy tree, and not one of our numbers."""
    return any(isinstance(value, sympy.Expr) for value in values)


def _tree(value: Term) -> sympy.Expr:
    if is_symbolic(value):
        return value
    return to_sympy(value) if is_finite(value) else sympy.sympify(value)


class TermReader(Expression):
    """Reads terms from a text. What has no variable is worked out at once, within the limits.

    `letters` has each use of a variable so far, and `indices` the index of each sum.
    """

    ambiguous_quotient = "a/b c may mean (a/b)·c or a/(b·c); add brackets"

    def __init__(self, text: str, constants: Mapping[str, Number]) -> None:
        super().__init__(text)
        self.constants = constants
        self.lexemes = lexemes_of(text, constants)
        self.tokens = list(reversed(self.lexemes))
        self.letters: list[Lexeme] = []
        self.indices: list[Lexeme] = []
        self._is_between_bars = False

    @property
    def taken(self) -> int:
        """How many lexemes have been read."""
        return len(self.lexemes) - len(self.tokens)

    @property
    def last(self) -> Lexeme:
        """The lexeme that was read last."""
        return self.lexemes[self.taken - 1]

    def ahead(self, skipped: int = 0) -> str:
        """Return the next lexeme, or a later one, without reading it. Past the end it is ""."""
        return self.tokens[-1 - skipped] if skipped < len(self.tokens) else ""

    def written_since(self, taken: int) -> str:
        """Return the user's text for the lexemes that were read after so many."""
        return self.text[self.lexemes[taken].start : self.last.end]

    def error_at(self, lexeme: Lexeme, cause: str) -> InputError:
        """Return an error that points at the lexeme."""
        return Misread.at(self.text, lexeme.start, lexeme.end, cause)

    def error(self, cause: str) -> InputError:
        return self.error_at(self.last, cause)

    def error_ahead(self, cause: str) -> InputError:
        if self.tokens:
            return self.error_at(self.lexemes[self.taken], cause)
        return Misread.at(self.text, len(self.text), len(self.text), cause)

    def unknown_name(self, lexeme: Lexeme) -> InputError:
        """Return the error for a name that stands for nothing."""
        known = ", ".join(dict.fromkeys([*self.constants, *VARIABLES, "φ", _FUNCTIONS]))
        written = self.text[lexeme.start : lexeme.end]
        cause = f"'{written[:40]}' is not known; there are {known}"
        if lexeme == "e":
            cause = "e is not algebraic; give a rational approximation"
        elif self.is_letter(lexeme):
            cause += f'. Another variable needs its range, as in "for integer {lexeme} >= 1"'
        return self.error_at(lexeme, cause)

    def is_letter(self, lexeme: str) -> bool:
        """Whether the lexeme could name a variable."""
        return bool(re.fullmatch("[a-z]", lexeme)) and lexeme not in self.constants

    def term(self) -> Term:
        """Read a whole side, or the end of a sum. Only that may be ±∞."""
        if self.ahead(self.ahead() in ("+", "-")) == "inf":
            is_negative = self.accept("+", "-") == "-"
            self.expect("inf")
            return NEG_INF if is_negative else INF
        return self.sum().value

    def begins_factor(self, token: str) -> bool:
        if token == "|":
            return not self._is_between_bars
        if token in _BRACKETS:
            return not (self.begins_condition() or self._begins_equation_number())
        if DECIMAL.fullmatch(token):  # as in k 2^k, but not in 1 000, r 2 or k.2^k
            return token[0] != "." and self.ahead(1) == "^" and not self._is_after_a_numeral()
        is_name = token[0].isalpha() or token[0] == "\\"
        return super().begins_factor(token) or (is_name and token not in _NOT_IN_A_TERM)

    def _is_after_a_numeral(self) -> bool:
        """Whether a number in digits was read last, and was no exponent or index."""
        is_attached = self.taken > 1 and self.lexemes[self.taken - 2] in ("^", "_")
        return bool(DECIMAL.fullmatch(self.last)) and not is_attached

    def begins_condition(self, skipped: int = 0) -> bool:
        """Whether a bracket ahead holds a condition, as in (k ≥ 1), and so is no factor."""
        opening, first, second = (self.ahead(skipped + place) for place in range(3))
        return opening == "(" and (first == "for" or second in RELATIONS)

    def _begins_equation_number(self) -> bool:
        """Whether something like (3) stands apart, at the end of a relation."""
        return (
            self.last.end < self.lexemes[self.taken].start
            and bool(DECIMAL.fullmatch(self.ahead(1)))
            and self.ahead(2) in (")", "]")
            and self.ahead(3) in ("", ",", ";", ".", BREAK, *_NOT_IN_A_TERM)
        )

    def exponent(self) -> mpq | sympy.Expr:
        value = super().exponent()
        self._require_clear_end("r^3k may mean r^(3k) or r^3·k; add brackets")
        return value

    def _require_clear_end(self, cause: str, *signs: str) -> None:
        """Refuse a variable, a number or one of the signs that touches an end without brackets."""
        token = self.ahead()
        may_go_on = self.is_letter(token) or DECIMAL.fullmatch(token) or token in signs
        is_open = self.last not in _BRACKETS.values()
        if is_open and may_go_on and self.last.end == self.lexemes[self.taken].start:
            raise self.error_ahead(cause)

    def negated(self, operand: Sized) -> Sized:
        return self.combine("*", Sized(mpq(-1), 0), operand)

    def combine(self, operator: str, left: Sized, right: Sized) -> Sized:
        if not is_symbolic(left.value, right.value):
            with suppress(FieldBeyondLimit):  # as a tree, intervals may still decide it
                return super().combine(operator, left, right)
        a, b = _tree(left.value), _tree(right.value)
        if operator == "-":
            b = sympy.Mul(-1, b, evaluate=False)
        elif operator == "/":
            b = sympy.Pow(b, -1, evaluate=False)
        # Joining the arguments keeps a long sum flat, where nesting would overflow the stack.
        kind = sympy.Add if operator in "+-" else sympy.Mul
        return Sized(kind(*kind.make_args(a), b, evaluate=False), 1)

    def power(self, base: Sized, exponent: mpq | sympy.Expr) -> Sized:
        if not is_symbolic(base.value, exponent):
            return super().power(base, exponent)
        return Sized(sympy.Pow(_tree(base.value), _tree(exponent), evaluate=False), 1)

    def atom(self) -> Sized:
        """Read a number, a name, a bracket or a function."""
        token = self.ahead()
        if self.in_polynomial or DECIMAL.fullmatch(token):
            return super().atom()
        self.descend(1)
        result = self._name() or self._bracket() or self._function()
        self.descend(-1)
        if result:
            return result
        if token == "inf":
            raise self.error_ahead("∞ may only be a whole side, or the end of a sum")
        if token.lower() in self.words:
            return super().atom()
        if self.begins_factor(token or BREAK) and token not in ("|", *_BRACKETS):
            raise self.unknown_name(self.lexemes[self.taken])
        raise self.error_ahead("a number, a name or a bracket must come here")

    def _name(self) -> Sized | None:
        token = self.ahead()
        if token in self.constants or token == "φ":
            self.tokens.pop()
            value = self.constants[token] if token in self.constants else _phi()
            return Sized(value, len(exact_text(value)))
        if self.is_letter(token):
            self.tokens.pop()
            self.letters.append(self.last)
            return Sized(sympy.Symbol(str(token)), 1)
        return None

    def _bracket(self) -> Sized | None:
        if not (opening := self.accept(*_BRACKETS, "|")):
            return None
        was_between_bars, self._is_between_bars = self._is_between_bars, opening == "|"
        result = self.sum()
        self.expect(_BRACKETS.get(opening, "|"))
        self._is_between_bars = was_between_bars
        return _absolute(result) if opening == "|" else result

    def _function(self) -> Sized | None:
        if name := self.accept(*_SEQUENCES):
            return self._member_of(name)
        if name := self.accept("min", "max"):
            return self._extreme(name)
        if self.accept("abs"):
            return _absolute(self._in_brackets("abs needs brackets, as in abs(k - 3) or |k - 3|"))
        if self.ahead() == "frac":
            return self._fraction()
        if self.accept("sum"):
            return self._sum_as_in_latex() if self.accept("_") else self._sum_as_a_call()
        if (self.ahead(), self.ahead(1)) == ("sqrt", "["):
            return self._root_of_an_index()
        return None

    def _in_brackets(self, cause: str) -> Sized:
        if self.ahead() not in _BRACKETS:
            raise self.error_ahead(cause)
        return self.atom()

    def _member_of(self, sequence: str) -> Sized:
        if self.accept("_"):
            index = self.atom().value
            self._require_clear_end("F_2k may mean F(2k) or F(2)·k; add brackets")
            self._require_clear_shift()
        else:
            index = self._in_brackets(f"{sequence} needs its index, as in F(k+1) or F_k").value
        if is_symbolic(index):
            return Sized(_SEQUENCES[sequence](index, evaluate=False), 1)
        if not (is_integer(index) and abs(index) <= MAX_EXPONENT):
            raise self.error(f"the index of {sequence} is a whole number up to {MAX_EXPONENT:,}")
        return Sized(exact(_SEQUENCES[sequence](int(index))), int(abs(index)) // 4 + 1)

    def _require_clear_shift(self) -> None:
        """Refuse F_n+1, but neither F_n + 1 nor F_n+F_m."""
        if self.is_letter(self.last) and _TIGHT_SHIFT.match(self.text, self.last.end):
            raise self.error_ahead("F_n+1 may mean F(n+1) or F(n) + 1; add brackets")

    def _extreme(self, name: str) -> Sized:
        if not (opening := self.accept(*_BRACKETS)):
            raise self.error_ahead(f"{name} needs a list in brackets, as in {name}(k, 3)")
        was_between_bars, self._is_between_bars = self._is_between_bars, False
        terms = [self.sum()]
        while self.accept(","):
            if _THOUSANDS.match(self.text, self.last.start - 1):
                raise self.error("this comma may mark thousands; drop it, or put a space after it")
            terms.append(self.sum())
        self.expect(_BRACKETS[opening])
        self._is_between_bars = was_between_bars
        if len(terms) < 2:
            raise self.error(f"{name} needs two terms or more, as in {name}(k, 3)")
        if not is_symbolic(*(term.value for term in terms)):
            return (min if name == "min" else max)(terms, key=lambda term: term.value)
        kind = sympy.Min if name == "min" else sympy.Max
        return Sized(kind(*(_tree(term.value) for term in terms), evaluate=False), 1)

    def _fraction(self) -> Sized:
        follows_a_numeral = self.taken > 0 and self._is_after_a_numeral()
        self.expect("frac")
        command = self.last
        start, parts = self.taken, []
        for _ in range(2):
            if DECIMAL.fullmatch(self.ahead()) and len(self.ahead()) > 1:
                raise self.error_ahead("put each part of a fraction in braces: \\frac{10}{3}")
            parts.append(self.atom())
        is_numeral = all(x.isdigit() or x in "{}" for x in self.lexemes[start : self.taken])
        if follows_a_numeral and is_numeral:
            raise self.error_at(command, "2\\frac{1}{2} may be a sum or a product; write + or *")
        return self.combine("/", *parts)

    def _root_of_an_index(self) -> Sized:
        self.expect("sqrt")
        index = self.atom().value
        if not (is_integer(index) and 1 <= index <= MAX_DEGREE):
            raise self.error(f"the index of a root is a whole number from 1 to {MAX_DEGREE}")
        return self.root(self.atom(), int(index))

    def _sum_as_a_call(self) -> Sized:
        """Read `(term, j=a..b)`, or sympy's `(term, (j, a, b))`."""
        uses = len(self.letters)
        self._expect_in_a_sum("(")
        was_between_bars, self._is_between_bars = self._is_between_bars, False
        term = self.sum().value
        in_term = self.letters[uses:]
        self._expect_in_a_sum(",")
        is_tuple = self.accept("(")
        index = self._index()
        self._expect_in_a_sum("=", ",")
        first = self.term()
        self._expect_in_a_sum("..", ",")
        last = self.term()
        for _ in range(2 if is_tuple else 1):
            self._expect_in_a_sum(")")
        self._is_between_bars = was_between_bars
        return self._summed(term, in_term, index, first, last)

    def _sum_as_in_latex(self) -> Sized:
        """Read `{j=a}^{b} term`, or `{j ≥ a} term`. The term ends at the next + or −."""
        closing = _BRACKETS[self._expect_in_a_sum(*_BRACKETS)]
        index = self._index()
        is_endless = self._expect_in_a_sum("=", "≥", ">=") != "="
        first = self.term()
        last: Term = INF
        self._expect_in_a_sum(closing)
        if not is_endless:
            self._expect_in_a_sum("^")
            if opening := self.accept(*_BRACKETS):
                last = self.term()
                self._expect_in_a_sum(_BRACKETS[opening])
            elif not self.accept("inf"):
                last = self.atom().value
                self._require_clear_end("put the upper end of the sum in braces", "+", "-")
        uses = len(self.letters)
        term = self.product().value
        return self._summed(term, self.letters[uses:], index, first, last)

    def _expect_in_a_sum(self, *tokens: str) -> str:
        if not (token := self.accept(*tokens)):
            raise self.error_ahead(f"{tokens[0]!r} is missing; {_A_SUM}")
        return token

    def _index(self) -> Lexeme:
        if not self.is_letter(self.ahead()):
            raise self.error_ahead(f"the index is a small letter that names no constant; {_A_SUM}")
        self.tokens.pop()
        self.indices.append(self.last)
        return self.last

    def _summed(
        self, term: Term, in_term: list[Lexeme], index: Lexeme, first: Term, last: Term
    ) -> Sized:
        """Return the sum. The uses of its index in its term no longer count as a variable's."""
        bound = {use.start for use in in_term if use == index}
        self.letters = [use for use in self.letters if use.start not in bound]
        if first is INF or last is NEG_INF:
            raise self.error_at(index, "a sum may run from −∞ and to +∞, not the other way")
        low, high = _tree(first), _tree(last)
        if is_finite(first) and is_finite(last):  # with reversed ends it is 0, unlike sympy's
            before = self.combine("-", Sized(first, 1), Sized(mpq(1), 1)).value
            high = sympy.Max(high, _tree(before), evaluate=False)
        limits = sympy.Tuple(sympy.Symbol(str(index)), low, high)
        total = sympy.Expr.__new__(sympy.Sum, _tree(term), limits)  # Sum() would cancel divisors
        total.is_commutative = True
        return Sized(total, 1)


def _phi() -> Number:
    return (1 + radical(mpq(5), 2)) / 2


def _absolute(operand: Sized) -> Sized:
    if is_symbolic(operand.value):
        return Sized(sympy.Abs(operand.value, evaluate=False), 1)
    return Sized(abs(operand.value), operand.digits)
