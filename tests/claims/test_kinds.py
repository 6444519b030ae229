"""Each kind of value has its exact method, and what is of no kind gets no verdict."""

import datetime
import re
from collections import Counter, OrderedDict, UserDict, UserList, UserString, deque
from dataclasses import dataclass, field, make_dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from pathlib import PurePath
from random import Random
from types import MappingProxyType
from uuid import UUID

import gmpy2
import mpmath
import networkx
import numpy
import pandas
import pytest
import scipy.sparse
import sympy
from support import EFFORT, ROOT, R
from sympy import FiniteSet, MatPow, Matrix, Rational

from exactlp import INF, Comparison, CutShort, claim, instance, replay, verify
from exactlp.claims.deciding.kinds import KINDS, kind_of
from exactlp.claims.deciding.reading import PARTS

k = sympy.Symbol("k", integer=True, positive=True)
x, y = sympy.symbols("x y")
r = (sympy.sqrt(5) - 1) / 2
Q, P = Matrix([[1, 1], [1, 0]]), Matrix([[r, 0.5, 0], [1, 2, 3]])
Colour = Enum("Colour", "RED BLUE")
STEPS = replay(instance("zigzag"), 2).steps


@dataclass
class Pair:
    first: object
    second: object
    note: str = field(default="", compare=False)


@dataclass(eq=False)
class Token:
    value: object


class Agreeable:
    def __eq__(self, other):
        return True

    __lt__ = __ge__ = __ne__ = __eq__


@dataclass
class Residue:
    value: int

    def __eq__(self, other):
        return (self.value - other.value) % 7 == 0


class Length(float):
    __eq__ = Agreeable.__eq__


class Lengths(numpy.ndarray):
    __eq__ = Agreeable.__eq__


def verdict(left, relation, right):
    try:
        return Comparison("it", left, relation, right).holds()
    except CutShort as doubt:
        assert "broke down" not in str(doubt)
        return None


EQUAL = [
    (MatPow(Q, 2), Q * Q),
    (MatPow(Q, 0), sympy.Identity(2)),
    (MatPow(Q, 90), [[sympy.fibonacci(91 - i - j) for j in (0, 1)] for i in (0, 1)]),
    (sympy.MatMul(3, Q, P, evaluate=False), [[3 * r + 3, 7.5, 9], [3 * r, 1.5, 0]]),
    (sympy.MatAdd(Q, Q, sympy.ZeroMatrix(2, 2), evaluate=False), 2 * Q),
    (sympy.Transpose(P), P.T),
    (numpy.array([r**2, 1]), numpy.array([1 - r, 1])),
    (numpy.array([0.1], dtype="float32"), [Fraction(1, 10)]),
    (numpy.array([[1, 2]]), [numpy.array([1, 2])]),
    (numpy.array([]), []),
    (numpy.array(0.5), sympy.Array(Rational(1, 2))),
    (sympy.Array([[r**2], [k]]), Matrix([1 - r, k])),
    (sympy.Tuple(r**2), sympy.Tuple(1 - r)),
    (sympy.solveset(x**2 + x - 1, x), FiniteSet(r, -1 / r)),
    ({r**2, 1 - r}, {R * R}),
    ({x, y, (k + 1) ** 2}, {y, x, k * k + 2 * k + 1}),
    (sympy.EmptySet, set()),
    ({x: r**2, y: 0.1}, sympy.Dict({y: Rational(1, 10), x: 1 - r})),
    (Counter(a=1, b=0), Counter(a=1, c=0)),
    (Counter([r**2, r**2]), Counter([1 - r, 1 - r])),
    (range(3), (0, 1, 2)),
    (True, sympy.true),
    (numpy.False_, False),
    (float("inf"), sympy.oo),
    (-INF, -sympy.oo),
    (1 + 0.5j, complex(1, 0.5)),
    (numpy.array([0.1 + 0j]), [Fraction(1, 10)]),
    ("optimal", "optimal"),
    (numpy.array(["a"]), UserList("a")),
    (b"a", bytearray(b"a")),
    ({1: bytearray(b"a")}.items(), UserDict({1: b"a"}).items()),
    (UserDict({r**2: 1}).keys(), {1 - r: 2}.keys()),
    (OrderedDict(a=r**2, b=2), OrderedDict(a=1 - r, b=2)),
    (OrderedDict(a=1, b=2), UserDict(b=2, a=1)),
    ([datetime.timedelta(1), UUID(int=1)], [datetime.timedelta(hours=24), UUID(int=1)]),
    ([datetime.time(1), datetime.datetime.min], [datetime.time(1), datetime.datetime.min]),
    ([gmpy2.mpz(1), gmpy2.mpq(2), numpy.uint8(3)], [1, 2, 3]),
    (numpy.array(None), None),
    (None, None),
    (verdict, verdict),
    ([b"a", Colour.RED, int], [b"a", Colour.RED, int]),
    (instance("zigzag"), instance("zigzag")),
    (STEPS[0], replay(instance("zigzag"), 1).steps[0]),
    (Pair(r**2, 0.1, "one"), Pair(1 - r, Fraction(1, 10), "other")),
]
UNEQUAL = [
    (MatPow(Q, 3), Q * Q),
    (P, P.T),
    (numpy.zeros((0, 2)), numpy.zeros((0, 3))),
    (numpy.array([1, 2]), [1, 2, 3]),
    ([0.1], [Fraction(0.1)]),
    ([k, float("nan"), 1], [k, float("nan"), 2]),
    ([k], [k + 1]),
    ([1], [1, 2]),
    ({r}, FiniteSet(r, 1)),
    ({k}, {k + 1}),
    ({(1, 2)}, {(2, 1)}),
    ({(1, 2)}, {frozenset([1, 2])}),
    ({"a": 1}, {"a": 1, "b": 2}),
    (Counter(a=1), Counter(a=1, c=1)),
    (Counter([r**2, r**2]), Counter([1 - r])),
    (Counter(a=1, b=0), {"a": 1}),
    (True, sympy.false),
    (1 + 1j, 1 + 2j),
    (1 + 1j, 2 + 1j),
    (1 + 1j, 1),
    (OrderedDict(a=1, b=2), OrderedDict(b=2, a=1)),
    ("optimal", 3),
    ("x1", sympy.Integer(3)),
    ({"1/2"}, {Fraction(1, 2)}),
    ("1", ["1"]),
    (None, 0),
    (object(), None),
    (Colour.RED, Colour.BLUE),
    (datetime.date(2000, 1, 1), PurePath("a")),
    (STEPS[0], STEPS[1]),
    (instance("zigzag"), instance("figure1")),
]


