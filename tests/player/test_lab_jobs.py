"""What the lab's jobs answer. `test_lab_agrees.py` tries them in any order."""

import base64
import gzip
import json
import re
from threading import Event

import pytest
from support import SAMPLES, seeded

import exactlp
from exactlp import Arc, FlowProblem, checker, exact, instance
from exactlp.instances.offers import ON_OFFER
from exactlp.player.lab import proving, session, worker
from exactlp.player.lab import run as lab_run
from exactlp.player.lab.worker import Worker

EXERCISE = "from,to,capacity,cost,flow\ns,a,4,2,4\ns,b,2,2,0\na,b,2,1,1\na,t,3,3,3\nb,t,5,1,1"
PLAN = "Maximize\n 3 x + 2 y\nSubject To\n a: 2 x + y <= 7\n b: x + 3 y <= 9\nEnd\n"


@pytest.fixture(autouse=True)
def no_verdict_depends_on_the_machines_speed(monkeypatch):
    monkeypatch.setattr(worker, "MOST_SECONDS", 3600)
    for module in (lab_run, proving):
        monkeypatch.setattr(module, "SECONDS_TO_PROVE", 1800)


class User:
    """Keeps the session, as the page does."""

    def __init__(self, **what):
        self.session = None
        self.opened = self.do("open", **what)

    def ask(self, job, frame=0, labels="plain", **more):
        look = {"frame": frame, "shown": "alone", "labels": labels}
        body = json.dumps({"session": self.session, "look": look, "frame": frame, **more})
        return json.loads(json.dumps(Worker().answer(job, body.encode(), Event())[1]))

    def do(self, do, **action):
        answer = self.ask("view", action={"do": do, **action})
        self.session = answer.get("session", self.session)
        return answer

    def set(self, label, field, text, kind="arc"):
        index = [item["label"] for item in self.run["form"]["items"][kind]].index(label)
        return self.do("set", kind=kind, index=index, field=field, text=text)

    @property
    def run(self):
        return self.ask("view", 999)["run"]

    @property
    def problem(self):
        return exactlp.loads(self.ask("download", what="problem")["text"])

    def moment(self, frame):
        (moment,) = self.ask("view", frame)["run"]["moments"].values()
        return moment

    def push_rival(self, frame):
        return self.do("push", frame=frame, cycle=self.moment(frame)["contenders"][1]["entries"])

    def verdict(self):
        sections = self.ask("prove")["sections"]
        return [f"{one['title']}: {' '.join(one['paragraphs'])}" for one in sections], sections


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        ({"do": "open", "builtin": "README.md"}, "no built-in problem"),
        ({"do": "open", "name": "a.lp", "base64": "?"}, "did not arrive"),
        ({"do": "steps", "steps": 201}, "0 to 200"),
        ({"do": "power", "power": 0}, "1 to 100"),
        ({"do": "set", "kind": "arc", "index": 0, "field": "upper", "text": "len('a')"}, "number"),
        ({"do": "set", "kind": "arc", "index": 0, "field": "cost", "text": "inf"}, "infinite"),
        ({"do": "set", "kind": "arc", "index": 0, "field": "supply", "text": "1"}, "lower bound"),
        ({"do": "set", "kind": "arc", "index": -1, "field": "cost", "text": "1"}, "not there"),
        ({"do": "set", "kind": "node", "index": 0, "field": "name", "text": "t"}, "already"),
        ({"do": "set", "kind": "node", "index": 0, "field": "name", "text": " "}, "1 to 60"),
        ({"do": "set", "kind": "row", "index": 0, "field": "upper", "text": "1"}, "linear"),
        ({"do": "add-node", "place": ["a", 1]}, "two numbers"),
        ({"do": "maximum-flow", "source": "s", "sink": "s"}, "the same node"),
        ({"do": "push", "frame": 2, "cycle": {"1->2": "1"}}, "not conserved"),
        ({"do": "push", "frame": 99, "cycle": {}}, "not there"),
        ({"do": "rule", "rule": "os.system"}, "rule"),
        ({"do": "fly"}, "no such action"),
    ],
)
def test_bad_actions(action, cause):
    assert cause in User(builtin="figure1").do(**action)["error"]


