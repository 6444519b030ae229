"""Real number fields, built by adjoining one generator at a time."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, cached_property, lru_cache, reduce
from typing import Any, cast

import sympy
from gmpy2 import iroot, mpq, mpz, remove

from exactlp.errors import FieldBeyondLimit, InputError, quoted
from exactlp.fields.algebraic import Algebraic, AlgebraicField
from exactlp.fields.base import ONE, RATIONALS, ZERO, Field, Number, sympy_rational
from exactlp.fields.extension import extend
from exactlp.fields.formula import Formula, joined
from exactlp.fields.generators import Generator, PolynomialRoot, Radical
from exactlp.fields.polynomials import (
    Polynomial,
    as_poly,
    coefficients_of,
    coordinates,
    irreducible_factors,
    isolating_intervals,
    minimal_root,
    multiplied_out,
    roots_up_to,
)
from exactlp.fields.printing import exact_text
from exactlp.fields.roots import evaluate
from exactlp.fields.scalars import is_settled, scalar
from exactlp.runtime.deadline import OutOfTime, check_deadline, time_limit
from exactlp.runtime.limits import (
    MAX_DEGREE,
    MAX_NESTED_DIGITS,
    MAX_NUMBER_SECONDS,
    MAX_RADICAND_DIGITS,
)

Monomial = tuple[tuple[Generator, int], ...]
_Images = dict[Generator, Number]
_SMALL_PRIMES = tuple(sympy.primerange(1000))
_LARGEST_MERGED = 10**12


class NumberField(AlgebraicField):
    """`basis` holds products of powers of the generators; numbers are written in it."""

    generators: tuple[Generator, ...]
    basis: dict[Monomial, Number]

    @cached_property
    def _powers_in_basis(self) -> list[list[mpq]]:
        units = [[ZERO] * k + [ONE] for k in range(self.degree)]
        return coordinates([self.coefficients(value) for value in self.basis.values()], units)

    @cached_property
    def _written_basis(self) -> list[tuple[mpq, Monomial]]:
        return list(map(_merged, self.basis))

    def in_basis(self, value: Number) -> list[mpq]:
        """The number's coordinates in `basis`."""
        pairs = list(zip(self.coefficients(value), self._powers_in_basis))
        return [sum(c * row[k] for c, row in pairs) for k in range(self.degree)]

    def monomials(self, value: Number) -> list[tuple[mpq, Monomial]]:
        """The number as a sum of rationals times products of generators."""
        written = zip(self.in_basis(value), self._written_basis)
        return [(c * factor, monomial) for c, (factor, monomial) in written if c]

    def terms(self, value: Number) -> list[tuple[mpq, str]]:
        return [(c, _text_of(monomial)) for c, monomial in self._shortest_first(value)]

    def written_terms(self, value: Number) -> list[tuple[mpq, Formula]]:
        return [
            (c, joined("·", (g.formula(e) for g, e in monomial)))
            for c, monomial in self._shortest_first(value)
        ]

    def _shortest_first(self, value: Number) -> list[tuple[mpq, Monomial]]:
        def order(term: tuple[mpq, Monomial]) -> tuple[int, str]:
            return len(text := _text_of(term[1])), text

        return sorted(self.monomials(value), key=order)

    def as_sympy(self, value: Number) -> sympy.Expr:
        return sympy.Add(
            *(
                sympy.Mul(sympy_rational(c), *(g.as_sympy() ** e for g, e in monomial))
                for c, monomial in self.monomials(value)
            )
        )

    def meet(self, value: Number, other: Any) -> list[Number]:
        return join([value, other if is_settled(other) else from_expression(other)])[1]

    def equals(self, value: Number, expression: sympy.Expr) -> bool:
        """Never a guess: what cannot be decided is an error, not "unequal"."""
        from exactlp.fields.intervals import sign_by_intervals

        if expression.has(sympy.nan, sympy.zoo) or expression.is_real is False:
            return False
        with suppress(InputError):
            return from_expression(expression) == value
        if expression.is_algebraic is False:
            return False
        if sign_by_intervals(expression, self.as_sympy(value), from_expression):
            return False
        with within_seconds(expression):
            expanded = multiplied_out(expression)
        if expanded.free_symbols and expanded.is_polynomial():  # it is not constant
            return False
        try:
            return from_expression(expanded) == value
        except InputError as error:
            raise InputError(
                f"cannot decide whether {quoted(expression)} equals {quoted(value)}: {error}"
            ) from None

    def member(self, value: Number) -> Number | None:
        if type(value) is not Algebraic or value.field is self:
            return value
        try:
            joint, (moved, theta) = join([value, self.theta])
        except InputError:
            return None
        if joint is self or joint.degree > self.degree:
            return moved if joint is self else None
        powers = [joint.coefficients(theta**k) for k in range(self.degree)]
        return self.element(coordinates(powers, [joint.coefficients(moved)])[0])

    def root_of(self, value: Number, index: int) -> Number:
        return radical(value, index)

    def __reduce__(self) -> tuple[object, ...]:
        return field_of, (self.generators,)


