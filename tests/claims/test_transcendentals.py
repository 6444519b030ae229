"""Comparisons of constants outside our fields, such as π. They are decided by intervals."""

from random import Random

import mpmath
import pytest
import sympy
from support import EFFORT
from sympy import Abs, Add, E, Pow, Rational, exp, log, pi

from exactlp import Comparison, CutShort

OPERATIONS = {
    Add: lambda a, b: a + b,
    sympy.Mul: lambda a, b: a * b,
    sympy.Min: min,
    sympy.Max: max,
    Abs: abs,
    exp: mpmath.exp,
    sympy.sin: mpmath.sin,
    sympy.cos: mpmath.cos,
    log: mpmath.log,
    Pow: mpmath.power,
}
LEAVES = (pi + 1, 1 / pi, -E, -E / 9, sympy.sqrt(2), Rational(-3, 2))
EXPONENTS = (*map(sympy.Integer, (2, 3, -1, -2)), Rational(1, 2), Rational(-2, 3), sympy.Float(2))


def random_constant(random, depth):
    """An unevaluated tree with its value in mpmath, or with None if a part of it is not real."""
    if not depth:
        leaf = random.choice(LEAVES)
        return leaf, mpmath.mpf(leaf.n(90))
    kind = random.choice(list(OPERATIONS))
    operands = [random_constant(random, depth - 1)]
    if kind is Pow:
        operands.append((exponent := random.choice(EXPONENTS), mpmath.mpf(exponent.n(90))))
    elif kind in (Add, sympy.Mul, sympy.Min, sympy.Max):
        operands.append(random_constant(random, 0))
    trees, values = zip(*operands)
    if None in values:
        return trees[0], None
    value = OPERATIONS[kind](*values)
    return kind(*trees, evaluate=False), value if isinstance(value, mpmath.mpf) else None


@pytest.mark.parametrize("seed", range(2 * EFFORT))
def test_generated_constants_lie_where_mpmath_says_and_one_that_is_not_real_has_no_order(seed):
    random = Random(seed)
    for _ in range(150):
        with mpmath.workdps(90):
            tree, value = random_constant(random, random.randint(1, 2))
            near = None if value is None else Rational(int(value * 10**50), 10**50)
        if near is None:
            with pytest.raises(CutShort, match="intervals do not tell"):
                Comparison("it", tree, "<", 10**9).holds()
        else:
            assert Comparison("it", tree, ">", near - Rational(2, 10**50)).holds(), tree
            assert not Comparison("it", tree, "≥", near + Rational(2, 10**50)).holds(), tree


ZERO = Add(pi, -pi, evaluate=False)  # its interval has numbers of both signs
SIZE_OF_ZERO = Abs(ZERO, evaluate=False)  # its interval begins at 0


@pytest.mark.parametrize(
    "statement",
    [
        (SIZE_OF_ZERO, ">", 0),
        (0, "<", SIZE_OF_ZERO),
        (log(SIZE_OF_ZERO, evaluate=False), "<", 0),
        (Pow(SIZE_OF_ZERO, -1, evaluate=False), ">", 0),
        (Pow(SIZE_OF_ZERO, Rational(-1, 2), evaluate=False), ">", 0),
        (log(pi, 2, evaluate=False), ">", 0),
        (exp(-(10**2000)), "<", 1),
        (Pow(pi, 10**2000, evaluate=False), ">", 1),
    ],
    ids=lambda statement: str(statement)[:40],
)
def test_what_intervals_cannot_show_is_not_decided(statement):
    with pytest.raises(CutShort, match="intervals do not tell"):
        Comparison("it", *statement).holds()


def test_what_needs_a_narrower_interval_gets_one():
    tiny = Add(pi, Rational(1, 10**100), -pi, evaluate=False)
    assert Comparison("it", Pow(tiny, -1, evaluate=False), ">", 10**99).holds()
    assert Comparison("it", Pow(ZERO, 2, evaluate=False), "<", 1).holds()
    assert Comparison("it", Pow(ZERO, 0, evaluate=False), ">", 0).holds()
    assert Comparison("it", Pow(10**2000 * pi, 2, evaluate=False), ">", 1).holds()
