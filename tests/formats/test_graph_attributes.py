"""Each attribute of a graph file has a role or gets a warning, and nodes go by what people see."""

import json

import networkx as nx
import pytest
from layouts import GRAPH_WRITERS
from reading import questions_to_the_deadline, read_file, read_text

import exactlp
from exactlp.formats.graphs import document

each_format = pytest.mark.parametrize("format", GRAPH_WRITERS)


def read_graph(format, edges, nodes=None, whole=None, **options):
    graph = nx.MultiDiGraph([("s", "t", attributes) for attributes in edges], **whole or {})
    graph.nodes["s"].update(nodes or {})
    return read_text(GRAPH_WRITERS[format](graph), **options)


@each_format
@pytest.mark.parametrize(
    ("edges", "nodes", "network", "warnings"),
    [
        ([{"length": 2, "u": 5}], {}, "0..5 $2", ["'length' is used as the cost", "'u' is used"]),
        ([{"weight": 2, "cost": 3}], {}, "0..oo $2", ["attributes of edges are ignored: 'cost'"]),
        ([{"weight": 1}, {"weight": 2, "cost": 3}], {}, "0..oo $2", ["ignored: 'cost'"]),
        ([{"weight": 1.0, "length": 3}], {}, "0..oo $1", ["ignored: 'length'"]),
        ([{"demand": 2, "start": 1, "id": 4}], {}, "0..oo $0", ["ignored: 'demand', 'start';"]),
        ([{"lower": 1.125, "capacity": "1,5"}], {}, "9/8..3/2 $0", []),
        ([{"weight": 1}, {}], {}, "0..oo $0", ["edge 's' → 't', attribute 'weight': a blank cost"]),
        ([{"capacity": float("inf")}], {"demand": 2}, "0..oo $0; s=-2", []),
        ([{}], {"supply": 5, "demand": 2}, "0..oo $0; s=3", ["'supply' is used as the supply"]),
        ([{}], {"x": 1, "y": 2, "r": 0, "g": 0, "b": 9}, "0..oo $0", []),
        ([{}], {"r": 0, "g": 0, "b": 9}, "0..oo $0", []),
        ([{}], {"b": 9, "capacity": 1}, "0..oo $0", ["of nodes are ignored: 'b', 'capacity'"]),
    ],
)
def test_attributes(format, edges, nodes, network, warnings):
    outcome = read_graph(format, edges, nodes)
    assert outcome.network.endswith(f"s>t {network}")
    outcome.says(*warnings)


@each_format
def test_refusals_name_the_edge_or_the_node(format):
    read_graph(format, [{"weight": "6-8"}]).is_refused("edge 's' → 't', attribute 'weight': '6-8'")
    read_graph(format, [{}], {"demand": "x"}).is_refused("node 's', attribute 'demand'")
    read_graph(format, [{"weight": 1.0, "cost": 3}]).is_refused("attributes '.*' could both be")
    read_graph(format, [{"Type": "Undirected"}]).is_refused("makes the edge undirected")
    read_graph(format, [{}], {"demand": 1}, {"kind": "tension"}).is_refused("has no demands")


@each_format
def test_the_user_names_attributes(format):
    columns = {"toll": "cost", "weight": "ignore", "x": "supply"}
    outcome = read_graph(format, [{"toll": 2, "weight": 3}], {"x": 4}, columns=columns)
    outcome.is_read_as("s>t 0..oo $2; s=4")
    assert outcome.problem.reading.startswith("read 1 arc and 2 nodes from text\n'toll' as cost")
    assert read_graph(
        format, [{}], {"x": 4}, columns={"x": "ignore"}, maximize=True
    ).problem.maximize


@each_format
def test_attributes_of_the_whole_graph(format):
    outcome = read_graph(
        format, [{}], whole={"name": "N", "kind": "x", "maximize": 1, "Creator": 2}
    )
    outcome.says("attributes of the graph are ignored: '(kind', 'maximize|maximize', 'kind)'$")
    assert (outcome.problem.name, outcome.problem.maximize) == ("N", False)
    outcome = read_graph(format, [{}], whole={"kind": "tension"})
    assert (outcome.problem.kind, outcome.messages) == ("tension", "")


