"""The errors and warnings that exactlp raises on purpose, and helpers for their messages."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from itertools import islice

# Other people's words for ours.
_SAME_MEANING = {"capacity": "upper", "cap": "upper", "weight": "cost", "edges": "arcs"}
_SAME_MEANING |= {"from": "tail", "source": "tail", "to": "head", "target": "head"}


class ExactLPError(Exception):
    """The base of every error of ours."""


class InputError(ExactLPError, ValueError):
    """A file, number or argument cannot be used; the message names the cause."""


class FieldBeyondLimit(InputError):
    """The numbers are sound, but a field that holds them all is too large or too hard to find."""


class InputWarning(UserWarning):
    """An input was read in one of several possible ways; the message says which."""


class VerificationError(ExactLPError):
    """An answer failed its own exact check. This is a bug in exactlp."""


def text_of(value: object, printer: Callable[[object], str] = str) -> str:
    """Return the value as text, or name its type if it holds an integer that Python won't print."""
    try:
        return printer(value)
    except ValueError:
        return f"<{type(value).__name__}, too long to show>"


def quoted(value: object) -> str:
    """Quote a user's text for a message, cut to a readable length."""
    text = text_of(value)
    return repr(text if len(text) <= 40 else text[:37] + "...")


def nearest(word: object, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the known one that is most like it, if any is.

    >>> nearest("Cots", ["cost", "upper"]), nearest("x", ["cost"])
    ("; did you mean 'cost'?", '')
    """
    from difflib import get_close_matches

    text = str(word)[:100].strip().casefold()
    by_folded = {name.casefold(): name for name in islice(known, 10_000)}
    close = get_close_matches(_SAME_MEANING.get(text, text), by_folded, 1)
    close = close or get_close_matches(text, by_folded, 1)
    return f"; did you mean {quoted(by_folded[close[0]])}?" if close else ""


def unknown_choice(what: str, word: object, choices: Collection[str]) -> InputError:
    """For the caller to raise."""
    return InputError(
        f"unknown {what} {quoted(word)}; choose from {', '.join(choices)}{nearest(word, choices)}"
    )


def counted(number: int, noun: str) -> str:
    """A number with its noun, for a message.

    >>> counted(1, "arc"), counted(0, "arc")
    ('1 arc', '0 arcs')
    """
    return f"{number} {noun}{'' if number == 1 else 's'}"


def printable(text: str) -> str:
    """Control characters would steer a terminal, and are not allowed in XML."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", "\ufffd", text)
