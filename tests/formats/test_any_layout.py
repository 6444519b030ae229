"""The judge of the readers: any layout gives the same problem, and every cell is accounted for."""

import re
from collections import Counter
from fractions import Fraction

import layouts
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from layouts import GRAPH_WRITERS, reference, undecided_numbers
from reading import outcome_of, read_file
from support import EFFORT, needs

import exactlp
from exactlp import INF

SEPARATORS = {"commas": ",", "semicolons": ";", "tabs": "\t"}
TABLES = [*SEPARATORS, "xlsx"]


def read_pages(pages, kind, suffix=""):
    is_workbook = kind == "xlsx"
    content = (
        layouts.xlsx_bytes(pages) if is_workbook else layouts.csv_bytes(pages, SEPARATORS[kind])
    )
    return read_file(content, f"table{suffix}")


def arcs_of(network):
    return [
        (
            arc["tail"],
            arc["head"],
            *(INF if arc[k] is None else Fraction(arc[k]) for k in ("lower", "upper", "cost")),
        )
        for arc in network.arcs
    ]


def assert_same(problem, network, order=list):
    assert order(arc[:5] for arc in problem.arcs) == order(arcs_of(network))
    supplies = {node: Fraction(more - less) for node, (more, less) in network.amounts.items()}
    assert dict(zip(problem.nodes, problem.supplies)) == {
        arc[end]: supplies.get(arc[end], 0) for arc in network.arcs for end in ("tail", "head")
    }


def is_covered(title, place, spot, outcome):
    """Whether a message names the cell, its column or its sheet."""
    if spot.kind == "index" and "as row number" in outcome.problem.reading:
        return True
    if spot.kind == "heading" and f"'{spot.value}' as node" in outcome.problem.reading:
        return True
    words = [
        rf"\b{reference(place)}\b",
        rf"sheets? (?:'[^']*', )*'{title}'(?:, '[^']*')* (is|are) ignored",
    ]
    words += [
        rf"ignored: .*'{re.escape(str(text))}'" for text in (spot.heading, spot.value) if text
    ]
    column = reference(place).rstrip("0123456789")
    ranges = re.findall(rf"from {column}(\d+) \(.*?\) to {column}(\d+)", outcome.messages)
    in_range = any(int(first) <= place[0] <= int(last) for first, last in ranges)
    return in_range or any(re.search(pattern, outcome.messages) for pattern in words)


def spots_of(pages):
    return [(title, *item) for title, page in pages.items() for item in page.spots.items()]


def is_left_open(pages, kind):
    """Whether 1,250 or 1.250 occurs where the reader must refuse it, or warn of it."""
    undecided = [text for page in pages.values() for text in undecided_numbers(page).values()]
    return any("," in text or kind != "commas" for text in undecided)


@pytest.mark.parametrize("kind", TABLES)
@settings(max_examples=60 * EFFORT)
@given(st.data())
def test_any_table_gives_the_same_problem(kind, data):
    network = data.draw(layouts.networks())
    pages = data.draw(layouts.workbooks(network, kind == "xlsx"))
    outcome = read_pages(pages, kind, data.draw(st.sampled_from(["", ".csv", ".lp", ".xlsx"])))
    undecided = {k: text for page in pages.values() for k, text in undecided_numbers(page).items()}
    if is_left_open(pages, kind):
        assert any(
            re.search(f"cell {reference(k)} .*thousands", outcome.messages) for k in undecided
        )
    if undecided:  # 1.250 between commas is a decimal, whatever this layout meant by it
        return
    assert outcome.problem, outcome.messages
    assert_same(outcome.problem, network)
    strays = [item for item in spots_of(pages) if item[2].kind == "stray"]
    assert all(is_covered(*stray, outcome) for stray in strays), outcome.messages
    assert strays or not outcome.messages


def changed(spot):
    if isinstance(spot.value, str) and spot.kind not in ("number", "index"):
        return spot._replace(
            value="zq", heading="zq" if spot.value == spot.heading else spot.heading
        )
    return spot._replace(value="987654321")


@pytest.mark.parametrize("kind", TABLES)
@settings(max_examples=12 * EFFORT)
@given(st.data())
def test_a_change_to_any_cell_is_noticed(kind, data):
    pages = data.draw(layouts.workbooks(data.draw(layouts.networks()), kind == "xlsx"))
    before = read_pages(pages, kind)
    spots = [item for item in spots_of(pages) if item[2].kind != "title"] if before.problem else []
    if kind == "xlsx" and spots:  # writing workbooks is slow
        spots = data.draw(st.lists(st.sampled_from(spots), min_size=6, max_size=6))
    for title, place, spot in spots:
        page = pages[title]._replace(spots=pages[title].spots | {place: changed(spot)})
        after = read_pages(pages | {title: page}, kind)
        if after.problem == before.problem:
            assert is_covered(title, place, changed(spot), after), (place, spot, after.messages)


@needs(modules=["pandas"])
@settings(max_examples=40 * EFFORT)
@given(st.data())
def test_any_data_frame_gives_the_same_problem(data):
    import pandas as pd

    network = data.draw(layouts.networks())
    names = {role: data.draw(st.sampled_from(names)) for role, names in layouts.HEADINGS.items()}
    arcs = pd.DataFrame(network.arcs).assign(colour="red")
    arcs = arcs[data.draw(st.permutations(list(arcs.columns)))].rename(columns=names)
    if data.draw(st.booleans()):
        arcs = arcs.set_index([names["tail"], names["head"]])
    nodes = pd.DataFrame.from_dict(
        network.amounts, "index", columns=[names["supply"], names["demand"]]
    )
    outcome = outcome_of(exactlp.from_table, arcs, nodes if network.amounts else None)
    assert_same(outcome.problem, network)
    assert re.fullmatch(".*ignored: 'colour'.*", outcome.messages)


@pytest.mark.parametrize("format", GRAPH_WRITERS)
@settings(max_examples=25 * EFFORT)
@given(st.data())
def test_any_graph_gives_the_same_problem_and_a_change_to_any_attribute_is_noticed(format, data):
    network = data.draw(layouts.networks())
    graph, strays = data.draw(layouts.graphs(network))
    before = outcome_of(exactlp.loads, GRAPH_WRITERS[format](graph))
    assert before.problem, before.messages
    assert_same(before.problem, network, Counter)
    assert [arc[:2] for arc in before.problem.arcs] == list(graph.edges())
    ignored = re.findall(r"'(\w+)'", " ".join(re.findall("ignored: .*", before.messages)))
    assert set(ignored) == strays
    for record in (*graph.nodes.values(), *(record for *_, record in graph.edges(data=True))):
        for name in record.keys() - strays:
            value = record[name]
            record[name] += 1
            assert outcome_of(exactlp.loads, GRAPH_WRITERS[format](graph)).problem != before.problem
            record[name] = value
