"""The built-in problems for the chooser, each with a small picture of one of its steps."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache

from exactlp.canceling.trace import replay
from exactlp.drawing.picture import draw
from exactlp.instances.catalogue import instance
from exactlp.instances.offers import ON_OFFER

_STEP_SHOWN = 3  # the first two are often unlike the rest


@cache
def offers() -> list[dict[str, str]]:
    return [
        {"name": name, "title": title, "sentence": sentence, "svg": _sketch(name)}
        for name, (title, sentence) in ON_OFFER.items()
    ]


def _sketch(name: str) -> str:
    """Draw a step without its texts, which nobody could read at this size."""
    problem = instance(name)
    step = 2 if problem.kind == "linear" else _STEP_SHOWN
    # As a stopped run, it is spared the search for a proof.
    trace = replace(replay(problem, step), status="stopped")
    return re.sub(r"<text\b.*?</text>", "", draw(trace, step).svg)