@pytest.mark.parametrize("name", ON_OFFER)
def test_each_rule_on_each_built_in_problem_is_shown_and_gets_an_answer_about_its_run(name):
    user = User(builtin=name)
    user.do("steps", steps=30)
    for rule, title in user.run["rules"]:
        run = user.do("rule", rule=rule)["run"]
        assert run["title"].startswith(title) and run["views"]
        (said, *_), sections = user.verdict()
        assert said.startswith("This run")
        assert (f"ends: After {run['stepCount']} step" in said) == (run["status"] == "optimal")
        assert not re.search(r"->|\^|\boo\b|--rule", json.dumps(sections))


def test_the_chooser_has_a_picture_and_a_true_sentence_for_each():
    for offer in User(builtin="zigzag").ask("offers")["offers"]:
        problem = instance(offer["name"])
        status = exactlp.prove(problem, rule=problem.presentation.rule or "minrat").status
        assert (status == "terminates") == offer["sentence"].endswith("the run ends.")
        assert "<polyline" in offer["svg"] and "<text" not in offer["svg"]


@pytest.mark.parametrize("rule", ["rminrat", "klein"])
def test_another_run_that_never_ends_comes_second_and_can_be_shown(rule):
    user = User(builtin="figure1")
    user.do("rule", rule=rule)
    (ours, other), sections = user.verdict()
    assert ours.startswith("This run ends: After 10 steps") and other.startswith("Another run of")
    assert "stops after 10" in checker.check(
        json.loads(user.ask("download", what="certificate")["text"])
    )
    user.do(**sections[1]["button"]["action"])
    assert user.verdict()[0][0].startswith("This run never ends: From step 3, a period of 3")


def test_rounding_ends_the_run_and_the_endless_one_comes_second():
    user = User(builtin="figure1")
    assert user.do("rounding", rounding=True)["run"]["stepCount"] == 12
    (ours, other), sections = user.verdict()
    assert "After 6 steps, not counting" in ours and "not about the way there" in ours
    assert other.startswith("Without rounding it never ends")
    assert user.do(**sections[1]["button"]["action"])["run"]["status"] == "step-limit"


def test_only_what_is_proved_is_called_so():
    (said,), _ = User(builtin="zwick").verdict()
    assert (
        said.startswith("This run can go on for ever")
        and "flow value tends to 2 + √5, which is not the optimum" in said
    )
    assert "was seen to keep" in said and "does not know this rule" in said
    user = User(builtin="figure1")
    user.do("rule", rule="fattest")
    assert "may meet ties" in user.verdict()[0][0]
    assert user.do("proved")["run"]["outcome"].startswith("Proved able to go on")
    assert user.set("s→4", "upper", "0.6")["run"]["outcome"] == ""


def test_a_run_that_ends_beyond_the_screen_can_be_shown_to_its_end():
    user = User(builtin="fibonacci:12")
    (said,), (section,) = user.verdict()
    assert "After 16 steps" in said and "only the first 12" in said
    assert user.do(**section["button"]["action"])["run"]["status"] == "optimal"


def test_an_endless_branch_is_counted_from_the_start_of_the_run():
    user = User(builtin="figure1")
    user.do("push", frame=3, cycle=user.moment(3)["contenders"][0]["entries"])
    (said,), _ = user.verdict()
    assert "never ends: From step 5," in said and "after your step 4" in said


def test_a_change_that_drops_steps_by_hand_says_so():
    user = User(builtin="figure1")
    user.push_rival(2)
    answer = user.set("3→4[S₂] ×3", "upper", "0")
    assert "drops 1 step of yours" in answer["notice"] and answer["session"]["takeovers"] == []


