"""What a move of a label would change, and the gates that may refuse it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from prompt_optimizer.prompt.config import Details
from prompt_optimizer.records import Record
from prompt_optimizer.registry.model import Version
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.scorer import Scorer

_NOT_ENGLISH = "Not applied: the score is partial, as the rules read only English."
_A_CHAIN = "Not applied: a chain's text only describes it. Its prompts have their own scores."


@dataclass(frozen=True)
class Change:
    """Both versions have their references expanded, as an application gets them."""

    incoming: Version
    outgoing: Version | None
    scorer: Scorer

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.scorer.score(self.incoming.prompt)

    @cached_property
    def outgoing_evaluation(self) -> Evaluation | None:
        return self.scorer.score(self.outgoing.prompt) if self.outgoing else None

    @cached_property
    def new_variables(self) -> str | None:
        """A sentence about the variables that callers do not pass yet, if there are any."""
        if not (self.outgoing and (before := self.outgoing_evaluation)):
            return None
        names = [name for name in self.evaluation.variables if name not in before.variables]
        if not names:
            return None
        return (
            f"Version {self.incoming.number} needs the variable{'s' * (len(names) > 1)} "
            f"{', '.join(names[:20])}, which version {self.outgoing.number} did not."
        )

    @cached_property
    def regression(self) -> str | None:
        """A sentence about a fall in the score. Like `compare`, it uses the outgoing profile."""
        if not (self.outgoing and (before := self.outgoing_evaluation)) or self.why_unscored:
            return None
        after = self.evaluation
        if after.profile != before.profile:
            after = self.scorer.score(self.incoming.prompt, before.profile)
        if after.overall_score >= before.overall_score:
            return None
        return (
            f"Version {self.incoming.number} scores lower than version {self.outgoing.number}: "
            f"{after.overall_score:g} against {before.overall_score:g} ({before.profile} profile)."
        )

    @property
    def why_incoming_unscored(self) -> str | None:
        if Details.from_config(self.incoming.config).steps:
            return _A_CHAIN
        return _NOT_ENGLISH if self.evaluation.partial else None

    @property
    def why_unscored(self) -> str | None:
        """Why the two versions' scores cannot be compared, if they cannot."""
        before = self.outgoing_evaluation
        return self.why_incoming_unscored or (_NOT_ENGLISH if before and before.partial else None)


@dataclass(frozen=True)
class Verdict(Record):
    gate: str
    passed: bool
    message: str


Gate: TypeAlias = Callable[[Change], Verdict]


@dataclass(frozen=True, kw_only=True)
class Gates:
    min_score: float | None = None
    no_regression: bool = False
    no_errors: bool = False
    no_new_variables: bool = False

    def verdicts(self, change: Change) -> Iterator[Verdict]:
        if self.min_score is not None:
            yield _min_score(change, self.min_score)
        if self.no_regression:
            fine = change.why_unscored or "The score does not fall."
            yield _verdict("noRegression", change.regression, fine)
        if self.no_errors:
            yield _verdict("noErrors", _errors(change), "There is no error finding.")
        if self.no_new_variables:
            yield _verdict("noNewVariables", change.new_variables, "It needs no new variable.")


def _verdict(gate: str, fault: str | None, fine: str) -> Verdict:
    return Verdict(gate, fault is None, fault or fine)


def _min_score(change: Change, lowest: float) -> Verdict:
    if reason := change.why_incoming_unscored:
        return Verdict("minScore", True, reason)
    score = change.evaluation.overall_score
    message = f"Version {change.incoming.number} scores {score:g}; the minimum is {lowest:g}."
    return Verdict("minScore", score >= lowest, message)


def _errors(change: Change) -> str | None:
    errors = [finding for finding in change.evaluation.findings if finding.severity == "error"]
    listed = ", ".join(f"{finding.rule} on line {finding.line}" for finding in errors[:5])
    return f"Version {change.incoming.number} has an error: {listed}." if errors else None
