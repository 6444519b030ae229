"""Our own JSON format for problems. It holds every kind of problem and every number."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from exactlp.errors import InputError, nearest, quoted
from exactlp.fields import Number
from exactlp.formats.graphs.document import require_small
from exactlp.formats.json.presentation import presentation_document, read_presentation
from exactlp.formats.json.syntax import Json, json_lines, parse_json, typed
from exactlp.formats.numerals import readable_text
from exactlp.formats.source import Source
from exactlp.problems import (
    Arc,
    FlowProblem,
    LinearProgram,
    Network,
    Problem,
    Row,
    TensionProblem,
    Variable,
)
from exactlp.problems.linear import rows_of, variables_of
from exactlp.runtime.deadline import in_time

FORMAT = "exactlp-problem"
_OTHER_FILES = {
    "exactlp-trace": "this is a trace, not a problem; in Python, exactlp.load opens it, "
    "and its problem is load(path).problem",
    "exactlp-certificate": "this is a certificate, not a problem; `exactlp check` reads it",
}
_COMMON_KEYS = {"format", "version", "kind", "name", "sense", "start"}
_KEYS = {
    "linear": {"constant", "variables", "rows"},
    "flow": {"nodes", "arcs", "supplies"},
    "tension": {"nodes", "arcs"},
}


def _record(item: Arc | Variable | Row) -> dict[str, Json]:
    """Its fields, with each number as exact text."""

    def text(value: Json) -> Json:
        if isinstance(value, dict):
            return {key: readable_text(entry) for key, entry in value.items()}
        return value if isinstance(value, str) else readable_text(value)

    return {key: text(value) for key, value in item._asdict().items()}


def write_json(problem: Problem) -> Iterator[str]:
    yield json_lines(problem_document(problem))


def problem_document(problem: Problem) -> dict[str, Json]:
    """Version 2 adds the presentation. Without one the file is of version 1, as it always was."""
    version = 2 if problem.presentation else 1
    document: dict[str, Json] = {"format": FORMAT, "version": version, "kind": problem.kind}
    document |= {"name": problem.name, "sense": "max" if problem.maximize else "min"}
    if isinstance(problem, Network):
        document |= {"nodes": list(problem.nodes), "arcs": list(map(_record, problem.arcs))}
        if problem.kind == "flow":
            supplies = zip(problem.nodes, problem.supplies)
            document["supplies"] = {node: readable_text(value) for node, value in supplies if value}
    else:
        document |= {
            "constant": readable_text(problem.constant),
            "variables": list(map(_record, variables_of(problem))),
            "rows": list(map(_record, rows_of(problem))),
        }
    if problem.start is not None:
        document["start"] = list(map(readable_text, problem.start))
    if problem.presentation:
        document["presentation"] = presentation_document(problem.presentation)
    return document


def read_json(source: Source, name: str) -> Problem:
    """Our own format, or networkx's node-link format."""
    text = source.text
    may_be_node_link = '"format"' not in text and ('"edges"' in text or '"links"' in text)
    if may_be_node_link:  # count its nodes now, since parsing too many takes seconds
        # Each node has an id; or none has, and it is an object besides the file and its "graph".
        records = text.count('"id"') or text.count("{") - 2
        require_small(text, records - text.count('"target"'))
    document = parse_json(source)
    is_foreign = isinstance(document, dict) and "format" not in document
    if is_foreign and "nodes" in document and {"edges", "links"} & document.keys():
        from exactlp.formats.graphs.node_link import read_node_link

        return read_node_link(document, source, name)
    return problem_from(document, source, name)


def problem_from(document: Json, source: Source, name: str) -> Problem:
    """For a document that is parsed already, such as a trace's model."""
    return _JsonReader(source).problem(document, name)