def test_no_step_is_taken_in_the_midst_of_the_rounding():
    user = User(builtin="zigzag")
    user.do("rounding", rounding=True)
    cycle = {"x2": "-1", "x3": "-3", "x4": "-1"}
    assert "No step can be chosen" in user.do("push", frame=1, cycle=cycle)["error"]


def test_editing_figure_1_keeps_what_is_left_of_its_presentation():
    user = User(builtin="figure1")
    user.push_rival(2)
    before = user.run["table"]
    assert "both" in user.set("4", "name", "hub", "node")["run"]["pictures"]
    assert (
        user.run["table"].count("<tr>") == before.count("<tr>") and "s→hub→5" in user.run["table"]
    )
    assert user.moment(2)["isByHand"] and user.moment(2)["contenders"][1]["name"] == "Q₁"
    assert "<th>(hub,5)</th>" in user.run["table"]
    user.set("s→hub", "upper", "r^2")
    labels = [arc["label"] for arc in user.run["form"]["items"]["arc"]]
    user.do("remove", kind="arc", index=labels.index("3→5[S₁] ×3"))
    user.do("remove", kind="node", index=user.run["views"][0]["nodes"].index("7"))
    problem = user.problem
    assert (len(problem.nodes), len(problem.variables)) == (37, 48)
    assert problem.upper[problem.columns_named("s->hub")[0]] == exact("(3 - sqrt(5))/2")


def test_each_field_can_be_typed_back_as_it_is_shown():
    user = User(text="from,to,lower,capacity,cost\na,b,-inf,1 + cbrt(2),-sqrt(5)/3\nb,a,-0.25,,7")
    problem = user.problem
    for arc in user.run["form"]["items"]["arc"]:
        for field in ("lower", "upper", "cost"):
            assert "error" not in user.set(arc["label"], field, arc["fields"][field])
    assert user.problem == problem


def test_the_summary_has_only_the_last_value_of_each_change():
    user = User(builtin="figure1")
    assert "Changed" not in user.set("s→4", "upper", "r")["run"]["summary"]
    for text in ("1/2", "0.6"):
        user.set("s→4", "upper", text)
    assert user.run["summary"].endswith("Changed: the upper bound of s→4 is 3/5.")


def test_a_tables_flow_waits_for_its_supplies_and_suggests_them():
    user = User(text=EXERCISE)
    form = user.run["form"]
    assert user.opened["lacksSupplies"] and "has a supply of 0" in form["startTrouble"]
    assert form["netOutflows"] == {"s": "4", "a": "0", "b": "0", "t": "−4"}
    assert user.do("supplies", supplies=form["netOutflows"])["run"]["form"]["startTrouble"] == ""
    assert user.problem.start == (4, 0, 1, 3, 1)
    user.set("s→a", "upper", "3")
    assert user.problem.start is None
    user.set("s→a", "upper", "4")
    assert user.problem.start == (4, 0, 1, 3, 1)
    assert not user.do("clear-start")["run"]["form"]["hasStart"] and user.problem.start is None
    assert not User(text=EXERCISE + "\n\nnode,supply\ns,4\nt,-4").opened["lacksSupplies"]


def test_a_source_and_a_sink_ask_for_the_maximum_from_the_tables_flow():
    user = User(text=EXERCISE)
    answer = user.do("maximum-flow", source="s", sink="t")
    assert "ignores the costs" in answer["notice"] and "flow is 6." in answer["run"]["summary"]
    assert user.problem.start == (4, 0, 1, 3, 1, 4) and user.problem.maximize
    user.set("s→b", "start", "1")
    user.set("b→t", "start", "2")
    assert user.problem.start == (4, 1, 1, 3, 2, 5)
    assert user.moment(99)["headline"].endswith("the flow value is 6.")
    assert "flow is 4." in user.do("maximum-flow", source="s", sink="b")["run"]["summary"]
    assert len(user.problem.variables) == 6


