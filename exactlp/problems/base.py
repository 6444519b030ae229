"""What linear programs, flow problems and tension problems have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import Any, ClassVar, Self

from exactlp.errors import InputError, counted, quoted
from exactlp.fields import INF, NEG_INF, ONE, ZERO, Field, Number, common_field, is_finite
from exactlp.fields.printing import brief_text
from exactlp.linalg.vectors import Column, multiply
from exactlp.problems.form import Form

_MINUS_ONE = -ONE
Values = Sequence[Any] | Mapping[str, Any]


class Problem(ABC):
    """Optimise `constant + cost·x` with `lower ≤ x ≤ upper` and `row_lower ≤ Ax ≤ row_upper`.

    `columns` holds A. `start` is where runs begin by default, or None.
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

    @property
    @abstractmethod
    def columns(self) -> tuple[Column, ...]: ...

    def _set(self, **attributes: object) -> None:
        self.__dict__.update(attributes)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a problem is immutable; build a new one")

    def _adopt(self, **groups: Sequence[Any]) -> dict[str, tuple[Number, ...]]:
        """Convert all of the problem's numbers together, so that they share one field."""
        field, values = common_field(chain.from_iterable(groups.values()))
        self._set(field=field)
        ends = pairwise(accumulate(map(len, groups.values()), initial=0))
        return {key: tuple(values[begin:end]) for key, (begin, end) in zip(groups, ends)}

    def _validate(self) -> None:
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
            columns=self.columns + tuple([((i, _MINUS_ONE),) for i in active]),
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

    def column_name(self, column: int) -> str:
        is_variable = column < len(self.variables)
        return self.variables[column] if is_variable else self.describe_column(column)

    def starting_at(self, start: Values | None) -> Self:
        """A copy whose runs begin at the given feasible point. Names left out are 0."""
        if start is None:
            return self
        if isinstance(start, Mapping):
            if unknown := start.keys() - set(self.variables):
                raise InputError(f"the start names {quoted(min(map(str, unknown)))}, unknown here")
            start = [start.get(name, 0) for name in self.variables]
        if len(start) != len(self.variables):
            raise InputError(
                f"the start has {counted(len(start), 'value')} "
                f"for {counted(len(self.variables), self.variable_word)}"
            )
        copy = self._rebuilt(list(start))
        copy._require_feasible_start()
        return copy

    @abstractmethod
    def _rebuilt(self, start: list[Any]) -> Self:
        """Build the problem again, because the start may enlarge the field."""

    def _require_feasible_start(self) -> None:
        assert self.start is not None
        if not all(map(is_finite, self.start)):
            raise InputError("the start has an infinite value")
        activities = multiply(self.columns, self.start, len(self.rows))
        for word, *table in (
            (self.variable_word, self.variables, self.lower, self.start, self.upper),
            (self.row_word, self.rows, self.row_lower, activities, self.row_upper),
        ):
            for name, low, value, high in zip(*table):
                if not low <= value <= high:
                    raise InputError(
                        f"the start is not feasible: {word} {quoted(name)} is at "
                        f"{brief_text(value)}, outside [{brief_text(low)}, {brief_text(high)}]"
                    )

    def _identity(self) -> tuple[object, ...]:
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


def require_distinct(names: Sequence[str], word: str) -> None:
    if len(set(names)) < len(names):
        name, count = Counter(names).most_common(1)[0]
        raise InputError(f"{count} {word}s are named {quoted(name)}")


def require_problem(value: object) -> None:
    if not isinstance(value, Problem):
        raise InputError(
            f"expected a problem, not a {type(value).__name__}; "
            "get one from read(), instance() or a problem class"
        )
