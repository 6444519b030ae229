"""The decider at the edges of its ranges and limits, where random statements seldom land."""

from itertools import product

import pytest
import sympy
from sympy import Abs, Add, MatPow, Matrix, Pow, Rational, Sum, oo

from exactlp import Comparison, CutShort
from exactlp.claims.statements import comparisons_in

k, m = sympy.symbols("k m", integer=True, positive=True)
i, j = sympy.symbols("i j", integer=True)
t, q, x = sympy.Symbol("t", real=True), sympy.Symbol("q", positive=True), sympy.Symbol("x")
HALF = Rational(1, 2)


def verdict(comparison):
    try:
        return comparison.holds()
    except CutShort as doubt:
        assert "broke down" not in str(doubt)
        return None


@pytest.mark.parametrize(
    "fact", ["positive", "nonnegative", "negative", "nonpositive", "nonzero", "even", "odd"]
)
def test_each_allowed_integer_is_tried_and_no_other(fact):
    n = sympy.Symbol("n", integer=True, **{fact: True})
    for place in map(sympy.Integer, range(-6, 7)):
        expected = {"n": place} if getattr(place, f"is_{fact}") else None
        assert Comparison("it", n, "≠", place).counterexample() == expected


@pytest.mark.parametrize("slope", [HALF, -HALF], ids=str)
def test_an_absolute_value_in_a_long_sum_is_decided_just_if_it_keeps_its_sign(slope):
    """With k in its ends, no sum goes term by term."""
    for first, last, root in product(range(-2, 3), repeat=3):
        places, way = (range(first, last + 1), 1) if first <= last else (range(last + 1, first), -1)
        total = Sum(Abs(slope * (j - k - root), evaluate=False), (j, k + first, k + last))
        value = way * sum(abs(slope * (place - root)) for place in places)
        changes = places and places[0] < root < places[-1]
        assert verdict(Comparison("it", total, "=", value)) == (None if changes else True), total


@pytest.mark.parametrize("slope", [HALF, -HALF], ids=str)
def test_an_absolute_value_in_an_infinite_sum_is_decided_just_if_it_keeps_its_sign(slope):
    """For c ≤ 0, the sum of (j − c)/2ʲ over j ≥ 0 is 2 − 2c."""
    for root, way in product(range(-2, 3), (1, -1)):
        term = Abs(slope * (way * j - root), evaluate=False) * 2 ** (-way * j)
        total = k * Sum(term, (j, *sorted([0, way * oo])))
        assert verdict(Comparison("it", total, "=", k * (1 - root))) == (None if root > 0 else True)


@pytest.mark.parametrize("condition", ["k >= 3", "integer k <= -3", "-70 <= k <= -3"])
def test_the_bounds_of_two_variables_settle_a_sign_just_if_it_cannot_change(condition):
    """The line is ±(2·|k| + n − 7 + least), and so is nearest to 0 at |k| = 3 and n = 1."""
    size = "k" if condition == "k >= 3" else "(-k)"
    for least, way in product((-1, 0, 1), ("+", "-")):
        line = f"(2{size} + n - 7 + ({least}))"
        for sign, is_true in (("+", least >= 0), ("-", False)):
            (comparison,) = comparisons_in(f"|{way}{line}| = {sign}{line} for {condition}", {})
            assert comparison.holds() is is_true, comparison


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("k + n > 99 for -70 <= k <= 70, for -70 <= n <= 70", {"k": 0, "n": 0}),
        ("k = n for k > 100, for integer n < -100", {"k": 101, "n": -101}),
        ("k < n + 40 for even n", {"k": 42, "n": 2}),
    ],
)
def test_several_variables_are_tried_from_their_values_nearest_to_0(text, point):
    assert comparisons_in(text, {})[0].counterexample() == point


@pytest.mark.parametrize(
    ("statement", "point"),
    [
        ((t + 5, "≥", 0), -6),
        ((t - 5, "≤", 0), 6),
        (((t - 1) * (t - 5), "≥", 0), 2),
        (((t + 5) * (t - 1), "≤", 0), 2),
        ((sympy.Max(t - 10, 0), "≤", 100), 111),
    ],
    ids=str,
)
def test_each_gap_between_real_roots_is_tried_at_a_short_number(statement, point):
    assert Comparison("it", *statement).counterexample() == {"t": point}


@pytest.mark.parametrize("way", [1, -1], ids=["upper", "lower"])
def test_a_change_of_sign_between_a_fixed_end_and_a_moving_one_is_not_overlooked(way):
    def ends(reach):
        return (j, -1, reach) if way > 0 else (j, -reach, 1)

    for limits, factor in (([ends(k)], m), ([ends(i), (i, 1, k)], 1)):
        total, plain = (factor * Sum(term, *limits) for term in (Abs(j), j))
        assert not any(verdict(Comparison("it", total, "=", sign * plain)) for sign in (1, -1))


@pytest.mark.parametrize("text", ["k < 101 for k <= 100", "|-k/100| + n = k/100 + n for k <= 100"])
def test_a_range_too_long_to_go_through_ends_at_its_bound(text):
    assert comparisons_in(text, {})[0].holds()


def test_a_small_numerator_counts_for_the_sign_of_a_quotient():
    assert Comparison("it", Abs(q * unevaluated_power(-q - 1, -1), evaluate=False), ">", 0).holds()


def test_no_float_is_added_to_a_side_that_stands_beside_infinity():
    assert Comparison("it", 1e20 + k, "<", oo).holds()
    assert Comparison("it", oo, ">", 1e20 + k).holds()


