"""What only a workbook has: sheets, merged and hidden cells, and formulas."""

import datetime
import io
import zipfile
from fractions import Fraction

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH
from reading import book_of, questions_to_the_deadline, read_file, saved

import exactlp
from exactlp import Arc, FlowProblem, InputError
from exactlp.formats.table import workbook, writer, xlsx_parts
from exactlp.runtime.deadline import OutOfTime, time_limit

ARCS, READ = "from,to,cap / s,a,5 / a,t,4", "s>a 0..5 $0, a>t 0..4 $0"
OTHER_ARCS = "from,to / s,t"
WITH_NODES = "from,to,cap,node,supply / s,a,5,s,3 / a,t,4,t,-3"
THREE, SEVEN = "node,supply / s,3 / t,-3", "node,supply / s,7 / t,-7"
COMPUTED = (' fullCalcOnLoad="1"', "")


def read(book, *replacements, **options):
    return read_file(saved(book, *replacements), "a.xlsx", **options)


def with_hidden(sheets):
    """A sheet whose title is in lower case is hidden."""
    book = book_of(**sheets)
    for sheet in book:
        sheet.sheet_state = "hidden" if sheet.title.islower() else "visible"
    return book


@pytest.mark.parametrize(
    ("sheets", "named", "supply", "warnings"),
    [
        ({"N": THREE, "E": "", "A": ARCS}, None, 3, []),
        ({"A": ARCS, "N": THREE, "M": SEVEN}, None, 3, ["sheet 'M' is ignored: another.*--sheet"]),
        ({"A": ARCS, "N": THREE, "M": SEVEN}, "m", 7, ["sheet 'N' is ignored"]),
        ({"A": ARCS, "P": "Plant,Supply / s,3", "S": "Shop,Demand / t,3"}, None, 3, []),
        ({"A": ARCS, "S": "Shop,Demand / t,3 / a,0", "P": "Plant,Supply / s,3"}, None, 3, []),
        ({"C": "Start,End / May,June", "A": ARCS}, None, 0, ["sheet 'C' is ignored"]),
        (
            {"A": ARCS, "P": "node,supply / s,0.5 / t,-0.5", "S": SEVEN},
            None,
            Fraction(1, 2),
            ["'S'"],
        ),
        ({"A": ARCS, "P": "node,supply / s,3 / t,0", "S": "node,demand / s,0 / t,3"}, None, 3, []),
        ({"A": ARCS, "P": "node,supply / a,0", "S": THREE}, None, 3, []),
        ({"A": ARCS, "B": WITH_NODES, "C": ARCS}, None, 0, ["the sheets 'B', 'C' are ignored"]),
        ({"B": OTHER_ARCS, "A": ARCS, "N": THREE}, "A", 3, ["sheet 'B' is ignored"]),
        ({"b": OTHER_ARCS, "A": ARCS, "m": SEVEN, "N": THREE}, None, 3, ["'b', 'm' .*hidden"]),
        ({"A": WITH_NODES, "m": SEVEN}, None, 3, ["sheet 'm' is ignored: hidden"]),
        ({"A": WITH_NODES, "m": SEVEN}, "m", 7, ["sheet 'A': these cells.* from D1.* from E1"]),
        ({"A": WITH_NODES, "M": SEVEN}, "A", 3, ["sheet 'M' is ignored"]),
        ({"A": WITH_NODES, "N": THREE}, None, 3, []),
        ({"A": ARCS, "n": THREE}, None, 3, ["sheet 'n': it is hidden, but is read"]),
        ({"a": WITH_NODES, "N": "node,supply / a,0"}, None, 3, ["sheet 'a': it is hidden"]),
        (
            {"A": ARCS, "N": "Plan / node,b / s,3"},
            None,
            0,
            ["'N' is ignored.*row 2 has 'node', 'b'"],
        ),
        ({"A": ARCS, "N": "Ask / Al"}, None, 0, ["no row is a header.*; row 1 has 'Ask'$"]),
    ],
)
def test_which_sheets_count(sheets, named, supply, warnings):
    supplies = f"; s={supply}, t={-supply}" if supply else ""
    read(with_hidden(sheets), sheet=named).is_read_as(READ + supplies, *warnings)


