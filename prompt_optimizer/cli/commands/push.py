"""Save prompt files as versions in the registry. A file that has not changed makes none."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import show
from prompt_optimizer.registry.model import ConflictError
from prompt_optimizer.releases.push import push
from prompt_optimizer.reports.registry import render_push
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a prompt file, or a folder")
    parser.add_argument("--label", help="then deploy each to this label, through its gates")
    parser.add_argument("--alias", help="a lasting name for each version, such as v1.2.3")
    parser.add_argument("--name", help="the name to save one prompt under (default: its file's)")
    parser.add_argument("--message", help="a note for the versions (default: the commit's subject)")
    parser.add_argument("--dry-run", action="store_true", help="show what would change")
    parser.add_argument(
        "--check",
        action="store_true",
        help="write nothing; exit 1 if a file differs from the latest version, or from --label's",
    )
    parser.add_argument(
        "--force",
        action="store_true",
        help="replace a version that was made or rolled back elsewhere, or another file's",
    )
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    report = push(
        args.paths,
        label=args.label,
        alias=args.alias,
        name=args.name,
        message=args.message,
        dry_run=args.dry_run,
        check=args.check,
        force=args.force,
        settings=settings,
    )
    status = show(report, render_push, args, report.errors)
    if any(error.code == ConflictError.code for error in report.errors):
        return 2
    return status or int(args.check and report.drift)
