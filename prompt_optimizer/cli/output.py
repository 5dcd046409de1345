"""Results go to standard output; progress and warnings go to standard error."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Iterable

from prompt_optimizer.display.safe_text import printable
from prompt_optimizer.display.style import Style
from prompt_optimizer.records import to_jsonable


def add_format(parser: argparse.ArgumentParser, *more_formats: str) -> None:
    parser.add_argument(
        "--format",
        choices=("text", "json", *more_formats),
        default="text",
        help="how to print the result (default: text)",
    )


def terminal_style() -> Style:
    if not sys.stdout.isatty():
        return Style()
    colour = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return Style(colour, min(120, max(60, os.get_terminal_size().columns or 100)))


def json_text(result: object) -> str:
    # ASCII escapes keep it valid under any locale, and control characters off the terminal.
    return json.dumps(to_jsonable(result), indent=2).replace("##", "#\\u0023")


def print_json(result: object) -> None:
    print(json_text(result))


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(printable(f"warning: {warning}"), file=sys.stderr)
