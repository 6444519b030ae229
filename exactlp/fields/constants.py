"""Numbers written with named constants, such as `S1(1 − r^6)`."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from exactlp.fields.base import Number, is_finite, is_irrational, log10
from exactlp.fields.formula import Formula, Power, symbol_named
from exactlp.fields.pretty import brief_text

_LARGEST_EXPONENT = 10**6
_MOST_REMEMBERED = 2000


class Constants:
    """The first constant is the *base*, whose powers are recognised. The others are *scales*.

    >>> from exactlp import exact
    >>> q, size = exact("√2 − 1"), exact("√2")
    >>> named = Constants({"q": q, "A": size})
    >>> named.text(q**7), named.text(size * (1 - q**6)), named.text(size * q**2)
    ('q^7', 'A(1 − q^6)', 'A·q^2')
    """

    def __init__(self, values: Mapping[str, Number]) -> None:
        self.values = dict(values)
        self._base, *self._scales = self.values or [""]
        self._exponents: dict[Number, int | None] = {}  # a run's numbers come again and again

    def exponent_of(self, value: Number) -> int | None:
        """The k ≥ 1 with value = base^k, if there is one. Floats guess it."""
        with suppress(KeyError):  # asking first would not be safe beside another thread
            return self._exponents[value]
        if len(self._exponents) > _MOST_REMEMBERED:
            self._exponents.clear()
        exponent = self._exponents[value] = self._find_exponent(value)
        return exponent

    @cached_property
    def _log_of_base(self) -> float:
        base = self.values[self._base]
        return log10(base) if base > 0 else 0.0

    def _find_exponent(self, value: Number) -> int | None:
        base = self.values.get(self._base)
        if base is None or not (self._log_of_base and value > 0):
            return None
        exponent = round(log10(value) / self._log_of_base)
        is_power = 0 < exponent < _LARGEST_EXPONENT and base**exponent == value
        return exponent if is_power else None

    def power(self, exponent: int | Formula) -> Formula:
        """The base to that power."""
        base = symbol_named(self._base)
        return base if exponent == 1 else Formula(Power(base, Formula(exponent)))

    def _share(self, value: Number, scale: str) -> Formula | None:
        """As the scale, or as a little short of it."""
        if value == self.values[scale]:
            return symbol_named(scale)
        exponent = self.exponent_of(1 - value / self.values[scale])
        if exponent is None:
            return None
        return Formula(symbol_named(scale), "(1 − ", self.power(exponent), ")")

    def _multiple(self, value: Number) -> Formula | None:
        """Scales that differ by powers of the base take turns: S1, S2, S3, S1·r^3, S2·r^3, …"""
        exponents = {scale: self.exponent_of(value / self.values[scale]) for scale in self._scales}
        found = {scale: exponent for scale, exponent in exponents.items() if exponent}
        if not found:
            return None
        scale = min(found, key=lambda s: (found[s] % len(self._scales), found[s]))
        return Formula(symbol_named(scale), "·", self.power(found[scale]))

    def name_of(self, value: Number) -> Formula | None:
        """The first constant that has this value, if one has."""
        names = (name for name, constant in self.values.items() if constant == value)
        return next(map(symbol_named, names), None)

    def text(self, value: Number, width: int = 24, of: str | None = None) -> Formula:
        """`of` names the scale to try first, which then serves for a rational too."""
        if of and of in self._scales and is_finite(value) and (share := self._share(value, of)):
            return share
        if not (self.values and is_irrational(value)):
            return brief_text(value, width)
        return self._irrational(value) or brief_text(value, width)

    def _irrational(self, value: Number) -> Formula | None:
        sign, size = "−" if value < 0 else "", abs(value)
        if exponent := self.exponent_of(size):
            return Formula(sign, self.power(exponent))
        if named := self.name_of(size) or self._multiple(size):
            return Formula(sign, named)
        return next(filter(None, (self._share(value, scale) for scale in self._scales)), None)
