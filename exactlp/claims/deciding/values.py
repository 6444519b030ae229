"""Comparing two values, by the method of their kinds in `kinds.py`."""

from __future__ import annotations

import operator
from collections import Counter, OrderedDict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from exactlp.claims.deciding import kinds
from exactlp.claims.deciding.arrays import grids_of, require_few
from exactlp.claims.deciding.kinds import Kind, compared_fields, kind_of
from exactlp.claims.deciding.outcomes import (
    Counterexample,
    IntegerRange,
    Relation,
    Undecided,
    decided_in_time,
)
from exactlp.errors import InputError, quoted
from exactlp.fields import Number, exact, is_finite
from exactlp.runtime.children import ChildFailed
from exactlp.runtime.deadline import check_deadline, in_time
from exactlp.runtime.limits import MAX_ENTRIES

Pairs = list[tuple[object, object]]
_SCALARS = (kinds.NUMBER, kinds.EXPRESSION)
_FAILS = Counterexample({})


def refute(
    left: Any, relation: Relation, right: Any, ranges: tuple[IntegerRange, ...] = ()
) -> Counterexample | None:
    """Return a counterexample to `left relation right`, or None if it is proved.

    Raises `Undecided`, with the reason. The `ranges` restrict the symbols of two expressions.
    """
    try:
        found = _refute(left, relation, right, ranges)
        if found and found.point:
            from exactlp.claims.deciding.namesakes import require_allowed_throughout

            require_allowed_throughout([left, right], found.point)
        return found
    except InputError as error:  # such as NaN, or a number beyond our limits
        raise Undecided(str(error)) from None
    except RecursionError:
        raise Undecided("it is nested too deeply") from None
    except (Undecided, ChildFailed):
        raise
    except Exception as error:  # a fault of ours or of sympy's says nothing about the statement
        raise Undecided(f"the decision broke down with {type(error).__name__}: {error}") from error


def _refute(
    left: Any, relation: Relation, right: Any, ranges: tuple[IntegerRange, ...] = ()
) -> Counterexample | None:
    is_equation = relation in (operator.eq, operator.ne)
    left, right = _unwrapped(left), _unwrapped(right)
    if is_equation and (left is None or right is None):
        return _unless(relation(left is right, True))
    ours, theirs = kind_of(left), kind_of(right)
    if ours is theirs is kinds.NUMBER:
        return _unless(relation(_number(left), _number(right)))
    if ours in _SCALARS and theirs in _SCALARS:
        from exactlp.claims.deciding.decide import find_counterexample

        return find_counterexample(_expression(left), relation, _expression(right), ranges)
    if ours is theirs is kinds.SET:
        return _between_sets(list(left), relation, list(right))
    if not is_equation:
        raise Undecided("only two numbers or expressions, or two sets, have an order")
    pairs = _paired_entries(left, ours, right, theirs)
    if pairs is None:
        return _unless(relation is operator.ne)
    return _first_inequality(pairs) if relation is operator.eq else _refute_difference(pairs)


def _unless(holds: bool) -> Counterexample | None:
    return None if holds else _FAILS


def _unwrapped(value: Any) -> Any:
    """Return the only entry of an array with no dimension, and any other value as it is."""
    with suppress(Undecided):
        if kind_of(value) is kinds.MATRIX and value.shape == ():
            return value[()]
    return value


def _number(value: Any) -> Number:
    is_boolean = type(value).__name__ in ("bool", "bool_", "BooleanTrue", "BooleanFalse")
    return exact(int(bool(value)) if is_boolean else value)


def _expression(value: Any) -> Any:
    import sympy

    from exactlp.fields.base import to_sympy

    if kind_of(value) is kinds.EXPRESSION:
        return value
    number = _number(value)
    return to_sympy(number) if is_finite(number) else sympy.oo if number > 0 else -sympy.oo


def _paired_entries(left: Any, ours: Kind, right: Any, theirs: Kind) -> Pairs | None:
    """Return the pairs that must be equal for the values to be, or None if they cannot be."""
    both = {ours, theirs}
    if kinds.PLAIN in both:
        _require_no_number_as_text(left, right)
        _require_no_number_as_text(right, left)
        return [] if ours is theirs and left == right else None
    if kinds.MATRIX in both and both <= {kinds.MATRIX, kinds.LIST}:
        a, b = grids_of(left, right)
        return list(zip(a.entries, b.entries, strict=True)) if a.shape == b.shape else None
    if kinds.COMPLEX in both and both <= {kinds.COMPLEX, kinds.NUMBER}:
        return [(_real_and_imaginary(left), _real_and_imaginary(right))]
    if both == {kinds.LIST}:
        some, others = _listed(left), _listed(right)
        return list(zip(some, others, strict=True)) if len(some) == len(others) else None
    if both == {kinds.DICTIONARY}:
        return _paired_values(left, right)
    if ours is kinds.FUNCTION and left is right:
        return []
    if both == {kinds.OURS}:
        return [] if left == right else None
    if both == {kinds.RECORD} and type(left) is type(right):
        return list(zip(compared_fields(left), compared_fields(right), strict=True))
    raise Undecided(
        f"the types {type(left).__name__} and {type(right).__name__} are not compared; "
        "make both sides the same kind of value"
    )


def _real_and_imaginary(value: Any) -> tuple[object, object]:
    return (value.real, value.imag) if kind_of(value) is kinds.COMPLEX else (value, 0)


