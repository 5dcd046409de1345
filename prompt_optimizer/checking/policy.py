"""The gate and the scorer that apply to each file."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from prompt_optimizer.checking.gates import Gate
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.files.ignoring import Patterns
from prompt_optimizer.scoring.criteria import NAMES
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings
from prompt_optimizer.settings.checking import FAIL_ON, MAX_DROP, MIN_CRITERIA, MIN_SCORE, OVERRIDES
from prompt_optimizer.settings.scoring import DISABLED_RULES


class Arguments(NamedTuple):
    """What the caller asked for. It wins over the configuration, overrides included."""

    min_score: float | None = None
    min_criteria: Mapping[str, float] | None = None
    fail_on: str | None = None
    max_drop: float | None = None
    profile: str | None = None


class Policy:
    def __init__(self, settings: Settings, arguments: Arguments) -> None:
        given = arguments.min_criteria
        minimums = settings.get(MIN_CRITERIA, dict(given) if isinstance(given, Mapping) else given)
        self.gate = Gate(
            min_score=settings.get(MIN_SCORE, arguments.min_score),
            min_criteria={**settings.get(MIN_CRITERIA), **minimums},
            fail_on=settings.get(FAIL_ON, arguments.fail_on),
            max_drop=settings.get(MAX_DROP, arguments.max_drop),
        )
        for name in sorted(self.gate.min_criteria.keys() - NAMES):
            raise InvalidParamsError(f"min-criteria: {unknown_name('criterion', str(name), NAMES)}")
        self.settings = settings
        self.scorer = Scorer(settings)
        asked = arguments.profile
        self.profile = None if asked is None else self.scorer.check_profile(asked)


class Policies:
    """Applies `overrides` in order, so the last one that matches a file wins."""

    def __init__(self, settings: Settings, arguments: Arguments) -> None:
        self._settings, self._arguments = settings, arguments
        self._overrides = settings.get(OVERRIDES)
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
    config = {
        **settings.config,
        **override,
        "disable": (*settings.get(DISABLED_RULES), *override.get("disable", ())),
        "min-criteria": {**settings.get(MIN_CRITERIA), **override.get("min-criteria", {})},
    }
    return replace(settings, config=config)
