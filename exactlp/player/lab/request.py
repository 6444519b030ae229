"""The values of a request. The server believes none of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from exactlp.errors import InputError

Json = Mapping[str, Any]
Kind = TypeVar("Kind")


def field(record: object, key: str, kind: type[Kind], default: Kind | None = None) -> Kind:
    """Return one value of a request, if it has this type."""
    value = record.get(key, default) if isinstance(record, Mapping) else None
    if not isinstance(value, kind):
        raise InputError(f"the request's {key!r} is missing or has the wrong type")
    return value


def texts(record: object, key: str) -> dict[str, str]:
    """Return a dictionary of texts, which is empty if it is left out."""
    values: dict[str, Any] = field(record, key, dict, {})
    return {name: field(values, name, str) for name in values}


def item_at(items: Sequence[Kind], index: object) -> Kind:
    """Return the item that the page has named by its position."""
    if not (isinstance(index, int) and 0 <= index < len(items)):
        raise InputError("the request names an arc, a node or a step that is not there")
    return items[index]