@pytest.mark.parametrize("removes_the_return_arc", [False, True])
def test_supplies_after_a_maximum_flow_are_sent_at_the_least_cost(removes_the_return_arc):
    user = User(text=EXERCISE)
    user.do("maximum-flow", source="s", sink="t")
    if removes_the_return_arc:
        user.do("remove", kind="arc", index=5)
    for index, cost in enumerate("22131"):
        user.do("set", kind="arc", index=index, field="cost", text=cost)
    user.do("supplies", supplies={"s": "4", "t": "-4"})
    assert user.moment(99)["headline"].endswith("the objective is 14.")


def test_a_run_of_several_rules_names_each_and_its_score():
    user = User(builtin="figure1")
    user.do("rule", rule="minmean")
    user.push_rival(2)
    assert user.do("rule", rule="minrat")["run"]["title"].startswith("Minimum mean canceling, by")
    assert "<td>mean −201/4</td>" in user.run["table"] and "<td>ratio " in user.run["table"]


def test_an_infeasible_program_shows_the_bounds_that_conflict():
    user = User(text="Maximize\n x + y\nSubject To\n a: x + y <= 1\n b: x + 2 y >= 4\nEnd\n")
    rows = user.moment(0)["point"]["rows"]
    assert {row["name"]: row["numbers"][1] for row in rows} == {
        "x": "≥ 0",
        "y": "",
        "a: x + y": "≤ 1",
        "b: x + 2 y": "≥ 4",
    }


def test_a_downloaded_region_has_the_direction_that_is_drawn():
    user = User(text=PLAN)

    def way(**cycle):
        svg = user.ask("download", what="svg", **cycle)["text"]
        points = re.search('class="now" points="(.*?)"', svg)[1].split()
        return [len({point.split(",")[k] for point in points[:2]}) > 1 for k in (0, 1)]

    assert way() == [True, False] and way(cycle={"y": "1"}) == [False, True]
    assert way(cycle={}) == [False, False]


def test_an_empty_page_is_not_called_optimal():
    user = User(empty="flow")
    assert user.moment(0)["headline"].startswith("Begin your network")
    for job in ("prove", "compare"):
        assert "optimal" not in json.dumps([user.moment(0), user.ask(job)])
    user.do("add-arc", tail="a", head="a")
    assert user.moment(0)["headline"].startswith("Nothing needs to flow")
    assert "optimal" not in json.dumps([user.moment(0), user.ask("prove"), user.ask("compare")])
    user.set("a→a", "upper", "2")
    user.set("a→a", "cost", "-3")
    assert user.moment(1)["headline"].endswith("the objective is −6.")


def test_supplies_without_arcs_are_infeasible_everywhere():
    user = User(empty="flow")
    for x in (100, 300):
        user.do("add-node", place=[x, 100])
    user.do("supplies", supplies={"1": "2", "2": "-2"})
    assert "infeasible" in user.moment(0)["headline"] and "supply of 2" in user.verdict()[0][0]


def test_the_optimum_is_not_told_to_someone_who_works_by_hand():
    assert "optimum" in User(text=PLAN).run["summary"]
    assert "optimum" not in User(text=PLAN, byHand=True).run["summary"]


def test_an_arc_can_be_added_beside_a_bold_one():
    user = User(builtin="tetrahedron")
    assert (
        user.do("add-arc", tail="A", head="D")["run"]["form"]["items"]["arc"][-1]["label"] == "A→D'"
    )


def test_with_supplies_the_return_arc_is_not_called_the_flows_value():
    user = User(text="from,to,capacity\ns,a,4\na,t,3")
    user.do("maximum-flow", source="s", sink="t")
    for node, supply in (("s", "1"), ("t", "-1")):
        user.set(node, "supply", supply, "node")
    assert user.moment(9)["headline"].endswith("the objective is 2.")