@pytest.mark.parametrize(
    ("left", "right", "is_equal"),
    [(*pair, True) for pair in EQUAL] + [(*pair, False) for pair in UNEQUAL],
)
def test_equality_goes_by_value(left, right, is_equal):
    for a, b in ((left, right), (right, left)):
        assert (verdict(a, "=", b), verdict(a, "≠", b)) == (is_equal, not is_equal)


def test_the_examples_cover_every_kind():
    assert {kind_of(pair[0]) for pair in EQUAL} == set(KINDS) - {kind_of(k)}


@pytest.mark.parametrize(
    ("left", "relation", "right", "reason"),
    [
        ("1/2", "=", Fraction(1, 2), "is text"),
        ("3", "≠", sympy.Integer(3), "is text"),
        (k, "≠", "k", "is text"),
        ("10", "<", "9", "have an order"),
        ([1, 5], "≤", [2, 3], "have an order"),
        (None, "<", 1, "have an order"),
        (1j, "<", 2j, "have an order"),
        (lambda: 0, "≠", lambda: 0, "not compared"),
        ([1], "=", {1}, "list and set are not compared"),
        (Pair(1, 2), "≠", (1, 2), "not compared"),
        (Pair(1, 2), "=", make_dataclass("Other", ["first", "second"])(1, 2), "not compared"),
        ({1: 2}, "≠", [1], "not compared"),
        (STEPS[0], "≠", 1, "not compared"),
        (1j, "=", sympy.I, "not compared"),
        (numpy.zeros(2), "=", 0, "not compared"),
        (Matrix([1, 2]), "=", [1, 2], "number of dimensions"),
        ([1, 2], "=", Matrix([1, 2]), "number of dimensions"),
        (Q, "=", [[1, 1], [1]], "different lengths"),
        (MatPow(Q, k), "=", Q, "has symbols"),
        (sympy.Identity(k), "=", Q, "not a number"),
        (MatPow(Q, -1), "=", Q.inv(), "work it out first"),
        (sympy.Inverse(Q), "=", Q.inv(), "work it out first"),
        (sympy.MatMul(Q[:, :0], Q[:0, :]), "=", 0 * Q, "without entries"),
        (sympy.Identity(10**6), "=", Q, "entries"),
        ([k, k], "≠", [1, 2], "no entry differs"),
        ({k}, "=", {1}, "for some values"),
        ({r**2: 1, 1 - r: 2}, "=", {r**2: 1, 1 - r: 2}, "two keys"),
        ({r**2: 1, 1 - r: 2}, "=", {r**2: 1}, "two keys"),
        ({r**2: 2}, "=", {r**2: 1, 1 - r: 2}, "two keys"),
        (Counter([r**2, 1 - r]), "≠", Counter([r**2, r**2]), "two keys"),
        (Counter(a=k - 1), "≠", Counter(), "no entry differs"),
        (float("nan"), "≠", float("nan"), "NaN"),
        (Decimal("1e99999"), ">", 0, "exponent"),
    ],
)
def test_what_has_two_readings_or_no_method_is_not_decided(left, relation, right, reason):
    with pytest.raises(CutShort, match=reason):
        Comparison("it", left, relation, right).holds()


