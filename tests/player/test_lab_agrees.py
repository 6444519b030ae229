"""After any actions, all that the lab says agrees with a run that the test makes by itself."""

import json
import re
import tempfile
import warnings
from html import unescape
from pathlib import Path
from unittest import mock

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule
from lab_model import Model, problems
from support import EFFORT

import exactlp
from exactlp import INF, checker
from exactlp.player.lab import run as lab_run
from exactlp.player.lab.jobs import JOBS

STEPS_TO_PROVE = 60
TITLES = {
    "minrat": "MINRAT",
    "rminrat": "RMINRAT",
    "minmean": "Minimum mean canceling",
    "klein": "Klein's rule",
    "fattest": "Fattest",
}
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
DECIMAL = r"[−\d.]+(?:·10[⁻⁰¹²³⁴-⁹]+)?"
numbers = st.integers(0, 10**6)  # each is taken modulo the number of things to choose from


def value_of(text):
    """Read a number as the lab writes it, as a float."""
    text = text.removeprefix("≈").replace("·10", "e").translate(SUPERSCRIPTS)
    return float(exactlp.exact(text.removesuffix(".")))


def is_near(text, value):
    return abs(value_of(text) - float(value)) <= 1e-3 * abs(float(value))


def rows_of(html):
    rows = re.findall("<tr>(.*?)</tr>", html)
    header, *cells = (list(map(unescape, re.findall("<t[hd]>(.*?)</t", row))) for row in rows)
    return [dict(zip(header, row)) for row in cells]


