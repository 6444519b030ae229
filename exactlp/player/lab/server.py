"""The lab's server. It answers only its own page, on this machine."""

from __future__ import annotations

import asyncio
import hashlib
import json
import re
import secrets
import socket
from concurrent.futures import Future
from threading import Event, Thread

import uvicorn
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from exactlp.errors import InputError
from exactlp.instances.catalogue import instance
from exactlp.instances.offers import ON_OFFER
from exactlp.player.assets import filled_page
from exactlp.player.lab.jobs import JOBS
from exactlp.player.lab.opening import MOST_FILE_BYTES, Opened
from exactlp.player.lab.request import Json
from exactlp.player.lab.session import MOST_PROBLEM_BYTES, new_session
from exactlp.player.lab.worker import Worker, refusal

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8618  # a browser keeps the work by port, so it should stay the same
MOST_REQUEST_BYTES = MOST_PROBLEM_BYTES + 2 * MOST_FILE_BYTES
# With any port, since an SSH forward may give us another.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?")
_PAGES = {"/": ["player", "lab"], "/tour": ["player", "lab", "tour", "livetour"]}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'unsafe-inline' data:; style-src "
    "'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
}


def _json(status: int, answer: Json) -> Response:
    return Response(json.dumps(answer), status, _HEADERS, "application/json")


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

    def __init__(self, first: Opened | None, port: int | None = None) -> None:
        found = first or Opened(instance(next(iter(ON_OFFER))))
        session = new_session(found.problem, found.flows)
        identity = session.text + "".join(map(str, session.unfit_start))
        self._first = {
            "session": session.document(),
            "origin": hashlib.sha256(identity.encode()).hexdigest() if first else "",
            "reading": found.reading,
            "lacksSupplies": found.lacks_supplies,
            "mostFileBytes": MOST_FILE_BYTES,
        }
        self._socket, self._secret = listening_socket(port), secrets.token_urlsafe(24)
        host = f"{LOOPBACK}:{self._socket.getsockname()[1]}"
        self.address = f"http://{host}/?secret={self._secret}"
        self.tour_address = f"http://{host}/tour?secret={self._secret}"
        self._worker = Worker()
        routes = [Route(path, self._page) for path in _PAGES]
        routes.append(Route("/{job}", self._job, methods=["POST"]))
        config = uvicorn.Config(
            Starlette(routes=routes), log_config=None, lifespan="off", timeout_graceful_shutdown=2
        )
        self._server = uvicorn.Server(config)

    def serve(self) -> None:
        """Answer requests until Ctrl-C, or `stop`."""
        try:
            self._server.run([self._socket])
        finally:
            self._worker.stop_all()

    def stop(self) -> None:
        self._server.should_exit = True

    def _why_foreign(self, request: Request) -> str:
        """Host defeats DNS rebinding, and Origin another site's page."""
        host = request.headers.get("host", "")
        if not _OWN_HOST.fullmatch(host):
            return "this server answers only as 127.0.0.1 or localhost"
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "this server answers only its own page"
        return ""

    async def _page(self, request: Request) -> Response:
        """The page holds no data, so it needs no secret. It tells a stale tab what to do."""
        if cause := self._why_foreign(request):
            return PlainTextResponse(refusal(403, cause)[1]["error"], 403, _HEADERS)
        return HTMLResponse(
            filled_page(_PAGES[request.scope["path"]], "exactlp lab"), headers=_HEADERS
        )

    async def _job(self, request: Request) -> Response:
        """The secret keeps the machine's other users out."""
        if cause := self._why_foreign(request):
            return _json(*refusal(403, cause))
        given = request.query_params.get("secret", "")
        if not secrets.compare_digest(given.encode(errors="replace"), self._secret.encode()):
            return _json(*refusal(403, "the secret is wrong"))
        name, body = request.path_params["job"], bytearray()
        if name not in (*JOBS, "first", "stop"):
            return _json(*refusal(404, "there is no such job"))
        try:
            async for piece in request.stream():
                body += piece
                if len(body) > MOST_REQUEST_BYTES:
                    return _json(*refusal(413, "this is too large for the lab"))
        except ClientDisconnect:
            return _json(*refusal(400, "the request did not arrive whole"))
        tab = request.query_params.get("tab", "")
        if name in JOBS:
            return _json(*await self._answer(name, bytes(body), self._worker.begin(tab, name)))
        if name == "stop":
            self._worker.stop(tab)
        return _json(200, self._first if name == "first" else {})

    async def _answer(self, name: str, body: bytes, canceled: Event) -> tuple[int, Json]:
        """Wait for the job, but not past Ctrl-C. Its thread does not keep the process alive."""
        result: Future[tuple[int, Json]] = Future()

        def work() -> None:
            result.set_result(self._worker.answer(name, body, canceled))

        Thread(target=work, daemon=True).start()
        answer = asyncio.wrap_future(result)
        while not (await asyncio.wait([answer], timeout=0.1))[0]:
            if self._server.should_exit:
                canceled.set()
                await asyncio.wait([answer], timeout=1)
                return refusal(503, "the lab has been ended. Your work is kept")
        return answer.result()
