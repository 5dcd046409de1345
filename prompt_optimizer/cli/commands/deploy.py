"""Move a label, such as production, to a version of a prompt."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import add_move_arguments, show
from prompt_optimizer.cli.trials import add_cases, run_options
from prompt_optimizer.releases.deploy import deploy
from prompt_optimizer.reports.registry import render_deployment
from prompt_optimizer.settings import Settings

_SWITCHES = {
    "--no-regression": "refuse a lower score than the outgoing version's",
    "--no-errors": "refuse a version with an error finding",
    "--no-new-variables": "refuse a variable that the outgoing version did not need",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the prompt's name in the registry")
    parser.add_argument(
        "version",
        metavar="VERSION",
        help="3, v3, latest, an alias such as v1.2.3, another label, or previous",
    )
    add_move_arguments(parser)
    parser.add_argument("--min-score", type=float, metavar="N", help="refuse a score under this")
    for switch, explanation in _SWITCHES.items():
        parser.add_argument(switch, action="store_true", default=None, help=explanation)
    add_cases(parser).add_argument(
        "--min-pass-rate", metavar="RATE", help="refuse a pass rate under this, such as 0.9"
    )
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with run_options(args) as options:
        deployment = deploy(
            args.name,
            args.version,
            label=args.label,
            min_score=args.min_score,
            no_regression=args.no_regression,
            no_errors=args.no_errors,
            no_new_variables=args.no_new_variables,
            expected_version=args.expected_version,
            dry_run=args.dry_run,
            cases=args.cases,
            min_pass_rate=args.min_pass_rate,
            settings=settings,
            **options,
        )
    show(deployment, render_deployment, args)
    return 0 if all(verdict.passed for verdict in deployment.gates) else 1
