"""What the lab's server refuses, and how it begins and ends."""

import json
import os
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from lab_server import Client, running_lab

from exactlp.player.lab import jobs, server, worker
from exactlp.runtime.deadline import check_deadline

needs_signals = pytest.mark.skipif(os.name != "posix", reason="needs signals and file modes")


@pytest.fixture(scope="module")
def lab():
    with running_lab() as client:
        yield client


def test_only_its_own_page_is_answered(lab):
    assert lab.address.startswith("http://127.0.0.1:")
    assert lab.send("/first", "{}")[0] == lab.send(f"/first?{lab.query}x", "{}")[0] == 403
    for path, body in (("/", None), ("/first", "{}")):
        ours = f"{path}?{lab.query}"
        assert lab.send(ours, body)[0] == 200
        for host in ("example.org", "localhost.example.org", "127.0.0.1.example.org"):
            assert lab.send(ours, body, {"Host": f"{host}:{lab.port}"})[0] == 403
        for origin in ("http://example.org", "null", f"http://127.0.0.1:{lab.port + 1}"):
            assert lab.send(ours, body, {"Origin": origin})[0] == 403


def test_a_forward_to_another_port_is_answered(lab):
    headers = {"Host": "localhost:9999", "Origin": "http://localhost:9999"}
    assert lab.send(f"/first?{lab.query}", "{}", headers)[0] == 200


def test_the_page_holds_neither_the_secret_nor_the_problem(lab):
    status, page = lab.send("/")
    assert status == 200 and lab.query.partition("=")[2] not in page and "figure1" not in page


def test_bad_requests(lab, monkeypatch):
    monkeypatch.setattr(server, "MOST_REQUEST_BYTES", 100)
    for job, body, status in (
        ("view", "x" * 101, 413),
        ("view", "{", 400),
        ("view", "[]", 400),
        ("x", "{}", 404),
    ):
        assert lab.send(f"/{job}?{lab.query}", body)[0] == status


def test_a_bug_is_called_one(lab, monkeypatch):
    monkeypatch.setitem(jobs.JOBS, "prove", lambda request: 1 / 0)
    assert "a bug in exactlp" in lab.ask("prove")["error"]


@pytest.fixture
def endless():
    def job(request):
        job.began.set()
        while not job.may_end.is_set():
            check_deadline()
        return {}

    job.began, job.may_end = threading.Event(), threading.Event()
    return job


def test_a_long_job_meets_the_time_limit_or_is_stopped(lab, monkeypatch, endless):
    monkeypatch.setitem(jobs.JOBS, "view", endless)
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(lab.ask, "view")
        assert endless.began.wait(30) and lab.ask("stop") == {}
        assert answer.result() == {"error": "Stopped."}
    monkeypatch.setattr(worker, "MOST_SECONDS", 0.01)
    assert "limit of 0.01 s" in lab.ask("view")["error"]


@pytest.mark.parametrize(
    ("job", "tab", "is_stopped"),
    [("prove", "a", True), ("prove", "b", False), ("view", "a", False)],
)
def test_a_new_job_stops_only_a_question_of_its_own_tab(job, tab, is_stopped):
    first = (one := worker.Worker()).begin("a", job)
    one.begin(tab, "judge")
    assert first.is_set() == is_stopped


@contextmanager
def command(*arguments, before=""):
    program = f"{before}\nfrom exactlp.cli import main\nraise SystemExit(main({list(arguments)}))"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], text=True, **pipes) as process:
        try:
            yield process, Client(process.stdout.readline().strip())
        finally:
            process.kill()


def test_the_command_prints_its_address():
    with command("lab", "zigzag", "--port", "0", "--no-browser") as (_, lab):
        assert json.loads(lab.ask("first")["session"]["text"])["name"] == "zigzag"


def test_the_command_prints_the_tours_address_if_asked():
    with command("lab", "--tour", "--port", "0", "--no-browser") as (_, lab):
        assert urlsplit(lab.address).path == "/tour" and "#livetour/main.js" in lab.send("/tour")[1]
        assert lab.send("/tour", headers={"Host": "example.org"})[0] == 403
        assert lab.ask("tour-stop", id="weight")["stop"]["title"] == "The weight and the ratio"
        assert "Unknown stop" in lab.ask("tour-stop", id="nowhere")["error"]


@needs_signals
def test_the_browser_is_sent_to_a_private_file_and_never_sees_the_secret_as_an_argument():
    browser = "import webbrowser; webbrowser.open = lambda address: print(address, flush=True)"
    with command("lab", "--port", "0", before=browser) as (process, lab):
        argument = process.stdout.readline().strip()
        path = Path(url2pathname(urlsplit(argument).path))
        assert "secret" not in argument and path.parent.stat().st_mode & 0o077 == 0
        assert re.search('url=(.*?)"', path.read_text())[1] == lab.address
        lab.ask("first")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0 and not path.parent.exists()


@needs_signals
def test_ctrl_c_during_a_job_that_cannot_be_stopped_ends_quietly():
    stuck = (
        "import time; from exactlp.player.lab.jobs import JOBS\n"
        "JOBS['prove'] = lambda request: print('began', flush=True) or time.sleep(999)"
    )
    with (
        command("lab", "--port", "0", "--no-browser", before=stuck) as (process, lab),
        ThreadPoolExecutor() as pool,
    ):
        answer = pool.submit(lab.ask, "prove")
        assert process.stdout.readline() == "began\n"
        process.send_signal(signal.SIGINT)
        assert "has been ended" in answer.result()["error"]
        assert (process.wait(60), process.stderr.read()) == (0, "")
