"""What the page may ask for. Each job takes a request and returns an answer, both as JSON."""

from __future__ import annotations

from collections.abc import Callable

from exactlp.player.lab.actions import Unconfirmed, after
from exactlp.player.lab.chooser import offers
from exactlp.player.lab.comparing import comparison
from exactlp.player.lab.downloads import download
from exactlp.player.lab.judging import judged
from exactlp.player.lab.opening import opened
from exactlp.player.lab.proving import report
from exactlp.player.lab.request import Json, field
from exactlp.player.lab.run import LiveRun, run_of
from exactlp.player.lab.session import BY_HAND, new_session, session_in
from exactlp.player.lab.view import look_in, view
from exactlp.player.tour.stops import contents, stop_data


def view_job(request: Json) -> Json:
    """Return the session and its view, after the request's action if it has one.

    If the action needs the user's consent, return only the `question`.
    """
    action: Json = field(request, "action", dict, {})
    more = {}
    if action.get("do") == "open":
        found = opened(action)
        session = new_session(found.problem, found.flows)
        if field(action, "byHand", bool, False):
            session = session._replace(rule=BY_HAND)
        more = {"reading": found.reading, "lacksSupplies": found.lacks_supplies}
    else:
        try:
            session = after(session_in(request), action) if action else session_in(request)
        except Unconfirmed as question:
            return {"question": str(question)}
    run = run_of(session)
    look = look_in(request, run)
    return {"session": session.document(), "look": look._asdict(), "run": view(run, look), **more}


def _run_in(request: Json) -> LiveRun:
    return run_of(session_in(request))


def download_job(request: Json) -> Json:
    name, text = download(_run_in(request), request)
    return {"name": name, "text": text}


JOBS: dict[str, Callable[[Json], Json]] = {
    "view": view_job,
    "offers": lambda request: {"offers": offers()},
    "judge": lambda request: judged(_run_in(request), request),
    "prove": lambda request: report(_run_in(request)),
    "compare": lambda request: comparison(_run_in(request)),
    "download": download_job,
    "tour-contents": lambda request: {"contents": contents()},
    "tour-stop": lambda request: {"stop": stop_data(field(request, "id", str))},
}