class _JsonReader:
    """Each error names the place in the document, such as `arcs[3].cost`."""

    def __init__(self, source: Source) -> None:
        self.source = source

    def number(self, value: Json, place: str) -> Number:
        try:
            return self.source.numbers[typed(value, str, "it")]
        except InputError as error:
            cause = str(error).removeprefix(f"{self.source.label}: ")
            raise InputError(f"{place}: {cause}") from None

    def numbers_by_name(self, value: Json, place: str) -> dict[str, Json]:
        entries = typed(value, dict, place).items()
        return {typed(k, str, place): self.number(v, f"{place}.{k}") for k, v in entries}

    def records(self, document: dict[str, Json], key: str, shape: Any) -> Iterator[Any]:
        """The list under the key, as named tuples of that `shape`."""
        for position, record in enumerate(in_time(typed(document.get(key), list, key), 100)):
            place, values = f"{key}[{position}]", dict[str, Json]()
            _require_known(typed(record, dict, place), set(shape._fields), place)
            for field in shape._fields:
                if field not in record:
                    if field not in shape._field_defaults:
                        raise InputError(f"{place} lacks {field!r}")
                elif field in ("lower", "upper") and record[field] is None:
                    values[field] = None
                elif field in ("name", "tail", "head"):
                    values[field] = typed(record[field], str, f"{place}.{field}")
                elif field == "coefficients":
                    values[field] = self.numbers_by_name(record[field], f"{place}.{field}")
                else:
                    values[field] = self.number(record[field], f"{place}.{field}")
            yield shape(**values)

    def problem(self, document: Json, name: str) -> Problem:
        """Test the heading, and build what the document holds."""
        if isinstance(document, dict) and str(document.get("format")) in _OTHER_FILES:
            raise InputError(_OTHER_FILES[document["format"]])
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise InputError(f'this JSON is not a problem: it lacks "format": "{FORMAT}"')
        if (version := document.get("version")) not in ("1", "2"):
            raise InputError(f"this release reads versions 1 and 2, not {quoted(version)}")
        kind = typed(document.get("kind"), str, "kind").strip().lower()
        if kind not in _KEYS:
            raise InputError(f"kind is linear, flow or tension, not {quoted(kind)}")
        added = {"presentation"} if version == "2" else set()
        _require_known(
            document, _COMMON_KEYS | _KEYS[kind] | added, f"a {kind} problem of version {version}"
        )
        document = document | {"kind": kind}
        name = typed(document.get("name", name), str, "name")
        problem = self.linear(document, name) if kind == "linear" else self.network(document, name)
        if document.get("start") is not None:
            start = typed(document["start"], list, "start")
            problem = problem.starting_at([self.number(value, "start") for value in start])
        if document.get("presentation") is not None:
            problem = problem.presented(read_presentation(document["presentation"]))
        return problem

    def maximize(self, document: dict[str, Json]) -> bool:
        sense = typed(document.get("sense", "min"), str, "sense").strip().lower()
        if sense not in ("min", "max"):
            raise InputError("sense is min or max")
        return self.source.sense(sense == "max")

    def linear(self, document: dict[str, Json], name: str) -> Problem:
        return LinearProgram(
            self.records(document, "variables", Variable),
            self.records({"rows": []} | document, "rows", Row),
            maximize=self.maximize(document),
            constant=self.number(document.get("constant", "0"), "constant"),
            name=name,
        )

    def network(self, document: dict[str, Json], name: str) -> Problem:
        arcs = list(self.records(document, "arcs", Arc))
        supplies = self.numbers_by_name(document.get("supplies", {}), "supplies")
        listed = typed(document.get("nodes", []), list, "nodes")
        nodes = [typed(node, str, "each node") for node in listed]
        used = {end for arc in arcs for end in (arc.tail, arc.head)} | supplies.keys()
        if "nodes" in document and (unknown := used - set(nodes)):
            node = min(unknown)
            raise InputError(
                f"node {quoted(node)} is not in the list of nodes{nearest(node, nodes)}"
            )
        if document["kind"] == "tension":
            return TensionProblem(arcs, nodes=nodes, maximize=self.maximize(document), name=name)
        return FlowProblem(arcs, supplies, nodes=nodes, maximize=self.maximize(document), name=name)


def _require_known(record: dict[str, Json], keys: set[str], place: str) -> None:
    if unknown := record.keys() - keys:
        key = min(unknown)
        raise InputError(f"{place} has the unknown key {quoted(key)}{nearest(key, keys)}")