@pytest.mark.parametrize(
    ("sheets", "named", "cause"),
    [
        (
            {"A": WITH_NODES, "M": SEVEN},
            None,
            "'M', cell A2.*supply in sheet 'A', cell D2.*--sheet",
        ),
        ({"Arcs": ARCS}, "Ars", "there is no sheet 'Ars'; did you mean 'Arcs'"),
        ({"A": ARCS, "N": "node,b / s,3"}, "N", "sheet 'N': no row is a header.*'node', 'b'"),
        ({"A": ARCS, "N": "node,supply / x,3"}, None, "sheet 'N', cell A2.*no arc has the node"),
        ({"N": THREE, "M": ",x,y / p,4,- / q,5,3"}, None, "a matrix of costs"),
        ({"N": ""}, None, "it is empty"),
    ],
)
def test_sheets_that_are_refused(sheets, named, cause):
    read(with_hidden(sheets), sheet=named).is_refused(cause)


def test_a_second_scenario_mends_no_imbalance_unless_it_is_named():
    book = book_of(A=ARCS, May="node,supply / s,4 / t,-3", June="node,supply / a,-1")
    read(book).is_read_as(READ + "; s=4, t=-3", "'June' is ignored")
    outcome = read(book, sheet=["June", "May"])
    outcome.is_read_as(READ + "; s=4, a=-1, t=-3")
    assert "supplies from sheet 'May' and sheet 'June'" in outcome.problem.reading


