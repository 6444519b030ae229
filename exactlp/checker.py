"""Check an exactlp certificate:  python checker.py CERTIFICATE.json

This file is all that must be trusted. It needs only Python's standard library, solves nothing,
uses no float, and believes nothing in the certificate. The format is in docs/certificates.md,
and the lemma behind "never-terminates" in proofs/lemma.md.

Exit status: 0 if the statement is verified, 1 if a condition fails, 2 if the file is malformed.
"""

from __future__ import annotations

import json
import re
import sys
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, total_ordering
from itertools import pairwise, zip_longest
from math import lcm
from typing import Any

MAX_BYTES = 2**29
MAX_DIGITS = 200_000  # of one fraction
MAX_FIELD_SIZE = 24_000  # the digits that describe the field, times its degree
MAX_DEGREE = 16
MAX_ENTRIES = 20_000_000  # of a tension problem's matrix

Polynomial = tuple[Fraction, ...]  # constant term first, no trailing zero
Vector = list[Any]  # of Fraction or Algebraic; None is an infinite bound


class Malformed(Exception):
    """The file is not a certificate, or is beyond the limits."""


class Rejected(Exception):
    """A condition of the statement fails."""


def require(condition: object, failure: str, error: type[Exception] = Rejected) -> None:
    if not condition:
        raise error(failure)


# ---- Real algebraic numbers: polynomials in θ, the one root of f between two rationals ----


def add(p: Polynomial, q: Polynomial) -> Polynomial:
    total = [a + b for a, b in zip_longest(p, q, fillvalue=Fraction(0))]
    while total and not total[-1]:
        total.pop()
    return tuple(total)


def multiply(p: Polynomial, q: Polynomial) -> Polynomial:
    product = [Fraction(0)] * (len(p) + len(q))
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            product[i + j] += a * b
    return add(tuple(product), ())


def negate(p: Polynomial) -> Polynomial:
    return tuple(-a for a in p)


def divide(p: Polynomial, q: Polynomial) -> tuple[Polynomial, Polynomial]:
    quotient: Polynomial = ()
    while len(p) >= len(q):
        term = (Fraction(0),) * (len(p) - len(q)) + (p[-1] / q[-1],)
        quotient, p = add(quotient, term), add(p, multiply(negate(term), q))
    return quotient, p


def value_at(p: Polynomial, x: Fraction) -> Fraction:
    return sum((a * x**k for k, a in enumerate(p)), Fraction(0))


@lru_cache(maxsize=4096)
def sum_of_signs(g: Polynomial, f: Polynomial, low: Fraction, high: Fraction) -> int:
    """Σ sign g(x) over the roots x of f in (low, high), by the Sturm–Tarski theorem."""
    chain = [f, multiply(tuple(k * a for k, a in enumerate(f))[1:], g)]
    while chain[-1]:
        rest = divide(chain[-2], chain[-1])[1]
        chain.append(tuple(-a / abs(rest[-1]) for a in rest))  # scaled, to keep it short
    changes = []
    for x in (low, high):
        signs = [value > 0 for p in chain if (value := value_at(p, x))]
        changes.append(sum(a != b for a, b in pairwise(signs)))
    return changes[0] - changes[1]


@total_ordering
class Algebraic:
    """g(θ). Every comparison is an exact sign at θ, so f need not be irreducible."""

    def __init__(self, g: Polynomial, field: tuple[Polynomial, Fraction, Fraction]) -> None:
        self.g, self.field = divide(g, field[0])[1], field

    @staticmethod
    def terms(x: Any) -> Polynomial:
        return x.g if isinstance(x, Algebraic) else (Fraction(x),)

    def __add__(self, other: Any) -> Algebraic:
        return Algebraic(add(self.g, self.terms(other)), self.field)

    def __mul__(self, other: Any) -> Algebraic:
        return Algebraic(multiply(self.g, self.terms(other)), self.field)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Algebraic:
        return Algebraic(negate(self.g), self.field)

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Any) -> Any:
        """Euclid's algorithm keeps a ≡ s·g and b ≡ t·g modulo f."""
        a, b, s, t = self.field[0], self.g, Polynomial(), Polynomial([Fraction(1)])
        while b:
            quotient, remainder = divide(a, b)
            a, b, s, t = b, remainder, t, add(s, negate(multiply(quotient, t)))
        require(len(a) == 1, "field: the polynomial is reducible")
        return Algebraic(s, self.field) * (other / a[0])

    def __bool__(self) -> bool:
        return sum_of_signs(self.g, *self.field) != 0

    def __eq__(self, other: Any) -> bool:
        return other is not None and not self - other

    def __lt__(self, other: Any) -> bool:
        return sum_of_signs((self - other).g, *self.field) < 0

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self


