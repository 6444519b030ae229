"""Names of nodes that are probably a slip."""

from __future__ import annotations

import re
from decimal import Decimal
from unicodedata import normalize

from exactlp.errors import quoted
from exactlp.formats.source import Source
from exactlp.problems import Network
from exactlp.runtime.deadline import in_time

_NUMBER = re.compile(r"[0-9]{1,40}(\.[0-9]{1,40})?(e[-+][0-9]{1,3})?")


def note_twin_nodes(source: Source, network: Network) -> None:
    """Warn of two names that are most likely one node, mistyped."""
    first: dict[str | Decimal, str] = {}
    for node in in_time(network.nodes):
        letters = "".join(normalize("NFKC", node).casefold().split())
        plain = "".join(filter(str.isprintable, letters)).rstrip(".,;")
        key = Decimal(plain) if _NUMBER.fullmatch(plain) else plain
        if (twin := first.setdefault(key, node)) != node:
            source.line = 0
            source.note(
                f"{quoted(twin)} and {quoted(node)} are two nodes, though their names differ only "
                "in spaces, case, a final stop, or the form of a letter or a number"
            )
