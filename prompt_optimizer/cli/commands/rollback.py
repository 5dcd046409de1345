"""Undo the last deploy of a label. Each rollback goes one deploy further back."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import add_move_arguments, show
from prompt_optimizer.releases.deploy import rollback
from prompt_optimizer.reports.registry import render_deployment
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the prompt's name in the registry")
    add_move_arguments(parser)
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    deployment = rollback(
        args.name,
        label=args.label,
        expected_version=args.expected_version,
        dry_run=args.dry_run,
        settings=settings,
    )
    return show(deployment, render_deployment, args)
