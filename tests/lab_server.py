"""A lab of the test's own, on a free port of this machine."""

import json
import threading
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

from exactlp.player.lab.opening import Opened
from exactlp.player.lab.server import Lab


class Client:
    def __init__(self, address):
        self.address, self.port, self.query = (
            address,
            urlsplit(address).port,
            urlsplit(address).query,
        )

    @property
    def tour_address(self):
        return self.address.replace("/?", "/tour?")

    def send(self, path, body=None, headers=None):
        """The status and the text of the answer."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        response = connection.getresponse()
        answer = response.status, response.read().decode()
        connection.close()
        return answer

    def ask(self, job, **request):
        return json.loads(self.send(f"/{job}?{self.query}", json.dumps(request))[1])


@contextmanager
def running_lab(problem=None, port=0):
    lab = Lab(problem and Opened(problem, problem.reading), port)
    (thread := threading.Thread(target=lab.serve)).start()
    try:
        yield Client(lab.address)
    finally:
        lab.stop()
        thread.join()
