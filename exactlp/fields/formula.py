"""Our one notation for people: a formula is a small tree, and each medium has a printer for it.

The printer for plain text is here. Those for HTML and LaTeX are in `writing/printers.py`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple, Self


class Symbol(NamedTuple):
    """A name such as r or S1."""

    letters: str
    subscript: str = ""


class Word(NamedTuple):
    """An upright word that labels what follows, such as "cost"."""

    text: str


class Power(NamedTuple):
    """The base comes with its brackets, if it needs any."""

    base: Formula
    exponent: Formula


class Root(NamedTuple):
    """A square or cube root."""

    radicand: Formula
    degree: int = 2


class PowerOfTen(NamedTuple):
    """The end of a decimal such as 1.5e−7."""

    exponent: Formula


Part = str | Symbol | Word | Power | Root | PowerOfTen  # a plain str holds digits and signs


class Formula(str):
    """Parts in a row. As a `str` it is their plain text, such as `S1(1 − r^6)`.

    It never holds a user's text, so it needs no escaping. Join formulas as in
    `Formula(a, " + ", b)`, because `+` and f-strings give plain text.
    """

    parts: tuple[Part, ...]

    def __new__(cls, *pieces: Part | int) -> Self:
        parts: list[Part] = []
        for piece in pieces:
            if isinstance(piece, Formula):
                parts += piece.parts
            else:
                parts.append(str(piece) if isinstance(piece, int) else piece)
        formula = super().__new__(cls, TEXT.write(parts))
        formula.parts = tuple(parts)
        return formula

    @property
    def is_rounded(self) -> bool:
        """Whether it is marked as an approximation."""
        return self.startswith("≈")


class Printer:
    """Writes plain text. A subclass overrides what its medium sets in another way."""

    def write(self, parts: Iterable[Part]) -> str:
        """The parts in a row."""
        return "".join(map(self._part, parts))

    def _part(self, part: Part) -> str:
        match part:
            case Symbol():
                return self.symbol(part)
            case Word():
                return self.word(part)
            case Power():
                return self.power(part)
            case Root():
                return self.root(part)
            case PowerOfTen():
                return self.power_of_ten(part)
        return self.signs(part)

    def signs(self, text: str) -> str:
        return text

    def symbol(self, symbol: Symbol) -> str:
        return symbol.letters + symbol.subscript

    def word(self, word: Word) -> str:
        return f"{word.text} "

    def power(self, power: Power) -> str:
        return f"{self.write(power.base.parts)}^{self._grouped(power.exponent)}"

    def root(self, root: Root) -> str:
        return ("√" if root.degree == 2 else "∛") + self._grouped(root.radicand)

    def power_of_ten(self, power: PowerOfTen) -> str:
        return f"e{power.exponent}"

    def _grouped(self, formula: Formula) -> str:
        text = self.write(formula.parts)
        return text if is_whole_number(formula) else f"({text})"


TEXT = Printer()


def is_whole_number(formula: Formula) -> bool:
    """Whether it is just digits, perhaps with a minus."""
    return formula.removeprefix("−").isdigit()


def symbol_named(name: str) -> Formula:
    """The digits after a single letter are its subscript."""
    indexed = re.fullmatch(r"(\D)(\d+)", name)
    return Formula(Symbol(indexed[1], indexed[2]) if indexed else Symbol(name))


def joined(separator: str, formulas: Iterable[str]) -> Formula:
    """As `str.join`, but it keeps the trees."""
    pieces = [piece for formula in formulas for piece in (separator, formula)]
    return Formula(*pieces[1:])


def is_sum(number: str) -> bool:
    """Tell whether a written number has a + or − between terms, outside any brackets."""
    return " " in re.sub(r"\(.*\)", "", number)


def bracketed(formula: Formula) -> Formula:
    """In round brackets."""
    return Formula("(", formula, ")")


def equation(name: str, value: Formula) -> Formula:
    """Write a tight label such as π=3, or π≈0.851."""
    return Formula(name, "" if value.is_rounded else "=", value)


def relation_and_number(value: Formula) -> tuple[str, Formula]:
    """Return "≈" and a rounded number without its mark, or "=" and an exact one."""
    return ("≈", Formula(*value.parts[1:])) if value.is_rounded else ("=", value)
