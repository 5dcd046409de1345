"""What the commands `evaluate` and `compare` share."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator

from prompt_optimizer.display import Style
from prompt_optimizer.operations.compare import (
    ComparisonJudgeDetails,
    ComparisonResult,
    RecordedScores,
)
from prompt_optimizer.operations.evaluate import EvaluationResult


def add_judge_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--judge",
        action=argparse.BooleanOptionalAction,
        help="insist on a model's verdict, or use the rules alone (default: a model if one is "
        "configured, falling back to the rules)",
    )
    parser.add_argument(
        "--prompt-id", metavar="NAME", help="record the scores against this prompt in the registry"
    )


def with_notes(report: str, result: EvaluationResult | ComparisonResult, style: Style) -> str:
    """The report, then who judged, what that cost and where the scores were recorded."""
    lines = [line for note in _notes(result) for line in style.wrap(note)]
    return "\n".join([report, *(style.paint(line, "dim") for line in lines)])


def _notes(result: EvaluationResult | ComparisonResult) -> Iterator[str]:
    judge, usage = result.judge, result.usage
    tokens = f"{usage.input_tokens:,} tokens in, {usage.output_tokens:,} out" if usage else ""
    if judge is not None:
        yield f"Judged by {judge.model} ({'from the cache' if judge.cached else tokens})."
        if isinstance(judge, ComparisonJudgeDetails):
            for order in judge.orders:
                yield (
                    f"With {order.shown_first} shown first: version1 {order.version1:.1f}, "
                    f"version2 {order.version2:.1f}."
                )
        else:
            yield f"The rules alone give {judge.rule_score:.1f}."
    elif usage:
        yield f"The failed judge used {tokens}."
    if result.store:
        records: Iterable[EvaluationResult | RecordedScores] = (
            [result] if isinstance(result, EvaluationResult) else (result.recorded or {}).values()
        )
        for record in records:
            version = (
                f"version {record.version}" if record.version else "(no saved version matches)"
            )
            state = "Queued for" if record.delivery == "queued" else "Recorded in"
            link = f" {record.link}" if record.link else ""
            yield f"{state} the {result.store} store: {result.prompt_id} {version}.{link}"
