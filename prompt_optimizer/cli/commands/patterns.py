"""Find the structures, sections and phrases that the best tracked prompts share."""

from __future__ import annotations

import argparse

from prompt_optimizer.cli.output import add_format
from prompt_optimizer.cli.registry import show
from prompt_optimizer.operations.patterns import DEFAULT_LIMIT, patterns
from prompt_optimizer.reports.registry import render_patterns
from prompt_optimizer.settings import Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--min-score",
        type=float,
        metavar="N",
        help="the lowest score that counts as high (default: PATTERN_MIN_SCORE, else 85)",
    )
    parser.add_argument(
        "--limit",
        type=int,
        default=DEFAULT_LIMIT,
        metavar="N",
        help="how many high-scoring prompts to read (default: %(default)s)",
    )
    parser.add_argument(
        "--score-name",
        metavar="NAME",
        help="rank by this numeric score, such as user feedback; --min-score is on its scale",
    )
    parser.add_argument("--category", help="read only the prompts of this category")
    add_format(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    report = patterns(
        min_score=args.min_score,
        limit=args.limit,
        score_name=args.score_name,
        category=args.category,
        settings=settings,
    )
    return show(report, render_patterns, args)
