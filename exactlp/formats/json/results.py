"""Saved certificates and traces, which are checked as they are opened."""

from __future__ import annotations

from typing import Any

from exactlp import checker
from exactlp.canceling.trace import Trace
from exactlp.certify.proof import Proof, proof_of
from exactlp.errors import InputError
from exactlp.formats.json.problem import problem_from
from exactlp.formats.json.trace import require_trace_shape
from exactlp.formats.json.trace_replay import replayed
from exactlp.formats.source import Source
from exactlp.instances.older_files import instance_of_trace
from exactlp.problems import Problem
from exactlp.problems.base import require_problem


def checked_proof(source: Source) -> Proof:
    """Check the certificate, and read what it says."""
    try:
        return proof_of(checker.parse(source.text.encode()))
    except (checker.Rejected, checker.Malformed) as error:
        verdict = "is rejected" if isinstance(error, checker.Rejected) else "is malformed"
        raise InputError(f"the certificate {verdict}: {error}") from None


def replayed_trace(document: dict[str, Any], source: Source, problem: Problem | None) -> Trace:
    """Find the trace's problem, and replay it."""
    require_trace_shape(document)
    name = document["problem"]
    if problem is None and "model" in document:
        problem = problem_from(document["model"], source, name)
    problem = problem or instance_of_trace(name, document.get("start") or {}, document["steps"])
    if problem is None:
        raise InputError(
            f"this trace only names its problem, {name[:40]!r}; give it as load(path, problem)"
        )
    require_problem(problem)
    return replayed(document, problem)
