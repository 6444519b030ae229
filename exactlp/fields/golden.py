"""The paper's notation for Q(√5): r = (√5 − 1)/2, S1 = (1 + r)/2, S2 = 1/2 and S3 = r/2."""

from __future__ import annotations

from functools import cache

from exactlp.fields.base import ONE, Field, Number, is_finite, log10, power
from exactlp.fields.conversion import common_field, exact
from exactlp.fields.printing import brief_text

LEGEND = "r = (√5 − 1)/2, S1 = (1 + r)/2, S2 = 1/2, S3 = r/2"


@cache
def golden_constants() -> dict[str, Number]:
    r = exact("(sqrt(5) - 1)/2")
    return {"r": r, "S1": (1 + r) / 2, "S2": ONE / 2, "S3": r / 2}


def is_golden(field: Field) -> bool:
    return field.degree == 2 and field is common_field([golden_constants()["r"]])[0]


def _exponent(value: Number) -> int | None:
    """The k with value = r^k, if there is one."""
    if not value > 0:
        return None
    r = golden_constants()["r"]
    exponent = round(log10(value) / log10(r))
    return exponent if power(r, exponent) == value else None


def _power_text(exponent: int) -> str:
    return "r" if exponent == 1 else f"r^{exponent}"


def _share_text(value: Number, name: str) -> str | None:
    share = value / golden_constants()[name]
    if share == 1:
        return name
    exponent = _exponent(1 - share)
    return f"{name}(1 − {_power_text(exponent)})" if exponent and exponent > 0 else None


def golden_text(value: Number, width: int = 24, of: str | None = None) -> str:
    """Write a value as the paper's tables do, if it has such a form. `of` names its bound.

    >>> r, s1 = golden_constants()["r"], golden_constants()["S1"]
    >>> golden_text(r**7), golden_text(s1 * (1 - r**6)), golden_text(r, of="S1")
    ('r^7', 'S1(1 − r^6)', 'S1(1 − r^3)')
    """
    if of is not None and is_finite(value) and (text := _share_text(value, of)):
        return text
    if not hasattr(value, "field"):
        return brief_text(value, width)
    if (exponent := _exponent(abs(value))) and exponent > 0:
        return "−" * (value < 0) + _power_text(exponent)
    # S1, S2 and S3 are r^k/2 for k = −1, 0 and 1.
    if (exponent := _exponent(2 * value)) and exponent >= -1:
        periods, place = divmod(exponent + 1, 3)
        return f"S{place + 1}" + f"·r^{3 * periods}" * (periods > 0)
    texts = (_share_text(value, name) for name in ("S1", "S2", "S3"))
    return next(filter(None, texts), None) or brief_text(value, width)


def text_for_people(value: Number, width: int = 24) -> str:
    """The paper's notation for a number of Q(√5), and the plain one for any other."""
    field = getattr(value, "field", None)
    return golden_text(value, width) if field and is_golden(field) else brief_text(value, width)
