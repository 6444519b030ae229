"""Which column becomes what, and how the user corrects that."""

import pytest
from reading import outcome_of, read_text

import exactlp
from exactlp.formats.columns.sheet import letters_of


@pytest.mark.parametrize(
    ("header", "network", "warnings"),
    [
        ("fromNode,city to,Min. flow,Capacity [t],Shipping cost in USD", "a>b 1..2 $3", []),
        ("i,j,l,u,c", "a>b 1..2 $3", []),
        ("u,v,lb,ub,Cost/unit", "a>b 1..2 $3", []),
        ("v,u,Distance,cap,Cost per ton", "b>a 0..2 $3", ["ignored: 'Distance'"]),
        ("from,to,Total cost,cap,cost", "a>b 0..2 $3", ["ignored: 'Total cost'"]),
        ("from,to,x,y,length_km", "a>b 0..oo $3", ["ignored: 'x', 'y'; --column"]),
        ("from,to,start,end,price", "a>b 0..oo $3", ["ignored: 'start', 'end'"]),
        ("u,v,From city,To city,cost", "a>b 0..oo $3", ["ignored: 'From city', 'To city'"]),
        ("from,to,label,id,cost", "a>b 0..oo $3", ["ignored: 'id'"]),
        (
            "from,to,Min (hours),cap (%),Cost ($/t)",
            "a>b 1..2 $3",
            ["hours.* lower", "%.* brackets"],
        ),
        ("from,to,Min (cost),Max (cost),Cost (fixed)", "a>b 0..oo $0", ["Min.*Max.*fixed"]),
        ("from,to,Cost centre,cap,Distance (m)", "a>b 0..2 $3", ["ignored: 'Cost centre'"]),
        ("from (a),to (b),lb [t/day],ub (MW),cost", "a>b 1..2 $3", []),
        ("from,to,Capacity (min),Capacity (max),Cost (min)", "a>b 1..2 $3", ["brackets say"]),
        ("from,to,Cost (total),Capacity (used),Max (km/h)", "a>b 0..oo $0", ["total.*used.*km/h"]),
        ("from,to,total_cost,cap,Distance (km)", "a>b 0..2 $3", ["ignored: 'total_cost'"]),
        ("from,to,Shipping cost,cap,cost", "a>b 0..2 $3", ["ignored: 'Shipping cost'"]),
    ],
)
def test_names_and_their_ranks(header, network, warnings):
    read_text(f"{header} / a,b,1,2,3").is_read_as(network, *warnings)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("from,to,Cost per km,Distance", "'Cost per km' may or may not be each arc's cost"),
        ("from,to,Truck capacity,cost", "--column 'Truck capacity' capacity or .* ignore"),
        ("from,to,Cost ($/km),cap", "may or may not be each arc's cost"),
        ("from,to,Cost ($/ton-mile),cap", "may or may not be"),
        ("from,supply,to,cost,demand", "'supply' needs a column 'node'"),
        ("from,supply,to,demand,cost", "'supply' needs a column 'node'"),
        ("from,to,node,Demand (Supply)", "could be a supply or a demand"),
        ("From city,To city,cost,Source", "'Source' and 'From city' could both be the tail"),
        ("From site,To site,cost,end", "'end' and 'To site' could both be the head"),
        ("from,to,Weight (kg),Shipping cost", "could both be the cost"),
        ("from,to,cap,cap", "could both be the capacity; rename one$"),
        ("from,to,min,lb", "--column 'min' lower$"),
        ("from,to,node,Supply/Demand", "a positive number could be a supply or a demand"),
        (
            "from,to,max,cap",
            "'max' and 'cap' could both be the capacity; .*--column 'max' capacity",
        ),
        ("from,to,cap,demand", "'demand' needs a column 'node'"),
        ("from,to,,cost,demand", "'demand' needs a column 'node'"),
        ("from,to,,supply", "'supply' needs a column 'node'"),
        ("u,to,x,y", "'u,to,x,y' does not begin|row 1 has 'u', 'to', 'x', 'y'"),
    ],
)
def test_what_could_be_meant_in_two_ways(header, cause):
    read_text(f"{header} / a,b,1,2").is_refused(cause)


