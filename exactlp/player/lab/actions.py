"""What a click does to the session."""

from __future__ import annotations

import base64
import shlex
import warnings
from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from exactlp.canceling.rules import MINRAT, rules_for
from exactlp.errors import InputError, InputWarning, quoted
from exactlp.formats.columns.naming import Naming
from exactlp.formats.read_write import problem_in, source_in
from exactlp.formats.source import ReadOptions
from exactlp.formats.text import decompressed
from exactlp.instances.catalogue import instance
from exactlp.instances.names import ON_OFFER
from exactlp.player.lab.edits import NetworkEditor, set_arc
from exactlp.player.lab.run import run_of
from exactlp.player.lab.session import (
    BY_HAND,
    MOST_STEPS,
    Session,
    Takeover,
    count,
    cycle_in,
    field,
)
from exactlp.problems import FlowProblem, Problem, TensionProblem
from exactlp.problems.terminals import with_flows

Action = Mapping[str, Any]
_STEPS_AFTER_A_TAKEOVER = 6


def after(session: Session, action: Action) -> Session:
    session = session._replace(proved=False)
    match field(action, "do", str):
        case "steps":
            return session._replace(steps=count(action, "steps"))
        case "power":
            return session._replace(power=field(action, "power", int))
        case "release":
            return session._replace(takeovers=())
        case "take":
            return _taken_over(session, count(action, "at"), cycle_in(action))
        case "rule" if session.takeovers:
            last = session.takeovers[-1]._replace(rule=field(action, "rule", str))
            return session._replace(takeovers=(*session.takeovers[:-1], last))
        case "rule":
            return session._replace(rule=field(action, "rule", str))
    return _still_valid(session.with_problem(_edited(session.problem, action)))


def opened(action: Action) -> Problem:
    """Return the problem of the action "open". A file comes as its content, with its name."""
    if "builtin" in action:
        if action["builtin"] not in ON_OFFER:
            raise InputError(f"there is no built-in problem {quoted(action['builtin'])}")
        return instance(action["builtin"])
    if "empty" in action:
        return TensionProblem([]) if action["empty"] == "tension" else FlowProblem([])
    naming = _naming(field(action, "options", str) if "options" in action else "")
    if "text" in action:
        text = field(action, "text", str)
        return _read(text.encode(errors="replace"), "the pasted table", "", naming)
    name = field(action, "name", str)[:100]
    try:
        content = base64.b64decode(field(action, "base64", str), validate=True)
    except ValueError:
        raise InputError("the file did not arrive whole") from None
    return _read(content, name, PurePath(name).stem, naming)


def _read(content: bytes, label: str, name: str, naming: Naming) -> Problem:
    source = source_in(decompressed(content, label), label, ReadOptions(naming=naming))
    return with_flows(problem_in(source, None, name), source.flows)


def _naming(options: str) -> Naming:
    """Read --column and --sheet as the command line does, since the messages advise them."""
    try:
        words = shlex.split(options)
    except ValueError:
        raise InputError("a quotation mark in the options is not closed") from None
    columns, sheets = {}, []
    while words:
        match words:
            case ["--column", heading, role, *words]:
                columns[heading] = role
            case ["--sheet", title, *words]:
                sheets.append(title)
            case _:
                raise InputError("the options are --column HEADING ROLE and --sheet NAME")
    return Naming(columns, sheets)


def _edited(problem: Problem, action: Action) -> Problem:
    def text(key: str) -> str:
        return field(action, key, str)

    match text("do"):
        case "set-arc":
            return set_arc(problem, text("name"), field(action, "values", dict))
        case "set-node":
            supply = field(action, "values", dict).get("supply")
            return NetworkEditor(problem).set_supply(text("name"), supply)
        case "add-node":
            return NetworkEditor(problem).add_node(field(action, "place", list))
        case "move-node":
            return NetworkEditor(problem).move_node(text("name"), field(action, "place", list))
        case "add-arc":
            return NetworkEditor(problem).add_arc(text("tail"), text("head"))
        case "remove-arc":
            return NetworkEditor(problem).remove_arc(text("name"))
        case "remove-node":
            return NetworkEditor(problem).remove_node(text("name"))
    raise InputError(f"there is no action {quoted(text('do'))}")


def _taken_over(session: Session, at: int, cycle: tuple[tuple[str, str], ...]) -> Session:
    """The earlier steps by hand stay, and the rule last chosen goes on."""
    rule = session.takeovers[-1].rule if session.takeovers else session.rule
    earlier = (takeover for takeover in session.takeovers if takeover.at < at)
    steps = min(max(session.steps, at + _STEPS_AFTER_A_TAKEOVER), MOST_STEPS)
    return session._replace(takeovers=(*earlier, Takeover(at, cycle, rule)), steps=steps)


def _still_valid(session: Session) -> Session:
    """After an edit, a rule may no longer apply, and a step by hand may no longer be possible."""
    possible = {BY_HAND, *(rule.name for rule in rules_for(session.problem))}
    if session.rule not in possible:
        session = session._replace(rule=MINRAT.name)
    while session.takeovers:
        try:
            run_of(session)
            break
        except InputError as error:
            number = session.takeovers[-1].at + 1
            warnings.warn(f"Your step {number} is dropped: {error}.", InputWarning, stacklevel=2)
            session = session._replace(takeovers=session.takeovers[:-1])
    return session
