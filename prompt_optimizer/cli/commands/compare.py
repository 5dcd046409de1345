"""Compare two versions of a prompt under one profile, and with --cases by running both."""

from __future__ import annotations

import argparse
from dataclasses import replace

from prompt_optimizer.checking.findings import at_declarations
from prompt_optimizer.cli.commands.evaluate import add_judge_arguments, with_notes
from prompt_optimizer.cli.inputs import add_profile, add_prompt_arguments, as_checked, read_prompts
from prompt_optimizer.cli.output import add_format, add_output, emit, json_text, style_for, warn
from prompt_optimizer.cli.trials import (
    add_cases,
    refuse_overwriting_inputs,
    run_options,
)
from prompt_optimizer.operations.compare import compare
from prompt_optimizer.reports.terminal import render_comparison
from prompt_optimizer.reports.trials import render_case_comparison
from prompt_optimizer.scoring.relocation import relocate_findings
from prompt_optimizer.settings import Settings


def add_compare(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Compare two versions of a prompt under one profile, and with --cases by running both."
    )
    add_prompt_arguments(parser)
    add_profile(parser)
    add_judge_arguments(parser)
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
    fixed = relocate_findings(comparison.findings_fixed, first.locate)
    introduced = relocate_findings(comparison.findings_introduced, second.locate)
    comparison = replace(
        comparison,
        findings_fixed=at_declarations(fixed, first),
        findings_introduced=at_declarations(introduced, second),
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
        report = with_notes(report, comparison, style)
        if comparison.cases:
            report += f"\n\n{render_case_comparison(comparison.cases, style)}"
    emit(report, args.output)
    warn(comparison.warnings)
    return 0
