"""Read from Coq's own output which names a file defines and uses, and which a proof assumes."""

from __future__ import annotations

import re

# These entries of an index define nothing that another file can see.
_LOCAL_KINDS = ("binder", "var", "sec")


def defined_names(index: str) -> set[str]:
    """From the .glob file that Coq writes, where a line is ``def 321:331 <> variable_at``."""
    entries = re.findall(r"(?m)^([a-z]+) \d+:\d+ \S+ (\S+)$", index)
    return {name for kind, name in entries if kind not in _LOCAL_KINDS}


def defines_a_notation(index: str) -> bool:
    """Whether the file gives a meaning to a sign or a keyword, which may hide a name."""
    return bool(re.search(r"(?m)^not \d+:\d+ ", index))


def used_names(index: str) -> set[str]:
    """Those of ours, from lines such as ``R84:86 ExactLP.Statement <> cycle def``."""
    entries = re.findall(r"(?m)^R\d+:\d+ ExactLP\.\S+ \S+ (\S+) (\S+)$", index)
    return {name for name, kind in entries if kind not in _LOCAL_KINDS}


def assumed_names(printed: str) -> list[str] | None:
    """The short names that Print Assumptions lists, or None if it printed anything else.

    A name begins a line, and its type is indented.
    """
    if printed.strip() == "Closed under the global context":
        return []
    heading, *names = re.findall(r"(?m)^\S+", printed) or [""]
    are_names = all(re.fullmatch(r"[\w']+(\.[\w']+)*", name) for name in names)
    return names if heading == "Axioms:" and names and are_names else None


def full_names(printed: str) -> list[str]:
    """What each About says that its name stands for."""
    return re.findall(r"(?m)^Expands to: \w+\s+(\S+)", printed)
