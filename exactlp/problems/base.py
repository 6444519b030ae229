"""What linear programs, flow problems and tension problems have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import ClassVar, Self

from exactlp.errors import InputError, counted, nearest, quoted
from exactlp.fields import INF, NEG_INF, ZERO, Field, Number, common_field, is_finite
from exactlp.fields.base import MINUS_ONE
from exactlp.fields.pretty import brief_text
from exactlp.linalg.vectors import Column, multiply
from exactlp.problems.form import Form
from exactlp.problems.presentation import PLAIN, Presentation
from exactlp.runtime.deadline import check_deadline

Values = Sequence[object] | Mapping[str, object]  # a user's numbers, in order or by name


class Problem(ABC):
    """What `LinearProgram`, `FlowProblem` and `TensionProblem` share. It is immutable.

    Optimise ``constant + cost·x`` with ``lower ≤ x ≤ upper`` and ``row_lower ≤ Ax ≤ row_upper``.

    Attributes
    ----------
    name, kind : str
    variables, rows : tuple of str
    cost, lower, upper, row_lower, row_upper : tuple of number
    columns : tuple
        A, as pairs of a row's index and an entry for each variable.
    field
        The field that the data generate, with a ``name`` and a ``degree``.
    start : tuple or None
        Where runs begin by default.
    presentation : Presentation
    reading : str
        What was understood of the table or the graph file that it was read from; otherwise empty.
    form
        The paper's Mx = 0, l ≤ x ≤ u, with ``columns``, ``cost``, ``lower``, ``upper``, ``size``.

    Examples
    --------
    >>> from exactlp import instance
    >>> instance("zigzag").variables
    ('x1', 'x2', 'x3', 'x4')
    """

    kind: ClassVar[str]
    variable_word: ClassVar[str] = "variable"
    row_word: ClassVar[str] = "row"

    name: str
    field: Field
    variables: tuple[str, ...]
    cost: tuple[Number, ...]
    lower: tuple[Number, ...]
    upper: tuple[Number, ...]
    rows: tuple[str, ...]
    row_lower: tuple[Number, ...]
    row_upper: tuple[Number, ...]
    maximize: bool = False
    constant: Number = ZERO
    start: tuple[Number, ...] | None = None
    presentation: Presentation = PLAIN
    edits: tuple[str, ...] = ()  # in words, for the headings of its runs
    has_dropped_bounds: bool = False  # its file had bounds of 1e30 or more, read as infinite
    reading: str = ""

    @property
    @abstractmethod
    def columns(self) -> tuple[Column, ...]:
        """The matrix A, as pairs of a row's index and an entry for each variable."""

    def _set(self, **attributes: object) -> None:
        """The one way round immutability, for the constructors."""
        self.__dict__.update(attributes)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a problem is immutable; build a new one")

    def _adopt(self, **groups: Sequence[object]) -> dict[str, tuple[Number, ...]]:
        """Convert all of the problem's numbers together, so that they share one field."""
        field, values = common_field(chain.from_iterable(groups.values()))
        check_deadline()
        self._set(field=field)
        ends = pairwise(accumulate(map(len, groups.values()), initial=0))
        return {key: tuple(values[begin:end]) for key, (begin, end) in zip(groups, ends)}

    def _validate(self) -> None:
        """Refuse repeated names, and infinities where they mean nothing."""
        check_deadline()
        require_distinct(self.variables, self.variable_word)
        for word, names, lower, upper in (
            (self.variable_word, self.variables, self.lower, self.upper),
            (self.row_word, self.rows, self.row_lower, self.row_upper),
        ):
            for name, low, high in zip(names, lower, upper):
                if low is INF or high is NEG_INF:
                    end = "a lower bound of +∞" if low is INF else "an upper bound of −∞"
                    raise InputError(f"{word} {quoted(name)} has {end}")
        for name, cost in zip(self.variables, self.cost):
            if cost is INF or cost is NEG_INF:
                raise InputError(f"{self.variable_word} {quoted(name)} has an infinite cost")

    @cached_property
    def form(self) -> Form:
        """The problem as Mx = 0, l ≤ x ≤ u, with the cost negated for a maximum."""
        active = [i for i, ends in enumerate(zip(self.row_lower, self.row_upper)) if any(ends)]
        cost = tuple(-c for c in self.cost) if self.maximize else self.cost
        return Form(
            row_count=len(self.rows),
            columns=self.columns + tuple([((i, MINUS_ONE),) for i in active]),
            cost=cost + (ZERO,) * len(active),
            lower=self.lower + tuple(self.row_lower[i] for i in active),
            upper=self.upper + tuple(self.row_upper[i] for i in active),
            activity_rows=tuple(active),
        )

    def stated_objective(self, form_objective: Number) -> Number:
        """The user's objective for a value of the form's."""
        return self.constant - form_objective if self.maximize else self.constant + form_objective

    def describe_column(self, column: int) -> str:
        """Name a column of the form, such as `variable x` or `row demand`."""
        if column < len(self.variables):
            return f"{self.variable_word} {self.variables[column]}"
        return f"{self.row_word} {self.rows[self.form.activity_rows[column - len(self.variables)]]}"

    @property
    def labels(self) -> tuple[str, ...]:
        """What people call the variables. JSON and dictionaries use their names."""
        return self.variables

    def column_name(self, column: int) -> str:
        """A variable's name, or the description of a row's activity."""
        is_variable = column < len(self.variables)
        return self.labels[column] if is_variable else self.describe_column(column)

    def starting_at(self, start: Values | None) -> Self:
        """Make a copy whose runs begin at a given point.

        Parameters
        ----------
        start : list, or dict in which names left out are 0

        Returns
        -------
        Problem

        Raises
        ------
        InputError
            If the point is not feasible.
        """
        if start is None:
            return self
        if isinstance(start, Mapping):
            if unknown := start.keys() - set(self.variables):
                name = min(map(str, unknown))
                near = nearest(name, self.variables)
                raise InputError(f"the start names {quoted(name)}, unknown here{near}")
            start = [start.get(name, 0) for name in self.variables]
        if isinstance(start, str) or not hasattr(start, "__len__"):
            raise InputError(f"a start is a list or a dictionary, not {quoted(start)}")
        if len(start) != len(self.variables):
            raise InputError(
                f"the start has {counted(len(start), 'value')} "
                f"for {counted(len(self.variables), self.variable_word)}"
            )
        return self._with(start=list(start))

    def without_start(self) -> Self:
        """Make a copy whose runs begin at 0, or where Step 0 finds a point."""
        return self._with(start=None)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: j for j, name in enumerate(self.variables)}

    def columns_named(self, name: object) -> tuple[int, ...]:
        """The position of a variable or arc, or those of a bundle's arcs."""
        bundles = self.presentation.bundles
        for spelling in (str(name), str(name).replace("→", "->")):
            if (members := bundles.get(spelling, [spelling]))[0] in self._positions:
                return tuple(self._positions[member] for member in members)
        spelling = str(name).replace("→", "->")
        if spelling in self.labels:
            return (self.labels.index(spelling),)

        from difflib import get_close_matches

        near = get_close_matches(spelling, [*bundles, *self.labels[:9999]])
        hint = f"; the nearest names are {', '.join(map(quoted, near))}" if near else ""
        raise InputError(f"there is no {self.variable_word} {quoted(name)}{hint}")

    def changed(
        self, name: str, lower: object = ..., upper: object = ..., cost: object = ...
    ) -> Self:
        """Make a copy with one variable, arc or whole bundle changed.

        Parameters
        ----------
        name : str
        lower, upper, cost : number, optional
            What is not given stays. A bound of None is infinite. A cost is each arc's own.

        Returns
        -------
        Problem
            With the same name, start and presentation.

        Raises
        ------
        InputError
            If there is no such name, or the problem's start is no longer feasible.

        Examples
        --------
        >>> from exactlp import instance
        >>> instance("figure1").changed("t->s", upper=10).upper[3]
        mpq(10,1)
        """
        columns = set(self.columns_named(name))
        changes = {}
        for key, value in {"lower": lower, "upper": upper, "cost": cost}.items():
            if value is not ...:
                old_values = enumerate(getattr(self, key))
                changes[key] = [value if j in columns else old for j, old in old_values]
        changed, label = self._with(**changes), str(name).replace("->", "→")
        if label.isdigit():
            label = self.labels[min(columns)].replace("->", "→")
        words = {"lower": "lower bound", "upper": "upper bound", "cost": "cost"}
        edits = [
            f"the {words[key]} of {label} is {brief_text(getattr(changed, key)[min(columns)])}"
            for key in changes
        ]
        changed._set(edits=(*self.edits, *edits))
        return changed

    def with_costs(self, costs: Mapping[str, object]) -> Self:
        """Make a copy with other costs, such as those from `find_costs`.

        Parameters
        ----------
        costs : dict of str to number
            By variable, arc or bundle. Those left out stay.

        Returns
        -------
        Problem
        """
        new = {j: cost for name, cost in costs.items() for j in self.columns_named(name)}
        cost = [new.get(j, old) for j, old in enumerate(self.cost)]
        return self._with(cost=cost, edits=(*self.edits, "the costs"))

    def presented(self, presentation: Presentation) -> Self:
        """Make a copy that is shown in another way.

        Parameters
        ----------
        presentation : Presentation

        Returns
        -------
        Problem

        Raises
        ------
        InputError
            If the presentation names what the problem lacks.
        """
        if not isinstance(presentation, Presentation):
            raise InputError(f"expected a Presentation, not a {type(presentation).__name__}")
        shown = copy(self)
        shown._set(presentation=presentation)
        shown._validate_presentation()
        return shown

    def _validate_presentation(self) -> None:
        """Refuse one that names what the problem lacks."""
        shown = self.presentation
        members = [arc for arcs in shown.bundles.values() for arc in arcs]
        if unknown := [name for name in members if name not in self._positions]:
            raise InputError(f"a bundle holds {quoted(unknown[0])}, which is no arc")
        if len(set(members)) < len(members) or shown.bundles.keys() & self._positions.keys():
            raise InputError("an arc is in two bundles, or a bundle has an arc's name")
        for name, arcs in shown.bundles.items():
            if not (arcs and self._is_bundle(self.columns_named(name))):
                raise InputError(
                    f"{quoted(name)} is no bundle: those are arcs in series in a flow, in their "
                    "order, or in parallel in a tension"
                )
        in_cycles = (name for cycle in shown.cycles.values() for name in cycle)
        for name in (*in_cycles, *shown.bends, *shown.columns.values()):
            self.columns_named(name)
        if shown.return_arc is not None:
            self.columns_named(shown.return_arc)

    def _is_bundle(self, columns: Sequence[int]) -> bool:
        """Whether these columns always carry the same value. Only a network's can."""
        return False

    def _with(self, **data: object) -> Self:
        """Build the problem again, because new numbers may enlarge the field."""
        draft = copy(self)
        draft._set(**data)
        rebuilt = draft._rebuilt(None if draft.start is None else list(draft.start))
        rebuilt._set(
            presentation=self.presentation,
            has_dropped_bounds=self.has_dropped_bounds,
            edits=draft.edits,
        )
        if rebuilt.start is not None:
            rebuilt._require_feasible_start()
        return rebuilt

    @abstractmethod
    def _rebuilt(self, start: list[object] | None) -> Self:
        """A problem of the same class, built anew from this one's data and that start."""

    def _require_feasible_start(self) -> None:
        assert self.start is not None
        if not all(map(is_finite, self.start)):
            raise InputError("the start has an infinite value")
        activities = multiply(self.columns, self.start, len(self.rows))
        faults = chain(
            (
                _outside(f"{self.variable_word} {quoted(self.labels[j])}", low, value, high)
                for j, (low, value, high) in enumerate(zip(self.lower, self.start, self.upper))
                if not low <= value <= high
            ),
            (
                self._broken_row(i, value)
                for i, value in enumerate(activities)
                if not self.row_lower[i] <= value <= self.row_upper[i]
            ),
        )
        if fault := next(faults, None):
            raise InputError(f"the start is not feasible: {fault}")

    def _broken_row(self, i: int, value: Number) -> str:
        """In words, that row i has this value, which it may not have."""
        return _outside(f"row {quoted(self.rows[i])}", self.row_lower[i], value, self.row_upper[i])

    def _identity(self) -> tuple[object, ...]:
        """All that `==` compares."""
        return (
            self.kind, self.variables, self.cost, self.lower, self.upper, self.rows,
            self.row_lower, self.row_upper, self.maximize, self.constant,
        )  # fmt: skip

    def __eq__(self, other: object) -> bool:
        """The same data under the same names; the problem's own name and start do not count."""
        return isinstance(other, Problem) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash((self.kind, self.variables, self.rows))

    @abstractmethod
    def summary(self) -> str:
        """The size and field, in a few words."""

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<{type(self).__name__}{name}: {self.summary()}>"


def _outside(what: str, low: Number, value: Number, high: Number) -> str:
    if low == high:
        return f"{what} is at {brief_text(value)}, but must be {brief_text(low)}"
    return f"{what} is at {brief_text(value)}, outside [{brief_text(low)}, {brief_text(high)}]"


def require_distinct(names: Sequence[str], word: str) -> None:
    """`word` says what the names are names of."""
    if len(set(names)) < len(names):
        name, count = Counter(names).most_common(1)[0]
        raise InputError(f"{count} {word}s are named {quoted(name)}")


def require_problem(value: object) -> None:
    """For the public functions, whose callers may pass anything."""
    if not isinstance(value, Problem):
        raise InputError(
            f"expected a problem, not a {type(value).__name__}; "
            "get one from read(), instance() or a problem class"
        )
