"""Tables among titles, totals, comments and each other. " / " ends a line."""

import re

import pytest
from reading import book_of, outcome_of, questions_to_the_deadline, read_file, read_text, saved
from support import needs

import exactlp

ARCS, READ = "from,to,cap / s,a,5 / a,t,4", "s>a 0..5 $0, a>t 0..4 $0"
WITH_SUPPLIES = READ + "; s=3, t=-3"
LEFT = "these cells are ignored.*: "


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        (f"Plan, first draft / # by Al / Cost / {ARCS}", []),
        (f"Exercise 3 /  / {ARCS}", []),
        (f"Budget,70 / {ARCS}", [LEFT + r"A1 \('Budget'\), B1 \('70'\)$"]),
        (f"70 / {ARCS}", [LEFT + "A1"]),
        (f"Source,s,Sink,t / {ARCS}", [LEFT + "A1.*D1"]),
        (f"Supply,s /  / Plan / {ARCS}", [LEFT + "A1.*B1"]),
        ("Ship 7 from s to t / From s to t / from to cap / s a 5 / a t 4", []),
        ("x y 9 / from to cap / s a 5 / a t 4", [LEFT + "A1.*C1"]),
        ("# from to cap / s a 5 / # a remark, of many words / a t 4", []),
        ("# from to cap / 1 s a 5 / 2 a t 4", []),
        ("Route,,Capacity / From,To, / s,a,5 / a,t,4", []),
        ("Route,,Capacity / From,To,tons / s,a,5 / a,t,4", []),
        (",,Flow, / From,To,Min,Max / s,a,0,5 / a,t,0,4", []),
        (",,,Time, / From,To,cap,Min,Max / s,a,5,1,2 / a,t,4,1,2", ["'Min .Time.', 'Max .Time.';"]),
        (
            "Ends,,Data, / from,to,lower,upper / s,a,0,5 / a,t,0,4",
            ["'lower .Data.'", "'upper .Data.'"],
        ),
        (",Route,, / From,To,max / s,a,5 / a,t,4", []),
        ("Costs,,,Capacity / from,to,cap,note / s,a,5,1 / a,t,4,1", ["'note'", LEFT + "A1.*D1"]),
        (",,Capacity / From,To, / s,a,5 / a,t,4", []),
        ("Route,,Peak / From,To,cap / s,a,5 / a,t,4", ["'cap .Peak.' is read as"]),
        (f"Plan, in May, total / {ARCS}", []),
        (
            ",,Most,Total / From,To,cap,Cost / s,a,5,1 / a,t,4,1",
            ["Most", "ignored: 'Cost .Total.'"],
        ),
        (",,Minimum,Maximum / From,To,Capacity,Flow / s,a,0,5 / a,t,0,4", []),
        (",,,min / From,To,cap, / s,a,5,1 / a,t,4,1", [LEFT + "2 from D3"]),
        ("Cost, / ,From,To,cap / 0,s,a,5 / 1,a,t,4", []),
        ("Cost,7,cap, / From,To,,max / s,a,,5 / a,t,,4", [LEFT + "A1.*C1"]),
        ("From,To,Capacity / ,,tons / s,a,5 / a,t,4", []),
        ("From,To,Capacity, / ,,min,max / s,a,0,5 / a,t,0,4", []),
        ("index,from,to,cap / 3,s,a,5 / 7,a,t,4", []),
        (",from,to,cap / 7,s,a,5 / 3,a,t,4", [LEFT + r"2 from A2 \('7'\) to A3$"]),
        (",from,to,cap / 3,s,a,5 / 3,a,t,4", [LEFT + "2 from A2"]),
        (",from,to,cap / x,s,a,5 / y,a,t,4", [LEFT + "2 from A2"]),
        ("year,from,to,cap / 1,s,a,5 / 2,a,t,4", ["ignored: 'year'"]),
        ("from,to,,cap / s,a,1,5 / a,t,2,4", [LEFT + "2 from C2"]),
        ("from,to,cap,note / s,a,5,#N/A / a,t,4,=A1", ["ignored: 'note'"]),
        (f"{ARCS} / Total,,9", ["A4.*ignored, since 'Total' makes it a total"]),
        (f"{ARCS} / Total,all,9", ["'Total' makes it a total"]),
        (f"{ARCS} / Sum,Sum,9", ["'Sum' makes it a total"]),
        ("from,to,cap / s,a,5 / All,All,5 / a,t,4", ["'All' makes it a total"]),
        (f"{ARCS} / All,,9", ["'All' makes it a total"]),
        ("x,index,from,to,cap / ,0,s,a,5 / ,1,a,t,4", ["ignored: 'x';"]),
        ("from,to,cap / s,a,5 / Total,x,5 / a,t,4", ["a total"]),
        (",index,from,to,cap / ,0,s,a,5 / ,1,a,t,4", []),
        (",x,,from,to,cap / ,,0,s,a,5 / ,,1,a,t,4", ["'x'", LEFT + "2 from C2"]),
        ("x,y,index,from,to,cap / ,,0,s,a,5 / ,,1,a,t,4", ["'x', 'y', 'index'"]),
        (",from,to,cap / 0,s,a,5 / x,a,t,4", [LEFT + "2 from A2"]),
        (",,from,to,cap / ,0,s,a,5 / ,1,a,t,4", []),
        ("From,To,Capacity / ,,max,min / s,a,5,0 / a,t,4,0", []),
        ("From,To,Capacity / ,,a day / s,a,5 / a,t,4", ["'Capacity .a day.' is read"]),
        ("x y / 7 z z z / from to cap / s a 5 / a t 4", []),
        ("Plan 7 / from to cap / s a 5 / a t 4", []),
        ("Ship from s to t at a cost / from to cap / s a 5 / a t 4", []),
        (f"7,#x / {ARCS}", [LEFT + "A1"]),
        (f"{ARCS} /  / node", [LEFT + "A5"]),
        (",from,to,cap / 0,s,a,5 / 1,a,t,4 / Total,s,t,9", ["A4.*'Total' makes it a total"]),
        (f"{ARCS} / %s,t,9 / --a,t,9", ["'%s' is taken to comment.*so too in row 5"]),
        ("from,to,cap / s,a,5 / s Total,,5 / a,t,4", ["'s Total' makes it a total"]),
        ("from,to,cap / s,a,5 / ,,Subtotal / a,t,4", ["'Subtotal' makes it a total"]),
        (f"{ARCS} / ,,9", [LEFT + "C4"]),
        (f"{ARCS} /  / Checked by Al", [LEFT + "A5"]),
        (f"{ARCS} / #N/A", [LEFT + "A4"]),
        (f"{ARCS} / ---,---,", []),
        (f"{ARCS} / #s,t,9", ["A4.*'#s' is taken to comment the row out"]),
        (f"{ARCS} / // s,t,9", ["'// s' is taken to comment"]),
        (f"{ARCS} / # by Al, on Monday", ["'# by Al' is taken to comment"]),
        (f"# {ARCS}", []),
        (f"# Exercise, 3 / {ARCS}", []),
        ("| from | to | cap | / |:-|-:|:-:| / | s | a | 5 | / | a | t | 4 |", []),
        ('from,to,cap,note / s,a,5,"toll, high / in May, June" / a,t,4,', ["'note'"]),
        ("from,to,,Owner,cap / s,a,,s,5 / a,t,,s,4", ["'Owner'"]),
        ("from,to,,Owner,cap / s,a,,s,5 / a,t,,Al,4", ["'Owner'"]),
        ("from,to,via,cap / s,a,t,5 / a,t,s,4", ["'via'"]),
        ("from to cap / s a 5 / # s t 9 / #s t 9 / a t 4", ["line 4.*comment the row out"]),
    ],
)
def test_what_surrounds_the_arcs(text, warnings):
    read_text(text).is_read_as(READ, *warnings)


