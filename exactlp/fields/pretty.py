"""Numbers as people write them. Each function returns a `Formula`, which is also plain text."""

from __future__ import annotations

from fractions import Fraction

from gmpy2 import mpq

from exactlp.fields.base import Number, common_denominator, is_finite, is_irrational, nearest_times
from exactlp.fields.formula import Formula, PowerOfTen, bracketed
from exactlp.fields.printing import decimal_text, terminating_decimal


def _from_digits(text: str) -> Formula:
    """A rational or a decimal, from the way in which programs write it."""
    figures, _, exponent = text.replace("-", "−").partition("e")
    return Formula(figures, PowerOfTen(Formula(exponent))) if exponent else Formula(figures)


def pretty_text(value: Number) -> Formula:
    """The exact value, such as `(37√5 − 33)/2`."""
    if not is_finite(value):
        return Formula("∞" if value > 0 else "−∞")
    if not is_irrational(value):
        return _from_digits(str(mpq(value)))
    terms = sorted(value._written_terms(), key=lambda term: term[0] < 0)  # positive ones first
    denominator = common_denominator(coefficient for coefficient, _ in terms)
    are_all_negative = terms[0][0] < 0
    pieces = []
    for coefficient, radical in terms:
        pieces.append(" − " if coefficient < 0 and not are_all_negative else " + ")
        pieces.append(_multiple(abs(coefficient * denominator), radical))
    total = Formula(*pieces[1:])
    if len(terms) > 1 and (are_all_negative or denominator != 1):
        total = bracketed(total)
    return Formula(
        "−" if are_all_negative else "", total, f"/{denominator}" if denominator != 1 else ""
    )


def _multiple(factor: mpq, radical: Formula) -> Formula:
    if not radical:
        return Formula(str(factor))
    if factor == 1:
        return radical
    return Formula(str(factor), "" if radical[0] in "√∛" else "·", radical)


def rounded(value: Number, digits: int = 6) -> Formula:
    """A decimal with so many significant digits, not marked as rounded."""
    return _from_digits(decimal_text(value, digits)) if is_finite(value) else pretty_text(value)


def roughly(value: Number, digits: int) -> Formula:
    """The same decimal, marked with ≈."""
    return Formula("≈", rounded(value, digits))


def to_places(value: Number, places: int) -> Formula:
    """A decimal with at most so many digits after the point, not marked as rounded."""
    if not is_finite(value):
        return pretty_text(value)
    near = mpq(nearest_times(value, 10**places), 10**places)
    return _from_digits(terminating_decimal(near) or "")


def shortest_text(value: Number) -> Formula:
    """The exact value, as a decimal if that is shorter."""
    exact, decimal = pretty_text(value), terminating_decimal(value)
    return _from_digits(decimal) if decimal and len(decimal) < len(exact) else exact


def brief_text(value: Number, width: int = 24) -> Formula:
    """The exact value if it fits the width, and otherwise a decimal that is marked as rounded."""
    if type(value) is mpq and common_denominator([value]).bit_length() > 4 * width:
        return roughly(value, 8)  # it cannot fit, and writing it out first is slow
    text = pretty_text(value)
    if len(text) > width:
        text = shortest_text(value)
    return text if len(text) <= width else roughly(value, 8)


def with_decimal(value: Number) -> Formula:
    """The exact value, whole, and beside it a decimal unless that adds nothing."""
    exact, decimal = pretty_text(value), rounded(value, 12)
    return exact if exact == decimal else Formula(exact, "  (≈ ", decimal, ")")


def rounded_decimal(value: Number, digits: int) -> Formula:
    """As `rounded`, but a number below a million keeps all its digits before the point."""
    before_the_point = next((k for k in range(1, 7) if abs(value) < 10**k), 0)
    return rounded(value, max(digits, before_the_point))


def marked_decimal(value: Number, digits: int) -> Formula:
    """The same decimal, marked with ≈ unless it is exact."""
    text = rounded_decimal(value, digits)
    is_exact = type(value) is mpq and Fraction(text.replace("−", "-")) == value
    return text if is_exact or not is_finite(value) else Formula("≈", text)
