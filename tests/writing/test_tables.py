"""Tables in each style."""

import csv
import io
from pathlib import Path

import pytest
from support import latex_log, needs, slow

import exactlp
from exactlp import instance, replay
from exactlp.writing.tables import standalone_latex


def test_csv_is_exact_and_markdown_is_a_table(cli):
    rows = list(csv.DictReader(io.StringIO(cli("replay", "figure1", "--format", "csv").out)))
    steps = replay(instance("figure1")).steps
    assert [exactlp.exact(row["ratio"]) for row in rows] == [step.ratio for step in steps]
    lines = cli("replay", "figure1", "--format", "markdown").out.splitlines()
    assert len(lines) == 22 and {line.count("|") for line in lines} == {12}


@slow
@needs("pdflatex")
@pytest.mark.parametrize(
    "command", ["replay figure1 --steps 30", "replay zwick", "prove figure2", "compare zigzag"]
)
def test_beamer_tables_fit_their_frames(cli, command):
    Path("slides.tex").write_text(standalone_latex(cli(*command.split(), "--format", "beamer").out))
    assert "Overfull" not in latex_log("slides")
    if "figure1" in command:  # the plain table does not fit, so the test can tell
        plain = cli(*command.split(), "--format", "latex").out
        Path("plain.tex").write_text(standalone_latex(f"\\begin{{frame}}\n{plain}\\end{{frame}}\n"))
        assert "Overfull" in latex_log("plain")


def test_html_raises_every_exponent():
    form = exactlp.prove(exactlp.instance("figure1")).closed_form()
    html = exactlp.table(form).to("html")
    assert "r<sup>3k−2</sup>" in html and "^" not in html
    html = exactlp.table(exactlp.replay(exactlp.instance("zigzag"), 60)).to("html")
    assert "·10⁻²⁸" in html and "e−" not in html
