"""Numbers and names in the cells of a table."""

import pytest
from reading import read_text

from exactlp import exact


def costs(cells, separator=","):
    rows = (separator.join(["a", "b", f'"{cell}"']) for cell in cells.split(" | "))
    return read_text("\n".join([separator.join(["from", "to", "cost"]), *rows]))


@pytest.mark.parametrize(
    ("cells", "separator", "values"),
    [
        ("5,000 | 2.5", ",", "5000 2.5"),
        ("5.000 | 2,5", ";", "5000 2.5"),
        ("-5.000 | 1.234.567", ",", "-5000 1234567"),
        ("5,000 | 1,234,567", ";", "5000 1234567"),
        ("5.125 | 2", ",", "5.125 2"),
        ("5.125 | 0.5", "\t", "5.125 0.5"),
        ("$1,200 | -$2.50 | $ -3 | 4", ",", "1200 -2.5 -3 4"),
        ("1.200 € | 2,5€", ";", "1200 2.5"),
        ("$1,200 | $900", ",", "1200 900"),
        ("$2,50 | $3", ";", "2.5 3"),
        ("2 EUR | EUR 3 | - EUR", ",", "2 3 0"),
        ("$ - | $1", ",", "0 1"),
        ("1/2 | (6-8) | 1-1/3 | 10/20", ",", "1/2 -2 2/3 1/2"),
    ],
)
def test_numbers(cells, separator, values):
    outcome = costs(cells, separator)
    assert list(outcome.problem.cost) == list(map(exact, values.split()))
    outcome.says()


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("1,250 | 3", "^text, line 2, cell C2 .column 'cost'.: '1,250' could be .* 1250 or 1,2500"),
        ("1.250 | 2.5 | 2,5", "C2.*thousands"),
        ("1/2/2026", "'1/2/2026' seems to be a date"),
        ("2026-01-02", "date"),
        ("01/02", "date"),
        ("6-8", "'6-8' could be a range"),
        ("0.5 – 1.5", "range"),
        ("($4.00)", "accountant"),
        ("$1 | 2 €", "C3.*'2 €' is not in \\$"),
        ("€1 | $2", "is not in €"),
        ("2.500 € | 900 €", "'2.500' could be a decimal or have thousands"),
        ("5%", "cell C2 .column 'cost'.: '5%' is not a number"),
        ("#DIV/0!", "'#DIV/0!' is a spreadsheet's error value"),
        ("=B1*2", "is a formula"),
    ],
)
def test_what_is_no_number(cells, cause):
    costs(cells).is_refused(cause)


def test_a_pasted_point_may_be_thousands():
    costs("5.125 | 2", "\t").is_read_as("a>b 0..oo $41/8, a>b 0..oo $2", "C2.*decimal point")


def test_a_fraction_may_be_a_month():
    costs("10/2026").is_read_as("a>b 0..oo $5/1013", "'10/2026' is taken as a fraction")


def test_all_tables_of_a_sheet_settle_the_marks():
    text = "from;to;cap;note / a;b;5.000;0.5 /  / node;supply / a;0,5"
    read_text(text).is_read_as("a>b 0..5000 $0; a=1/2", "'note'")


def test_bounds():
    text = "from,to,min,max / a,b,(-inf),No limit / a,b,,inf / a,b,-inf,-1"
    read_text(text).is_read_as("a>b -oo..oo $0, a>b 0..oo $0, a>b -oo..-1 $0")
    read_text("from,to,min / a,b,inf").is_refused("C2.*lower bound cannot be")
    read_text("from,to,max / a,b,-inf").is_refused("C2.*upper bound cannot be")


def test_blank_costs_are_reported_together():
    outcome = read_text("from,to,cost / a,b, / a,b,1 / a,b, / a,b,")
    outcome.says("^text, line 2, cell C2 .*: a blank cost is taken as 0; so too in rows 4, 5$")
    read_text("from,to,cost / a,b, / a,b,").says("taken as 0; so too in row 3$")
    read_text("from,to,cost" + " / a,b," * 21).says(", 21, 22$")
    read_text("from,to,cost" + " / a,b," * 23).says(", 21, 22 and 2 more$")


@pytest.mark.parametrize(
    ("text", "nodes", "warnings"),
    [
        ("from,to / 1,2.0 / 2,3.0", "1 2 3.0", []),
        ("from,to,node,supply / 1,2,1.0,5 / 2,3,3.0,-5", "1 3 2", []),
        ("from,to / 1.0,2.0 /  / node,supply / 1,5", "1 2.0", []),
        ("from,to / 2,1 / 2.0,3", "2 1 3", ["'2.0' and '2' are taken as one node"]),
        ("from,to / 1,2 / 3,2.0", "1 2 3", ["'2.0' and '2' are taken as one node"]),
        ("from,to / 2,2.0", "2 2.0", ["'2' and '2.0' are two nodes"]),
        ("from,to / 2,1 / 2,2.0", "2 1 2.0", ["are two nodes"]),
        ("from,to / 2.0,2", "2.0 2", ["are two nodes"]),
        ("from,to / 2,2.1 / 2.1,2.0", "2 2.1 2.0", ["are two nodes"]),
        ("from,to / 02,1 / 1,2 / 1,1E+01 / 10,20", "02 1 2 1E+01 10 20", ["'02' and '2'", "'10'"]),
        ('from,to / ="007",\'=1 / =,==', "007 =1 = ==", []),
        ("from,to / a,NA", "a NA", ["B2.*'NA' is taken as the name of a node"]),
        ("from,to / a,a\u00ad", "a a\u00ad", ["are two nodes"]),
    ],
)
def test_names_of_nodes(text, nodes, warnings):
    outcome = read_text(text)
    assert outcome.problem.nodes == tuple(nodes.split())
    outcome.says(*warnings)


@pytest.mark.parametrize("name", ["#N/A", "#REF!", "#NAME?", "Err:502", "####", "=A2", '=""'])
@pytest.mark.parametrize("row", ["{},b", "b,{}"])
def test_an_error_is_no_node(name, row):
    read_text("from,to / a,b / " + row.format(name)).is_refused("line 3.* is a")


@pytest.mark.parametrize(
    ("names", "variables"),
    [("x,y", ("x", "y")), ("x,", ("x", "b->a")), ("x,x", None), ("x,#N/A", None), ("'-x,-x", None)],
)
def test_names_of_arcs(names, variables):
    outcome = read_text("from,to,name / a,b,{} / b,a,{}".format(*names.split(",")))
    assert outcome.problem.variables == (variables or ("a->b", "b->a"))
    outcome.says(*[] if variables else ["ignored: 'name'"])
