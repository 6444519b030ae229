"""Each measure's scores, rivals and words, against brute force and against sums done by hand."""

from itertools import product

import brute_force
import pytest
from support import EFFORT, seeded

from exactlp import INF, Arc, FlowProblem, InfeasibleError, State, exact, replay
from exactlp.canceling.measures import PAPERS_RATIO, PowerRatio
from exactlp.canceling.rules import FATTEST, HELPFUL, MINIMUM_MEAN
from exactlp.canceling.start import feasible_point
from exactlp.player.lab.judging import judged
from exactlp.player.lab.run import run_of
from exactlp.player.lab.session import new_session
from exactlp.player.moments import moment
from exactlp.player.shown_run import ShownRun

# For each measure: the score by its definition, and the sign that makes the best score least.
DEFINITIONS = {
    "ratio": (PAPERS_RATIO, brute_force.ratio, 1),
    "cubed": (PowerRatio(3), lambda form, x, d: brute_force.ratio(form, x, d, 3), 1),
    "mean": (MINIMUM_MEAN.measure, lambda form, x, d: brute_force.cost(form, d) / len(d), 1),
    "capacity": (FATTEST.measure, brute_force.capacity, -1),
    "gain": (HELPFUL.measure, brute_force.gain, -1),
}
# Three ways back from b to a, each of which is the best by another measure.
ROUTES = FlowProblem(
    [
        Arc("a", "b", 0, 20, 0, "out"),
        Arc("b", "a", 0, 1, -9, "steep"),
        Arc("b", "a", 0, 4, -5, "fair"),
        Arc("b", "a", 0, 10, -1, "wide"),
    ]
)


@pytest.mark.parametrize("kind", ["flow", "tension"])
@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_best_cycles_are_those_of_brute_force(name, kind):
    (measure, definition, sign), compared = DEFINITIONS[name], 0
    for problem in seeded(kind, "sqrt5", 30 * EFFORT):
        try:
            x = feasible_point(problem)
        except InfeasibleError:
            continue
        cycles = brute_force.improving(problem.form, x, brute_force.all_cycles(problem))
        scores = sorted((definition(problem.form, x, d) for d in cycles), key=lambda s: sign * s)
        assert list(map(measure.score, measure.best(problem, x, 3, 10**4))) == scores[:3]
        compared += len(set(scores)) > 1
    assert compared >= 3


def lab_run(rule, power=1):
    return run_of(new_session(ROUTES)._replace(rule=rule, power=power))


@pytest.mark.parametrize(
    ("rule", "power", "scores", "sentence"),
    [
        (
            "minrat",
            1,
            ["−5 ÷ 0.3 = −16.667", "−9 ÷ 1.05 = −8.5714", "−1 ÷ 0.15 = −6.6667"],
            "Weight, with 1/residual for each side: 1/20 + 1/4 = 3/10 = 0.3.",
        ),
        (
            "minrat",
            2,
            ["−1 ÷ 0.0125 = −80", "−5 ÷ 0.065 = −76.923", "−9 ÷ 1.0025 = −8.9776"],
            "Weight, with 1/residual² for each side: 1/20² + 1/10² = 1/80 = 0.0125.",
        ),
        (
            "minmean",
            1,
            ["−9 ÷ 2 = −4.5", "−5 ÷ 2 = −2.5", "−1 ÷ 2 = −0.5"],
            "Weight, with 1 for each side: 1 + 1 = 2.",
        ),
        (
            "fattest",
            1,
            ["cost −1, capacity 10", "cost −5, capacity 4", "cost −9, capacity 1"],
            "Capacity, the least residual: min(20, 10) = 10.",
        ),
        (
            "helpful",
            1,
            ["5 × 4 = 20", "1 × 10 = 10", "9 × 1 = 9"],
            "Gain, −cost × capacity: 5 × 4 = 20.",
        ),
    ],
)
def test_the_lab_explains_a_step_by_the_rules_own_measure(rule, power, scores, sentence):
    run = lab_run(rule, power)
    for shown in (run, ShownRun.of_trace(run.trace)):
        contenders = moment(shown, 0)["contenders"]
        assert [one["score"] for one in contenders] == scores
        shares = [one["share"] for one in contenders]
        assert shares[0] == 1 > shares[1] > shares[2] > 0
        assert moment(shown, 0)["explanation"]["paragraphs"][1] == sentence


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("minrat", "Its ratio is −8.5714; MINRAT finds a better one, −16.667."),
        ("minmean", "Its mean is −4.5, the best there is"),
        ("fattest", "Its capacity is 1; Fattest augmenting path finds a better one, 10."),
        ("helpful", "Its gain is 9; Most helpful cycle finds a better one, 20."),
    ],
)
def test_the_lab_judges_a_choice_by_the_rules_own_measure(rule, words):
    request = {"frame": 0, "cycle": {"out": "1", "steep": "1"}}
    assert words in judged(lab_run(rule), request)["verdict"]


@pytest.mark.parametrize("count", [5, 12])  # a few are ranked by the oracle, and more are listed
@pytest.mark.parametrize("tiny", ["1e-40", "((sqrt(5) - 1)/2)^200"])
@pytest.mark.parametrize("shares", [(1, 4), (4, 1)])
def test_ratios_that_no_float_tells_apart_are_ranked_exactly(count, tiny, shares):
    """A cycle is one of four arcs out and one of four back. No two cycles cost the same."""
    arcs = [
        Arc(tail, head, 0, 1, -1 - k * share * exact(tiny), f"{tail}{k}")
        for (tail, head), share in zip(("ab", "ba"), shares)
        for k in (2, 0, 3, 1)
    ]
    pairs = sorted(product(range(4), repeat=2), key=lambda k: -k[0] * shares[0] - k[1] * shares[1])
    expected = [{f"a{out}": 1, f"b{back}": 1} for out, back in pairs[:count]]
    assert [cycle.entries for cycle in State(FlowProblem(arcs)).best(count)] == expected
    assert replay(FlowProblem(arcs), 1).steps[0].cycle == expected[0]


@pytest.mark.parametrize("name", DEFINITIONS)
def test_scores_that_no_float_tells_apart_are_ranked_exactly(name):
    sizes = {k: 1 + k * exact("1e-40") for k in (2, 4, 0, 3, 1)}
    back = [Arc("b", "a", 0, size, -size, f"back{k}") for k, size in sizes.items()]
    problem = FlowProblem([Arc("a", "b", 0, INF, 0, "out"), *back])
    best = DEFINITIONS[name][0].best(problem, feasible_point(problem), 4, 1000)
    assert [min(cycle.entries) for cycle in best] == ["back4", "back3", "back2", "back1"]


def test_a_cost_that_is_a_sum_stands_in_brackets():
    run = run_of(new_session(FlowProblem([Arc("a", "a", 0, 1, "sqrt(5) - 3")])))
    assert moment(run, 0)["contenders"][0]["score"].startswith("(√5 − 3) ÷ 1 =")
