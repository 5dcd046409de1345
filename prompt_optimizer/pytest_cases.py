"""The tests that the pytest plugin makes. It loads only when a suite is asked for."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pytest

from prompt_optimizer.display import printable
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.files.promptfoo import distinct
from prompt_optimizer.operations.suites import open_trial
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.reports.trials import skipped_lines
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import DATASET_PREFIX, check_options
from prompt_optimizer.trials.results import CaseResult
from prompt_optimizer.trials.trial import Trial


@dataclass(frozen=True)
class PlannedRun:
    name: str
    trial: Trial | str
    """Or why the suite cannot run, which fails this test and leaves the others alone."""
    pairing: int = 0
    case: int = 0
    has_own_check: bool = False
    """Whether the test function looks at the result."""

    def judged(self) -> CaseResult:
        if isinstance(trial := self.trial, str):
            pytest.fail(printable(trial), pytrace=False)
        template = trial.templates[self.pairing]
        results = trial.run(template, [self.case], lambda done: None, self.pairing)
        for warning in dict.fromkeys((*trial.warnings, *skipped_lines(trial.skipped))):
            warnings.warn(printable(warning), stacklevel=1)
        for result in results:
            if result.status in ("failed", "error"):
                output = () if result.output is None else ("Output:", result.output)
                pytest.fail(printable("\n".join((*result.reasons, *output))), pytrace=False)
        if not self.has_own_check and any(each.status == "unchecked" for each in results):
            pytest.skip("unchecked: no assertion could pass or fail it")
        return results[0]


def planned_runs(
    folder: Path,
    has_own_check: bool,
    /,
    prompt: Any,
    cases: Any = None,
    *,
    models: Sequence[str] | None = None,
    skip_unsupported: bool = False,
    settings: Settings | None = None,
    **options: Any,
) -> list[PlannedRun]:
    """Takes the arguments of `test`. A file's name starts from `folder`."""
    try:
        check_options(options)
        settings = settings or Settings.load()
        if isinstance(cases, str) and not cases.startswith(DATASET_PREFIX):
            cases = folder / cases
        prompt = _from_folder(prompt, folder)
        trial = open_trial(prompt, cases, models, skip_unsupported, options, settings)  # type: ignore[arg-type]
    except PromptOptimizerError as error:
        message = settings.hide_keys(error.message) if settings else error.message
        return [PlannedRun("suite", mask_secrets(message))]
    is_table = len(trial.pairings) > 1
    return [
        PlannedRun(
            trial.safe(f"{each.title} on {each.model_label or target.client.model}: ") * is_table
            + (trial.safe(case.name) or f"case {index + 1}"),
            trial,
            row,
            index,
            has_own_check,
        )
        for row, (each, target) in enumerate(zip(trial.pairings, trial.targets, strict=True))
        for index, case in enumerate(trial.cases)
    ]


def _from_folder(prompt: Any, folder: Path) -> Any:
    """A name that looks like a file's must be one, or a misspelt name would be tested as text."""
    if isinstance(prompt, list | tuple):
        return [_from_folder(each, folder) for each in prompt]
    if isinstance(prompt, str) and re.fullmatch(r"[^\s{@]+\.\w+(?:#\S+)?", prompt):
        return Path(os.path.relpath(folder / prompt))
    return prompt


class SuiteFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        skips = self.config.getini("prompt_skip_unsupported")
        runs = planned_runs(self.path.parent, False, self.path, skip_unsupported=skips)
        for run, name in zip(runs, distinct([run.name for run in runs]), strict=True):
            yield pytest.Function.from_parent(self, name=name, callobj=_test_of(run))


def _test_of(run: PlannedRun) -> Callable[[], None]:
    def test() -> None:
        run.judged()

    return test