class LabUser(RuleBasedStateMachine):
    def ask(self, job, frame=0, labels="plain", **more):
        request = {"session": self.session, **more}
        request["look"] = {"frame": frame, "shown": "alone", "labels": labels}
        with (
            warnings.catch_warnings(),
            mock.patch.object(lab_run, "DEFAULT_MAX_STEPS", STEPS_TO_PROVE),
        ):
            warnings.simplefilter("ignore")
            return json.loads(json.dumps(JOBS[job](json.loads(json.dumps(request)))))

    def act(self, do, **action):
        self.session = self.ask("view", action={"do": do, **action})["session"]
        self.model.drop_impossible_steps()

    def downloaded(self, what):
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "file.json").write_text(self.ask("download", what=what)["text"])
            return exactlp.load(path)

    # ---- What the user does ----

    @initialize(problem=problems(), power=st.sampled_from([1, 2]), name=numbers)
    def open(self, problem, power, name):
        self.session, self.model = None, Model(problem)
        self.act("open", text=exactlp.dumps(problem))
        self.set_power(power)
        self.choose_rule(name)

    @rule(number=numbers)
    def choose_rule(self, number):
        names = ["minrat", "rminrat", "minmean", "klein", "helpful", "hand", "minrat", "fattest"]
        name = names[number % (7 if self.model.kind == "linear" else 8)]
        self.model.choose_rule(name)
        self.act("rule", rule=name)

    @rule(power=st.integers(1, 3))
    def set_power(self, power):
        self.model.power = power
        self.act("power", power=power)

    @rule()
    def switch_rounding(self):
        self.model.rounding = not self.model.rounding
        self.act("rounding", rounding=self.model.rounding)

    @rule()
    def turn_the_sense(self):
        self.model.maximize = not self.model.maximize
        self.act("sense", maximize=self.model.maximize)

    @rule(steps=st.integers(0, 5))
    def set_steps(self, steps):
        self.model.steps = steps
        self.act("steps", steps=steps)

    @rule(
        number=numbers, field=st.sampled_from(["upper", "cost", "start"]), value=st.integers(0, 7)
    )
    def set_number(self, number, field, value):
        index, value = number % len(self.model.columns), value - 5 * (field == "cost")
        self.model.set_number(index, field, value)
        self.act("set", kind="arc", index=index, field=field, text=str(value))

    @precondition(lambda self: self.model.kind != "linear")
    @rule(tail=numbers, head=numbers, what=st.sampled_from(["add", "remove", "rename", "move"]))
    def edit_the_network(self, tail, head, what):
        model = self.model
        index = tail % len(model.nodes)
        if what == "add":
            ends = model.nodes[index], model.nodes[head % len(model.nodes)]
            model.add_arc(*ends)
            self.act("add-arc", tail=ends[0], head=ends[1])
        elif what == "remove" and len(model.columns) > 2:
            model.remove_arc(index := tail % len(model.columns))
            self.act("remove", kind="arc", index=index)
        elif what == "rename":
            model.rename(index, name := f"{model.nodes[index]}x")
            self.act("set", kind="node", index=index, field="name", text=name)
        else:
            self.act("shift-node", index=index, by=[7, 11])

    @precondition(lambda self: self.model.kind == "flow")
    @rule(amount=st.integers(0, 3))
    def send(self, amount):
        first, *_, last = self.model.nodes
        self.model.supplies = [amount, *[0] * len(_), -amount]
        self.act("supplies", supplies={first: str(amount), last: str(-amount)})

    @rule(where=numbers, which=numbers)
    def push(self, where, which):
        model, run = self.model, self.model.run()
        if not (frames := run.frames_with_a_choice()):
            return
        frame = frames[where % len(frames)]
        cycles = exactlp.State(model.problem(), run.points[frame]).cycles()
        cycle = cycles[which % len(cycles)]
        by_position = [cycle.entries.get(name, 0) for name in model.problem().variables]
        names = exactlp.loads(self.session["text"]).variables
        entries = {name: str(entry) for name, entry in zip(names, by_position) if entry}
        request = {"session": self.session, "frame": frame, "cycle": entries}
        verdict = JOBS["judge"](request)
        assert ("entries" in verdict) == (cycle.capacity is not INF)
        if cycle.capacity is INF:
            return
        effect = f"gains {-cycle.cost}" if model.maximize else f"costs −{-cycle.cost}"
        assert verdict["verdict"].startswith(f"It {effect} for each unit")
        name = run.rules[frame]
        if name != "klein" and all(other.capacity is not INF for other in cycles):
            score, *scores = (model.score(name, run.points[frame], c) for c in (cycle, *cycles))
            assert is_near(re.search(rf"Its \w+ is ({DECIMAL})", verdict["verdict"])[1], score)
            best = max(scores) if name in ("fattest", "helpful") else min(scores)
            assert ("the best there is" in verdict["verdict"]) == (score == best)
        action = {"frame": frame, "cycle": entries}
        loses_steps = any(run.by_hand[frame:])
        assert ("question" in self.ask("view", action={"do": "push", **action})) == loses_steps
        model.push(run, frame, by_position)
        self.act("push", confirmed=True, **action)
        assert model.run().by_hand[frame]

    @rule(where=numbers, which=numbers)
    def push_twice(self, where, which):
        self.push(where, which)
        self.push(where // 7, which // 7)

    # ---- What must then hold ----

    @invariant()
    def all_agrees(self):
        run = self.model.run()
        self.check_the_files(run)
        self.check_the_view(run)
        self.check_prove(run)
        self.check_compare(run)

    def is_idle(self, run):
        is_at_rest = run.status == "optimal" and not (run.steps or any(run.points[0]))
        has_costs = any(column["cost"] for column in self.model.columns)
        return is_at_rest and {"flow": True, "tension": not has_costs}.get(self.model.kind, False)

    def check_the_files(self, run):
        ours, theirs = self.model.problem(), self.downloaded("problem")
        for key in ("kind", "maximize", "cost", "lower", "upper", "row_lower", "columns", "start"):
            assert getattr(theirs, key) == getattr(ours, key), key
        assert getattr(theirs, "nodes", None) == getattr(ours, "nodes", None)
        trace = self.downloaded("trace")
        assert trace.status == run.status
        assert [list(step.point.values()) for step in trace.steps] == run.points[1:]
        assert [step.is_rounding for step in trace.steps] == run.by_rounding
        for step, name, point in zip(trace.steps, run.rules, run.points):
            if name in ("minrat", "rminrat", "hand") and not step.is_rounding:
                cycle = self.model.cycle_of(step, point)
                assert step.ratio == self.model.score(name, point, cycle)

    def check_the_view(self, run):
        shown = self.ask("view", len(run.steps))["run"]
        assert (shown["status"], shown["stepCount"]) == (run.status, len(run.steps))
        table = rows_of(shown["table"])
        assert [row.get("by") == "you" for row in table] == run.by_hand
        assert all(is_near(row["objective"], step.objective) for row, step in zip(table, run.steps))
        page = self.ask("download", what="player")["text"]
        saved = json.loads(re.search('id="data".*?>(.*?)</script>', page)[1])["run"]
        assert saved["table"] == shown["table"]
        for frame in range(len(run.steps) + 1):
            answer = self.ask("view", frame, "reasons")["run"]
            moment = answer["moments"][str(frame)]
            self.check_the_words([moment, answer["views"], answer["table"], answer["title"]])
            if frame < len(run.steps):
                assert moment["headline"] == saved["moments"][frame]["headline"]
                assert moment["explanation"] == saved["moments"][frame]["explanation"]
                if not run.by_rounding[frame]:
                    self.check_the_scores(run, frame, moment, table[frame])

    def check_the_scores(self, run, frame, moment, row):
        name, point = run.rules[frame], run.points[frame]
        cycle = self.model.cycle_of(run.steps[frame], point)
        score = self.model.score(name, point, cycle)
        card, explained = moment["contenders"][0]["score"], moment["explanation"]["paragraphs"][1]
        assert is_near(card.split()[-1], score)
        if name in ("minrat", "rminrat", "minmean", "hand"):
            weight = cycle.cost / score
            assert is_near(card.split()[-3], weight) and is_near(explained.split()[-1], weight)
            assert is_near((row.get("ratio") or row.get("mean") or row["score"]).split()[-1], score)
        else:
            assert is_near(explained.split()[-1], score)
        others = len(exactlp.State(self.model.problem(), point).cycles()) - 1
        assert len(moment["contenders"]) == 1 + min(others, 3)

    def check_the_words(self, answer):
        texts = re.findall(r'"((?:[^"\\]|\\.)*)"(?!:)', json.dumps(answer, ensure_ascii=False))
        wrong = r"->|\^|\boo\b|\de[−-]\d|sqrt" + "|[cC]ycle" * (self.model.kind == "tension")
        assert [text for text in texts if re.search(wrong, text)] == []

    def check_prove(self, run):
        model, report = self.model, self.ask("prove")
        first = report["sections"][0]
        if run.status == "infeasible":
            assert self.downloaded("certificate").ending == "infeasible"
            return
        self.check_the_words(report)
        if self.is_idle(run):
            assert first["title"] == "There is no run yet"
            return
        if run.status == "stopped":
            assert "waiting" in first["title"] and not report.get("hasCertificate")
            return
        whole = model.run(STEPS_TO_PROVE)
        if whole.status == "step-limit":
            assert first["title"] != "This run ends" or run.has_hand_steps
        else:
            count = whole.by_rounding.count(False)
            assert first["title"] == "This run ends"
            assert re.match(rf"After {count} step.*{whole.status}", first["paragraphs"][0])
            proof = self.downloaded("certificate")
            assert proof.ending == whole.status and checker.check(proof.certificate)
            assert proof.objective == exactlp.solve(model.problem()).objective
        if model.last_rule == "minrat" and not model.rounding:
            start = run.points[run.branch_frame]
            proof = exactlp.prove(
                model.problem(), start, power=model.power, max_steps=STEPS_TO_PROVE
            )
            assert report["hasCertificate"] == (proof.status != "unknown")
            if proof.certificate:
                theirs = self.downloaded("certificate")
                for key in ("status", "power", "steps", "period", "factor", "every_tie_break"):
                    assert getattr(theirs, key) == getattr(proof, key), key

    def check_compare(self, run):
        model, (section,) = self.model, self.ask("compare")["sections"]
        optimum = exactlp.solve(model.problem()).objective
        assert ("html" in section) == (optimum is not None and not self.is_idle(run))
        if "html" not in section:
            return
        first, *others = rows_of(section["html"])
        assert self.ask("view")["run"]["title"].startswith(first["rule"])
        assert int(first["steps"]) == run.by_rounding.count(False)
        for row in others:
            (name,) = (key for key, title in TITLES.items() if row["rule"].startswith(title))
            steps = model.replay(name, max(model.steps, int(first["steps"]))).steps
            assert int(row["steps"]) == sum(not step.is_rounding for step in steps)
            if steps:
                assert is_near(row["gap to the optimum"], abs(steps[-1].objective - optimum))
            has_power = model.power > 1 and name in ("minrat", "rminrat")
            assert (f"power {model.power}" in row["rule"]) == has_power


TestLab = LabUser.TestCase
# Shrinking would take many minutes.
TestLab.settings = settings(
    max_examples=10 * EFFORT, stateful_step_count=12, phases=[Phase.generate]
)
