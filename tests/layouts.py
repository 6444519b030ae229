"""Random networks, laid out in random ways as tables and as graph files."""

import csv
import io
import json
import re
from decimal import Decimal
from typing import NamedTuple

import networkx as nx
import openpyxl
from hypothesis import strategies as st
from openpyxl.utils import get_column_letter

NAMES = ["s", "t", "1", "2", "10", "source", "sink", "u", "v", "node", "supply", "Köln", "St Ives"]
HEADINGS = {
    "tail": ["from", "Source", "TAIL", "From city", "origin_id"],
    "head": ["to", "Target", "head", "Destination", "toNode"],
    "lower": ["lower", "Min", "Minimum flow"],
    "upper": ["capacity", "Cap (t)", "Max flow", "upper_bound", "Capacity in tons"],
    "cost": ["cost", "Weight", "Cost per ton", "Unit cost [EUR]", "shipping_cost"],
    "node": ["node", "Vertex", "Nodes"],
    "supply": ["supply", "Net supply", "Supply (t)"],
    "demand": ["demand", "Demands"],
}
TITLES = ["Deliveries", "Min cost flow", "[Exercise 3]", "c program", "Ship from s to t", "Supply"]
STRAY_HEADINGS = ["colour", "Owner", "shipped", "checked"]
LOCALES = [(".", ""), (".", ","), (",", ""), (",", "."), (",", " "), (".", "'")]


class Network(NamedTuple):
    arcs: list  # of dictionaries by role; a capacity of None is no bound
    amounts: dict  # a node's supply and its demand


class Spot(NamedTuple):
    """A filled cell. `kind` is title, heading, name, number, index or stray."""

    value: object
    kind: str
    heading: str = ""


class Page(NamedTuple):
    spots: dict  # by row and column, from 1
    merges: list
    is_hidden: bool = False


def numbers(least=0):
    digits = st.integers(least * 50, 50) | st.integers(least * 9_999_999, 9_999_999)
    thousands = st.integers(1, 99).map(lambda count: 1000 * count + 125)
    return st.builds(
        lambda n, k: Decimal(n) / 10**k, digits | thousands, st.sampled_from([0, 0, 1, 3])
    )


@st.composite
def networks(draw):
    nodes = st.sampled_from(draw(st.lists(st.sampled_from(NAMES), min_size=2, max_size=5)))
    lower = numbers() if draw(st.booleans()) else st.just(Decimal(0))
    arc = {"tail": nodes, "head": nodes, "lower": lower, "cost": numbers(-1)}
    arcs = draw(
        st.lists(
            st.fixed_dictionaries(arc | {"upper": st.none() | numbers()}), min_size=1, max_size=5
        )
    )
    ends = dict.fromkeys(arc[end] for arc in arcs for end in ("tail", "head"))
    amount = st.just(Decimal(0)) | numbers()
    return Network(
        arcs, {node: (draw(amount), draw(amount)) for node in ends if draw(st.booleans())}
    )


def written(value, locale, currency=""):
    mark, gap = locale
    digits = f"{abs(value):,f}".translate({ord("."): mark, ord(","): gap})
    return "-" * (value < 0) + (f"{digits} €" if currency == "€" else currency + digits)


@st.composite
def workbooks(draw, network, has_sheets):
    """Lay the network out on named pages. Without `has_sheets` there is one, as in CSV."""

    def maybe():
        return draw(st.integers(0, 3)) == 3

    locale = draw(st.sampled_from(LOCALES))
    currency = draw(st.sampled_from(["", "", "€", *["$"] * (locale[0] == ".")]))
    is_typed = not has_sheets or maybe()  # numbers as text

    def put_table(page, top, left, roles, records, may_have_title=True):
        """Return the row below it, and the column on its right."""
        if may_have_title and maybe():
            page.spots[top, left] = Spot(draw(st.sampled_from(TITLES)), "title")
            top += draw(st.integers(1, 2))
        if "tail" in roles and maybe():
            for k in range(len(records)):
                page.spots[top + 1 + k, left] = Spot(str(k), "index")
            left += 1
        for column, role in enumerate(roles, left):
            heading = draw(st.sampled_from(HEADINGS.get(role, [role])))
            page.spots[top, column] = Spot(
                heading, "heading" if role in HEADINGS else "stray", heading
            )
            for row, record in enumerate(records, top + 1):
                value = record.get(role, "x")
                if isinstance(value, Decimal):
                    text = written(value, locale, currency if role == "cost" else "")
                    page.spots[row, column] = Spot(
                        text if is_typed else float(value), "number", heading
                    )
                elif value is not None:
                    page.spots[row, column] = Spot(
                        value, "name" if role in HEADINGS else "stray", heading
                    )
        return top + len(records) + 1, left + len(roles)

    arc_roles = ["tail", "head", "upper", "cost"]
    arc_roles += ["lower"] * (any(arc["lower"] for arc in network.arcs) or maybe())
    arc_roles += [draw(st.sampled_from(STRAY_HEADINGS))] * maybe()
    arc_roles = draw(st.permutations(arc_roles))
    amount_roles = draw(st.sampled_from([["supply"], ["demand"], ["supply", "demand"]]))
    node_roles = ["node", *draw(st.permutations(amount_roles)), *["Region"] * maybe()]
    nodes = [_record_of(node, *pair, amount_roles) for node, pair in network.amounts.items()]

    home = Page({}, [])
    pages = {"Arcs": home}
    where = draw(st.sampled_from(["beside", "below", "above", *["sheet"] * 2 * has_sheets]))
    top, left = draw(st.integers(1, 2)), draw(st.integers(1, 2))
    if nodes and where == "above":
        top = put_table(home, top, left, node_roles, nodes)[0] + 1
    bottom, right = put_table(home, top, left, arc_roles, network.arcs)
    first_arc = bottom - len(network.arcs)
    if has_sheets and maybe():
        _merge_equal_cells(home, range(first_arc, bottom), range(left, right))
    if maybe():
        column = right - len(arc_roles) + arc_roles.index("tail")
        home.spots[bottom, column] = Spot(
            draw(st.sampled_from(["Total", "Checked by Al"])), "stray"
        )
        bottom += 1
    if nodes and where == "beside":
        down, gap = draw(st.sampled_from([(0, 1), (2, 1), (0, 0)]))
        put_table(home, first_arc - 1 + down, right + gap, node_roles, nodes, False)
    elif nodes and where == "below":
        put_table(home, bottom + 1, right - len(arc_roles), node_roles, nodes)
    elif nodes and where == "sheet":
        pages["Nodes"] = Page({}, [])
        put_table(pages["Nodes"], 1, left, node_roles, nodes)
    if has_sheets and maybe():
        home.spots[draw(st.integers(first_arc, bottom)), 30] = Spot(17, "stray")
    if has_sheets and nodes and maybe():
        rows = [["node", "supply"], [nodes[0]["node"], 12345]]
        spots = {(r + 1, c + 1): Spot(rows[r][c], "stray") for r in (0, 1) for c in (0, 1)}
        pages["Last year"] = Page(spots, [], is_hidden=True)
    if has_sheets and maybe():
        pages["Notes"] = Page({(2, 2): Spot("Ask Al", "stray")}, [])
    return {title: pages[title] for title in draw(st.permutations(list(pages)))}


