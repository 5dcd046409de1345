"""What the registry's commands share: printing a result, and the exit status of its errors."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from prompt_optimizer.cli.output import print_json, terminal_style, warn
from prompt_optimizer.display import Style, printable
from prompt_optimizer.errors import GateFailedError
from prompt_optimizer.registry.model import ConflictError


class Result(Protocol):
    @property
    def warnings(self) -> Sequence[str]: ...


class Failure(Protocol):
    @property
    def code(self) -> str: ...
    @property
    def message(self) -> str: ...


R = TypeVar("R", bound=Result)


def show(
    result: R,
    render: Callable[[R, Style], str],
    args: argparse.Namespace,
    errors: Sequence[Failure] = (),
) -> int:
    """Returns the exit status that the errors call for."""
    if args.format == "json":
        print_json(result)
    else:
        print(render(result, terminal_style()))
    warn(result.warnings)
    for error in errors:
        print(printable(f"error: {error.message}"), file=sys.stderr)
    refusals = (GateFailedError.code, ConflictError.code)
    return max((1 if error.code in refusals else 2 for error in errors), default=0)


def add_move_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--label", default="production", help="the label to move (default: production)"
    )
    parser.add_argument(
        "--expected-version",
        metavar="VERSION",
        help="refuse unless this version holds the label now; none for a first deploy",
    )
    parser.add_argument("--dry-run", action="store_true", help="show the diff; move nothing")
