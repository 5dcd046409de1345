"""A prompt argument: a file, `-` for standard input, `--text`, or a version in the registry."""

from __future__ import annotations

import argparse
import sys

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.reading import read_bytes, read_file
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.settings import Settings


def add_prompt_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "prompts",
        nargs="*",
        metavar="PROMPT",
        help="a file, - for standard input, or name@label or name@3 from the registry",
    )
    parser.add_argument("--text", action="append", default=[], help="the prompt itself")


def add_profile(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile", help="auto (default), general, coding, system, agent, full, or your own"
    )


def read_prompts(args: argparse.Namespace, settings: Settings, count: int) -> list[PromptSource]:
    """Exactly `count` prompts: the positional ones, then those given with `--text`."""
    if (given := len(args.prompts) + len(args.text)) != count:
        wanted = "one prompt" if count == 1 else f"{count} prompts"
        raise InvalidParamsError(f'Give {wanted}, not {given}: a file, - or --text "...".')
    sources = [read_prompt(argument, settings) for argument in args.prompts]
    for text in args.text:
        prompt = as_prompt(text, "--text")
        sources.append(PromptSource(prompt=prompt, path="<text>", name="text", file_text=text))
    return sources


def read_prompt(argument: str, settings: Settings) -> PromptSource:
    if argument == "-":
        return read_bytes(sys.stdin.buffer.read(), "<stdin>")[0]
    return read_file(argument)[0]
