"""What running prompts on cases gives, summed up and paired."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import Any, Literal, TypeAlias

from prompt_optimizer.models.client import ModelError, Usage
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.trials.assertions import AssertionResult
from prompt_optimizer.trials.calls import ENDED
from prompt_optimizer.trials.statistics import (
    FEWEST_FLIPS,
    NOT_ENOUGH,
    Conclusion,
    Difference,
    Interval,
    paired_difference,
    rate_interval,
)
from prompt_optimizer.unsupported import SkippedPart

CaseStatus: TypeAlias = Literal["passed", "failed", "error", "unchecked"]
"""Unchecked: it ran, and no assertion could pass or fail it."""

NOT_RUN = "not-run"
_THE_MODELS_DOING = ("refusal", "cut-off")


@dataclass(frozen=True, kw_only=True)
class CaseResult(Record):
    """One run of one case. Its texts have their secrets masked."""

    case: int
    """Its place among the cases, from 1."""
    name: str
    repeat: int
    model: str
    status: CaseStatus
    variables: dict[str, Any]
    output: str | None
    assertions: tuple[AssertionResult, ...]
    usage: Usage
    latency_ms: int | None
    """Like `usage`, that of the first call when the reply is `cached`."""
    cached: bool
    expected: str | None = omitted_when_none()
    error: str | None = omitted_when_none()
    cause: str | None = omitted_when_none()
    cost: float | None = omitted_when_none()
    """The reply's list price in US dollars, where that is known."""
    score: float | None = omitted_when_none()
    threshold: float | None = omitted_when_none()
    """Of a case that passes by its assertions' weighted score."""
    skipped: tuple[str, ...] | None = omitted_when_none()
    """The types of the assertions that were not run."""
    row: int | None = omitted_when_none()
    """Its row in the report's `table`, from 1."""

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why it did not pass."""
        if self.status == "passed":
            return ()
        failed = [f"{each.type}: {each.reason}" for each in self.assertions if each.is_fault]
        if self.status == "failed" and self.threshold:
            failed.append(f"The score {self.score:.2f} is under the threshold {self.threshold:g}.")
        return (*failed, *filter(None, [self.error]))

    @property
    def is_unanswered(self) -> bool:
        """An error that says nothing about the prompt: it might have passed."""
        is_open = bool(self.threshold) or not any(each.is_fault for each in self.assertions)
        return self.status == "error" and is_open and self.cause not in _THE_MODELS_DOING


Results: TypeAlias = Sequence[CaseResult]


@dataclass(frozen=True, kw_only=True)
class PassSummary(Record):
    """Counts of runs: each case runs `repeat` times. An error counts against `pass_rate`.

    An unchecked run counts neither for it nor against it.
    """

    model: str
    pass_rate: float
    interval: Interval
    total: int
    passed: int
    failed: int
    errors: int
    unchecked: int = 0


@dataclass(frozen=True, kw_only=True)
class Spending(Record):
    model: str
    """Of two prompts that ran on different ones, both."""
    calls: int
    """Requests sent, retries and graders included."""
    cache_hits: int
    usage: Usage
    """The tokens paid for in this run."""


@dataclass(frozen=True, slots=True)
class Latency(Record):
    median: int
    p95: int
    max: int


@dataclass(frozen=True, kw_only=True)
class Experiment(Record):
    """A run as it was sent to Langfuse."""

    id: str
    name: str
    prompt_id: str | None
    version: int | None
    delivery: str
    link: str | None


@dataclass(frozen=True, kw_only=True)
class TableRow(Record):
    """One prompt on one model."""

    prompt: str
    model: str
    """Its label, where the config gives one."""
    passed: bool
    summary: PassSummary
    latency_ms: Latency | None
    cost: float | None
    experiment: Experiment | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class TrialReport(Spending):
    """Of several prompts or models, the figures are of all runs, and every row must pass."""

    passed: bool
    pass_rate: float
    interval: Interval
    min_pass_rate: float
    cases: int
    repeat: int
    summary: PassSummary
    latency_ms: Latency | None
    warnings: tuple[str, ...]
    experiment: Experiment | None = omitted_when_none()
    cost: float | None = omitted_when_none()
    """The list price of all replies in US dollars, cached ones too, and without the grading."""
    skipped: tuple[SkippedPart, ...] | None = omitted_when_none()
    table: tuple[TableRow, ...] | None = omitted_when_none()
    """For several prompts or models."""
    results: tuple[CaseResult, ...]


@dataclass(frozen=True, kw_only=True)
class Flip(Record):
    """A case that one prompt passed more often than the other."""

    case: int
    name: str
    direction: Literal["fixed", "broken"]
    version1: float
    version2: float
    """The share of its runs that passed."""
    reason: str
    output: str | None
    """With `reason`, from a run of the prompt that did worse."""


@dataclass(frozen=True, kw_only=True)
class PairedResult(Record):
    verdict: Conclusion
    """On version2, against version1."""
    difference: float
    interval: Interval
    p_value: float
    cases: int
    repeat: int
    version1: PassSummary
    version2: PassSummary
    flipped: tuple[Flip, ...]
    errors: tuple[str, ...]
    """The first few different errors, each with its count."""

    @property
    def difference_text(self) -> str:
        mean, low, high = (
            f"{share * 100 + 0:+.1f}"
            for share in (self.difference, self.interval.low, self.interval.high)
        )
        return f"{mean} points, 95% interval {low} to {high}"


@dataclass(frozen=True, kw_only=True)
class CaseComparison(Spending, PairedResult):
    experiments: tuple[Experiment, ...] | None = omitted_when_none()


@dataclass(frozen=True, slots=True)
class Candidate(Record):
    number: int
    outcome: Literal["rejected", "tried", "best"]
    reasons: tuple[str, ...]
    """Why it was rejected unrun."""


@dataclass(frozen=True, kw_only=True)
class SearchPoint(Record):
    candidate: int
    """Its number; 0 is the original."""
    calls: int
    """Made so far, cached ones included."""
    pass_rate: float
    """On the cases that the search learns from, so it flatters."""
    length: int


_MOST_ERRORS = 5


def summarize(results: Results) -> PassSummary:
    counts = Counter(result.status for result in results)
    checked = [result.case for result in results if result.status != "unchecked"]
    rate = counts["passed"] / max(1, len(checked))
    return PassSummary(
        model=" and ".join(dict.fromkeys(result.model for result in results)),
        pass_rate=rate,
        interval=rate_interval(rate, len(set(checked))) if checked else Interval(0.0, 1.0),
        total=len(results),
        passed=counts["passed"],
        failed=counts["failed"],
        errors=counts["error"],
        unchecked=counts["unchecked"],
    )


def latency_of(results: Results) -> Latency | None:
    times = sorted(result.latency_ms for result in results if result.latency_ms is not None)
    if not times:
        return None
    return Latency(times[(len(times) - 1) // 2], times[-(len(times) // 20) - 1], times[-1])


def total_cost(results: Results) -> float | None:
    """None if any reply has no price, since a part would pass for the whole."""
    costs = [result.cost for result in results if result.latency_ms is not None]
    return None if not costs or None in costs else round(sum(filter(None, costs)), 8)


def pair(first: Results, second: Results) -> PairedResult:
    """A verdict stands only if it would with the loser's unanswered runs counted as passes."""
    measured = difference(first, second)
    verdict = measured.finding
    doubted = difference(first, second, excused=first if verdict == "better" else second)
    before, after = _by_case(first), _by_case(second)
    return PairedResult(
        verdict=verdict if doubted.finding == verdict else NOT_ENOUGH,
        difference=measured.mean,
        interval=measured.interval,
        p_value=measured.p_value,
        cases=len(before),
        repeat=len(before[0]),
        version1=summarize(first),
        version2=summarize(second),
        flipped=tuple(_flips(before, after)),
        errors=(*error_counts(first, "version1, "), *error_counts(second, "version2, ")),
    )


