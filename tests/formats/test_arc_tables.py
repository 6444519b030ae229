"""Tables of arcs, as spreadsheets and pandas save them."""

import datetime
import io

import openpyxl
import pytest
from support import needs

import exactlp
from exactlp import INF, InputError, InputWarning, exact

ARCS = [("a", "b", 0, 3, exact("-9/2")), ("b", "a", 0, INF, 1)]


def arcs_of(problem):
    return [arc[:5] for arc in problem.arcs]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "text",
    [
        "from,to,capacity,cost\na,b,3,-4.5\nb,a,,1",
        "Min cost flow, exercise 3;;;\n;;;\nSource;TARGET;Cap (t);Unit cost\n"
        "a ;b;3;-4,5\n\nb; a;;1\n;;;",
        "sep=;\ncost;head;tail;upper\n-4,5;b;a;3\n1;a;b;inf",
        ",source,target,capacity,weight\n0,a,b,3.0,-4.5\n1,b,a,,1.0",
        "name\tfrom\tto\tcap\tcost\nx\ta\tb\t3\t−9/2\ny\tb\ta\t∞\t1",
        '"from","to","capacity","cost"\n"a","b","3","-4,5"\n"b","a","","1"',
        "# a remark\nu v capacity cost\na b  3 -4.5\nb a inf 1",
        "i,j,u,c\na,b,3,-4.5\nb,a,,1",
        "| from | to | capacity | cost |\n|---|---|---|---|\n| a | b | 3 | -4.5 |\n| b | a | | 1 |",
    ],
)
@pytest.mark.filterwarnings("error")
def test_one_table_in_many_forms(text):
    assert arcs_of(exactlp.loads(text)) == ARCS


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,250", "2,5"], ["1.25", "2.5"]),
        (["1.234,5", "1 234,5"], ["1234.5", "1234.5"]),
        (["1,234,567", "1,234.5"], ["1234567", "1234.5"]),
        (["0,125", "sqrt(2)"], ["1/8", "sqrt(2)"]),
        (["1.200E+03", "2,500e-1"], ["1200", "1/4"]),
        (["1.125", "0.5"], ["9/8", "1/2"]),
        (["0.1234567890123456789012", "1,5E+3"], ["0.1234567890123456789012", "1500"]),
    ],
)
def test_numbers_stay_exact(cells, values):
    text = "from;to;cost\n" + "".join(f"a;b;{cell}\n" for cell in cells)
    assert list(exactlp.loads(text).cost) == list(map(exact, values))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from;to;cost\na;b;1,250", "line 2, cell C2.*'cost'.*decimal or have thousands"),
        ("from;to;cost\na;b;1.250\nb;a;2", "cell C2.*thousands"),
        ("from,to,cost\na,b,1,5", "line 2: there are 4 cells under 3 headings"),
        ("from,to,cost,weight\na,b,1,2", "'cost' and 'weight' could both be the cost"),
        ("from,to,cost\na,b,1\nc,,1", "cell B3.*blank"),
        ("from,to,cost\na,b,inf", "cell C2.*infinite"),
        ("from,to,cost\na,b,(4)", "cell C2.*accountant"),
        ("from,to,cap\na,b,2026-01-02", "cell C2.*date"),
        ("from,to,cap\na,b,-", "cell C2"),
        ("from,to,supply\na,b,1", "needs a column 'node'"),
        ('from,to,cost\na,"b,1\nb,a,1\n', "quotation mark"),
        ("from,to\n", "no arc"),
    ],
)
def test_what_is_ambiguous_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        exactlp.loads(text)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("from,to,colour,owner\na,b,red,me", "ignored: 'colour', 'owner'"),
        ("from,to,cost\na,b,", "cell C2.*blank cost"),
        ("from,to,cap\na,b", "line 2.*shorter"),
        ("from,to\nMill,b\nb,Mill.", "are two nodes"),
        ("from,to\nMill,b\nb,Ｍill", "are two nodes"),
        ("from,to\nMill,b\nb,mill", "'Mill' and 'mill' are two nodes"),
    ],
)
def test_what_is_doubtful_gets_a_warning(text, remark):
    with pytest.warns(InputWarning, match=remark):
        exactlp.loads(text)


def test_a_workbook_with_a_sheet_of_nodes(tmp_path):
    arcs = [["Deliveries"], [], ["From", "To", "Capacity", "Cost"], [1, 2.0, None, 1.125]]
    nodes = [["Node", "Demand"], [1, -8], [2, 8]]
    problem = exactlp.read(workbook(tmp_path / "a.xlsx", arcs=arcs, nodes=nodes))
    assert problem.nodes == ("1", "2") and exactlp.solve(problem).objective == 9


