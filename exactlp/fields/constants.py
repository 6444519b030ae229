"""Numbers written with named constants, such as `S1(1 − r^6)`."""

from __future__ import annotations

from collections.abc import Mapping

from exactlp.fields.base import Number, is_finite, log10, power
from exactlp.fields.printing import brief_text

_LARGEST_EXPONENT = 10**6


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

    def _exponent(self, value: Number) -> int | None:
        """The k ≥ 1 with value = base^k, if there is one."""
        base = self.values[self._base]
        if not (value > 0 and base > 0 and log10(base)):
            return None
        exponent = round(log10(value) / log10(base))
        is_power = 0 < exponent < _LARGEST_EXPONENT and power(base, exponent) == value
        return exponent if is_power else None

    def _power(self, exponent: int) -> str:
        return self._base if exponent == 1 else f"{self._base}^{exponent}"

    def _share(self, value: Number, scale: str) -> str | None:
        if value == self.values[scale]:
            return scale
        exponent = self._exponent(1 - value / self.values[scale])
        return f"{scale}(1 − {self._power(exponent)})" if exponent else None

    def _multiple(self, value: Number) -> str | None:
        """Scales that differ by powers of the base take turns: S1, S2, S3, S1·r^3, S2·r^3, …"""
        found = {s: e for s in self._scales if (e := self._exponent(value / self.values[s]))}
        if not found:
            return None
        scale = min(found, key=lambda s: (found[s] % len(self._scales), found[s]))
        return f"{scale}·{self._power(found[scale])}"

    def name_of(self, value: Number) -> str | None:
        return next((name for name, constant in self.values.items() if constant == value), None)

    def text(self, value: Number, width: int = 24, of: str | None = None) -> str:
        """`of` names the scale to try first, which then serves for a rational too."""
        if of in self._scales and is_finite(value) and (text := self._share(value, of or "")):
            return text
        if not self.values or not hasattr(value, "field"):
            return brief_text(value, width)
        sign, size = "−" if value < 0 else "", abs(value)
        if exponent := self._exponent(size):
            return sign + self._power(exponent)
        if text := self.name_of(size) or self._multiple(size):
            return sign + text
        shares = (self._share(value, scale) for scale in self._scales)
        return next(filter(None, shares), None) or brief_text(value, width)
