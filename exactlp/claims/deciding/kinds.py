"""The closed list of the kinds of value that a comparison can hold.

Nothing falls back on Python's `==` or on sympy's: a value of no kind here is not decided.
The table in docs/python.md is this list, and a test keeps the two alike.
"""

from __future__ import annotations

import dataclasses
import datetime
import numbers
from collections.abc import Mapping, Sequence, Set
from enum import Enum
from functools import lru_cache
from pathlib import PurePath
from typing import NamedTuple

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.fields.base import Infinity, Irrational


class Kind(NamedTuple):
    """A kind of value, with the manual's words for it.

    A class of a library that is slow to import is given as "package.Class".
    """

    name: str
    includes: str
    relations: str
    method: str
    classes: tuple[type | str, ...] = ()


MATRIX = Kind(
    "matrix or array",
    "sympy's and numpy's; unevaluated sums, products and powers of matrices of numbers",
    "= ≠",
    "Entry by entry, also against a list with as many dimensions",
    ("sympy.MatrixBase", "sympy.MatrixExpr", "sympy.NDimArray", "numpy.ndarray"),
)
EXPRESSION = Kind(
    "expression",
    "sympy's, made of the parts below",
    "all",
    "For all values of its symbols, as below",
    ("sympy.Expr",),
)
NUMBER = Kind(
    "number",
    "Ours; the real numbers of Python, gmpy2, numpy and mpmath; ±∞; booleans, as 0 and 1",
    "all",
    "Exact arithmetic",
    (
        *(numbers.Rational, float, Irrational, Infinity, "decimal.Decimal", "gmpy2.mpfr"),
        *("numpy.floating", "mpmath.mpf", "numpy.bool", "numpy.bool_", "sympy.BooleanAtom"),
    ),
)
COMPLEX = Kind("complex number", "Python's", "= ≠", "By its real and imaginary parts", (complex,))
PLAIN = Kind(
    "plain value",
    "Text, bytes, `None`, dates, paths, classes, members of an `Enum`",
    "= ≠",
    "It equals no value of another kind. Text is not read as a number.",
    (str, bytes, type(None), datetime.date, PurePath, type, Enum),
)
LIST = Kind(
    "list",
    "Lists, tuples and other sequences; sympy's `Tuple`",
    "= ≠",
    "Entry by entry",
    (Sequence, "sympy.Tuple"),
)
SET = Kind(
    "set",
    "Python's; sympy's `FiniteSet` and `EmptySet`",
    "all",
    "Members are matched by value. ≤ means that it is a subset.",
    (Set, "sympy.FiniteSet", "sympy.EmptySet"),
)
DICTIONARY = Kind(
    "dictionary",
    "Python's mappings; sympy's `Dict`",
    "= ≠",
    "Keys are matched by value, and then their values are compared",
    (Mapping, "sympy.Dict"),
)
OURS = Kind("object of ours", "Problems, states, cycles and steps", "= ≠", "By its exact `==`")
RECORD = Kind("dataclass", "Two of the same class", "= ≠", "Field by field")

# The first that fits counts: one of sympy's matrices is an expression too, and text is a sequence.
KINDS = (MATRIX, EXPRESSION, NUMBER, COMPLEX, PLAIN, LIST, SET, DICTIONARY, OURS, RECORD)

# They derive from a class on the list, but mean something else.
_LOOK_ALIKES = {"numpy.MaskedArray", "numpy.timedelta64"}


def kind_of(value: object) -> Kind:
    """Return the value's kind, or raise `Undecided` if it has none."""
    cls: type = type(value)
    kind = _kind_of_class(cls)
    if kind is None:
        names = ", ".join(each.name for each in KINDS)
        raise Undecided(
            f"a value of type {cls.__name__} is none of the kinds that we compare: {names}"
        )
    return kind


@lru_cache(maxsize=1024)
def _kind_of_class(cls: type) -> Kind | None:
    ancestors = {f"{_package_of(each)}.{each.__name__}" for each in cls.__mro__}
    if ancestors & _LOOK_ALIKES:
        return None
    for kind in KINDS:
        if any(c in ancestors if isinstance(c, str) else issubclass(cls, c) for c in kind.classes):
            return kind
    if not any("__eq__" in vars(each) for each in cls.__mro__[:-1]):  # it knows only identity
        return None
    if _package_of(cls) == "exactlp":
        return OURS
    return RECORD if dataclasses.is_dataclass(cls) else None


def _package_of(cls: type) -> str:
    return str(cls.__module__).partition(".")[0]
