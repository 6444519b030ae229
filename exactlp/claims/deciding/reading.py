"""From a sympy expression to a `Quotient`, or to the reason why it is none.

`PARTS` is the closed list of what an expression may be made of. The table in docs/python.md is
that list, and a test keeps the two alike.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

import sympy
from gmpy2 import mpq

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.summation import (
    at_index,
    summed,
    without_index,
    without_positive_power,
)
from exactlp.claims.deciding.sums import Linear, Quotient, Sum, raised
from exactlp.claims.deciding.unknowns import Unknown, symbols_in
from exactlp.errors import InputError, quoted, text_of
from exactlp.fields import Number, exact, is_finite
from exactlp.fields.base import ONE, ZERO, floor_times, is_integer, is_irrational, to_sympy
from exactlp.fields.construction import radical
from exactlp.runtime.deadline import check_deadline
from exactlp.runtime.limits import MAX_TERMS

# It answers 1 for a sum that is never negative where we are, and −1 for one that is never
# positive. It may answer 0 if the sum is 0 there.
SignOf = Callable[[Sum], int]


class SignUnknown(Undecided):
    """An absolute value, a minimum or a maximum needs a sign that may change."""


def shown(expression: sympy.Basic) -> str:
    """Quote an expression for a message. Sorting its terms would make sympy evaluate them."""
    return quoted(text_of(expression, partial(sympy.sstr, order="none")))


def constant_value(expression: sympy.Expr) -> Number:
    """Return the value of an expression without symbols, if it is made of our `PARTS`."""
    reader = ExpressionReader([])
    value = reader.read(expression)
    if not all(reader.divisors):
        raise InputError(f"{shown(expression)} divides by zero")
    return value.at([])


def _no_sign(total: Sum) -> int:
    raise SignUnknown("abs, min or max needs a sign that may change")


class ExpressionReader:
    """Reads expressions in these unknowns. `divisors` collects all that may be a divisor of 0.

    What it reads is valid wherever the signs are those that `sign_of` gave. `fixed` has the
    values of the other symbols, such as the index of a sum that is being added up term by term.
    """

    def __init__(
        self,
        unknowns: Sequence[Unknown],
        sign_of: SignOf = _no_sign,
        fixed: Mapping[sympy.Expr, Number] | None = None,
    ) -> None:
        self.unknowns, self.size = unknowns, len(unknowns)
        self.divisors: list[Sum] = []
        self._sign_of, self._fixed = sign_of, dict(fixed or {})
        self._places = {s: place for place, each in enumerate(unknowns) for s in each.symbols}

    def read(self, expression: sympy.Expr) -> Quotient:
        """Raises `Undecided` for what is outside the class, and `InputError` for a bad constant."""
        check_deadline()
        if expression in self._fixed:
            return self._constant(self._fixed[expression])
        if expression in self._places:
            return Quotient.of(Sum.unknown(self.size, self._places[expression]))
        for part in PARTS:
            if isinstance(expression, part.classes):
                return part.read(self, expression)
        names = ", ".join(part.name for part in PARTS)
        raise Undecided(f"{shown(expression)} is none of the parts that we read: {names}")

    def _constant(self, value: Number) -> Quotient:
        return Quotient.of(Sum.constant(self.size, value))

    def _number(self, expression: sympy.Expr) -> Quotient:
        value = exact(expression)
        if not is_finite(value):
            raise Undecided("an infinity may only be a whole side, or the end of a sum")
        return self._constant(value)

    def _of_an_angle(self, expression: sympy.Expr) -> Quotient:
        factors = list(sympy.Mul.make_args(expression.args[0]))
        if sympy.pi in factors:
            factors.remove(sympy.pi)
            share = self._linear(sympy.Mul(*factors, evaluate=False))
            if not any(share.slopes):
                return self._number(expression.func(to_sympy(share.constant) * sympy.pi))
        raise Undecided(f"the angle of {shown(expression)} is no rational multiple of π")

    def _added(self, expression: sympy.Add) -> Quotient:
        return reduce(Quotient.plus, map(self.read, expression.args))

    def _multiplied(self, expression: sympy.Mul) -> Quotient:
        return reduce(Quotient.times, map(self.read, expression.args))

    def _linear(self, expression: sympy.Expr) -> Linear:
        """Read an exponent, an index, or the end of a sum."""
        total = self.read(expression).as_sum()
        linear = None if total is None else total.as_linear()
        if linear is None or any(map(is_irrational, (*linear.slopes, linear.constant))):
            raise Undecided(f"{shown(expression)} is not linear with rational coefficients")
        return linear

    def _whole_linear(self, expression: sympy.Expr, within: sympy.Expr) -> Linear:
        """Read what must be an integer for all values of the symbols."""
        linear = self._linear(expression)
        self._require("integer", linear.slopes, within)
        if not all(map(is_integer, (*linear.slopes, linear.constant))):
            raise Undecided(f"in {shown(within)}, {shown(expression)} needs whole coefficients")
        return linear

    def _power(self, expression: sympy.Pow) -> Quotient:
        base, exponent = self.read(expression.base), self._linear(expression.exp)
        is_constant = not any(exponent.slopes)
        if is_constant and is_integer(exponent.constant):
            return self._whole_power(base, int(floor_times(exponent.constant, 1)))
        if not base.top and self._is_positive(exponent):
            return base
        lone = base.top.lone_exponential() if base.as_sum() else None
        if lone is None:
            raise Undecided(f"{shown(expression)} needs a whole exponent, or a constant base ≠ 0")
        bases, value = lone
        if is_constant:  # a root of c·bˣ, which for a complex x is not that of b to the x
            self._require("real", [b != 1 for b in bases], expression)
            roots = [raised(b, exponent.constant) for b in bases]
            return Quotient.of(Sum.exponential(raised(value, exponent.constant), roots))
        if any(b != 1 for b in bases):
            raise Undecided(f"{shown(expression)} has a symbol in its base and in its exponent")
        if value < 0:
            self._require("integer", exponent.slopes, expression)
        return Quotient.of(exponent.as_exponent_of(value))

    def _is_positive(self, exponent: Linear) -> bool:
        """With a symbol it must be 1 or more, since `sign_of` may not tell 0 from positive."""
        if any(exponent.slopes):
            return self._sign(exponent.plus(-1).as_sum()) >= 0
        return exponent.constant > 0

    def _whole_power(self, base: Quotient, exponent: int) -> Quotient:
        if exponent >= 0:
            return base.power(exponent)
        if not base.top.lone_exponential():
            self.divisors.append(base.top)
        return base.reciprocal().power(-exponent)

    def _by_binet(self, expression: sympy.Expr) -> Quotient:
        """With φ, ψ = (1 ± √5)/2: F(n) = (φⁿ − ψⁿ)/√5, and the Lucas number is φⁿ + ψⁿ."""
        if len(expression.args) > 1:
            raise Undecided(f"{shown(expression)} is a Fibonacci polynomial, not a number")
        index = self._whole_linear(expression.args[0], expression)
        root, total = radical(mpq(5), 2), Sum(self.size)
        for sign in (1, -1):
            share = sign / root if isinstance(expression, sympy.fibonacci) else ONE
            total += Sum.constant(self.size, share) * index.as_exponent_of((1 + sign * root) / 2)
        return Quotient.of(total)

    def _sign(self, total: Sum) -> int:
        linear = total.as_linear()
        if linear and not any(linear.slopes):
            return (linear.constant > 0) - (linear.constant < 0)
        return self._sign_of(total)

    def _is_negative(self, value: Quotient) -> bool:
        return self._sign(value.top) * self._sign(value.bottom) < 0

    def _absolute(self, expression: sympy.Abs) -> Quotient:
        value = self.read(expression.args[0])
        return value.negated() if self._is_negative(value) else value

    def _extreme(self, expression: sympy.Expr) -> Quotient:
        best, *others = map(self.read, expression.args)
        for other in others:
            lead = best.minus(other) if isinstance(expression, sympy.Max) else other.minus(best)
            if self._is_negative(lead):
                best = other
        return best

    def _sum(self, expression: sympy.Sum, depth: int = 1) -> Quotient:
        """Read the sum over the limit at this depth; the outermost limit is the last."""
        if depth > len(expression.limits):
            return self.read(expression.function)
        index, low, high = expression.limits[-depth]
        if any(str(s) == str(index) and s != index for s in symbols_in(expression.function)):
            raise Undecided(f"in {shown(expression)}, two symbols are named {index}; use one")
        first = None if low == -sympy.oo else self._whole_linear(low, expression)
        last = None if high == sympy.oo else self._whole_linear(high, expression)
        if first and last and not any(first.slopes + last.slopes):
            start, stop = (int(floor_times(end.constant, 1)) for end in (first, last.plus(1)))
            if abs(stop - start) <= MAX_TERMS:
                return self._term_by_term(expression, depth, start, stop)
        return self._in_closed_form(expression, depth, first, last)

    def _term_by_term(self, expression: sympy.Sum, depth: int, start: int, stop: int) -> Quotient:
        """As in sympy, a sum whose ends are reversed is minus that of the terms between them."""
        index, total = expression.limits[-depth][0], self._constant(ZERO)
        for value in range(min(start, stop), max(start, stop)):
            inner = ExpressionReader(
                self.unknowns, self._sign_of, {**self._fixed, index: exact(value)}
            )
            total = total.plus(inner._sum(expression, depth + 1))
            self.divisors += inner.divisors
        return total if start <= stop else total.negated()

    def _in_closed_form(
        self, expression: sympy.Sum, depth: int, first: Linear | None, last: Linear | None
    ) -> Quotient:
        index = expression.limits[-depth][0]
        unknown = Unknown(str(index), frozenset([index]), {"integer": True, "real": True})
        inner = ExpressionReader(
            [*self.unknowns, unknown],
            partial(self._sign_for_all_terms, index, first, last),
            {symbol: value for symbol, value in self._fixed.items() if symbol != index},
        )
        top, bottom = inner._sum(expression, depth + 1)
        lowered = [without_index(divisor) for divisor in (bottom, *inner.divisors)]
        divisors = [divisor for divisor in lowered if divisor is not None]
        if len(divisors) < len(lowered):
            raise Undecided(
                f"the terms of a sum divide by something that depends on its index {index}; "
                f"that is read in a sum of at most {MAX_TERMS:,} terms, with numbers as its ends"
            )
        if inner.divisors and first and last and not self._sign(_count(first, last)):
            return self._constant(ZERO)  # with no terms it divides by nothing
        self.divisors += divisors[1:]
        return Quotient(summed(top, first, last), divisors[0])

    def _sign_for_all_terms(
        self, index: sympy.Symbol, first: Linear | None, last: Linear | None, total: Sum
    ) -> int:
        """Return a sign that holds for all values of the index. A line has that of its two ends."""
        total = without_positive_power(total)
        if (lowered := without_index(total)) is not None:
            return self._sign(lowered)
        linear = total.as_linear()
        if linear:
            if first and last and self._sign(_count(first, last)) < 0:
                first, last = last.plus(1), first.plus(-1)
            upwards = 1 if linear.slopes[-1] > 0 else -1
            signs = {
                self._sign(at_index(total, first)) if first else -upwards,
                self._sign(at_index(total, last)) if last else upwards,
            }
            if not {1, -1} <= signs:
                return -1 if -1 in signs else 1
        raise Undecided(
            "what is in abs, min or max, or in an exponent of 0, may change its sign with the "
            f"index {index} of a sum"
        )

    def _require(self, fact: str, used: Sequence[object], expression: sympy.Expr) -> None:
        """Each symbol that is used there must be declared so."""
        for unknown, is_used in zip(self.unknowns, used, strict=True):
            if is_used and not unknown.is_declared(fact):
                raise Undecided(f"for {shown(expression)}, declare {unknown.name} with {fact}=True")


def _count(first: Linear, last: Linear) -> Sum:
    """Return the number of terms of a sum with these ends."""
    return last.plus(1).as_sum() + -first.as_sum()


class Part(NamedTuple):
    """Something that an expression may be made of, with the manual's words for it."""

    name: str
    condition: str
    classes: tuple[type, ...]
    read: Callable[[ExpressionReader, Any], Quotient]


