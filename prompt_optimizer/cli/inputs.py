"""A prompt argument: a file, `-` for standard input, `--text`, or a version in the registry."""

from __future__ import annotations

import argparse
import os
import sys

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.loader import read_contents
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.limits import MAX_FILE_BYTES
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.settings import Settings


def add_prompt_arguments(
    parser: argparse.ArgumentParser,
    kinds: str = "a file, FILE#NAME for one of its prompts, - for standard input, "
    "or name@label or name@3 from the registry",
) -> None:
    parser.add_argument("prompts", nargs="*", metavar="PROMPT", help=kinds)
    parser.add_argument("--text", action="append", default=[], help="the prompt itself")


def add_prompts_folder(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--prompts", dest="folder", metavar="DIR", help="folder of prompt files (default: prompts)"
    )


def add_profile(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile", help="auto (default), general, coding, system, agent, full, or your own"
    )


def read_prompts(
    args: argparse.Namespace, settings: Settings, count: int, *, resolve: bool = False
) -> list[PromptSource]:
    """Exactly `count` prompts: the positional ones, then those given with `--text`."""
    if (given := len(args.prompts) + len(args.text)) != count:
        wanted = "one prompt" if count == 1 else f"{count} prompts"
        raise InvalidParamsError(f'Give {wanted}, not {given}: a file, - or --text "...".')
    sources = [read_prompt(argument, settings, resolve=resolve) for argument in args.prompts]
    for text in args.text:
        prompt = as_prompt(text, "--text").with_origin(name="text", path="<text>")
        sources.append(PromptSource(prompt=prompt, path="<text>", name="text", file_text=text))
    return sources


def as_checked(source: PromptSource, *, will_store: bool) -> PromptSource:
    """The source as `check` scores it. One that goes to the registry stays as it was read."""
    from prompt_optimizer.checking.comments import uncomment

    return source if will_store else uncomment([source.for_scoring()])[0].source


def read_prompt(argument: str, settings: Settings, *, resolve: bool = False) -> PromptSource:
    """`resolve` expands a version's references, to judge the text that an application gets."""
    from prompt_optimizer.library.resolver import Resolver, only_prompt

    if argument == "-":
        data = standard_input('Give a file or --text "...".')
        return only_prompt(read_contents("<stdin>", data=data), "<stdin>")
    return Resolver(settings, "any").source(argument, expands=resolve)


def standard_input(if_closed: str) -> bytes:
    if sys.stdin is None:
        raise InvalidParamsError(f"Standard input is closed. {if_closed}")
    return sys.stdin.buffer.read(MAX_FILE_BYTES + 1)


def prompt_to_rewrite(args: argparse.Namespace, settings: Settings) -> PromptSource:
    [source] = read_prompts(args, settings, 1)
    if args.write and not os.path.isfile(source.path):
        raise InvalidParamsError(f"--write needs a prompt in a file, and {source.path} is not one.")
    return source