def test_the_sheets_are_named(cli, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(saved(book_of(B=OTHER_ARCS, A=ARCS, N=THREE)))
    said = cli("solve", "a.xlsx", "--sheet", "A").err
    assert "2 arcs and 3 nodes from a.xlsx, sheet 'A', with supplies from sheet 'N'\n" in said
    assert "2 nodes from a.xlsx, sheet 'N'\n" in cli("solve", "a.xlsx", "--nodes", "a.xlsx").err
    assert "from sheet 'A'" in read(book_of(B=ARCS, A=THREE)).problem.reading
    assert "supplies" not in read(book_of(A=WITH_NODES)).problem.reading


def merged(text, *ranges):
    """Covered cells keep what they hold, as in LibreOffice."""
    cells = "".join(f'<mergeCell ref="{one}"/>' for one in ranges)
    return read(book_of(A=text), ("</sheetData>", f"</sheetData><mergeCells>{cells}</mergeCells>"))


@pytest.mark.parametrize(
    ("text", "ranges", "network", "warnings"),
    [
        ("to,from,cost / a,s,1 / b,,", "B2:B3 C2:C3", "s>a 0..oo $1, s>b 0..oo $1", []),
        (
            "from,to,cap / s,a,4 / s,b,",
            "C2:C3",
            "s>a 0..4 $0, s>b 0..4 $0",
            ["C3.*merged.*counts in each"],
        ),
        ("from,to,min,max / s,a,4,", "C2:D2", "s>a 4..4 $0", ["D2.*merged.*counts in each"]),
        ("from,to / s,a / s,s", "A2:A3", "s>a 0..oo $0, s>s 0..oo $0", []),
        ("from,to,cap,cost / s,a,4,", "C2:D2", "s>a 0..4 $4", ["D2.*merged"]),
        ("cost,from,to / 1,s,a / ,s,b", "A2:A3", "s>a 0..oo $1, s>b 0..oo $1", []),
        ("from,to / s,a / b,", "B2:B3", "s>a 0..oo $0, b>a 0..oo $0", []),
        (f"Supply / {ARCS}", "A1:XFD1", READ, []),
        (f"{ARCS} / Al's", "A4:C1048576", READ, ['A4 ."Al\'s".$']),
        (f"{ARCS} / Total,,9", "A4:B4 D1:E2", READ, ["a total"]),
        ("Route,,Cap / From,To / s,a,5 / a,t,4", "A1:B1 C1:C2", READ, []),
        ("From,To,Capacity / ,,min,max / s,a,0,5 / a,t,0,4", "A1:A2 B1:B2 C1:D1", READ, []),
        (",,Cap, / From,To,, / s,a,5, / a,t,4,x", "C1:D1", READ, ["D4"]),
        ("from,to,cap, / s,a,5 / a,t,4,x", "C1:D1 C2:D2", READ, ["D3"]),
        (
            "from,to,cap,node,supply / s,a,5,s,3 / a,t,4",
            "D2:D3 E2:E3",
            READ + "; s=3",
            [],
        ),
        (
            "from,to,cap,node,supply / s,a,5,s,3 / ,,,t,-3 / a,t,4",
            "A2:A3",
            READ + "; s=3, t=-3",
            [],
        ),
    ],
)
def test_merged_cells(text, ranges, network, warnings):
    merged(text, *ranges.split()).is_read_as(network, *warnings)


@pytest.mark.parametrize(
    ("text", "ranges", "cause"),
    [
        (f"{ARCS} /  / node,supply / s,3 / a", "B6:B7", "B7.*each node's, or theirs together"),
        (ARCS, "C2:C3", "C3.*'4' lies under a merged cell that shows '5'"),
        (
            "From,To,cap, / ,,2025,2026 / s,a,1,2",
            "A1:A2 B1:B2 C1:D1",
            "'cap .2025.' and 'cap .2026.'",
        ),
        (
            "From,,To,cap / ID,Name,, / 1,s,a,2",
            "A1:B1 C1:C2 D1:D2",
            "'From .ID.' and 'From .Name.'",
        ),
        ("from,to,cap / s,a,5 / a,t,6", "C2:C3", "'6' lies under"),
        ("from,to,cap / s,a,5 / s-t,,4", "A3:B3", "both of its ends"),
    ],
)
def test_merged_cells_that_are_refused(text, ranges, cause):
    merged(text, *ranges.split()).is_refused(cause)


def test_hidden_and_struck_out_cells_count_with_a_warning():
    def changed(change):
        change((book := book_of(A=ARCS))["A"])
        return read(book)

    hidden = "cell {} .*: the cell is hidden, but it counts{}$"
    for attribute in ('hidden="true"', 'ht="0"'):
        outcome = read(book_of(A=ARCS), ('<row r="3"', f'<row r="3" {attribute}'))
        outcome.is_read_as(READ, hidden.format("A3", ""))
    outcome = changed(lambda sheet: sheet.column_dimensions.group("B", "B", hidden=True))
    outcome.is_read_as(READ, hidden.format("B2", "; so too in row 3"))
    book = book_of(A="x,from,to / ,s,a")
    book["A"].column_dimensions.group("A", "B", hidden=True)
    read(book).says(hidden.format("B2", ""), "'x'")
    changed(lambda sheet: setattr(sheet.column_dimensions["B"], "width", 20)).says()
    changed(lambda sheet: sheet.column_dimensions.group("D", "XFD", hidden=True)).is_read_as(READ)
    changed(lambda sheet: setattr(sheet["C3"], "font", Font(strike=True))).says("C3.*struck out")
    changed(lambda sheet: setattr(sheet["C3"], "font", Font(strike=False, b=True))).says()


def with_cell(xml, *replacements, first="5"):
    book = book_of(A=f"from,to,cap / s,a,{first} / a,t,777")
    return read(book, ('<c r="C3" t="n"><v>777</v></c>', f'<c r="C3" {xml}</c>'), *replacements)


@pytest.mark.parametrize(
    ("xml", "capacity", "warnings"),
    [
        ("><f>1.1+2.2</f><v>3.3000000000000003</v>", "33/10", []),
        ("><f>1/3</f><v>0.33333333333333331</v>", f"{'3' * 15}/{10**15}", ["15 digits"]),
        ("><f>A1</f><v>1.0000000000001E+20</v>", f"{10**20 + 10**7}", []),
        ("><f>2*3</f><v>0</v>", "0", ["may never have been computed; recalculate"]),
        ('t="str"><f>""</f><v></v>', "oo", []),
        ('t="str"><f>A1</f><v> sqrt(2) </v>', "sqrt(2)", []),
        ("><v>2.2000000000000002</v>", "11/5", []),
        ("><v>1.125</v>", "9/8", []),
        ("><v>1234567890.12345</v>", "24691357802469/20000", []),
        ("><v>1.000000000000001</v>", f"{10**15 + 1}/{10**15}", ["more digits than"]),
        ("><v>12345678901234567891</v>", "12345678901234567891", []),
        ('t="inlineStr"><is><r><t>1</t></r><r><t>2</t></r><rPh><t>3</t></rPh></is>', "12", []),
        ('t="inlineStr"><is><t>1.125_x000D_</t></is>', "9/8", ["decimal point"]),
        ('s="0"><v/>', "oo", []),
    ],
)
def test_values_and_results(xml, capacity, warnings):
    with_cell(xml, COMPUTED).is_read_as(f"s>a 0..5 $0, a>t 0..{capacity} $0", *warnings)


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ("><f>2*3</f><v>0</v>", "C3.*'=2.3' is a formula that was never computed"),
        ("><f>2*3</f><v/>", "never computed"),
        ('t="str"><f t="shared" si="0"/>', "'=…' is a formula that was never computed"),
        ('t="e"><f>1/0</f><v>#NEW</v>', "'#NEW' is a spreadsheet's error value"),
        ('t="b"><v>1</v>', "'True' is not a number"),
        ('t="s"><v>99</v>', "damaged"),
    ],
)
def test_what_has_no_value(xml, cause):
    with_cell(xml).is_refused(cause)


