"""What the page may ask for. Each job takes a request and returns an answer, both as JSON."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from exactlp.canceling.rules import MINRAT
from exactlp.certify.proof import Proof
from exactlp.certify.prove import prove
from exactlp.drawing.comparison import compare, usual_names
from exactlp.drawing.picture import draw
from exactlp.errors import InputError, quoted
from exactlp.formats.json.syntax import json_lines
from exactlp.formats.json.trace import trace_lines
from exactlp.formats.read_write import dumps
from exactlp.player.lab.actions import after, opened
from exactlp.player.lab.explanation import judged
from exactlp.player.lab.run import HAND, Run, run_of
from exactlp.player.lab.session import count, field, new_session, session_in
from exactlp.player.lab.view import look_in, view
from exactlp.player.page import player
from exactlp.player.views import STYLES
from exactlp.runtime.deadline import check_deadline
from exactlp.writing.closed_form_table import closed_form_table
from exactlp.writing.escaping import xml

Json = Mapping[str, Any]


def view_job(request: Json) -> Json:
    """The view, after the request's action if it has one."""
    session, reading = session_in(request), ""
    if request.get("action") is not None:
        action = field(request, "action", dict)
        if action.get("do") == "open":
            problem = opened(action)
            session, reading = new_session(problem), problem.reading
        else:
            session = after(session, action)
    run = run_of(session)
    shown = view(run, look_in(request, run))
    return shown | {"session": session.document(), "reading": reading}


def judge_job(request: Json) -> Json:
    pairs = field(request, "picked", list)
    if not all(isinstance(pair, list) and len(pair) == 2 and pair[1] in (1, -1) for pair in pairs):
        raise InputError("the request's 'picked' must be pairs of a name and a sign")
    picked = {str(name): sign for name, sign in pairs}
    return judged(run_of(session_in(request)), count(request, "frame"), picked)


@lru_cache(maxsize=2)
def _proof(run: Run) -> Proof:
    """Of the last rule's run, from the last step by hand."""
    problem = run.problem
    if run.last_rule is HAND and run.status != "optimal":
        raise InputError(
            "choose a rule to go on with, or finish by hand; then there is a run to prove"
        )
    if run.session.takeovers and run.start is not None:
        problem = problem.starting_at(run.branch_point[: len(problem.variables)])
    rule = MINRAT if run.last_rule is HAND else run.last_rule
    proof = prove(problem, rule=rule.name, power=rule.power, time_limit=None)
    check_deadline()  # a proof that was canceled must not be kept
    return proof


def prove_job(request: Json) -> Json:
    run = run_of(session_in(request)._replace(proved=False))
    proof = _proof(run)
    sentences = [f"{proof.reason[0].upper()}{proof.reason[1:].rstrip('.')}.", proof.note]
    if run.session.takeovers:
        step = run.session.takeovers[-1].at + 1
        sentences.insert(0, f"The start is the point after your step {step}.")
    if proof.certificate:
        sentences.append("The independent checker accepted the certificate.")
    html = "".join(f"<p>{xml(sentence)}</p>" for sentence in sentences if sentence)
    if is_endless := proof.status == "never-terminates":
        table = closed_form_table(proof.closed_form())
        legend = f"; {table.note}" if table.note else ""
        html += f"<p>For k = 1, 2, …, with the values before each step{xml(legend)}:</p>"
        html += table.to("html")
    return {
        "title": proof.status,
        "html": html,
        "hasCertificate": proof.certificate is not None,
        "isEndless": is_endless and not run.session.takeovers,
    }


def compare_job(request: Json) -> Json:
    session = session_in(request)
    # Choosing a rule in the lab is asking for it.
    chosen = [session.rule, *(takeover.rule for takeover in session.takeovers)]
    names = dict.fromkeys([*usual_names(session.problem), *chosen])
    result = compare(session.problem, session.steps, rules=[n for n in names if n != HAND.name])
    return {
        "title": f"The rules, for up to {session.steps} steps",
        "html": result.table.to("html") + result.svg,
    }


def download_job(request: Json) -> Json:
    """The file's name and its text."""
    run, what = run_of(session_in(request)), field(request, "what", str)
    look, stem = look_in(request, run), re.sub(r"[^\w-]", "-", run.problem.name)[:60] or "problem"
    match what:
        case "problem":
            return {"name": f"{stem}.json", "text": dumps(run.problem)}
        case "trace":
            return {"name": f"{stem}-trace.json", "text": "".join(trace_lines(run.trace))}
        case "player":
            return {"name": f"{stem}.html", "text": player(run.trace).html}
        case "certificate":
            if not (proof := _proof(run_of(run.session._replace(proved=False)))).certificate:
                raise InputError(f"there is no certificate: {proof.reason}")
            return {"name": f"{stem}-certificate.json", "text": json_lines(proof.certificate)}
        case "svg" | "tikz":
            style = STYLES[look.labels]
            picture = draw(
                run.trace,
                look.frame + 1,
                weights=style.weights,
                rescaled=style.rescaled,
                residual=style.residual,
                dual=look.shown == "overlay",
            )
            suffix, text = ("svg", picture.svg) if what == "svg" else ("tex", picture.tikz)
            return {"name": f"{stem}-step-{look.frame + 1}.{suffix}", "text": text}
    raise InputError(f"there is no download {quoted(what)}")


JOBS: dict[str, Callable[[Json], Json]] = {
    "view": view_job,
    "judge": judge_job,
    "prove": prove_job,
    "compare": compare_job,
    "download": download_job,
}
