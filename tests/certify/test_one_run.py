"""The proof about one run agrees with that run's replay, under every rule."""

import pytest

from exactlp import Arc, FlowProblem, checker, instance, prove, replay
from exactlp.canceling.rules import RULES
from exactlp.certify.one_run import prove_one_run


@pytest.mark.parametrize(
    ("name", "rounds"),
    [("rminrat", False), ("klein", False), ("minmean", False), ("minrat", True), ("klein", True)],
)
def test_a_run_that_ends_is_not_answered_by_one_that_does_not(name, rounds):
    figure = instance("figure1")
    proof = prove_one_run(figure, RULES[name]._replace(rounds=rounds), 200, 600)
    run = replay(figure, 200, rule=name, rounding=rounds)
    assert (proof.status, proof.ending) == ("terminates", "optimal")
    assert proof.steps == sum(not step.is_rounding for step in run.steps)
    assert proof.objective == run.steps[-1].objective and checker.check(proof.certificate)


@pytest.mark.parametrize("power", [2, 3])
def test_a_run_that_leaves_a_period_which_it_could_keep_is_seen_to_end(power):
    proof = prove_one_run(instance("figure1"), RULES["rminrat"].with_power(power), 200, 600)
    run = replay(instance("figure1"), 200, rule="rminrat", power=power)
    assert (proof.status, proof.steps) == ("terminates", len(run.steps))


def test_an_endless_run_has_the_certificate_of_prove():
    zigzag = instance("zigzag")
    assert prove_one_run(zigzag, RULES["minrat"], 99, 600).certificate == prove(zigzag).certificate


def test_a_rule_that_the_checker_does_not_know_is_only_seen_to_repeat():
    unknown = RULES["minrat"]._replace(measure=None)
    proof = prove_one_run(instance("zigzag"), unknown, 99, 600)
    assert (proof.status, proof.period, proof.followed) == ("repeats", 2, 40)


def test_a_run_that_rounds_may_be_unbounded_or_too_long():
    rule = RULES["minrat"]._replace(rounds=True)
    assert prove_one_run(FlowProblem([Arc("a", "a", cost=-1)]), rule, 9, 600).ending == "unbounded"
    assert prove_one_run(instance("figure1"), rule, 5, 600).status == "unknown"
    assert prove_one_run(instance("figure1"), rule, 6, 600).steps == 6
