"""The tour as one page that needs no server."""

from __future__ import annotations

from typing import Any

from exactlp.player.assets import filled_page
from exactlp.player.lab.session import Session
from exactlp.player.page import Page, saved_data
from exactlp.player.tour.scenes import TourScene
from exactlp.player.tour.stops import contents, scenes_of, stop_data

_TITLE = "A tour of the paper"


def saved_tour() -> Page:
    """Make a page with every stop. Each scene names one of the runs that the page holds."""
    runs: list[dict[str, Any]] = []
    positions: dict[Session, int] = {}

    def saved(scene: TourScene) -> dict[str, Any]:
        if scene.session not in positions:
            positions[scene.session] = len(runs)
            run = saved_data(scene.run.to_save())
            runs.append(run | {"title": f"{_TITLE} · {run['title']}"})
        return {"look": scene.look, "run": positions[scene.session]}

    stops = []
    for entry in contents():
        first, then = scenes_of(entry["id"])
        stops.append(stop_data(entry["id"]) | {"first": saved(first), "then": saved(then)})
    data = {"stops": stops, "runs": runs}
    return Page(filled_page(["player", "tour"], _TITLE, data))
