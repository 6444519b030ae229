"""`player`: a run as one self-contained page. The script only swaps in text computed here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from exactlp.canceling.trace import Trace
from exactlp.errors import InputError
from exactlp.formats.text import Location, write_text
from exactlp.player.assets import filled_page
from exactlp.player.moments import moment
from exactlp.player.run_data import run_data
from exactlp.player.shown_run import ShownRun
from exactlp.player.steps_table import StepsTable
from exactlp.player.views import all_views
from exactlp.writing.escaping import xml

MOST_STEPS = 500


@dataclass(frozen=True, repr=False)
class Page:
    """One HTML file that needs no network. It shows inline in Jupyter."""

    html: str

    def save(self, path: Location) -> None:
        """Write the page, atomically."""
        write_text(path, self.html)

    def __repr__(self) -> str:
        return f"<Page of {len(self.html) // 1000} kB; save(path) writes it>"

    def _repr_html_(self) -> str:
        style = "width:100%;height:720px;border:0"
        return f'<iframe title="exactlp player" style="{style}" srcdoc="{xml(self.html)}"></iframe>'


def player(trace: Trace, *, ask: bool = False) -> Page:
    """Make the page of ``exactlp replay --html``, on which to step through a run.

    Parameters
    ----------
    trace : Trace
    ask : bool
        Begin in the mode that shows each point first, and its cycle on the next key.

    Returns
    -------
    Page
        With ``html`` and ``save(path)``. It shows inline in Jupyter.

    Raises
    ------
    InputError
        If the run has over 500 steps, or the problem is infeasible.

    Examples
    --------
    >>> from exactlp import instance, replay
    >>> player(replay(instance("zigzag"), 4)).html[:15]
    '<!DOCTYPE html>'
    """
    if trace.start is None:
        raise InputError("the problem is infeasible, so there is no run to draw")
    require_few_steps(trace)
    return saved_page(ShownRun.of_trace(trace), ask)


def require_few_steps(trace: Trace) -> None:
    if len(trace.steps) > MOST_STEPS:
        raise InputError(f"the player holds at most {MOST_STEPS} steps")


def saved_data(run: ShownRun) -> dict[str, Any]:
    """Return every frame of the run, in every style."""
    table = StepsTable(run)
    return run_data(run, table.rows) | {
        "table": table.html(len(run.steps)),
        "moments": [moment(run, frame) for frame in range(len(run.steps) + 1)],
        "views": list(all_views(run)),
    }


def saved_page(run: ShownRun, ask: bool = False) -> Page:
    """Make a page that plays the run without a server."""
    data = saved_data(run)
    return Page(filled_page(["player"], data["title"], {"run": data, "ask": ask}))
