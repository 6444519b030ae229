"""A problem and its run as a test keeps them beside the lab, without any of its code."""

from dataclasses import dataclass, field

from hypothesis import strategies as st

import exactlp
from exactlp import INF, Arc, FlowProblem, InputError, LinearProgram, Row, TensionProblem, Variable
from exactlp.problems.linear import rows_of


@st.composite
def problems(draw):
    """Small ones in which 0 is feasible, and mostly far from optimal."""
    kind = draw(st.sampled_from(["flow", "flow", "tension", "linear", "zigzag"]))
    if kind == "zigzag":
        return exactlp.instance(kind)
    random, maximize = draw(st.randoms(use_true_random=True)), draw(st.booleans())

    def numbers():
        cost = random.randint(-6, 2) * (-1 if maximize else 1)
        return random.choice([0, 0, -2]), random.randint(1, 9), cost

    if kind == "linear":
        names = "xyz"[: random.choice([2, 3])]
        variables = [
            Variable(name, cost, low, high) for name in names for low, high, cost in [numbers()]
        ]
        rows = [
            Row(
                f"r{k}", {name: random.randint(1, 3) for name in names}, upper=random.randint(4, 12)
            )
            for k in range(2)
        ]
        return LinearProgram(variables, rows, maximize=maximize)
    ends = ["ab", "bc", "cd", "da", *(random.choices("abcd", k=2) for _ in range(3))]
    arcs = [Arc(*pair, *numbers(), "->".join(pair) + "'" * k) for k, pair in enumerate(ends)]
    return (FlowProblem if kind == "flow" else TensionProblem)(arcs, maximize=maximize)


@dataclass
class Run:
    """`points` and `rules` have an entry for each frame, and the other lists one for each step."""

    status: str = "infeasible"
    points: list = field(default_factory=list)
    rules: list = field(default_factory=list)
    steps: list = field(default_factory=list)
    by_hand: list = field(default_factory=list)
    branch_frame: int = 0

    @property
    def by_rounding(self):
        return [step.is_rounding for step in self.steps]

    @property
    def has_hand_steps(self):
        return any(self.by_hand)

    def add(self, trace, rule, by_hand=False):
        self.status = trace.status
        for step in trace.steps:
            self.steps.append(step)
            self.points.append(list(step.point.values()))
            self.rules.append(rule)
            self.by_hand.append(by_hand and not step.is_rounding)

    def frames_with_a_choice(self):
        goes_on = self.status in ("step-limit", "stopped")
        return [k for k, rounds in enumerate([*self.by_rounding, not goes_on]) if not rounds]


class Impossible(Exception):
    """The step by hand with this position cannot be taken."""