def show(x: Any) -> str:
    """A number or a polynomial as text. Decimal has no limit on digits, as str(int) has."""
    parts = []
    for k, a in enumerate(x if isinstance(x, tuple) else Algebraic.terms(x)):
        text = str(Decimal(a.numerator)) + f"/{Decimal(a.denominator)}" * (a.denominator > 1)
        parts += [text + ("", "*t", f"*t^{k}")[min(k, 2)]] if a else []
    return " + ".join(parts).replace("+ -", "- ").replace(" 1*", " ") or "0"


# ---- Reading: every type, length and index is tested ----


def get(record: Any, key: str, kind: type = object) -> Any:
    present = isinstance(record, dict) and key in record and isinstance(record[key], kind)
    require(present, f"{key!r} is missing or has the wrong type", Malformed)
    return record[key]


def fraction(text: Any) -> Fraction:
    require(isinstance(text, str), "a number is not a string", Malformed)
    require(len(text) <= MAX_DIGITS, f"a number has more than {MAX_DIGITS} digits", Malformed)
    valid = re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", text)
    require(valid, f"{text[:40]!a} is not a fraction", Malformed)
    top, _, bottom = text.partition("/")
    return Fraction(int(Decimal(top)), int(Decimal(bottom or 1)))


def index(value: Any, size: int) -> int:
    require(type(value) is int and 0 <= value < size, "an index is out of range", Malformed)
    return int(value)