@pytest.mark.parametrize(
    ("text", "last", "warnings"),
    [
        (f"{ARCS} / source,sink,1", "source>sink 0..1", []),
        (f"{ARCS} / node,supply,1", "node>supply 0..1", []),
        (f"{ARCS} / t,demand,", "t>demand 0..oo", []),
        (f"{ARCS} / node,t,", "node>t 0..oo", []),
        ("from,to / a,node / node,supply", "node>supply 0..oo", []),
        (f"{ARCS} / Total Antwerp,Lille,1", "Total Antwerp>Lille 0..1", []),
        (f"{ARCS} / # 1,a,", "# 1>a 0..oo", ["'# 1' is taken as a name"]),
        (f"{ARCS} / # 1,x,2", "# 1>x 0..2", ["'# 1' is taken as a name"]),
        ("from,to / s,t /  / Source: Al, in May", "in May 0..oo", ["A4.*may be a note"]),
        ("from,to / s,t / a,b", "a>b 0..oo", []),
        (f"{ARCS} /  / t,demand,1", "t>demand 0..1", []),
        (f"{ARCS} / t,Total,1", "t>Total 0..1", ["'Total' is taken as the name"]),
        (f"{ARCS} / t,Sum,1", "t>Sum 0..1", ["'Sum' is taken as the name"]),
        (f"{ARCS} / *x,t,1", "*x>t 0..1", ["is taken as a name"]),
        (f"{ARCS} / ---,t,1", "--->t 0..1", ["is taken as a name"]),
        (f"{ARCS} / ---,---,1", "--->--- 0..1", []),
        ("u,v,cap / a,b,1 / u,w,", "u>w 0..oo", ["may be a note"]),
        ("u,v,cap / a,b,1 / a,v,", "a>v 0..oo", []),
        (f"{ARCS} /  / t,demand, / t,s,", "t>s 0..oo", []),
        (f"{ARCS} /  / node,, / t,s,1", "t>s 0..1", [LEFT + "A5"]),
        ('from,to / s,"a / b"', "s>a\nb 0..oo", []),
        ("from,to,,via,cap / s,a,,t,1 / a,t,,x,1", "a>t 0..1", ["'via'"]),
        ("from,to,,cap / s,a,, / a,t,,", "a>t 0..oo", []),
        ("from,to,,cap / s,a,,3 / a,t,,", "a>t 0..oo", ["D2.*stands apart and ends early"]),
        ("from,to,,cap,lanes / 1,2,,5,1 / 2,3,,4,2", "2>3 0..4", ["'lanes'"]),
        ("from,to,cap / supply,node,inf / node,demand,sqrt(2)", "demand 0..sqrt(2)", []),
        (f"{ARCS} / s,(all),9", "s>(all) 0..9", ["is taken as the name"]),
        ("from,to,x,y / a,1,2,3", "a>1 0..oo", ["'x', 'y'"]),
        (f"{ARCS} / Total SA,t,1", "Total SA>t 0..1", []),
        ("from,to,cap / Total SA,t,1", "Total SA>t 0..1", []),
        ("name,from,to / x,a,b / y,sum,c", "sum>c 0..oo", ["'sum' is taken as the name"]),
        (f"{ARCS} / Author,Al,", "Author>Al 0..oo", ["A4.*may be a note or a header"]),
        (f"{ARCS} / #9,t,1", "#9>t 0..1", ["'#9' is taken as a name, not as a comment"]),
        (f"{ARCS} / t,#s,1 / #s,t,1", "#s>t 0..1", []),
        ("from,to / #1,a / #2,a", "#2>a 0..oo", []),
        ("name,from,to / x,a,b / #a,b,a", "b>a 0..oo", ["'#a' is taken as a name"]),
        ("u,v / a,b / u,v", "u>v 0..oo", ["line 3.*repeats the header"]),
        ("u,v,cap / a,b,1 / u,v,1", "u>v 0..1", []),
        ("u,v / a,b / u,b", "u>b 0..oo", []),
        ("from,to,note / source,sink,", "source>sink 0..oo", ["'note'"]),
        ("from,to,kind / source,sink,pipe / x,y,z", "x>y 0..oo", ["'kind'"]),
        ("from,to,cap / a,b / a,b", "a>b 0..oo", ["line 2: the row is shorter"]),
        ("from,to,cap,note / a,b,1", "a>b 0..1", ["'note'"]),
    ],
)
def test_arcs_that_look_like_something_else(text, last, warnings):
    outcome = read_text(text)
    assert outcome.network.endswith(f"{last} $0")
    outcome.says(*warnings)


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        (f"{ARCS} / node,supply / s,3 / t,-3", []),
        (f"{ARCS} /  / Supplies / City,Demand / s,-3 / t,3", []),
        (f"{ARCS} /  / ,supply / s,3 / t,-3", []),
        (f"{ARCS} /  / ,City,supply / 0,s,3 / 1,t,-3", []),
        (f"{ARCS} /  / Region,name,supply / x,s,3 / y,t,-3", ["ignored: 'Region'"]),
        (f"{ARCS} /  / node,name,supply / s,x,3 / t,y,-3", ["ignored: 'name'"]),
        (f"{ARCS} /  / supply,node / 3,s / -3,t", []),
        (f"{ARCS} /  / City,,,supply / s,,,3 / t,,,-3", []),
        (",from,to,cap / 0,s,a,5 / 1,a,t,4 / node,supply / s,3 / t,-3", []),
        ("node,supply / s,3,,From,To,Capacity / t,-3,,,,tons / ,,,s,a,5 / ,,,a,t,4", []),
        (f'{ARCS} /  / ,supply / s,3 / t,-3 / "x / y",0', []),
        ("Plant,Supply,,,Shop,Demand / s,3,,,t,3 /  / from,to,,,cap / s,a,,,5 / a,t,,,4", []),
        (f"{ARCS} /  / node,supply / s,3 / Subtotal,3 / t,-3", ["a total"]),
        (f"{ARCS} /  / node,supply,demand / s,3, / t,,3 / ,3,3 / ,0,0", [LEFT + "2 from B8"]),
        (f"{ARCS} /  / ,,City,supply / ,,s,3 / ,,t,-3", []),
        (f"{ARCS} /  / ,,,City,supply / ,,,s,3 / ,,,t,-3", []),
        (f"node,supply,node,demand / s,3,t,3 /  / {ARCS}", []),
        ("from,to,cap,,x,,node,,supply / s,a,5,,,,s,,3 / a,t,4,,,,t,,-3", ["'x'"]),
        ("from,to,node,supply,cap / s,a,s,3,5 / a,t,t,-3,4", []),
        (f"Plant,Supply,,,Shop,Demand / s,3,,,t,3 /  / {ARCS}", []),
        ("from,to,cap / s,a,5 / a,t,4 / ,,,node,supply / ,,,s,3 / ,,,t,-3", []),
        (f"{ARCS} /  / name,id,supply / Mill,s,3 / Shop,t,-3", ["ignored: 'name'"]),
        (f"{ARCS} /  / Plant,Supply,Shop,Demand / s,3,t,3", []),
        (f"{ARCS} /  / node,supply,node,demand / s,3,t,3", []),
        (f"{ARCS} /  / node,supply,note,demand / s,3,x, / t,,x,3", ["'note'"]),
        (f"Source,Supply,,Destination,Demand / s,3,,t,3 /  / {ARCS}", []),
        ("from,to,cap,,Source,Supply,,Sink,Demand / s,a,5,,s,3,,t,3 / a,t,4,,,,,,", []),
        (f"{ARCS} /  / node,,supply / s,,3 / t,,-3", []),
        (f"{ARCS} /  / node,supply,demand / s,5,2 / a,, / t,,3", []),
        (f"{ARCS} /  / node,supply,cap / s,3,1 / t,-3,1", ["ignored: 'cap'"]),
        (f"{ARCS} /  / node,supply / s,3 / t,-3 / Total,0", ["A8.*total"]),
        (f"{ARCS} /  / node,supply / s,3 / t,-3 / ,0", [LEFT + "B8"]),
        (f"{ARCS} /  / Plant,Supply / s,3 /  / Shop,Demand / t,3", []),
        (f"{ARCS} /  / Plant,Supply,,Shop,Demand / s,3,,t,3", []),
        (f"{ARCS} /  / node,supply / s,3 /  / node,demand / s,-3 / t,3", []),
        (f"City,Supply / s,3 / t,-3 /  / Routes / {ARCS}", []),
        (f"City,Supply / a, / s,3 / t,-3 /  / {ARCS}", []),
        ("from,to,cap,node,supply / s,a,5,s,3 / a,t,4,t,-3", []),
        ("from,to,,cap,node,supply / s,a,,5,s,3 / a,t,,4,t,-3", []),
        ("from,to,cap,,City,supply / s,a,5,,s,3 / a,t,4,,t,-3", []),
        ("from,to,cap,,node,supply,cost / s,a,5,,s,3,1 / a,t,4,,t,-3,1", ["ignored: 'cost'"]),
        ("from,to,cap,node,supply / ,,,a, / s,a,5,s,3 / a,t,4,t,-3", []),
        ("node,supply,,,, / s,3,,from,to,cap / t,-3,,s,a,5 / ,,,a,t,4", []),
        ("from,to,cap / s,a,5,,node,supply / a,t,4,,s,3 / ,,,,t,-3", []),
    ],
)
def test_tables_of_nodes(text, warnings):
    read_text(text).is_read_as(WITH_SUPPLIES, *warnings)


