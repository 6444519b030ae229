"""The two ways to run a kernel."""

from __future__ import annotations

import importlib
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
        try:
            return _compiled(kernel, kernel not in _UNCACHED)(*arguments)
        except Exception:  # the cache cannot be read or written; the kernel has not begun
            if kernel in _UNCACHED:
                raise
            _UNCACHED.add(kernel)
            return self.run(kernel, *arguments)


_UNCACHED: set[Callable[..., Any]] = set()


@cache
def can_compile() -> bool:
    """A numba that does not suit the installed numpy fails in many ways. We can do without."""
    try:
        importlib.import_module("numba")
    except Exception:
        return False
    return True


@cache
def _compiled(kernel: Callable[..., Any], with_cache: bool) -> Any:
    import numba

    return numba.njit(cache=with_cache)(kernel)


PLAIN = Machine()
COMPILED = CompiledMachine()