@each_format
@pytest.mark.parametrize("maximize", [False, True])
def test_what_to_networkx_has_saved(format, maximize):
    shown = exactlp.Presentation(positions={"s": (0, 0), "t": (1, 2)})
    problem = exactlp.FlowProblem([("s", "t"), ("t", "s")], {"s": 1, "t": -1}, maximize=True)
    graph = exactlp.to_networkx(problem.presented(shown).starting_at([1, 0]))
    del graph.edges["t", "s", "2"]["start"]
    again = read_text(GRAPH_WRITERS[format](graph), maximize=maximize).problem
    assert (again.presentation, again.start, again.maximize) == (shown, (1, 0), maximize)
    graph.graph["presentation"] = shown
    assert exactlp.from_networkx(graph).presentation == shown


def graphml(body, keys="", direction='edgedefault="directed"'):
    return f'<graphml xmlns:y="y">{keys}<graph {direction}>{body}</graph></graphml>'


def labelled(ids, labels, heading="label"):
    nodes = (f'<node id="{i}"><data key="k">{k}</data></node>' for i, k in zip(ids, labels))
    edge = '<edge source="{}" target="{}"/>'.format(*ids)
    return graphml("".join(nodes) + edge, f'<key id="k" for="node" attr.name="{heading}"/>')


@pytest.mark.parametrize(
    ("text", "columns", "names", "warnings"),
    [
        (labelled(["n0", "n1::n0"], "st"), {}, "s t", []),
        (labelled("01", "st", "name"), {}, "s t", []),
        (labelled("01", "st", "id"), {}, "0 1", ["ignored: 'id'"]),
        (labelled("0b", "st"), {}, "0 b", []),
        (labelled("15", "st"), {}, "1 5", []),
        (labelled(["n0", "b"], "st"), {}, "n0 b", []),
        (labelled("21", "st"), {}, "s t", []),
        (labelled("01", "st", "vertex"), {}, "0 1", ["ignored: 'vertex'"]),
        (labelled("01", ["s", "#N/A"]), {}, "0 1", ["node '1' has none"]),
        (labelled("01", "st", "name"), {"name": "ignore"}, "0 1", []),
        (labelled("ab", "st", "town"), {"town": "node"}, "s t", []),
        (labelled("01", "st"), {"label": "ignore"}, "0 1", []),
        (labelled("01", "01"), {}, "0 1", []),
        (labelled("01", "12"), {}, "1 2", ["by their 'label', though '1' is one node's id"]),
        (labelled("ab", "bc"), {}, "a b", ["by their ids, though 'b' is"]),
        (labelled("01", "12"), {"label": "node"}, "1 2", []),
        (labelled("01", "ss"), {}, "0 1", ["by their ids, not by their 'label': 2 nodes have 's'"]),
        (labelled("01", ["s", ""]), {}, "0 1", ["node '1' has none"]),
    ],
)
def test_labels(text, columns, names, warnings):
    read_text(text, columns=columns).is_read_as("{}>{} 0..oo $0".format(*names.split()), *warnings)


def test_a_role_for_the_labels_of_edges_leaves_those_of_nodes_alone():
    text = labelled("ab", "st").replace("<edge ", '<edge label="5" ')
    read_text(text, columns={"label": "capacity"}).is_read_as("a>b 0..5 $0")


def test_an_ignored_label_is_not_replaced_by_the_name():
    text = labelled("01", "st").replace("<node ", '<node name="x" ', 1)
    read_text(text, columns={"label": "ignore"}).is_read_as("0>1 0..oo $0", "ignored: 'name'")


