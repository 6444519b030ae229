"""One thing that a claim asserts, and how it is decided."""

from __future__ import annotations

import numbers
import operator
from contextlib import suppress
from typing import Any, NamedTuple

from exactlp.claims.deciding.outcomes import Counterexample, IntegerRange, Undecided
from exactlp.claims.deciding.values import refute
from exactlp.errors import ExactLPError, FieldBeyondLimit, InputError, quoted, text_of
from exactlp.fields import Number, exact, is_finite
from exactlp.fields.constants import Constants
from exactlp.fields.pretty import brief_text

RELATIONS = {
    **dict.fromkeys(("=", "=="), operator.eq),
    **dict.fromkeys(("≠", "!="), operator.ne),
    **dict.fromkeys(("≤", "<="), operator.le),
    **dict.fromkeys(("≥", ">="), operator.ge),
    "<": operator.lt,
    ">": operator.gt,
}
_PLAIN = Constants({})


class CutShort(ExactLPError):
    """Raise it in a claim whose run met a limit. The claim then counts as unfinished.

    A `Comparison` that cannot be decided raises it too.

    Examples
    --------
    >>> from exactlp import claim, verify
    >>> @claim("long", "the run ends")
    ... def long_run():
    ...     raise CutShort("1000 steps were not enough")
    >>> verify(long_run)["long"].status
    'unfinished'
    """


class Comparison(NamedTuple):
    """One thing that a claim asserts: ``computed relation claimed``.

    The sides may be numbers, text, lists, sets, dictionaries, matrices or sympy's expressions.
    Expressions are decided for all values that their symbols' assumptions allow. What is not on
    the manual's list of kinds neither holds nor fails.

    Parameters
    ----------
    what : str
        Names the case, for the report.
    computed : object
    relation : str
        One of ``=``, ``≠``, ``<``, ``≤``, ``>``, ``≥``; or ``==``, ``!=``, ``<=``, ``>=``.
    claimed : object

    Examples
    --------
    >>> Comparison("steps", 3, "<=", 4).holds()
    True
    >>> import sympy
    >>> k = sympy.Symbol("k", integer=True, positive=True)
    >>> print(Comparison("squares", 2**k, ">=", k**2))
    squares: fails at k = 3: computed 8, claimed >= 9
    """

    what: str
    computed: Any
    relation: str
    claimed: Any

    def holds(self) -> bool:
        """Decide the comparison. Raises `CutShort`, with the reason, if that cannot be done."""
        return self._refutation() is None

    def counterexample(self) -> dict[str, Number] | None:
        """Values of the symbols at which it fails, by name; None if it holds.

        For one integer symbol it is the value nearest to 0, and so the least of a positive one.
        """
        found = self._refutation()
        return None if found is None else dict(found.point)

    def _ranges(self) -> tuple[IntegerRange, ...]:
        """Return the ranges that take the place of the symbols' assumptions."""
        return ()

    def _refutation(self) -> Counterexample | None:
        if not isinstance(self.relation, str) or self.relation not in RELATIONS:
            raise InputError(
                f"the relation is one of {' '.join(RELATIONS)}, not {quoted(self.relation)}"
            )
        try:
            return refute(self.computed, RELATIONS[self.relation], self.claimed, self._ranges())
        except Undecided as error:
            raise CutShort(f"{self.what}: not decided: {error}") from None

    def tightness(self) -> Number | None:
        """The smaller side of an inequality over the larger, or None if we have no such number."""
        sides = (self.computed, self.claimed)
        is_inequality = RELATIONS[self.relation] not in (operator.eq, operator.ne)
        if not (is_inequality and all(map(_is_number, sides))):
            return None
        try:
            small, large = sorted(abs(exact(side)) for side in sides)
            return small / large if small and is_finite(large) else None
        except FieldBeyondLimit:
            return None

    def texts(self, constants: Constants | None = None) -> dict[str, str]:
        """The four parts as text, with numbers in terms of the constants."""

        def text(value: Any) -> str:
            is_exact = _is_number(value) and not isinstance(value, float)
            return text_of((constants or _PLAIN).text(exact(value), 40) if is_exact else value)

        return {**self._asdict(), "computed": text(self.computed), "claimed": text(self.claimed)}

    def sentence(self, constants: Constants | None = None) -> str:
        """The comparison as a line of a report, with its counterexample if it has one."""
        found = None
        with suppress(CutShort, InputError):
            found = self._refutation()
        point, sides, divides_by_zero = found or Counterexample({})
        what = self.what
        if point:
            values = (f"{name} = {brief_text(value, 60)}" for name, value in point.items())
            what = f"{what}: fails at {', '.join(values)}"
        if divides_by_zero:
            return f"{what}: it divides by zero"
        if point and sides is None:
            return what
        computed, claimed = sides or (self.computed, self.claimed)
        texts = Comparison(what, computed, self.relation, claimed).texts(constants)
        return "{what}: computed {computed}, claimed {relation} {claimed}".format(**texts)

    def __str__(self) -> str:
        return self.sentence()


class Headline(Comparison):
    """A `Comparison` that is the very point of its claim, beside others that only support it.

    The claim's evidence begins with its headlines, and only they count as its tightest.

    Examples
    --------
    >>> Headline("steps", 30, "<=", 40).tightness()
    mpq(3,4)
    """

    __slots__ = ()


def _is_number(value: Any) -> bool:
    """Whether it is a real number that we can hold, and no boolean."""
    if not is_finite(value):
        return True
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        return False
    try:
        exact(value)
    except InputError:
        return False
    return True
