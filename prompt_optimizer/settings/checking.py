"""Settings of the prompt gate. Names of criteria and rules are checked where those are known."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from prompt_optimizer.errors import unknown_name
from prompt_optimizer.settings.scoring import DISABLED_RULES, PROFILE
from prompt_optimizer.settings.setting import Setting, integer, number, table, text, text_list

FAIL_ON_CHOICES = ("error", "warning", "info", "never")


def _fail_on(value: object) -> str:
    if (word := text(value).lower()) not in FAIL_ON_CHOICES:
        raise ValueError("must be error, warning, info or never")
    return word


def _minimums(value: object) -> Mapping[str, float]:
    minimums = {}
    for criterion, minimum in table(value).items():
        try:
            minimums[criterion] = number(0, 1)(minimum)
        except ValueError as error:
            raise ValueError(f"has a minimum for {criterion} that {error}") from None
    return minimums


def _overrides(value: object) -> tuple[Mapping[str, Any], ...]:
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise ValueError("must be a list of tables: write each under [[overrides]]")
    parsers = {"paths": text_list, **{setting.key or "": setting.parse for setting in _PER_PATH}}
    overrides = []
    for position, raw in enumerate(value, 1):
        if not raw.get("paths"):
            raise ValueError(f'entry {position} needs paths, such as paths = ["legacy/**"]')
        override = {}
        for key, item in raw.items():
            if key not in parsers:
                raise ValueError(f"entry {position}: {unknown_name('key', key, parsers)}")
            try:
                override[key] = parsers[key](item)
            except ValueError as error:
                raise ValueError(f"entry {position}: {key} {error}") from None
        overrides.append(override)
    return tuple(overrides)


MIN_SCORE = Setting(
    "`check` fails a prompt that scores less.",
    number(0, 100),
    0.0,
    key="min-score",
    env=("PROMPT_OPTIMIZER_MIN_SCORE",),
)
MIN_CRITERIA: Setting[Mapping[str, float]] = Setting(
    "The least score, from 0 to 1, that `check` accepts for each criterion.",
    _minimums,
    {},
    key="min-criteria",
)
FAIL_ON = Setting(
    "`check` fails a prompt with a finding this severe: error, warning, info or never.",
    _fail_on,
    "error",
    key="fail-on",
    env=("PROMPT_OPTIMIZER_FAIL_ON",),
)
MAX_DROP = Setting(
    "The points that a prompt may lose against `check --base`.",
    number(0, 100),
    0.0,
    key="max-drop",
    env=("PROMPT_OPTIMIZER_MAX_DROP",),
)
_PER_PATH: tuple[Setting[Any], ...] = (
    MIN_SCORE,
    MIN_CRITERIA,
    FAIL_ON,
    MAX_DROP,
    PROFILE,
    DISABLED_RULES,
)
OVERRIDES: Setting[tuple[Mapping[str, Any], ...]] = Setting(
    "Other gates, another profile or more disabled rules for the files that `paths` matches.",
    _overrides,
    (),
    key="overrides",
)
INCLUDE: Setting[tuple[str, ...]] = Setting(
    "More files to take as prompts, as .gitignore patterns.", text_list, (), key="include"
)
EXCLUDE: Setting[tuple[str, ...]] = Setting(
    "Files to leave out when searching a folder, as .gitignore patterns.",
    text_list,
    (),
    key="exclude",
)
JOBS: Setting[int | None] = Setting(
    "The most processes that `check` uses. Default: one a core.",
    integer(1, 256),
    None,
    key="jobs",
    env=("PROMPT_OPTIMIZER_JOBS",),
)