def test_a_result_that_may_be_old():
    outcome = with_cell("><f>0</f><v>0</v>", ("(<f>5</f>)<v ?/>", r"\1<v>5</v>"), first="=5")
    outcome.is_read_as("s>a 0..5 $0, a>t 0..0 $0", "C3.*may never have been computed")
    computed = ("(<f>5</f>)<v ?/>", r"\1<v>5</v>"), COMPUTED
    with_cell("><f>0</f><v>0</v>", *computed, first="=5").says()
    by_hand = (COMPUTED[0], ' calcMode="manual"')
    with_cell("><f>4</f><v>4</v>", by_hand).is_read_as(READ, "C3.*computed by hand")
    with_cell('t="str"><f>""</f><v/>', by_hand).says()
    read(book_of(A="from,to / a,=A2")).is_refused("B2.*never computed")
    with_cell("><f>4</f><v/>", ('<row r="3"', '<row r="3" hidden="1"')).is_refused("never computed")


def test_dates_may_be_nodes_but_no_numbers():
    book = book_of(A=ARCS)
    book["A"]["A2"], book["A"]["B3"] = datetime.date(2026, 1, 2), 1.125
    book["A"]["B2"] = CellRichText("x", TextBlock(InlineFont(b=True), "y"))
    assert read(book).problem.nodes == ("2026-01-02 00:00:00", "xy", "a", "1.125")
    book.epoch = MAC_EPOCH
    assert read(book).problem.nodes[0] == "2026-01-02 00:00:00"
    book["A"]["C2"].number_format = "d-mmm"
    read(book).is_refused("C2.*'1904-01-06 00:00:00' seems to be a date")
    read(book, ("<v>5</v>", "<f>5</f><v>5</v>")).is_refused("C2.*seems to be a date")
    read(book, ("<v>5</v>", "<v>1e99</v>")).is_refused("C2.*the format of a date")


def test_rows_and_cells_need_no_references_and_strings_may_be_shared():
    read(book_of(A=f"{ARCS} / Al"), (' r="[A-Z]*[0-9]+"', "")).is_read_as(READ, "A4 ..Al")
    content = saved(
        book_of(A=ARCS),
        ('t="inlineStr"><is><t>s</t></is>', 't="s"><v>1</v>'),
        (
            "(<Relationship [^>]*worksheet[^>]*>)",
            r'\1<Relationship Id="x" Type="a/sharedStrings" Target="strings.xml"/>',
        ),
    )
    with zipfile.ZipFile(stream := io.BytesIO(content), "a") as archive:
        archive.writestr("xl/strings.xml", "<sst><si><t>x</t></si><si><t>s</t></si></sst>")
    read_file(stream.getvalue()).is_read_as(READ)