def _record_of(node, supply, demand, roles):
    if len(roles) == 2:
        return {"node": node, "supply": supply or None, "demand": demand}
    return {"node": node, "supply": supply - demand, "demand": demand - supply}


def _merge_equal_cells(page, rows, columns):
    """Merge tails as pandas does, and bounds and costs as people do."""
    for row in rows[1::2]:
        for column in columns:
            spot = page.spots.get((row, column))
            is_mergeable = spot and spot.heading in [*HEADINGS["tail"], *HEADINGS["cost"]]
            if is_mergeable and spot == page.spots.get((row - 1, column)):
                del page.spots[row, column]
                page.merges.append(f"{reference((row - 1, column))}:{reference((row, column))}")


def reference(place):
    return f"{get_column_letter(place[1])}{place[0]}"


def csv_bytes(pages, separator):
    [page] = pages.values()
    height, width = map(max, zip(*page.spots))
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(
        [page.spots[r, c].value if (r, c) in page.spots else "" for c in range(1, width + 1)]
        for r in range(1, height + 1)
    )
    return stream.getvalue().encode()


def xlsx_bytes(pages):
    book = openpyxl.Workbook()
    for title, page in pages.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if page.is_hidden else "visible"
        for place, spot in page.spots.items():
            sheet.cell(*place, spot.value)
        for cells in page.merges:
            sheet.merge_cells(cells)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def undecided_numbers(page):
    """Return the cells such as 1,250, if no other cell shows what its mark means."""
    texts = {
        place: re.sub("[-$€]", "", spot.value).strip()
        for place, spot in page.spots.items()
        if spot.kind == "number" and isinstance(spot.value, str)
    }
    twofold = {k: text for k, text in texts.items() if re.fullmatch(r"[1-9]\d?\d?[.,]\d{3}", text)}
    is_shown = any(re.search("[.,]", texts[place]) for place in texts.keys() - twofold.keys())
    is_american = any(re.match(r"-?[$].*,", page.spots[place].value) for place in twofold)
    return {} if is_shown or is_american else twofold


@st.composite
def graphs(draw, network):
    """Return the network as a networkx graph, and the attributes that have no role."""
    names = {role: draw(st.sampled_from(HEADINGS[role])) for role in HEADINGS}
    names = {
        role: re.sub(r"\W+", "_", re.sub(r" [(\[].*", "", name)) for role, name in names.items()
    }
    strays = draw(st.sets(st.sampled_from([*STRAY_HEADINGS, "b", "supplies"]), max_size=2))
    graph = nx.MultiDiGraph()
    for arc in network.arcs:
        roles = [role for role in ("lower", "upper", "cost") if arc[role] is not None]
        graph.add_edge(
            arc["tail"], arc["head"], **{names[role]: float(arc[role]) for role in roles}
        )
    for node, (supply, demand) in network.amounts.items():
        graph.nodes[node].update({names["supply"]: float(supply), names["demand"]: float(demand)})
    owners = [graph.graph, *(data for *_, data in graph.edges(data=True))]
    for stray in strays:
        draw(st.sampled_from(owners + list(graph.nodes.values()) * (stray != "supplies")))[
            stray
        ] = 7
    return graph, strays


GRAPH_WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "json": lambda graph: json.dumps(nx.node_link_data(graph)),
}
