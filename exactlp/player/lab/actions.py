"""What a click does to the session."""

from __future__ import annotations

import warnings

from exactlp.canceling.rules import MINRAT, rules_for
from exactlp.errors import InputError, InputWarning, counted
from exactlp.player.lab.edits import edited
from exactlp.player.lab.request import Json, field, texts
from exactlp.player.lab.run import StepImpossible, run_of
from exactlp.player.lab.session import BY_HAND, MOST_STEPS, Session, Takeover, step_count

_STEPS_AFTER_A_TAKEOVER = 6


class Unconfirmed(Exception):
    """The action would discard the user's steps. Its text asks whether that is meant."""


def after(session: Session, action: Json) -> Session:
    """Return the session after an action, or raise and leave it as it is."""
    match field(action, "do", str):
        case "steps":
            return session._replace(steps=step_count(action, "steps"))
        case "proved":
            return session._replace(proved=True)
        case "push":
            return _pushed(session, action)
        case "power":
            changed = session._replace(power=field(action, "power", int))
        case "rounding":
            changed = session._replace(rounding=field(action, "rounding", bool))
        case "release":
            changed = session._replace(rule=session.last_rule, takeovers=())
        case "rule":
            changed = _with_rule(session, field(action, "rule", str))
        case _:
            changed = _with_rules_that_apply(edited(session, action))
            if changed._replace(edits=session.edits) == session:
                return session  # a value was typed again
    return _with_possible_steps(changed._replace(proved=False))


def _with_rule(session: Session, name: str) -> Session:
    """Let this rule go on after the last step by hand.

    It also rates the steps by hand just before, back to the last step that a rule has made.
    """
    takeovers = list(session.takeovers)
    for k in reversed(range(len(takeovers))):
        takeovers[k] = takeovers[k]._replace(rule=name)
        previous_end = takeovers[k - 1].at + 1 if k else 0
        if takeovers[k].at != previous_end:  # a rule has made steps in between
            return session._replace(takeovers=tuple(takeovers))
    return session._replace(rule=name, takeovers=tuple(takeovers))


def _pushed(session: Session, action: Json) -> Session:
    """Take the user's step at a frame. The rule in charge there goes on after it."""
    run, frame = run_of(session), field(action, "frame", int)
    run.require_choice_at(frame)
    at = run.rule_steps_before(frame)
    if at >= MOST_STEPS:
        raise InputError(f"the lab shows up to {MOST_STEPS} steps")
    earlier = [takeover for takeover in session.takeovers if takeover.at < at]
    takeover = Takeover(at, tuple(texts(action, "cycle").items()), run.rule_name_at(frame))
    steps = min(max(session.steps, at + _STEPS_AFTER_A_TAKEOVER), MOST_STEPS)
    pushed = session._replace(takeovers=(*earlier, takeover), steps=steps, proved=False)
    run_of(pushed)  # there is no point in asking about a step that is refused
    lost = len(session.takeovers) - len(earlier)
    if lost and not field(action, "confirmed", bool, False):
        raise Unconfirmed(
            f"From here on you have taken {counted(lost, 'step')} by hand. "
            f"Pushing now discards {'it' if lost == 1 else 'them'}."
        )
    return pushed


def _with_rules_that_apply(session: Session) -> Session:
    """Put MINRAT in the place of a rule that the edited problem no longer suits."""
    possible = {BY_HAND, *(rule.name for rule in rules_for(session.problem))}

    def usable(name: str) -> str:
        return name if name in possible else MINRAT.name

    takeovers = tuple(one._replace(rule=usable(one.rule)) for one in session.takeovers)
    return session._replace(rule=usable(session.rule), takeovers=takeovers)


def _with_possible_steps(session: Session) -> Session:
    """Drop the steps by hand from the first that a change has made impossible, and say so."""
    try:
        run_of(session)
    except StepImpossible as error:
        lost = counted(len(session.takeovers) - error.position, "step")
        remark = f"This change drops {lost} of yours, since the first cannot be taken now."
        warnings.warn(f"{remark} Undo takes it back.", InputWarning, stacklevel=2)
        kept = session._replace(takeovers=session.takeovers[: error.position])
        return _with_possible_steps(_with_rule(kept, session.last_rule))
    return session