def test_labels_and_ids_in_options(cli, tmp_path):
    def flow(text, *options):
        (tmp_path / "a").write_text(text)
        outcome = cli("solve", "a", "--json", *options)
        return outcome.err if outcome.status else outcome.json["x"]

    (tmp_path / "n.csv").write_text("node,supply\nn0,2\nt,-2\n")
    yed = labelled(["n0", "n1"], "st")
    assert flow(yed, "--supply", "n0", 2, "--supply", "t", -2) == flow(yed, "--nodes", "n.csv")
    assert flow(yed, "--source", "s", "--sink", "n1", "--set", "n0->n1", "max", 3)["s->t"] == "3"
    twins = yed.replace("</graph>", '<edge source="n0" target="n1"/></graph>')
    changes = "--set", "n0->n1'", "cost", -1, "--supply", "s", 5, "--supply", "t", -5
    assert flow(twins, "--nodes", "n.csv", *changes) == {"s->t": "0", "s->t'": "5"}
    assert flow(labelled("ab", "st"), "--supply", "s", 1, "--supply", "b", -1) == {"a->b": "1"}
    assert "no arc has the node 's'" in flow(labelled("ab", "ss"), "--supply", "s", 1)
    crossed = labelled("01", "12"), "--supply", 1, 1, "--supply", 2, -1
    assert "error: '1' is one node's id and another's label" in flow(*crossed)
    assert flow(*crossed, "--column", "label", "node") == {"1->2": "1"}
    igraph = gml("edge [ source 0 target 1 ]").replace("01", "0").replace("id b", "id 1")
    igraph = igraph.replace('label "s"', 'Label "s"').replace("label t", 'Label "t"')
    assert flow(igraph, "--supply", 0, 1, "--supply", "t", -1) == {"s->t": "1"}
    assert "'label' as alias" in read_text(labelled("ab", "st")).problem.reading
    assert "'label' as node" in read_text(yed).problem.reading
    read_text(labelled("01", "ss"), columns={"label": "node"}).is_refused("cannot name the nodes")


NODES, EDGE = '<node id="s"/><node id="t"/>', '<edge source="s" target="t" {}>{}</edge>'
YED = '<key id="g" yfiles.type="edgegraphics"/>'
WEIGHT = '<key id="w" for="edge" attr.name="weight"><default>2</default></key>'


def one_edge(inside="", xml_attributes="", keys=YED + WEIGHT, **options):
    return graphml(NODES + EDGE.format(xml_attributes, inside), keys, **options)


def drawn(source, target, *labels):
    texts = "".join(f"<y:EdgeLabel>{label}</y:EdgeLabel>" for label in labels)
    return one_edge(
        f'<data key="g"><y:E><y:Arrows source="{source}" target="{target}"/>{texts}</y:E></data>'
    )


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        (one_edge('<data key="w"> </data><desc>x</desc>', 'sourceport="p"'), []),
        (one_edge('<data key="w">2</data><data key="w">2</data>'), []),
        (one_edge("<weight>2</weight>", keys=""), []),
        (one_edge('<data key="x"/><data key="weight">2</data>', keys=""), []),
        (one_edge("", 'weight="2" directed="true"', "", direction=""), []),
        (one_edge('<data key="x"><y:Z/></data><bend/>'), ["ignored: 'x', 'bend'"]),
        (
            one_edge(keys=WEIGHT + '<key id="c" for="graph"><default>1</default></key>'),
            ["graph.*'c'"],
        ),
        (one_edge(keys=WEIGHT + '<key id="c"><default>1</default></key>'), ["edges.*'c'"]),
        (one_edge(keys=WEIGHT + '<data key="c">1</data>'), ["graph.*'c'"]),
        (drawn("none", "standard", " "), []),
        (drawn("none", "standard", 5, 6), ["ignored: 'label', 'label 2'"]),
        (drawn("none", "none"), ["ignored: 'arrow'"]),
        (drawn("standard", "none"), ["ignored: 'arrow'"]),
    ],
)
def test_graphml(text, warnings):
    read_text(text).is_read_as("s>t 0..oo $2", *warnings)


def test_more_of_graphml():
    read_text(drawn("none", "delta", 5), columns={"label": "capacity"}).is_read_as("s>t 0..5 $2")
    for scope in ("node", "all"):
        keys = f'<key id="demand" for="{scope}"><default>1</default></key>'
        read_text(one_edge(keys=keys)).is_read_as("s>t 0..oo $0; s=-1, t=-1")
    group = f'<node id="g"><graph>{NODES}{EDGE.format("", "")}</graph></node>'
    assert read_text(graphml(group)).problem.nodes == ("g", "s", "t")
    edges = [('id="7"', ""), ('id="e"', ""), ("", '<data key="key">k</data>'), ("", "")]
    text = graphml(
        NODES + "".join(EDGE.format(*e) for e in edges) + '<edge id="e" source="t" target="s"/>'
    )
    assert read_text(text).problem.variables == ("s->t", "e", "k", "s->t'", "t->s")