@pytest.mark.parametrize(
    "holder",
    [
        lambda a, b: [range(3), a, b],
        lambda a, b: Matrix([a, b]),
        lambda a, b: [{a}, b],
        lambda a, b: {a: b},
        lambda a, b: {1: a, 2: b},
        lambda a, b: Pair([object(), a], b),
    ],
)
def test_a_symbol_takes_the_assumptions_of_its_namesake_in_another_entry(holder):
    bare = sympy.Symbol("k")
    with pytest.raises(CutShort, match="which its assumptions exclude"):
        Comparison("it", holder(k, bare), "=", holder(k, sympy.Max(bare, 1))).holds()
    assert verdict(holder(k, bare), "=", holder(k, k**2)) is False


def test_a_breakdown_on_the_way_is_no_failure_of_the_statement():
    class Broken(list):
        def __iter__(self):
            raise KeyError("gone")

    finding = verify(claim("it", "")(lambda: Comparison("a", Broken(), "=", [])))["it"]
    assert finding.status == "unfinished" and "broke down with KeyError" in finding.evidence


def test_an_integer_that_python_will_not_print_changes_no_verdict():
    long = 10**5000 * sympy.pi
    assert verdict(long, "=", long)
    assert str(Comparison("a", long, "<", 1)) == "a: computed <Mul, too long to show>, claimed < 1"
    assert "<list, too long to show>" in str(Comparison("a", [10**5000], "=", [1]))


def test_a_list_beyond_the_limit_is_not_judged_by_its_beginning(monkeypatch):
    for module in ("values", "arrays"):
        monkeypatch.setattr(f"exactlp.claims.deciding.{module}.MAX_ENTRIES", 5)
    assert verdict(range(5), "=", numpy.arange(5)) and verdict(range(5), "=", range(5))
    assert verdict(range(10**30), "=", range(10**31)) is None


def test_a_list_that_holds_itself_is_not_decided():
    endless = []
    endless.append(endless)
    assert verdict(endless, "=", endless) is None


def test_sets_are_ordered_by_inclusion():
    sets = [set(), {0}, {1}, {0, 1}]
    for a in sets:
        for b in sets:
            spelled = FiniteSet(*(n + r**2 + r - 1 for n in b))
            verdicts = [verdict(a, relation, spelled) for relation in ("<", "≤", ">", "≥")]
            assert verdicts == [a < b, a <= b, a > b, a >= b]
    assert verdict({r**2}, "<", {r**2, 1 - r}) is False  # two spellings are one member


def test_large_sets_are_matched_by_looking_up():
    members = [(sympy.Integer(n), frozenset([str(n)])) for n in range(500)]
    assert verdict(set(members), "=", {(float(n), text) for n, text in members})
    assert verdict({r**2 + n for n in range(500)}, "=", {n + 1 - R for n in range(500)})
    unknowns = sympy.symbols("x:200")
    assert verdict(dict.fromkeys(unknowns, r**2), "=", dict.fromkeys(unknowns[::-1], 1 - r))


def test_the_report_shows_where_an_entry_fails_or_else_both_sides():
    assert str(Comparison("a", [1, k], "=", [1, 1])) == "a: fails at k = 2: computed 2, claimed = 1"
    assert str(Comparison("a", [1, r], "=", [1, 2])).endswith("claimed = [1, 2]")
    assert str(Comparison("a", [1 / (r**2 + r - 1)], "=", [1])) == "a: it divides by zero"
    assert str(Comparison("a", numpy.float32("nan"), "=", 1)) == "a: computed nan, claimed = 1"
    odd = claim("odd", "")(lambda: Comparison("a", object(), "=", 1))
    assert "a value of type object is none of the kinds" in verify(odd)["odd"].evidence


def spellings_of(value, is_hashed):
    """The same quarter or tenth, in every kind of number."""
    text = str(float(value))
    plain = [
        value,
        float(text),
        Decimal(text),
        gmpy2.mpq(value),
        Rational(value),
        sympy.Float(text),
    ]
    floats = [numpy.float64(text), numpy.float32(text), mpmath.mpf(text), gmpy2.mpfr(float(text))]
    hidden = [Rational(value) + r**2 + r - 1, (k + 1) ** 2 - k * k - 2 * k - 1 + Rational(value)]
    return plain + hidden + ([] if is_hashed else [*floats, numpy.array(float(text))])


