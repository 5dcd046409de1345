"""Summing up one prompt's results, and pairing them with another's."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from prompt_optimizer.trials.results import (
    NOT_RUN,
    CaseResult,
    Flip,
    Latency,
    PairedResult,
    Results,
    Summary,
)
from prompt_optimizer.trials.statistics import (
    NOT_ENOUGH,
    Difference,
    paired_difference,
    rate_interval,
)

_MOST_ERRORS = 5


def summarize(results: Results) -> Summary:
    counts = Counter(result.status for result in results)
    rate = counts["passed"] / len(results)
    return Summary(
        pass_rate=rate,
        interval=rate_interval(rate, len({result.case for result in results})),
        total=len(results),
        passed=counts["passed"],
        failed=counts["failed"],
        errors=counts["error"],
    )


def latency_of(results: Results) -> Latency | None:
    times = sorted(result.latency_ms for result in results if result.latency_ms is not None)
    if not times:
        return None
    return Latency(times[(len(times) - 1) // 2], times[-(len(times) // 20) - 1], times[-1])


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
    """A sentence, if the service failed every call, so that there is nothing to judge by."""
    failed = [result for result in results if result.cause != NOT_RUN]
    if failed and all(result.is_unanswered for result in results):
        return f"No case could be judged. {failed[0].error}"
    return None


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
