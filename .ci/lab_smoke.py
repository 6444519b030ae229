"""The installed lab serves its page, draws its first problem, and has the tour."""

import json
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

command = [sys.executable, "-m", "exactlp", "lab", "--port", "0", "--no-browser"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        address = urlsplit(server.stdout.readline().strip())

        def fetch(job, request=None):
            connection = HTTPConnection(address.netloc, timeout=60)
            method, body = ("GET", None) if request is None else ("POST", json.dumps(request))
            connection.request(method, f"/{job}?{address.query}", body)
            return connection.getresponse().read().decode()

        assert "#lab/main.js" in fetch("") and "By hand" in fetch("")
        session = json.loads(fetch("first", {}))["session"]
        look = {"frame": 2, "shown": "alone", "labels": "plain"}
        assert "<svg" in fetch("view", {"session": session, "look": look})
        assert "MINRAT" in fetch("tour-stop", {"id": "weight"})
    finally:
        server.terminate()
