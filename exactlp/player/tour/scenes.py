"""The tour's file, and the states of the lab that it describes."""

from __future__ import annotations

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from exactlp.instances.catalogue import instance
from exactlp.player.lab.run import LiveRun, run_of
from exactlp.player.lab.session import DEFAULT_STEPS, Session, new_session
from exactlp.problems import Arc, FlowProblem, Presentation, Problem
from exactlp.problems.presentation import Paths


@cache
def tour_file() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("stops.toml").read_text("utf-8"))


def arcs_along(walk: str) -> dict[str, int]:
    """Give each arc of a walk its sign.

    >>> arcs_along("s→b←a")
    {'s->b': 1, 'a->b': -1}
    """
    nodes, arrows = re.split("[→←]", walk), re.findall("[→←]", walk)
    return dict(
        (f"{here}->{there}", 1) if arrow == "→" else (f"{there}->{here}", -1)
        for here, arrow, there in zip(nodes, arrows, nodes[1:])
    )


def _problem_named(name: str) -> Problem:
    """Build one of the file's own networks, or else get a built-in problem."""
    if (network := tour_file()["network"].get(name)) is None:
        return instance(name)
    arcs = [Arc(a, b, 0, bound, cost, f"{a}->{b}") for a, b, bound, cost in network["arcs"]]
    paths = network.get("paths")
    shown = Presentation(
        positions=network["positions"],
        bends=network["bends"],
        return_arc=network.get("return_arc"),
        cycles={walk: arcs_along(walk) for walk in paths["cycles"]} if paths else {},
        paths=Paths(paths["title"], (), paths["cycles"]) if paths else None,
    )
    return FlowProblem(arcs, nodes=shown.positions, name=name).presented(shown)


@cache
def _first_session(problem: str) -> Session:
    return new_session(_problem_named(problem))


class TourScene(NamedTuple):
    """A state of the lab. The top of `stops.toml` explains the keys."""

    problem: str
    rule: str = "minrat"
    steps: int = DEFAULT_STEPS
    rounding: bool = False
    proved: bool = False
    at: int = 1
    ask: bool = False
    labels: str = "plain"
    shown: str = "alone"
    rescale: bool = False
    halo: bool = False

    @property
    def session(self) -> Session:
        return _first_session(self.problem)._replace(
            rule=self.rule, steps=self.steps, rounding=self.rounding, proved=self.proved
        )

    @property
    def run(self) -> LiveRun:
        return run_of(self.session)

    @property
    def frame(self) -> int:
        return self.at - 1

    @property
    def look(self) -> dict[str, Any]:
        """The parts of the look that it sets, as the page's scripts name them."""
        names = ("frame", "ask", "labels", "shown", "rescale", "halo")
        return {name: getattr(self, name) for name in names}

    def data(self) -> dict[str, Any]:
        """Return the scene as the lab's page takes it."""
        return {"session": self.session.document(), "look": self.look}
