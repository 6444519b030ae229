"""Changes to a network's nodes and arcs, which keep as much of its presentation as still fits."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import count
from typing import Any, TypeVar

from exactlp.drawing.geometry import corners
from exactlp.drawing.layout import layout_of
from exactlp.errors import InputError, quoted
from exactlp.fields import Number
from exactlp.fields.pretty import brief_text
from exactlp.problems import Arc, FlowProblem, Network, Presentation, Problem, TensionProblem
from exactlp.problems.bundles import Stroke
from exactlp.problems.network import named_by_ends
from exactlp.problems.presentation import as_place
from exactlp.problems.terminals import maximum_flow
from exactlp.writing.notation import Notation

CANVAS = 900 + 480j  # the room in which a small network is drawn
_LONGEST_NAME = 60
Value = TypeVar("Value")


class NetworkEditor:
    """Collects changes, until `built` makes the new network."""

    def __init__(self, problem: Problem) -> None:
        if not isinstance(problem, Network):
            raise InputError("only a network has nodes and arcs")
        self.old, self.notation = problem, Notation(problem)
        self.renamed_arcs: dict[str, str] = {}
        self._arcs, self._nodes = problem.arcs, list(problem.nodes)
        self._supplies = dict(zip(problem.nodes, problem.supplies))
        self._positions = dict(problem.presentation.positions)
        self._maximize, self._return_arc = problem.maximize, problem.presentation.return_arc
        self._edits: list[str] = []
        self._headings: dict[str, str] = {}  # the new ones for columns that are named by ends

    def fix_places(self) -> None:
        """Keep the nodes where an automatic layout has drawn them, in the middle of the canvas."""
        if self.notation.can_draw and not self.notation.is_placed:
            nodes = layout_of(self.notation).nodes
            shift = (CANVAS - sum(corners(list(nodes.values())))) / 2
            self._positions = {v: ((p + shift).real, (p + shift).imag) for v, p in nodes.items()}

    def set_supply(self, node: str, supply: Number) -> None:
        if node not in self._nodes or not isinstance(self.old, FlowProblem):
            raise InputError(f"there is no node {quoted(node)} that could have a supply")
        if supply != self._supplies[node]:
            self._supplies[node] = supply
            self._edits.append(f"the supply of {node} is {brief_text(supply)}")

    def ask_for_least_cost(self) -> None:
        """Stop asking for a maximum flow, if the network does: its return arc goes."""
        if self._return_arc:
            self._drop(self.old.columns_named(self._return_arc))

    def ask_for_maximum(self, source: str, sink: str) -> None:
        self.ask_for_least_cost()
        flow = maximum_flow(self._network(), source, sink)
        self._arcs, self._supplies = flow.arcs, {}
        self._maximize, self._return_arc = True, flow.variables[-1]
        self._edits.append(f"as much as possible flows from {source} to {sink}")

    def add_node(self, place: Any) -> None:
        self.fix_places()
        name = next(str(k) for k in count(1) if str(k) not in self._nodes)
        self._nodes.append(name)
        self._positions[name] = place
        self._edits.append(f"node {name} is new")

    def move_node(self, node: str, place: Any) -> None:
        self.fix_places()
        self._positions[node] = place

    def shift_node(self, node: str, by: Any) -> None:
        self.fix_places()
        if node not in self._positions:
            raise InputError("this network is not drawn")
        (x, y), (across, down) = self._positions[node], as_place(by)
        self._positions[node] = (x + across, y + down)

    def add_arc(self, tail: str, head: str) -> None:
        """Add an arc, and those of its ends that are not there yet."""
        tail, head = (end if end in self._nodes else _node_name(end) for end in (tail, head))
        for node in (tail, head):
            if node not in self._nodes:
                self._nodes.append(node)
                if self._positions:
                    self._positions[node] = self._free_place()
            elif node in self.old.nodes and node not in self.notation.nodes:
                raise InputError(f"node {quoted(node)} is inside a bold arc")
        # The bold arcs' names are taken too, so they stand in as arcs without ends.
        bundles = [Arc("", "", name=name) for name in self.old.presentation.bundles]
        self._arcs.append(named_by_ends([*bundles, *self._arcs, Arc(tail, head)])[-1])
        self._edits.append(f"{tail}→{head} is new")

    def _free_place(self) -> tuple[int, int]:
        """Find the place on the canvas that is farthest from all nodes."""
        taken = [complex(*place) for place in self._positions.values()]
        grid = [(x, y) for x in range(90, 811, 30) for y in range(60, 421, 30)]
        return max(grid, key=lambda place: min(abs(complex(*place) - other) for other in taken))

    def rename_node(self, old: str, typed: str) -> None:
        """Rename a node, and the arcs that are named by their ends."""
        if (new := _node_name(typed)) != old and new in self._nodes:
            raise InputError(f"there is a node {quoted(new)} already")

        def renamed(node: object) -> str:
            return new if node == old else str(node)

        ends = [(str(arc.name), arc.tail, arc.head) for arc in self._arcs]
        ends += [(stroke.name, stroke.tail, stroke.head) for stroke in self.notation.strokes]
        for name, tail, head in ends:
            if old in (tail, head) and name.startswith(prefix := f"{tail}->{head}"):
                rest = name.removeprefix(prefix)
                self.renamed_arcs[name] = f"{renamed(tail)}->{renamed(head)}{rest}"
        self._headings = {
            f"({tail},{head})": f"({renamed(tail)},{renamed(head)})" for _, tail, head in ends
        }
        self._arcs = [
            Arc(renamed(arc.tail), renamed(arc.head), *arc[2:-1], self._arc_name(str(arc.name)))
            for arc in self._arcs
        ]
        self._nodes = list(map(renamed, self._nodes))
        self._supplies = {renamed(node): supply for node, supply in self._supplies.items()}
        self._positions = {renamed(node): place for node, place in self._positions.items()}
        self._edits.append(f"node {old} is called {new}")

    def _arc_name(self, old: str) -> str:
        return self.renamed_arcs.get(old, old)

    def remove_arc(self, stroke: Stroke) -> None:
        self._drop(stroke.columns)
        self._edits.append(f"{self.notation.arc_label(stroke.name)} is gone")

    def remove_node(self, node: str) -> None:
        strokes = [one for one in self.notation.strokes if node in (one.tail, one.head)]
        self._drop({j for stroke in strokes for j in stroke.columns})
        self._nodes.remove(node)
        self._edits.append(f"node {node} is gone")

    def _drop(self, columns: Collection[int]) -> None:
        """Remove arcs. The nodes inside a bold arc go with it."""
        self.fix_places()
        if self._return_arc and self.old.columns_named(self._return_arc)[0] in columns:
            self._maximize, self._return_arc = False, None  # it was all that was maximised
        inner = {self._arcs[j].head for j in columns} - set(self.notation.nodes)
        self._nodes = [node for node in self._nodes if node not in inner]
        self._arcs = [arc for j, arc in enumerate(self._arcs) if j not in columns]

    def _network(self) -> Network:
        old, nodes = self.old, self._nodes
        options: dict[str, Any] = {"nodes": nodes, "maximize": self._maximize, "name": old.name}
        if isinstance(old, TensionProblem):
            return TensionProblem(self._arcs, **options)
        supplies = {node: self._supplies[node] for node in nodes if node in self._supplies}
        return FlowProblem(self._arcs, supplies, **options)

    def built(self) -> Network:
        new = self._network()
        new = new.presented(self._presentation(new))
        new._set(edits=(*self.old.edits, *self._edits))
        return new

    def _presentation(self, new: Network) -> Presentation:
        """Keep what does not speak of arcs that are gone."""
        old, shown, name_of = self.old, self.old.presentation, self._arc_name

        def by_new_names(values: Mapping[str, Value]) -> dict[str, Value]:
            return {name_of(name): value for name, value in values.items()}

        names = set(new.variables)
        bundles = {name_of(name): list(map(name_of, arcs)) for name, arcs in shown.bundles.items()}
        bundles = {name: arcs for name, arcs in bundles.items() if names >= set(arcs)}
        names |= bundles.keys() | set(new.labels)
        cycles = {name: by_new_names(cycle) for name, cycle in shown.cycles.items()}
        cycles = {name: cycle for name, cycle in cycles.items() if names >= cycle.keys()}
        columns = {
            self._headings.get(heading, heading): name_of(name)
            for heading, name in shown.columns.items()
        }
        has_paths = len(cycles) == len(shown.cycles)
        is_same = (new.tails, new.heads, new.supplies) == (old.tails, old.heads, old.supplies)
        return_arc = name_of(self._return_arc or "")
        return replace(
            shown,
            bundles=bundles,
            cycles=cycles,
            positions={node: place for node, place in self._positions.items() if node in new.nodes},
            bends={name: one for name, one in by_new_names(shown.bends).items() if name in names},
            columns={heading: name for heading, name in columns.items() if name in names},
            dual=shown.dual if is_same else None,
            paths=shown.paths if has_paths else None,
            rule=shown.rule if has_paths else None,
            return_arc=return_arc if return_arc in names else None,
        )


def _node_name(typed: str) -> str:
    name = " ".join(typed.split())
    if not (name.isprintable() and 0 < len(name) <= _LONGEST_NAME):
        raise InputError(f"a node's name has 1 to {_LONGEST_NAME} characters that can be printed")
    return name