def field_of(generators: tuple[Generator, ...]) -> Field:
    """Equal fields are one object, also after pickling, so that `is` compares them."""
    return _generate(generators)[0]


def _text_of(monomial: Monomial) -> str:
    return "*".join(generator.power_text(exponent) for generator, exponent in monomial) or "1"


def _merged(monomial: Monomial) -> tuple[mpq, Monomial]:
    """√6 for √2·√3, as people write it."""
    roots = [g for g, _ in monomial if isinstance(g, Radical) and g.is_plain_square_root]
    product = math.prod(g.radicand for g in roots)
    if len(roots) < 2 or product > _LARGEST_MERGED:
        return mpq(1), monomial
    outside, inside = _without_powers(mpz(product), 2)
    rest = (factor for factor in monomial if factor[0] not in roots)
    return mpq(outside), ((Radical(mpq(inside), 2), 1), *rest)


def _monomials(value: Algebraic) -> list[tuple[mpq, Monomial]]:
    assert isinstance(value.field, NumberField)
    return value.field.monomials(value)


def _generators_of(values: Iterable[Number]) -> frozenset[Generator]:
    """Those that the values are written with, and those inside these."""
    irrationals = (value for value in values if type(value) is Algebraic)
    used = {g for value in irrationals for _, monomial in _monomials(value) for g, _ in monomial}
    return frozenset(used).union(*(g.inner for g in used))


def _generated(generators: Iterable[Generator]) -> tuple[Field, _Images]:
    return _generate(tuple(sorted(generators, key=lambda g: g.rank)))


def join(values: Sequence[Number]) -> tuple[Field, list[Number]]:
    """The field that the radicals of the values generate, and the values in it."""
    distinct = {id(value): value for value in values if type(value) is Algebraic}
    field, images = _generated(_generators_of(distinct.values()))
    moved = {key: v if v.field is field else _moved(v, images) for key, v in distinct.items()}
    return field, [moved.get(id(value), value) for value in values]


def _moved(value: Number, images: _Images) -> Number:
    """The same number in the field where the generators have these values."""
    if type(value) is not Algebraic:
        return value
    products = (
        math.prod((images[g] ** e for g, e in monomial), start=c)
        for c, monomial in _monomials(value)
    )
    return sum(products, ZERO)


@lru_cache(maxsize=1024)
def _generate(generators: tuple[Generator, ...]) -> tuple[Field, _Images]:
    """The field, and each generator's value in it."""
    if not generators:
        return RATIONALS, {}
    field, images = _generate(generators[:-1])
    newest = generators[-1]
    monic = _polynomial_over(field, images, newest)
    if len(monic) == 2:
        return field, {**images, newest: -monic[0]}
    if (degree := field.degree * (len(monic) - 1)) > MAX_DEGREE:
        raise FieldBeyondLimit(
            f"with {quoted(newest.text)} the number field could have degree {degree}; "
            f"the limit is {MAX_DEGREE}"
        )
    if (field, newest) not in _ADJOINED:
        _ADJOINED[field, newest] = _adjoin(field, newest, monic)
    larger, theta, value = _ADJOINED[field, newest]
    images = {g: evaluate(field.coefficients(image), theta) for g, image in images.items()}
    return larger, {**images, newest: value}


# Never emptied, so that equal fields stay one object.
_ADJOINED: dict[tuple[Field, Generator], tuple[Field, Number, Number]] = {}


def _basis(field: Field) -> dict[Monomial, Number]:
    return field.basis if isinstance(field, NumberField) else {(): ONE}


