"""A stop as the page's scripts take it. `assets/tour/types.js` lists the keys."""

from __future__ import annotations

from functools import cache
from typing import Any

from exactlp.errors import InputError, unknown_choice
from exactlp.fields import INF
from exactlp.player.tour.facts import Fact, Subject, fact, filled, number_text
from exactlp.player.tour.scenes import TourScene, tour_file


def contents() -> list[dict[str, str]]:
    """List the stops' ids and titles, in order."""
    return [{"id": stop["id"], "title": stop["title"]} for stop in tour_file()["stop"]]


def _entry(id: str) -> dict[str, Any]:
    entries: dict[str, dict[str, Any]] = {stop["id"]: stop for stop in tour_file()["stop"]}
    if id not in entries:
        raise unknown_choice("stop", id, entries)
    return entries[id]


def scenes_of(id: str) -> tuple[TourScene, TourScene]:
    """Return a stop's state before its question is answered, and after."""
    entry = _entry(id)
    first = TourScene(**entry["show"])
    return first, first._replace(**entry["then"])


@cache
def stop_data(id: str) -> dict[str, Any]:
    """Fill in a stop's texts, and let the engine judge each option."""
    entry, (first, then) = _entry(id), scenes_of(id)
    answer = fact(entry["answer"], then)
    options = [_option(option, answer, first) for option in entry["option"]]
    if [option["isRight"] for option in options].count(True) != 1:
        raise InputError(f"the engine does not find exactly one option right at the stop {id}")
    return {
        "id": id,
        "title": entry["title"],
        "text": _paragraphs(entry["text"], first),
        "question": filled(entry["question"], first),
        "options": options,
        "conclusion": _paragraphs(entry["conclusion"], then),
        "first": first.data(),
        "then": then.data(),
    }


def _paragraphs(text: str, scene: TourScene) -> list[str]:
    return [filled(paragraph, scene) for paragraph in text.split("\n\n")]


def _option(option: dict[str, str], answer: Fact, scene: TourScene) -> dict[str, Any]:
    """Read the option's value as the kind of thing that the answer is, and compare the two."""
    label, marks = option["value"], None
    if isinstance(answer, list):
        subject = Subject(scene, label)
        offered = subject.cycle
        is_right = offered.entries in [cycle.entries for cycle in answer]
        marks = scene.run.film.marks(subject.point, offered.direction)._asdict()
    elif isinstance(answer, str):
        is_right = label == answer
    else:
        from exactlp.claims.statements import parse_side  # it imports sympy, so not at the start

        constants = scene.run.problem.presentation.constants
        value = INF if label == "inf" else parse_side(label, constants)
        is_right, label = value == answer, number_text(value, scene)
    return {
        "label": option.get("label", label),
        "detail": filled(option.get("detail", ""), scene),
        "marks": marks,
        "isRight": is_right,
        "reply": filled(option.get("reply", ""), scene),
    }
