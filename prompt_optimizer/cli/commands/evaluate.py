"""Score one prompt, and say what to change."""

from __future__ import annotations

import argparse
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
from prompt_optimizer.cli.scores import add_judge_arguments, with_notes
from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.reports.terminal import render_evaluation
from prompt_optimizer.scoring.relocation import relocate
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_prompt_arguments(parser)
    add_profile(parser)
    parser.add_argument("--explain", action="store_true", help="show the lines behind each score")
    add_judge_arguments(parser)
    add_format(parser, "html")
    add_output(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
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
