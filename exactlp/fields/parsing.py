"""Read a number from text, exactly, with a grammar of our own: user text is never evaluated."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from gmpy2 import mpq

from exactlp.errors import FieldBeyondLimit, InputError, quoted
from exactlp.fields.base import Number, is_irrational
from exactlp.fields.scalars import DECIMAL, INFINITIES, decimal_value
from exactlp.runtime.deadline import check_deadline
from exactlp.runtime.limits import (
    MAX_DEGREE,
    MAX_DIGITS,
    MAX_EXPONENT,
    MAX_NESTED_DIGITS,
    MAX_NESTING,
    MAX_TOKENS,
)

if TYPE_CHECKING:
    import sympy

UNSIGNED_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
PASTED_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "×": "*", "·": "*", "⁄": "/", "∞": "inf"}
)
# A root by name or sign, or a power whose exponent is not plainly an integer.
_MAY_HAVE_ROOTS = re.compile(r"rt|root|[√∛]|(\^|\*\*)(?!\s*-?[0-9]+(?![0-9.eEdD^]|\*\*))", re.I)
_ROOT_INDEX = {"sqrt": 2, "√": 2, "cbrt": 3, "∛": 3}

_NO_POLYNOMIAL = f"CRootOf needs a rational polynomial of degree 1 to {MAX_DEGREE}"


def parse_number(text: str) -> Number:
    """An `mpq`, an infinity or an `Algebraic`."""
    if match := DECIMAL.fullmatch(text):
        return cast(Number, decimal_value(match))
    plain = text.translate(PASTED_SIGNS).strip()
    if plain.lower() in INFINITIES:
        return INFINITIES[plain.lower()]
    if re.fullmatch(r"[+-]?[0-9.]*(,[0-9.]+)+([eE][+-]?[0-9]+)?", plain):
        raise InputError(
            f"{quoted(text)} has a comma, which may mark decimals or thousands; "
            "use a decimal point and no separators"
        )
    if _MAY_HAVE_ROOTS.search(plain):
        return _with_roots(plain)
    return Expression(plain).parse()


@lru_cache(maxsize=256)
def _with_roots(text: str) -> Number:
    """Cached and timed, because finding a field is the dear part."""
    from exactlp.fields.construction import join, within_seconds

    with within_seconds(text):
        return join([Expression(text).parse()])[1][0]


class Sized(NamedTuple):
    """A value with a bound on its digits, so that a huge one is refused before it is computed."""

    value: Any  # a number; inside CRootOf, perhaps a sympy polynomial
    digits: int


class Expression:
    """Recursive descent over + − * / ^, brackets, sqrt, cbrt and CRootOf."""

    ambiguous_quotient = "a/b√c may mean (a/b)√c or a/(b√c); add brackets"
    words = (*_ROOT_INDEX, "crootof", "pi", "π", "e")  # those that `atom` knows
    token = re.compile(rf"{UNSIGNED_DECIMAL}|[A-Za-z]+|\*\*|\S")

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens: list[str] = self.token.findall(text[: 4 * MAX_DIGITS])[::-1]
        self.depth = 0
        self.in_polynomial = False
        if len(text) > 4 * MAX_DIGITS or len(self.tokens) > MAX_TOKENS:
            raise self.error("it is too long")

    def error(self, cause: str) -> InputError:
        return InputError(f"{quoted(self.text)} is not a number: {cause}")

    def error_ahead(self, cause: str) -> InputError:
        """Return an error about the next token, where `error` is about the last one."""
        return self.error(cause)

    def accept(self, *tokens: str) -> str:
        """Take the next token if it is one of these. Otherwise return ""."""
        return self.tokens.pop() if self.tokens and self.tokens[-1] in tokens else ""

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.error_ahead(f"{token!r} is missing")

    def parse(self) -> Number:
        """The value of the whole text."""
        value: Number = self.sum().value
        if self.tokens:
            raise self.error(f"{quoted(self.tokens[-1])} is out of place")
        return value

    def combine(self, operator: str, left: Sized, right: Sized) -> Sized:
        """Apply one of + − * /."""
        a, b = left.value, right.value
        check_deadline()
        if self.in_polynomial:
            a, b = self.as_polynomial(a), self.as_polynomial(b)
            if operator == "/" and b.degree() > 0:
                raise self.error(_NO_POLYNOMIAL)
        if operator == "/" and b == 0:
            raise self.error("it divides by zero")
        digits = self.limited(left.digits + right.digits)
        if operator in "+-":
            return Sized(a + b if operator == "+" else a - b, digits)
        if operator == "*":
            return Sized(a * b, digits)
        return Sized(a.quo(b) if self.in_polynomial else a / b, digits)

    def as_polynomial(self, value: mpq | sympy.Poly) -> sympy.Poly:
        """Inside CRootOf. Its degree is limited at every step, so that no product is long work."""
        from exactlp.fields.polynomials import as_poly

        poly = as_poly([value]) if type(value) is mpq else value
        if poly.degree() > MAX_DEGREE:
            raise self.error(_NO_POLYNOMIAL)
        return poly

    def limited(self, digits: int) -> int:
        """Refuse a value that could have too many digits."""
        if digits > 4 * MAX_DIGITS:
            raise self.error(f"its value could have far more than {MAX_DIGITS:,} digits")
        return digits

    def sum(self) -> Sized:
        result = self.product()
        while operator := self.accept("+", "-"):
            result = self.combine(operator, result, self.product())
        return result

    def product(self) -> Sized:
        result = self.signed()
        operator = ""
        while True:
            if self.tokens and self.begins_factor(self.tokens[-1]):
                if operator == "/":
                    raise self.error_ahead(self.ambiguous_quotient)
                operator = "*"
            elif not (operator := self.accept("*", "/")):
                return result
            result = self.combine(operator, result, self.signed())

    def begins_factor(self, token: str) -> bool:
        """Whether it multiplies what stands before it with no sign between, as in 2√5."""
        return token in ("√", "∛")

    def signed(self) -> Sized:
        """An atom with its sign and its exponent. −2^2 is −4."""
        negative = self.accept("+", "-") == "-"
        result = self.atom()
        if self.accept("^", "**"):
            self.descend(1)
            result = self.power(result, self.exponent())
            self.descend(-1)
        return self.negated(result) if negative else result

    def negated(self, operand: Sized) -> Sized:
        return Sized(-operand.value, operand.digits)

    def exponent(self) -> mpq:
        """It is a number, also inside a polynomial."""
        was_in_polynomial, self.in_polynomial = self.in_polynomial, False
        value = self.signed().value
        self.in_polynomial = was_in_polynomial
        return value

    def constructed(self, build: Callable[..., Number], *arguments: object) -> Number:
        """Build a root, and let a refusal quote the whole text."""
        try:
            return build(*arguments)
        except FieldBeyondLimit as error:
            raise FieldBeyondLimit(str(self.error(str(error)))) from None
        except InputError as error:
            raise self.error(str(error)) from None

    def descend(self, levels: int) -> None:
        """Count the nesting, so that no text can overflow the stack."""
        self.depth += levels
        if self.depth > MAX_NESTING:
            raise self.error(f"it is nested more than {MAX_NESTING} deep")

    def power(self, base: Sized, exponent: mpq) -> Sized:
        if type(exponent) is not mpq:
            raise self.error("an exponent must be rational")
        if abs(exponent.numerator) > (MAX_DEGREE if self.in_polynomial else MAX_EXPONENT):
            raise self.error("an exponent is beyond the limit")
        if exponent < 0 and base.value == 0:
            raise self.error("it divides by zero")
        digits = self.limited(base.digits * max(abs(int(exponent.numerator)), 1))
        if type(base.value) is not mpq and self.in_polynomial:
            if exponent < 0:
                raise self.error(_NO_POLYNOMIAL)
            self.as_polynomial(base.value)
        if exponent.denominator == 1:
            return Sized(base.value ** int(exponent), digits)
        if self.in_polynomial:
            raise self.error("the coefficients of CRootOf's polynomial must be rational")
        if type(base.value) is mpq and base.value < 0:
            raise self.error("a root of a negative number is not real")

        from exactlp.fields.construction import radical

        root = self.constructed(radical, base.value, int(exponent.denominator))
        return Sized(root ** int(exponent.numerator), digits)

    def root(self, radicand: Sized, index: int) -> Sized:
        """The cube root of a negative number is the real one."""
        value = radicand.value
        if index % 2 and (type(value) is mpq or is_irrational(value)) and value < 0:
            return self.negated(self.power(self.negated(radicand), mpq(1, index)))
        return self.power(radicand, mpq(1, index))

    def atom(self) -> Sized:
        """A decimal, a bracket, or a root."""
        if not self.tokens:
            raise self.error("it ends too early")
        token = self.tokens.pop()
        if match := DECIMAL.fullmatch(token):
            value = decimal_value(match)
            return Sized(value, value.numerator.num_digits() + value.denominator.num_digits() - 1)
        self.descend(1)
        word = token.lower()
        if token == "(":
            result = self.sum()
            self.expect(")")
        elif word in _ROOT_INDEX:
            result = self.root(self.atom(), _ROOT_INDEX[word])
        elif word == "crootof":
            if self.in_polynomial:
                raise self.error("the coefficients of CRootOf's polynomial must be rational")
            result = self.polynomial_root()
        elif word == "x" and self.in_polynomial:
            from exactlp.fields.polynomials import as_poly

            result = Sized(as_poly([mpq(0), mpq(1)]), 1)
        elif word in ("pi", "π", "e"):
            raise self.error(f"{token} is not algebraic; give a rational approximation")
        elif word in ("i", "j"):
            raise self.error("complex numbers have no order")
        elif word == "nan":
            raise self.error("NaN has no exact value")
        else:
            raise self.error(f"{quoted(token)} is not part of a number")
        self.descend(-1)
        return result

    def polynomial_root(self) -> Sized:
        """The `(polynomial, index)` after CRootOf."""
        from exactlp.fields.construction import polynomial_root
        from exactlp.fields.polynomials import coefficients_of

        self.expect("(")
        self.in_polynomial = True
        polynomial = self.sum()
        self.in_polynomial = False
        self.expect(",")
        index = self.sum().value
        self.expect(")")
        if polynomial.digits > 2 * MAX_NESTED_DIGITS:
            raise self.error("the polynomial of CRootOf is too large")
        coefficients = coefficients_of(self.as_polynomial(polynomial.value))
        if len(coefficients) < 2:
            raise self.error(_NO_POLYNOMIAL)
        return Sized(self.constructed(polynomial_root, coefficients, index), polynomial.digits)
