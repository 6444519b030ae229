"""The one list of names for the roles that a column or an attribute can play."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from enum import IntEnum
from typing import NamedTuple

from exactlp.errors import InputError, nearest, quoted, unknown_choice

ENDS = ("tail", "head")
ARC_NUMBERS = ("lower", "upper", "cost")
AMOUNTS = ("supply", "demand")
ARC_ROLES = (*ENDS, *ARC_NUMBERS, "name")
NODE_ROLES = ("node", *AMOUNTS, "name")
IGNORE = "ignore"
_LONGEST_HEADING = 100


class Rank(IntEnum):
    """How well a heading fits a role. Of two columns, the one of lower rank gets the role."""

    GIVEN = 0  # by the user
    PREFERRED = 1  # by the format
    USUAL = 2
    SHORT = 3
    PHRASE = 4
    DOUBTFUL = 5  # the user must decide
    LAST_RESORT = 6


class Fit(NamedTuple):
    role: str
    rank: Rank


# Headings without their case, spaces and signs.
_NAMES = {
    Rank.USUAL: {
        "tail": "tail from source src origin fromnode sourcenode tailnode startnode",
        "head": "head to target dst dest destination sink tonode targetnode headnode endnode",
        "lower": "lower lowerbound low lb min minimum minflow lowercapacity mincapacity",
        "upper": "upper capacity cap capacities upperbound ub max maximum maxflow maxcapacity",
        "cost": "cost costs weight unitcost costperunit price unitprice",
        "name": "name arc edge arcname edgename",
        "node": "node vertex nodename nodeid",
        "supply": "supply supplies netsupply balance",
        "demand": "demand demands netdemand",
    },
    Rank.SHORT: {"tail": "start u i", "head": "end v j", "lower": "l"},
    Rank.LAST_RESORT: {"cost": "distance length c", "name": "label id"},
}
_FIT_OF_NAME = {
    name: Fit(role, rank)
    for rank, names_by_role in _NAMES.items()
    for role, names in names_by_role.items()
    for name in names.split()
}

# Headings as words. A cost per km is not a cost until it is multiplied by a distance.
_UNIT = (
    r"(?: per (?!km|kilomet|mi\b|mile)\w+"
    r"| (?:in )?(?:usd|eur|gbp|chf|dollars|euros|units?|t|tons?|tonnes?|kg|mwh?|[kmg]bps))*"
)
_PLACE = "(?:id|name|node|node id|vertex|city|site|location|station|point|zone)"
_BOUND = "(?:flow|capacity|bounds?|limits?)"
_LEAST, _MOST = "(?:min|minimum|lower)", "(?:max|maximum|upper)"
_OF_ARC = "(?:(?:unit|arc|edge|link|shipping|transport|transportation|freight) )*"
_PHRASES = {
    Rank.PHRASE: {
        "tail": f"(?:from|source|origin|start|tail) {_PLACE}|{_PLACE} from",
        "head": f"(?:to|target|destination|dest|end|head) {_PLACE}|{_PLACE} to",
        "lower": f"(?:{_LEAST} {_BOUND}|{_BOUND} {_LEAST}){_UNIT}",
        "upper": f"(?:{_MOST} {_BOUND}|{_BOUND} {_MOST}|{_OF_ARC}capacity){_UNIT}",
        "cost": f"{_OF_ARC}(?:costs?|price){_UNIT}",
        "node": "nodes|vertices",
        "supply": f"(?:net |node )?supply{_UNIT}",
        "demand": f"(?:net |node )?demand{_UNIT}",
    },
    Rank.DOUBTFUL: {
        "supply": "(?:net )?(?:supply (?:or )?demand|demand (?:or )?supply)",
        "cost": r".*\b(?:costs?|price)\b.*",
        "upper": r".*\bcapacity\b.*",
    },
    Rank.LAST_RESORT: {"cost": "(?:distance|length) (?:in )?(?:km|m|mi|miles)"},
}
_FIT_OF_PHRASE = {
    re.compile(phrase): Fit(role, rank)
    for rank, phrases in _PHRASES.items()
    for role, phrase in phrases.items()
}


def _words(heading: str) -> list[str]:
    """Return the words of a heading in lower case, without signs and what is in brackets."""
    plain = re.sub(r"\(.*?\)+|\[.*?\]+", " ", heading[:_LONGEST_HEADING])
    return re.findall(r"[^\W_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).casefold())


def fit_of(heading: str) -> Fit | None:
    """Return the role that a heading names, and how surely."""
    words = _words(heading)
    if fit := _FIT_OF_NAME.get("".join(words)):
        return fit
    phrase = " ".join(words)
    return next((fit for known, fit in _FIT_OF_PHRASE.items() if known.fullmatch(phrase)), None)


def role_of(word: object) -> str | None:
    """Return the role that the word is a plain name for."""
    fit = fit_of(str(word))
    return fit.role if fit and fit.rank <= Rank.SHORT else None


def word_for(role: str) -> str:
    """Return what messages call the role."""
    return {"upper": "capacity", "lower": "lower bound"}.get(role, role)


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

    def is_named_column(self, heading: str) -> bool:
        return _key(heading) in self._roles

    def is_named_sheet(self, title: str) -> bool:
        return _key(title) in map(_key, self.sheets)

    def saw(self, kind: str, names: Iterable[str]) -> None:
        """Record the names of a file's sheets, or the headings of its columns."""
        self._seen[kind] |= {_key(name): name for name in names if name}

    def require_all_seen(self) -> None:
        """Refuse a heading or a sheet that the user has named, but no file has."""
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

    def candidates(
        self, headings: Mapping[int, str], roles: Collection[str], preferred: Mapping[str, str]
    ) -> dict[str, tuple[Rank, list[int]]]:
        """Return for each role the best rank that a column has, and the columns that have it."""
        has_v = any(_words(heading) == ["v"] for heading in headings.values())
        found: dict[str, dict[Rank, list[int]]] = {}
        for column, heading in headings.items():
            fit = self.fit(heading)
            if not (fit and fit.rank is Rank.GIVEN and fit.role in (*roles, IGNORE)):
                fit = fit_of(heading)
                if heading in preferred:
                    fit = Fit(preferred[heading], Rank.PREFERRED)
                elif _words(heading) == ["u"] and not has_v:  # the textbooks' upper bound
                    fit = Fit("upper", Rank.SHORT)
            if fit and fit.role in roles:
                found.setdefault(fit.role, {}).setdefault(fit.rank, []).append(column)
        return {role: min(by_rank.items()) for role, by_rank in found.items()}


def _given_role(word: object) -> str:
    if _key(word) == IGNORE:
        return IGNORE
    if role := role_of(word):
        return role
    choices = ["from", "to", "capacity", "lower", "cost", "name", "node", *AMOUNTS, IGNORE]
    raise unknown_choice("role", word, choices)
