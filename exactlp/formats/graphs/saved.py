"""Build a network from a graph's parts, with what `to_networkx` has saved among its attributes."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from exactlp.errors import InputError, quoted
from exactlp.formats.json.presentation import read_presentation
from exactlp.problems import Arc, FlowProblem, Network, Presentation, TensionProblem
from exactlp.problems.network import named_by_ends

_TRUE = (True, "1", "true", "True")


def presentation_in(attributes: Mapping[str, Any]) -> Presentation | None:
    """Return the presentation, which only a graph from `to_networkx` has."""
    stored = attributes.get("presentation")
    if not isinstance(stored, str):
        return stored if isinstance(stored, Presentation) else None
    try:
        return read_presentation(json.loads(stored, parse_int=str, parse_float=str))
    except (ValueError, RecursionError):
        return None


def network_of_parts(
    arcs: Sequence[Arc],
    supplies: Mapping[Any, Any],
    attributes: Mapping[str, Any],
    start: Sequence[Any] | None,
    kind: str | None = None,
) -> Network:
    """Build the network. `supplies` lists all nodes in order, and `attributes` are the graph's."""
    kind = kind or ("tension" if attributes.get("kind") == "tension" else "flow")
    if kind not in ("flow", "tension"):
        raise InputError(f"the kind is flow or tension, not {quoted(kind)}")
    if kind == "tension" and any(supplies.values()):
        raise InputError("a tension problem has no demands")
    presentation = presentation_in(attributes)
    options: dict[str, Any] = {
        "nodes": supplies,
        "name": str(attributes.get("name", "")),
        "maximize": presentation is not None and attributes.get("maximize") in _TRUE,
    }
    problem = (
        FlowProblem(named_by_ends(arcs), supplies, **options)
        if kind == "flow"
        else TensionProblem(named_by_ends(arcs), **options)
    ).starting_at(start)
    try:
        return problem if presentation is None else problem.presented(presentation)
    except InputError:  # the graph has been edited beyond what the presentation describes
        return problem
