"""Match headings with roles, by the list of names and by what the user has said."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping

from exactlp.errors import InputError, nearest, quoted, unknown_choice
from exactlp.formats.columns.roles import (
    AMOUNTS,
    ENDS,
    FLOW,
    IGNORE,
    Fit,
    Rank,
    fit_of,
    role_of,
    word_for,
    words_of,
)


def _key(name: object) -> str:
    return " ".join(str(name).split()).casefold()


class Naming:
    """The roles and the sheets that the user has named, and which of them the files have shown."""

    def __init__(
        self, columns: Mapping[str, str] | None = None, sheets: str | Iterable[str] | None = None
    ) -> None:
        if not isinstance(columns, Mapping | None):
            raise InputError("columns= is a dictionary from a heading to its role")
        if not isinstance(sheets, Iterable | None):
            raise InputError("sheet= is the name of a sheet, or a list of names")
        self.columns = {str(name): _given_role(role) for name, role in (columns or {}).items()}
        self.sheets = [sheets] if isinstance(sheets, str) else list(map(str, sheets or ()))
        self._roles = {_key(heading): role for heading, role in self.columns.items()}
        self._fits: dict[str, Fit | None] = {}
        self._applied: set[tuple[str, str]] = set()  # pairs of a heading and the role that it got
        self._seen: dict[str, dict[str, str]] = {"column": {}, "sheet": {}}

    def fit(self, text: str) -> Fit | None:
        """Return what `fit_of` does, unless the user has named a role for this heading."""
        if text not in self._fits:
            if role := self._roles.get(_key(text)):
                self._fits[text] = Fit(role, Rank.GIVEN)
            else:
                self._fits[text] = fit_of(text) if re.search(r"[^\W\d]", text) else None
        return self._fits[text]

    def roles_in(self, texts: Iterable[str]) -> set[str]:
        """Return the roles that some of the texts could be headings for."""
        return {fit.role for fit in map(self.fit, texts) if fit}

    def has_role(self, text: str, *roles: str) -> bool:
        """Return whether the text could be a heading for one of these roles."""
        fit = self.fit(text)
        return fit is not None and fit.role in roles

    def is_named_column(self, heading: str) -> bool:
        return _key(heading) in self._roles

    def is_named_sheet(self, title: str) -> bool:
        return _key(title) in map(_key, self.sheets)

    def saw(self, kind: str, names: Iterable[str]) -> None:
        """Record the names of a file's sheets, or the headings of its columns."""
        self._seen[kind] |= {_key(name): name for name in names if name}

    def applied(self, heading: str, role: str) -> None:
        """Record the role that a column was read in."""
        self._applied.add((_key(heading), role))

    def require_all_used(self) -> None:
        """Refuse what the user has named, if no file has it or it has had no effect."""
        for kind, names in (("sheet", self.sheets), ("column", self.columns)):
            seen = self._seen[kind]
            for name in names:
                if not seen:
                    files = "a workbook" if kind == "sheet" else "a table or a graph file"
                    raise InputError(f"only {files} has a {kind} such as {quoted(name)}")
                if _key(name) not in seen:
                    hint = nearest(name, seen.values())
                    hint = hint or f"; there are {', '.join(map(quoted, [*seen.values()][:20]))}"
                    raise InputError(f"there is no {kind} {quoted(name)}{hint}")
        for heading, role in self.columns.items():
            if role != IGNORE and (_key(heading), role) not in self._applied:
                raise InputError(
                    f"the column {quoted(heading)} cannot be read as the {word_for(role)}; a "
                    "table of arcs needs both ends, and one of nodes a node and an amount"
                )

    def candidates(
        self, headings: Mapping[int, str], roles: Collection[str], preferred: Mapping[str, str]
    ) -> dict[str, tuple[Rank, list[int]]]:
        """Return for each role the best rank that a column has, and the columns that have it."""
        has_v = any(words_of(heading) == ["v"] for heading in headings.values())
        found: dict[str, dict[Rank, list[int]]] = {}
        for column, heading in headings.items():
            fit = self.fit(heading)
            if not (fit and fit.rank is Rank.GIVEN and fit.role in (*roles, IGNORE)):
                fit = fit_of(heading)
                if heading in preferred:
                    fit = Fit(preferred[heading], Rank.PREFERRED)
                elif words_of(heading) == ["u"] and not has_v:  # the textbooks' upper bound
                    fit = Fit("upper", Rank.SHORT)
            if fit and fit.role in roles:
                found.setdefault(fit.role, {}).setdefault(fit.rank, []).append(column)
        best = {role: min(by_rank.items()) for role, by_rank in found.items()}
        for role, (rank, columns) in best.items():
            if rank in (Rank.USUAL, Rank.SHORT) and _is_no_surer(role, headings[columns[0]], best):
                columns += found[role].get(Rank.PHRASE, [])
        return best


def _is_no_surer(role: str, heading: str, best: Mapping[str, tuple[Rank, list[int]]]) -> bool:
    """Return whether a plain name is no surer than a phrase for the same role.

    "Weight" may be kilograms beside "Shipping cost", and "Source" a reference beside "From city"
    and "To city".
    """
    if role in ENDS:
        return any(best[end][0] is Rank.PHRASE for end in best.keys() & ENDS)
    return words_of(heading)[0] == "weight"


def _given_role(word: object) -> str:
    if _key(word) in (IGNORE, FLOW):
        return _key(word)
    if role := role_of(word):
        return role
    choices = ["from", "to", "capacity", "lower", "cost", FLOW, "name", "node", *AMOUNTS, IGNORE]
    raise unknown_choice("role", word, choices)