def test_two_cells_above_a_later_table_are_no_title():
    outcome = read_text(f"{ARCS} /  / x,y / node,supply / s,3")
    outcome.is_read_as(READ + ", x>y 0..oo $0; s=3", "shorter", "may be a note")


def test_a_table_of_nodes_beside_the_arcs_does_not_end_them():
    text = "from,to,cap / s,a,5 / ,,,node,supply / a,t,4,s,3 / ,,,t,-3"
    read_text(text).is_read_as(WITH_SUPPLIES)


@pytest.mark.parametrize(
    ("text", "is_header"),
    [
        (",supply / s,3", True),
        (",supply / ,3", False),
        (",supply / s,x", False),
        ("City,supply / s, / t,0", True),
        ("City,supply / ,3", False),
        ("supply,demand / 3,s", False),
    ],
)
def test_amounts_need_names_on_their_left(text, is_header):
    outcome = read_file(saved(book_of(A=ARCS, N=text)))
    assert outcome.problem and ("'N' is ignored" not in outcome.messages) == is_header


def test_a_table_of_nodes_that_is_not_understood_is_no_arcs():
    read_text(f"{ARCS} /  / node,b / s,3").is_read_as(READ, LEFT + "2 from A5.*2 from B5")


def test_nodes_may_be_numbers_under_no_heading():
    read_text("from,to / 1,2 /  / ,supply / 1,3 / 2,-3").is_read_as("1>2 0..oo $0; 1=3, 2=-3")
    read_text("from,to / 1,2 /  / ,supply,demand / 1,3, / 2,,3").is_read_as(
        "1>2 0..oo $0; 1=3, 2=-3"
    )