class Problem:
    """Minimise cost·x with Mx = 0 and lower ≤ x ≤ upper.

    The first n columns are the variables. Row i then has a column −eᵢ for its activity, which
    takes the row's bounds.
    """

    def __init__(self, certificate: Any) -> None:
        self.read_field(get(certificate, "field"))
        data = get(certificate, "problem")
        self.kind, variables = get(data, "kind", str), get(data, "variables", list)
        require(get(data, "sense") in ("min", "max"), "the sense is not min or max", Malformed)
        self.sign = 1 if data["sense"] == "min" else -1
        self.n, self.constant = len(variables), Fraction(0)
        self.columns: list[dict[int, Any]] = [{} for _ in variables]
        require(self.kind in ("linear", "flow", "tension"), "unknown kind of problem", Malformed)
        rows = self.read_rows(data) if self.kind == "linear" else self.read_network(data)
        ranges = [self.bounds(variable) for variable in variables] + rows
        self.lower, self.upper = [low for low, _ in ranges], [high for _, high in ranges]
        self.cost = [self.sign * self.number(get(v, "cost")) for v in variables] + [0] * len(rows)
        self.columns += [{i: Fraction(-1)} for i in range(len(rows))]
        self.rows = len(rows)

    def read_field(self, data: Any) -> None:
        coefficients, ends = get(data, "polynomial", list), get(data, "interval", list)
        require(len(coefficients) <= MAX_DEGREE + 1, f"the degree is over {MAX_DEGREE}", Malformed)
        require(len(ends) == 2, "the interval needs two ends", Malformed)
        size = sum(len(str(text)) for text in coefficients + ends) * (len(coefficients) - 1)
        require(size <= MAX_FIELD_SIZE, "the field has too many digits", Malformed)
        f, (low, high) = add(tuple(map(fraction, coefficients)), ()), map(fraction, ends)
        isolated = low < high and value_at(f, low) * value_at(f, high) != 0
        isolated = isolated and sum_of_signs((Fraction(1),), f, low, high) == 1
        require(isolated, "field: the interval does not isolate one root of the polynomial")
        self.field = (f, low, high)

    def number(self, value: Any) -> Any:
        if not isinstance(value, list):
            return fraction(value)
        require(0 < len(value) < len(self.field[0]), "a number has the wrong length", Malformed)
        return Algebraic(add(tuple(map(fraction, value)), ()), self.field)

    def bounds(self, record: Any) -> tuple[Any, Any]:
        low, high = get(record, "lower"), get(record, "upper")
        return None if low == "-inf" else self.number(low), None if high == "inf" else self.number(
            high
        )

    def vector(self, record: Any, key: str, size: int) -> Vector:
        require(len(get(record, key, list)) == size, f"{key!r} needs {size} entries", Malformed)
        return [self.number(value) for value in record[key]]

    def sparse(self, record: Any, key: str) -> dict[int, Any]:
        pairs = get(record, key, list)
        shaped = all(isinstance(pair, list) and len(pair) == 2 for pair in pairs)
        require(shaped, f"{key!r} must hold pairs of an index and a number", Malformed)
        entries = {index(j, self.n): self.number(value) for j, value in pairs}
        require(len(entries) == len(pairs), f"{key!r} repeats an index", Malformed)
        return entries

    def read_rows(self, data: Any) -> list[tuple[Any, Any]]:
        self.constant = self.number(get(data, "constant"))
        for i, row in enumerate(get(data, "rows", list)):
            for j, entry in self.sparse(row, "entries").items():
                self.columns[j][i] = entry
        return [self.bounds(row) for row in data["rows"]]

    def read_network(self, data: Any) -> list[tuple[Any, Any]]:
        """Build the matrix from the arcs: a row for each node, or for each fundamental cycle."""
        count = len(get(data, "nodes", list))
        arcs = [[index(get(a, end), count) for end in ("tail", "head")] for a in data["variables"]]
        incident: list[list[tuple[int, int, int]]] = [[] for _ in range(count)]
        for j, (tail, head) in enumerate(arcs):
            incident[tail].append((head, j, 1))
            incident[head].append((tail, j, -1))
        if self.kind == "flow":
            for column, (tail, head) in zip(self.columns, arcs):
                column.update({tail: Fraction(1), head: Fraction(-1)} if tail != head else {})
            return [(supply, supply) for supply in self.vector(data, "supplies", count)]
        depth, parent = {}, {}  # of a spanning forest; π(v) = π(u) + sign·τ(j) for (u, j, sign)
        for root in (v for v in range(count) if v not in depth):
            depth[root], queue = 0, [root]
            for u in queue:
                for v, j, sign in incident[u]:
                    if v not in depth:
                        depth[v], parent[v] = depth[u] + 1, (u, j, sign)
                        queue.append(v)
        entries = 0
        for i, (tail, head) in enumerate(arcs):  # row i: τ(i) + π(tail) − π(head) = 0
            self.columns[i][i], factor = Fraction(1), 1
            while tail != head:
                if depth[tail] < depth[head]:
                    tail, head, factor = head, tail, -factor
                tail, j, sign = parent[tail]
                self.columns[j][i] = self.columns[j].get(i, Fraction(0)) + factor * sign
                require(
                    (entries := entries + 1) <= MAX_ENTRIES, "the matrix is too large", Malformed
                )
        return [(Fraction(0), Fraction(0))] * len(arcs)

    # ---- Linear algebra ----

    def extend(self, values: Vector) -> Vector:
        """Append the rows' activities, so that Mx = 0 holds by construction."""
        whole, scale = without_denominators(values)
        activities = [Fraction(0)] * self.rows
        for column, value in zip(self.columns, whole):
            for i, entry in column.items() if value else ():
                activities[i] += entry * value
        return values + [activity / scale for activity in activities]

    def point(self, record: Any, key: str) -> Vector:
        x = self.extend(self.vector(record, key, self.n))
        for j in range(len(x)):
            rooms = (self.room(x, j, 1), self.room(x, j, -1))
            require(
                all(r is None or r >= 0 for r in rooms), f"{key}: {self.label(j)} is out of bounds"
            )
        return x

    def direction(self, record: Any, key: str) -> Vector:
        entries = self.sparse(record, key)
        return self.extend([entries.get(j, Fraction(0)) for j in range(self.n)])

    def room(self, x: Vector, j: int, way: Any) -> Any:
        """The residual of column j, upward if way > 0 and else downward; None if infinite."""
        if way > 0:
            return None if self.upper[j] is None else self.upper[j] - x[j]
        return None if self.lower[j] is None else x[j] - self.lower[j]

    def reduced(self, cost: Vector, record: Any, key: str = "multipliers") -> Vector:
        """cost − Mᵀy. On any vector with Mx = 0 it has the same value as the cost."""
        y, scale = without_denominators(self.vector(record, key, self.rows))
        sums = (sum((y[i] * a for i, a in column.items()), Fraction(0)) for column in self.columns)
        return [c - total / scale for c, total in zip(cost, sums)]

    def kernel_dimension(self, chosen: list[int]) -> int:
        pivots: dict[int, dict[int, Any]] = {}  # by their last row
        for j in chosen:
            column = {i: a for i, a in self.columns[j].items() if a}
            while column and (last := max(column)) in pivots:
                factor = column[last] / pivots[last][last]
                for i, a in pivots[last].items():
                    column[i] = column.get(i, 0) - factor * a
                column = {i: a for i, a in column.items() if a}
            if column:
                pivots[max(column)] = column
        return len(chosen) - len(pivots)

    def label(self, j: int) -> str:
        return f"variable {j}" if j < self.n else f"row {j - self.n}"


