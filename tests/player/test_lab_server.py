"""What the lab's server refuses, and what its jobs answer."""

import base64
import gzip
import json
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from lab_server import Client, running_lab

import exactlp
from exactlp.instances.names import ON_OFFER
from exactlp.player.lab import jobs, server
from exactlp.runtime.deadline import check_deadline

LOOK = {"frame": 2, "shown": "alone", "labels": "plain"}


@pytest.fixture(scope="module")
def lab():
    with running_lab() as client:
        yield client


def after(lab, *steps, frame=2):
    answer = lab.ask("first")
    for action in steps:
        answer = lab.ask(
            "view", session=answer["session"], action=action, look=LOOK | {"frame": frame}
        )
    return answer


def test_only_its_own_page_is_answered(lab):
    assert lab.address.startswith("http://127.0.0.1:")
    for path, body in (("/", None), ("/first", "{}")):
        ours = f"{path}?{lab.query}"
        assert lab.send(ours, body)[0] == 200
        assert lab.send(path, body)[0] == lab.send(f"{ours}x", body)[0] == 403
        assert lab.send(ours, body, {"Host": f"example.org:{lab.port}"})[0] == 403
        assert lab.send(ours, body, {"Origin": "http://example.org"})[0] == 403
        assert lab.send(ours, body, {"Origin": "null"})[0] == 403


def test_bad_requests(lab, monkeypatch):
    monkeypatch.setattr(server, "MOST_BYTES", 100)
    for job, body, status in (
        ("view", "x" * 101, 413),
        ("view", "{", 400),
        ("view", "[]", 400),
        ("x", "{}", 404),
    ):
        assert lab.send(f"/{job}?{lab.query}", body)[0] == status


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        ({"do": "open", "builtin": "README.md"}, "no built-in problem"),
        ({"do": "open", "name": "a.lp", "base64": "?"}, "did not arrive"),
        ({"do": "steps", "steps": 201}, "0 to 200"),
        ({"do": "set-arc", "name": "s->4", "values": {"upper": "len('a')"}}, "not a number"),
        ({"do": "set-arc", "name": "s->4", "values": {"name": "1"}}, "a lower bound"),
        ({"do": "add-node", "place": ["a", 1]}, "two numbers"),
        ({"do": "take", "at": 2, "cycle": {"1->2": "1"}}, "not conserved"),
        ({"do": "rule", "rule": "os.system"}, "rule"),
    ],
)
def test_bad_actions(lab, action, cause):
    assert cause in after(lab, action)["error"]


def test_a_long_job_meets_the_time_limit_or_is_canceled(lab, monkeypatch):
    began = threading.Event()

    def endless(request):
        began.set()
        while True:
            check_deadline()

    monkeypatch.setitem(jobs.JOBS, "prove", endless)
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(lab.ask, "prove")
        assert began.wait(30) and lab.ask("cancel") == {}
        assert answer.result() == {"error": "Canceled."}
    monkeypatch.setattr(server, "MOST_SECONDS", 0.01)
    assert "limit of 0.01 s" in lab.ask("prove")["error"]


@pytest.mark.parametrize("name", ON_OFFER)
def test_each_built_in_problem_under_each_rule(lab, name):
    opened = after(lab, {"do": "open", "builtin": name})
    for rule, title in opened["data"]["rules"]:
        answer = lab.ask(
            "view", session=opened["session"], action={"do": "rule", "rule": rule}, look=LOOK
        )
        assert answer["title"].startswith(title) and answer["data"]["views"]


@pytest.mark.parametrize("rule", ["minrat", "rminrat", "minmean", "fattest", "klein", "hand"])
def test_a_branch_under_any_rule_opens_again(lab, rule, tmp_path):
    rival = after(lab, {"do": "steps", "steps": 8})["data"]["steps"][2]["contenders"][1]["entries"]
    branch = after(lab, {"do": "take", "at": 2, "cycle": rival}, {"do": "rule", "rule": rule})
    answer = lab.ask("download", session=branch["session"], what="trace", look=LOOK)
    (tmp_path / "trace.json").write_text(answer["text"])
    assert len(exactlp.load(tmp_path / "trace.json").steps) == len(branch["data"]["steps"]) > 2


def test_removing_arcs_and_nodes_and_typing_a_constant(lab):
    answer = after(
        lab,
        {"do": "remove-arc", "name": "3->5[S1]"},
        {"do": "remove-node", "name": "7"},
        {"do": "set-arc", "name": "s->4", "values": {"upper": "r^2"}},
    )
    problem = exactlp.loads(answer["session"]["text"])
    assert (len(problem.nodes), len(problem.variables)) == (37, 48)
    assert problem.upper[problem.columns_named("s->4")[0]] == exactlp.exact("(3 - sqrt(5))/2")


def test_the_power_changes_the_run_its_weights_and_its_proof(lab):
    answer = after(lab, {"do": "open", "builtin": "zigzag"}, {"do": "power", "power": 2}, frame=0)
    assert answer["title"] == "MINRAT with power 2 on zigzag"
    assert answer["data"]["explanation"]["sum"].startswith(
        "Weight, the sum of 1/residual^2: 3×1/1^2"
    )
    assert "1/residual^2 never terminates" in lab.ask("prove", session=answer["session"])["html"]


def test_a_cut_is_picked_by_its_nodes(lab):
    session = after(lab, {"do": "open", "builtin": "tetrahedron-tension"})["session"]

    def verdict(nodes):
        return lab.ask("judge", session=session, frame=0, picked=[[v, 1] for v in nodes])["verdict"]

    assert "the best there is" in verdict("a") and "prefers raise {a}" in verdict("ab")
    assert "has no room" in verdict("b") and "not negative" in verdict("d")


def test_a_compressed_file_and_its_warnings(lab):
    content = base64.b64encode(gzip.compress(b"from,to,colour\na,b,red\n")).decode()
    answer = after(lab, {"do": "open", "name": "mine.csv.gz", "base64": content})
    assert "'colour'" in answer["notice"] and answer["data"]["views"][0]["nodes"] == ["a", "b"]
    assert answer["reading"].startswith("read 1 arc and 2 nodes from mine.csv.gz\n'from' as tail")


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--column 'Von A' from --column B to", "'Von A' as tail, 'B' as head"),
        ("--column 'Von A' from --column B to --sheet X", "a sheet such as 'X'"),
        ("--column B", "The options are"),
        ("--column 'B", "not closed"),
    ],
)
def test_the_options_of_opening(options, said, lab):
    answer = after(lab, {"do": "open", "text": "Von A,B\na,b", "options": options})
    assert said in (answer.get("error") or answer["reading"])


def test_a_problem_that_no_request_could_carry_is_not_opened(lab):
    answer = after(lab, {"do": "open", "text": "from,to\n" + "a,b\n" * 4500})
    assert "up to 8 MiB" in answer["error"]


def test_the_command_prints_its_address():
    command = [sys.executable, "-m", "exactlp", "lab", "zigzag", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            first = Client(process.stdout.readline().strip()).ask("first")
        finally:
            process.terminate()
    assert json.loads(first["session"]["text"])["name"] == "zigzag"
