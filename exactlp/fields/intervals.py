"""Signs by interval arithmetic, where a number is too long to work out or is outside our fields.

Every bound is rounded outwards, so a sign that is found is certain.
"""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext

from exactlp.fields.base import Number, binary_size, floor_times, is_finite, is_integer
from exactlp.runtime.deadline import check_deadline

_BITS = (64, 512, 4096)
_LARGEST = 10**1000
_CONSTANTS = {sympy.pi: "pi", sympy.E: "e", sympy.GoldenRatio: "phi"}
_FUNCTIONS = {sympy.exp: "exp", sympy.log: "ln", sympy.sin: "sin", sympy.cos: "cos"}
_ENDS = {sympy.Min: min, sympy.Max: max}

_PER_THREAD = threading.local()
Interval = Any  # mpmath makes a class for each context


def sign_by_intervals(
    left: sympy.Expr, right: sympy.Expr, value_of: Callable[[sympy.Expr], Number]
) -> int | None:
    """Return the sign of `left` − `right`, or None if that may be 0 or may be no real number.

    `value_of` gives the value of each part that interval arithmetic lacks, such as a float. The
    sides are enclosed apart, since sympy would subtract them in floats.
    """
    return next(filter(None, map(_sign, _differences(left, right, value_of))), None)


def are_plainly_real(
    left: sympy.Expr, right: sympy.Expr, value_of: Callable[[sympy.Expr], Number]
) -> bool:
    """Whether intervals show that both constants are defined and real."""
    return any(True for _ in _differences(left, right, value_of))


def _differences(
    left: sympy.Expr, right: sympy.Expr, value_of: Callable[[sympy.Expr], Number]
) -> Iterator[Interval]:
    """Yield ever narrower intervals round `left` − `right`, if both are plainly real."""
    context = _context()
    for bits in _BITS:
        context.prec = bits
        with suppress(ValueError, ZeroDivisionError):
            yield _enclose(left, context, value_of) - _enclose(right, context, value_of)


def sign_of_powers(terms: Sequence[tuple[Number, Number]], exponent: int) -> int | None:
    """The sign of Σ c·b^exponent over pairs (c, b) of numbers other than 0; None if it may be 0."""
    context = _context()
    for bits in _BITS:
        context.prec = bits + exponent.bit_length()
        total = sum(_round(c, context) * _round(b, context) ** exponent for c, b in terms)
        if sign := _sign(total):
            return sign
    return None


def _context() -> MPIntervalContext:
    """One for each thread, so that no user's precision changes. Making one is slow."""
    if not hasattr(_PER_THREAD, "context"):
        _PER_THREAD.context = MPIntervalContext()
    return _PER_THREAD.context


def _sign(interval: Interval) -> int | None:
    if interval.a > 0:
        return 1
    return -1 if interval.b < 0 else None


def _round(value: Number, context: MPIntervalContext) -> Interval:
    """The interval round one of our numbers, at the context's precision."""
    scale = 2 ** max(context.prec - binary_size(value), 0)
    floor = int(floor_times(value, scale))
    return context.mpf([floor, floor + 1]) / scale


def _enclose(
    constant: sympy.Expr, context: MPIntervalContext, value_of: Callable[[sympy.Expr], Number]
) -> Interval:
    """Return an interval round the constant. Raises ValueError unless it is plainly real."""
    check_deadline()
    if constant in _CONSTANTS:
        return +getattr(context, _CONSTANTS[constant])
    if constant.func not in (sympy.Add, sympy.Mul, sympy.Pow, sympy.Abs, *_ENDS, *_FUNCTIONS):
        value = value_of(constant)
        if not is_finite(value):
            raise ValueError
        return _round(value, context) if value else context.zero
    parts = [_enclose(part, context, value_of) for part in constant.args]
    if constant.func is sympy.Add:
        return sum(parts)
    if constant.func is sympy.Mul:
        return math.prod(parts)
    if constant.func is sympy.Abs:
        return abs(parts[0])
    if pick := _ENDS.get(constant.func):
        return context.mpf([pick(part.a for part in parts), pick(part.b for part in parts)])
    if abs(parts[-1]).b > _LARGEST:  # as an exponent or an angle, it would take too long
        raise ValueError
    if constant.is_Pow and (constant.exp.is_Integer or constant.exp.is_Float):
        exponent = value_of(constant.exp)
        if exponent < 0 and not _sign(parts[0]):  # it may divide by zero
            raise ValueError
        if is_integer(exponent):
            return parts[0] ** int(floor_times(exponent, 1))
    if (constant.is_Pow or constant.func is sympy.log) and not parts[0].a > 0:
        raise ValueError
    if constant.is_Pow:
        return context.exp(parts[1] * context.ln(parts[0]))
    if len(parts) > 1:  # a logarithm to another base
        raise ValueError
    return getattr(context, _FUNCTIONS[constant.func])(*parts)