def test_a_second_push_keeps_the_rule_that_was_chosen_after_the_first():
    user = User(builtin="figure1")
    user.push_rival(2)
    user.do("rule", rule="minmean")
    assert [one["rule"] for one in user.push_rival(3)["session"]["takeovers"]] == ["minmean"] * 2
    user.do("steps", steps=1)
    assert user.ask("compare")["sections"][0]["title"].endswith("up to 4 steps")


def test_a_rows_bound_can_be_changed():
    user = User(text=PLAN)
    assert "optimum is 121/5." in user.set("a: 2 x + y", "upper", "16", "row")["run"]["summary"]
    user.set("b: x + 3 y", "lower", "1", "row")
    assert (user.problem.row_lower, user.problem.row_upper) == ((-exactlp.INF, 1), (16, 9))


def test_a_renamed_node_keeps_its_supply_and_its_arcs_their_start():
    user = User(text=EXERCISE)
    user.do("supplies", supplies={"s": "4", "t": "-4"})
    user.set("s", "name", "mill", "node")
    assert (user.problem.nodes[0], user.problem.supplies) == ("mill", (4, 0, 0, -4))
    assert user.problem.start == (4, 0, 1, 3, 1) and user.problem.variables[0] == "mill->a"


def test_a_downloaded_region_is_the_one_that_draw_makes():
    user, trace = User(text=PLAN), exactlp.replay(exactlp.loads(PLAN))
    for frame in range(3):
        assert (
            user.ask("download", frame, what="tikz")["text"] == exactlp.draw(trace, frame + 1).tikz
        )


def test_the_choices_of_a_linear_program_are_its_negative_cycles():
    for problem in [exactlp.loads(PLAN), *seeded("linear", "integers", 25)]:
        user = User(text=exactlp.dumps(problem))
        if not (moment := user.moment(0))["hasChoice"]:
            continue
        cycles = [cycle.entries for cycle in exactlp.State(problem).cycles()]
        offered = [{k: exact(v) for k, v in one["entries"].items()} for one in moment["choices"]]
        assert all(one in cycles for one in offered) and len(offered) >= min(len(cycles), 8)


def test_the_point_of_a_larger_program_is_a_table():
    user = User(text=PLAN.replace("2 y\n", "2 y + z\n").replace("y <= 7", "y + z <= 7"))
    trace = exactlp.replay(user.problem)
    moment, step = user.moment(1), trace.steps[1]
    rows, changes = moment["point"]["rows"], moment["contenders"][0]["changes"]
    assert [row["name"] for row in rows] == ["x", "y", "z", "a: 2 x + y + z", "b: x + 3 y"]
    assert [exact(row["numbers"][1]) for row in rows] == list(step.before)
    assert {j: exact(one["text"]) for j, one in enumerate(changes) if one} == step.direction
    at_a_bound = [row["isAtBound"] for row in user.moment(2)["point"]["rows"]]
    assert [bool(one and one["blocks"]) for one in changes] == [
        j in step.direction and is_there for j, is_there in enumerate(at_a_bound)
    ]


def test_a_cut_is_picked_by_its_nodes():
    user = User(builtin="tetrahedron-tension")

    def verdict(nodes):
        return user.ask("judge", nodes=["abcd".index(node) for node in nodes])["verdict"]

    assert "the best there is" in verdict("a") and "MINRAT finds a better" in verdict("ab")
    assert "cut has no room" in verdict("b") and "cut is not negative" in verdict("d")
    assert "no cut" in verdict("abcd")


def test_the_drawn_cut_of_an_infeasible_network_lets_out_too_little():
    checked = 0
    for problem in seeded("flow", "integers", 80):
        run = User(text=exactlp.dumps(problem)).run
        if run["status"] != "infeasible" or sum(problem.supplies) or problem.form.crossed_columns():
            continue
        answer = User(text=exactlp.dumps(problem)).moment(0)["why"]
        inside = re.search("{(.*?)}", answer)[1].split(", ")
        roles = [(a.tail in inside) - (a.head in inside) for a in problem.arcs]
        assert run["conflict"]["roles"] == [("idle", "forward", "backward")[k] for k in roles]
        most = sum((0, a.upper, -a.lower)[k] for a, k in zip(problem.arcs, roles))
        assert most < sum(b for v, b in zip(problem.nodes, problem.supplies) if v in inside)
        assert run["views"][0]["svg"].count('class="enclosure"') >= len(inside)
        checked += 1
    assert checked >= 3


