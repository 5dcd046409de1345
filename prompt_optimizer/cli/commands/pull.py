"""Write the registry's prompts to files. A file with changes of its own is kept."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.commands.search import add_prompts_folder
from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import show
from prompt_optimizer.releases.pull import pull
from prompt_optimizer.reports.registry import render_pull
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="NAME", help="a prompt's name (default: all)")
    add_prompts_folder(parser)
    parser.add_argument("--label", default="latest", help="which version (default: latest)")
    parser.add_argument("--force", action="store_true", help="overwrite local changes")
    parser.add_argument("--dry-run", action="store_true", help="show what would be written")
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    report = pull(
        args.names,
        prompts=args.folder,
        label=args.label,
        force=args.force,
        dry_run=args.dry_run,
        settings=settings,
    )
    return show(report, render_pull, args, report.errors)
