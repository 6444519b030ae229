"""Random expressions, each as a sympy tree, as plain text, as LaTeX, and as a value.

The values use nothing of ours: they are pairs of Fractions, a + b√5.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering

import sympy


@total_ordering
@dataclass(frozen=True)
class Surd:
    a: Fraction
    b: Fraction = Fraction(0)

    def __add__(self, other):
        return Surd(self.a + other.a, self.b + other.b)

    def __neg__(self):
        return Surd(-self.a, -self.b)

    def __mul__(self, other):
        return Surd(self.a * other.a + 5 * self.b * other.b, self.a * other.b + self.b * other.a)

    def inverse(self):
        norm = Fraction(self.a**2 - 5 * self.b**2)
        return Surd(self.a / norm, -self.b / norm)

    def __pow__(self, exponent):
        result = Surd(1)
        for bit in f"{abs(exponent):b}":
            result = result * result * self if bit == "1" else result * result
        return result if exponent >= 0 else result.inverse()

    def __lt__(self, other):
        gap = other + -self
        return gap.a * abs(gap.a) + 5 * gap.b * abs(gap.b) > 0


R = Surd(Fraction(-1, 2), Fraction(1, 2))
BASES = [Surd(2), Surd(-2), Surd(-1), Surd(Fraction(3, 2)), Surd(Fraction(-1, 3)), R, -R]


def fibonacci(n):
    a, b = 0, 1
    for _ in range(abs(n)):
        a, b = (b, a + b) if n > 0 else (b - a, a)
    return a


def number(value):
    return "number", value if isinstance(value, Surd) else Surd(Fraction(value))


def linear(random, name, slopes=(1, 1, 2, -1)):
    return "+", ("*", number(random.choice(slopes)), ("name", name)), number(random.randint(-4, 4))


def summable(random, names, depth):
    """A tree of polynomials, exponentials and Fibonacci numbers."""
    if depth:
        operands = (summable(random, names, depth - 1) for _ in range(2))
        return random.choice("+*"), *operands
    line = linear(random, random.choice(names))
    return random.choice([line, line, ("^", number(random.choice(BASES)), line), ("F", line)])


def random_tree(random, leaf, depth, kinds=("+", "*", "/", "abs", "min", "max")):
    if not depth:
        return leaf()
    kind = random.choice(kinds)
    sizes = [depth - 1] if kind == "abs" else [depth - 1, random.randrange(depth)]
    return kind, *(random_tree(random, leaf, size, kinds) for size in sizes)


def random_sequence(random, depth=2):
    """A tree in the integer k."""

    def leaf():
        if random.random() < 0.7:
            return summable(random, ["k"], 0)
        low = random.choice([number(random.randint(-2, 3)), linear(random, "k")])
        high = random.choice([number(random.randint(-2, 3)), linear(random, "k"), ("name", "k")])
        return "sum", summable(random, ["j", "j", "k"], random.randrange(2)), "j", low, high

    return random_tree(random, leaf, depth)


def rewritten(tree):
    """Another tree with the same values, and with the same divisions by zero."""
    kind, *parts = tree
    if kind in ("number", "name"):
        return tree
    if kind == "sum":
        term, index, low, high = parts
        return "+", ("sum", ("*", number(3), term), index, low, high), ("*", number(-2), tree)
    if kind == "F":
        return "+", ("F", ("+", parts[0], number(-1))), ("F", ("+", parts[0], number(-2)))
    if kind == "^":
        return "*", parts[0], ("^", parts[0], ("+", parts[1], number(-1)))
    a, *rest = map(rewritten, parts)
    if kind == "abs":
        return "max", a, ("*", number(-1), a)
    if kind in ("min", "max"):
        gap = "abs", ("+", a, ("*", number(-1), rest[0]))
        twice = "+", ("+", a, rest[0]), ("*", number(1 if kind == "max" else -1), gap)
        return "/", twice, number(2)
    return ("*", a, ("/", number(1), rest[0])) if kind == "/" else (kind, rest[0], a)


def value_of(tree, point, reversed_sums_count=False):
    """Raises ZeroDivisionError. sympy counts a sum with reversed ends, and a statement does not."""
    kind, *parts = tree
    if kind in ("number", "name"):
        return parts[0] if kind == "number" else Surd(Fraction(point[parts[0]]))
    if kind == "sum":
        term, index, *ends = parts
        low, high = (int(value_of(end, point).a) for end in ends)
        up, down = range(low, high + 1), range(high + 1, low) if reversed_sums_count else ()
        terms = [value_of(term, point | {index: j}) for j in up]
        return sum(terms + [-value_of(term, point | {index: j}) for j in down], Surd(0))
    a, *rest = (value_of(part, point, reversed_sums_count) for part in parts)
    b = rest[0] if rest else None
    return {
        "+": lambda: a + b,
        "*": lambda: a * b,
        "/": lambda: a * b.inverse(),
        "^": lambda: a ** int(b.a),
        "F": lambda: Surd(fibonacci(int(a.a))),
        "abs": lambda: max(a, -a),
        "min": lambda: min(a, b),
        "max": lambda: max(a, b),
    }[kind]()


def as_sympy(tree, symbols):
    """Unevaluated, so that sympy cancels no divisor."""
    kind, *parts = tree
    if kind == "number":
        return sympy.Rational(parts[0].a) + sympy.Rational(parts[0].b) * sympy.sqrt(5)
    if kind == "name":
        return symbols.get(parts[0], sympy.Symbol(parts[0]))
    if kind == "sum":
        term, low, high = (as_sympy(parts[place], symbols) for place in (0, 2, 3))
        return sympy.Sum(term, (sympy.Symbol(parts[1]), low, high))
    operands = [as_sympy(part, symbols) for part in parts]
    if kind == "/":
        return sympy.Mul(operands[0], sympy.Pow(operands[1], -1, evaluate=False), evaluate=False)
    classes = {"+": "Add", "*": "Mul", "^": "Pow", "F": "fibonacci"}
    return getattr(sympy, classes.get(kind, kind.title()))(*operands, evaluate=False)


PLAIN = {
    "number": "({} + ({})√5)",
    "+": "({} + {})",
    "*": "({}*{})",
    "/": "({}/{})",
    "^": "({}^{})",
    "F": "F({})",
    "abs": "abs({})",
    "min": "min({}, {})",
    "max": "max({}, {})",
    "sum": "sum({}, {}={}..{})",
}
LATEX = {
    "number": r"({} + ({})\sqrt{{5}})",
    "+": r"\left({} + {}\right)",
    "*": r"({}\,{})",
    "/": r"\frac{{{}}}{{{}}}",
    "^": "{{{}^{{{}}}}}",
    "F": "F_{{{}}}",
    "abs": "[|{}|]",
    "min": r"\min\{{{}, {}\}}",
    "max": r"\max({}, {})",
    "sum": r"(\sum_{{{1}={2}}}^{{{3}}} {0})",
}


def as_text(tree, notation):
    kind, *parts = tree
    if kind == "name":
        return parts[0]
    if kind == "number":
        return notation[kind].format(parts[0].a, parts[0].b) if parts[0].b else f"({parts[0].a})"
    return notation[kind].format(
        *(p if isinstance(p, str) else as_text(p, notation) for p in parts)
    )