def without_denominators(values: Vector) -> tuple[Vector, int]:
    """Scaling first spares each term of a long sum its gcd."""
    scale = lcm(*{value.denominator for value in values if isinstance(value, Fraction)})
    return [value * scale for value in values], scale


def dot(left: Vector, right: Vector) -> Any:
    whole, scale = without_denominators(right)
    return sum((a * b for a, b in zip(left, whole)), Fraction(0)) / scale


# ---- The five statements ----


def check_optimal(p: Problem, x: Vector, record: Any, key: str = "multipliers") -> str:
    """No column can move in a direction in which its reduced cost falls."""
    for j, cost in enumerate(p.reduced(p.cost, record, key)):
        require(not cost or p.room(x, j, -cost) == 0, f"{key}: {p.label(j)} could still improve")
    value = p.constant + p.sign * dot(p.cost, x)
    require(value == p.number(get(record, "objective")), "the objective has another value")
    return show(value)


def check_ray(p: Problem, x: Vector, record: Any) -> None:
    ray = p.direction(record, "ray")
    for j, entry in enumerate(ray):
        require(not entry or p.room(x, j, entry) is None, f"ray: {p.label(j)} meets a bound")
    require(dot(p.cost, ray) < 0, "ray: it does not improve the objective")


def check_infeasible(p: Problem, record: Any) -> None:
    """−yᵀMx would be 0 at a feasible point, but is positive wherever the bounds hold."""
    costs = p.reduced([0] * len(p.columns), record)
    if not any(None not in (low, high) and low > high for low, high in zip(p.lower, p.upper)):
        ends = [
            low if c > 0 else high if c < 0 else 0 for c, low, high in zip(costs, p.lower, p.upper)
        ]
        require(None not in ends, "multipliers: they rely on an infinite bound")
        require(dot(ends, costs) > 0, "multipliers: they show no contradiction")


def check_step(
    p: Problem, x: Vector, step: Any, name: str, unique: bool, z: Vector | None
) -> Vector:
    """Conditions 1 to 3 of the lemma; returns the next point. z is the limit, within a period.

    Outside a period every side *counts*. Within one, only those that vanish or are unbounded.
    """

    def counts(j: int, way: Any) -> bool:
        return z is None or not p.room(z, j, way)

    d = p.direction(step, "cycle")
    capacity, ratio = p.number(get(step, "capacity")), p.number(get(step, "ratio"))
    support = [j for j, entry in enumerate(d) if entry]
    failure = f"{name}, condition 1: "
    require(p.kernel_dimension(support) == 1, failure + "the direction is not a cycle")
    require(all(counts(j, d[j]) for j in support), failure + "a bounded side does not vanish")
    limits = [room / abs(d[j]) for j in support if (room := p.room(x, j, d[j])) is not None]
    require(limits and min(limits) > 0, failure + "the cycle is blocked, or never is")
    require(capacity == min(limits), failure + "the capacity is wrong")
    require(
        ratio * sum(1 / limit for limit in limits) == dot(p.cost, d), failure + "the ratio is wrong"
    )
    require(ratio < 0, failure + "the cycle is not negative")
    tight = set()
    for j, cost in enumerate(p.reduced(p.cost, step)):
        for way in (1, -1):
            room = p.room(x, j, way) if counts(j, way) else None  # None gives weight 0
            # way·cost ≥ ratio/room, multiplied by room. With room 0 it holds, and is not tight.
            slack = way * cost if room is None else way * cost * room - ratio
            require(slack >= 0, f"{name}, condition 2: it fails at {p.label(j)}")
            if counts(j, way) and not slack:
                tight.add(j)
    if unique:
        require(p.kernel_dimension(sorted(tight)) == 1, f"{name}, condition 3: a cycle may tie")
    return [value + capacity * entry if entry else value for value, entry in zip(x, d)]


