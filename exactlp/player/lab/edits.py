"""Changes to a problem. Each keeps as much of its start and its presentation as still fits."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from exactlp.drawing.layout import layout_of
from exactlp.errors import InputError, InputWarning, quoted
from exactlp.fields import Number, exact
from exactlp.fields.pretty import brief_text
from exactlp.problems import Arc, FlowProblem, Network, Presentation, Problem, TensionProblem
from exactlp.problems.network import named_by_ends
from exactlp.writing.notation import Notation


def _number(text: object, problem: Problem, what: str) -> Number:
    """It may use the problem's constants, such as r."""
    constants = problem.presentation.constants
    try:
        if not isinstance(text, str):
            raise InputError("expected text")
        if any(name in text for name in constants) and not any(w in text for w in ("sqrt", "cbrt")):
            from exactlp.claims.statements import parse_side

            return parse_side(text, constants)
        return exact(text)
    except InputError as error:
        raise InputError(f"{what}: {error}") from None


def _with_start_of(old: Problem, new: Problem) -> Problem:
    if old.start is None:
        return new
    values = dict(zip(old.variables, old.start))
    try:
        return new.starting_at([values.get(name, 0) for name in new.variables])
    except InputError:
        warnings.warn("The old start is no longer feasible, so Step 0 finds one.", InputWarning, 2)
        return new


def set_arc(problem: Problem, name: str, values: Mapping[str, Any]) -> Problem:
    """Or a variable. A blank bound is infinite."""
    if not values.keys() <= {"lower", "upper", "cost"}:
        raise InputError("an arc has a lower bound, an upper bound and a cost")
    numbers = {
        key: None if key != "cost" and not str(text).strip() else _number(text, problem, key)
        for key, text in values.items()
    }
    plain = problem if problem.start is None else problem.without_start()
    changed = plain.changed(name, **numbers)
    if not problem.name:  # it was drawn from nothing, so there is no original to differ from
        changed._set(edits=())
    return _with_start_of(problem, changed)


class NetworkEditor:
    """Each method returns the changed network. The nodes stay where they are drawn."""

    def __init__(self, problem: Problem) -> None:
        if not isinstance(problem, Network):
            raise InputError("only a network has nodes and arcs")
        self.old, self.arcs, self.nodes = problem, problem.arcs, list(problem.nodes)
        self.supplies = dict(zip(problem.nodes, problem.supplies))
        self.positions = dict(problem.presentation.positions)
        notation = Notation(problem)
        if notation.can_draw and not notation.is_placed:
            self.positions = {v: (p.real, p.imag) for v, p in layout_of(notation).nodes.items()}

    def _known(self, node: str) -> str:
        if node not in self.nodes:
            raise InputError(f"there is no node {quoted(node)}")
        return node

    def set_supply(self, node: str, text: object) -> Problem:
        self.supplies[self._known(node)] = supply = _number(text or "0", self.old, "supply")
        return self._built(f"the supply of {node} is {brief_text(supply)}")

    def add_node(self, place: Any) -> Problem:
        name = next(str(k) for k in count(1) if str(k) not in self.nodes)
        self.nodes.append(name)
        self.positions[name] = place
        return self._built(f"node {name} is new")

    def move_node(self, node: str, place: Any) -> Problem:
        self.positions[self._known(node)] = place
        return self._built("")

    def add_arc(self, tail: str, head: str) -> Problem:
        self.arcs = named_by_ends([*self.arcs, Arc(self._known(tail), self._known(head))])
        return self._built(f"{tail}→{head} is new")

    def remove_arc(self, name: str) -> Problem:
        self._drop(self.old.columns_named(name))
        return self._built(f"{name.replace('->', '→')} is gone")

    def remove_node(self, node: str) -> Problem:
        self.nodes.remove(self._known(node))
        strokes = [s for s in Notation(self.old).strokes if node in (s.tail, s.head)]
        self._drop([j for stroke in strokes for j in stroke.columns])
        return self._built(f"node {node} is gone")

    def _drop(self, columns: Sequence[int]) -> None:
        """The nodes inside a bold arc go with it."""
        gone = [self.arcs[j] for j in columns]
        inner = {arc.head for arc in gone} - set(Notation(self.old).nodes)
        self.nodes = [node for node in self.nodes if node not in inner]
        self.arcs = [arc for arc in self.arcs if arc not in gone]

    def _built(self, edit: str) -> Problem:
        old = self.old
        options: dict[str, Any] = {"nodes": self.nodes, "maximize": old.maximize, "name": old.name}
        supplies = {node: value for node, value in self.supplies.items() if node in self.nodes}
        new: Network = (
            FlowProblem(self.arcs, supplies, **options)
            if isinstance(old, FlowProblem)
            else TensionProblem(self.arcs, **options)
        )
        new = new.presented(self._presentation(new))
        is_drawn_from_nothing = not old.name
        new._set(edits=(*old.edits, edit) if edit and not is_drawn_from_nothing else old.edits)
        return _with_start_of(old, new)

    def _presentation(self, new: Network) -> Presentation:
        """Without what speaks of arcs that are gone."""
        shown, names = self.old.presentation, set(new.variables)
        bundles = {name: arcs for name, arcs in shown.bundles.items() if names >= set(arcs)}
        names |= bundles.keys() | set(new.labels)
        cycles = {name: cycle for name, cycle in shown.cycles.items() if names >= cycle.keys()}
        has_paths = cycles == shown.cycles
        is_same = (new.variables, new.nodes, new.supplies) == (
            self.old.variables,
            self.old.nodes,
            self.old.supplies,
        )
        return replace(
            shown,
            bundles=bundles,
            cycles=cycles,
            positions={node: place for node, place in self.positions.items() if node in self.nodes},
            bends={name: bends for name, bends in shown.bends.items() if name in names},
            columns={heading: name for heading, name in shown.columns.items() if name in names},
            dual=shown.dual if is_same else None,
            paths=shown.paths if has_paths else None,
            rule=shown.rule if has_paths else None,
            return_arc=shown.return_arc if shown.return_arc in names else None,
        )
