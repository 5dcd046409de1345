"""Run a prompt on cases with a model, and pass or fail. Interrupted, it resumes from the cache."""

from __future__ import annotations

import argparse
from collections.abc import Iterable

from prompt_optimizer.cli.inputs import add_prompt_arguments, read_prompts
from prompt_optimizer.cli.output import (
    add_format,
    add_output,
    emit,
    is_file_output,
    json_text,
    style_for,
    terminal_style,
    warn,
)
from prompt_optimizer.cli.trials import (
    add_cases,
    cases_argument,
    refuse_overwriting_inputs,
    run_options,
)
from prompt_optimizer.operations.test import test
from prompt_optimizer.reports.trials import render_trial
from prompt_optimizer.settings import Settings
from prompt_optimizer.trials.results import TrialReport, outage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_prompt_arguments(parser)
    add_cases(parser).add_argument(
        "--min-pass-rate", metavar="RATE", help="exit 1 under this, such as 0.9 (default: 1)"
    )
    parser.add_argument(
        "--prompt-id", metavar="NAME", help="link the run in Langfuse to this registry prompt"
    )
    add_format(parser, "junit", "html")
    add_output(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    [source] = read_prompts(args, settings, 1, resolve=True)
    refuse_overwriting_inputs(args, source)
    with run_options(args) as options:
        report = test(
            source,
            cases_argument(args, source),
            min_pass_rate=args.min_pass_rate,
            prompt_id=args.prompt_id,
            settings=settings,
            **options,
        )
    emit(_rendered(report, source.path, args), args.output)
    if is_file_output(args.output):
        print(render_trial(report, source.path, terminal_style()))
    failure = outage(report.results)
    warn((*report.warnings, *filter(None, [failure])))
    return 2 if failure else int(not report.passed)


def _rendered(report: TrialReport, path: str, args: argparse.Namespace) -> Iterable[str]:
    if args.format == "json":
        return json_text(report)
    if args.format == "junit":
        from prompt_optimizer.reports.junit import trial_junit

        return trial_junit(report, path)
    if args.format == "html":
        from prompt_optimizer.reports.html import trial_page

        return trial_page(report, path)
    return render_trial(report, path, style_for(args.output))
