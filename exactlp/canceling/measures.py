"""What rules compare cycles by. A measure scores a cycle, ranks its rivals, and words the score."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

from exactlp.canceling.ranking import ranked_cycles
from exactlp.canceling.state import Cycle, cycle_at, negative_cycles, weight_under
from exactlp.canceling.walk import Step
from exactlp.fields import INF, ONE, ZERO, Number, is_finite
from exactlp.fields.base import approximate
from exactlp.fields.formula import Formula, Power, bracketed, is_sum, joined
from exactlp.fields.pretty import roughly, rounded
from exactlp.fields.printing import terminating_decimal
from exactlp.oracles.base import Weigh, reciprocal
from exactlp.problems import Problem
from exactlp.problems.form import Point

Text = Callable[[Number], Formula]  # writes a number for people
_MOST_TERMS = 40


def _listed(terms: Sequence[Formula], separator: str) -> Formula:
    """Join the terms, and leave out the end of a long list."""
    return joined(separator, [*terms[:_MOST_TERMS], *["…"] * (len(terms) > _MOST_TERMS)])


def as_factor(number: Formula) -> Formula:
    """Put a sum such as √5 − 2 in brackets, so that it can be multiplied or divided."""
    return bracketed(number) if is_sum(number) else number


def _as_base(number: Formula) -> Formula:
    """Put a number in brackets, unless it is one name or a whole number."""
    return number if number.isalnum() or number == "∞" else bracketed(number)


def exact_and_decimal(value: Number, text: Text) -> Formula:
    """Write a number, and its decimal too if that says more."""
    written, decimal = text(value), rounded(value, 5)
    if written.is_rounded:
        return roughly(value, 5)
    if written == decimal:
        return written
    is_exact = terminating_decimal(value) == decimal.replace("−", "-")
    return Formula(written, " = " if is_exact else " ≈ ", decimal)


class Measure(ABC):
    """A subclass needs `word`, `formula`, `score` and `terms`. The rest serves any score."""

    word: str  # the name of the score
    formula: str  # how the score is computed, in words
    prefers_large = True
    side_word = "residual"  # what `side_term` writes
    # The checker's names for the rule that takes the best score, and for its version with phases.
    # A measure that the checker does not know has none, and so `prove` refuses its rules.
    certified_as: str | None = None
    phases_certified_as: str | None = None
    needs_a_column = True  # in the table of a run, which has the capacity and the ratio anyway

    def __init_subclass__(cls) -> None:
        """Keep a subclass, which scores otherwise, from inheriting a certification or a column."""
        for name in ("certified_as", "phases_certified_as", "needs_a_column"):
            setattr(cls, name, vars(cls).get(name, getattr(Measure, name)))

    @abstractmethod
    def score(self, cycle: Cycle) -> Number:
        """Score a negative augmenting cycle."""

    @abstractmethod
    def terms(self, cycle: Cycle, score: Number, text: Text) -> Formula:
        """Write the formula with this cycle's numbers in it."""

    def of_step(self, step: Step) -> Number:
        """Score the cycle that a step has canceled."""
        return self.score(cycle_at(step.problem, step.before, step.direction))

    def best(self, problem: Problem, point: Point, k: int, limit: int) -> list[Cycle]:
        """Find the k best negative augmenting cycles, the best first, or raise `TooManyCycles`."""
        cycles = negative_cycles(problem, point, limit)
        return sorted(cycles, key=self.score, reverse=self.prefers_large)[:k]

    def share(self, score: Number, best: Number) -> float:
        """Say how near a score comes to the best, from 0 to 1, for the length of a bar."""
        if score == best or (score > best) == self.prefers_large:
            return 1
        if not (is_finite(score) and is_finite(best) and score * best > 0):
            return 0
        return round(approximate(min(score / best, best / score)), 4)

    def side_term(self, residual: Formula, times: Formula) -> Formula:
        """Write what a side adds to the score, if the cycle uses it so many times."""
        return residual

    def explained(
        self, cycle: Cycle, score: Number, side_terms: Sequence[Formula], text: Text
    ) -> Formula:
        """Say in a sentence how the cycle's score comes about."""
        terms = self.terms(cycle, score, text)
        return Formula(f"{self.word.capitalize()}, {self.formula}: ", terms, ".")


