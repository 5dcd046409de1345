"""Running a prompt on cases."""

from __future__ import annotations

from typing import Unpack

from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import PromptLike
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import CasesLike, RunOptions
from prompt_optimizer.trials.results import NOT_RUN, TrialReport, latency_of, summarize


def test(
    prompt: PromptLike | PromptSource | None,
    cases: CasesLike,
    *,
    min_pass_rate: float | str | None = None,
    prompt_id: str | None = None,
    settings: Settings | None = None,
    **options: Unpack[RunOptions],
) -> TrialReport:
    """Runs every case. `passed` says whether the pass rate reaches `min_pass_rate` (default: 1).

    `cases` is a file, "langfuse:NAME", or a list. `prompt_id` names the prompt in the registry;
    with None as the prompt, it is the version to test, such as "triage@staging".
    """
    from prompt_optimizer.trials.experiments import record_experiment
    from prompt_optimizer.trials.subjects import subject_of
    from prompt_optimizer.trials.trial import Trial

    settings = settings or Settings.load()
    configured = settings.get("min_pass_rate", min_pass_rate)
    lowest = 1.0 if configured is None else configured
    subject = subject_of(prompt, "prompt", prompt_id, settings)
    trial = Trial({subject.label: subject}, cases, options, settings)
    [results] = trial.run_all()
    summary = summarize(results)
    if unrun := [result for result in results if result.cause == NOT_RUN]:
        trial.warnings.append(f"{len(unrun):,} runs count as errors. {unrun[0].error}")
    experiment = record_experiment(trial, subject, results)
    return TrialReport(
        **vars(trial.spending),
        passed=summary.pass_rate >= lowest,
        pass_rate=summary.pass_rate,
        interval=summary.interval,
        min_pass_rate=lowest,
        cases=len(trial.cases),
        repeat=trial.repeat,
        summary=summary,
        latency_ms=latency_of(results),
        warnings=tuple(trial.warnings),
        experiment=experiment,
        results=tuple(results),
    )


# Or pytest would collect it from any test module that imports it.
test.__test__ = False  # type: ignore[attr-defined]