def test_listed_nodes_come_first_and_need_no_arc():
    outcome = read_text(f"{ARCS} /  / node,supply / y,0 / t,0 / S,2")
    assert outcome.problem.nodes == ("y", "t", "S", "s", "a")
    outcome.says("A8.*no arc has the node 'S'; did you mean 's'", "are two nodes")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{ARCS} / s,,", "B4.*an arc needs both of its ends"),
        (f"{ARCS} / ,x,1", "A4.*both of its ends"),
        (f"{ARCS} / s,,Total", "B4.*both of its ends"),
        ("from,to,cap / s,a,5 / ,,1 / a,t,4", "A3.*both of its ends"),
        ("from,to,cap / ,,1", "A2.*both of its ends"),
        ("From,To,Capacity / ,,tons,, / s,a,1,5", "4 cells under 3 headings"),
        ("from,to,,City,supply,x,y,demand / s,a,,,3,s,,", "'supply' needs a column 'node'"),
        ("from,to,cap / s,a,5 / a,t,4 / ,,1 / s,t,1", "A4.*both of its ends"),
        (f"{ARCS} /  / node,supply / s,3 / ,1 / t,-3", "A7.*blank, but the row has a supply"),
        ("# from to cap / s a 5 / s a 5 1", "4 cells under 3 headings"),
        ('from,to / s,"a / b,c', "quotation mark that opens here"),
        (f"{ARCS} /  / x,y / node,supply / s,1,2", "3 cells under 2"),
        (f"{ARCS} /  / Plant,supply,demand / ,3,s", "needs a column 'node'|both of its ends"),
        ("from,to,,Plant,cap / s,a,,s,3", "'cap' may belong to the arcs, or to another list"),
        ("from,to,,Van,price,cap / s,a,,x,1,3 / a,t,,,,", "'price' may .* the role cost, supply"),
        ("from,to,,P,R,cap / s,a,,s,x,3 / a,t,,t,x,3 / s,t,,Total,,6", "another list"),
        ("From,To,, / ,A,B,C / P,1,2,3 / Q,3,4,5", "a matrix of costs"),
        ("from,,to,supply / s,,a,3", "'supply' needs a column 'node'"),
        (f"{ARCS} /  / {ARCS}", "A5.*the header comes again"),
        (f"{ARCS} / t / node,supply / s,3", "B4.*both of its ends"),
        (f"{ARCS} /  / node,supply / s,1,5", "line 6: there are 3 cells under 2 headings"),
        (f"{ARCS} /  / node,supply / s,3 / s,3", "A7.*'s' is listed twice"),
        (f"{ARCS} /  / node,supply / ,3 / s,3", "A6.*blank, but the row has a supply"),
        (f"{ARCS} /  / node,demand / ,3", "A6.*blank, but the row has a demand"),
        (f"{ARCS} /  / node,supply,demand / s,3,-3", "C6.*may only repeat the supply"),
        (
            f"{ARCS} /  / node,supply / s,3 /  / node,supply / s,4",
            "A9.*another supply in .*A6.*one$",
        ),
        (f"{ARCS} /  / node,supply / s,4 /  / node,supply / s,3", "another supply"),
        (f"{ARCS} /  / node,supply / s,0 /  / node,supply / s,3", "another supply"),
        (f"{ARCS} /  / node,supply / s,4 /  / node,demand / s,3", "another supply"),
        ("from,to,,City,supply / s,a,,,3", "'supply' needs a column 'node'"),
        ("from,to,,City,supply,x / s,a,,,3,s", "'supply' needs a column 'node'"),
        ('from,to\na,"' + "x" * 200_000, "no valid CSV"),
    ],
    ids=lambda value: value[-50:],
)
def test_refusals(text, cause):
    read_text(text).is_refused(cause)