def _weight_of(cycle: Cycle, ratio: Number) -> Number:
    return cycle.cost / ratio if is_finite(ratio) else ZERO


class Ratio(Measure):
    """Cost over weight, where each side weighs `weigh(residual)`. The least is the best.

    `weight_words` writes a side's weight, with {} for its residual.
    """

    formula = "cost ÷ weight"
    prefers_large = False
    side_word = "weight"
    power = 1

    def __init__(self, weigh: Weigh, weight_words: str, word: str = "ratio") -> None:
        self.weigh, self.weight_words, self.word = weigh, weight_words, word

    def score(self, cycle: Cycle) -> Number:
        weight = weight_under(self.weigh, cycle)
        return cycle.cost / weight if weight else -INF

    def terms(self, cycle: Cycle, score: Number, text: Text) -> Formula:
        cost, weight = as_factor(text(cycle.cost)), _weight_of(cycle, score)
        return Formula(cost, " ÷ ", rounded(weight, 5), " = ", rounded(score, 5))

    def of_step(self, step: Step) -> Number:
        """Return the step's own ratio, since a trace does not keep a user's weight."""
        return step.ratio

    def best(self, problem: Problem, point: Point, k: int, limit: int) -> list[Cycle]:
        """Ask the oracle, so that the other cycles need not be listed."""
        ranked = islice(ranked_cycles(problem, point, limit, self.weigh), k)
        return [cycle_at(problem, point, cycle.direction) for cycle in ranked]

    def weight_formula(self, residual: Formula) -> Formula:
        """Write the weight of one side."""
        before, place, after = self.weight_words.partition("{}")
        return Formula(before, residual if place else "", after)

    def side_term(self, residual: Formula, times: Formula) -> Formula:
        weight = self.weight_formula(residual)
        return weight if times == "1" else Formula(as_factor(times), "×", weight)

    def explained(
        self, cycle: Cycle, score: Number, side_terms: Sequence[Formula], text: Text
    ) -> Formula:
        """Write the weight as a sum."""
        each = self.weight_formula(Formula("residual"))
        total = exact_and_decimal(_weight_of(cycle, score), text)
        terms = _listed(side_terms, " + ")
        return Formula("Weight, with ", each, " for each side: ", terms, " = ", total, ".")


def _inverse_power(power: int, residual: Number) -> Number:
    return ZERO if residual is INF else ONE / residual**power


class PowerRatio(Ratio):
    """The ratio under the weights 1/residual^power. The paper's power is 1."""

    certified_as = "minrat"
    phases_certified_as = "rminrat"

    def __init__(self, power: int) -> None:
        super().__init__(reciprocal if power == 1 else partial(_inverse_power, power), "1/{}")
        self.power = power

    def weight_formula(self, residual: Formula) -> Formula:
        if self.power > 1:
            return Formula("1/", Power(_as_base(residual), Formula(self.power)))
        is_one_power = [type(part) for part in residual.parts if part] == [Power]
        return Formula("1/", residual if is_one_power else _as_base(residual))


PAPERS_RATIO = PowerRatio(1)


class Capacity(Measure):
    """How far a network's cycle can move. The largest is the best."""

    word = "capacity"
    formula = "least residual"
    certified_as = "fattest"
    needs_a_column = False

    def score(self, cycle: Cycle) -> Number:
        return cycle.capacity

    def terms(self, cycle: Cycle, score: Number, text: Text) -> Formula:
        return Formula("cost ", text(cycle.cost), ", capacity ", text(score))

    def explained(
        self, cycle: Cycle, score: Number, side_terms: Sequence[Formula], text: Text
    ) -> Formula:
        """Write the capacity as a minimum."""
        residuals, least = _listed(side_terms, ", "), exact_and_decimal(cycle.capacity, text)
        return Formula("Capacity, the least residual: min(", residuals, ") = ", least, ".")
