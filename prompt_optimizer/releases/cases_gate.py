"""The gate that runs the incoming and the outgoing version on cases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.releases.gates import DEFAULT_TOLERANCE, LabelChange, Verdict
from prompt_optimizer.settings import Settings
from prompt_optimizer.strings import counted
from prompt_optimizer.trials.experiments import record_experiment
from prompt_optimizer.trials.options import DATASET_PREFIX, CasesLike, RunOptions
from prompt_optimizer.trials.results import (
    Flip,
    Results,
    difference,
    error_counts,
    pair,
    refuse_outage,
    summarize,
)
from prompt_optimizer.trials.statistics import Difference
from prompt_optimizer.trials.trial import Trial

_MOST_NAMED = 10


def configured_cases(name: str, by_prompt: Mapping[str, str], settings: Settings) -> str | None:
    """The entry with the prompt's name, or else the first whose pattern matches."""
    matching = (source for pattern, source in by_prompt.items() if fnmatchcase(name, pattern))
    if (entry := by_prompt.get(name) or next(matching, None)) is None:
        return None
    source = entry.replace("{name}", name)
    if source.startswith(DATASET_PREFIX):
        return source
    path = (settings.root / source).resolve()
    if not path.is_relative_to(settings.root.resolve()):
        raise InvalidParamsError(f"The gate's cases, {source}, must be inside {settings.root}.")
    return str(path)


@dataclass
class CasesGate:
    """Refuses a version that is under the minimum, or is or may be worse than the holder."""

    cases: CasesLike
    min_pass_rate: float | None
    tolerance: float | None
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
            is_fine, sentence = _against_holder(before, after, versions[1].number, self.tolerance)
            (said if is_fine else faults).append(sentence)
        elif self.min_pass_rate is None:
            trial.warnings.append(
                "No other version holds the label, so only a minimum pass rate could refuse it."
            )
        self.warnings[:] = trial.warnings
        return Verdict("cases", not faults, " ".join((*said, *faults)))


def is_worse(change: Difference, tolerance: float | None) -> bool:
    """On many cases a fall within the default tolerance can still be no accident."""
    if tolerance is None:
        return -change.mean > DEFAULT_TOLERANCE or change.finding == "worse"
    return -change.mean > tolerance


def _against_holder(
    before: Results, after: Results, holder: int, tolerance: float | None
) -> tuple[bool, str]:
    """Nothing unknown counts for the newcomer: a run without an answer is the holder's point."""
    paired = pair(before, after)
    old = paired.version1
    on = f" on {old.model}" * (old.model != paired.version2.model)
    figures = f"version {holder} ({old.pass_rate:.1%}{on}): {paired.difference_text}"
    broken, mended = (
        [flip for flip in paired.flipped if flip.direction == way] for way in ("broken", "fixed")
    )
    allowed = DEFAULT_TOLERANCE if tolerance is None else tolerance
    flips = (
        f"It breaks {counted(len(broken), 'case')} and mends {len(mended):,}; the tolerance is "
        f"{allowed * 100:g} points.{_named('Broken', broken)}{_named('Mended', mended)}"
    )
    if is_worse(difference(before, after, excused=after), tolerance):
        doubt = " If the model's replies vary, --repeat 3 helps to tell a fall from chance."
        is_sure = paired.verdict == "worse" or paired.repeat > 1 or len(broken) == paired.cases
        return False, f"It is worse than {figures}. {flips}{'' if is_sure else doubt}"
    if is_worse(difference(before, after, excused=before), tolerance):
        error = next(run.error for run in (*after, *before) if run.is_unanswered)
        return False, f"Too many runs got no answer to tell it from version {holder}. {error}"
    standing = "better than" if paired.verdict == "better" else "within the tolerance of"
    return True, f"It is {standing} {figures}. {flips}"


def _named(title: str, flips: Sequence[Flip]) -> str:
    names = ", ".join(f'#{flip.case} "{flip.name}"' for flip in flips[:_MOST_NAMED])
    more = f" and {len(flips) - _MOST_NAMED:,} more" if flips[_MOST_NAMED:] else ""
    return f" {title}: {names}{more}." if flips else ""
