"""Numbers that need no field: decimals, the rationals of other libraries, and infinities."""

from __future__ import annotations

import numbers
import re
import sys
from decimal import Decimal
from itertools import count
from types import ModuleType
from typing import Any

from gmpy2 import context, mpfr, mpq, mpz

from exactlp.errors import InputError, quoted
from exactlp.fields.base import INF, NEG_INF, Infinity, is_irrational
from exactlp.runtime.limits import MAX_DIGITS, MAX_EXPONENT

DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?[0-9]+))?")
INFINITIES = {
    sign + word: value
    for word in ("inf", "infinity", "oo")
    for sign, value in (("", INF), ("+", INF), ("-", NEG_INF))
}
_NAN = "NaN is not a number that a problem can hold"


def decimal_value(match: re.Match[str]) -> mpq:
    """The value of a match of `DECIMAL`, within the limits."""
    sign, whole, fraction, exponent = match.groups("")
    if len(whole) + len(fraction) > MAX_DIGITS:
        raise InputError(f"a number has more than {MAX_DIGITS:,} digits")
    shift = -len(fraction)
    if exponent:
        if len(exponent) > 20 or abs(int(exponent)) > MAX_EXPONENT:
            raise InputError(f"the exponent of {quoted(match[0])} is beyond ±{MAX_EXPONENT:,}")
        shift += int(exponent)
    digits = mpz(whole + fraction, 10)
    if sign == "-":
        digits = -digits
    return mpq(digits, mpz(10) ** -shift) if shift < 0 else mpq(digits * mpz(10) ** shift)


def _from_digits(text: str) -> mpq | Infinity:
    if match := DECIMAL.fullmatch(text):
        return decimal_value(match)
    if text.lower() in INFINITIES:
        return INFINITIES[text.lower()]
    raise InputError(_NAN if "nan" in text.lower() else f"{quoted(text)} is not a number")


def _shortest_digits(value: numbers.Real | Decimal) -> str:
    """The shortest decimal that stands for a float.

    `str` will not do: numpy's and mpmath's follow global options, which may drop digits.
    """
    if isinstance(value, float):
        return float.__repr__(value)
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(value, numpy.floating):
        return str(numpy.format_float_scientific(value, unique=True))
    if type(value) is mpfr:
        return _shortest_digits_of_mpfr(value)
    if hasattr(value, "_mpf_"):  # mpmath's does not know the precision that it was made with
        return _shortest_digits_of_mpf(value._mpf_, max(value._mpf_[3], sys.float_info.mant_dig))
    return str(value)


def _shortest_digits_of_mpf(parts: tuple[int, ...], bits: int) -> str:
    from mpmath import libmp

    texts = (libmp.to_str(parts, digits) for digits in count(1))
    return str(next(text for text in texts if libmp.from_str(text, bits, "n") == parts))


def _shortest_digits_of_mpfr(value: mpfr) -> str:
    if not value.is_regular():  # 0, an infinity or NaN
        return str(value)
    with context():  # the user's own may round otherwise, and keeps flags
        rounded = (value.digits(10, length) for length in count(2))
        texts = (f"{digits}e{power - len(digits.lstrip('-'))}" for digits, power, _ in rounded)
        return next(text for text in texts if mpfr(text, value.precision) == value)


def scalar(value: Any) -> Any:
    """An `mpq`, an infinity, an `Algebraic`, or a sympy expression that still needs its field."""
    if type(value) in (mpq, Infinity) or is_irrational(value):
        return value
    if isinstance(value, int):
        return mpq(int(value))
    sympy = sys.modules.get("sympy")
    if sympy is not None and isinstance(value, sympy.Expr):
        return _from_sympy(value, sympy)
    if isinstance(value, numbers.Rational):
        return mpq(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal):
        return _from_digits(_shortest_digits(value))
    if isinstance(value, numbers.Complex):
        raise InputError(f"{quoted(value)} is not a real number")
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return scalar(value.item())
    raise InputError(f"{quoted(value)} is not a number (its type is {type(value).__name__})")


def _from_sympy(value: Any, sympy: ModuleType) -> Any:
    """A `Float` means its shortest decimal, or beyond a double the digits that it shows."""
    if value.is_Rational:
        return mpq(int(value.p), int(value.q))
    if value.is_Float and value._prec < 53:
        return _from_digits(_shortest_digits_of_mpf(value._mpf_, max(value._prec, value._mpf_[3])))
    if value.is_Float:
        is_double = value._prec == 53 and sympy.Float(float(value)) == sympy.Float(value, 15)
        return _from_digits(repr(float(value)) if is_double else str(value))
    if value in (sympy.oo, -sympy.oo):
        return INF if value == sympy.oo else NEG_INF
    if value.has(sympy.nan, sympy.zoo):
        raise InputError(_NAN)
    return value.as_expr() if isinstance(value, sympy.AlgebraicNumber) else value


def is_settled(value: object) -> bool:
    """Whether a result of `scalar` is one of our numbers already."""
    return type(value) in (mpq, Infinity) or is_irrational(value)
