"""Known endless runs in disguise and disturbed. `pick(options)` makes each choice."""

from collections import Counter

from hypothesis import strategies as st

from exactlp import INF, Arc, FlowProblem, LinearProgram, Row, TensionProblem, Variable, exact
from exactlp.problems.linear import rows_of, variables_of

HAIR = exact("1/1000")


def picker(data):
    return lambda options: data.draw(st.sampled_from(list(options)))


def disturbed(problem, pick):
    """With bounds that become loose sides, a twin that ties or wins, and a variable left over."""
    is_linear = problem.kind == "linear"
    items = variables_of(problem) if is_linear else problem.arcs
    start, rows = list(problem.start or [0] * len(items)), rows_of(problem) if is_linear else []
    single = [j for j, item in enumerate(items) if "." not in item.name]
    bounds = [4, 5, 7, 1000, 2] if is_linear else [1000, 300, 100, 30, 10]
    for j in single:
        if items[j].upper is INF and pick([False, True]):
            items[j] = items[j]._replace(upper=start[j] + pick(bounds))
    for k in range(pick([0, 1, 2]) if is_linear else 0):
        rows.append(Row(f"extra{k}", {pick(["x2", "x1"]): 1}, -INF, pick(bounds)))
    change = pick([None, None, "twin", "twin", "cost", "left over"])
    j = pick(single)
    if change == "cost":
        items[j] = items[j]._replace(cost=items[j].cost + pick([HAIR, -HAIR, exact("1/3"), -1]))
    elif change == "twin" and problem.kind != "tension":
        twin = items[j]._replace(name="twin", upper=pick([INF, 1, HAIR]))
        items.append(twin._replace(cost=twin.cost - pick([0, HAIR, -HAIR])))
        for row in rows:
            row.coefficients["twin"] = row.coefficients.get(items[j].name, 0)
    elif change == "left over":  # too slight to win at first, and never used by the period
        cost, upper = pick([-HAIR, HAIR]), HAIR**2
        head = "y" if problem.kind == "flow" else "z"
        items.append(
            Variable("y", cost, 0, upper) if is_linear else Arc("y", head, 0, upper, cost, "y")
        )
    start += [0] * (len(items) - len(start))
    maximize = pick([False, True])
    items = [item._replace(cost=-item.cost) if maximize else item for item in items]
    if is_linear:
        return LinearProgram(items, rows, maximize=maximize, constant=pick([5, 0])).starting_at(
            start
        )
    return type(problem)(items, maximize=maximize).starting_at(start)


def with_loose_sides(problem, pick):
    """Up to three bounds on x2, which step 1 raises. It ties once their weights add up to 1/3."""
    variables, rows = variables_of(problem), rows_of(problem)
    variables[1] = variables[1]._replace(upper=pick([3, 1000, INF, 2, 6]))
    for k in range(pick([0, 1, 2])):
        rows.append(Row(f"extra{k}", {"x2": 1}, -INF, pick([2, 6, 1000, 8, 12])))
    idle = Variable("idle", 0, 0, 9)  # its limit is easily misstated
    return LinearProgram([*variables, idle], rows).starting_at([*problem.start, 4])


def with_a_tie_among_loose_sides(problem, pick):
    """Rows that bound x2 and its twin, which costs just so much that step 1 ties, or nearly does.

    If the twin has x2's share in each row, they tie in every period, and otherwise in the first.
    """
    count, share = pick([1, 2, 3]), pick([1, 1, 0, exact("1/2")])
    bounds = [pick([100, 1000]) if share == 1 else 100 for _ in range(count)]
    rows = [row._replace(coefficients={**row[1], "twin": row[1]["x2"]}) for row in rows_of(problem)]
    for k, bound in enumerate(bounds):
        sign = pick([1, -1])  # the loose side goes up, or down
        # An infinite other end would count, and so make the row tight whatever its loose side is.
        ends = sorted([sign * bound, -sign * 1000])
        rows.append(Row(f"extra{k}", {"x2": sign, "twin": sign * share}, *ends))
    # Without the twin's 1, step 1 costs −3. Without the loose sides it weighs 17/3.
    counting, loose = exact("17/3"), sum(1 / exact(bound) for bound in bounds)
    cost = 3 - 2 * (counting + share * loose) / (counting + loose)
    # A bound of its own makes the twin heavier, so that there is no tie after all.
    twin = Variable("twin", cost + pick([0] * 4 + [HAIR, -HAIR]), 0, pick([INF] * 4 + [50]))
    return LinearProgram([*variables_of(problem), twin], rows).starting_at([*problem.start, 0])


def with_a_moving_loose_side(problem, pick):
    """Step 1 lowers x4 towards a bound, from a value that is not yet its limit."""
    row = Row("extra", {"x4": pick([1, 2])}, pick([-1000, -300, -5000]), INF)
    return LinearProgram(variables_of(problem), [*rows_of(problem), row]).starting_at(problem.start)


def with_a_late_rival(problem, pick):
    """A twin of a rising arc or variable, too narrow to matter until the steps are as small."""
    if problem.kind == "linear":
        rows = [
            row._replace(coefficients={**row[1], "twin": row[1]["x2"]}) for row in rows_of(problem)
        ]
        twin = Variable("twin", 1 - pick([HAIR, 0, -HAIR]), 0, HAIR)
        return LinearProgram([*variables_of(problem), twin], rows).starting_at([*problem.start, 0])
    twin = pick(problem.arcs)._replace(name="twin", upper=pick([HAIR, 0]))
    return FlowProblem([*problem.arcs, twin]).starting_at([0] * (len(problem.arcs) + 1))


def mirrored(problem, cycles, pick):
    """x ↦ 3 − x on some variables or arcs, so that upper bounds vanish and supplies appear."""
    names = {name for name in problem.variables if "." not in name and pick([False, True])}
    shift = 0 if problem.kind == "tension" else 3

    def turned(item):
        if item.name not in names:
            return item
        item = item._replace(lower=shift - item.upper, upper=shift - item.lower, cost=-item.cost)
        return item._replace(tail=item.head, head=item.tail) if isinstance(item, Arc) else item

    start = [shift - x if name in names else x for name, x in zip(problem.variables, problem.start)]
    cycles = [{name: -d if name in names else d for name, d in cycle.items()} for cycle in cycles]
    if problem.kind == "linear":
        rows = []
        for name, terms, low, high in rows_of(problem):
            offset = sum(shift * a for j, a in terms.items() if j in names)
            terms = {j: -a if j in names else a for j, a in terms.items()}
            rows.append(Row(name, terms, low - offset, high - offset))
        options = {"maximize": problem.maximize, "constant": problem.constant}
        return LinearProgram(map(turned, variables_of(problem)), rows, **options).starting_at(
            start
        ), cycles
    arcs = list(map(turned, problem.arcs))
    if problem.kind == "tension":
        return TensionProblem(arcs, maximize=problem.maximize).starting_at(start), cycles
    supplies = Counter()
    for arc, x in zip(arcs, start):
        supplies[arc.tail] += x
        supplies[arc.head] -= x
    return FlowProblem(arcs, supplies, maximize=problem.maximize).starting_at(start), cycles
