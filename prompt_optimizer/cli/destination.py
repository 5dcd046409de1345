"""Where a report goes: standard output, or the file that `--output` names."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from prompt_optimizer.cli.output import terminal_style
from prompt_optimizer.display.style import Style
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource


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
