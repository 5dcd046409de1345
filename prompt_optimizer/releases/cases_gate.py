"""The gate that runs the incoming and the outgoing version on cases."""

from __future__ import annotations

from dataclasses import dataclass

from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.releases.gates import LabelChange, Verdict
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.experiments import record_experiment
from prompt_optimizer.trials.options import CasesLike, RunOptions
from prompt_optimizer.trials.results import (
    PairedResult,
    Results,
    cautions,
    difference,
    error_counts,
    pair,
    refuse_outage,
    summarize,
)
from prompt_optimizer.trials.trial import Trial

_MOST_NAMED = 5


@dataclass
class CasesGate:
    """Refuses a version that is under the minimum, or is or may be worse than the holder."""

    cases: CasesLike
    min_pass_rate: float | None
    options: RunOptions
    settings: Settings
    warnings: list[str]
    """Filled in when the gate has run."""
    _spent: int = 0

    def __call__(self, change: LabelChange) -> Verdict:
        new, old = change.incoming, change.outgoing
        versions = [new] if old is None or old.number == new.number else [new, old]
        prompts = {
            f"version {each.number}": as_prompt(each.prompt, f"Version {each.number}")
            for each in versions
        }
        trial = Trial(prompts, self.cases, self.options, self.settings)
        # The gate runs again if the label moves meanwhile, and the budget covers both.
        trial.caller.calls = self._spent
        runs = trial.run_all()
        self._spent = trial.caller.calls
        refuse_outage(runs[0])
        for version, results in zip(versions, runs, strict=True):
            record_experiment(trial, version.prompt, results)
            trial.warnings += error_counts(results, f"Version {version.number}, ")
        summary = summarize(runs[0])
        said = [
            f"Version {new.number} passes {summary.passed:,} of {summary.total:,} runs "
            f"({summary.pass_rate:.1%}) on {summary.model}."
        ]
        if errors := [result.error for result in runs[0] if result.error]:
            said.append(f"{len(errors):,} ended in an error, such as: {errors[0]}")
        faults = []
        if self.min_pass_rate is not None and summary.pass_rate < self.min_pass_rate:
            faults.append(f"That is under the minimum of {self.min_pass_rate:.1%}.")
        elif all(result.is_unanswered for result in runs[0]):
            faults.append("No case was run.")
        if len(runs) == 2:
            after, before = runs
            paired = pair(before, after)
            is_fine, sentence = _against_holder(before, after, paired, versions[1].number)
            (said if is_fine else faults).append(sentence)
            trial.warnings += cautions(paired)
        elif self.min_pass_rate is None:
            trial.warnings.append(
                "No other version holds the label, so only a minimum pass rate could refuse it."
            )
        self.warnings[:] = trial.warnings
        return Verdict("cases", not faults, " ".join((*said, *faults)))


def _against_holder(
    before: Results, after: Results, paired: PairedResult, holder: int
) -> tuple[bool, str]:
    old = paired.version1
    on = f" on {old.model}" * (old.model != paired.version2.model)
    figures = f"version {holder} ({old.pass_rate:.1%}{on}): {paired.difference_text}"
    if paired.verdict == "worse":
        broken = [f'"{flip.name}"' for flip in paired.flipped if flip.direction == "broken"]
        more = f" and {len(broken) - _MOST_NAMED:,} more" if broken[_MOST_NAMED:] else ""
        return (
            False,
            f"It is worse than {figures}. Broken: {', '.join(broken[:_MOST_NAMED])}{more}.",
        )
    if difference(before, after, excused=before).finding == "worse":
        errors = " ".join(paired.errors[:1]).partition(": ")[2]
        return False, f"Too many runs got no answer to tell it from version {holder}. {errors}"
    if paired.verdict == "better":
        return True, f"It is better than {figures}."
    return True, f"There is not enough evidence of a difference from {figures}."
