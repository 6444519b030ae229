"""`draw`: one step of a run, for slides and papers."""

from __future__ import annotations

from dataclasses import dataclass

from exactlp.algorithms.trace import Trace
from exactlp.errors import InputError
from exactlp.render.frames import Film
from exactlp.render.layout import MOST_ARCS_DRAWN, MOST_NODES_DRAWN, can_draw
from exactlp.render.network_drawing import NetworkDrawing
from exactlp.render.region_drawing import RegionDrawing, plane_of


@dataclass(frozen=True, repr=False)
class Picture:
    """The same drawing as SVG and as a `tikzpicture`. It shows inline in Jupyter."""

    title: str
    svg: str
    tikz: str

    def __repr__(self) -> str:
        return f"<Picture: {self.title}>"

    def _repr_svg_(self) -> str:
        return self.svg


def draw(trace: Trace, step: int = 1, *, weights: bool = False, rescaled: bool = False) -> Picture:
    """The point before a step, with the cycle that it cancels; one past the last shows the end.

    `weights` labels arcs with w⁺ | w⁻. `rescaled` undoes the shrinking of a run that never ends.
    """
    film = Film(trace)
    frame, title = (
        film.frame(step),
        f"{trace.rule} on {trace.problem.name or 'a problem'}, step {step}",
    )
    if rescaled and film.proof is None:
        raise InputError("only a run that provably repeats itself can be rescaled")
    if can_draw(film.notation):
        states = film.arc_states(frame, weights, rescaled)
        states = [state._replace(halo=0) for state in states]  # it needs the player's legend
        # Room for every step's labels keeps them in place from slide to slide.
        all_states = (film.arc_states(other, weights, rescaled) for other in film.frames[:60])
        network = NetworkDrawing(film.notation, [states, *all_states])
        return Picture(title, network.svg(states, title), network.tikz(states))
    if plane := plane_of(film):
        region = RegionDrawing(film, plane)
        return Picture(title, region.svg(step, rescaled, title), region.tikz(step, rescaled))
    raise InputError(
        f"only a network of up to {MOST_NODES_DRAWN} nodes and {MOST_ARCS_DRAWN} arcs, or a linear "
        "program with two degrees of freedom, can be drawn"
    )
