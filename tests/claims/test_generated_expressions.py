"""No generated false statement is proved, and no true one fails. Evaluation is the judge."""

import operator
from collections import Counter
from fractions import Fraction
from random import Random

import pytest
import sympy
from random_statements import (
    BASES,
    LATEX,
    PLAIN,
    Surd,
    as_sympy,
    as_text,
    linear,
    number,
    random_sequence,
    random_tree,
    rewritten,
    summable,
    value_of,
)
from support import EFFORT

from exactlp import Comparison, CutShort, InputError
from exactlp.claims.statements import comparisons_in

RELATIONS = {"=": operator.eq, "≠": operator.ne, "<": operator.lt, "≥": operator.ge}
HAIR = number(Fraction(1, 10**30))
k, n = sympy.symbols("k n", integer=True, positive=True)
INTEGERS = {
    "positive": lambda x: x > 0,
    "nonnegative": lambda x: x >= 0,
    "negative": lambda x: x < 0,
    "nonzero": lambda x: x != 0,
    "even": lambda x: x % 2 == 0,
    "odd": lambda x: x % 2 == 1,
    "finite": lambda x: True,
}


def fails_at(left, relation, right, point, reversed_sums_count=False):
    try:
        sides = (value_of(side, point, reversed_sums_count) for side in (left, right))
        return not RELATIONS[relation](*sides)
    except ZeroDivisionError:
        return True


def nearest_first(values):
    return sorted(values, key=lambda x: (abs(x), x < 0))


def spike(name, place):
    """A hair at that place, and 0 at a distance of 1 or more."""
    distance = "abs", ("+", ("name", name), number(-place))
    return "*", HAIR, ("max", number(0), ("+", number(1), ("*", number(-1), distance)))


def rivals_of(random, tree, name, places):
    """Right sides that equal the tree everywhere, everywhere but at one place, or at one place."""
    place = random.choice(places)
    yield rewritten(tree)
    yield "+", tree, spike(name, place)
    if not fails_at(tree, "=", tree, {name: place}):
        yield number(value_of(tree, {name: place}))


@pytest.mark.parametrize("seed", range(4 * EFFORT))
def test_typed_statements_on_a_finite_range_agree_with_evaluation(seed):
    random, verdicts = Random(seed), Counter()
    for _ in range(8):
        tree, low = random_sequence(random), random.randint(-6, 4)
        places = range(low, low + random.randint(2, 9))
        for rival in rivals_of(random, tree, "k", places):
            relation, notation = random.choice(["=", *RELATIONS]), random.choice([PLAIN, LATEX])
            text = f"{as_text(tree, notation)} {relation} {as_text(rival, notation)}"
            try:
                (comparison,) = comparisons_in(f"{text} for {low} <= k < {places.stop}", {})
            except InputError as error:
                assert "2,000 characters" in str(error)
                continue
            failures = [x for x in places if fails_at(tree, relation, rival, {"k": x})]
            expected = {"k": nearest_first(failures)[0]} if failures else None
            found = comparison.counterexample()
            assert found == expected or (found == {} and len(failures) == len(places)), text
            verdicts[found is None] += 1
    assert verdicts[True] and verdicts[False]


@pytest.mark.parametrize("seed", range(4 * EFFORT))
def test_sympy_s_expressions_in_an_integer_agree_with_evaluation(seed):
    random, verdicts = Random(f"sympy {seed}"), Counter()
    for _ in range(8):
        tree, fact = random_sequence(random), random.choice(list(INTEGERS))
        symbols = {"k": sympy.Symbol("k", integer=True, **{fact: True})}
        places = nearest_first(filter(INTEGERS[fact], range(-12, 13)))
        for rival in rivals_of(random, tree, "k", places):
            relation = random.choice(["=", *RELATIONS])
            sides = as_sympy(tree, symbols), relation, as_sympy(rival, symbols)
            found = Comparison("it", *sides).counterexample()
            failures = (x for x in places if fails_at(tree, relation, rival, {"k": x}, True))
            first = next(failures, None)
            place = None if found is None else int(found.get("k", places[0]))
            assert place == first or (first is None and abs(place) > 12), sides
            if place is not None and abs(place) < 200:
                assert fails_at(tree, relation, rival, {"k": place}, True)
            verdicts[found is None] += 1
    assert verdicts[True] and verdicts[False]


@pytest.mark.parametrize("seed", range(3 * EFFORT))
def test_expressions_in_a_real_agree_with_evaluation(seed):
    """The poles are quarters, and so lie on the grid."""
    random, verdicts = Random(seed), Counter()

    def line():
        return "+", ("name", "t"), number(Fraction(random.randint(-8, 8), 4))

    for _ in range(8):
        tree = random_tree(random, line, 2, ("+", "*", "abs", "min", "max"))
        pole = line()
        has_pole = random.random() < 0.5
        tree = ("/", ("abs", tree), ("*", pole, pole)) if has_pole else tree
        fact = random.choice(["positive", "nonnegative", "negative", "finite"])
        symbols = {"t": sympy.Symbol("t", real=True, **{fact: True})}
        grid = [x for x in (Fraction(j, 8) for j in range(-24, 25)) if INTEGERS[fact](x)]
        for rival in (number(0), *rivals_of(random, tree, "t", grid)):
            relation = random.choice(["≥", *RELATIONS])
            sides = as_sympy(tree, symbols), relation, as_sympy(rival, symbols)
            found = Comparison("it", *sides).counterexample()
            verdicts[found is None] += 1
            if found is None:  # an equation need not hold at a pole
                defined = [x for x in grid if not fails_at(tree, "=", tree, {"t": x})]
                tried = defined if relation == "=" else grid
                assert not any(fails_at(tree, relation, rival, {"t": x}) for x in tried), sides
            elif hasattr(x := found["t"], "denominator"):
                x = Fraction(int(x.numerator), int(x.denominator))
                assert INTEGERS[fact](x) and fails_at(tree, relation, rival, {"t": x}), sides
    assert verdicts[True] and verdicts[False]


