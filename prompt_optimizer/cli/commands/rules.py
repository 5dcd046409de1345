"""List the rules, or explain one."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from itertools import groupby

from prompt_optimizer.cli.output import add_format, print_json, terminal_style
from prompt_optimizer.display import SEVERITY_COLOURS, Style
from prompt_optimizer.operations.rules import RuleDescription, describe_effect, rules
from prompt_optimizer.settings import Settings


def add_rules(parser: argparse.ArgumentParser) -> None:
    parser.description = "List the rules, or explain one."
    parser.add_argument("name", nargs="?", metavar="NAME", help="a rule or a criterion")
    add_format(parser)


def run_rules(args: argparse.Namespace, settings: Settings) -> int:
    found = rules(args.name)
    if args.format == "json":
        print_json(found)
    elif found.rules[0].name == args.name:
        print("\n".join(_explanation(found.rules[0], terminal_style())))
    else:
        print("\n".join(_listing(found.rules, terminal_style())))
    return 0


def _kind(rule: RuleDescription, style: Style, width: int = 0) -> str:
    colour = SEVERITY_COLOURS[rule.severity] if rule.severity else "green"
    return style.paint((rule.severity or "credit").ljust(width), colour)


def _listing(described: Sequence[RuleDescription], style: Style) -> Iterator[str]:
    for criterion, group in groupby(described, key=lambda rule: rule.criterion):
        yield style.paint(criterion, "bold")
        yield from (f"  {rule.name:<26}{_kind(rule, style, 9)}{rule.summary}" for rule in group)
    yield style.paint(
        "\nRun 'prompt-optimizer rules NAME' for a rule's reason and examples.", "dim"
    )


def _explanation(rule: RuleDescription, style: Style) -> Iterator[str]:
    yield f"{style.paint(rule.name, 'bold')}  {_kind(rule, style)}  {rule.criterion}\n"
    yield from style.wrap(f"{rule.summary} {rule.why} {describe_effect(rule)}")
    for title, colour, example in (("Bad", "red", rule.bad), ("Good", "green", rule.good)):
        yield "\n" + style.paint(title, colour)
        for line in example.split("\n"):
            yield from style.wrap(line, "  ") or [""]
