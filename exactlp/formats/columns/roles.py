"""The one list of names for the roles that a column or an attribute can play."""

from __future__ import annotations

import re
from enum import IntEnum
from typing import NamedTuple

ENDS = ("tail", "head")
ARC_NUMBERS = ("lower", "upper", "cost")
AMOUNTS = ("supply", "demand")
NUMBER_ROLES = (*ARC_NUMBERS, *AMOUNTS)
FLOW = "flow"  # where runs begin
ARC_ROLES = (*ENDS, *ARC_NUMBERS, FLOW, "name")
NODE_ROLES = ("node", *AMOUNTS, "name")
IGNORE = "ignore"
NETWORKX_NAMES = {"lower": "lower", "upper": "capacity", "cost": "weight", "demand": "demand"}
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

# Headings as words.
_UNIT = (
    r"(?: per \w+"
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
# Titles so often have this word that it helps to find no header, and so it has no `Fit`.
_FLOW_HEADING = re.compile(f"(?:(?:start|starting|initial|current|feasible) )?flows?{_UNIT}")
_CHANGED_BY_BRACKETS = (Fit("lower", Rank.PHRASE), Fit("supply", Rank.DOUBTFUL))
# Words that make a heading mean something else than its role.
_NO_FLOW = {"time", "speed", "km", "distance", "cost", "price"}
_SOMETHING_ELSE = {
    "cost": {"total", "sum", "fixed", "reduced", "centre", "center", "code"},
    "upper": {"used", "spare", "left", "remaining", "residual", *_NO_FLOW},
    "lower": _NO_FLOW,
}
# Such a cost must still be multiplied by a distance.
_PER_DISTANCE = re.compile(r"(?i)(per|/)[ _]?(t|ton|tonne)?-?(km|kilomet|mi?\b|mile)")
_BRACKETS = re.compile(r"\(.*?\)+|\[.*?\]+")


def words_of(heading: str) -> list[str]:
    """Return the words of a heading in lower case, without signs."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:_LONGEST_HEADING])
    return re.findall(r"[^\W_]+", spaced.casefold())


def fit_of(heading: str) -> Fit | None:
    """Return the role that a heading names, and how surely.

    What is in brackets counts as a unit, unless it changes the meaning, as in "Capacity (min)".
    """
    words = words_of(heading)
    bare = _fit_of_words(words_of(_BRACKETS.sub(" ", heading[:_LONGEST_HEADING])))
    whole = _fit_of_words(words)
    fit = whole if whole in _CHANGED_BY_BRACKETS else bare
    if fit is None or not _SOMETHING_ELSE.get(fit.role, set()).isdisjoint(words):
        return None
    if fit.role == "cost" and fit.rank < Rank.DOUBTFUL and _PER_DISTANCE.search(heading):
        return Fit("cost", Rank.DOUBTFUL)
    return fit


def is_flow_heading(heading: str) -> bool:
    """Return whether a heading names the flow from which runs begin."""
    return bool(_FLOW_HEADING.fullmatch(" ".join(words_of(heading))))


def has_unknown_unit(heading: str) -> bool:
    """Return whether a heading has brackets with anything but a unit or a word that we know."""
    inside = " ".join(_BRACKETS.findall(heading[:_LONGEST_HEADING])).replace("/", " per ")
    is_unit = re.fullmatch(_UNIT, "".join(f" {word}" for word in words_of(inside)))
    whole = _fit_of_words(words_of(heading))
    return "%" in inside or not (is_unit or (whole and whole.rank is not Rank.DOUBTFUL))


def _fit_of_words(words: list[str]) -> Fit | None:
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
    return {"upper": "capacity", "lower": "lower bound", FLOW: "starting flow"}.get(role, role)
