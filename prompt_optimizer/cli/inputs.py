"""A prompt argument: a file, `-` for standard input, `--text`, or a version in the registry."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Sequence

from prompt_optimizer.errors import InvalidParamsError, NotFoundError
from prompt_optimizer.files.conventions import format_of, suffix_of
from prompt_optimizer.files.errors import MissingFileError
from prompt_optimizer.files.loader import FileContents, read_contents
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.limits import MAX_FILE_BYTES
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.settings import Settings

_MOST_LISTED = 20


def add_prompt_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "prompts",
        nargs="*",
        metavar="PROMPT",
        help="a file, FILE#NAME for one of its prompts, - for standard input, "
        "or name@label or name@3 from the registry",
    )
    parser.add_argument("--text", action="append", default=[], help="the prompt itself")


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
        prompt = as_prompt(text, "--text")
        sources.append(PromptSource(prompt=prompt, path="<text>", name="text", file_text=text))
    return sources


def as_checked(source: PromptSource, *, will_store: bool) -> PromptSource:
    """The source as `check` scores it. One that goes to the registry stays as it was read."""
    from prompt_optimizer.checking.comments import uncomment

    return source if will_store else uncomment([source.for_scoring()])[0].source


def read_prompt(argument: str, settings: Settings, *, resolve: bool = False) -> PromptSource:
    """The one prompt that an argument names. An existing file wins over any other reading.

    `resolve` expands a registry version's references to other prompts, to judge the text that an
    application gets. A rewrite must keep them as they are.
    """
    if argument == "-":
        return _only(_standard_input(), "<stdin>")
    if not os.path.lexists(argument):
        for mark in re.finditer("#", argument):
            if os.path.isfile(path := argument[: mark.start()]):
                return _picked(read_contents(path), path, argument[mark.end() :])
        if _is_reference(argument):
            from prompt_optimizer.operations.references import load_reference

            return load_reference(argument, settings, resolve=resolve)
        if len(argument.split(None, 2)) > 2 and not re.search(r"\.\w{1,8}$", argument):
            raise MissingFileError(
                'No such file. To give the prompt itself, write --text "...".', path=argument[:60]
            )
        if re.fullmatch(r"[\w-]{1,100}", argument):
            raise MissingFileError(
                f"No such file. Check the path, or write {argument}@latest for a version in the "
                "registry.",
                path=argument,
            )
    return _only(read_contents(argument), argument)


def _is_reference(argument: str) -> bool:
    name, _, version = argument.rpartition("@")
    # `logo@2x.md` is a missing file.
    is_file_name = format_of(version) != "text" or suffix_of(version) == ".txt"
    return bool(name and re.fullmatch(r"[\w.-]+", version)) and not is_file_name


def _standard_input() -> FileContents:
    if sys.stdin is None:
        raise InvalidParamsError('Standard input is closed. Give a file or --text "...".')
    return read_contents("<stdin>", data=sys.stdin.buffer.read(MAX_FILE_BYTES + 1))


def _only(contents: FileContents, path: str) -> PromptSource:
    if len(contents.prompts) > 1:
        raise InvalidParamsError(
            f"{path} holds {len(contents.prompts):,} prompts. Pick one by name or number, "
            f"as in '{path}#1':{_listing(contents.prompts)}"
        )
    if contents.errors:
        raise contents.errors[0]
    return contents.prompts[0]


def _picked(contents: FileContents, path: str, choice: str) -> PromptSource:
    prompts = contents.prompts
    numbered = {str(number): source for number, source in enumerate(prompts, 1)}
    if source := (numbered | {source.name: source for source in prompts}).get(choice):
        return source
    if not prompts:
        raise contents.errors[0]
    unread = f"\nA record could not be read: {contents.errors[0]}" if contents.errors else ""
    raise NotFoundError(f"{path} has no prompt {choice[:80]!r}. It has:{_listing(prompts)}{unread}")


def _listing(prompts: Sequence[PromptSource]) -> str:
    shown = enumerate(prompts[:_MOST_LISTED], 1)
    listing = "".join(f"\n  {number:>2}  {s.name}  (line {s.line})" for number, s in shown)
    more = len(prompts) - _MOST_LISTED
    return listing + (f"\n  and {more:,} more, which `check` lists" if more > 0 else "")
