"""Rewrite a prompt without damaging it, show the diff, and ask what only its author knows."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from functools import partial

from prompt_optimizer.cli.inputs import (
    add_profile,
    add_prompt_arguments,
    prompt_to_rewrite,
    read_prompt,
)
from prompt_optimizer.cli.output import add_format, print_json, terminal_style, warn
from prompt_optimizer.diffs import render_diff
from prompt_optimizer.display import Style, printable_line
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.writer import write_prompt
from prompt_optimizer.improving.results import Question, open_concerns
from prompt_optimizer.improving.techniques import TECHNIQUES
from prompt_optimizer.operations.improve import improve
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.reports.terminal import concern_lines, render_improvement
from prompt_optimizer.settings import Settings


def add_improve(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Rewrite a prompt without damaging it, show the diff, and ask what only its author knows."
    )
    add_prompt_arguments(parser)
    parser.add_argument(
        "--techniques",
        action="append",
        default=[],
        metavar="NAMES",
        help=f"use only these (repeat, or separate with commas): {', '.join(sorted(TECHNIQUES))}",
    )
    parser.add_argument(
        "--answer", action="append", default=[], metavar="ID=TEXT", help="reply to a question"
    )
    parser.add_argument(
        "--interactive", "-i", action="store_true", help="ask the questions on the terminal"
    )
    parser.add_argument(
        "--candidate", metavar="FILE", help="put this rewrite through the guard and the scorer"
    )
    parser.add_argument("--write", action="store_true", help="change the prompt in its file")
    parser.add_argument(
        "--strict", action="store_true", help="refuse a rewrite that may have changed the meaning"
    )
    parser.add_argument(
        "--judge",
        action=argparse.BooleanOptionalAction,
        help="insist on a model's rewrite, or use the rules alone (default: a model if one is "
        "configured, falling back to the rules)",
    )
    parser.add_argument(
        "--use-patterns", action="store_true", help="take guidance from the best tracked prompts"
    )
    parser.add_argument(
        "--prompt-id", metavar="NAME", help="save the result as a version of this registry prompt"
    )
    add_profile(parser)
    add_format(parser)


def run_improve(args: argparse.Namespace, settings: Settings) -> int:
    if args.interactive and not (sys.stdin and sys.stdin.isatty()):
        raise InvalidParamsError("--interactive needs a terminal. Reply with --answer ID=TEXT.")
    source = prompt_to_rewrite(args, settings)
    answers = dict(map(_answer, args.answer))
    improve_it = partial(
        improve,
        source.prompt,
        techniques=[name.strip() for names in args.techniques for name in names.split(",")],
        profile=args.profile,
        settings=settings,
    )
    if args.interactive:
        questions = improve_it(answers=answers, judge=False).questions
        answers |= _ask([question for question in questions if question.id not in answers])
    result = improve_it(
        answers=answers,
        candidate=read_prompt(args.candidate, settings).prompt if args.candidate else None,
        judge=args.judge,
        use_patterns=args.use_patterns,
        prompt_id=args.prompt_id,
        strict=args.strict,
    )
    improved = result.improved.messages or result.improved.text
    # Shown before writing, so that the rewrite is not lost with a file that cannot take it.
    if args.format == "text":
        style, names = terminal_style(), (source.path, f"{source.path} (improved)")
        diff = render_diff(source.prompt, as_prompt(improved), names, style)
        print(render_improvement(result, source.path, diff, style))
    warn(result.warnings)
    is_refused = bool(args.candidate) and not any(a.accepted for a in result.attempts or ())
    is_written = args.write and result.changed and not is_refused
    if is_written and (concerns := open_concerns(result.attempts)):
        if args.format != "text" or not sys.stdout.isatty():
            print(*concern_lines(concerns, Style()), sep="\n", file=sys.stderr)
        is_refused = not _may_write(source.path)
    if is_written and not is_refused:
        write_prompt(source, improved)
        print(*Style().wrap(f"Wrote {source.path}."), sep="\n", file=sys.stderr)
    if args.format == "json":
        print_json(result)
    return int(is_refused)


def _may_write(path: str) -> bool:
    """Where nobody can be asked, the warning has to do."""
    if not (sys.stdin and sys.stdin.isatty()):
        return True
    print(f"Write {printable_line(path)} all the same? [y/N] ", end="", file=sys.stderr, flush=True)
    if sys.stdin.readline().strip().lower() in ("y", "yes"):
        return True
    print("Nothing was written.", file=sys.stderr)
    return False


def _answer(argument: str) -> tuple[str, str]:
    name, equals, text = argument.partition("=")
    if not equals:
        raise InvalidParamsError(
            'Write --answer as ID=TEXT, such as --answer "task=Sort the list".'
        )
    return name.strip(), text


def _ask(questions: Sequence[Question]) -> dict[str, str]:
    """Questions go to standard error, so that the result can still be piped."""
    answers = {}
    if questions:
        print("Press Enter to skip a question, and Ctrl-D to skip the rest.", file=sys.stderr)
    for number, question in enumerate(questions, 1):
        lines = Style().wrap(question.question, f"{number}/{len(questions)} ")
        print("", *lines, "> ", sep="\n", end="", file=sys.stderr, flush=True)
        if not (reply := sys.stdin.readline()):
            break
        answers[question.id] = reply
    print(file=sys.stderr)
    return answers
