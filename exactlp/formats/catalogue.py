"""The formats: their suffixes, and where their readers and writers are."""

from __future__ import annotations

import os
from pathlib import Path

from exactlp.formats.text import COMPRESSION_BY_SUFFIX, Location

# By name, so that a run imports only the formats that it uses.
READERS = {
    "mps": "exactlp.formats.mps.reader:read_mps",
    "lp": "exactlp.formats.lp.reader:read_lp",
    "dimacs": "exactlp.formats.dimacs:read_dimacs",
    "json": "exactlp.formats.json.problem:read_json",
    "csv": "exactlp.formats.table.reader:read_table",
    "graphml": "exactlp.formats.graphs.graphml:read_graphml",
    "gml": "exactlp.formats.graphs.gml:read_gml",
}
WRITERS = {
    "mps": "exactlp.formats.mps.writer:write_mps",
    "fixed-mps": "exactlp.formats.mps.writer:write_fixed_mps",
    "lp": "exactlp.formats.lp.writer:write_lp",
    "dimacs": "exactlp.formats.dimacs:write_dimacs",
    "dimacs-max": "exactlp.formats.dimacs:write_dimacs_max",
    "json": "exactlp.formats.json.problem:write_json",
    "csv": "exactlp.formats.table.writer:write_csv",
}
FORMAT_BY_SUFFIX = {".mps": "mps", ".lp": "lp", ".json": "json", ".max": "dimacs-max"}
FORMAT_BY_SUFFIX |= {".csv": "csv", ".xlsx": "xlsx"}
FORMAT_BY_SUFFIX |= dict.fromkeys((".min", ".ten", ".dimacs"), "dimacs")


_READER_BY_SUFFIX = FORMAT_BY_SUFFIX | {".max": "dimacs", ".asn": "dimacs"}
_READER_BY_SUFFIX |= {".xlsx": "csv", ".tsv": "csv", ".graphml": "graphml", ".gml": "gml"}


def reader_by_suffix(path: Location) -> str | None:
    return _READER_BY_SUFFIX.get(uncompressed(path).suffix.lower())


def uncompressed(path: Location) -> Path:
    """Return the path without a suffix such as .gz."""
    path = Path(path)
    return path.with_suffix("") if path.suffix.lower() in COMPRESSION_BY_SUFFIX else path


def name_from(path: Location) -> str:
    """What a problem is called if its file does not say."""
    stem = "" if os.fspath(path) == "-" else uncompressed(path).stem
    return stem.encode(errors="replace").decode()
