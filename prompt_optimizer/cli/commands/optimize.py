"""Search for a prompt that passes more cases, and measure the gain on cases held out from it."""

from __future__ import annotations

import argparse
import os
import sys

from prompt_optimizer.cli.inputs import add_prompt_arguments, read_prompts
from prompt_optimizer.cli.output import add_format, print_json, terminal_style, warn
from prompt_optimizer.cli.trials import add_cases, cases_argument, run_options
from prompt_optimizer.display import printable_line, render_diff
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.writer import write_prompt
from prompt_optimizer.operations.optimize import optimize
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.reports.trials import render_optimization
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_prompt_arguments(parser)
    add_cases(parser).add_argument(
        "--rewriter-model", metavar="NAME", help="the model that rewrites (default: the same)"
    )
    parser.add_argument("--write", action="store_true", help="put a gain into the prompt's file")
    parser.add_argument(
        "--prompt-id", metavar="NAME", help="save a gain as a version of this registry prompt"
    )
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    [source] = read_prompts(args, settings, 1)
    if args.write and not os.path.isfile(source.path):
        raise InvalidParamsError(f"--write needs a prompt in a file, and {source.path} is not one.")
    with run_options(args) as options:
        result = optimize(
            source,
            cases_argument(args, source),
            rewriter_model=args.rewriter_model,
            prompt_id=args.prompt_id,
            settings=settings,
            **options,
        )
    optimized = as_prompt(result.optimized.messages or result.optimized.text)
    # Shown before writing, so that the result is not lost with a file that cannot take it.
    if args.format == "text":
        style, names = terminal_style(), (source.path, f"{source.path} (optimized)")
        print(
            render_optimization(result, render_diff(source.prompt, optimized, names, style), style)
        )
    warn(result.warnings)
    if args.write and result.improved:
        write_prompt(source, optimized)
        print(printable_line(f"Wrote {source.path}."), file=sys.stderr)
    if args.format == "json":
        print_json(result)
    return 0
