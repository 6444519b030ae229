"""Comparisons of sympy expressions are decided for all values, or not at all."""

import math
import operator
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import sympy
from support import EFFORT, R
from sympy import Abs, Max, Min, Rational, Sum, fibonacci, lucas, oo, pi, sqrt

from exactlp import Comparison, CutShort, claim, exact, instance, prove, verify

k = sympy.Symbol("k", integer=True, positive=True)
n, m = sympy.symbols("n m", integer=True)
x, y = sympy.symbols("x y")
t, q = sympy.Symbol("t", real=True), sympy.Symbol("q", positive=True)
j = sympy.Symbol("j")
r = (sqrt(5) - 1) / 2
HIDDEN_ZERO = r**2 + r - 1
NEVER_DEFINED = sympy.Pow(-1, sympy.Symbol("e", even=True), evaluate=False) - 1
RELATIONS = {"=": operator.eq, "≠": operator.ne, "<": operator.lt, "≥": operator.ge}


@pytest.mark.parametrize(
    "statement",
    [
        ((k + 1) ** 2, "=", k * k + 2 * k + 1),
        (r ** (3 * k - 2), "=", r ** (3 * k - 1) + r ** (3 * k)),
        (R ** (3 * k - 2), "=", R ** (3 * k - 1) + R ** (3 * k)),
        (r ** (3 * x - 2), "=", r ** (3 * x - 1) + r ** (3 * x)),
        (fibonacci(n - 1) * fibonacci(n + 1) - fibonacci(n) ** 2, "=", (-1) ** n),
        (fibonacci(n + m), "=", fibonacci(n) * fibonacci(m + 1) + fibonacci(n - 1) * fibonacci(m)),
        (fibonacci(2 * k), "=", fibonacci(k) * lucas(k)),
        (fibonacci(k + 8) / fibonacci(k + 7), "≤", Rational(34, 21)),
        (fibonacci(2 * k + 1) / fibonacci(2 * k), ">", 1 + r),
        (fibonacci(k + 1) / fibonacci(k), "≠", 1 + r),
        (1 / k - 1 / (k + 1), "=", 1 / (k * k + k)),
        (2 ** (k / 2) * 2 ** (k / 2 + 1), "=", 2 ** (k + 1)),
        (sqrt(2) ** k + 10**6, ">", k**3 / 10**6),
        ((k - 10**9) ** 2 + Rational(1, 10**40), ">", 0),
        (1 / x + 1 / y, "=", (x + y) / (x * y)),
        ((t**2 - 2) ** 2, "≥", 0),
        (t**2 + Rational(1, 10**50), ">", 2 * r * t - r**2),
        (q + 1 / q, "≥", 2),
        (0.5 * k, "=", k / 2),
        (sqrt(2) + sqrt(3), "=", sqrt(5 + 2 * sqrt(6))),
        (sympy.pi, "<", Fraction(22, 7)),
        (sympy.oo, ">", 3),
        ([k + 1, "a", {1: (k + 1) ** 2}], "=", [1 + k, "a", {1: k * k + 2 * k + 1}]),
        (sympy.Matrix([(x + y) ** 2]), "=", sympy.Matrix([x * x + 2 * x * y + y * y])),
        ((-2) ** (sympy.Symbol("odd", odd=True) + 2), "<", 0),
        (1e20 * pi + 1, "<", (10**20 + 1000) * pi),
        (0.1 * pi, "=", pi / 10),
        ((pi + 0.5) ** 2, "=", pi**2 + pi + Rational(1, 4)),
        (sympy.cos(0.2 * pi), "=", sympy.GoldenRatio / 2),
        (2 ** (0.1 * n) * k**2.0, "=", 2 ** (n / 10) * k * k),
        (Abs(3 - pi, evaluate=False), "<", Min(Rational(1, 7), sympy.E, evaluate=False)),
        (Max(pi, sympy.E, evaluate=False), ">", sympy.log(23)),
        (Sum(r**j, (j, 0, oo)), "<", pi),
        (sympy.Pow(HIDDEN_ZERO, Rational(1, 2), evaluate=False), "=", 0),
        (sqrt(4**k * 9), "=", 3 * 2**k),
        (pi, "<", oo),
        (-oo, "<", k),
        (oo, "≠", -oo),
        (k * r**k, "=", sympy.sympify(str(k * r**k))),
        (sympy.sympify("k"), ">", 1 / (k + 1)),
        (sympy.Symbol("q", integer=True, positive=True, polar=False), ">", 0),
        (Abs(fibonacci(k + 1) / fibonacci(k) - 1 / r), "<", 1),
        (Abs(t - 1) + Abs(t + 1), "≥", 2),
        (Abs(t - 1) / (t - 1), "=", (t - 1) / Abs(t - 1)),
        (1 / (Abs(t) + t), "=", 1 / (2 * t)),
        (Abs(k + q - 1, evaluate=False), "=", k + q - 1),
        (Max(1 - k, q, evaluate=False), "=", q),
        (Sum(j**3, (j, 1, k)), "=", Sum(j, (j, 1, k)) ** 2),
        (Sum(j, (j, 1, 10**30)), "=", 10**30 * (10**30 + 1) // 2),
        (Sum(1 / (j * j + j), (j, 1, 99)), "=", Rational(99, 100)),
        (Sum(x**j, (j, 0, 2)), "=", 1 + x + x * x),
        (Sum(j, (j, 5, 2)), "=", -7),
        (Sum(m * j, (j, 1, m), (m, 1, k)), "=", k * (k + 1) * (k + 2) * (3 * k + 1) / 24),
        (Sum(Sum(m, (m, 1, k + j)), (j, 1, 2)), "=", (k + 2) ** 2),
        (Sum(Sum(j, (j, 1, k)) * j, (j, 1, 2)), "=", 3 * k * (k + 1) / 2),
        (Sum(Abs(m - k), (m, 1, k)), "=", k * (k - 1) / 2),
        (Sum(Abs(m - k - 1), (m, k + 1, 0)), "=", -k * (k + 1) / 2),
        (Sum(Abs(m) * r**m, (m, 0, oo)), "=", 1 / r**3),
        (Sum(Abs(m) * 2**m, (m, -oo, 0)), "=", 2),
        (Sum(Abs(k - 3) * j, (j, 1, k)), "=", Abs(k - 3) * k * (k + 1) / 2),
        (Sum(j / (k - 1), (j, 2, k)), "≥", 0),
        (Sum(Abs(-m * r**m, evaluate=False), (m, 0, oo)), "=", 1 / r**3),
        (Sum(fibonacci(j) / 2**j, (j, 1, oo)), "=", 2),
    ],
    ids=str,
)
def test_what_is_true(statement):
    assert Comparison("it", *statement).counterexample() is None


@pytest.mark.parametrize(
    ("statement", "point"),
    [
        ((2**k, "≥", k**2), {"k": 3}),
        ((k**2, "<", 10**60), {"k": 10**30}),
        (((1 + Rational(1, 10**9)) ** k, "<", 2), {"k": 693_147_181}),
        ((2**k, "<", 10**200 * k**40), {"k": 1067}),
        ((r**k, ">", r**5000), {"k": 5000}),
        (((k - 1) * (k - 2) * (k - 3), "=", 0), {"k": 4}),
        (((k - 777_777) ** 2, ">", 0), {"k": 777_777}),
        ((1 / (k - 5) ** 2, ">", 0), {"k": 5}),
        ((1 / (1 + 1 / (k - 5) ** 2), ">", 0), {"k": 5}),
        ((fibonacci(k + 7) / fibonacci(k + 6), "≥", Rational(55, 34)), {"k": 1}),
        ((fibonacci(n), "≥", 0), {"n": -2}),
        ((n**2, ">", 0), {"n": 0}),
        (((x + y) ** 2, "=", x**2 + y**2), {"x": 1, "y": 1}),
        (((t**2 - 2) ** 2, ">", 0), {"t": exact("-sqrt(2)")}),
        (((q - r) ** 2, ">", 0), {"q": R}),
        ((1 / t**2, ">", 0), {"t": 0}),
        ((x**2, "≥", x), {"x": Fraction(1, 2)}),
        ((sqrt(2), "=", Rational(99, 70)), {}),
        (([k, 1], "=", [k]), {}),
        ((1e20 * pi + 1, ">", (10**20 + 1000) * pi), {}),
        ((pi, "≠", pi), {}),
        ((1 / HIDDEN_ZERO**2 + 1, ">", 0), {}),
        ((oo, "<", k), {"k": 1}),
        ((1 / (k - 3), "<", oo), {"k": 3}),
        ((oo, "<", oo), {}),
        ((sympy.Symbol("q", integer=True, polar=False) ** 2, ">", 0), {"q": 0}),
        ((1 / t**2, "≥", 0), {"t": 0}),
        ((1 / (t * t - 2) ** 2, "≥", 0), {"t": exact("-sqrt(2)")}),
        ((1 / (Abs(t) + t), "=", 1 / t), {"t": 1}),
        ((1 / Max(t, 0) + 1 / Min(t, 0), "=", 0), {"t": -1}),
        ((Abs(k - 10**20), ">", 0), {"k": 10**20}),
        ((Min(2**k, 10**9), "=", 2**k), {"k": 30}),
        ((Abs(n - m), "=", n - m), {"m": 1, "n": 0}),
        ((Abs(k - q), "=", q - k), {"k": 2, "q": 1}),
        ((t * q, "≥", 0), {"q": 1, "t": -1}),
        ((1 / (x - y) ** 2, ">", 0), {"x": 0, "y": 0}),
        ((x / HIDDEN_ZERO, "=", x / HIDDEN_ZERO), {"x": 0}),
        ((Sum(1 / (j - 3), (j, 1, 5)), "<", 9), {}),
        ((Sum(j / (k - 2), (j, 1, k)), "≠", 0), {"k": 2}),
    ],
    ids=str,
)
def test_what_is_false_and_where(statement, point):
    assert Comparison("it", *statement).counterexample() == point


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ((sympy.sin(k) ** 2 + sympy.cos(k) ** 2, "=", 1), "no rational multiple of π"),
        ((sympy.factorial(k), "<", 0), "none of the parts that we read"),
        ((2 ** (k * k), ">", 0), "not linear"),
        ((k**k, "≥", 1), "constant base"),
        ((sympy.pi * k, ">", 3), "not an algebraic number"),
        ((t**2 + q**2, ">", 0), "one symbol only"),
        ((x**2, "≥", 0), "real=True"),
        ((2**t, ">", t), "declare it integer"),
        ((fibonacci(x + 2), "=", fibonacci(x + 1) + fibonacci(x)), "integer=True"),
        ((sympy.Symbol("p", prime=True) ** 2, "≠", 81), "assumptions exclude"),
        ((sympy.sin(1) ** 2 + sympy.cos(1) ** 2, "=", 1), "intervals do not tell"),
        (((k + 1) ** 5000, ">", 0), "degree is beyond"),
        ((2 ** (k * n), "=", 2**k), "not linear"),
        ((sympy.I + 1, ">", sympy.I), "none of the parts"),
        ((Sum(1 / j, (j, 1, oo)) + 1, ">", Sum(1 / j, (j, 1, oo))), "depends on its index j"),
        ((Sum(2**j, (j, 1, oo)), "=", -2), "does not converge"),
        ((pi / HIDDEN_ZERO**2 + 1, ">", 0), "intervals do not tell"),
        ((pi / HIDDEN_ZERO, "=", pi / HIDDEN_ZERO), "intervals do not tell"),
        ((sympy.Symbol("k", real=True), "=", k), "two symbols are named k"),
        ((sympy.Dummy("d"), "=", sympy.Dummy("d")), "two symbols are named _d"),
        ((sympy.Symbol("c", integer=True, colour=True), "≠", 3), "may exclude"),
        ((Abs(x) ** 2, "=", x**2), "real=True"),
        ((sqrt(4**x), "=", 2**x), "real=True"),
        ((Max(n, m) + Min(n, m), "=", n + m), "depend on a sign"),
        ((x / NEVER_DEFINED, "=", x / NEVER_DEFINED), "divides by zero at all"),
        ((Sum(Abs((-r) ** m, evaluate=False), (m, 0, oo)), "=", r), "may change its sign"),
        ((Sum(Abs(2**m - 2 * r**m), (m, 0, k)), ">", 0), "may change its sign"),
        ((Abs(2**t - 1), "=", Abs(2**t - 1)), "declare it integer"),
    ],
    ids=str,
)
def test_what_is_outside_the_class_neither_fails_nor_passes(statement, reason):
    with pytest.raises(CutShort, match=reason):
        Comparison("it", *statement).holds()


