"""A check as JSON, with one prompt a line."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.checking.results import Checked, Outcome
from prompt_optimizer.reports.check_common import json_array, json_line


def entry(checked: Checked) -> str:
    return json_line(checked.result)


def report(outcome: Outcome[str]) -> Iterator[str]:
    yield '{\n  "prompts": '
    yield from json_array(item.content for item in outcome.entries)
    yield ',\n  "errors": '
    yield from json_array(map(json_line, outcome.errors))
    yield ',\n  "skipped": '
    yield from json_array(map(json_line, outcome.skipped))
    yield f',\n  "summary": {json_line(outcome.summary)}\n}}'
