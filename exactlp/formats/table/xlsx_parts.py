"""The parts of an xlsx archive that all its sheets share: their list, the strings and the styles.

openpyxl cannot serve here. When it streams a sheet, it tells nothing of merged or hidden cells,
and pads each row to its last styled cell; and otherwise no time limit can stop it.
"""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from exactlp.errors import InputError
from exactlp.formats.xml_stream import PIECE, closed_elements
from exactlp.runtime.deadline import check_deadline
from exactlp.runtime.limits import MAX_CELLS, MAX_FILE_BYTES

_WORKBOOK = "xl/workbook.xml"
_CELL_TAGS = (b"<c ", b"<c>", b"<c/", b":c ")


class SheetPart(NamedTuple):
    title: str
    is_hidden: bool
    path: str


class CellStyle(NamedTuple):
    is_date: bool = False
    is_struck_out: bool = False


def is_true(word: str | None) -> bool:
    return word in ("1", "true")


def text_in(string: Element) -> str:
    """Join the runs of a string, without its guide to pronunciation, and make its spaces plain."""
    runs = (*string.iterfind("t"), *string.iterfind("r/t"))
    return plain_text("".join(run.text or "" for run in runs))


def plain_text(text: str) -> str:
    return " ".join(text.replace("_x000D_", " ").replace("_x005F_", "_").split())


class Parts:
    """An open workbook. It is refused here if it is too large, before any sheet is parsed."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        if _WORKBOOK not in archive.namelist():
            raise InputError(
                "this is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx or CSV"
            )
        self._require_few_bytes([member.filename for member in archive.infolist()])
        links = [one for one in self.elements("xl/_rels/workbook.xml.rels") if one.get("Type")]
        paths = {link.attrib["Id"]: _path_of(link) for link in links}
        kinds = {_path_of(link): posixpath.basename(link.attrib["Type"]) for link in links}
        *_, book = self.elements(_WORKBOOK)
        self.sheets = [
            SheetPart(sheet.attrib["name"], sheet.get("state", "visible") != "visible", path)
            for sheet in book.iter("sheet")
            if kinds[path := paths[_link_of(sheet)]] == "worksheet"
        ]
        self._require_few_bytes([sheet.path for sheet in self.sheets])  # a part may serve many
        self._require_few_cells()

        path_by_kind = {kind: path for path, kind in kinds.items()}
        settings = {name: value for element in book for name, value in element.items()}
        self.counts_from_1904 = is_true(settings.get("date1904"))
        self.awaits_computing = is_true(settings.get("fullCalcOnLoad"))
        self.is_computed_by_hand = settings.get("calcMode") == "manual"
        self.strings = list(self._strings(path_by_kind.get("sharedStrings")))
        self.styles = self._styles(path_by_kind.get("styles"))

    def elements(self, path: str) -> Iterator[Element]:
        return closed_elements(self._pieces(path))

    def _pieces(self, path: str) -> Iterator[bytes]:
        with self._archive.open(path) as stream:
            while piece := stream.read(PIECE):
                check_deadline()
                yield piece

    def _require_few_bytes(self, paths: list[str]) -> None:
        if sum(self._archive.getinfo(path).file_size for path in paths) > MAX_FILE_BYTES:
            raise InputError(f"it holds more than the limit of {MAX_FILE_BYTES >> 20} MiB")

    def _require_few_cells(self) -> None:
        cells = 0
        for sheet in self.sheets:
            for piece in self._pieces(sheet.path):
                if (cells := cells + sum(map(piece.count, _CELL_TAGS))) > MAX_CELLS:
                    raise InputError(f"it has more than the limit of {MAX_CELLS:,} cells")

    def _strings(self, path: str | None) -> Iterator[str]:
        for element in self.elements(path) if path else ():
            if element.tag == "si":
                yield text_in(element)
                element.clear()

    def _styles(self, path: str | None) -> dict[str, CellStyle]:
        """Return the styles by their number, as a cell gives it."""
        if path is None:
            return {}
        *_, root = self.elements(path)
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        codes |= {f.attrib["numFmtId"]: f.attrib["formatCode"] for f in root.iterfind("numFmts/*")}
        struck_out = {
            str(number)
            for number, font in enumerate(root.iterfind("fonts/font"))
            if any(is_true(strike.get("val", "1")) for strike in font.iterfind("strike"))
        }
        dates = {number for number, code in codes.items() if is_date_format(code)}
        return {
            str(number): CellStyle(
                style.get("numFmtId") in dates, style.get("fontId") in struck_out
            )
            for number, style in enumerate(root.iterfind("cellXfs/xf"))
        }


def _path_of(link: Element) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")


def _link_of(sheet: Element) -> str:
    return {name.rpartition("}")[2]: value for name, value in sheet.items()}["id"]
