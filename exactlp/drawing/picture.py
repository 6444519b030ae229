"""`draw`: one step of a run, for slides and papers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from exactlp.canceling.trace import Trace, caption_of
from exactlp.canceling.walk import Step
from exactlp.certify.decoding import Decoder
from exactlp.certify.proof import Proof
from exactlp.drawing.chart import Chart
from exactlp.drawing.frames import Film, Style
from exactlp.drawing.lemma_chart import lemma_chart
from exactlp.drawing.network_drawing import NetworkDrawing, scene_of
from exactlp.drawing.overlay import Overlay
from exactlp.drawing.palette import data_address
from exactlp.drawing.phase_chart import phase_chart
from exactlp.drawing.region import plane_of
from exactlp.drawing.region_drawing import RegionDrawing
from exactlp.errors import InputError, unknown_choice
from exactlp.writing.escaping import xml
from exactlp.writing.notation import MOST_ARCS_DRAWN, MOST_NODES_DRAWN, Notation

CHARTS = ("lemma", "phases")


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

    def _repr_html_(self) -> str:
        """JupyterLab clips an SVG that is wider than the cell, but scales an image."""
        return (
            f'<img alt="{xml(self.title)}" style="max-width:100%" src="{data_address(self.svg)}">'
        )


def draw(
    trace: Trace,
    step: int = 1,
    *,
    weights: bool = False,
    rescaled: bool = False,
    residual: bool = False,
    dual: bool = False,
    chart: str | None = None,
) -> Picture:
    """Draw the point before a step, with the cycle that it cancels and the arc that blocks it.

    In a run with rounding, the arcs that are strictly between their bounds get a band.

    Parameters
    ----------
    trace : Trace
    step : int
        One past the last shows the end.
    weights : bool
        Label arcs with w⁺ | w⁻.
    rescaled : bool
        Undo the shrinking of a run that never ends.
    residual : bool
        Draw the residual graph: a solid head where there is room forward, a hollow one backward.
    dual : bool
        Draw the planar dual over the network, if the presentation has one.
    chart : {"lemma", "phases"}, optional
        Draw Section 2 of the paper instead, for a problem of any size. ``"lemma"`` sets the step
        against the way to an optimum, as Lemma 2.2 does. ``"phases"`` sets RMINRAT's ratios
        against μ.

    Returns
    -------
    Picture
        With ``svg`` and ``tikz``. It shows inline in Jupyter.

    Raises
    ------
    InputError
        If the problem is too large to draw, or lacks what an option needs.

    Examples
    --------
    >>> from exactlp import instance, replay
    >>> draw(replay(instance("tetrahedron"), 4), 2)
    <Picture: MINRAT on tetrahedron, step 2>
    """
    film = Film(trace, seek_proof=chart is None)  # a chart has no use for a proved period
    frame = film.frame(step)
    if chart is not None:
        if weights or rescaled or residual or dual:
            raise InputError("a chart has no weights, rescaling, residual graph or dual to draw")
        drawn = chart_named(chart, film, trace.steps, step - 1)
        return Picture(drawn.title, drawn.svg(), drawn.tikz())
    title = f"{caption_of(trace)} on {trace.problem.name or 'a problem'}, step {step}"
    title += " (rounding)" if frame.is_rounding else ""
    caption = film.whose_step(frame)
    if rescaled and film.proof is None:
        raise InputError("only a run that provably repeats itself can be rescaled")
    if dual:
        overlay = Overlay(film)
        return Picture(title, overlay.svg(frame, title, caption), overlay.tikz(frame, caption))
    if film.notation.can_draw:
        style = Style(weights, rescaled, residual)
        scene = scene_of(film, frame, style)._replace(caption=caption)
        # The halo needs the player's legend.
        scene = scene._replace(labels=[label._replace(halo=0) for label in scene.labels])
        # Room for every step's labels keeps them in place from slide to slide.
        network = NetworkDrawing(
            film, [*(scene_of(film, f, style) for f in film.frames[:58]), scene]
        )
        return Picture(title, network.svg(scene, title), network.tikz(scene))
    if plane := plane_of(trace.problem):
        region = RegionDrawing(film, plane)
        return Picture(title, region.svg(step, rescaled, title), region.tikz(step, rescaled))
    raise InputError(
        f"only a network of up to {MOST_NODES_DRAWN} nodes and {MOST_ARCS_DRAWN} arcs, or a linear "
        "program with two degrees of freedom, can be drawn"
    )


def chart_named(name: str, film: Film, steps: Sequence[Step], frame: int) -> Chart:
    """Draw one of the `CHARTS` at a frame. The steps are the film's, with their phases."""
    if name == "lemma":
        return lemma_chart(film, frame)
    if name == "phases":
        return phase_chart(steps, frame, film.trace.problem.name)
    raise unknown_choice("chart", name, CHARTS)


def illustration(proof: Proof) -> str | None:
    """The first step of an endless run's period as SVG, if the problem can be drawn."""
    problem = proof.problem
    if proof.certificate is None or not (Notation(problem).can_draw or plane_of(problem)):
        return None
    steps = tuple(Decoder(proof.certificate, problem.field).steps(problem))
    trace = Trace(problem, "The run", "stopped", steps[0].before, steps)
    return draw(trace, (proof.prefix or 0) + 1).svg
