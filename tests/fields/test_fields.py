import math
import os
import pickle
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy
import pytest
import sympy
from support import R

import exactlp
from exactlp import INF, InputError, decimal_text, exact, exact_text
from exactlp.fields import common_field
from exactlp.fields.constants import Constants
from exactlp.fields.pretty import pretty_text

GENERATORS = [
    ["sqrt(5)"],
    ["sqrt(2)"],
    ["cbrt(2)"],
    ["sqrt(2)", "sqrt(5)"],
    ["sqrt(1+sqrt(2))"],
    ["CRootOf(x^3-3*x+1, 1)"],
]


@pytest.mark.parametrize("texts", GENERATORS, ids=str)
def test_arithmetic_and_order_agree_with_400_digit_floats(texts):
    generator = random.Random(1)
    with mpmath.workdps(400):
        values = common_field([*texts, "3/7"])[1]
        pool = [(v, mpmath.mpf(str(sympy.N(sympy.sympify(exact_text(v)), 400)))) for v in values]
        for _ in range(60):
            (a, x), (b, y) = generator.sample(pool[:4] + pool[-2:], 2)
            c, z = generator.choice(
                [(a + b, x + y), (a - b, x - y), (a * b, x * y), (a / b, x / y)]
            )
            if c:
                near = Fraction(mpmath.nstr(z, 80))
                margin = abs(near) / 10**70
                assert near - margin < c < near + margin
                assert (c > 0) == (z > 0)
                assert exact(exact_text(c)) == c
                pool.append((c, z))


def test_the_sign_that_sympy_gets_wrong():
    assert exact("sqrt(5) - 3") < 0
    assert all(0 < R ** (k + 1) < R**k for k in (263, 1550, 20000))


@pytest.mark.parametrize("k", [1, 300, 1600, 30000])
def test_decimals_are_correct_at_any_magnitude(k):
    with mpmath.workdps(60):
        expected = mpmath.nstr(((mpmath.sqrt(5) - 1) / 2) ** k, 12)
    assert Decimal(decimal_text(R**k, 12)) == Decimal(expected)


@pytest.mark.parametrize(
    ("value", "text"),
    [("999999.5", "1e6"), ("-1/8", "-0.125"), ("100", "100"), ("1/100000", "0.00001"), ("0", "0")],
)
def test_decimal_rounding(value, text):
    assert decimal_text(exact(value)) == text


