"""The irrationals from which fields are built: radicals, and real roots of polynomials."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import sympy
from gmpy2 import iroot, mpq, mpz

from exactlp.fields.base import floor_times, sympy_rational
from exactlp.fields.printing import exact_text
from exactlp.fields.roots import IsolatedRoot


class Generator(ABC):
    """Known by its `text`, which both sympy and our parser read.

    Fields adjoin generators in the order of `rank`, so that equal data give the same field.
    """

    text: str
    rank: tuple[Any, ...]
    inner: frozenset[Generator] = frozenset()  # those that occur inside this one, at any depth

    @abstractmethod
    def floor_times(self, bits: int) -> mpz:
        """An integer within 2 of the number times 2^bits."""

    @abstractmethod
    def as_sympy(self) -> Any: ...

    def power_text(self, exponent: int) -> str:
        return self.text if exponent == 1 else f"{self.text}**{exponent}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Generator) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)


class Radical(Generator):
    """The positive root, of the given index, of a positive integer or irrational."""

    def __init__(
        self, radicand: Any, index: int, inner: frozenset[Generator] = frozenset()
    ) -> None:
        self.radicand, self.index, self.inner = radicand, index, inner
        text = exact_text(radicand)
        self._base = f"({text})" if inner else text
        self.text = f"sqrt({text})" if index == 2 else f"{self._base}**(1/{index})"
        # High roots go first: the lower roots of the same number are then their powers.
        self.rank = (len(inner), 0, -index, len(text), text)

    @property
    def is_plain_square_root(self) -> bool:
        return self.index == 2 and not self.inner

    def floor_times(self, bits: int) -> mpz:
        return iroot(floor_times(self.radicand, mpz(1) << bits * self.index), self.index)[0]

    def as_sympy(self) -> Any:
        radicand = self.radicand._sympy_() if self.inner else sympy_rational(self.radicand)
        return sympy.root(radicand, self.index)

    def power_text(self, exponent: int) -> str:
        return self.text if exponent == 1 else f"{self._base}**({exponent}/{self.index})"


class PolynomialRoot(Generator):
    """A real root of an irreducible polynomial over the integers, counted from 0 upwards."""

    def __init__(self, polynomial: Sequence[mpq], index: int, interval: tuple[mpq, mpq]) -> None:
        self.polynomial, self.index, self._interval = tuple(polynomial), index, interval
        self.text = f"CRootOf({self._poly().as_expr()}, {index})"
        self.rank = (0, 1, -len(polynomial), len(self.text), self.text)

    def _poly(self) -> Any:
        return sympy.Poly([int(c) for c in reversed(self.polynomial)], sympy.Symbol("x"))

    @cached_property
    def _root(self) -> IsolatedRoot:
        return IsolatedRoot(self.polynomial, *self._interval)

    def floor_times(self, bits: int) -> mpz:
        return self._root.powers(bits)[1]

    def as_sympy(self) -> Any:
        return sympy.CRootOf(self._poly(), self.index)
