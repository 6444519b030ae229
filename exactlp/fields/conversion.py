"""Turn whatever a user calls a number into an exact one."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from gmpy2 import mpq

from exactlp.errors import InputError, quoted
from exactlp.fields.base import INF, NEG_INF, RATIONALS, Field, Infinity, Number
from exactlp.fields.parsing import parse_number


def exact(value: Any) -> Number:
    """Convert a number or its text exactly. A float means its shortest decimal.

    >>> exact(0.1), exact("(sqrt(5) - 1)/2") ** 3
    (mpq(1,10), -2 + sqrt(5))
    """
    number: Number = value if type(value) is mpq else common_field([value])[1][0]
    return number


def common_field(values: Iterable[object]) -> tuple[Field, list[Number]]:
    """The field that the values generate, and the values as its elements."""
    converted: list[Any] = list(values)
    types = set(map(type, converted))
    if types <= {mpq, Infinity}:
        return RATIONALS, converted
    if types <= {int, mpq, Infinity}:
        return RATIONALS, [mpq(value) if type(value) is int else value for value in converted]
    converted = [
        value if type(value) is mpq or type(value) is Infinity else _convert(value)
        for value in converted
    ]
    places = [k for k, v in enumerate(converted) if type(v) is not mpq and type(v) is not Infinity]
    if not places:
        return RATIONALS, converted
    fields = {getattr(converted[k], "field", None) for k in places}
    if len(fields) == 1 and (only := fields.pop()) is not None:
        return only, converted

    from exactlp.fields.construction import embed

    expressions = [getattr(converted[k], "_sympy_", lambda k=k: converted[k])() for k in places]
    field, embedded = embed(expressions)
    for place, number in zip(places, embedded):
        converted[place] = number
    return (RATIONALS if all(type(v) is mpq for v in embedded) else field), converted


def _convert(value: Any) -> Any:
    """An `mpq`, an infinity, an `Algebraic`, or a sympy expression that still needs its field."""
    if isinstance(value, int):
        return mpq(int(value))
    if isinstance(value, str):
        return parse_number(value)
    if isinstance(getattr(value, "field", None), Field):
        return value
    sympy = sys.modules.get("sympy")
    if sympy is not None and isinstance(value, sympy.Expr):
        return _convert_sympy(value, sympy)
    if isinstance(value, numbers.Rational):
        return mpq(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal):
        return parse_number(str(value))
    if isinstance(value, numbers.Complex):
        raise InputError(f"{quoted(value)} is not a real number")
    if getattr(value, "shape", None) == () and hasattr(value, "item"):
        return _convert(value.item())
    raise InputError(f"{quoted(value)} is not a number (its type is {type(value).__name__})")


def _convert_sympy(value: Any, sympy: Any) -> Any:
    if value.is_Rational:
        return mpq(int(value.p), int(value.q))
    if value.is_Float:
        is_double = value._prec <= 53 and sympy.Float(float(value)) == sympy.Float(value, 15)
        return parse_number(repr(float(value)) if is_double else str(value))
    if value in (sympy.oo, -sympy.oo):
        return INF if value == sympy.oo else NEG_INF
    if value.has(sympy.nan, sympy.zoo):
        raise InputError("NaN is not a number that a problem can hold")
    return value.as_expr() if isinstance(value, sympy.AlgebraicNumber) else value