def gml(edges, top="directed 1"):
    return f'graph [ {top} node [ id 01 label "s" ] node [ id b label t ] {edges} ]'


def node_link(nodes, *edges, **top):
    links = [{"source": edge[0], "target": edge[1], **dict(edge[2:])} for edge in edges]
    return json.dumps({"nodes": nodes, "links": links, **top})


ST = [{"id": "s"}, {"id": "t"}]
NAMED = [{"name": "s"}, {"name": "t"}]


@pytest.mark.parametrize(
    ("text", "variables", "warnings"),
    [
        ('Creator "a [" # graph\nVersion 1 ' + gml("edge [ source 1 target b ]"), "s->t", []),
        (gml("edge [ source 1 target b directed 1 ] " * 2, ""), "s->t s->t'", []),
        (
            gml('edge [ source 1 target b key "&#233;&x\n y" ]', "directed 1 multigraph 1"),
            "é&x y",
            [],
        ),
        (gml('edge [ source 1 target b key "x" ]'), "s->t", ["ignored: 'key'"]),
        (
            gml("edge [ source 1 target b graphics [ w 1 Line [ ] ] z [ ] ]"),
            "s->t",
            ["ignored: 'z'"],
        ),
        (gml('edge [ source 1 target b graphics [ sourceArrow "x" ] ]'), "s->t", ["'arrow'"]),
        ("top [ ] " + gml("edge [ source 1 target b ] edge 3"), "s->t", ["graph .*'top', 'edge'"]),
        (node_link(NAMED, (0, 1)), "s->t", []),
        (node_link([*NAMED, {"name": "u"}], (0, 1)), "s->t", []),
        (node_link(ST, ST), "s->t", []),
        (node_link(NAMED, ({"index": 1}, {"index": 0})), "t->s", []),
        (
            gml('edge [ source 1 target b LabelGraphics [ text "5" ] ]'),
            "s->t",
            ["ignored: 'label'"],
        ),
        (
            gml("edge [ source 1 target b ]").replace("t ]", 't LabelGraphics [ text "x" ] ]'),
            "s->t",
            [],
        ),
        (node_link(NAMED, "ts"), "t->s", []),
        (node_link([{"name": "0"}, {"name": "1"}], "10"), "1->0", []),
        (node_link([{}, {"name": "s"}], (0, 1)), "0->1", ["node '0' has none"]),
        (node_link([{"id": 0, "name": "s"}, {"id": 1, "name": "t"}], (0, 1)), "0->1", []),
        (node_link([{"id": [0, [1]]}], ([0, [1]],) * 2), "('0', ('1',))->('0', ('1',))", []),
        (node_link(ST, (*"st", ("key", "k")), (*"st", ("key", 0)), graph=[]), "k s->t", []),
        (
            node_link(ST, (*"st", ("weight", None), ("capacity", None), ("a", []))),
            "s->t",
            ["blank cost"],
        ),
        (node_link(ST, (*"st", ("a", [1]), ("b", False)), x={"s": 1}), "s->t", ["'a', 'b'", "'x'"]),
    ],
)
def test_gml_and_json(text, variables, warnings):
    outcome = read_file(text, "a.gml")
    assert " ".join(outcome.problem.variables) == variables
    outcome.says(*warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (one_edge('<data key="w">2</data><data key="w">3</data>'), "'3' is its second value"),
        (one_edge("", 'directed="false"'), "from 's' to 't' is undirected"),
        (one_edge("", 'directed="0"'), "undirected"),
        (node_link(ST, "st", directed="False"), "undirected"),
        (one_edge('<data key="w">3</data><data key="w">2</data>'), "'2' is its second value"),
        (one_edge(direction=""), "undirected"),
        (
            graphml(f'<node id="g"><graph>{NODES}{EDGE.format("", "")}</graph></node>', "", ""),
            "undirected",
        ),
        (one_edge("<graph/>"), "holds a graph"),
        (drawn("standard", "standard"), "'both ways' makes the edge undirected"),
        (graphml(NODES + EDGE.format('id="7"', "") * 2), "twice, with the same id or key '7'"),
        (graphml(NODES + '<node id="t"/>'), "node 't' is listed twice"),
        (graphml(NODES + '<edge source="x" target="t"/>'), "not listed"),
        (graphml("<node/>"), "some <node> has no 'id'"),
        (graphml("<hyperedge/>"), "hyperedge"),
        (graphml("", "<graph/>"), "2 graphs"),
        ("<graphml/>", "0 graphs"),
        (graphml('<node id="a"><graph>' * 2000 + "</graph></node>" * 2000), "nested too deeply"),
        ('<!DOCTYPE x [<!ENTITY a "b">]>' + graphml(""), "entities"),
        (gml("edge [ source 1 target b ]", "directed 0"), "undirected"),
        (gml("edge [ source 1 ]"), "some edge has no 'target'"),
        (gml("edge [ source 1 target b directed 0 ]"), "undirected"),
        (gml("edge [ source 1 source b ]"), "the source 'b' of some edge is its second value"),
        (gml("\nedge [ weight two ]"), "line 2: not valid GML: expected a value for 'weight'"),
        (gml('edge [ label " ]'), "expected a value"),
        ("\n\n" + gml("]"), "line 3: not valid GML: expected a key, not ']'"),
        (gml("\n\nedge ["), "line 3: not valid GML: it ends early"),
        (gml("") + " x", "ends early"),
        (gml("") * 2, "2 graphs"),
        (node_link(ST, "st", directed=False), "undirected"),
        (node_link(ST, "st", edges=[]), "both 'edges' and 'links'"),
        (node_link([{"name": "0"}, {"name": "!"}], (0, 0)), "names of nodes or their positions"),
        (node_link([*ST, {}], "st"), "a node's id"),
        (node_link(ST, (*"st", ("lower", None))), "'null' could be 0 or no bound"),
        (node_link(ST, (*"st", ("weight", True))), "'true' is not a number"),
        (node_link([{"name": "1"}, {"name": "0"}], (0, 1)), "names of nodes or their positions"),
        ('{"nodes": [], "links": [{"source": 1}]}', "each edge needs"),
    ],
    ids=lambda value: value[-40:],
)
def test_refusals(text, cause):
    read_text(text).is_refused(cause)


