"""What the nodes of a graph file are called: by their ids, or by the labels that people see."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from exactlp.errors import quoted
from exactlp.formats.columns.cells import fault_of
from exactlp.formats.columns.roles import Fit, Rank
from exactlp.formats.columns.sheet import SheetTable
from exactlp.formats.graphs.document import Document
from exactlp.formats.source import Aliases

_MADE_UP_ID = re.compile(r"n\d+(::n\d+)*")  # by yEd and igraph


def node_names(table: SheetTable, document: Document) -> list[str]:
    """Name the nodes by their labels if their ids only count them, and otherwise by their ids.

    What is not the name stays usable in options, as an alias.
    """
    ids = [node.id for node in document.nodes]
    if not _choose_labels(table):
        return ids
    source, heading = table.sheet.source, table.headings[table.columns["node"]]
    texts = [row.cells.pop(table.columns["node"], "") for row in table.each_row()]
    labels = ["" if fault_of(text) else str(text) for text in texts]
    is_given = table.sheet.naming.fit(heading) == Fit("node", Rank.GIVEN)
    is_settled = is_given or heading == document.own_name
    flaw = _flaw_of(labels, ids)
    if flaw and is_given:
        raise table.error(f"{quoted(heading)} cannot name the nodes: {flaw}")
    if is_settled and not flaw:
        return labels
    are_ids_hidden = document.shows_labels and _only_count(ids)
    if flaw:
        source.note(f"the nodes are known by their ids, not by their {quoted(heading)}: {flaw}")
    names, others = (labels, ids) if are_ids_hidden and not flaw else (ids, labels)
    uses = Counter(others)
    aliases = {other: name for other, name in zip(others, names) if uses[other] == 1}
    source.aliases = Aliases({k: v for k, v in aliases.items() if k not in ("", v)}, heading)
    if names is ids:
        table.columns["alias"] = table.columns.pop("node")
    if twofold := min(source.aliases.nodes.keys() & set(names), default=""):
        source.note(
            f"the nodes are known by their {'ids' if names is ids else quoted(heading)}, though "
            f"{quoted(twofold)} is one node's id and another's label"
        )
    return names


def _only_count(ids: Sequence[str]) -> bool:
    """Return whether the ids are n0, n1, …, or the numbers from 0 or 1 on."""
    counts = [set(map(str, range(first, first + len(ids)))) for first in (0, 1)]
    return set(ids) in counts or all(map(_MADE_UP_ID.fullmatch, ids))


def _choose_labels(table: SheetTable) -> bool:
    """Give the role "node" to the attribute with the labels, and return whether there is one."""
    names = table.columns.pop("name", None)
    has_label = "label" in table.headings.values()  # if the user ignores it, the ids are wanted
    if names is not None and not has_label and table.headings[names].lower() in ("name", "label"):
        table.columns.setdefault("node", names)
    return "node" in table.columns


def _flaw_of(labels: Sequence[str], ids: Sequence[str]) -> str:
    """Say why the labels cannot be names, or return "" if they can."""
    if "" in labels:
        return f"node {quoted(ids[labels.index('')])} has none"
    [(label, count)] = Counter(labels).most_common(1)
    return f"{count} nodes have {quoted(label)}" if count > 1 else ""
