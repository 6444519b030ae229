"""The entries of sympy's matrices. What is unevaluated is worked out in our own arithmetic."""

from __future__ import annotations

import operator
from functools import reduce
from typing import Any

import sympy

from exactlp.claims.deciding.outcomes import Undecided
from exactlp.claims.deciding.reading import constant_value, shown
from exactlp.claims.deciding.sums import require_short
from exactlp.fields import ONE, ZERO, Number
from exactlp.runtime.deadline import in_time
from exactlp.runtime.limits import MAX_EXPONENT

Rows = list[list[Number]]


def entries_of(matrix: Any) -> list[object]:
    """Return the entries of a matrix or an array, row by row."""
    if isinstance(matrix, sympy.NDimArray):
        return list(sympy.flatten(matrix.tolist())) if matrix.shape else [matrix[()]]
    if isinstance(matrix, sympy.MatrixBase):
        return list(matrix)
    if matrix.free_symbols:
        raise Undecided(f"{shown(matrix)} has symbols and is unevaluated; multiply it out first")
    return [entry for row in _worked_out(matrix) for entry in row]


def _worked_out(matrix: Any) -> Rows:
    if 0 in matrix.shape:  # its rows would not tell its shape
        raise Undecided("an unevaluated matrix has a part without entries; work it out first")
    if isinstance(matrix, sympy.MatrixBase | sympy.Identity | sympy.ZeroMatrix):
        rows, columns = map(range, matrix.shape)
        return [[constant_value(matrix[i, j]) for j in columns] for i in in_time(rows, 1)]
    if isinstance(matrix, sympy.Transpose):
        return [list(column) for column in zip(*_worked_out(matrix.arg), strict=True)]
    if isinstance(matrix, sympy.MatAdd):
        return reduce(_plus, map(_worked_out, matrix.args))
    if isinstance(matrix, sympy.MatMul):
        scalars = (constant_value(factor) for factor in matrix.args if not factor.is_Matrix)
        scale = reduce(operator.mul, scalars, ONE)
        product = reduce(_times, (_worked_out(f) for f in matrix.args if f.is_Matrix))
        return [[scale * entry for entry in row] for row in product]
    if type(matrix) is sympy.MatPow and matrix.exp.is_Integer and 0 <= matrix.exp <= MAX_EXPONENT:
        return _power(_worked_out(matrix.base), int(matrix.exp))
    raise Undecided(
        f"{shown(matrix)} is no sum, product or transpose of matrices, "
        f"and no power from 0 to {MAX_EXPONENT:,}; work it out first"
    )


def _plus(left: Rows, right: Rows) -> Rows:
    pairs = zip(left, right, strict=True)
    return [[a + b for a, b in zip(ours, theirs, strict=True)] for ours, theirs in pairs]


def _times(left: Rows, right: Rows) -> Rows:
    columns = list(zip(*right, strict=True))
    return [
        [sum(map(operator.mul, row, column), ZERO) for column in columns]
        for row in in_time(left, 1)
    ]


def _power(base: Rows, exponent: int) -> Rows:
    places = range(len(base))
    result = [[ONE if i == j else ZERO for j in places] for i in places]
    for bit in f"{exponent:b}":  # square and multiply
        result = _times(result, result)
        if bit == "1":
            result = _times(result, base)
        require_short(entry for row in result for entry in row)
    return result