@pytest.mark.parametrize(
    "value",
    [
        0.1,
        "0.1",
        "1e-1",
        "1D-1",
        ".1",
        "1/10",
        Fraction(1, 10),
        Decimal("0.1"),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        numpy.float32(0.1),
        numpy.float64(0.1),
        numpy.array(0.1),
        "−(−1)/10",
    ],
    ids=repr,
)
def test_every_kind_of_number_is_read_exactly(value):
    assert exact(value) == Fraction(1, 10) == sympy.Rational(1, 10)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (sympy.pi, "not an algebraic"),
        ("pi", "not algebraic"),
        (float("nan"), "NaN"),
        (sympy.nan, "NaN"),
        (1j, "not a real"),
        (sympy.I, "not a real"),
        ("sqrt(-1)", "not real"),
        ("1/0", "by zero"),
        ("sqrt(1-sqrt(2))", "not a real"),
        ("1/(sqrt(3+2*sqrt(2))-1-sqrt(2))", "by zero"),
        ("1,5", "comma"),
        ("1e999999999", "exponent"),
        ("(9^9999)^9999", "digits"),
        ("(" * 99 + "1" + ")" * 99, "nested"),
        ("2^(1/99)", "degree"),
        ("sqrt(2)+sqrt(3)+sqrt(5)+sqrt(7)+sqrt(11)", "degree"),
        ("1/2√5", "brackets"),
        ("CRootOf(x^16-2*(999999*x-1)^2,1)", "too close"),
        ("__import__('os')", "not part"),
        ("1_000", "out of place"),
        ("CRootOf(x^2-sqrt(2),1)", "coefficients"),
        ("CRootOf(x^3-CRootOf(x^3-2,0),0)", "coefficients"),
        ("CRootOf(x^3-2,1)", "1 real root"),
        ("sqrt(1e301)", "under a root"),
        (sympy.cos(sympy.pi / 37), "degree"),
        (None, "not a number"),
        (sympy.Symbol("x"), "not a number"),
        ("1" * 200_000, "digits"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        exact(value)


@pytest.mark.parametrize(
    ("values", "degree"),
    [
        (["1/2", 3], 1),
        (["sqrt(4)"], 1),
        (["sqrt(2)", "sqrt(8)"], 2),
        (["sqrt(2)", "sqrt(3)", "sqrt(6)"], 4),
        ([sympy.GoldenRatio, "√5"], 2),
        ([sympy.cos(sympy.pi / 7)], 3),
        (["sqrt(3+2*sqrt(2))-sqrt(2)"], 1),
    ],
)
def test_the_field_follows_from_the_data(values, degree):
    assert common_field(values)[0].degree == degree


def test_numbers_of_different_fields_meet():
    root, mixed = exact("sqrt(2)"), common_field(["sqrt(2)", "sqrt(5)"])[1][0]
    assert root == mixed and hash(root) == hash(mixed) and root != R
    assert root * exact("sqrt(5)") == sympy.sqrt(10)
    assert sympy.sqrt(5) - 2 == R**3
    assert pickle.loads(pickle.dumps((R, INF, -INF))) == (R, INF, -INF)


def test_infinity():
    assert -INF < exact(-(10**400)) < R < INF
    assert exact("∞") is INF and exact(float("-inf")) is -INF and R - INF is -INF and R / INF == 0
    with pytest.raises(ArithmeticError):
        INF - INF


def test_printing():
    assert pretty_text(exact("(37*sqrt(5)-33)/2")) == "(37√5 − 33)/2"
    assert exact_text(R**3) == "-2 + sqrt(5)"
    golden_text = Constants({"r": R, "S1": (1 + R) / 2, "S2": exact("1/2"), "S3": R / 2}).text
    assert golden_text(R**1999) == "r^1999"
    assert golden_text((1 - R**300) * R / 2, of="S3") == "S3(1 − r^300)"
    assert golden_text(R**5 / 2) == "S1·r^6"
    digits = "123456789" * 1200
    assert exact_text(exact(f"-{digits}/{digits}1")) in (f"-{digits}/{digits}1",)


@pytest.mark.parametrize("first", ["import sympy", "pass"])
def test_rationals_stay_exact_where_sympy_does_not_run_on_gmpy2(first):
    program = f"""
{first}
import exactlp
third = exactlp.exact("1/3")
import sympy
print(sympy.sqrt(2) * third, sympy.Rational(1, 3) == third, sympy.Integer(3) == third.denominator)
"""
    run = subprocess.run(
        [sys.executable, "-c", program],
        env={**os.environ, "SYMPY_GROUND_TYPES": "python"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert run.stdout == "sqrt(2)/3 True True\n"


@pytest.mark.parametrize(
    "value",
    [
        "CRootOf(x^3-3*x+1,1) + CRootOf(x^3-3*x+1,2)",
        "CRootOf(x^4-4*x^2+x+1,0) / CRootOf(x^4-4*x^2+x+1,3)",
        "CRootOf(x^4-x-1,0) * CRootOf(x^4-x-3,0)",
        "CRootOf((x-1)^2*(x^2-2)*(3*x-1),4) + CRootOf((x-1)^2*(x^2-2)*(3*x-1),3)",
        "sqrt(CRootOf(x^3-x-1,0))",
        "sqrt(2+sqrt(3+sqrt(5+sqrt(7))))",
        "sqrt(1e160+1) * sqrt(1e160+3)",
        "2^(1/16) + 2^(3/4) + sqrt(8)",
        "18^(2/3) + (2/3)^(1/5)",
        "cbrt(1 + sqrt(2))^2 - sqrt(6)",
        sympy.cos(sympy.pi / 7) + sympy.cos(2 * sympy.pi / 7),
        sympy.sqrt(2) * sympy.CRootOf(sympy.Symbol("y") ** 5 - 8 * sympy.Symbol("y") - 32, 0),
    ],
    ids=str,
)
def test_hard_algebraic_input_has_the_value_that_sympy_approximates(value):
    number, expression = exact(value), sympy.sympify(value, rational=True)
    roots = {root: root.eval_approx(60) for root in expression.atoms(sympy.CRootOf)}
    near = Fraction(str(expression.xreplace(roots).evalf(50)))
    assert abs(number - near) < abs(near) / 10**40
    assert exact(exact_text(number)) == number == pickle.loads(pickle.dumps(number))


def test_roots_that_lie_close_together():
    roots = [exact(f"CRootOf(x^16-2*(100*x-1)^2,{k})") for k in range(4)]
    assert all(x**16 == 2 * (100 * x - 1) ** 2 for x in roots)
    assert roots[0] < 0 < roots[1] < Fraction(1, 100) < roots[2] < 2 < roots[3]


def test_a_field_that_is_not_found_in_time_is_refused(monkeypatch):
    monkeypatch.setattr("exactlp.fields.construction.MAX_NUMBER_SECONDS", 0.01)
    with pytest.raises(InputError, match="too hard"):
        exact(sympy.cos(sympy.pi / 100_003))  # sympy would need hours for its polynomial


@pytest.mark.parametrize(
    "specification",
    [
        ".4f",
        ".0f",
        "+.3e",
        "E",
        ".3g",
        "g",
        "#.5g",
        ".3",
        "12.2f",
        "*<12.1%",
        "012.3f",
        ",.2f",
        "z.1f",
    ],
)
def test_format_agrees_with_floats(specification):
    for value in (R, -R, R**9, -(R**30), R**-30, 1 - R**20, 1000 - R**20):
        assert format(value, specification) == format(float(value), specification)


def test_format_beyond_the_range_of_floats():
    assert f"{R**2000:.5e} {R**2000:.2f} {R:>18}" == "1.05857e-418 0.00   -1/2 + sqrt(5)/2"
    assert f"{R:.30f}" == "0.618033988749894848204586834366"
    assert f"{R**-2000:.0f}"[-5:] == str(sympy.lucas(2000))[-5:]


def test_irrationals_behave_like_numbers():
    for value, expected in ((R, (0, 0, 1, 1)), (-R, (0, -1, 0, -1)), (R**-6, (17, 17, 18, 18))):
        assert (int(value), math.floor(value), math.ceil(value), round(value)) == expected
    assert math.floor(R**-2000) == sympy.lucas(2000) - 1
    assert (round(R, 3), round(1000 * R, -1), (7 * R) // 2, 7 * R % 2) == (
        Fraction("0.618"),
        620,
        2,
        7 * R - 4,
    )
    assert R == pytest.approx(0.618034) != 2 * R and pytest.approx(R) == 0.618034
    assert [R, exact("1/3")] == pytest.approx([0.618034, 0.3333333])
    k = sympy.Symbol("k")
    assert (R**k).subs(k, 3).expand() == R**3 == R ** sympy.Integer(3)
    assert (R**2) ** sympy.Rational(1, 2) == R == (R ** Fraction(1, 3)) ** 3
    assert R != "r" and k != R and sympy.pi > R and R + k == k + sympy.sympify(R)
    with pytest.raises(TypeError):
        _ = R < "r"


def test_gmpy2_s_float_means_its_shortest_decimal_however_the_user_rounds():
    import gmpy2

    texts = ["-1.1", "0.1", "1e300", "0", "123456.789", "0.30000000000000004", "inf"]
    values = [*map(gmpy2.mpfr, texts), gmpy2.mpfr("0.7", 200)]
    with gmpy2.context(round=gmpy2.RoundUp) as theirs:
        assert list(map(exact, values)) == list(map(exact, [*texts, "0.7"]))
        assert not theirs.inexact


def test_sympy_s_float_of_any_precision_means_its_shortest_decimal():
    for text in ("0.1", "-2.7e-400", "0.0"):
        assert {exact(sympy.Float(text, digits)) for digits in range(3, 40)} == {exact(text)}
    single = numpy.float32(1.0000001)
    assert exact(sympy.sympify(single)) == exact(single)


def test_no_global_option_changes_what_a_float_means():
    import mpmath

    with numpy.printoptions(legacy="1.13", precision=2):
        assert exact(numpy.float64(1 + 1e-13)) == 1 + Fraction(1, 10**13)
        assert exact(numpy.float32(1.0000001)) == 1 + Fraction(1, 10**7)
        assert exactlp.linprog([-1], bounds=numpy.array([0, 1 + 1e-13])).fun < -1
    near_one = mpmath.mpf("1.0000000000001")
    with mpmath.workdps(40):
        tenth = mpmath.mpf("0.1")
    with mpmath.workdps(3):
        assert (exact(near_one), exact(tenth)) == (1 + Fraction(1, 10**13), Fraction(1, 10))
        assert exact(mpmath.inf) is INF


def test_equality_with_a_sympy_expression_is_decided_or_refused():
    root, a = exact("sqrt(2)"), sympy.root(2, 5) + sympy.root(3, 5)
    assert root == sympy.sqrt(2) + a**2 - sympy.expand(a**2)
    assert root == sympy.sqrt(2) + (sympy.pi + 1) ** 2 - sympy.pi**2 - 2 * sympy.pi - 1
    for other in (a, sympy.pi, sympy.pi + sympy.E, sympy.I, sympy.nan, sympy.Symbol("x")):
        assert root != other
    assert root != sympy.sqrt(2) + a / 10**100
    with pytest.raises(InputError, match="cannot decide"):
        assert root == sympy.sqrt(2) + sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1