class Model:
    """Arcs and variables are `columns`. A step by hand is [at, cycle by position, rule]."""

    def __init__(self, problem):
        self.kind, self.maximize = problem.kind, problem.maximize
        self.columns = [
            {"lower": low, "upper": high, "cost": cost}
            for low, high, cost in zip(problem.lower, problem.upper, problem.cost)
        ]
        self.start = problem.start and list(problem.start)
        if self.kind == "linear":
            self.program = problem
        else:
            self.nodes, self.supplies = list(problem.nodes), list(problem.supplies)
            self.ends = list(zip(problem.tails, problem.heads))
        self.rule, self.power, self.rounding, self.steps, self.hand = "minrat", 1, False, 12, []

    def problem(self):
        if self.kind == "linear":
            named = zip(self.program.variables, self.columns)
            variables = [Variable(name, **column) for name, column in named]
            problem = LinearProgram(variables, rows_of(self.program), maximize=self.maximize)
        else:
            arcs = [
                Arc(self.nodes[tail], self.nodes[head], **column)
                for (tail, head), column in zip(self.ends, self.columns)
            ]
            options = {"nodes": self.nodes, "maximize": self.maximize}
            if self.kind == "flow":
                problem = FlowProblem(arcs, self.supplies, **options)
            else:
                problem = TensionProblem(arcs, **options)
        try:
            return problem.starting_at(self.start)
        except InputError:
            return problem

    # ---- Changes ----

    def set_number(self, index, key, value):
        if key == "start":
            self.start = self.start or [0] * len(self.columns)
            self.start[index] = value
        else:
            self.columns[index][key] = value

    def add_arc(self, tail, head):
        self.ends.append((self.nodes.index(tail), self.nodes.index(head)))
        self.columns.append({"lower": 0, "upper": INF, "cost": 0})
        for values in [*filter(None, [self.start]), *(cycle for _, cycle, _ in self.hand)]:
            values.append(0)

    def remove_arc(self, index):
        for values in (self.ends, self.columns, *filter(None, [self.start])):
            del values[index]
        for step in self.hand:
            if step[1].pop(index):
                step[1] = [0] * len(self.columns)

    def rename(self, index, name):
        self.nodes[index] = name

    @property
    def last_rule(self):
        return self.hand[-1][2] if self.hand else self.rule

    def choose_rule(self, name):
        """It takes over from the last step that another rule has made."""
        due = self.hand[-1][0] if self.hand else -1
        for step in reversed(self.hand):
            if step[0] == due:
                step[2], due = name, due - 1
        if due < 0:
            self.rule = name

    def push(self, run, frame, cycle):
        at = run.by_rounding[:frame].count(False)
        self.hand = [*(step for step in self.hand if step[0] < at), [at, cycle, run.rules[frame]]]
        self.steps = max(self.steps, at + 6)

    def drop_impossible_steps(self):
        try:
            self.run()
        except Impossible as error:
            rule, self.hand = self.last_rule, self.hand[: error.args[0]]
            self.choose_rule(rule)
            self.drop_impossible_steps()

    # ---- What follows ----

    def replay(self, rule, steps, start=None):
        if rule == "hand":
            return exactlp.replay(self.problem(), 1, rule=lambda state: None, start=start)
        power = self.power if rule in ("minrat", "rminrat") else 1
        options = {"rule": rule, "start": start, "power": power, "rounding": self.rounding}
        return exactlp.replay(self.problem(), max(steps, 0), **options)

    def run(self, steps=None):
        problem, run, rule = self.problem(), Run(), self.rule
        if (start := exactlp.replay(problem, 0).start) is None:
            return run
        run.points.append(list(start[: len(self.columns)]))
        for position, (at, cycle, next_rule) in enumerate(self.hand):
            run.add(self.replay(rule, at - run.by_rounding.count(False), run.points[-1]), rule)
            entries, rule = dict(zip(problem.variables, cycle)), next_rule
            try:
                trace = self.replay(lambda state, entries=entries: entries, 1, run.points[-1])
            except InputError:
                raise Impossible(position) from None
            if not trace.steps or run.by_rounding.count(False) != at:
                raise Impossible(position)
            run.add(trace, rule, by_hand=True)
        run.branch_frame = len(run.steps)
        left = (steps or self.steps) - run.by_rounding.count(False)
        run.add(self.replay(rule, left, run.points[-1]), rule)
        run.rules.append(rule)
        return run

    def cycle_of(self, step, point):
        names = self.problem().variables
        entries = [step.cycle.get(name, 0) for name in step.problem.variables]
        return exactlp.State(self.problem(), point).cycle(dict(zip(names, entries)))

    def score(self, rule, point, cycle):
        """What the rule goes by, from its definition."""
        if rule in ("fattest", "klein"):
            return cycle.capacity
        if rule == "helpful":
            return -cycle.cost * cycle.capacity
        form = self.problem().form
        x, weight = form.extend([exactlp.exact(value) for value in point]), 0
        for j, entry in cycle.direction.items():
            room = form.upper[j] - x[j] if entry > 0 else x[j] - form.lower[j]
            if rule == "minmean":
                weight += abs(entry)
            elif room is not INF:
                weight += abs(entry) / room**self.power
        return cycle.cost / weight if weight else -INF
