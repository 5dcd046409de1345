"""What a prompt must meet to pass, and the gate and scorer that apply to each file."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from prompt_optimizer.checking.results import GateFailure
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.files.discovery import Patterns
from prompt_optimizer.scoring.criteria import NAMES
from prompt_optimizer.scoring.results import SEVERITIES, Evaluation, Finding
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from prompt_optimizer.strings import counted


class Thresholds(NamedTuple):
    min_score: float
    min_criteria: Mapping[str, float]
    fail_on: str
    max_drop: float

    def failures(
        self,
        now: Evaluation,
        findings: Sequence[Finding],
        before: Evaluation | None = None,
        *,
        is_gutted: bool = False,
    ) -> tuple[GateFailure, ...]:
        """`findings` are those that count. What fell short `before` fails only by getting worse."""
        # A partial score cannot be set against a whole one.
        comparable = before if before and not before.partial else None
        # What little is left of a gutted prompt may well seem to be in another language.
        is_exempt = now.partial and not (comparable and is_gutted and now.language != "en")
        scores = () if is_exempt else self._score_failures(now, comparable)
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


class Arguments(NamedTuple):
    """What the caller asked for. It wins over the configuration, overrides included."""

    min_score: float | None = None
    min_criteria: Mapping[str, float] | None = None
    fail_on: str | None = None
    max_drop: float | None = None
    profile: str | None = None
    inferred: str | None = None


class Policy:
    def __init__(self, settings: Settings, arguments: Arguments) -> None:
        given = arguments.min_criteria
        minimums = settings.get(
            "min_criteria", dict(given) if isinstance(given, Mapping) else given
        )
        self.thresholds = Thresholds(
            min_score=settings.get("min_score", arguments.min_score),
            min_criteria={**settings.min_criteria, **minimums},
            fail_on=settings.get("fail_on", arguments.fail_on),
            max_drop=settings.get("max_drop", arguments.max_drop),
        )
        for name in sorted(self.thresholds.min_criteria.keys() - NAMES):
            raise InvalidParamsError(f"min-criteria: {unknown_name('criterion', str(name), NAMES)}")
        self.inferred: str = settings.get("inferred", arguments.inferred)
        self.settings = settings
        self.scorer = Scorer(settings)
        asked = arguments.profile
        self.profile = None if asked is None else self.scorer.check_profile(asked)


class Policies:
    """Applies `overrides` in order, so the last one that matches a file wins."""

    def __init__(self, settings: Settings, arguments: Arguments) -> None:
        self._settings, self._arguments = settings, arguments
        self._overrides = settings.overrides
        self._known: dict[tuple[int, ...], Policy] = {(): Policy(settings, arguments)}
        self._patterns = [
            Patterns(os.path.realpath(settings.root), override["paths"], "overrides")
            for override in self._overrides
        ]
        for index in range(len(self._overrides)):
            try:
                self._policy((index,))
            except InvalidParamsError as error:
                raise InvalidParamsError(f"overrides entry {index + 1}: {error}") from None

    def for_path(self, path: str) -> Policy:
        if not self._patterns:
            return self._known[()]
        folder, name = os.path.split(os.path.abspath(path))
        absolute = os.path.join(os.path.realpath(folder), name)
        return self._policy(tuple(i for i, p in enumerate(self._patterns) if p.verdict(absolute)))

    def _policy(self, matching: tuple[int, ...]) -> Policy:
        if matching not in self._known:
            settings = self._settings
            for index in matching:
                settings = _overridden(settings, self._overrides[index])
            self._known[matching] = Policy(settings, self._arguments)
        return self._known[matching]


def _overridden(settings: Settings, override: Mapping[str, Any]) -> Settings:
    """`disable` and `min-criteria` add to what is there; the other keys replace it."""
    return replace(settings, config={**settings.config, **override}).override(
        disable=(*settings.disable, *override.get("disable", ())),
        min_criteria={**settings.min_criteria, **override.get("min-criteria", {})},
    )
