"""The lab's server. It answers only its own page, on this machine, and one job at a time."""

from __future__ import annotations

import hashlib
import json
import secrets
import socket
import warnings
from threading import Event, Lock

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from exactlp.errors import ExactLPError, InputError, InputWarning
from exactlp.instances.catalogue import instance
from exactlp.instances.names import ON_OFFER
from exactlp.player.assets import asset
from exactlp.player.lab.jobs import JOBS, Json
from exactlp.player.lab.session import MOST_BYTES, new_session
from exactlp.player.page import filled_page
from exactlp.problems import Problem
from exactlp.runtime import deadline

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8618  # a browser keeps the work by port, so it should stay the same
MOST_SECONDS = 60
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'unsafe-inline'; style-src "
    "'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
}


def _json(answer: Json, status: int = 200) -> Response:
    return Response(json.dumps(answer), status, _HEADERS, "application/json")


def _refusal(status: int, cause: str) -> Response:
    return _json({"error": f"{cause[0].upper()}{cause[1:]}."}, status)


def listening_socket(port: int | None) -> socket.socket:
    """With no port, the usual one; or any, if that is taken."""
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except (OSError, OverflowError) as error:
        if port is None:
            return listening_socket(0)
        raise InputError(f"cannot listen on port {port}: {error}") from None


class Lab:
    """One server. Without a problem, the page goes on with its own, or takes the first on offer."""

    def __init__(self, problem: Problem | None, port: int | None = None, reading: str = "") -> None:
        session = new_session(problem or instance(ON_OFFER[0]))
        self._first = {
            "session": session.document(),
            "origin": hashlib.sha256(session.text.encode()).hexdigest() if problem else "",
            "builtins": ON_OFFER,
            "reading": reading,
        }
        self._socket, self._secret = listening_socket(port), secrets.token_urlsafe(24)
        port = self._socket.getsockname()[1]
        self._hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}
        self.address = f"http://{LOOPBACK}:{port}/?secret={self._secret}"
        self._one_at_a_time, self._canceled = Lock(), Event()
        routes = [Route("/", self._page), Route("/{job}", self._job, methods=["POST"])]
        config = uvicorn.Config(
            Starlette(routes=routes), log_config=None, lifespan="off", timeout_graceful_shutdown=1
        )
        self._server = uvicorn.Server(config)

    def serve(self) -> None:
        """Until Ctrl-C, or `stop`."""
        try:
            self._server.run([self._socket])
        finally:
            self._canceled.set()

    def stop(self) -> None:
        self._server.should_exit = True

    def _foreign(self, request: Request) -> Response | None:
        """Host defeats DNS rebinding; Origin, another site's page; the secret, another user."""
        host = request.headers.get("host")
        if host not in self._hosts:
            return _refusal(403, "this server answers only under its own address")
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return _refusal(403, "this server answers only its own page")
        given = request.query_params.get("secret", "")
        if not secrets.compare_digest(given.encode(errors="replace"), self._secret.encode()):
            return _refusal(
                403,
                "the secret is wrong; open the address that exactlp lab printed. Your work is kept",
            )
        return None

    async def _page(self, request: Request) -> Response:
        page = filled_page(
            None, asset("lab.css"), asset("lab.js"), title="exactlp lab", lab=asset("lab.html")
        )
        return self._foreign(request) or HTMLResponse(page, headers=_HEADERS)

    async def _job(self, request: Request) -> Response:
        """A new job cancels the one before, whose answer nobody waits for."""
        if refusal := self._foreign(request):
            return refusal
        name, body = request.path_params["job"], bytearray()
        if name not in (*JOBS, "first", "cancel"):
            return _refusal(404, "there is no such job")
        async for piece in request.stream():
            body += piece
            if len(body) > MOST_BYTES:
                return _refusal(413, f"a request may have up to {MOST_BYTES >> 20} MiB")
        self._canceled.set()
        if name not in JOBS:
            return _json(self._first if name == "first" else {})
        self._canceled = Event()
        return await run_in_threadpool(self._answer, name, bytes(body), self._canceled)

    def _answer(self, name: str, body: bytes, canceled: Event) -> Response:
        """Warnings join the answer's notice."""
        try:
            request = json.loads(body)
        except (ValueError, RecursionError):
            return _refusal(400, "the request is no valid JSON")
        try:
            with self._one_at_a_time, warnings.catch_warnings(record=True) as seen:
                warnings.simplefilter("always", InputWarning)
                with deadline.cancelable(canceled), deadline.time_limit(MOST_SECONDS):
                    answer = JOBS[name](request)
                    deadline.check_deadline()
        except deadline.OutOfTime:
            cause = f"this takes longer than the limit of {MOST_SECONDS} s"
            return _refusal(408, "canceled" if canceled.is_set() else cause)
        except ExactLPError as error:
            return _refusal(400, str(error))
        remarks = dict.fromkeys(str(w.message) for w in seen if w.category is InputWarning)
        return _json({**answer, "notice": "\n".join([answer.get("notice", ""), *remarks]).strip()})
