"""Parse XML in pieces, so that the time limit holds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import cast
from xml.etree.ElementTree import Element, XMLPullParser

from exactlp.errors import InputError
from exactlp.runtime.deadline import check_deadline

PIECE = 1 << 19  # bytes or characters


def closed_elements(pieces: Iterable[bytes] | Iterable[str]) -> Iterator[Element]:
    """Yield each element when it ends, with no namespace in its tag. The root comes last."""
    parser: XMLPullParser[Element] = XMLPullParser()
    for piece in pieces:
        check_deadline()
        if "<!ENTITY" in (piece if isinstance(piece, str) else piece.decode("latin-1")):
            raise InputError("XML entities are not read")
        parser.feed(piece)
        yield from _ended(parser)
    parser.close()
    yield from _ended(parser)


def _ended(parser: XMLPullParser[Element]) -> Iterator[Element]:
    for _, element in cast(Iterator[tuple[str, Element]], parser.read_events()):
        element.tag = element.tag.rpartition("}")[2]
        yield element
