"""A rule that is added as CONTRIBUTING says works everywhere, whatever its scores are like."""

import pytest

from exactlp import Arc, FlowProblem, InputError, load, prove, replay, table, write
from exactlp.canceling.listing import listing_rule
from exactlp.canceling.measures import PAPERS_RATIO, Capacity, Measure
from exactlp.canceling.rules import RULES
from exactlp.player.moments import moment
from exactlp.player.shown_run import ShownRun

LOOPS = FlowProblem([Arc("v", "v", 0, size, -1, f"loop{size}") for size in (2, 1, 4)])


class Shifted(Measure):
    formula = "capacity + shift"

    def __init__(self, shift, prefers_large, word="size"):
        self.shift, self.prefers_large, self.word = shift, prefers_large, word

    def score(self, cycle):
        return cycle.capacity + self.shift

    def terms(self, cycle, score, text):
        return text(score)


@pytest.fixture
def add_rule(monkeypatch):
    def add(measure):
        monkeypatch.setitem(RULES, "new", listing_rule("new", "New rule", measure, "It is best."))

    return add


@pytest.mark.parametrize(
    ("shift", "prefers_large", "scores", "shares"),
    [
        (0, True, ["4", "2", "1"], [1, 0.5, 0.25]),
        (0, False, ["1", "2", "4"], [1, 0.5, 0.25]),
        (-6, True, ["−2", "−4", "−5"], [1, 0.5, 0.4]),
        (-6, False, ["−5", "−4", "−2"], [1, 0.8, 0.4]),
        (-1, False, ["0", "1", "3"], [1, 0, 0]),
        (-2, True, ["2", "0", "−1"], [1, 0, 0]),
    ],
)
def test_the_player_ranks_rivals_of_any_sign(add_rule, shift, prefers_large, scores, shares):
    add_rule(Shifted(shift, prefers_large))
    contenders = moment(ShownRun.of_trace(replay(LOOPS, rule="new")), 0)["contenders"]
    assert [one["score"] for one in contenders] == scores
    assert [one["share"] for one in contenders] == shares


def test_the_commands_take_it_at_once(add_rule, cli):
    add_rule(Shifted(-1, False))
    write(LOOPS, "loops.json")
    options = ("loops.json", "--rule", "new", "--round")
    assert cli("replay", *options, "--json", "-o", "run.json", "--html", "run.html").status == 0
    assert [step.capacity for step in load("run.json").steps] == [1, 2, 4]
    assert "New rule with rounding" in cli("compare", *options).out


@pytest.mark.parametrize(("word", "heading"), [("size", "size"), ("ratio", "score")])
def test_its_score_has_a_column_whatever_it_is_called(add_rule, word, heading):
    add_rule(Shifted(10, True, word))
    shown = table(replay(LOOPS, 1, rule="new"))
    cells = dict(zip(shown.header, shown.rows[0], strict=True))
    assert (cells[heading], cells["ratio"]) == ("14", "−4")


def test_a_subclass_inherits_no_certification(add_rule):
    class Thin(Capacity):
        prefers_large = False

    for measure in (Thin(), Shifted(0, True)):
        add_rule(measure)
        with pytest.raises(InputError, match="no certificate for 'new'"):
            prove(LOOPS, rule="new")


def test_a_rule_with_the_papers_ratio_is_certified_as_minrat_and_says_so(add_rule):
    add_rule(PAPERS_RATIO)
    note = prove(LOOPS, rule="new").note
    assert note.endswith("“New rule”. The certificate shows only that MINRAT allows these steps.")
    with pytest.raises(InputError, match="only minrat and rminrat take a power"):
        replay(LOOPS, rule="new", power=2)