@pytest.mark.parametrize(
    ("text", "columns", "network", "warnings"),
    [
        (
            "von,nach,Preis / a,b,2",
            {"VON": "from", "nach": "To", "preis": "weight"},
            "a>b 0..oo $2",
            [],
        ),
        ("from,to,cost,weight / a,b,1,2", {"weight": "cost"}, "a>b 0..oo $2", ["ignored: 'cost'"]),
        ("from,to,cost,weight / a,b,1,2", {"weight": "Ignore"}, "a>b 0..oo $1", []),
        ("from,to,cost / a,b,1", {"cost": "capacity"}, "a>b 0..1 $0", []),
        ("from,to,cost, / a,b,1,4", {"D": "capacity"}, "a>b 0..4 $1", []),
        ("from,to,,C / a,b,1,4", {"C": "capacity"}, "a>b 0..4 $0", ["ignored.*C2 .'1'"]),
        ("from,to,2026 / a,b,4", {2026: "cost"}, "a>b 0..oo $4", []),
        (",,Time / from,to,max / a,b,4", {"max": "capacity"}, "a>b 0..4 $0", []),
        ("from,to,x / a,b,4", {"x": "l"}, "a>b 4..oo $0", []),
        ("from,to,Max (h) / a,b,4", {"Max (h)": "max"}, "a>b 0..4 $0", []),
        ("from,to,,Plant,cap / a,b,,a,3", {"cap": "supply"}, "a>b 0..oo $0; a=3", []),
        ("from,to,,Plant,cap / a,b,,a,3", {"cap": "max"}, "a>b 0..3 $0", ["'Plant'"]),
        ("from,to,cap / a,b,1 /  / Plant,cap / a,3", {"cap": "supply"}, "a>b 0..1 $0; a=3", []),
        ("from,to,Type / a,b,Undirected", {"type": "ignore"}, "a>b 0..oo $0", []),
        (
            "from,to,node,Supply/Demand / a,b,b,3",
            {"supply/demand": "demand"},
            "a>b 0..oo $0; b=-3",
            [],
        ),
        ("from,to / a,b /  / node,b / a,3", {"b": "supply"}, "a>b 0..oo $0; a=3", []),
    ],
)
def test_the_user_names_roles(text, columns, network, warnings):
    read_text(text, columns=columns).is_read_as(network, *warnings)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"Rat": "cost"}}, "there is no column 'Rat'; did you mean 'Rate'"),
        ({"columns": {"Q": "cost"}}, "there is no column 'Q'; there are 'from', 'to', 'Rate'$"),
        ({"columns": {"Rate": "cots"}}, "unknown role 'cots'.*did you mean 'cost'"),
        ({"columns": {"Rate": "Cost per ton"}}, "unknown role"),
        ({"columns": ["Rate"]}, "columns= is a dictionary"),
        ({"columns": {"Rate": "node"}}, "'Rate' cannot be read as the node"),
        ({"sheet": 1}, "sheet= is the name of a sheet"),
        ({"sheet": "Arcs"}, "only a workbook has a sheet such as 'Arcs'"),
    ],
)
def test_a_name_that_fits_nothing(options, cause, tmp_path):
    (path := tmp_path / "a.csv").write_text("from,to,Rate\na,b,1\n")
    outcome_of(exactlp.read, path, **options).is_refused(cause)


def test_a_column_without_a_number_is_no_cost():
    text = "from,to,Cost basis,Distance / a,b,list,2 / a,b,{},3"
    read_text(text.format("net")).is_read_as("a>b 0..oo $2, a>b 0..oo $3", "ignored: 'Cost basis'")
    read_text(text.format("1")).is_refused("may or may not be")


def test_a_role_that_its_table_cannot_have():
    outcome = read_text("from,to / a,b /  / node,supply,x / a,0,1", columns={"x": "cost"})
    outcome.is_refused("'x' cannot be read as the cost")


def test_only_tables_and_graphs_have_columns():
    outcome = read_text("p min 2 1 / a 1 2 0 1 1", columns={"a": "cost"})
    outcome.is_refused("only a table or a graph file has a column such as 'a'")


@pytest.mark.parametrize(
    ("heading", "cell", "is_undirected"),
    [
        ("Type", "Undirected", True),
        ("Type", "Directed", False),
        ("way", "<->", True),
        ("Directed", "FALSE", True),
        ("Directed", "true", False),
        ("two-way", "yes", True),
        ("two-way", "no", False),
    ],
)
def test_a_column_that_tells_the_direction(heading, cell, is_undirected):
    outcome = read_text(f"from,to,{heading} / undirected,b, / a,b,{cell}")
    assert (outcome.problem is None) == is_undirected
    outcome.says(f"cell C3 .*'{cell}' makes the edge undirected" if is_undirected else "ignored")


def test_what_was_understood(cli, tmp_path):
    (tmp_path / "a.csv").write_text(",Rate,From,To\n0,2,s,t\n")
    (tmp_path / "n.csv").write_text("Town,Need\ns,-3\nt,3\n")
    naming = ["--column", "rate", "cost", "--column", "Need", "demand"]
    outcome = cli("solve", "a.csv", "--nodes", "n.csv", "--json", *naming)
    assert outcome.json["objective"] == "6"
    assert outcome.err.splitlines() == [
        "exactlp: read 1 arc and 2 nodes from a.csv",
        "  column A as row number, 'Rate' as cost, 'From' as tail, 'To' as head, no capacity",
        "exactlp: read the supplies of 2 nodes from n.csv",
        "  'Town' as node, 'Need' as demand",
    ]
    assert "no column 'Need'" in cli("solve", "a.csv", *naming).err
    assert cli("solve", "zigzag").err == exactlp.instance("zigzag").reading == ""


def test_columns_have_a_spreadsheets_letters():
    from openpyxl.utils import get_column_letter

    assert all(letters_of(column) == get_column_letter(column + 1) for column in range(800))
