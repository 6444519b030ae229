"""What the page keeps, and sends with each request."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from exactlp.errors import InputError
from exactlp.fields import exact, exact_text
from exactlp.formats.json.problem import problem_document
from exactlp.formats.read_write import parse_problem
from exactlp.formats.source import ReadOptions, Source
from exactlp.player.lab.request import field, texts
from exactlp.problems import FlowProblem, Presentation, Problem
from exactlp.problems.terminals import RETURN_ARC, with_return_flow

MOST_STEPS, MOST_VARIABLES, DEFAULT_STEPS = 200, 5000, 12
MOST_PROBLEM_BYTES = 48 * 2**20  # as JSON, which is several times as long as a file
BY_HAND = "hand"  # in place of a rule's name: no step is taken unless the user takes it
Pairs = tuple[tuple[str, str], ...]  # numbers by name, as text


class Takeover(NamedTuple):
    """After `at` steps, not counting the rounding's, the user pushes along a cycle.

    The `rule` rates that step, and goes on after it.
    """

    at: int
    cycle: Pairs
    rule: str


class Session(NamedTuple):
    """A problem, and how it is run.

    `text` is the problem as JSON, and `edits` are its changes in words. `proved` asks for the
    run's period. `unfit_start` keeps a start that is not feasible, or not yet.
    """

    text: str
    edits: tuple[str, ...] = ()
    rule: str = "minrat"
    steps: int = DEFAULT_STEPS
    takeovers: tuple[Takeover, ...] = ()
    proved: bool = False
    power: int = 1
    rounding: bool = False
    unfit_start: Pairs = ()

    @property
    def problem(self) -> Problem:
        return _problem_in(self.text, self.edits)

    @property
    def last_rule(self) -> str:
        """The name of the rule that goes on after the last step by hand."""
        return self.takeovers[-1].rule if self.takeovers else self.rule

    @property
    def start(self) -> dict[str, Any]:
        """The start that the user has given, feasible or not. It is empty if there is none."""
        unfit = {name: exact(text) for name, text in self.unfit_start}
        return unfit or dict(zip(self.problem.variables, self.problem.start or ()))

    def with_problem(self, problem: Problem, start: Mapping[str, Any] | None = None) -> Session:
        """Take another problem, perhaps with a start for it. Names that are left out are 0."""
        _require_small(problem)
        unfit: Pairs = ()
        if start:
            values = {name: start.get(name, 0) for name in problem.variables}
            try:
                problem = problem.starting_at(values)
            except InputError:
                unfit = tuple((name, exact_text(exact(value))) for name, value in values.items())
        text = json.dumps(problem_document(problem))
        if len(json.dumps(text)) > MOST_PROBLEM_BYTES:  # or each later request would be refused
            limit = MOST_PROBLEM_BYTES >> 20
            raise InputError(f"the lab holds a problem that takes up to {limit} MiB as JSON")
        return self._replace(text=text, edits=_latest(problem.edits), unfit_start=unfit)

    def document(self) -> dict[str, Any]:
        takeovers = [t._asdict() | {"cycle": dict(t.cycle)} for t in self.takeovers]
        return self._asdict() | {"takeovers": takeovers, "unfit_start": dict(self.unfit_start)}


def _latest(edits: Sequence[str]) -> tuple[str, ...]:
    """Of edits such as "the cost of a→b is 3" that set the same thing, keep the last."""
    by_subject = {
        edit.rpartition(" is ")[0] if edit.startswith("the ") else edit: edit for edit in edits
    }
    return tuple(by_subject.values())


def _require_small(problem: Problem) -> None:
    if max(len(problem.variables), len(problem.rows)) > MOST_VARIABLES:
        raise InputError(f"the lab holds up to {MOST_VARIABLES:,} variables, arcs, rows or nodes")


def new_session(problem: Problem, flows: Sequence[object] = ()) -> Session:
    """Begin with a problem, and with the starting flow that its table may have."""
    is_maximum_flow = problem.maximize and problem.variables[-1:] == (RETURN_ARC,)
    if isinstance(problem, FlowProblem) and is_maximum_flow and not problem.presentation:
        problem = problem.presented(Presentation(return_arc=RETURN_ARC))
    if isinstance(problem, FlowProblem) and 0 < len(flows) < len(problem.variables):
        flows = with_return_flow(problem, flows)
    session = Session("", rule=problem.presentation.rule or "minrat")
    return session.with_problem(problem, dict(zip(problem.variables, flows)))


def step_count(record: object, key: str) -> int:
    if not 0 <= (value := field(record, key, int)) <= MOST_STEPS:
        raise InputError(f"the lab shows 0 to {MOST_STEPS} steps")
    return value


def session_in(request: object) -> Session:
    """Read the request's session. One that release 0.3 kept lacks the last two keys."""
    record = field(request, "session", dict)
    takeovers = [
        Takeover(step_count(one, "at"), tuple(texts(one, "cycle").items()), field(one, "rule", str))
        for one in field(record, "takeovers", list)
    ]
    session = Session(
        text=field(record, "text", str),
        edits=tuple(map(str, field(record, "edits", list))),
        rule=field(record, "rule", str),
        steps=step_count(record, "steps"),
        takeovers=tuple(takeovers),
        proved=field(record, "proved", bool),
        power=field(record, "power", int, 1),
        rounding=field(record, "rounding", bool, False),
        unfit_start=tuple(texts(record, "unfit_start").items()),
    )
    _require_small(session.problem)
    return session


@lru_cache(maxsize=8)
def _problem_in(text: str, edits: tuple[str, ...]) -> Problem:
    problem = parse_problem(Source(text, "the problem", ReadOptions()), "json", "")
    problem._set(edits=edits)
    return problem