PARTS = (
    Part(
        "numbers",
        "Rationals, floats, `GoldenRatio`, `TribonacciConstant`, and a real `CRootOf` or "
        "`AlgebraicNumber`",
        (sympy.Number, sympy.NumberSymbol, sympy.CRootOf, sympy.AlgebraicNumber),
        ExpressionReader._number,
    ),
    Part(
        "sin, cos, tan",
        "Of a rational multiple of π",
        (sympy.sin, sympy.cos, sympy.tan),
        ExpressionReader._of_an_angle,
    ),
    Part("+", "Also −", (sympy.Add,), ExpressionReader._added),
    Part("×", "Also /", (sympy.Mul,), ExpressionReader._multiplied),
    Part(
        "powers",
        "A whole exponent; a root of a number; or a number with a linear exponent, which for 0 "
        "must be at least 1",
        (sympy.Pow,),
        ExpressionReader._power,
    ),
    Part(
        "fibonacci, lucas",
        "Of an index that is linear in integers",
        (sympy.fibonacci, sympy.lucas),
        ExpressionReader._by_binet,
    ),
    Part("Abs", "Of a real value", (sympy.Abs,), ExpressionReader._absolute),
    Part("Min, Max", "Of real values", (sympy.Min, sympy.Max), ExpressionReader._extreme),
    Part(
        "Sum",
        "Up to 5,000 terms made of these parts, if its ends are numbers. Else terms c·jᵈ·bʲ, with "
        "ends that are linear in integers, or infinite if it converges.",
        (sympy.Sum,),
        ExpressionReader._sum,
    ),
)
