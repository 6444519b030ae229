"""A proof of non-termination that a person can follow, in Markdown, from a certificate alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from exactlp import checker
from exactlp.certify.decoding import Decoder
from exactlp.certify.encoding import Certificate
from exactlp.errors import InputError
from exactlp.fields import INF, ONE, ZERO, Number
from exactlp.fields.golden import LEGEND
from exactlp.fields.printing import pretty_text
from exactlp.problems import Network
from exactlp.problems.form import Point, side_of
from exactlp.render.escaping import Formula, markdown
from exactlp.render.notation import Notation, rounded
from exactlp.render.tables import Cells, markdown_lines

_MULTIPLIERS = {
    "flow": "node potentials y, and the reduced cost of an arc is c − y(tail) + y(head)",
    "tension": "a circulation y on the arcs, and the reduced cost of an arc is c − y",
    "linear": "row multipliers y, and the reduced costs are c − Mᵀy",
}
_WHOLE = 10**9


def written_proof(certificate: Certificate) -> str:
    statement = checker.check(certificate)
    if certificate["statement"] != "never-terminates":
        raise InputError("only a run that never terminates gets a written proof")
    return "\n\n".join(part.strip() for part in _Writer(certificate).parts(statement)) + "\n"


def _table(header: Cells, rows: Sequence[Cells]) -> str:
    return "".join(markdown_lines(header, rows))


class _Writer:
    def __init__(self, certificate: Certificate) -> None:
        self.certificate, self.decoder = certificate, Decoder(certificate)
        self.problem = self.decoder.problem()
        self.form, self.notation = self.problem.form, Notation(self.problem)
        self.names = [self.problem.column_name(j) for j in range(self.form.size)]

    def text(self, value: Number) -> Formula:
        return self.notation.number(value, _WHOLE)

    def point(self, key: str) -> Point:
        return self.form.extend(self.decoder.vector(self.certificate[key]))

    def parts(self, statement: str) -> Iterator[str]:
        certificate, form, problem = self.certificate, self.form, self.problem
        x, z = self.point("start"), self.point("limit")
        factor = self.text(self.decoder.number(certificate["factor"]))
        prefix, period = len(certificate["steps"]), len(certificate["period"])
        yield f"# MINRAT never terminates on {markdown(problem.name or 'this problem')}"
        yield "Generated from the certificate by `exactlp prove --explain`. The checker says:"
        yield f"> {markdown(statement)}"
        yield (
            "The argument is the lemma in `proofs/lemma.md`. Each step below has "
            f"{_MULTIPLIERS[problem.kind]}. A side's *slack* is its reduced cost (negated for the "
            "down side) minus the ratio times its weight. No slack is negative, so no cycle has a "
            "smaller ratio. A dash marks a side without room. Slacks are rounded to four digits "
            "for reading, but 0 is exactly 0; all other numbers are exact."
            + f" Throughout, {LEGEND}."
            * self.notation.golden
        )
        yield "## The problem, the start and the limit z"
        data = zip(self.names, form.lower, form.upper, form.cost, x, z)
        rows = [[name, *map(self.text, values)] for name, *values in data]
        yield _table([problem.variable_word, "lower", "upper", "cost", "start", "z"], rows)
        if not isinstance(problem, Network):
            dense = [
                [self.text(dict(c).get(i, ZERO)) for c in form.columns]
                for i in range(form.row_count)
            ]
            yield "The matrix M, with Mx = 0:"
            yield _table(
                ["row", *self.names], [[name, *row] for name, row in zip(problem.rows, dense)]
            )
        first = x
        for number, record in enumerate(certificate["steps"] + certificate["period"], 1):
            first = x if number == prefix + 1 else first
            yield f"## Step {number}" + (", in the period" if number > prefix else "")
            x, parts = self.step(x, record, z if number > prefix else None)
            yield from parts
        yield "## The period closes"
        yield (
            f"After step {prefix + period} each distance from z is {factor} times what it was "
            f"before step {prefix + 1}. So these {period} steps repeat for ever."
        )
        rows = [
            [n, self.text(c - a), self.text(c - b)]
            for n, a, b, c in zip(self.names, first, x, z)
            if a != c
        ]
        yield _table([problem.variable_word, "z − x before", "z − x after"], rows)

    def step(self, x: Point, record: dict[str, Any], z: Point | None) -> tuple[Point, list[str]]:
        form, decoder, problem = self.form, self.decoder, self.problem
        entries = {j: decoder.number(value) for j, value in record["cycle"]}
        d = form.extend([entries.get(j, ZERO) for j in range(form.variable_count)])
        direction = {j: entry for j, entry in enumerate(d) if entry}
        capacity, ratio = decoder.vector([record["capacity"], record["ratio"]])
        y = decoder.vector(record["multipliers"])
        rows, tight = [], set()
        for j, reduced in enumerate(form.reduced_costs(y)):
            weights, slacks = [], []
            for side, cost in ((2 * j, reduced), (2 * j + 1, -reduced)):
                counts = z is None or form.residual(z, side) in (ZERO, INF)
                room = form.residual(x, side) if counts else INF
                weights.append(Formula(pretty_text(ONE / room if room else INF)))
                slack = cost - ratio / room if room else INF
                slacks.append(Formula(rounded(slack, 4) + "°" * (not counts)) if room else "–")
                tight |= {j} if counts and not slack else set()
            rows.append(
                [
                    self.names[j],
                    self.text(d[j]),
                    self.text(x[j]),
                    self.text(reduced),
                    *weights,
                    *slacks,
                ]
            )
        blocking = [
            self.names[j]
            for j, e in direction.items()
            if form.residual(x, side_of(j, e)) == capacity * abs(e)
        ]
        cost = form.cost_of(direction)
        words = (
            f"Cancel {markdown(self.notation.cycle(direction))}. Its cost is {self.text(cost)} "
            f"and its weight {pretty_text(cost / ratio)}, so its ratio is {pretty_text(ratio)}. "
            f"Its capacity is {self.text(capacity)}, set by {markdown(', '.join(blocking))}."
        )
        if z is not None:
            words += " The weights are ŵ: a side marked ° does not vanish at z and cannot tie."
        if self.certificate["every_tie_break"]:
            extra = markdown(", ".join(self.names[j] for j in sorted(tight - direction.keys())))
            also = f" and on {extra}, which close no other cycle" if extra else ""
            words += f" Apart from °, slack 0 occurs only on the cycle{also}, so nothing ties."
        header = [
            problem.variable_word,
            "d",
            "x",
            "reduced cost",
            "weight up",
            "weight down",
            "slack up",
            "slack down",
        ]
        multipliers = _table(
            ["arc" if problem.kind == "tension" else problem.row_word, "y"],
            [[name, Formula(pretty_text(value))] for name, value in zip(problem.rows, y)],
        )
        return [a + capacity * b for a, b in zip(x, d)], [words, multipliers, _table(header, rows)]
