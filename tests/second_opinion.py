"""Whether a certificate is valid, by the engine's numbers and none of the checker's code."""

import brute_force

from exactlp import INF
from exactlp.certify.decoding import Decoder


def is_valid(certificate):
    decoder = Decoder(certificate)
    problem = decoder.problem()
    form, statement, n = problem.form, certificate["statement"], len(problem.variables)

    def point(key):
        return form.extend(decoder.vector(certificate[key]))

    def direction(pairs):
        entries = {j: decoder.number(value) for j, value in pairs}
        return {j: d for j, d in enumerate(form.extend([entries.get(j, 0) for j in range(n)])) if d}

    def is_optimal(x):
        y, value = (
            decoder.vector(certificate["multipliers"]),
            decoder.number(certificate["objective"]),
        )
        is_right = value == problem.stated_objective(form.objective(x))
        return is_right and form.is_feasible(x) and brute_force.proves_ratio(form, x, y, 0)

    def is_ray(x):
        ray = direction(certificate["ray"])
        is_endless = brute_force.cost(form, ray) < 0 and brute_force.capacity(form, x, ray) is INF
        return is_endless and form.is_feasible(x) and form.in_kernel(form.dense(ray))

    if statement == "optimal":
        return is_optimal(point("point"))
    if statement == "unbounded":
        return is_ray(point("point"))
    if statement == "infeasible":
        reduced = brute_force.reduced_costs(form, decoder.vector(certificate["multipliers"]))
        costs = [r - c for r, c in zip(reduced, form.cost)]
        return bool(form.crossed_columns()) or form.least_value(costs) > 0

    def advance(x, record, scale):
        """The next point, or None unless the scaled step is a minimum ratio cancellation."""
        d = direction(record["cycle"])
        capacity, ratio = (scale * decoder.number(record[key]) for key in ("capacity", "ratio"))
        is_step = (
            form.in_kernel(form.dense(d))
            and len(brute_force.kernel(form, list(d))) == 1
            and 0 < capacity == brute_force.capacity(form, x, d)
            and 0 > ratio == brute_force.ratio(form, x, d)
            and brute_force.proves_ratio(form, x, decoder.vector(record["multipliers"]), ratio)
        )
        return [value + capacity * d.get(j, 0) for j, value in enumerate(x)] if is_step else None

    x = point("start") if form.is_feasible(point("start")) else None
    for record in certificate["steps"]:
        x = x and advance(x, record, 1)
    if statement == "terminates":
        return bool(x) and (is_ray(x) if "ray" in certificate else is_optimal(x))
    z, factor = point("limit"), decoder.number(certificate["factor"])
    for scale in (1, factor**60):  # far down the run, bounded sides weigh next to nothing
        first = moved = x and [b + scale * (a - b) for a, b in zip(x, z)]
        for record in certificate["period"]:
            moved = moved and advance(moved, record, scale)
        if not moved or any(c - b != factor * (a - b) for a, b, c in zip(first, z, moved)):
            return False
    return 0 < factor < 1 and is_optimal(z)
