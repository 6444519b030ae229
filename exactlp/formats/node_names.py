"""Names of nodes that are probably a slip."""

from __future__ import annotations

from unicodedata import normalize

from exactlp.errors import quoted
from exactlp.formats.source import Source
from exactlp.problems import Network


def note_twin_nodes(source: Source, network: Network) -> None:
    """Two names that differ only in spaces or case are most likely one node, mistyped."""
    first: dict[str, str] = {}
    for node in network.nodes:
        plain = "".join(normalize("NFKC", node).casefold().split()).rstrip(".,;")
        if (twin := first.setdefault(plain, node)) != node:
            source.line = 0
            source.note(
                f"{quoted(twin)} and {quoted(node)} are two nodes, though their names differ only "
                "in spaces, case, a final stop or the form of a letter"
            )
