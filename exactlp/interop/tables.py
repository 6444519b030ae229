"""A flow problem from a data frame, or from a list of dictionaries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from exactlp.errors import InputError
from exactlp.fields import exact, exact_text
from exactlp.formats.node_names import note_twin_nodes
from exactlp.formats.source import ReadOptions, Source
from exactlp.formats.table.headings import is_header_of_arcs, is_header_of_nodes, role_of
from exactlp.formats.table.reader import NO_HEADER, NO_NODE_HEADER, flow_of, supplies_in
from exactlp.formats.table.sheet import IsHeader, Row, Sheet
from exactlp.problems import FlowProblem
from exactlp.problems.terminals import with_supplies


def from_table(arcs: Any, nodes: Any = None) -> FlowProblem:
    """Build a flow problem from a table of arcs.

    Parameters
    ----------
    arcs : pandas.DataFrame, or list of dict
        The columns have the usual names, such as from, to, capacity and cost. A blank capacity,
        None or NaN, is no bound. Other columns are ignored, with a warning.
    nodes : pandas.DataFrame, list of dict, dict or pandas.Series, optional
        A table with a column of nodes and one of supplies or demands; or each node's supply.

    Returns
    -------
    FlowProblem

    Raises
    ------
    InputError
        It names the cell and the cause.

    Examples
    --------
    >>> from_table([{"from": "a", "to": "b", "capacity": "sqrt(2)"}], {"a": 1, "b": -1})
    <FlowProblem: 2 nodes, 1 arc in Q(√2)>
    """
    source = Source("", "the table of arcs", ReadOptions())
    flow = flow_of(_sheet(source, arcs, is_header_of_arcs, NO_HEADER), "")
    note_twin_nodes(source, flow)
    source.finish()
    if nodes is None:
        return flow
    if hasattr(nodes, "items") and not hasattr(nodes, "columns"):
        role = "demand" if role_of(getattr(nodes, "name", "")) == "demand" else "supply"
        nodes = [{"node": node, role: amount} for node, amount in nodes.items()]
    elif hasattr(nodes, "reset_index") and not {"node", "name"} & set(map(role_of, nodes.columns)):
        has_only_amounts = set(map(role_of, nodes.columns)) <= {"supply", "demand"}
        if has_only_amounts or nodes.index.name:
            nodes = nodes.rename_axis("node").reset_index()
    if isinstance(nodes, list) and not nodes:
        return flow
    source = Source("", "the table of nodes", ReadOptions())
    return with_supplies(
        flow, supplies_in(_sheet(source, nodes, is_header_of_nodes, NO_NODE_HEADER))
    )


def _sheet(source: Source, table: Any, is_header: IsHeader, no_header: str) -> Sheet:
    """Its rows are numbered as in a spreadsheet, where the header is row 1."""
    if hasattr(table, "itertuples"):
        header = list(table.columns)
        # By columns, since a row would turn whole numbers into floats, and float32 into float64.
        body = list(zip(*(table.iloc[:, k].array for k in range(len(header)))))
    else:
        records = list(table) if isinstance(table, Iterable) else [table]
        if not all(isinstance(record, Mapping) for record in records):
            raise source.error(
                "expected a DataFrame or a list of dictionaries; read() opens a file"
            )
        header = list(dict.fromkeys(key for record in records for key in record))
        body = [tuple(map(record.get, header)) for record in records]
    rows: list[Row] = [(k, list(map(_text, row))) for k, row in enumerate([header, *body], 1)]
    if not is_header(rows[0][1]):
        raise source.error(f"{no_header}; its columns are {', '.join(rows[0][1]) or 'none'}")
    return Sheet(source, rows)


def _text(value: Any) -> str:
    """A cell as a file would have it. Every number survives this exactly."""
    if isinstance(value, str | bool):
        return str(value)
    if value is None or str(value) in ("nan", "<NA>", "NaT"):
        return ""
    try:
        return exact_text(exact(value))
    except InputError:
        return str(value)
