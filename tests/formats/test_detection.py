"""The suffix gives the format if the content agrees, and otherwise the content does."""

import warnings

import pytest
from layouts import GRAPH_WRITERS
from reading import read_file

import exactlp

FLOW = exactlp.loads("p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 2")
COMMENTS = {"mps": "* from to\n", "lp": "\\ from to\n", "dimacs": "c x,from,to\nc from to\n"}
COMMENTS |= {"gml": "# from to\n" * 3000, "graphml": "<!-- x,from,to,\n-->"}
with warnings.catch_warnings(action="ignore"):  # of the names that LP cannot hold
    TEXTS = {name: exactlp.dumps(FLOW, name) for name in ("mps", "lp", "dimacs", "json", "csv")}
TEXTS |= {name: GRAPH_WRITERS[name](exactlp.to_networkx(FLOW)) for name in ("graphml", "gml")}
SUFFIXES = ["", ".txt", ".mps", ".lp", ".min", ".json", ".CSV", ".xlsx", ".graphml", ".gml"]


@pytest.mark.parametrize("format", TEXTS)
def test_any_suffix_will_do(format):
    for suffix in SUFFIXES:
        outcome = read_file(COMMENTS.get(format, "") + TEXTS[format], f"a{suffix}")
        assert outcome.problem, (suffix, outcome.messages)
        assert exactlp.solve(outcome.problem).objective == 6


@pytest.mark.parametrize("title", ["Min cost flow", "[1] Plan", "{draft}", "NAME", "p min", "c"])
@pytest.mark.parametrize("suffix", ["", ".csv", ".lp"])
def test_a_title_is_no_format(title, suffix):
    read_file(f"{title}\nfrom,to\na,b\n", f"a{suffix}").is_read_as("a>b 0..oo $0")


@pytest.mark.parametrize("title", ["<Draft>", "Graph of routes {2026}"])
def test_the_suffix_decides_against_a_format_that_we_do_not_read(title):
    read_file(f"{title}\nfrom,to\na,b\n", "a.csv").is_read_as("a>b 0..oo $0")
    read_file(f"{title}\nfrom,to\na,b\n", "a.xml").is_refused("we do not read this file")


def test_an_lp_that_is_indented_with_tabs_is_no_table():
    assert read_file("min\n\tx\nst\n\tx >= 1\n\tx <= 2\n\tx <= 3\nend \\ of it\n").problem.rows


def test_the_suffix_decides_between_two_formats():
    text = "Min cost flow\nfrom,to\na,b\nEnd\n"
    read_file(text, "a.csv.gz").is_read_as("a>b 0..oo $0", "A4 ..End")
    read_file(text, "a.lp").is_refused("line 1")


@pytest.mark.parametrize(
    ("text", "suffixes", "cause"),
    [
        ("cost,J1,J2\ncrew1,4,9\ncrew2,5,3\n", ".csv .txt", "a matrix of costs"),
        ("Costs\n;1;2;Supply\n1;4;M;5\n2;5;3;5\nDemand;5;5;\n", ".csv .txt", "a matrix of costs"),
        (
            "Min cost flow\nplant,store,rate\ns,t,1\n",
            ".csv .txt",
            "row 2 has 'plant', 'store', 'rate'",
        ),
        ("From s to t\nplant,store,rate\ns,t,1\n", ".csv .txt", "row 2 has 'plant'"),
        ("p q r\n1 2 3\n", ".csv", "row 1 has 'p', 'q', 'r'"),
        ("p,q\ns,1\n", ".csv", "edge list"),
        ("node,supply,demand\ns,3,0\n", ".csv", "no row is a header"),
        ("from,X,Y\nP,4,\nQ,,3\n", ".csv", "a matrix of costs"),
        ("a,b,c\ns,-,x\n", ".csv", "no row is a header"),
        ("a,,c,d\ns,1,2,3\n", ".csv", "no row is a header"),
        ("// ship from a to b\nmin: 2x;\nc1: x>=4;\n", ".lp .txt .csv", "lp_solve"),
        ("/* from a\n to b */\nmax: 2x;\n", ".lp .txt", "lp_solve"),
        ("c nothing\n", ".txt", "only comments"),
        (",X,Y\nP,4,5\nQ,5,3\n", ".csv", "a matrix of costs"),
        ("Arc name,Rate,cap\ns to t,4,5\n", ".csv", "no row is a header"),
        ("Route,Rate,cap\ns to t,4,5\n", ".csv", "no row is a header"),
        ("max: 2x+3y; c1: x+y<=2;\n", ".lp .txt", "lp_solve"),
        (" \n", ".txt .csv .mps", "it is empty"),
        ("s t 1\n", ".min", "line 1"),
        ("<graphml", ".graphml .txt", "not valid GraphML"),
        ("<gexf/>", ".graphml .txt", "XML, but not GraphML"),
        ("node [ ]", ".gml", "0 graphs"),
        ("digraph {\n graph [ a=1 ]\n}", ".gml .dot", "Graphviz"),
        ('[["from", "to"], ["a", "b"]]', ".csv .json", "this JSON is not a problem"),
        ("Minimize\n x\n", ".lp .txt", "'End' is missing"),
        ("NAME x\n", ".mps .txt", "ENDATA is missing"),
    ],
)
def test_a_refusal_says_what_the_file_is(text, suffixes, cause):
    for suffix in suffixes.split():
        read_file(text, f"a{suffix}").is_refused(cause)
