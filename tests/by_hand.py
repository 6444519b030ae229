"""Small certificates, written out without the engine."""

import copy
import json
from fractions import Fraction
from pathlib import Path

from exactlp import checker

SAMPLES = Path(__file__).resolve().parent / "samples"
INF, NEG_INF = "inf", "-inf"


def sample(name):
    return json.loads((SAMPLES / f"certificate-{name}.json").read_text("utf-8"))


def changed(node, path, value=...):
    """A copy with the entry at `path` replaced, or dropped."""
    node = copy.copy(node)
    if len(path) > 1:
        node[path[0]] = changed(node[path[0]], path[1:], value)
    elif value is ...:
        del node[path[0]]
    else:
        node[path[0]] = value
    return node


def is_accepted(certificate):
    try:
        return bool(checker.check(certificate))
    except (checker.Rejected, checker.Malformed):
        return False


def text(value):
    return list(map(text, value)) if isinstance(value, list | tuple) else str(value)


def sparse(entries):
    return [[j, text(value)] for j, value in entries.items()]


def field(polynomial, low, high):
    return {"polynomial": text(polynomial), "interval": text([low, high])}


def linear(*variables, rows=(), sense="min", constant=0):
    """Variables are (cost, lower, upper), and rows (entries, lower, upper)."""
    return {
        "kind": "linear",
        "sense": sense,
        "constant": text(constant),
        "variables": [
            {"cost": text(cost), "lower": text(low), "upper": text(high)}
            for cost, low, high in variables
        ],
        "rows": [
            {"entries": sparse(entries), "lower": text(low), "upper": text(high)}
            for entries, low, high in rows
        ],
    }


def network(kind, supplies, *arcs):
    """Arcs are (tail, head, cost, lower, upper)."""
    problem = linear(*(arc[2:] for arc in arcs))
    for record, arc in zip(problem["variables"], arcs, strict=True):
        record.update(tail=arc[0], head=arc[1])
    nodes = [f"v{k}" for k in range(len(supplies))]
    return problem | {"kind": kind, "nodes": nodes, "supplies": text(supplies)}


def certificate(statement, problem, y=(), **evidence):
    for key in evidence.keys() & {"point", "start", "limit", "objective", "factor"}:
        evidence[key] = text(evidence[key])
    for key in evidence.keys() & {"ray", "improvement"}:
        evidence[key] = sparse(evidence[key])
    return {
        "format": "exactlp-certificate",
        "version": 2 if "rule" in evidence else 1,
        "statement": statement,
        "field": field([0, 1], -1, 1),
        "problem": problem,
        "multipliers": text(y),
        "every_tie_break": False,
        "steps": [],
    } | evidence


def optimal(problem, point, objective, y=(), **more):
    return certificate("optimal", problem, y, point=point, objective=objective, **more)


def ending(problem, start, steps, objective, y=(), **more):
    return certificate(
        "terminates", problem, y, start=start, steps=steps, objective=objective, **more
    )


def weighting(ratio, y=()):
    return {"ratio": text(ratio), "multipliers": text(y)}


def step(cycle, capacity, ratio=0, y=(), **more):
    return {"cycle": sparse(cycle), "capacity": text(capacity), **weighting(ratio, y), **more}


def zigzag(costs=(1, 1, 0, 0), variables=(), rows=(), **more):
    """The endless run of the instance, with room for further variables and rows."""
    problem = linear(
        *((cost, 0, INF) for cost in costs),
        *variables,
        rows=[({0: 1, 1: 3, 2: -1}, 0, 0), ({0: 3, 1: 1, 3: -1}, 0, 0), *rows],
    )
    rest = [0] * len(rows)
    period = [
        step({0: -3, 1: 1, 3: -8}, "1/3", "-6/17", ["5/17", "2/17", *rest]),
        step({0: 1, 1: -3, 2: -8}, "1/9", "-2/17", ["2/17", "5/17", *rest]),
    ]
    usual = {"start": [1, 0, 1, 3], "limit": [0] * 4, "factor": "1/9", "objective": 0}
    return certificate(
        "never-terminates", problem, [0, 0, *rest], **usual | {"period": period} | more
    )


def zigzag_with_loose_sides(bound=1000):
    """Two rows bound x2 from above, so the first step has two loose sides and two corners."""
    made = zigzag(rows=[({1: 1}, NEG_INF, bound)] * 2, rule="minrat", every_tie_break=True)
    weight = Fraction(2, bound)
    mu = -2 / (Fraction(17, 3) + weight)
    y = [1 + 2 * mu, -mu / 3]
    corners = [weighting(mu, [*y, mu * weight, 0]), weighting(mu, [*y, 0, mu * weight])]
    return changed(made, ("period", 0, "corners"), corners)
