"""The closed list of the kinds of value that a comparison can hold.

Nothing falls back on Python's `==` or on sympy's: a value of no kind here is not decided.
The table in docs/python.md is this list, and a test keeps the two alike.
"""

from __future__ import annotations

import dataclasses
import datetime
from collections import Counter, OrderedDict, UserList, deque
from collections.abc import ItemsView, KeysView, Mapping, Sequence
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from pathlib import PurePath
from types import FunctionType, MappingProxyType
from typing import Any, NamedTuple

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.fields.base import Infinity


class Kind(NamedTuple):
    """A kind of value, with the manual's words for it.

    A subclass of one of the `classes` counts only if it keeps that class's `==`. A class that is
    given as "package.Class" is not imported, and its package's own subclasses all count.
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
        *(int, Fraction, float, "decimal.Decimal", "exactlp.Irrational", Infinity),
        *("gmpy2.mpz", "gmpy2.mpq", "gmpy2.mpfr", "mpmath.mpf", "sympy.BooleanAtom"),
        *("numpy.integer", "numpy.floating", "numpy.bool", "numpy.bool_"),
    ),
)
COMPLEX = Kind(
    "complex number",
    "Python's and numpy's",
    "= ≠",
    "By its real and imaginary parts, also against a number",
    (complex, "numpy.complexfloating"),
)
PLAIN = Kind(
    "plain value",
    "Text, bytes, `None`, dates, times, durations, UUIDs, paths, classes, members of an `Enum`",
    "= ≠",
    "It equals no value of another kind. Text is not read as a number.",
    (
        *(str, bytes, bytearray, "numpy.character", type(None), "uuid.UUID", PurePath, type, Enum),
        *(datetime.date, datetime.datetime, datetime.time, datetime.timedelta),
    ),
)
LIST = Kind(
    "list",
    "Lists, tuples and other sequences; sympy's `Tuple`",
    "= ≠",
    "Entry by entry",
    (list, tuple, range, deque, UserList, Sequence, "exactlp.ScaledVector", "sympy.Tuple"),
)
SET = Kind(
    "set",
    "Python's; sympy's `FiniteSet` and `EmptySet`",
    "all",
    "Members are matched by value. ≤ means that it is a subset.",
    (
        *(set, frozenset, KeysView, ItemsView, "builtins.dict_keys", "builtins.dict_items"),
        *("sympy.FiniteSet", "sympy.EmptySet"),
    ),
)
DICTIONARY = Kind(
    "dictionary",
    "Python's mappings; sympy's `Dict`",
    "= ≠",
    "Keys are matched by value, and then their values. Two `OrderedDict`s need the same order.",
    (dict, Counter, OrderedDict, MappingProxyType, Mapping, "sympy.Dict"),
)
FUNCTION = Kind(
    "function",
    "Those written in Python",
    "= ≠",
    "It equals itself. Two different ones are not compared.",
    (FunctionType,),
)
OURS = Kind("object of ours", "Problems, states, cycles and steps", "= ≠", "By its exact `==`")
RECORD = Kind("dataclass", "Two of the same class", "= ≠", "Field by field")

# The first that fits counts: one of sympy's matrices is an expression too.
KINDS = (MATRIX, EXPRESSION, NUMBER, COMPLEX, PLAIN, LIST, SET, DICTIONARY, FUNCTION, OURS, RECORD)

# They derive from a class on the list, but mean something else.
_LOOK_ALIKES = {"numpy.MaskedArray", "numpy.timedelta64"}


def kind_of(value: object) -> Kind:
    """Return the value's kind, or raise `Undecided` if it has none."""
    cls: type = type(value)
    kind = _kind_of_class(cls)
    if kind is None:
        names = ", ".join(each.name for each in KINDS)
        raise Undecided(
            f"a value of type {cls.__name__} is none of the kinds that we compare: {names}; "
            "a subclass with its own == does not count"
        )
    return kind


def compared_fields(record: Any) -> list[object]:
    """Return the values of those fields of a dataclass that its `==` looks at."""
    return [getattr(record, field.name) for field in dataclasses.fields(record) if field.compare]


@lru_cache(maxsize=1024)
def _kind_of_class(cls: type) -> Kind | None:
    ancestors = {f"{_package_of(each)}.{each.__name__}" for each in cls.__mro__}
    if ancestors & _LOOK_ALIKES:
        return None
    comparing = _source_of_equality(cls)

    def counts_as(listed: type | str) -> bool:
        if isinstance(listed, str):
            return listed in ancestors and listed.startswith(f"{_package_of(comparing)}.")
        return issubclass(cls, listed) and comparing is _source_of_equality(listed)

    for kind in KINDS:
        if any(map(counts_as, kind.classes)):
            return kind
    if _package_of(comparing) == "exactlp":
        return OURS
    return RECORD if _compares_by_fields(comparing) else None


def _source_of_equality(cls: type) -> type:
    """Return the class, or that of its ancestors, which defines its `==`."""
    return next(each for each in cls.__mro__ if "__eq__" in vars(each))


def _compares_by_fields(cls: type) -> bool:
    """Whether it is a dataclass with the generated `==`, whose code comes from no file."""
    code = getattr(cls.__eq__, "__code__", None)
    return dataclasses.is_dataclass(cls) and code is not None and code.co_filename == "<string>"


def _package_of(cls: type) -> str:
    return str(cls.__module__).partition(".")[0]