def _polynomial_over(field: Field, images: _Images, generator: Generator) -> list[Number]:
    """A monic polynomial with that root, of as low a degree as is plain to see."""
    if isinstance(generator, PolynomialRoot):
        monic: list[Number] = [c / generator.polynomial[-1] for c in generator.polynomial]
        for other, root in images.items():
            if isinstance(other, PolynomialRoot) and other.polynomial == generator.polynomial:
                # Another of its roots is in the field already, so divide that one out.
                monic = [evaluate(monic[k:], root) for k in range(1, len(monic))]
        return monic
    assert isinstance(generator, Radical)
    radicand = _moved(generator.radicand, images)
    for part in range(generator.index, 1, -1):
        if generator.index % part == 0 and (known := _known_root(field, radicand, part)):
            return [-known, *[ZERO] * (generator.index // part - 1), ONE]
    return [-radicand, *[ZERO] * (generator.index - 1), ONE]


def _known_root(field: Field, radicand: Number, index: int) -> Number | None:
    """Find a root such as √6 beside √2 and √3 without a new field."""
    for product in (abs(value) for value in _basis(field).values()):
        rest: mpq = radicand / product**index
        if type(rest) is mpq:
            top, bottom = iroot(rest.numerator, index), iroot(rest.denominator, index)
            if top[1] and bottom[1]:
                return cast(Number, product * mpq(top[0], bottom[0]))
    return None


def _adjoin(
    field: Field, generator: Generator, monic: list[Number]
) -> tuple[Field, Number, Number]:
    """The field with the generator, and the old θ and the generator as its elements."""
    found = extend(field, monic, generator.floor_times)
    if len(found.polynomial) == 2:
        return field, ZERO, evaluate(found.alpha, ZERO)
    larger = NumberField(found.polynomial, found.interval)
    theta, alpha = larger.element(found.theta), larger.element(found.alpha)
    if larger.degree == field.degree:  # it was there already
        powers = [larger.coefficients(theta**k) for k in range(field.degree)]
        value = field.element(coordinates(powers, [found.alpha])[0])
        return field, field.theta, value
    larger.generators = (*getattr(field, "generators", ()), generator)
    larger.name = f"Q({', '.join(g.formula() for g in larger.generators)})"
    larger.basis = {}
    for e in range(larger.degree // field.degree):
        for monomial, value in _basis(field).items():
            product = (*monomial, (generator, e)) if e else monomial
            larger.basis[product] = evaluate(field.coefficients(value), theta) * alpha**e
    return larger, theta, alpha


def _value_of(generator: Generator) -> Number:
    """The generator, in the smallest field that we build for it."""
    return _generated({generator, *generator.inner})[1][generator]


def _without_powers(number: mpz, index: int) -> tuple[mpz, mpz]:
    """(a, b) with number = a^index · b, where small primes and a whole power have gone into a."""
    outside, inside = mpz(1), mpz(1)
    for prime in _SMALL_PRIMES:
        number, count = remove(number, prime)
        outside, inside = outside * prime ** (count // index), inside * prime ** (count % index)
    root, is_power = iroot(number, index)
    return (outside * root, inside) if is_power else (outside, inside * number)


def radical(radicand: Number, index: int) -> Number:
    """The root that is not negative."""
    if radicand < 0:
        raise InputError(f"a root of {quoted(exact_text(radicand))} is not a real number")
    if index > MAX_DEGREE:
        raise FieldBeyondLimit(f"the limit on the degree of a number field is {MAX_DEGREE}")
    if not radicand or index == 1:
        return radicand
    if type(radicand) is mpq:
        return _radical_of_rational(radicand, index)
    if len(exact_text(radicand)) > MAX_NESTED_DIGITS:
        raise InputError(f"an irrational under a root has over {MAX_NESTED_DIGITS} digits")
    radicand = join([radicand])[1][0]
    return _value_of(Radical(radicand, index, _generators_of([radicand])))


def _radical_of_rational(radicand: mpq, index: int) -> Number:
    """As a rational times a power of the simplest radical, so that √8 and √2 share a generator."""
    top, bottom = radicand.numerator, radicand.denominator
    if len(f"{top}{bottom}") - 1 > MAX_RADICAND_DIGITS:
        raise InputError(f"a number under a root has more than {MAX_RADICAND_DIGITS} digits")
    whole = top * bottom ** (index - 1)  # its root is `bottom` times the one we want
    if len(str(whole)) > MAX_RADICAND_DIGITS:
        return radical(mpq(top), index) / radical(mpq(bottom), index)
    outside, inside = _without_powers(whole, index)
    rational: Number = mpq(outside, bottom)
    if inside == 1:
        return rational
    exponent = next(e for e in range(index - 1, 0, -1) if iroot(inside, e)[1])
    base, shared = mpq(iroot(inside, exponent)[0]), math.gcd(exponent, index)
    root = _value_of(Radical(base, index // shared))
    return root ** (exponent // shared) * rational


def polynomial_root(polynomial: Polynomial, index: int | mpq) -> Number:
    """A real root of a polynomial over Q, counted from 0 upwards with multiplicity."""
    found = isolating_intervals(polynomial)
    if index not in range(len(found)):
        raise InputError(f"the polynomial has {len(found)} real roots, counted from 0")
    if any(0 < (b - a) * 10**10 < 1 for a, b in found):
        raise InputError("the polynomial's roots lie too close together")
    low, high = found[int(index)]
    root: Number = low if low == high else root_between(polynomial, low, high)
    return root


def _root_in(irreducible: sympy.Poly, low: mpq, high: mpq) -> Number:
    """Its only root in the interval: by the school formulas up to degree 2, else as a CRootOf."""
    c = coefficients_of(irreducible.monic().clear_denoms()[1])
    if len(c) == 2:
        return cast(Number, -c[0] / c[1])
    if len(c) == 3:
        sign = 1 if roots_up_to(c, low) else -1
        root: Number = (radical(c[1] ** 2 - 4 * c[0] * c[2], 2) * sign - c[1]) / (2 * c[2])
        return root
    if len(c) > MAX_DEGREE + 1 or sum(len(str(a)) for a in c) > MAX_NESTED_DIGITS:
        raise FieldBeyondLimit(
            f"its polynomial is beyond the limits: degree {MAX_DEGREE}, {MAX_NESTED_DIGITS} digits"
        )
    return _value_of(PolynomialRoot(c, roots_up_to(c, low), (low, high)))


def root_between(polynomial: Sequence[mpq], low: mpq, high: mpq) -> Number:
    """The only root of a polynomial in an open interval."""
    for factor in irreducible_factors(polynomial):
        coefficients = coefficients_of(factor)
        if evaluate(coefficients, low) * evaluate(coefficients, high) < 0:
            return _root_in(factor, low, high)
    raise InputError("the polynomial has no root in the interval")


@contextmanager
def within_seconds(subject: object) -> Iterator[None]:
    """The limit on the time for one number. Beyond it the number is refused."""
    try:
        with time_limit(MAX_NUMBER_SECONDS):
            yield
    except OutOfTime:
        raise FieldBeyondLimit(
            f"{quoted(subject)} is too hard: its field was not found in {MAX_NUMBER_SECONDS} s"
        ) from None


@lru_cache(maxsize=4096)
def from_expression(expression: sympy.Expr) -> Number:
    """The value of a sympy expression."""
    with within_seconds(expression):
        return join([_evaluate(expression)])[1][0]


def _evaluate(expression: sympy.Expr) -> Number:
    """Work through sums, products and rational powers in our own arithmetic."""
    check_deadline()
    value = scalar(expression)
    if is_settled(value):
        return cast(Number, value)
    if value.is_Add or value.is_Mul:
        parts = join(list(map(_evaluate, value.args)))[1]
        return sum(parts, ZERO) if value.is_Add else reduce(lambda a, b: a * b, parts)
    if value.is_Pow and value.exp.is_Rational:
        base = _evaluate(value.base)
        if value.exp.q > 1:
            base = radical(base, int(value.exp.q))
        if value.exp < 0 and not base:
            raise InputError(f"{quoted(value)} divides by zero")
        return base ** int(value.exp.p)
    return _constant(value)


@cache
def _constant(value: sympy.Expr) -> Number:
    """Any other algebraic constant, such as cos(π/7), as a root that our files can hold."""
    if value.free_symbols:
        raise InputError(f"{quoted(value)} is not a number")
    if value.is_real is False:
        raise InputError(
            f"{quoted(value)} is not a real number; if it is part of a real root that sympy's "
            "solve wrote with I, take that root from real_roots or CRootOf instead"
        )
    if isinstance(value, sympy.CRootOf):
        return polynomial_root(coefficients_of(value.poly.to_field()), value.index)
    if value is sympy.GoldenRatio:  # common here, and not worth a child process
        return (1 + radical(mpq(5), 2)) / 2
    minimal, interval = minimal_root(value)
    return _root_in(as_poly(minimal), *interval)
