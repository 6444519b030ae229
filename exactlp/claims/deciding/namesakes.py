"""Symbols of one name are one variable, also where they stand in different entries of a value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import sympy

from exactlp.claims.deciding import kinds
from exactlp.claims.deciding.arrays import grid_of
from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.unknowns import symbols_in, unknowns_of
from exactlp.fields import Number


def require_allowed_throughout(value: object, point: Mapping[str, Number]) -> None:
    """Raise `Undecided` if a symbol anywhere in the value rules out its name's value."""
    namesakes = [symbol for symbol in _symbols_throughout(value) if str(symbol) in point]
    for unknown in unknowns_of(namesakes):
        unknown.require_allowed(point[unknown.name])


def _symbols_throughout(value: Any) -> Iterator[sympy.Expr]:
    with suppress(Undecided):  # what is of no kind has no symbols that we would read
        kind = kinds.kind_of(value)
        if kind is kinds.EXPRESSION:
            yield from symbols_in(value)
        for entry in _entries(value, kind):
            yield from _symbols_throughout(entry)


def _entries(value: Any, kind: kinds.Kind) -> list[object]:
    if kind is kinds.MATRIX:
        return grid_of(value).entries
    if kind is kinds.DICTIONARY:
        return [*value.keys(), *value.values()]
    if kind is kinds.RECORD:
        return kinds.compared_fields(value)
    if isinstance(value, range):  # it has no symbols, and can be of any length
        return []
    return list(value) if kind in (kinds.LIST, kinds.SET) else []
