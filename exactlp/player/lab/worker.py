"""Runs the lab's jobs, one at a time, each within a limit and until it is canceled."""

from __future__ import annotations

import json
import warnings
from threading import Event, Lock

from exactlp.errors import ExactLPError, InputWarning, VerificationError
from exactlp.player.lab.jobs import JOBS
from exactlp.player.lab.request import Json
from exactlp.runtime import deadline
from exactlp.writing.escaping import sentence, with_arrows

MOST_SECONDS = 60


def refusal(status: int, cause: str) -> tuple[int, Json]:
    return status, {"error": sentence(with_arrows(cause))}


class Worker:
    """A tab's new job cancels that tab's last question, whose answer nobody waits for.

    A view is never canceled by another job, since it may carry an edit.
    """

    def __init__(self) -> None:
        self._one_at_a_time = Lock()
        self._views: dict[str, Event] = {}  # by tab: the event that cancels its latest view
        self._questions: dict[str, Event] = {}

    def begin(self, tab: str, name: str) -> Event:
        """Return the event that will cancel the tab's new job."""
        if tab in self._questions:
            self._questions[tab].set()
        canceled = (self._views if name == "view" else self._questions)[tab] = Event()
        return canceled

    def stop(self, tab: str) -> None:
        for events in (self._views, self._questions):
            if tab in events:
                events[tab].set()

    def stop_all(self) -> None:
        for tab in {*self._views, *self._questions}:
            self.stop(tab)

    def answer(self, name: str, body: bytes, canceled: Event) -> tuple[int, Json]:
        """Do a job, and return the status and the answer. Warnings become its `notice`."""
        try:
            request = json.loads(body)
        except (ValueError, RecursionError):
            return refusal(400, "the request is no valid JSON")
        while not self._one_at_a_time.acquire(timeout=0.05):
            if canceled.is_set():
                return refusal(408, "stopped")
        try:
            with warnings.catch_warnings(record=True) as seen:
                warnings.simplefilter("always", InputWarning)
                with deadline.cancelable(canceled), deadline.time_limit(MOST_SECONDS):
                    answer = JOBS[name](request)
                    deadline.check_deadline()
        except deadline.OutOfTime:
            cause = f"this takes longer than the limit of {MOST_SECONDS} s"
            return refusal(408, "stopped" if canceled.is_set() else cause)
        except Exception as error:
            if isinstance(error, ExactLPError) and not isinstance(error, VerificationError):
                return refusal(400, str(error))
            return refusal(500, f"this is a bug in exactlp, and your work is kept: {error!r}")
        finally:
            self._one_at_a_time.release()
        remarks = dict.fromkeys(str(w.message) for w in seen if w.category is InputWarning)
        return 200, {**answer, "notice": "\n".join(sentence(with_arrows(one)) for one in remarks)}
