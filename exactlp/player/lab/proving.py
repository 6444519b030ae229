"""What Prove says: first of the run on the screen, and then of another that never ends."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from exactlp.certify.one_run import prove_one_run
from exactlp.certify.proof import Proof, rule_in_certificate
from exactlp.certify.prove import STEPS_OF_OTHER_RUNS, other_endless_run
from exactlp.errors import counted
from exactlp.player.endings import ending_of
from exactlp.player.lab.request import Json
from exactlp.player.lab.run import SECONDS_TO_PROVE, LiveRun, rule_in
from exactlp.player.lab.session import BY_HAND, MOST_STEPS
from exactlp.runtime import deadline
from exactlp.writing.closed_form_table import closed_form_table
from exactlp.writing.escaping import sentence, typeset, with_arrows

Section = dict[str, Any]


def _section(title: str, *paragraphs: str, table: str = "", button: Json | None = None) -> Section:
    section: Section = {"title": title, "paragraphs": list(filter(None, paragraphs)), "html": table}
    return section | {"button": button} if button else section


def _button(label: str, **action: object) -> Json:
    return {"label": label, "action": action}


def report(run: LiveRun) -> Json:
    """Return the report's sections. The first is about the run on the screen."""
    if run.is_idle:
        ending = ending_of(run)
        return {
            "sections": [_section("There is no run yet", sentence(ending.headline), ending.why)]
        }
    if (proof := run.proof()) is None:
        return {"sections": [_unfinished(run)]}
    if run.status == "infeasible":
        first = _section("There is no run", with_arrows(ending_of(run).why), _checked(run, proof))
    elif proof.status == "terminates":
        first = _ends(run, proof)
    elif proof.status == "unknown":
        first = _section(
            "We cannot tell whether this run ends",
            sentence(run.worded(with_arrows(proof.reason))),
            "That proves nothing either way.",
        )
    else:
        first = _endless(run, proof)
    is_endless = proof.factor is not None
    other = None if is_endless or run.status == "infeasible" else _other_run(run)
    return {
        "sections": [first, *filter(None, [other])],
        "hasCertificate": proof.certificate is not None,
        "hasPeriod": proof.status == "never-terminates" and not run.session.takeovers,
    }


def _unfinished(run: LiveRun) -> Section:
    return _section(
        "This run is waiting for you",
        run.worded("A negative cycle is left, so the last point is not optimal."),
        "The problem is unbounded, so no choice of yours leads to an optimum."
        if run.optimum is None
        else "Whether the run ends depends on what you choose. Go on by hand, or with a rule.",
        button=_button("Let MINRAT go on", do="rule", rule="minrat"),
    )


def _checked(run: LiveRun, proof: Proof) -> str:
    """Say what the checker has confirmed, which may be less than we have seen."""
    if proof.certificate is None:
        return ""
    accepted = "The independent checker accepted the certificate."
    if run.status == "infeasible":
        return accepted
    if (certified := rule_in_certificate(proof)) is None:
        return f"{accepted} It is about the last point, and not about the way there."
    if run.session.takeovers:
        accepted += f" It begins at the point after your step {run.branch_frame}."
    if certified.name != run.last_rule.name:
        accepted += run.worded(
            " The checker does not know this rule, so it confirms only that each step pushes "
            "along a negative cycle as far as it can."
        )
    return accepted


def _ends(run: LiveRun, proof: Proof) -> Section:
    total = run.rule_steps_before(run.branch_frame) + (proof.steps or 0)
    when = f"After {counted(total, 'step')}"
    when += ", not counting those of the rounding," if run.session.rounding else ""
    if proof.objective is None:
        ending = run.worded(
            f"{when} it meets a cycle that no bound stops: the problem is unbounded."
        )
    else:
        aim, value = run.aim(proof.objective)
        ending = f"{when} it is optimal, with the {aim} {value}."
    if run.status != "step-limit":
        return _section("This run ends", ending, _checked(run, proof))
    shown = f"The screen has only the first {run.rule_steps_before(len(run.steps))}."
    section = _section("This run ends", f"{ending} {shown}", _checked(run, proof))
    if total <= MOST_STEPS:
        section["button"] = _button("Show all its steps", do="steps", steps=total)
    return section


def _period(run: LiveRun, proof: Proof) -> str:
    assert proof.factor is not None and proof.objective is not None
    first = run.rule_steps_before(run.branch_frame) + (proof.prefix or 0) + 1
    aim, value = run.aim(proof.objective)
    limit = "the optimum" if proof.limit_is_optimal else "not the optimum"
    return (
        f"From step {first}, a period of {counted(proof.period or 0, 'step')} repeats, each time "
        f"scaled by {run.number(proof.factor, 40)}. The {aim} tends to {value}, which is {limit}."
    )


def _endless(run: LiveRun, proof: Proof) -> Section:
    seen = f"Our run was seen to keep to the period for {counted(proof.followed or 0, 'step')}."
    if proof.every_tie_break:
        title, scope = "This run never ends", "That is proved, however ties are broken."
    elif proof.status == "repeats":
        title = "This run is seen to repeat"
        scope = f"{seen} That the rule goes on choosing so is not proved."
    else:
        title = "This run can go on for ever"
        freedom = "may meet ties" if run.last_rule.takes_the_best else "leaves a choice"
        scope = f"The rule {freedom}. {seen} It is proved that it can do so for ever."
    table = closed_form_table(proof.closed_form())
    rows = [[run.notation.arc_label(typeset(name)), *cells] for name, *cells in table.rows]
    caption = "Period k = 1, 2, …, with the values before each step."
    if run.session.takeovers:
        caption += f" Its steps are counted from your step {run.branch_frame} on."
    if table.note:
        caption += f" Here {typeset(run.notation.legend_with_symbols)}."
    return _section(
        title,
        _period(run, proof),
        f"{scope} {_checked(run, proof)}",
        caption,
        table=replace(table, rows=rows).to("html"),
    )


def _other_run(run: LiveRun) -> Section | None:
    """Find an endless run close to this one: without rounding, or with the rule's other choices."""
    rule = run.last_rule
    if run.session.last_rule == BY_HAND or (rule.rounds and run.session.takeovers):
        return None
    if rule.rounds:
        plain = rule._replace(rounds=False)
        proof = prove_one_run(run.problem, plain, STEPS_OF_OTHER_RUNS, SECONDS_TO_PROVE / 2)
        if proof.status != "never-terminates":
            return None
        claim = "never ends" if proof.every_tie_break else "can go on for ever"
        button = _button("Show that run", do="rounding", rounding=False)
        return _section(f"Without rounding it {claim}", _period(run, proof), button=button)
    try:
        with deadline.time_limit(SECONDS_TO_PROVE / 2):
            found = other_endless_run(run.last_leg, rule, STEPS_OF_OTHER_RUNS)
    except deadline.OutOfTime:
        return None
    if found is None:
        return None
    other, proof = found
    title = rule_in(other.name, run.session).title
    return _section(
        f"Another run of {rule.title} never ends",
        f"The rule leaves a choice, and may choose as {title} does.",
        _period(run, proof),
        button=_button("Show that run", do="rule", rule=other.name),
    )