def test_the_ledger_names_the_counterexample_and_a_failure_outranks_a_doubt():
    doubt, false = Comparison("a", sympy.sin(k), "<", 2), Comparison("b", 2**k, ">=", k**2)
    ledger = verify([claim("one", "")(lambda: [doubt]), claim("both", "")(lambda: [doubt, false])])
    assert [finding.status for finding in ledger] == ["unfinished", "failed"]
    assert ledger["both"].evidence == "b: fails at k = 3: computed 8, claimed >= 9"


@pytest.mark.parametrize(
    "value", ["0", "1", "2", "3", "4", "9", "-1", "-2", "1/2", "-sqrt(2)"], ids=repr
)
def test_a_counterexample_counts_just_if_sympy_finds_that_it_meets_the_assumptions(value):
    number = sympy.sympify(value)
    facts = "positive negative zero nonzero nonnegative integer noninteger even odd prime composite"
    for fact, truth in product([*facts.split(), "rational", "irrational"], (True, False)):
        symbol = sympy.Symbol("s", real=True, **{fact: truth})
        try:
            found = Comparison("it", symbol, "≠", number).counterexample()
        except CutShort:
            found = None
        is_allowed = getattr(number, f"is_{fact}") is truth
        assert found == ({"s": exact(value)} if is_allowed else None), (fact, truth)


