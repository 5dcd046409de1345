"""What running prompts on cases gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from prompt_optimizer.models.client import Usage
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.trials.assertions import AssertionResult
from prompt_optimizer.trials.statistics import Finding, Interval

Status: TypeAlias = Literal["passed", "failed", "error"]

NOT_RUN = "not-run"
_THE_MODELS_DOING = ("refusal", "cut-off")


@dataclass(frozen=True, kw_only=True)
class CaseResult(Record):
    """One run of one case. Its texts have their secrets masked."""

    case: int
    """Its place among the cases, from 1."""
    name: str
    repeat: int
    status: Status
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

    @property
    def reasons(self) -> tuple[str, ...]:
        """Why it did not pass."""
        failed = (f"{each.type}: {each.reason}" for each in self.assertions if not each.passed)
        return (*failed, *filter(None, [self.error]))

    @property
    def is_unanswered(self) -> bool:
        """An error that says nothing about the prompt: it might have passed."""
        is_open = all(each.passed for each in self.assertions)
        return self.status == "error" and is_open and self.cause not in _THE_MODELS_DOING


Results: TypeAlias = Sequence[CaseResult]


@dataclass(frozen=True, kw_only=True)
class Summary(Record):
    """Counts of runs: each case runs `repeat` times. An error counts against `pass_rate`."""

    pass_rate: float
    interval: Interval
    total: int
    passed: int
    failed: int
    errors: int


@dataclass(frozen=True, kw_only=True)
class Spending(Record):
    model: str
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
class TrialReport(Spending):
    passed: bool
    pass_rate: float
    interval: Interval
    min_pass_rate: float
    cases: int
    repeat: int
    summary: Summary
    latency_ms: Latency | None
    warnings: tuple[str, ...]
    experiment: Experiment | None = omitted_when_none()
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
    verdict: Finding
    """On version2, against version1."""
    difference: float
    interval: Interval
    p_value: float
    cases: int
    repeat: int
    version1: Summary
    version2: Summary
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
