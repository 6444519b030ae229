"""The facts that the tour's texts and questions may name. The engine works each one out."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from exactlp.canceling.enumeration import open_cycles
from exactlp.canceling.state import MOST_CYCLES, Cycle, State, state_at
from exactlp.canceling.trace import step_counts
from exactlp.certify.proof import Proof
from exactlp.errors import InputError, quoted
from exactlp.fields import INF, Number, exact
from exactlp.fields.pretty import marked_decimal
from exactlp.player.tour.scenes import TourScene, arcs_along
from exactlp.problems import Problem
from exactlp.problems.form import Point
from exactlp.writing.escaping import typeset
from exactlp.writing.trace_table import StepRows

Fact = Number | str | list[Cycle]
_PHRASE = re.compile(
    r"(?P<fact>.+?)(?: of (?P<named>\S+))?(?: at step (?P<at>\d+))?(?: on (?P<problem>\S+))?"
)
_AS_DECIMAL = " as decimal"
_WIDEST_EXACT, _DIGITS = 10, 4


class Subject(NamedTuple):
    """What a fact is about: a scene, and the cycle, arc or constant `named` in it, if any."""

    scene: TourScene
    named: str | None = None

    @property
    def problem(self) -> Problem:
        return self.scene.run.problem

    @property
    def point(self) -> Point:
        return self.scene.run.film.frame(self.scene.at).point

    @property
    def state(self) -> State:
        return state_at(self.problem, self.point)

    @property
    def cycle(self) -> Cycle:
        """The cycle that is named, or else the step's."""
        if self.named:
            return self.state.cycle(arcs_along(self.named))
        return self.state.cycle(self.scene.run.steps[self.scene.frame].step.cycle)

    @property
    def columns(self) -> Sequence[int]:
        """Those of the arc that is named. A bold one has several."""
        (name,) = arcs_along(self.named or "")
        return self.problem.columns_named(name)

    @property
    def gap(self) -> Number:
        return abs(self.state.objective - _known(self.scene.run.optimum))

    @property
    def saving(self) -> Number:
        cycle = self.cycle
        return -cycle.cost * cycle.capacity

    @property
    def proof(self) -> Proof:
        """The proof that the whole run ends, or that it never does."""
        proof = self.scene.run.proof()
        if not (proof and (proof.status == "terminates" or proof.every_tie_break)):
            raise InputError("it is not proved whether this run ends")
        return proof

    @property
    def ends(self) -> bool:
        return self.proof.status == "terminates"


def _known(value: Number | int | None) -> Number:
    """Return the value as an exact number, or raise if the run has none."""
    if value is None:
        raise InputError("the tour asks for a fact that its run does not have")
    return exact(value)


def _count_cycles(subject: Subject) -> Number:
    """Count the problem's cycles, each with its opposite as one."""
    problem = subject.problem
    every_side = [True] * 2 * problem.form.size
    return exact(len(list(open_cycles(problem, every_side, MOST_CYCLES))) // 2)


FACTS: dict[str, Callable[[Subject], Fact]] = {
    # Of the problem
    "m": lambda of: exact(of.problem.form.size),
    "cycles": _count_cycles,
    "maximum flow": lambda of: _known(StepRows(of.problem, of.scene.run.next_rule).maximum),
    "bound": lambda of: of.problem.upper[of.columns[0]],
    "size": lambda of: exact(len(of.columns)),
    "unit cost": lambda of: of.problem.cost[of.columns[0]],
    "value": lambda of: of.problem.presentation.constants[of.named or ""],
    # Of the point before a step
    "flow": lambda of: of.point[of.columns[0]],
    "tension": lambda of: of.point[of.columns[0]],
    "gap": lambda of: of.gap,
    "promised saving": lambda of: of.gap / of.problem.form.size,
    "negative cycles": lambda of: of.state.cycles(),
    "least ratio": lambda of: of.state.best(1)[0].ratio,
    "μ": lambda of: _known(of.scene.run.steps[of.scene.frame].step.mu),
    # Of a cycle there, which is the step's unless one is named
    "cycle": lambda of: [of.cycle],
    "cost": lambda of: of.cycle.cost,
    "weight": lambda of: of.cycle.weight,
    "ratio": lambda of: of.cycle.ratio,
    "capacity": lambda of: of.cycle.capacity,
    "saving": lambda of: of.saving,
    "share left": lambda of: 1 - of.saving / of.gap,
    # Of the whole run
    "ending": lambda of: "ends" if of.ends else "never ends",
    "steps": lambda of: _known(of.proof.steps) if of.ends else INF,
    "roundings": lambda of: exact(step_counts(of.scene.run.trace.steps)[1]),
    "period": lambda of: _known(of.proof.period),
    "factor": lambda of: _known(of.proof.factor),
}


def fact(phrase: str, scene: TourScene) -> Fact:
    """Work out a fact such as "ratio of s→a→t→s at step 2"."""
    parts = _PHRASE.fullmatch(phrase)
    if not (parts and parts["fact"] in FACTS):
        raise InputError(f"the tour names the unknown fact {quoted(phrase)}")
    if parts["problem"]:
        scene = TourScene(parts["problem"])
    if parts["at"]:
        scene = scene._replace(at=int(parts["at"]))
    return FACTS[parts["fact"]](Subject(scene, parts["named"]))


def number_text(value: Number, scene: TourScene) -> str:
    """Write the first that is possible: an exact decimal, a short formula, a rounded decimal."""
    whole, decimal = scene.run.notation.number(value, _WIDEST_EXACT), marked_decimal(value, _DIGITS)
    return typeset(whole if decimal.is_rounded and not whole.is_rounded else decimal)


def filled(text: str, scene: TourScene) -> str:
    """Put each fact's value in the place of its words in braces."""

    def written(match: re.Match[str]) -> str:
        value = fact(match[1].removesuffix(_AS_DECIMAL), scene)
        if isinstance(value, str | list):
            raise InputError(f"the fact {quoted(match[1])} is no number")
        if match[1].endswith(_AS_DECIMAL):
            return typeset(marked_decimal(value, _DIGITS - 1))
        return number_text(value, scene)

    one_line = re.sub(r"\{([^}]*)\}", written, " ".join(text.split()))
    return one_line.replace("≈", "≈\N{NO-BREAK SPACE}")