def random_value(random, depth, is_hashed=False):
    """A plain model of a value, whose meaning is that of Python's `==`."""
    kinds = ["number", "list"] if is_hashed else ["number", "list", "set", "dict", "array", "pair"]
    kind, size = random.choice(kinds) if depth else "number", random.randint(1, 3)
    if kind == "number":
        return kind, Fraction(random.randint(-20, 20), random.choice([1, 4, 10]))
    if kind == "set":
        return kind, frozenset(random_value(random, 0, True) for _ in range(size))
    if kind == "dict":
        keys = {random_value(random, 0, True) for _ in range(size)}
        return kind, frozenset((key, random_value(random, depth - 1)) for key in sorted(keys))
    below, size = 0 if kind == "array" else depth - 1, 2 if kind == "pair" else size
    return kind, tuple(random_value(random, below, is_hashed) for _ in range(size))


def spelled(random, model, change, is_hashed=False):
    """One of the model's spellings. `change` may put something else in the place of a number."""
    kind, content = model
    if kind == "number":
        return change(random.choice(spellings_of(content, is_hashed)), content)
    if kind == "dict":
        pairs = sorted(content, key=lambda pair: pair[0])
        entries = {spelled(random, a, change, True): spelled(random, b, change) for a, b in pairs}
        return random.choice([dict, MappingProxyType])(entries)
    parts = sorted(content) if kind == "set" else content
    entries = [spelled(random, part, change, kind in ("set", "array")) for part in parts]
    if kind == "array":
        array = numpy.empty(len(entries), dtype=object)
        for place, entry in enumerate(entries):
            array[place] = entry
        return array
    makers = {"list": [list, tuple, deque], "set": [set, frozenset], "pair": [lambda e: Pair(*e)]}
    return random.choice(makers[kind])(entries)


OFF_THE_LIST = [
    *(object(), Agreeable(), Token(1), iter([1]), len, pytest.approx(1), mpmath.pi, mpmath.mpc(1)),
    *(sympy.Interval(0, 1), sympy.S.Integers, sympy.Eq(k, 1), sympy.Poly(x), pandas.Series([1])),
    *(numpy.ma.masked_array([1], [True]), numpy.timedelta64(1), float("nan"), sympy.I),
    *(Residue(1), Length(1), numpy.ones(()).view(Lengths), UserString("a"), memoryview(b"a")),
    *(scipy.sparse.dok_matrix((2, 2)), sympy.ring("x", sympy.QQ)[1], networkx.path_graph(2).edges),
]


def changing_one_number(random, model, into):
    """Spell the model with one of its numbers replaced."""
    numbers = []
    spelled(Random(0), model, lambda value, exact: numbers.append(exact) or value)
    chosen = iter(random.sample([True] + [False] * (len(numbers) - 1), len(numbers)))
    return spelled(random, model, lambda value, exact: into(exact) if next(chosen) else value)


@pytest.mark.parametrize("seed", range(3 * EFFORT))
def test_generated_values_are_equal_however_spelled_and_unequal_after_one_change(seed):
    random = Random(seed)
    for _ in range(12):
        model = random_value(random, random.randint(0, 3))
        left, right = (spelled(random, model, lambda value, _: value) for _ in range(2))
        assert (verdict(left, "=", right), verdict(left, "≠", right)) == (True, False), model
        other = changing_one_number(random, model, lambda exact: exact + Fraction(1, 10**40))
        assert (verdict(left, "=", other), verdict(other, "≠", left)) == (False, True), model


@pytest.mark.parametrize("stranger", OFF_THE_LIST, ids=lambda value: type(value).__name__)
def test_a_value_off_the_list_gets_no_verdict_wherever_it_stands(stranger):
    holders = [lambda v: v, lambda v: [1, v], lambda v: {"a": (v,)}, lambda v: Pair(k, v)]
    if type(stranger).__hash__ and not isinstance(stranger, numpy.ndarray | numpy.timedelta64):
        holders += [lambda v: {v, 2}, lambda v: {v: 1}]
    for holder in holders:
        for relation in ("=", "≠", "<", "≥"):
            for other in (stranger, 1):
                assert verdict(holder(stranger), relation, holder(other)) is None


def test_the_manual_s_tables_are_the_code_s_lists():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")

    def rows_under(heading):
        table = re.search(rf"(?m)^\| {heading} \|.*\n\|-.*\n((?:\|.*\n)+)", manual)[1]
        return [tuple(line[2:-2].split(" | ")) for line in table.splitlines()]

    assert rows_under("Kind") == [kind[:4] for kind in KINDS]
    assert rows_under("Part") == [part[:2] for part in PARTS]