@pytest.mark.parametrize("fact", ["prime", "irrational"])
def test_a_failure_at_an_excluded_value_does_not_hide_that_of_a_later_entry(fact):
    p = sympy.Symbol("p", **{fact: True})
    at_least_2 = sympy.Max(p, 2, evaluate=False)
    assert verdict(Comparison("it", [p, 1], "=", [at_least_2, 1])) is None
    assert verdict(Comparison("it", [p, 1], "=", [at_least_2, 2])) is False


def test_a_maximum_of_wide_intervals_is_not_mistaken_for_its_other_term():
    two = 10**40 * (sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1) + 2
    larger, smaller = sympy.Max(two, 1, evaluate=False), sympy.Min(-two, -1, evaluate=False)
    assert verdict(Comparison("it", larger, "<", 1.5)) is False
    assert verdict(Comparison("it", smaller, ">", -1.5)) is False


CANCELING_POLES = Add(1 / (k - 3), -1 / (k - 3), evaluate=False)
NEGATIVE = sympy.Symbol("k", integer=True, negative=True)


@pytest.mark.parametrize(
    ("statement", "ending"),
    [
        ((k, "<", 10**6), "fails at k = 1000000"),
        ((NEGATIVE, ">", -(10**6)), "fails at k = −1000000"),
        ((1 / (k - 10**6), "≠", 0), "fails at k = 1000000: it divides by zero"),
        ((Sum(j / (k - 1), (j, 2, k)), ">", 0), "fails at k = 1: computed 0, claimed > 0"),
        ((CANCELING_POLES, "<", oo), "fails at k = 3: it divides by zero"),
        ((-oo, "<", CANCELING_POLES), "fails at k = 3: it divides by zero"),
        ((1 / sympy.Min(1, t**2), "≥", 0), "fails at t = 0: it divides by zero"),
    ],
    ids=str,
)
def test_the_report_tells_a_pole_from_a_wrong_value(statement, ending):
    assert str(Comparison("it", *statement)) == f"it: {ending}"


def unevaluated_power(base, exponent):
    return Pow(base, exponent, evaluate=False)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (unevaluated_power(2**k, -1), HALF**k),
        (Abs(-HALF, evaluate=False), HALF),
        (Abs(-unevaluated_power(q / 2, -1), evaluate=False), 2 / q),
        (Sum(1 / j, (j, 9000, 9001)), Rational(1, 9000) + Rational(1, 9001)),
        (Sum(sympy.cos(j * sympy.pi / 3), (j, 0, 3)), 0),
        (sympy.cos(sympy.pi, evaluate=False), -1),
        (sympy.cos(sympy.Mul(0.1, 3, 10, sympy.pi, evaluate=False), evaluate=False), -1),
        (unevaluated_power(k - 1, 0), 1),
        (Sum(Abs(j * unevaluated_power(-k - 1, -1), evaluate=False), (j, 1, k)), k / 2),
        (Sum(Abs(k - 1, evaluate=False), (j, 1, m)), (k - 1) * m),
        (Sum(Sum(j, (j, 1, 3)) + j, (j, 1, 2)), 15),
        (Sum(1, (j, 10**30, 0)), 1 - 10**30),
        (Sum(j / (k + 1) / (k + 2), (j, 1, k + 1)), HALF),
        (Sum(unevaluated_power(4**j, HALF), (j, 0, k)), 2 ** (k + 1) - 1),
        (k ** Sum(HALF**j, (j, 0, oo)) * k ** Sum(2**j, (j, -oo, 0)), k**4),
        (2 ** Sum(1, (j, 1, k)), 2**k),
        (MatPow(Matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]]), 3), sympy.eye(3)),
    ],
    ids=str,
)
def test_what_sympy_has_left_unevaluated_is_worked_out(left, right):
    assert Comparison("it", left, "=", right).holds()


HIDDEN_ZERO = Add(1, -1, evaluate=False)


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        (unevaluated_power(2**k, j), "in its base and in its exponent"),
        (unevaluated_power(HALF**k, j), "in its base and in its exponent"),
        (unevaluated_power(HALF**x, HALF), "real=True"),
        (unevaluated_power(HIDDEN_ZERO, -HALF) * k, "constant base"),
        (sympy.cos(k * sympy.pi / 3), "no rational multiple"),
        ((-HALF) ** t, "integer=True"),
        (Abs(HALF**t - 1), "with t in an exponent"),
        (Sum(k * sympy.Symbol("j"), (j, 1, 3)), "two symbols are named j"),
        (Sum(j, (j, -oo, 0)), "ratio 1,"),
        (Sum(2**k * HALF**j, (j, -oo, 0)), "ratio 1/2,"),
        (Sum(k / (2**j + 1), (j, 1, k)), "depends on its index"),
        (Sum(k / (HALF**j + 1), (j, 1, k)), "depends on its index"),
        (unevaluated_power(2**k, 10**6), "exponent is beyond"),
        (unevaluated_power(k, -(10**4)), "degree is beyond"),
        (2 ** (-(10**6) * k), "exponent is beyond"),
        (unevaluated_power(10**900, -20_000 * k), "too many digits"),
        (MatPow(Matrix([[10**900]]), 1000), "too many digits"),
        (sympy.ZeroMatrix(k, 2), "not a number"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_just_outside_the_class_or_the_limits_is_not_decided(value, reason):
    with pytest.raises(CutShort, match=reason):
        Comparison("it", value, "=", value).holds()
