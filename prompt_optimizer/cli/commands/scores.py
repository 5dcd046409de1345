"""The commands that score one prompt, or two versions of it."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from dataclasses import replace

from prompt_optimizer.cli.cases import add_cases, refuse_overwriting_inputs, run_options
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
    compare,
)
from prompt_optimizer.operations.evaluate import EvaluationResult, evaluate
from prompt_optimizer.reports.terminal import render_comparison, render_evaluation
from prompt_optimizer.reports.trials import render_case_comparison
from prompt_optimizer.scoring.relocation import relocate, relocate_findings
from prompt_optimizer.settings import Settings


def _add_judge_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--judge",
        action=argparse.BooleanOptionalAction,
        help="insist on a model's verdict, or use the rules alone (default: a model if one is "
        "configured, falling back to the rules)",
    )
    parser.add_argument(
        "--prompt-id", metavar="NAME", help="record the scores against this prompt in the registry"
    )


def _with_notes(report: str, result: EvaluationResult | ComparisonResult, style: Style) -> str:
    """The report, then who judged, what that cost and where the scores were recorded."""
    return "\n".join([report, *style.notes(_notes(result))])


def _notes(result: EvaluationResult | ComparisonResult) -> Iterator[str]:
    judge, usage = result.judge, result.usage
    tokens = usage.in_words if usage else ""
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
    _add_judge_arguments(parser)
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
    evaluation = replace(evaluation, warnings=tuple(dict.fromkeys(evaluation.warnings)))
    if args.format == "json":
        report = json_text(evaluation)
    elif args.format == "html":
        from prompt_optimizer.reports.html import evaluation_page

        report = "".join(evaluation_page(evaluation, source))
    else:
        style = style_for(args.output)
        report = render_evaluation(evaluation, source, style, explain=args.explain)
        report = _with_notes(report, evaluation, style)
    emit(report, args.output)
    warn(evaluation.warnings)
    return 0


def add_compare(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Compare two versions of a prompt under one profile, and with --cases by running both."
    )
    add_prompt_arguments(parser)
    add_profile(parser)
    _add_judge_arguments(parser)
    add_cases(parser)
    add_format(parser, "html")
    add_output(parser)


def run_compare(args: argparse.Namespace, settings: Settings) -> int:
    sources = read_prompts(args, settings, 2, resolve=True)
    # What goes to a model or a store stays as it was read.
    is_sent = args.prompt_id is not None or args.cases is not None
    first, second = (as_checked(source, will_store=is_sent) for source in sources)
    refuse_overwriting_inputs(args, first, second)
    with run_options(args) as options:
        comparison = compare(
            first,
            second,
            profile=args.profile,
            judge=args.judge,
            prompt_id=args.prompt_id,
            cases=args.cases,
            settings=settings,
            **options,
        )
    comparison = replace(
        comparison,
        findings_fixed=relocate_findings(comparison.findings_fixed, first),
        findings_introduced=relocate_findings(comparison.findings_introduced, second),
    )
    if args.format == "json":
        report = json_text(comparison)
    elif args.format == "html":
        from prompt_optimizer.reports.html import case_comparison_page, comparison_page

        page = case_comparison_page if comparison.cases else comparison_page
        report = "".join(page(comparison, first, second))
    else:
        style = style_for(args.output)
        report = render_comparison(comparison, (first.path, second.path), style)
        report = _with_notes(report, comparison, style)
        if comparison.cases:
            report += f"\n\n{render_case_comparison(comparison.cases, style)}"
    emit(report, args.output)
    warn(comparison.warnings)
    return 0
