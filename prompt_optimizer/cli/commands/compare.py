"""Compare two versions of a prompt under one profile."""

from __future__ import annotations

import argparse
from dataclasses import replace

from prompt_optimizer.cli.inputs import add_profile, add_prompt_arguments, read_prompts
from prompt_optimizer.cli.output import add_format, print_json, terminal_style, warn
from prompt_optimizer.operations.compare import compare
from prompt_optimizer.reports.terminal import render_comparison
from prompt_optimizer.scoring.relocation import relocate_findings
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_prompt_arguments(parser)
    add_profile(parser)
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    first, second = read_prompts(args, settings, 2)
    comparison = compare(first.prompt, second.prompt, profile=args.profile, settings=settings)
    comparison = replace(
        comparison,
        findings_fixed=relocate_findings(comparison.findings_fixed, first.locate),
        findings_introduced=relocate_findings(comparison.findings_introduced, second.locate),
        warnings=(*first.warnings, *second.warnings, *comparison.warnings),
    )
    if args.format == "json":
        print_json(comparison)
    else:
        print(render_comparison(comparison, (first.path, second.path), terminal_style()))
    warn(comparison.warnings)
    return 0