def _require_no_number_as_text(value: object, other: Any) -> None:
    """Refuse text such as "1/2" beside a number, since either verdict would mislead someone."""
    if not (isinstance(value, str) and kind_of(other) in _SCALARS):
        return
    if kind_of(other) is kinds.NUMBER or other.is_Number:
        try:
            exact(value)
        except InputError:
            return
    raise Undecided(f"{quoted(value)} is text, and is not read here; exact() reads a number")


def _listed(values: Iterable[object]) -> list[object]:
    entries = list(islice(values, MAX_ENTRIES + 1))  # a range can be of any length
    require_few(len(entries))
    return entries


def _first_inequality(pairs: Pairs) -> Counterexample | None:
    """Refute that all the pairs are equal. One that is not outranks one that is undecided."""
    doubts = []
    for left, right in in_time(pairs):
        try:
            found = _refute(left, operator.eq, right)
        except (Undecided, InputError) as doubt:
            doubts.append(doubt)
            continue
        if found:
            return found if found.point or found.divides_by_zero else _FAILS
    if doubts:
        raise doubts[0]
    return None


def _refute_difference(pairs: Pairs) -> Counterexample | None:
    """Refute that, for all values of the symbols, one pair at least is unequal."""
    for left, right in in_time(pairs):
        with suppress(Undecided, InputError):
            if _refute(left, operator.ne, right) is None:
                return None
    if _first_inequality(pairs):
        raise Undecided("no entry differs for all values of the symbols, and not all are equal")
    return _FAILS


def _between_sets(
    left: Sequence[object], relation: Relation, right: Sequence[object]
) -> Counterexample | None:
    def is_subset(members: Sequence[object], others: Sequence[object]) -> bool:
        return None not in _partners(members, others)

    if relation in (operator.ge, operator.gt):
        left, right = right, left
    if relation in (operator.le, operator.ge):
        return _unless(is_subset(left, right))
    if relation in (operator.lt, operator.gt):
        return _unless(is_subset(left, right) and not is_subset(right, left))
    return _unless(relation(is_subset(left, right) and is_subset(right, left), True))


def _paired_values(left: Mapping[object, object], right: Mapping[object, object]) -> Pairs | None:
    """Return the values under equal keys, or None if the keys differ.

    Between two `Counter`s, a missing key stands for a count of 0.
    """
    if isinstance(left, OrderedDict) and isinstance(right, OrderedDict):
        return [(list(left.items()), list(right.items()))]
    ours, theirs = list(left.keys()), list(right.keys())
    our_places = list(zip(ours, _partners(ours, theirs), strict=True))
    their_places = list(zip(theirs, _partners(theirs, ours), strict=True))
    unmatched = [left[key] for key, place in our_places if place is None]
    unmatched += [right[key] for key, place in their_places if place is None]
    are_counters = isinstance(left, Counter) and isinstance(right, Counter)
    if unmatched and not are_counters:
        return None
    _require_no_shared_partner(our_places)
    _require_no_shared_partner(their_places)
    pairs = [(left[key], right[theirs[place]]) for key, place in our_places if place is not None]
    return [*pairs, *((count, 0) for count in unmatched)]


def _require_no_shared_partner(places: Iterable[tuple[object, int | None]]) -> None:
    taken = [place for _, place in places if place is not None]
    if len(set(taken)) < len(taken):
        raise Undecided("a dictionary has two keys of the same value")


def _partners(members: Sequence[object], others: Sequence[object]) -> list[int | None]:
    """For each member, return the place of its equal among the others, or None if it has none."""
    with decided_in_time():
        keys = [_lookup_key(other) for other in in_time(others)]
        by_key = {key: place for place, key in enumerate(keys) if key is not None}
        without_key = [place for place, key in enumerate(keys) if key is None]
        found: list[int | None] = []
        for member in in_time(members):
            key = _lookup_key(member)
            rivals = range(len(others)) if key is None else without_key
            found.append(by_key[key] if key in by_key else _first_equal(member, others, rivals))
        return found


def _first_equal(member: object, others: Sequence[object], places: Iterable[int]) -> int | None:
    """Return the first of these places at which the member stands. Its twin is tried first."""
    doubts = []
    for place in sorted(places, key=lambda place: others[place] is not member):
        check_deadline()
        try:
            if _refute(member, operator.eq, others[place]) is None:
                return place
            if _refute(member, operator.ne, others[place]):
                raise Undecided("two members or keys are equal for some values of the symbols only")
        except (Undecided, InputError) as doubt:
            doubts.append(doubt)
    if doubts:
        raise doubts[0]
    return None


def _lookup_key(value: Any) -> Hashable | None:
    """Return a key that is equal just for equal values, or None if the value has none at hand."""
    kind = kind_of(value)
    if kind is kinds.NUMBER:
        return _number(value)
    if kind is kinds.EXPRESSION:
        from exactlp.claims.deciding.reading import constant_value

        with suppress(Undecided, InputError):
            return constant_value(value)
    if kind is kinds.PLAIN and isinstance(value, Hashable):
        return kind.name, value
    if kind in (kinds.LIST, kinds.SET):
        keys = [_lookup_key(entry) for entry in _listed(value)]
        if None not in keys:
            return kind.name, tuple(keys) if kind is kinds.LIST else frozenset(keys)
    return None
