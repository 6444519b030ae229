"""The printers that set a `Formula` for screens, for HTML and for LaTeX."""

from __future__ import annotations

from html import escape

from exactlp.fields.formula import Power, PowerOfTen, Printer, Root, Symbol, Word, is_whole_number

_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi"
LATEX_SIGNS = {
    "−": "-", "≤": r"\le ", "≥": r"\ge ", "∞": r"\infty ", "≈": r"{\approx}", "·": r"\cdot ",
    "→": r"{\to}", "←": r"{\leftarrow}", "×": r"\times ", "…": r"\dots ", "√": r"\surd ",
    "′": "'", "∛": r"\sqrt[3]{}", "π": r"\pi ",
    "ρ": r"\rho ", "σ": r"\sigma ", "τ": r"\tau ",
    "υ": r"\upsilon ", "φ": r"\varphi ", "χ": r"\chi ", "ψ": r"\psi ", "ω": r"\omega ",
    **{chr(ord("α") + k): f"\\{name} " for k, name in enumerate(_GREEK.split())},
}  # fmt: skip


class ScreenPrinter(Printer):
    """Raises and lowers digits with Unicode, not with tags, so it serves SVG and scripts too."""

    def symbol(self, symbol: Symbol) -> str:
        return symbol.letters + symbol.subscript.translate(_SUBSCRIPTS)

    def power(self, power: Power) -> str:
        if not is_whole_number(power.exponent):
            return super().power(power)
        return self.write(power.base.parts) + power.exponent.translate(_SUPERSCRIPTS)

    def power_of_ten(self, power: PowerOfTen) -> str:
        return "·10" + power.exponent.removeprefix("+").translate(_SUPERSCRIPTS)


class HtmlPrinter(ScreenPrinter):
    """Writes markup, so that it can also raise an exponent such as 3k−2."""

    def signs(self, text: str) -> str:
        return escape(text, quote=False)

    def power(self, power: Power) -> str:
        if is_whole_number(power.exponent):
            return super().power(power)
        return f"{self.write(power.base.parts)}<sup>{self.write(power.exponent.parts)}</sup>"


class LatexPrinter(Printer):
    """Writes what stands between the dollar signs."""

    def signs(self, text: str) -> str:
        return "".join(LATEX_SIGNS.get(sign, sign) for sign in text)

    def symbol(self, symbol: Symbol) -> str:
        letters = self.signs(symbol.letters)
        return f"{letters}_{{{symbol.subscript}}}" if symbol.subscript else letters

    def word(self, word: Word) -> str:
        return rf"\mathrm{{{self.signs(word.text)}}}\;"

    def power(self, power: Power) -> str:
        return f"{self.write(power.base.parts)}^{{{self.write(power.exponent.parts)}}}"

    def root(self, root: Root) -> str:
        degree = "" if root.degree == 2 else f"[{root.degree}]"
        return rf"\sqrt{degree}{{{self.write(root.radicand.parts)}}}"

    def power_of_ten(self, power: PowerOfTen) -> str:
        return rf"\cdot 10^{{{self.write(power.exponent.parts)}}}"


SCREEN, HTML, LATEX = ScreenPrinter(), HtmlPrinter(), LatexPrinter()