def test_one_of_our_closed_forms_equals_its_own_text():
    for step in prove(instance("tetrahedron")).closed_form().steps:
        text = sympy.sympify(str(step.capacity))
        assert text.free_symbols != step.capacity.free_symbols
        assert Comparison("it", step.capacity, "=", text).holds()
        assert Comparison("it", step.capacity, "=", 2 * text).counterexample() == {"k": 1}


def random_sequence(random):
    """A sympy expression in k, with a function that evaluates it by other means."""
    parts = []
    for _ in range(random.randint(1, 3)):
        c, degree, shift = random.randint(-9, 9), random.randint(0, 2), random.randint(0, 3)
        base = exact(random.choice(["1", "2", "-2", "3/2", "101/100", "-1", "99/100", R, -1 / R]))
        parts.append((c, degree, shift, base if random.random() < 0.75 else None))

    def value(j):
        powers = (int(fibonacci(j + s)) if b is None else b ** (j + s) for _, _, s, b in parts)
        return sum(c * j**d * power for (c, d, _, _), power in zip(parts, powers)) + exact(0)

    terms = (
        c * k**d * (fibonacci(k + s) if b is None else sympy.sympify(b) ** (k + s))
        for c, d, s, b in parts
    )
    return sum(terms, sympy.S.Zero), value


