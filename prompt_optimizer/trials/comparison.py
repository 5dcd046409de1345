"""Comparing two prompts on the same cases."""

from __future__ import annotations

from prompt_optimizer.models.client import ModelError
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.experiments import record_experiment
from prompt_optimizer.trials.options import CasesLike, RunOptions
from prompt_optimizer.trials.results import CaseComparison, PairedResult, Results, outage, pair
from prompt_optimizer.trials.statistics import FEWEST_FLIPS
from prompt_optimizer.trials.trial import Trial


def compare_on_cases(
    first: Prompt,
    second: Prompt,
    prompt_id: str | None,
    cases: CasesLike,
    options: RunOptions,
    settings: Settings,
) -> tuple[CaseComparison, list[str]]:
    """The comparison, and warnings."""
    labels = (str(first.origin) or "prompt1", str(second.origin) or "prompt2")
    if labels[0] == labels[1]:
        labels = ("prompt1", "prompt2")
    trial = Trial({labels[0]: first, labels[1]: second}, cases, options, settings)
    before, after = trial.run_all()
    refuse_outage((*before, *after))
    paired = pair(before, after)
    sent = [record_experiment(trial, *run, prompt_id) for run in ((first, before), (second, after))]
    experiments = tuple(filter(None, sent)) or None
    comparison = CaseComparison(**vars(paired), **vars(trial.spending), experiments=experiments)
    return comparison, [*trial.warnings, *cautions(paired)]


def refuse_outage(results: Results) -> None:
    if failure := outage(results):
        raise ModelError("server-error", failure)


def cautions(paired: PairedResult) -> list[str]:
    notes = []
    if paired.errors:
        notes.append(
            "Errors count as failures, but no verdict rests on calls that failed or were not made. "
            "Another run tries those again."
        )
    if paired.cases < FEWEST_FLIPS:
        notes.append(f"A difference can be shown only on {FEWEST_FLIPS} cases or more.")
    return notes