def difference(first: Results, second: Results, excused: Results = ()) -> Difference:
    """`excused` is one of the two: its unanswered runs then count as passes."""
    before, after = (
        [_passes(runs, side is excused) for runs in _by_case(side)] for side in (first, second)
    )
    gains = [new - old for old, new in zip(before, after, strict=True)]
    return paired_difference(gains, len(first) // len(before))


def outage(results: Results) -> str | None:
    """A sentence, if the service failed every call or stopped the run, which leaves no verdict."""
    failed = [result for result in results if result.cause != NOT_RUN]
    if failed and all(result.is_unanswered for result in results):
        return f"No case could be judged. {failed[0].error}"
    return next((run.error for run in results if run.error and ENDED in run.error), None)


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


def error_counts(results: Results, prefix: str = "") -> Iterator[str]:
    counts = Counter(result.error for result in results if result.error)
    for error, count in counts.most_common(_MOST_ERRORS):
        yield f"{prefix}{count:,} of {len(results):,} runs: {error}"


def _by_case(results: Results) -> list[list[CaseResult]]:
    return [list(runs) for _, runs in groupby(results, attrgetter("case"))]


def _passes(runs: Results, excused: bool = False) -> int:
    return sum(run.status == "passed" or (excused and run.is_unanswered) for run in runs)


def _flips(before: list[list[CaseResult]], after: list[list[CaseResult]]) -> Iterator[Flip]:
    for old, new in zip(before, after, strict=True):
        if gain := _passes(new) - _passes(old):
            shown = next(run for run in (old if gain > 0 else new) if run.status != "passed")
            yield Flip(
                case=shown.case,
                name=shown.name,
                direction="fixed" if gain > 0 else "broken",
                version1=_passes(old) / len(old),
                version2=_passes(new) / len(new),
                reason=" ".join(shown.reasons),
                output=shown.output,
            )
