"""Search the prompt library: the registry, the prompts folder and the built-in prompts."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

from prompt_optimizer.cli.output import add_format, print_json, terminal_style, warn
from prompt_optimizer.display import GRADE_COLOURS, Style, printable_line
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from prompt_optimizer.library.search import Match


def add_prompts_folder(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--prompts", dest="folder", metavar="DIR", help="folder of prompt files (default: prompts)"
    )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "query",
        nargs="*",
        metavar="QUERY",
        help="text to find in an id, title, description, category or tag; none lists all",
    )
    parser.add_argument("--limit", type=int, metavar="N", help="show only the best N")
    add_prompts_folder(parser)
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    from prompt_optimizer.operations.library import search

    found = search(" ".join(args.query), limit=args.limit, prompts=args.folder, settings=settings)
    if args.format == "json":
        print_json(found.prompts)
    else:
        style = terminal_style()
        for match in found.prompts:
            print("\n".join(_lines(match, style)))
    if not found.total:
        print("No prompt matches. Try one word, or none to list them all.", file=sys.stderr)
    elif more := found.total - len(found.prompts):
        print(f"{more:,} more match.", file=sys.stderr)
    warn(found.warnings)
    return 0


def _lines(match: Match, style: Style) -> list[str]:
    origin = f"version {match.version}, {match.label}" if match.version else match.source
    origin += ", stale" if match.stale else ""
    score = style.paint(f"{match.score:5.1f}", GRADE_COLOURS[match.grade])
    name = style.paint(printable_line(match.id), "bold")
    title = "" if match.title == match.id else match.title
    about = ": ".join(filter(None, (title, match.description)))
    return [f"{score}  {name}  {style.paint(f'({origin})', 'dim')}", *style.wrap(about, " " * 7)]
