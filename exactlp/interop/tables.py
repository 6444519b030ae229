"""A flow problem from a data frame, or from a list of dictionaries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from exactlp.errors import InputError, quoted, text_of
from exactlp.fields import exact, exact_text
from exactlp.formats.columns.cells import as_number
from exactlp.formats.columns.naming import Naming
from exactlp.formats.columns.roles import AMOUNTS, ARC_NUMBERS, ENDS, role_of
from exactlp.formats.columns.sheet import Sheet, SheetRow
from exactlp.formats.node_names import note_twin_nodes
from exactlp.formats.source import ReadOptions, Source
from exactlp.formats.table.reader import flow_on, supplies_on
from exactlp.problems import FlowProblem
from exactlp.problems.terminals import with_flows, with_supplies


def from_table(
    arcs: Any, nodes: Any = None, *, columns: Mapping[str, str] | None = None
) -> FlowProblem:
    """Build a flow problem from a table of arcs.

    Parameters
    ----------
    arcs : pandas.DataFrame, or list of dict
        The columns have the usual names, such as from, to, capacity and cost. A blank capacity,
        None or NaN, is no bound. Other columns are ignored, with a warning.
    nodes : pandas.DataFrame, list of dict, dict or pandas.Series, optional
        A table with a column of nodes and one of supplies or demands; or each node's supply.
    columns : dict of str to str, optional
        Roles for headings, as for `read`.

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
    options = ReadOptions(naming=Naming(columns))
    source = Source("", "the table of arcs", options)
    flow = flow_on(source, [_sheet(source, _with_index_of_arcs(source, arcs))], "")
    note_twin_nodes(source, flow)
    source.finish()
    readings, start = [source.reading], source.flows
    source = Source("", "the table of nodes", options)
    if nodes is not None and (nodes := _as_table_of_nodes(source, nodes, flow.nodes)) is not None:
        supplies = supplies_on(source, [_sheet(source, nodes)], set(flow.nodes))
        flow = with_supplies(flow, supplies.items())
        source.finish()
        readings.append(source.reading)
    options.naming.require_all_used()
    flow._set(reading="\n".join(readings))
    return with_flows(flow, start)


def _with_index_of_arcs(source: Source, arcs: Any) -> Any:
    """Turn the levels of a data frame's index into columns, if they are ends or numbers."""
    if not hasattr(arcs, "itertuples"):
        return arcs
    naming = source.options.naming
    missing = {*ENDS, *ARC_NUMBERS} - naming.roles_in(map(_heading, arcs.columns))
    if levels := [name for name in arcs.index.names if naming.has_role(str(name), *missing)]:
        arcs = arcs.reset_index(level=levels)
    if arcs.index.dtype.kind not in "iu" and len(arcs):
        source.note(f"the index is ignored; it begins with {quoted(arcs.index[0])}")
    return arcs


def _as_table_of_nodes(source: Source, nodes: Any, known: Iterable[str]) -> Any:
    """Give the nodes a column, if they are keys or an index. Return None if there are none."""
    naming = source.options.naming
    if hasattr(nodes, "items") and not hasattr(nodes, "columns"):
        heading = _heading_of_series(naming, str(getattr(nodes, "name", "")))
        nodes = [{"node": node, heading: amount} for node, amount in nodes.items()]
    elif hasattr(nodes, "reset_index") and _is_indexed_by_nodes(source, nodes, set(known)):
        nodes = nodes.rename_axis("node").reset_index()
    return None if isinstance(nodes, list) and not nodes else nodes


def _is_indexed_by_nodes(source: Source, frame: Any, known: set[str]) -> bool:
    """Return whether the nodes are in the index. If a column may hold them as well, that wins."""

    def are_nodes(values: Iterable[Any]) -> bool:
        return set(map(_text, values)) <= known

    naming = source.options.naming
    roles = [naming.roles_in([_heading(heading)]) for heading in frame.columns]
    if {"node"} in roles:
        return False
    has_names = "name" in map(role_of, frame.columns)
    if has_names and not naming.has_role(str(frame.index.name), "node"):
        return False
    others = [frame.iloc[:, k] for k, one in enumerate(roles) if one.isdisjoint(AMOUNTS)]
    if frame.index.name or not others:
        return True
    if not are_nodes(frame.index):
        return False
    if not any(map(are_nodes, others)):
        return True
    if list(frame.index) != list(range(len(frame))):
        source.note("the index is ignored, though it may hold the nodes; if so, give it a name")
    return False


def _heading_of_series(naming: Naming, name: str) -> str:
    """Return a heading for amounts by node. They are supplies, unless their name says otherwise."""
    if naming.has_role(name, *AMOUNTS):
        return name
    if "demand" in name.lower():
        raise InputError(
            f"the Series {quoted(name)} may hold demands or supplies; call it one of these"
        )
    return "supply"


def _sheet(source: Source, table: Any) -> Sheet:
    """Put the table on a sheet, where the header is row 1."""
    body: Iterable[Iterable[tuple[int, Any]]]
    if hasattr(table, "itertuples"):
        header = list(table.columns)
        # By columns, since a row would turn whole numbers into floats, and float32 into float64.
        body = map(enumerate, zip(*(table.iloc[:, k].array for k in range(len(header)))))
    else:
        records = list(table) if isinstance(table, Iterable) else [table]
        if not all(isinstance(record, Mapping) for record in records):
            raise source.error(
                "expected a DataFrame or a list of dictionaries; read() opens a file"
            )
        header = list(dict.fromkeys(key for record in records for key in record))
        position = {key: column for column, key in enumerate(header)}
        body = (sorted((position[key], record[key]) for key in record) for record in records)
    rows = [SheetRow(1, {k: text for k, text in enumerate(map(_heading, header)) if text})]
    for number, values in enumerate(body, 2):
        rows.append(SheetRow(number, {k: text for k, value in values if (text := _text(value))}))
    return Sheet(source, [row for row in rows if row.cells])


def _heading(key: Any) -> str:
    """Return a column's heading. pandas has a tuple for one of several levels."""
    return " ".join(map(str, key if isinstance(key, tuple) else [key])).strip()


def _text(value: Any) -> str:
    """Return a cell as a file would have it. Every number survives this exactly."""
    text = text_of(value)
    if isinstance(value, str) or text in ("True", "False"):  # numpy's are no `bool`
        return text.strip()
    if value is None or text in ("nan", "<NA>", "NaT"):
        return ""
    try:
        return as_number(exact_text(exact(value)))
    except InputError:
        return text
