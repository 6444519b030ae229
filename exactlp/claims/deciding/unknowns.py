"""The symbols of a statement, and the values that they may take."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import sympy
from gmpy2 import is_prime

from exactlp.claims.deciding.outcomes import IntegerRange, Undecided
from exactlp.errors import quoted
from exactlp.fields import Number, is_irrational
from exactlp.fields.base import floor_times, is_integer
from exactlp.fields.pretty import brief_text


@dataclass(frozen=True)
class Unknown:
    """A variable, with sympy's `facts` about it, and its bounds where it has some.

    `symbols` are all that stand for it: symbols of one name are one variable.
    """

    name: str
    symbols: frozenset[sympy.Expr]
    facts: Mapping[str, bool]
    least: int | None = None
    most: int | None = None

    def is_declared(self, fact: str) -> bool:
        """Whether the fact, such as "integer", is known to hold."""
        return self.facts.get(fact, False)

    def may_have_sign_of(self, value: Number | int) -> bool:
        """Whether no fact rules out a value of this sign."""
        return self.facts.get("positive" if value > 0 else "negative" if value else "zero", True)

    def allows(self, value: Number) -> bool:
        """Whether the value is known to be within the bounds, and to meet all the facts."""
        is_too_low = self.least is not None and value < self.least
        is_too_high = self.most is not None and value > self.most
        truths = _facts_of(value)
        return not (is_too_low or is_too_high) and self.facts.items() <= truths.items()

    def require_allowed(self, value: Number) -> None:
        """Raise `Undecided` unless a value at which the statement fails is allowed.

        The search goes by sign and parity alone, so a fact such as prime may rule its find out.
        """
        if not self.allows(value):
            raise Undecided(
                f"it fails at {self.name} = {brief_text(value)}, which its assumptions exclude "
                "or may exclude"
            )


def symbols_in(expression: sympy.Basic) -> set[sympy.Expr]:
    """Return the free symbols. sympy's own search would evaluate a `Sum`'s term, and lose some."""
    if not expression.has(sympy.Sum):
        return set(expression.free_symbols)
    if not isinstance(expression, sympy.Sum):
        return set().union(*map(symbols_in, expression.args))
    free = symbols_in(expression.function)
    for index, low, high in expression.limits:  # from the innermost sum outwards
        free = (free - {index}) | symbols_in(low) | symbols_in(high)
    return free


def unknowns_of(
    expressions: Iterable[sympy.Expr], ranges: Sequence[IntegerRange] = ()
) -> list[Unknown]:
    """Return the variables of the expressions, in the order of their names."""
    by_name = defaultdict(set)
    for symbol in set().union(*map(symbols_in, expressions)):
        is_plain = type(symbol) in (sympy.Symbol, sympy.Dummy) and symbol.is_commutative
        if not is_plain or symbol.is_finite is False:
            raise Undecided(f"the symbol {quoted(symbol)} does not stand for a number")
        by_name[str(symbol)].add(symbol)
    ranged = {each.name: each for each in ranges}
    return [_unknown(name, frozenset(by_name[name]), ranged.get(name)) for name in sorted(by_name)]


def _unknown(name: str, symbols: frozenset[sympy.Symbol], span: IntegerRange | None) -> Unknown:
    if span is not None:
        parity = {} if span.parity is None else {"odd": span.parity == 1}
        facts = {"integer": True, "real": True, **parity}
        return Unknown(name, symbols, facts, span.least, span.most)
    # Text that went through `sympify` has lost its assumptions, and takes those of its namesake.
    declared = [symbol for symbol in symbols if symbol != sympy.Symbol(name)]
    if len(declared) > 1:
        raise Undecided(f"two symbols are named {name}, and both have assumptions; use one")
    facts = (declared or list(symbols))[0].assumptions0
    step = int(facts.get("integer", False) and facts.get("nonzero", False))
    least = step if facts.get("nonnegative") else None
    most = -step if facts.get("nonpositive") else None
    return Unknown(name, symbols, facts, least, most)


def _facts_of(value: Number) -> dict[str, bool]:
    """Return the truth of each of sympy's assumptions, for one of our finite numbers."""
    whole = floor_times(value, 1) if is_integer(value) else None
    signs = {"positive": value > 0, "negative": value < 0, "nonzero": value != 0}
    signs |= {"nonnegative": value >= 0, "nonpositive": value <= 0}
    always = ("commutative", "complex", "real", "extended_real", "finite", "algebraic", "hermitian")
    return {
        **dict.fromkeys(always, True),
        **dict.fromkeys(("imaginary", "infinite", "transcendental", "polar"), False),
        **signs,
        **{f"extended_{fact}": truth for fact, truth in signs.items()},
        **dict.fromkeys(("zero", "antihermitian"), value == 0),
        "rational": not is_irrational(value),
        "irrational": is_irrational(value),
        "integer": whole is not None,
        "noninteger": whole is None,
        "even": whole is not None and whole % 2 == 0,
        "odd": whole is not None and whole % 2 == 1,
        "prime": whole is not None and whole > 1 and is_prime(whole),
        "composite": whole is not None and whole > 1 and not is_prime(whole),
    }