@pytest.mark.parametrize("seed", range(4))
def test_random_statements_agree_with_evaluation(seed):
    """The right side is the left side's own value somewhere, give or take a hair."""
    random, reach, places = Random(seed), 150, []
    for _ in range(15 * EFFORT):
        (top, top_at), (bottom, bottom_at) = random_sequence(random), random_sequence(random)
        if random.random() < 0.6 or not all(bottom_at(j) for j in range(1, reach)):
            bottom, bottom_at = 1, lambda j: 1
        values = [top_at(j) / bottom_at(j) for j in range(1, reach)]
        level = random.choice([max(values), min(values), random.choice(values)])
        level += random.choice([0, 1, -1]) * exact("1e-300")
        for relation, holds in RELATIONS.items():
            found = Comparison("it", top / bottom, relation, sympy.sympify(level)).counterexample()
            first = next((j for j, value in enumerate(values, 1) if not holds(value, level)), None)
            place = None if found is None else int(found.get("k", 1))  # a constant has no k
            assert place == first or (first is None and place >= reach)
            if place and reach <= place < 3000 and bottom_at(place):
                assert not holds(top_at(place) / bottom_at(place), level)
                assert holds(top_at(place - 1) / bottom_at(place - 1), level)
            places.append(place)
    assert None in places and 1 in places and any(place and place > 100 for place in places)


@pytest.mark.parametrize("seed", range(10 * EFFORT))
def test_polynomials_with_known_roots(seed):
    random = Random(seed)
    roots = random.sample([exact(-3), exact("1/3"), R, R + exact("1e-30"), -R, exact(7)], 3)
    powers = [random.choice([1, 2, 2]) for _ in roots]
    polynomial = sympy.expand(
        sympy.prod((q - sympy.sympify(a)) ** e for a, e in zip(roots, powers))
    )
    near = [a + hair for a in (*roots, 0) for hair in (exact("1e-40"), exact("-1e-40"), 0)]

    def value(point):
        return math.prod((point - a) ** e for a, e in zip(roots, powers))

    for relation, holds in ((">", operator.gt), ("≥", operator.ge)):
        found = Comparison("it", polynomial, relation, 0).counterexample()
        assert (found is None) == all(holds(value(point), 0) for point in near if point > 0)
        assert found is None or (found["q"] > 0 and not holds(value(found["q"]), 0))