@pytest.mark.parametrize(
    ("text", "arcs", "network", "said"),
    [
        ("node;supply / 1.0;0,5 / 9;0", "1,2", "1=1/2", "A3.*ignored, since no arc has it"),
        ("Supplies / City Supply / 1 3", "1.0,2", "1.0=3", ""),
        ("node,supply / 1,3 / 1.0,4", "1,1.0", "1=3, 1.0=4", ""),
        ("from,to,node,supply / 1,2,1,3", "1,2", "1=3", "A1.*B1"),
        ("node,supply / 11,3", "1,2", None, "A2.*no arc has the node '11'; did you mean '1'"),
        ("node,b / 1,3", "1,2", None, "such as: node, supply; row 1 has 'node', 'b'"),
        ("", "1,2", None, "it is empty"),
    ],
)
def test_a_file_of_nodes(text, arcs, network, said, cli, tmp_path):
    (tmp_path / "a.csv").write_text(f"from,to\n{arcs}\n")
    (tmp_path / "n.csv").write_text(text.replace(" / ", "\n"))
    outcome = cli("convert", "a.csv", "a.json", "--nodes", "n.csv")
    assert re.search(said, outcome.err) and (outcome.status == 2) == (network is None)
    if network:
        assert outcome_of(exactlp.read, "a.json").network.endswith(f"; {network}")