@pytest.mark.parametrize("seed", range(10 * EFFORT))
def test_identities_in_two_integers(seed):
    random, symbols = Random(seed), {"k": k, "n": n}
    both = "+", linear(random, "k"), linear(random, "n")
    tree = "*", summable(random, ["k", "n"], 1), ("^", number(random.choice(BASES)), both)
    tree = "+", tree, ("sum", summable(random, ["j", "k"], 1), "j", linear(random, "n"), both)
    left = as_sympy(tree, symbols)
    assert Comparison("it", left, "=", as_sympy(rewritten(tree), symbols)).holds()
    rival = "+", rewritten(tree), ("*", HAIR, summable(random, ["k", "n"], 1))
    found = Comparison("it", left, "=", as_sympy(rival, symbols)).counterexample()
    assert fails_at(tree, "=", rival, {name: int(x) for name, x in found.items()}, True)


@pytest.mark.parametrize("seed", range(10 * EFFORT))
def test_an_infinite_sum_is_the_limit_of_the_finite_ones_or_is_not_decided(seed):
    random = Random(seed)
    base, way = random.choice(BASES), random.choice([1, -1])
    term = "*", linear(random, "j"), ("^", number(base), ("*", number(way), ("name", "j")))
    end, far = random.randint(-3, 3), 180 * way
    near = value_of(("sum", term, "j", *map(number, sorted([end, far]))), {})
    infinite = sympy.Sum(as_sympy(term, {}), ("j", *sorted([end, way * sympy.oo])))
    below, above = (as_sympy(number(near + gap), {}) for gap in (-HAIR[1], HAIR[1]))
    if Surd(-1) < base < Surd(1):
        assert Comparison("it", below, "<", infinite).holds()
        assert not Comparison("it", above, "<", infinite).holds()
    else:
        for relation in RELATIONS:
            with pytest.raises(CutShort, match="does not converge"):
                Comparison("it", infinite + 1, relation, infinite).holds()


j = sympy.Symbol("j", integer=True)
OFF_THE_LIST = [
    *(2 ** (k * n), 2 ** (k * k), 2 ** (2**k), 2 ** (1 / k), 2 ** (sympy.sqrt(2) * k), k**k),
    *(sympy.fibonacci(k * n), sympy.fibonacci(k / 2), sympy.fibonacci(k, 2), (-1) ** (k / 2)),
    *(sympy.sqrt(k), sympy.sqrt((-2) ** k), (2**k) ** sympy.Symbol("x"), sympy.pi * k),
    *(sympy.factorial(k), sympy.floor(k / 2), sympy.sin(k), sympy.log(k), sympy.Mod(k, 2)),
    *(sympy.Piecewise((1, k > 3), (0, True)), sympy.Function("f")(k), sympy.IndexedBase("a")[k]),
    *(sympy.I, sympy.zoo, sympy.nan, sympy.oo * sympy.Symbol("x"), sympy.AccumBounds(0, 1)),
    *(sympy.Sum(2**j, (j, 1, sympy.oo)), sympy.Sum((-1) ** j, (j, 0, sympy.oo))),
    *(sympy.Sum(1 / j, (j, 1, k)), sympy.Sum(2 ** (j * k), (j, 1, k)), sympy.Sum(j, (j, 1, k / 2))),
    *(sympy.Sum(abs(j - 3), (j, 1, k + 9)), sympy.Sum(abs(j * j - 9), (j, 1, k))),
    *(sympy.Sum(sympy.Symbol("j"), (j, 1, 3)), sympy.Sum(j, (j, 1, sympy.Symbol("x")))),
    *(sympy.Product(j, (j, 1, k)), sympy.Integral(1 / j, (j, 0, 1)), sympy.O(k, (k, sympy.oo))),
    *(sympy.Symbol("A", commutative=False), sympy.Symbol("w", infinite=True), sympy.root(-8, 3)),
]


@pytest.mark.parametrize("part", OFF_THE_LIST, ids=str)
def test_a_part_off_the_list_gets_no_verdict_wherever_it_stands(part):
    random = Random(str(part))
    known = as_sympy(summable(random, ["k"], 0), {"k": k})
    wholes = [sympy.Add(known, part, evaluate=False), sympy.Mul(0, part, evaluate=False)]
    for whole in (part, *wholes, sympy.Abs(part, evaluate=False)):
        for other in (whole, sympy.Add(whole, 1, evaluate=False), 2**k, sympy.oo):
            with pytest.raises(CutShort, match=r"not decided: (?!the decision broke)"):
                Comparison("it", whole, random.choice(list(RELATIONS)), other).holds()
