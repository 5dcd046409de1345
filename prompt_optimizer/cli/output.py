"""Results go to standard output or the `--output` file; progress and warnings to standard error."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from prompt_optimizer.display import Style, printable
from prompt_optimizer.errors import GateFailedError, InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.records import to_jsonable

if TYPE_CHECKING:
    from prompt_optimizer.releases.files import Problem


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


def note(text: str) -> None:
    print(printable(text), file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        note(f"warning: {warning}")


class _Result(Protocol):
    @property
    def warnings(self) -> Sequence[str]: ...


R = TypeVar("R", bound=_Result)


def show(result: R, render: Callable[[R, Style], str], args: argparse.Namespace) -> None:
    """Prints a result in the chosen format, and then its warnings."""
    print(json_text(result) if args.format == "json" else render(result, terminal_style()))
    warn(result.warnings)


def show_errors(errors: Sequence[Problem]) -> int:
    """Returns the exit status that they call for."""
    from prompt_optimizer.registry.model import ConflictError

    for error in errors:
        note(f"error: {error.message}")
    refusals = (GateFailedError.code, ConflictError.code)
    return max((1 if error.code in refusals else 2 for error in errors), default=0)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", "-o", metavar="FILE", help="write the report here instead of printing it"
    )


def is_file_output(output_path: str | None) -> bool:
    return output_path not in (None, "-")


def style_for(output_path: str | None) -> Style:
    return Style() if is_file_output(output_path) else terminal_style()


def refuse_overwriting(output_path: str | None, *sources: PromptSource) -> None:
    for source in sources:
        with suppress(OSError):
            if output_path and os.path.samefile(output_path, source.path):
                raise InvalidParamsError(
                    f"--output would overwrite the prompt in {source.path}. Name another file."
                )


def emit(text: str | Iterable[str], output_path: str | None) -> None:
    """Writes a report, whole or in pieces, and a line end. A file is always UTF-8."""
    pieces = [text] if isinstance(text, str) else text
    if not is_file_output(output_path):
        sys.stdout.writelines(pieces)
        sys.stdout.write("\n")
        return
    path = Path(str(output_path))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
            file.writelines(pieces)
            file.write("\n")
    except OSError as error:
        raise InvalidParamsError(
            f"Cannot write {output_path}: {error.strerror}. Give --output a file you may write."
        ) from None