@pytest.mark.parametrize("rule", ["minrat", "minmean"])
@pytest.mark.parametrize("maximize", [False, True])
def test_the_potentials_and_the_drawn_terms_prove_the_step_best(rule, maximize):
    sign, data = -1 if maximize else 1, [("ab", 5, -1), ("bc", 2, -3), ("ca", 4, 1), ("ba", 3, -2)]
    arcs = [Arc(*ends, 0, upper, sign * cost) for ends, upper, cost in data]
    user = User(text=exactlp.dumps(FlowProblem(arcs, maximize=maximize)))
    user.do("rule", rule=rule)
    step = exactlp.replay(user.problem, 1, rule=rule).steps[0]
    weights = [1 / exact(upper) if rule == "minrat" else 1 for _, upper, _ in data]
    (view,) = user.ask("view", 0, "reasons")["run"]["views"]
    terms = [text and exact(text) for text, *_ in view["labels"]["reasons"][0]]
    assert terms == [weight if j in step.direction else "" for j, weight in enumerate(weights)]
    pi = {
        node: exact(text) for node, text in user.moment(0)["explanation"]["multipliers"]["values"]
    }
    for ((tail, head), _, cost), weight in zip(data, weights):
        assert cost - step.ratio * weight >= pi[tail] - pi[head]
    for note, node in zip(view["notes"][0], "abc"):
        assert float(exact(note[2:])) == pytest.approx(float(pi[node]), rel=0.01)

    last = user.run["stepCount"]
    (view,) = user.ask("view", last, "reasons")["run"]["views"]
    pi = dict(zip("abc", (exact(note[2:]) for note in view["notes"][last])))
    x = exactlp.replay(user.problem, rule=rule).steps[-1].after
    for ((tail, head), upper, cost), (text, *_), flow in zip(
        data, view["labels"]["reasons"][last], x
    ):
        state = {0: ", at min", upper: ", full"}.get(flow, "")
        assert text == f"c′={cost - pi[tail] + pi[head]}{state}".replace("-", "−")


def test_weights_are_offered_only_where_the_rule_goes_by_them():
    user = User(text="from,to,capacity,cost\na,b,2,-1\nb,a,4,-1\nb,a,5,-1")
    user.do("power", power=2)
    user.push_rival(0)
    (view,) = user.ask("view", 0, "weights")["run"]["views"]
    assert view["labels"]["weights"][0][0][0] == "0.25 | ∞"
    assert "0.25 | ∞" in user.ask("download", 0, "weights", what="svg")["text"]
    assert not user.do("rule", rule="minmean")["run"]["hasWeights"]


def test_the_work_of_release_0_3_opens_with_all_its_history():
    store = json.loads((SAMPLES / "lab-store-v1.json").read_text("utf-8"))
    user, titles = User(empty="flow"), []
    for user.session in (*store["past"], store["session"], *store["future"]):
        titles.append(user.run["title"].removesuffix(" on your problem"))
    assert titles == [
        *("MINRAT on zigzag", "MINRAT", "MINRAT", "MINRAT with power 2"),
        *(
            "By hand, then MINRAT with power 2",
            "MINRAT with power 2, by hand, then RMINRAT with power 2",
        ),
    ]