@each_format
def test_limits_hold_before_the_file_is_parsed(format, monkeypatch):
    text = GRAPH_WRITERS[format](nx.DiGraph([("s", "t"), ("t", "u")]))
    monkeypatch.setattr(document, "MAX_NODES", 3)
    assert read_text(text).problem
    monkeypatch.setattr(document, "MAX_NODES", 0)
    read_text(text[:-1]).is_refused("more than the limit of 0 nodes")
    monkeypatch.setattr(document, "MAX_NODES", 2)
    read_text(text).is_refused("more than the limit of 2 nodes")
    monkeypatch.setattr(document, "MAX_GRAPH_CHARACTERS", len(text))
    read_text(text[:-1] + "  ").is_refused("a graph file may have")
    monkeypatch.setattr(document, "MAX_NODES", 3)
    monkeypatch.setattr(document, "MAX_GRAPH_CHARACTERS", len(text) + 1)  # with its line end
    assert read_text(text).problem


def test_nodes_with_a_prefix_or_without_an_id_are_counted_too(monkeypatch):
    monkeypatch.setattr(document, "MAX_NODES", 1)
    assert read_text(node_link([{}], (0, 0), graph={})).problem
    read_text(node_link([{}] * 3, (0, 0))[:-1]).is_refused("limit of 1 nodes")
    read_text(node_link([{}] * 2, (0, 0))).is_refused("limit of 1 nodes")
    read_text(graphml('<y:node id="a"/>' * 2)[:-1]).is_refused("limit of 1 nodes")


def test_each_key_and_element_of_graphml_asks_the_deadline():
    keys = "".join(f'<key id="{k}"/>' for k in range(300))
    text = graphml(NODES + EDGE.format("", "") * 300, keys)
    assert questions_to_the_deadline(read_text, text) > 600
