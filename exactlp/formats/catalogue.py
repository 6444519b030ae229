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
    "graphml": "exactlp.formats.graphs.files:read_graphml",
    "gml": "exactlp.formats.graphs.files:read_gml",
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


def uncompressed(path: Location) -> Path:
    path = Path(path)
    return path.with_suffix("") if path.suffix.lower() in COMPRESSION_BY_SUFFIX else path


def name_from(path: Location) -> str:
    """What a problem is called if its file does not say."""
    stem = "" if os.fspath(path) == "-" else uncompressed(path).stem
    return stem.encode(errors="replace").decode()