def test_styled_cells_far_to_the_right_cost_nothing():
    book = book_of(A=ARCS)
    for row in range(1, 2001):  # padded to their last cell, they would pass the limit
        book["A"].cell(row, 16_384).font = Font(b=True)
    read(book).is_read_as(READ)


def test_limits(monkeypatch):
    for module, name, fitting, cause in (
        (xlsx_parts, "MAX_CELLS", 8, "limit of 7 cells"),
        (workbook, "MAX_MERGED_CELLS", 2, "limit of 1 merged cells"),
    ):
        with monkeypatch.context() as patch:
            patch.setattr(module, name, fitting)
            assert merged("from,to,cost / s,a,1 / s,b", "C2:C3").problem
            patch.setattr(module, name, fitting - 1)
            merged("from,to,cost / s,a,1 / s,b", "C2:C3").is_refused(cause)
    monkeypatch.setattr(workbook, "MAX_MERGED_CELLS", 8)
    ranges = "A4:C4", "A9:C9", "F1:F2"  # an empty row or column counts as one
    assert merged(f"{ARCS} / Al", *ranges).problem
    merged(f"{ARCS} / Al", *ranges, "H9:H9").is_refused("merged cells")


def test_the_limit_on_bytes_counts_a_part_for_each_sheet_that_uses_it(monkeypatch):
    book, padding = book_of(A=ARCS), ("<sheetData>", " " * 2**20 + "<sheetData>")
    content = saved(book, padding)
    size = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
    for limit in (size, size - 1):
        monkeypatch.setattr(xlsx_parts, "MAX_FILE_BYTES", limit)
        assert bool(read_file(content).problem) == (limit == size)
    monkeypatch.setattr(xlsx_parts, "MAX_FILE_BYTES", 2**21)
    read(book, padding, ("(<sheet [^>]*>)", r"\1\1")).is_refused("more than the limit of 2 MiB")


def test_each_piece_and_each_hidden_range_asks_the_deadline():
    hidden = "<cols>" + '<col min="9" max="16384" hidden="1"/>' * 100 + "</cols><sheetData>"
    content = saved(book_of(A=ARCS), ("<sheetData>", hidden))
    assert (
        questions_to_the_deadline(read_file, content)
        > questions_to_the_deadline(read, book_of(A=ARCS)) + 99
    )
    parts = xlsx_parts.Parts(zipfile.ZipFile(io.BytesIO(content)))
    with pytest.raises(OutOfTime), time_limit(0):
        parts._require_few_cells()


def test_an_archive_that_is_no_workbook():
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", "")
    read_file(stream.getvalue()).is_refused("a zip archive, but no xlsx workbook")
    entity = ("^<worksheet", '<!DOCTYPE x [<!ENTITY a "b">]><worksheet')
    read(book_of(A=ARCS), entity).is_refused("XML entities are not read")


def test_what_a_workbook_cannot_hold_is_not_written(tmp_path, monkeypatch):
    path = tmp_path / "a.xlsx"
    exactlp.write(fitting := FlowProblem([Arc("a", "b", cost="7" * 32_767, name="x")]), path)
    with pytest.raises(InputError, match=r"holds 32,767 characters.*has 32,768"):
        exactlp.write(fitting.changed("x", cost="7" * 32_768), path)
    with pytest.raises(InputError, match="cannot hold the name '#N/A'"):
        exactlp.write(FlowProblem([Arc("#N/A", "b")]), path)
    monkeypatch.setattr(writer, "_MOST_ROWS", 2)
    exactlp.write(fitting, path)
    monkeypatch.setattr(writer, "_MOST_ROWS", 1)
    with pytest.raises(InputError, match="holds 1 rows, not 2"):
        exactlp.write(fitting, path)
    assert exactlp.read(path) == fitting