@needs(modules=["pandas"])
def test_the_index_and_the_levels_of_a_data_frame():
    import pandas as pd

    def read(*tables, **options):
        return outcome_of(exactlp.from_table, *tables, **options)

    frame = pd.DataFrame({"from": ["s", "a"], "to": ["a", " t"], "cap": [5, 4]})
    read(frame.set_index("cap")).is_read_as(READ)
    read(frame.set_axis(["x", "y"])).is_read_as(READ, "the index is ignored; it begins with 'x'")
    read(frame.set_index("from", drop=False)).is_read_as(READ, "the index is ignored")
    levels = pd.MultiIndex.from_tuples([("from", ""), ("to", ""), ("capacity", "max")])
    read(frame.set_axis(levels, axis=1), []).is_read_as(READ)
    read(frame.assign(to=["a", "#N/A"])).is_refused("the table of arcs, cell B3.*error value")
    read(frame, columns={"x": "cost"}).is_refused("no column 'x'")
    nodes = pd.DataFrame({"b": [-3, 3], "Region": "x"}, index=pd.Index(["s", "t"], name="City"))
    read(frame, nodes.b, columns={"b": "demand"}).is_read_as(WITH_SUPPLIES)
    read(frame, nodes.b.rename("total_demand")).is_refused("may hold demands or supplies")
    read(frame, nodes.b.rename("Supply/Demand")).is_refused("a supply or a demand")
    read(frame.assign(cap=[True, False])).is_refused("C2.*'True' is not a number")
    unnamed = pd.DataFrame({"zone": ["x", "y"], "supply": [3, -3]}, index=["s", "t"])
    read(frame, unnamed).is_read_as(WITH_SUPPLIES, "ignored: 'zone'")
    both = unnamed.assign(zone=["s", "t"]).set_axis(["t", "s"])
    read(frame, both).is_read_as(WITH_SUPPLIES, "the index is ignored, though it may hold")
    read(frame, both.reset_index(drop=True)).is_read_as(WITH_SUPPLIES)
    for heading, index in (("id", "City"), ("name", "node")):
        indexed = both.rename(columns={"zone": heading}).rename_axis(index)
        read(frame, indexed).is_read_as(READ + "; s=-3, t=3", f"ignored: '{heading}'")
    for heading in ("name", "node"):
        named = both.rename(columns={"zone": heading}).rename_axis("City")
        read(frame, named).is_read_as(WITH_SUPPLIES)
    outcome = read(frame, nodes, columns={"b": "demand"})
    outcome.is_read_as(WITH_SUPPLIES, "the table of nodes: these columns are ignored: 'Region'")
    assert outcome.problem.reading.endswith("nodes\n'node' as node, 'b' as demand")


def test_each_line_asks_the_deadline():
    assert questions_to_the_deadline(read_text, ARCS + "\n" * 500 + "s,t,1") > 500


def test_many_warnings_of_one_kind_crowd_out_no_other():
    totals = "".join(f" / Total {k},,1," for k in range(15))
    outcome = read_text(f"from,to,cap,x / s,a,5,{totals}")
    outcome.says("'Total 0' makes it a total; so too in rows 4, .*17$", "ignored: 'x'")
