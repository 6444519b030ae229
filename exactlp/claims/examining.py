"""Examining claims: each becomes a finding, whether it holds, fails, crashes or hangs."""

from __future__ import annotations

import pickle
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace

from exactlp.claims.claim import Claim
from exactlp.claims.comparison import Comparison, CutShort, Headline
from exactlp.claims.report import FAILED, NOTHING_TO_COMPARE, UNFINISHED, Finding
from exactlp.errors import ExactLPError, FieldBeyondLimit, InputError, counted
from exactlp.fields.constants import Constants
from exactlp.runtime.children import CAN_FORK, ChildDied, ChildFailed, in_a_copy
from exactlp.runtime.deadline import OutOfTime, check_deadline, time_limit

# Claims share their runs, so after one has run out of time the others get little.
_SECONDS_AFTER_A_HANG = 1.0


class Examiner:
    """Gives each claim the `context` and so many `seconds`. Evidence uses the `constants`."""

    def __init__(self, context: object, seconds: float, constants: Constants | None = None) -> None:
        self._context, self._seconds, self._constants = context, seconds, constants

    def here(self, claims: Iterable[Claim]) -> Iterator[Finding]:
        """In this process. The limit is noticed in our own loops, and at each comparison."""
        for claim in claims:
            try:
                with time_limit(self._seconds):
                    finding = self._examine(claim)
            except OutOfTime:
                finding = self._out_of_time(claim)
            yield finding

    def apart(self, claims: Iterable[Claim]) -> Iterator[Finding]:
        """In a copy of this process, which is killed at the limit, whatever it is doing."""
        if not CAN_FORK:
            yield from self.here(claims)
            return
        waiting = deque(claims)
        while waiting:
            findings = in_a_copy(
                lambda claim: _portable(self._examine(claim)), list(waiting), self._seconds
            )
            try:
                with closing(findings):
                    for finding in findings:
                        waiting.popleft()
                        yield finding
            except OutOfTime:
                yield self._out_of_time(waiting.popleft())
            except ChildDied as error:
                yield Finding.of(waiting.popleft(), FAILED, str(error))
            except ChildFailed as error:  # the claim never ran
                yield Finding.of(waiting.popleft(), UNFINISHED, str(error))

    def _out_of_time(self, claim: Claim) -> Finding:
        evidence = f"cut short by a time limit of {self._seconds:g} s"
        self._seconds = min(self._seconds, _SECONDS_AFTER_A_HANG)
        return Finding.of(claim, UNFINISHED, evidence)

    def _examine(self, claim: Claim) -> Finding:
        seen: list[Comparison] = []
        try:
            finding = self._compare(claim, seen)
        except (CutShort, ChildFailed, FieldBeyondLimit) as error:
            finding = Finding.of(claim, UNFINISHED, str(error))
        except Exception as error:  # a broken engine or claim is a finding, not a crash
            kind = "" if isinstance(error, ExactLPError) else f"{type(error).__name__}: "
            finding = Finding.of(claim, FAILED, f"{kind}{error}")
        return replace(finding, comparisons=tuple(seen))

    def _compare(self, claim: Claim, seen: list[Comparison]) -> Finding:
        """Decide the claim's comparisons up to the first that fails, and add them to `seen`.

        One that cannot be decided does not end the search, since a failure would say more.
        """
        undecided = []
        for comparison in claim.comparisons(self._context):
            check_deadline()
            if not isinstance(comparison, Comparison):
                raise InputError(f"a claim yields Comparisons, not a {type(comparison).__name__}")
            try:
                holds = comparison.holds()
            except (CutShort, ChildFailed) as error:
                undecided.append(str(error))
                continue
            seen.append(comparison)
            if not holds:
                return Finding.of(claim, FAILED, comparison.sentence(self._constants))
        if undecided:
            return Finding.of(claim, UNFINISHED, undecided[0])
        if not seen:
            return Finding.of(claim, FAILED, NOTHING_TO_COMPARE)
        return self._upheld(claim, seen)

    def _upheld(self, claim: Claim, seen: list[Comparison]) -> Finding:
        """The evidence begins with the tightest headline, or else with the first."""
        headlines = [comparison for comparison in seen if isinstance(comparison, Headline)]
        rated = [(rating, c) for c in headlines or seen if (rating := c.tightness()) is not None]
        tightest = max(rated, key=lambda pair: pair[0])[1] if rated else None
        evidence = f"{counted(len(seen), 'case')}: {claim.method}"
        if tightest:
            evidence = f"Tightest: {tightest.sentence(self._constants)}. {evidence}"
        elif headlines:
            evidence = f"{headlines[0].sentence(self._constants)}. {evidence}"
        return replace(Finding.of(claim, claim.status, evidence), tightest=tightest)


def _portable(finding: Finding) -> Finding:
    """If a user's values cannot be sent to another process, their text goes in their place."""
    try:
        pickle.loads(pickle.dumps(finding))
    except Exception:
        as_text = tuple(c._replace(**c.texts()) for c in finding.comparisons)
        return replace(finding, comparisons=as_text, tightest=None)
    return finding
