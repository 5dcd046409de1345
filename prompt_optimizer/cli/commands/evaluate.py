"""Score one prompt, and say what to change."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.inputs import add_profile, add_prompt_arguments, read_prompts
from prompt_optimizer.cli.output import add_format, print_json, terminal_style, warn
from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.reports.terminal import render_evaluation
from prompt_optimizer.scoring.relocation import relocate
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_prompt_arguments(parser)
    add_profile(parser)
    parser.add_argument("--explain", action="store_true", help="show the lines behind each score")
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    [source] = read_prompts(args, settings, 1)
    evaluation = relocate(evaluate(source.prompt, profile=args.profile, settings=settings), source)
    if args.format == "json":
        print_json(evaluation)
    else:
        print(render_evaluation(evaluation, source, terminal_style(), explain=args.explain))
    warn(evaluation.warnings)
    return 0
