"""Numbers and names as the writers need them. Nothing is ever rounded."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Sequence

from exactlp.errors import InputError, InputWarning, quoted
from exactlp.fields import Number, exact_text, is_finite
from exactlp.fields.printing import brief_text, terminating_decimal
from exactlp.formats.source import HUGE_BOUND


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=4)


def decimal_numeral(value: Number, format_name: str) -> str:
    """For MPS and LP, where other solvers read decimals only."""
    text = terminating_decimal(value)
    if text is None:
        raise InputError(
            f"{format_name} holds decimals only, and {brief_text(value)} is not one; "
            "write JSON, which holds every number exactly"
        )
    if len(text) <= 12:
        return text
    whole, _, fraction = text.lstrip("-").partition(".")
    figures = (whole + fraction).strip("0")
    exponent = len(whole + fraction) - len((whole + fraction).rstrip("0")) - len(fraction)
    short = text.replace("0.", ".", 1) if whole == "0" else text
    return min(short, f"{'-' * (value < 0)}{figures}e{exponent}", key=len)


def bound_numeral(value: Number, format_name: str) -> str:
    if abs(value) >= HUGE_BOUND:
        warn(f"the bound {brief_text(value)} reads back as infinite without --literal-bounds")
    return decimal_numeral(value, format_name)


def compact_numeral(value: Number) -> str:
    """For DIMACS, where we allow any expression without spaces."""
    if not is_finite(value):
        return repr(value)
    return terminating_decimal(value) or exact_text(value).replace(" ", "")


def legal_names(
    names: Sequence[str], is_legal: Callable[[str], object], format_name: str, prefix: str
) -> list[str]:
    """The names, with a warning for any that the format cannot hold and that had to change."""
    taken = set(names)
    result = []
    for position, name in enumerate(names, 1):
        if not is_legal(name):
            plain = re.sub(r"[^A-Za-z0-9_]", "_", name)
            name = next(n for n in (plain, prefix + plain, f"{prefix}{position}") if is_legal(n))
            if name in taken:
                name = f"{prefix}{position}"
            while name in taken:
                name += "_"
            taken.add(name)
        result.append(name)
    if changed := [(old, new) for old, new in zip(names, result) if old != new]:
        old, new = changed[0]
        warn(f"{format_name} cannot hold {len(changed)} of the names: {quoted(old)} is now {new}")
    return result


def unused_name(wanted: str, taken: Sequence[str]) -> str:
    used = set(taken)
    while wanted in used:
        wanted += "_"
    return wanted