def test_a_compressed_file_and_its_warnings():
    content = base64.b64encode(gzip.compress(b"from,to,colour\na,b,red\n")).decode()
    answer = User(name="mine.csv.gz", base64=content).opened
    assert "'colour'" in answer["notice"] and answer["run"]["views"][0]["nodes"] == ["a", "b"]
    assert answer["reading"].startswith("read 1 arc and 2 nodes from mine.csv.gz\n'from' as tail")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--column 'Von A' from --column B to", "'Von A' as tail, 'B' as head"),
        ("--column 'Von A' from --column B to --sheet X", "a sheet such as 'X'"),
        ("--column B", "The options are"),
        ("--column 'B", "not closed"),
    ],
)
def test_the_options_of_opening(options, said):
    answer = User(text="Von A,B\na,b", options=options).opened
    assert said in (answer.get("error") or answer["reading"])


def test_what_no_request_could_carry_is_not_opened(monkeypatch):
    assert "up to 8 MiB" in User(text=" " * (8 * 2**20 + 1)).opened["error"]
    monkeypatch.setattr(session, "MOST_PROBLEM_BYTES", 2**20)
    assert "up to 1 MiB as JSON" in User(text="from,to\n" + "a,b\n" * 1500).opened["error"]


def test_the_charts_are_offered_where_they_exist_and_downloaded_as_draw_makes_them():
    user = User(builtin="figure1")
    assert user.run["pictures"] == ["alone", "both", "overlay", "lemma"]
    user.do("rule", rule="rminrat")
    trace = exactlp.replay(instance("figure1"), 12, rule="rminrat")
    for chart in ("lemma", "phases"):
        look = {"frame": 2, "shown": chart, "labels": "plain"}
        drawn = exactlp.draw(trace, 3, chart=chart)
        assert user.ask("view", look=look)["run"]["views"][0]["pictures"] == {"2": drawn.svg}
        assert user.ask("download", what="tikz", look=look)["text"] == drawn.tikz
        saved = user.ask("download", what="svg", look=look)
        assert (saved["name"], saved["text"]) == (f"figure1-{chart}-3.svg", drawn.svg)
        assert "−0.0402" in drawn.svg
        assert "−0.0402" not in user.ask("download", what="svg", look=look, cycle={})["text"]
    unbounded = User(text="Maximize\n x\nEnd\n")
    assert unbounded.ask("view", look=look | {"shown": "lemma"})["look"]["shown"] == "alone"


def test_the_phases_go_on_after_a_step_by_hand_which_has_none():
    user = User(builtin="figure1")
    user.do("rule", rule="rminrat")
    user.push_rival(2)
    look = {"frame": 3, "shown": "phases", "labels": "plain"}
    svg = user.ask("download", what="svg", look=look)["text"]
    assert re.findall(r'y="420"[^>]*>(\w+)<', svg) == ["step", "1", "2", "4"]
    assert svg.count("halv") == 1


@pytest.mark.parametrize("rounding", [False, True])
def test_rminrats_recipe_has_the_halving_and_its_numbers_are_decimals(rounding):
    user = User(builtin="figure1")
    user.do("rule", rule="rminrat")
    user.do("rounding", rounding=rounding)
    said = user.moment(2)["explanation"]
    assert "halve μ" in said["recipe"][2] and said["recipe"][said["current"]].startswith("Choose")
    assert said["paragraphs"][2:] == [
        "So the ratio ≈ −0.040214. That is below μ = −0.03125.",
        "This is phase 12. No ratio was below μ, until it had been halved 10 times.",
    ]
    assert "<td>12</td><td>−0.03125</td><td>≈−0.040214</td>" in user.run["table"]
    later = user.moment(5)["explanation"]
    if rounding:
        assert later["recipe"][later["current"]].startswith("Round")
    else:
        assert later["paragraphs"][-1] == "This is still phase 14, so μ is as before."


@pytest.mark.parametrize("rule", ["minrat", "rminrat"])
def test_an_unbounded_run_ends_at_the_recipes_push(rule):
    user = User(text="Maximize\n x\nEnd\n")
    user.do("rule", rule=rule)
    said = user.moment(0)["explanation"]
    assert said["recipe"][said["current"]].startswith("Push")
