"""What the page keeps and sends with each request. The server believes none of it."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from exactlp.errors import InputError
from exactlp.formats.json.problem import problem_document
from exactlp.formats.read_write import parse_problem
from exactlp.formats.source import ReadOptions, Source
from exactlp.problems import Problem

MOST_STEPS, MOST_VARIABLES, DEFAULT_STEPS = 200, 5000, 12
MOST_BYTES = 8 * 2**20  # of a request, which holds the whole session
BY_HAND = "hand"  # in place of a rule's name: no step is taken unless the user takes it
Kind = TypeVar("Kind")


def field(record: object, key: str, kind: type[Kind]) -> Kind:
    """One value of a request, if it has this type."""
    value = record.get(key) if isinstance(record, Mapping) else None
    if not isinstance(value, kind):
        raise InputError(f"the request's {key!r} is missing or has the wrong type")
    return value


def count(record: object, key: str) -> int:
    """A number of steps."""
    if not 0 <= (value := field(record, key, int)) <= MOST_STEPS:
        raise InputError(f"the lab shows 0 to {MOST_STEPS} steps")
    return value


class Takeover(NamedTuple):
    """After `at` steps the user cancels a cycle, and then a rule goes on."""

    at: int
    cycle: tuple[tuple[str, str], ...]
    rule: str


class Session(NamedTuple):
    """`text` is the problem as JSON. `edits` are in words. `proved` asks for the run's period."""

    text: str
    edits: tuple[str, ...] = ()
    rule: str = "minrat"
    steps: int = DEFAULT_STEPS
    takeovers: tuple[Takeover, ...] = ()
    proved: bool = False
    power: int = 1

    @property
    def problem(self) -> Problem:
        return _problem_in(self.text, self.edits)

    def with_problem(self, problem: Problem) -> Session:
        _require_small(problem)
        text = json.dumps(problem_document(problem))
        if len(json.dumps(text)) > MOST_BYTES:  # or each later request would be refused
            raise InputError(f"the lab holds a problem of up to {MOST_BYTES >> 20} MiB as JSON")
        return self._replace(text=text, edits=problem.edits)

    def document(self) -> dict[str, Any]:
        takeovers = [t._asdict() | {"cycle": dict(t.cycle)} for t in self.takeovers]
        return self._asdict() | {"takeovers": takeovers}


def _require_small(problem: Problem) -> None:
    if max(len(problem.variables), len(problem.rows)) > MOST_VARIABLES:
        raise InputError(f"the lab holds up to {MOST_VARIABLES:,} variables, arcs, rows or nodes")


def new_session(problem: Problem) -> Session:
    return Session("", rule=problem.presentation.rule or "minrat").with_problem(problem)


def cycle_in(record: object) -> tuple[tuple[str, str], ...]:
    cycle = field(record, "cycle", dict)
    return tuple((name, field(cycle, name, str)) for name in cycle)


def session_in(request: object) -> Session:
    record = field(request, "session", dict)
    takeovers = [
        Takeover(count(one, "at"), cycle_in(one), field(one, "rule", str))
        for one in field(record, "takeovers", list)
    ]
    session = Session(
        text=field(record, "text", str),
        edits=tuple(map(str, field(record, "edits", list))),
        rule=field(record, "rule", str),
        steps=count(record, "steps"),
        takeovers=tuple(takeovers),
        proved=field(record, "proved", bool),
        power=field(record, "power", int),
    )
    _require_small(session.problem)
    return session


@lru_cache(maxsize=8)
def _problem_in(text: str, edits: tuple[str, ...]) -> Problem:
    problem = parse_problem(Source(text, "the problem", ReadOptions()), "json", "")
    problem._set(edits=edits)
    return problem
