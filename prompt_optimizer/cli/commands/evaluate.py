"""Score one prompt, and say what to change."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from dataclasses import replace

from prompt_optimizer.checking.findings import at_declarations
from prompt_optimizer.cli.inputs import add_profile, add_prompt_arguments, as_checked, read_prompts
from prompt_optimizer.cli.output import (
    add_format,
    add_output,
    emit,
    json_text,
    refuse_overwriting,
    style_for,
    warn,
)
from prompt_optimizer.display import Style
from prompt_optimizer.operations.compare import (
    ComparisonJudgeDetails,
    ComparisonResult,
    RecordedScores,
)
from prompt_optimizer.operations.evaluate import EvaluationResult, evaluate
from prompt_optimizer.reports.terminal import render_evaluation
from prompt_optimizer.scoring.relocation import relocate
from prompt_optimizer.settings import Settings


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


def add_evaluate(parser: argparse.ArgumentParser) -> None:
    parser.description = "Score one prompt, and say what to change."
    add_prompt_arguments(parser)
    add_profile(parser)
    parser.add_argument("--explain", action="store_true", help="show the lines behind each score")
    add_judge_arguments(parser)
    add_format(parser, "html")
    add_output(parser)


def run_evaluate(args: argparse.Namespace, settings: Settings) -> int:
    [source] = read_prompts(args, settings, 1, resolve=True)
    source = as_checked(source, will_store=args.prompt_id is not None)
    refuse_overwriting(args.output, source)
    evaluation = evaluate(
        source.prompt,
        profile=args.profile,
        judge=args.judge,
        prompt_id=args.prompt_id,
        settings=settings,
    )
    evaluation = relocate(evaluation, source)
    evaluation = replace(
        evaluation,
        findings=at_declarations(evaluation.findings, source),
        warnings=tuple(dict.fromkeys(evaluation.warnings)),
    )
    if args.format == "json":
        report = json_text(evaluation)
    elif args.format == "html":
        from prompt_optimizer.reports.html import evaluation_page

        report = "".join(evaluation_page(evaluation, source))
    else:
        style = style_for(args.output)
        report = render_evaluation(evaluation, source, style, explain=args.explain)
        report = with_notes(report, evaluation, style)
    emit(report, args.output)
    warn(evaluation.warnings)
    return 0
