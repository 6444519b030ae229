"""From a sympy expression to a `Quotient`, or to the reason why it is none."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce

import sympy
from gmpy2 import mpq

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.sums import Quotient, Shape, Sum
from exactlp.errors import quoted
from exactlp.fields import Number, exact, exact_text, is_finite
from exactlp.fields.base import ONE, ZERO, is_irrational
from exactlp.fields.construction import radical
from exactlp.runtime.deadline import check_deadline
from exactlp.runtime.limits import MAX_DEGREE_IN_A_SYMBOL, MAX_DIGITS, MAX_EXPONENT


class ExpressionReader:
    """Reads expressions in these symbols. `divisors` collects all that they divide by."""

    def __init__(self, symbols: Sequence[sympy.Symbol]) -> None:
        self.symbols, self.size = list(symbols), len(symbols)
        self.divisors: list[Sum] = []

    def read(self, expression: sympy.Expr) -> Quotient:
        """Raises `Undecided` for what is outside the class, and `InputError` for a bad constant."""
        check_deadline()
        if expression in self.symbols:
            degrees = tuple(int(symbol == expression) for symbol in self.symbols)
            return self._term(ONE, degrees=degrees)
        if expression.is_Add:
            return reduce(Quotient.plus, map(self.read, expression.args))
        if expression.is_Mul:
            return reduce(Quotient.times, map(self.read, expression.args))
        if expression.is_Pow:
            return self._power(expression)
        if isinstance(expression, sympy.fibonacci | sympy.lucas) and len(expression.args) == 1:
            return self._by_binet(expression)
        if expression.free_symbols:
            raise Undecided(
                f"{quoted(expression)} is no polynomial, power, Fibonacci number or quotient"
            )
        value = exact(expression)
        if not is_finite(value):
            raise Undecided("it holds an infinity")
        return self._term(value)

    def _term(
        self, coefficient: Number, degrees: tuple[int, ...] = (), bases: Sequence[Number] = ()
    ) -> Quotient:
        shape = Shape(degrees or (0,) * self.size, tuple(bases) or (ONE,) * self.size)
        return Quotient.of(Sum(self.size, [(shape, coefficient)]))

    def _linear(self, expression: sympy.Expr) -> tuple[list[mpq], mpq]:
        """An exponent's or an index's slope in each symbol, and its constant."""
        top, bottom = self.read(expression)
        refusal = Undecided(f"{quoted(expression)} is not linear with rational coefficients")
        lone = bottom.lone_exponential()
        if lone is None or any(base != 1 for base in lone[0]):
            raise refusal
        slopes, constant = [ZERO] * self.size, ZERO
        for shape, coefficient in top.terms.items():
            value = coefficient / lone[1]
            if sum(shape.degrees) > 1 or any(b != 1 for b in shape.bases) or is_irrational(value):
                raise refusal
            if any(shape.degrees):
                slopes[shape.degrees.index(1)] = value
            else:
                constant = value
        return slopes, constant

    def _power(self, expression: sympy.Pow) -> Quotient:
        base = self.read(expression.base)
        slopes, constant = self._linear(expression.exp)
        if not any(slopes) and constant.denominator == 1:
            return self._whole_power(base, int(constant))
        top, bottom = base.top.lone_exponential(), base.bottom.lone_exponential()
        if not (top and bottom):
            raise Undecided(f"{quoted(expression)} needs a whole exponent, or a constant base ≠ 0")
        value = top[1] / bottom[1]
        bases = [a / b for a, b in zip(top[0], bottom[0], strict=True)]
        if not any(slopes):  # a root of c·bˣ, which for a complex x is not that of b to the x
            self._require("real", [b != 1 for b in bases], expression)
            return self._term(_raised(value, constant), bases=[_raised(b, constant) for b in bases])
        if any(b != 1 for b in bases):
            raise Undecided(f"{quoted(expression)} has a symbol in its base and in its exponent")
        if value < 0:
            self._require("integer", slopes, expression)
        return self._term(_raised(value, constant), bases=[_raised(value, s) for s in slopes])

    def _whole_power(self, base: Quotient, exponent: int) -> Quotient:
        if exponent < 0:
            self.divisors.append(base.top)
            base = Quotient(base.bottom, base.top)
        if abs(exponent) > MAX_EXPONENT:
            raise Undecided(f"an exponent is beyond ±{MAX_EXPONENT:,}")
        degrees = (d for total in base for shape in total.terms for d in shape.degrees)
        if max(degrees, default=0) * abs(exponent) > MAX_DEGREE_IN_A_SYMBOL:
            raise Undecided(f"a degree is beyond {MAX_DEGREE_IN_A_SYMBOL:,}")
        result = self._term(ONE)
        for bit in f"{abs(exponent):b}":  # square and multiply
            result = result.times(result)
            if bit == "1":
                result = result.times(base)
            _require_short([*result.top.terms.items(), *result.bottom.terms.items()])
        return result

    def _by_binet(self, expression: sympy.Expr) -> Quotient:
        """With φ, ψ = (1 ± √5)/2: F(n) = (φⁿ − ψⁿ)/√5, and the Lucas number is φⁿ + ψⁿ."""
        slopes, constant = self._linear(expression.args[0])
        self._require("integer", slopes, expression)
        root, parts = radical(mpq(5), 2), []
        for sign in (1, -1):
            base = (1 + sign * root) / 2
            share = sign / root if isinstance(expression, sympy.fibonacci) else ONE
            bases = [_raised(base, slope) for slope in slopes]
            parts.append(self._term(share * _raised(base, constant), bases=bases))
        return parts[0].plus(parts[1])

    def _require(self, fact: str, used: Sequence[object], expression: sympy.Expr) -> None:
        """Each symbol that is used there must be declared so."""
        for symbol, is_used in zip(self.symbols, used, strict=True):
            if is_used and not getattr(symbol, f"is_{fact}"):
                raise Undecided(f"for {quoted(expression)}, declare {symbol} with {fact}=True")


def _raised(base: Number, exponent: mpq) -> Number:
    """A number other than 0 to a rational power."""
    if abs(exponent.numerator) > MAX_EXPONENT:
        raise Undecided(f"an exponent is beyond ±{MAX_EXPONENT:,}")
    if len(exact_text(base)) * abs(exponent.numerator) > 40 * MAX_DIGITS:
        raise Undecided("a power has too many digits")
    root = base if exponent.denominator == 1 else radical(base, int(exponent.denominator))
    return root ** int(exponent.numerator)


def _require_short(terms: Iterable[tuple[Shape, Number]]) -> None:
    """Stop a tower of powers before it fills the memory."""
    for shape, coefficient in terms:
        if any(len(exact_text(number)) > 4 * MAX_DIGITS for number in (coefficient, *shape.bases)):
            raise Undecided("a power has too many digits")
