"""Running a prompt on cases."""

from __future__ import annotations

from typing import Unpack

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.resolver import PromptArgument, Resolver
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.registry.connection import load_version
from prompt_optimizer.registry.names import check_name
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.options import CasesLike, RunOptions, check_options
from prompt_optimizer.trials.results import NOT_RUN, TrialReport, latency_of, summarize


def test(
    prompt: PromptArgument | None,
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
    from prompt_optimizer.trials.trial import Trial

    check_options(options)
    settings = settings or Settings.load()
    configured = settings.get("min_pass_rate", min_pass_rate)
    lowest = 1.0 if configured is None else configured
    name = None if prompt_id is None else check_name(prompt_id)
    if prompt is not None:
        tested = Resolver(settings).served(prompt)
    elif name:
        tested = as_prompt(load_version(name, settings), name)
    else:
        raise InvalidParamsError("Give prompt, or a promptId such as name@production.")
    trial = Trial({str(tested.origin) or "prompt": tested}, cases, options, settings)
    [results] = trial.run_all()
    summary = summarize(results)
    if unrun := [result for result in results if result.cause == NOT_RUN]:
        trial.warnings.append(f"{len(unrun):,} runs count as errors. {unrun[0].error}")
    experiment = record_experiment(trial, tested, results, name)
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
        warnings=tuple(dict.fromkeys(trial.warnings)),
        experiment=experiment,
        results=tuple(results),
    )


# Or pytest would collect it from any test module that imports it.
test.__test__ = False  # type: ignore[attr-defined]
