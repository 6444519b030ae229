"""JSON as we read and write it: numbers stay text, no key is repeated, and records are lines."""

from __future__ import annotations

import json
import re
from typing import Any, TypeVar

from exactlp.errors import InputError, quoted
from exactlp.formats.source import Source
from exactlp.runtime.deadline import check_deadline

Json = Any  # a value of a document, before its type has been tested
Kind = TypeVar("Kind")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def parse_json(source: Source) -> Json:
    """Numbers stay text, until our own parser reads them exactly."""
    try:
        return json.loads(
            source.text,
            parse_int=str,
            parse_float=str,
            parse_constant=str,
            object_pairs_hook=_object_without_repeats,
        )
    except json.JSONDecodeError as error:
        source.line = min(error.lineno, source.text.count("\n"))
        raise source.error(f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None


def _object_without_repeats(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    check_deadline()  # the JSON parser cannot ask, but calls this for each object
    result = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"the key {quoted(key)} is given twice")
        result[key] = value
    return result


def typed(value: Json, kind: type[Kind], place: str) -> Kind:
    """The value, if it is a dict, list or str as wanted. `place` names it in an error."""
    if not isinstance(value, kind):
        wanted: dict[type, str] = {dict: "an object", list: "a list"}
        raise InputError(f"{place} must be {wanted.get(kind, 'a string or a number')}")
    if isinstance(value, str) and _SURROGATE.search(value):
        raise InputError(f"{place} is not valid Unicode")
    return value


def _dumps(value: Json) -> str:
    """Letters stay readable. Odd spaces and marks are escaped, or reading would tidy them away."""
    text = json.dumps(value, ensure_ascii=False)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in text)


def json_lines(document: dict[str, Json]) -> str:
    """JSON with one record on each line, which reads and compares well."""
    return _object_lines(document, "") + "\n"


def _object_lines(document: dict[str, Json], indent: str) -> str:
    inner = indent + " "
    fields = (f"{inner}{_dumps(key)}: {_value_lines(v, inner)}" for key, v in document.items())
    return "{\n" + ",\n".join(fields) + f"\n{indent}}}"


def _value_lines(value: Json, indent: str) -> str:
    if isinstance(value, dict) and any(isinstance(v, list | dict) for v in value.values()):
        return _object_lines(value, indent)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        records = ",\n".join(f"{indent} {_dumps(record)}" for record in value)
        return f"[\n{records}\n{indent}]"
    return _dumps(value)
