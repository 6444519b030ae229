"""Names of nodes that are probably a slip."""

from __future__ import annotations

import re
from unicodedata import normalize

from exactlp.errors import quoted
from exactlp.formats.source import Source
from exactlp.problems import Network
from exactlp.runtime.deadline import in_time

_NUMBER = re.compile(r"0*+(\d*+)(\.\d+)?")


def note_twin_nodes(source: Source, network: Network) -> None:
    """Warn of two names that are most likely one node, mistyped."""
    first: dict[str, str] = {}
    for node in in_time(network.nodes):
        plain = "".join(normalize("NFKC", node).casefold().split()).rstrip(".,;")
        if plain and (number := _NUMBER.fullmatch(plain)):
            plain = (number[1] or "0") + (number[2] or "").rstrip("0").rstrip(".")
        if (twin := first.setdefault(plain, node)) != node:
            source.line = 0
            source.note(
                f"{quoted(twin)} and {quoted(node)} are two nodes, though their names differ only "
                "in spaces, case, zeros, a final stop or the form of a letter"
            )
