"""What a prompt must meet to pass."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from prompt_optimizer.checking.results import GateFailure
from prompt_optimizer.scoring.results import SEVERITIES, Evaluation, Finding


class Gate(NamedTuple):
    min_score: float
    min_criteria: Mapping[str, float]
    fail_on: str
    max_drop: float

    def failures(
        self, now: Evaluation, findings: Sequence[Finding], before: Evaluation | None = None
    ) -> tuple[GateFailure, ...]:
        """`findings` are those that count. What fell short `before` fails only by getting worse."""
        # A partial score cannot be set against a whole one.
        comparable = before if before and not before.partial else None
        scores = () if now.partial else self._score_failures(now, comparable)
        return (*scores, *self._finding_failures(findings, "new " if before else ""))

    def _score_failures(self, now: Evaluation, before: Evaluation | None) -> Iterator[GateFailure]:
        score = now.overall_score
        if before and (drop := round(before.overall_score - score, 1)) > self.max_drop:
            allowed = f"; {self.max_drop:g} is allowed" if self.max_drop else ""
            yield GateFailure(
                "max-drop",
                f"The score dropped by {drop:.1f}, from {before.overall_score:.1f} to "
                f"{score:.1f}{allowed}.",
            )
        if score < self.min_score and (before is None or before.overall_score >= self.min_score):
            yield GateFailure(
                "min-score", f"The score {score:.1f} is below the minimum of {self.min_score:g}."
            )
        for name, minimum in self.min_criteria.items():
            criterion = now.scores[name]
            is_worse = before is None or criterion.score < before.scores[name].score
            if criterion.applicable and criterion.score < minimum and is_worse:
                yield GateFailure(
                    "min-criteria",
                    f"{name} scores {criterion.score:g}, below its minimum of {minimum:g}.",
                )

    def _finding_failures(self, findings: Sequence[Finding], new: str) -> Iterator[GateFailure]:
        for severity in SEVERITIES if self.fail_on in SEVERITIES else ():
            if rules := Counter(item.rule for item in findings if item.severity == severity):
                kind = "info finding" if severity == "info" else severity
                message = f"{counted(rules.total(), new + kind)}: {', '.join(rules)}."
                yield GateFailure("fail-on", message, severity)
            if severity == self.fail_on:
                return


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
