"""The two ways to run a kernel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

Array = Any  # a list of exact numbers, or a numpy array of 64-bit integers


class Machine:
    """Runs kernels as they are, on lists."""

    def array(self, values: Sequence[Any]) -> Array:
        return list(values)

    def zeros(self, size: int) -> Array:
        return [0] * size

    def to_list(self, array: Array) -> list[Any]:
        return list(array)

    def may_overflow(self, array: Array) -> bool:
        """Whether the magnitudes of the entries could add up to 2^60."""
        return False

    def run(self, kernel: Callable[..., Any], *arguments: Any) -> Any:
        return kernel(*arguments)


class CompiledMachine(Machine):
    """Runs kernels compiled. The caller makes sure that no sum can overflow."""

    def array(self, values: Sequence[Any]) -> Array:
        import numpy

        return numpy.array(values, dtype=numpy.int64)

    def zeros(self, size: int) -> Array:
        import numpy

        return numpy.zeros(size, dtype=numpy.int64)

    def to_list(self, array: Array) -> list[Any]:
        return list(array.tolist())

    def may_overflow(self, array: Array) -> bool:
        return bool((abs(array) >> 30).sum() + len(array) >= 2**30)

    def run(self, kernel: Callable[..., Any], *arguments: Any) -> Any:
        return _compiled(kernel)(*arguments)


@cache
def _compiled(kernel: Callable[..., Any]) -> Any:
    import numba

    try:
        return numba.njit(cache=True)(kernel)
    except RuntimeError:  # no folder for the cache can be written
        return numba.njit(kernel)


PLAIN = Machine()
COMPILED = CompiledMachine()