def check_run(p: Problem, certificate: Any) -> str:
    unique = get(certificate, "every_tie_break", bool)
    ties = "whatever the tie-break" if unique else "if ties are broken as in the certificate"
    x, steps = p.point(certificate, "start"), get(certificate, "steps", list)
    opening = f"from {'the given start' if any(x) else 'x = 0'}, {ties}, MINRAT"
    after = f"after {len(steps)} step{'s' * (len(steps) != 1)}"
    for number, step in enumerate(steps, 1):
        x = check_step(p, x, step, f"step {number}", unique, None)
    if certificate["statement"] == "terminates":
        if "ray" in certificate:
            check_ray(p, x, certificate)
            return f"{opening} stops {after}, finding the problem unbounded"
        value = check_optimal(p, x, certificate)
        return f"{opening} stops {after}, at the optimum {value}"
    first, z, period = x, p.point(certificate, "limit"), get(certificate, "period", list)
    factor = p.number(get(certificate, "factor"))
    require(0 < factor < 1, "the factor is not between 0 and 1")
    require(period, "the period is empty")
    for number, step in enumerate(period, len(steps) + 1):
        x = check_step(p, x, step, f"step {number}", unique, z)
    closes = all(end - limit == factor * (begin - limit) for begin, end, limit in zip(first, x, z))
    require(closes, "the period does not shrink the distance to the limit by the factor")
    return (
        f"{opening} never terminates: {after}, a period of length {len(period)} "
        f"repeats for ever, each time scaled by {show(factor)}; the objective tends to the "
        f"optimum {check_optimal(p, z, certificate)}"
    )


def check(certificate: Any) -> str:
    """Return the statement that was verified, or raise `Rejected` or `Malformed`."""
    require(get(certificate, "format") == "exactlp-certificate", "unknown format", Malformed)
    require(repr(get(certificate, "version")) == "1", "unknown version", Malformed)
    statement, p = get(certificate, "statement"), Problem(certificate)
    if statement == "optimal":
        result = f"the optimum is {check_optimal(p, p.point(certificate, 'point'), certificate)}"
    elif statement == "infeasible":
        check_infeasible(p, certificate)
        result = "it is infeasible"
    elif statement == "unbounded":
        check_ray(p, p.point(certificate, "point"), certificate)
        result = "it is unbounded"
    else:
        require(statement in ("terminates", "never-terminates"), "unknown statement", Malformed)
        result = check_run(p, certificate)
    f, low, high = p.field
    root = f" Here t is the root of {show(f)} between {show(low)} and {show(high)}."
    size = f"{p.n} {'variables' if p.kind == 'linear' else 'arcs'}"
    return f"For this {p.kind} problem with {size}: {result}." + root * (len(f) > 2)


def parse(data: bytes) -> Any:
    def record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key is repeated", Malformed)
        return dict(pairs)

    def refuse(text: str) -> None:
        raise Malformed(f"{text[:40]} is not exact; numbers are strings")

    require(len(data) <= MAX_BYTES, f"the file has more than {MAX_BYTES} bytes", Malformed)
    try:
        return json.loads(data, object_pairs_hook=record, parse_float=refuse, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"it is not JSON: {error}") from None


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "usage: checker.py CERTIFICATE.json", Malformed)
        with open(arguments[0], "rb") as stream:
            print("Verified.", check(parse(stream.read(MAX_BYTES + 1))))
    except (Rejected, Malformed, OSError) as error:
        print("Rejected:" if isinstance(error, Rejected) else "Malformed:", error, file=sys.stderr)
        return 1 if isinstance(error, Rejected) else 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
