"""One table, in text, Markdown, LaTeX, CSV and HTML. Rows are streamed."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from exactlp.errors import printable, unknown_choice
from exactlp.writing import escaping

Cells = Sequence[str]
_ROWS_THAT_SET_WIDTHS = 100
_ROWS_ON_A_SLIDE = 14


def text_lines(header: Cells, rows: Iterable[Cells]) -> Iterator[str]:
    """The first rows set the columns' widths, so that a long run can stream."""
    rows = iter(rows)
    first = [header, *islice(rows, _ROWS_THAT_SET_WIDTHS)]
    widths = [max(map(len, column)) for column in zip(*first)]
    for row in chain(first, rows):
        line = "  ".join(cell.ljust(width) for cell, width in zip(row, widths))
        yield printable(line.rstrip()) + "\n"


def markdown_lines(header: Cells, rows: Iterable[Cells]) -> Iterator[str]:
    for row in chain([header, ["---"] * len(header)], rows):
        yield "| " + " | ".join(map(escaping.markdown, row)) + " |\n"


def latex_lines(header: Cells, rows: Iterable[Cells]) -> Iterator[str]:
    """One `tabular`."""
    yield "\\begin{tabular}{" + "l" * len(header) + "}\n\\hline\n"
    yield " & ".join(map(escaping.latex, header)) + " \\\\\n\\hline\n"
    for row in rows:
        yield " & ".join(map(escaping.latex, row)) + " \\\\\n"
    yield "\\hline\n\\end{tabular}\n"


def beamer_lines(
    header: Cells, rows: Iterable[Cells], title: str = "", note: str = ""
) -> Iterator[str]:
    """Whole frames with a few rows each, shrunk only if they are wider than the text.

    Each has the title above it and the note below, since a slide is seen alone.
    """
    rows = iter(rows)
    page = list(islice(rows, _ROWS_ON_A_SLIDE))
    while True:
        yield "\\begin{frame}\n"
        if title:
            yield f"\\frametitle{{{escaping.latex(title)}}}\n"
        yield "\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n\\sbox0{%\n"
        yield "".join(latex_lines(header, page)).rstrip() + "}%\n"
        yield "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\n"
        if note:
            yield f"\\par\\smallskip {escaping.latex(note)}\n"
        yield "\\end{frame}\n"
        if not (page := list(islice(rows, _ROWS_ON_A_SLIDE))):
            return


def csv_lines(header: Cells, rows: Iterable[Cells]) -> Iterator[str]:
    """No cell is one that a spreadsheet would run."""
    for row in chain([header], rows):
        line = io.StringIO()
        csv.writer(line, lineterminator="\n").writerow(map(escaping.spreadsheet, row))
        yield line.getvalue()


def html_lines(header: Cells, rows: Iterable[Cells]) -> Iterator[str]:
    def line(tag: str, row: Cells) -> str:
        cells = (f"<{tag}>{escaping.html(cell)}</{tag}>" for cell in row)
        return f"<tr>{''.join(cells)}</tr>\n"

    yield f"<table>\n<thead>{line('th', header)}</thead>\n<tbody>\n"
    yield from (line("td", row) for row in rows)
    yield "</tbody>\n</table>\n"


STYLES: dict[str, Callable[[Cells, Iterable[Cells]], Iterator[str]]] = {
    "text": text_lines,
    "markdown": markdown_lines,
    "latex": latex_lines,
    "beamer": beamer_lines,
    "csv": csv_lines,
    "html": html_lines,
}


@dataclass(frozen=True, repr=False)
class Table:
    """`to("text")`, or markdown, latex, beamer, csv or html. It shows inline in Jupyter.

    Long numbers are rounded and marked ≈ in `rows`; `exact_rows`, which CSV uses, has them whole.
    """

    header: Cells
    rows: Sequence[Cells]
    exact_rows: Sequence[Cells] | None = None
    exact_header: Cells | None = None
    title: str = ""  # these two are for slides
    note: str = ""

    def to(self, style: str) -> str:
        """The table as text in that style."""
        if style not in STYLES:
            raise unknown_choice("style", style, STYLES)
        if style == "beamer":
            return "".join(beamer_lines(self.header, self.rows, self.title, self.note))
        if style == "csv":
            return "".join(
                csv_lines(self.exact_header or self.header, self.exact_rows or self.rows)
            )
        return "".join(STYLES[style](self.header, self.rows))

    def __repr__(self) -> str:
        return self.to("text").rstrip()

    def _repr_html_(self) -> str:
        return self.to("html")


def standalone_latex(body: str) -> str:
    """A document with one page, cropped to the table or picture; or a beamer document of frames."""
    if body.startswith("\\begin{frame}"):
        return f"\\documentclass{{beamer}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    return (
        "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n"
        f"\\setbox0=\\hbox{{%\n{body.rstrip()}}}\n"
        "\\hoffset=\\dimexpr10pt-1in\\relax \\voffset=\\hoffset\n"
        "\\ifdefined\\pagewidth \\let\\pdfpagewidth\\pagewidth\n"
        "\\let\\pdfpageheight\\pageheight \\fi\n"
        "\\pdfpagewidth=\\dimexpr\\wd0+20pt\\relax\n"
        "\\pdfpageheight=\\dimexpr\\ht0+\\dp0+20pt\\relax\n"
        "\\shipout\\box0\n\\end{document}\n"
    )