@pytest.mark.parametrize("cell", ["=1+2", datetime.date(2026, 1, 2), True])
def test_a_cell_of_a_workbook_that_is_no_number(cell, tmp_path):
    path = workbook(tmp_path / "a.xlsx", arcs=[["from", "to", "capacity"], ["a", "b", cell]])
    with pytest.raises(InputError, match="cell C2"):
        exactlp.read(path)
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(InputError, match="damaged"):
        exactlp.read(path)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.filterwarnings("ignore::exactlp.InputWarning")
def test_written_tables_read_back(suffix, tmp_path):
    odd = [
        ("=1+1", "'-x", -INF, "1.125", "-sqrt(2)", "@a"),
        ("007", "007", "1/3", 10**20, "-.5", "b,c"),
    ]
    problems = [exactlp.FlowProblem(odd, {"007": "2/3"}), exactlp.instance("figure1")]
    for problem in problems:
        exactlp.write(problem, tmp_path / f"a.{suffix}")
        again = exactlp.read(tmp_path / f"a.{suffix}")
        assert again.arcs == problem.arcs
        assert dict(zip(again.nodes, again.supplies)) == dict(zip(problem.nodes, problem.supplies))
    assert "'@a,'=1+1,''-x,(-inf),1.1250,(-sqrt(2))" in exactlp.dumps(problems[0], "csv")


def test_supplies_and_maximum_flows_on_the_command_line(cli, tmp_path):
    (tmp_path / "a.csv").write_text("from,to,cap,cost\ns,m,3,1\nm,t,sqrt(2),1\ns,t,1,5\n")
    (tmp_path / "n.csv").write_text("City;Supply\ns;1,5\nt;-1,5\n")

    def solved(*options):
        return cli("solve", "a.csv", "--json", *options)

    for options in (["--nodes", "n.csv"], ["--supply", "s", "3/2", "--supply", "t", "-3/2"]):
        assert exact(solved(*options).json["objective"]) == exact("15/2 - 3*sqrt(2)")
    assert exact(solved("--source", "s", "--sink", "t").json["objective"]) == exact("1+sqrt(2)")
    assert "did you mean 's'" in solved("--supply", "S", "1").err
    assert "both --source and --sink" in solved("--source", "s").err
    assert "--supply" in solved().err
    assert cli("convert", "a.csv", "n.csv", "--nodes", "n.csv").status == 2


def test_from_a_list_of_dictionaries():
    arcs = [{"from": "a", "to": "b", "cap": 3, "cost": -4.5}, {"from": "b", "to": "a", "cost": 1}]
    assert arcs_of(exactlp.from_table(arcs)) == ARCS
    for nodes in ({"a": 1, "b": -1}, [{"node": "a", "supply": 1}, {"node": "b", "demand": 1}]):
        assert exactlp.from_table(arcs, nodes).supplies == (1, -1)
    assert exactlp.from_table([arcs[1] | {"cost": 10**5000}]).cost[0] == 10**5000
    with pytest.raises(InputError, match="expected a DataFrame"):
        exactlp.from_table("arcs.csv")


@needs(modules=["pandas"])
def test_from_a_data_frame():
    import pandas as pd

    frame = pd.read_csv(io.StringIO("source,target,capacity,cost\n1,2,,1.125\n2,1,3,0.1"))
    frame["cost"] = frame["cost"].astype("float32")
    demands = pd.Series({1: -2, 2: 2}, name="demand")
    for nodes in (
        demands,
        demands.to_frame(),
        demands.rename_axis("node").reset_index(),
        -demands.rename("b"),
    ):
        problem = exactlp.from_table(frame, nodes)
        assert arcs_of(problem) == [
            ("1", "2", 0, INF, exact("9/8")),
            ("2", "1", 0, 3, exact("0.1")),
        ]
        assert problem.supplies == (2, -2)
    assert exactlp.FlowProblem([(1, 2)], -demands).supplies == (2, -2)


def test_what_is_written_into_a_workbook(tmp_path):
    arc = exactlp.Arc("a", "b", -(10**15), 10**15 - 1, 10**15, "x")
    exactlp.write(exactlp.FlowProblem([arc], nodes="abc"), path := tmp_path / "a.xlsx")
    header, first, *_, last = openpyxl.load_workbook(path).active.values
    assert (header[0], last[6:]) == ("name", ("c", 0))
    assert first[3:6] == (str(-(10**15)), 10**15 - 1, str(10**15))  # a float holds 15 digits


@pytest.mark.filterwarnings("error")
def test_what_a_table_cannot_hold():
    exactlp.dumps(exactlp.FlowProblem([("a", "b")]), "csv")
    with pytest.warns(InputWarning, match="change sign"):
        exactlp.dumps(exactlp.FlowProblem([("a", "b")], maximize=True), "csv")
    for problem in (exactlp.FlowProblem([]), exactlp.instance("zigzag")):
        with pytest.raises(InputError, match="flow problem only"):
            exactlp.dumps(problem, "csv")
    for name in ("", "a  b", "a\x01"):
        with pytest.raises(InputError, match="cannot hold the name"):
            exactlp.dumps(exactlp.FlowProblem([(name, "b")]), "csv")
