"""List a prompt's versions, and which of them each label was moved to."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import show
from prompt_optimizer.releases.history import DEFAULT_LIMIT, history
from prompt_optimizer.reports.registry import render_history
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the prompt's name in the registry")
    parser.add_argument("--label", help="list only this label's deploys")
    parser.add_argument(
        "--limit",
        type=int,
        default=DEFAULT_LIMIT,
        metavar="N",
        help="how many versions to list (default: %(default)s)",
    )
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    found = history(args.name, label=args.label, limit=args.limit, settings=settings)
    return show(found, render_history, args)
