"""What the commands that run cases share: their options, and the progress bar."""

from __future__ import annotations

import argparse
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from prompt_optimizer.cli.output import refuse_overwriting, warn
from prompt_optimizer.display import printable_line
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.trials.options import LIST_KEYS, RunOptions

_LOG_SECONDS = 10.0


def add_cases(
    parser: argparse.ArgumentParser, *, compares_models: bool = False
) -> argparse._ArgumentGroup:
    group = parser.add_argument_group("running cases")
    add = group.add_argument
    add("--cases", metavar="FILE", help="YAML, JSON, JSONL or CSV, or langfuse:NAME for a dataset")
    add(
        "--model",
        action="append",
        default=[],
        metavar="NAME",
        dest="models",
        help="the model under test (default: the prompt's, or LLM_MODEL)"
        + "; repeat it to compare several" * compares_models,
    )
    add(
        "--grader-model",
        metavar="NAME",
        help="the model that grades rubrics (default: --model, or LLM_MODEL)",
    )
    add("--repeat", type=int, metavar="N", help="run each case N times")
    add("--max-calls", type=int, metavar="N", help="send at most N requests, retries included")
    add(
        "--max-tokens",
        type=int,
        metavar="N",
        help="the longest reply to a case (default: the prompt's, or 4096)",
    )
    add("--temperature", type=float, metavar="T", help="from 0 to 2 (default: the prompt's)")
    add("--concurrency", type=int, metavar="N", help="cases at once (default: 8)")
    add(
        "--no-cache",
        dest="cache",
        action="store_false",
        default=None,
        help="neither use nor keep replies",
    )
    return group


def cases_argument(args: argparse.Namespace, source: PromptSource) -> str:
    """`--cases`, or the prompt's own file if that holds cases."""
    if args.cases is not None:
        return str(args.cases)
    if source.format in ("yaml", "json") and any(key in source.metadata for key in LIST_KEYS):
        return source.path
    raise InvalidParamsError("Give --cases FILE, or a .prompt.yml that has testData.")


def refuse_overwriting_inputs(
    args: argparse.Namespace, *sources: PromptSource, suites: Sequence[str] = ()
) -> None:
    if not args.output:
        return
    refuse_overwriting(args.output, *sources)
    for path in filter(None, (args.cases, *suites)):
        with suppress(OSError):
            if os.path.samefile(args.output, path):
                raise InvalidParamsError("--output would overwrite the cases. Name another file.")


@contextmanager
def run_options(args: argparse.Namespace, *, is_table: bool = False) -> Iterator[RunOptions]:
    """The options, with a progress display that lasts as long as the block."""
    if args.models[1:] and not is_table:
        warn([f"Only {args.models[-1]} is used. To compare several models, use test."])
    display = _Display()
    given: Any = {name: getattr(args, name, None) for name in RunOptions.__annotations__}
    given["model"] = None if is_table or not args.models else args.models[-1]
    try:
        yield given | {"progress": display.show, "notice": display.tell}
    finally:
        display.close()


class _Display:
    """A bar on a terminal. In a log, a line now and then."""

    def __init__(self) -> None:
        self._bar: Any = None
        self._logged = time.monotonic()

    def show(self, done: int, total: int, unit: str) -> None:
        if sys.stderr.isatty():
            if self._bar is None:
                from tqdm import tqdm

                # Left to itself, it draws nothing on a terminal that reports no size.
                width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
                self._bar = tqdm(total=total, unit=f" {unit}", leave=False, ncols=width, nrows=24)
            self._bar.update(done - self._bar.n)
        elif time.monotonic() - self._logged > _LOG_SECONDS:
            self._logged = time.monotonic()
            print(f"{done:,} of {total:,} {unit}", file=sys.stderr)

    def tell(self, notice: str) -> None:
        if self._bar is not None:
            self._bar.clear()
        print(printable_line(notice), file=sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
