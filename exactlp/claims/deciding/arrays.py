"""Matrices, arrays and nested lists, each as a shape and a flat list of entries."""

from __future__ import annotations

import operator
import sys
from functools import reduce
from typing import Any, NamedTuple

from exactlp.claims.deciding.kinds import LIST, MATRIX, kind_of
from exactlp.claims.deciding.outcomes import Undecided
from exactlp.runtime.limits import MAX_ENTRIES


class Grid(NamedTuple):
    """The entries of a matrix or an array, row by row."""

    shape: tuple[int, ...]
    entries: list[object]


def grids_of(left: Any, right: Any) -> tuple[Grid, Grid]:
    """Unpack two values of which one at least is a matrix or an array. The other may be a list."""
    ours, theirs = _of_rows(left), _of_rows(right)
    if len(ours.shape) != len(theirs.shape):
        raise Undecided(
            f"the shapes {ours.shape} and {theirs.shape} differ in their number of dimensions; "
            "give both sides the same"
        )
    return ours, theirs


def require_few(count: Any) -> None:
    """Refuse to go through more entries than the limit allows."""
    if count > MAX_ENTRIES:
        raise Undecided(f"it has more than {MAX_ENTRIES:,} entries")


def grid_of(array: Any) -> Grid:
    """Unpack a matrix or an array."""
    shape = tuple(array.shape)
    if not all(hasattr(size, "__index__") for size in shape):
        raise Undecided("the size of a matrix is not a number")
    require_few(reduce(operator.mul, shape, 1))
    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(array, numpy.ndarray):
        return Grid(shape, list(array.flat))  # `tolist` would turn a float32 into another decimal

    from exactlp.claims.deciding.matrices import entries_of

    return Grid(tuple(map(int, shape)), entries_of(array))


def _of_rows(value: Any) -> Grid:
    """Unpack a value whose rows, at any depth, are lists or arrays."""
    kind = kind_of(value)
    if kind is MATRIX:
        return grid_of(value)
    if kind is not LIST:
        return Grid((), [value])
    rows = [_of_rows(row) for row in value]
    shapes = {row.shape for row in rows} or {()}
    if len(shapes) > 1:
        raise Undecided("a list with rows of different lengths is not compared with an array")
    return Grid((len(rows), *shapes.pop()), [entry for row in rows for entry in row.entries])
