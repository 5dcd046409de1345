"""What the reports of `check` share.

Each has an `entry`, which renders one prompt in the process that scored it, and a `report`,
which puts the entries together and yields the result in pieces.
"""

from __future__ import annotations

import dataclasses
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from prompt_optimizer.checking.gates import counted
from prompt_optimizer.checking.results import CheckedPrompt, CheckSummary, SkippedFile
from prompt_optimizer.records import json_fields
from prompt_optimizer.scoring.results import Finding

_MOST_SKIPPED_NAMED = 5


class SkippedGroup(NamedTuple):
    reason: str
    paths: list[str]

    def describe(self, most: int) -> str:
        more = f" and {len(self.paths) - most:,} more" if len(self.paths) > most else ""
        return f"{', '.join(self.paths[:most])}{more}: {self.reason}"


def group_skipped(skipped: Iterable[SkippedFile]) -> list[SkippedGroup]:
    groups: dict[str, list[str]] = {}
    for item in skipped:
        groups.setdefault(item.reason, []).append(item.path)
    return [SkippedGroup(*group) for group in groups.items()]


def skipped_lines(skipped: Iterable[SkippedFile]) -> list[str]:
    return [f"skipped {group.describe(_MOST_SKIPPED_NAMED)}" for group in group_skipped(skipped)]


def verdict(summary: CheckSummary) -> str:
    return ("Passed", "Failed", "Incomplete")[summary.exit_status]


def summary_line(summary: CheckSummary) -> str:
    since = f" changed since {summary.base}" if summary.base else ""
    sentences = [f"No prompt{since or ' was scored'}."]
    if summary.prompts:
        total = counted(summary.prompts, "prompt")
        sentences = [f"{total}{since}: {summary.passed:,} passed, {summary.failed:,} failed."]
    if summary.average_score is not None and summary.prompts > 1:
        sentences.append(f"Average score {summary.average_score:.1f}.")
    if summary.suppressed:
        sentences.append(f"{counted(summary.suppressed, 'finding')} hidden by comments.")
    if summary.errors:
        sentences.append(f"{counted(summary.errors, 'input error')}.")
    return " ".join(sentences)


def verdict_line(summary: CheckSummary) -> str:
    return f"{verdict(summary)}. {summary_line(summary)}"


def findings_to_show(result: CheckedPrompt) -> tuple[Finding, ...]:
    """Against a base, a reviewer is shown only what the change brought in."""
    return result.base.findings_introduced if result.base else result.findings


def advice(finding: Finding) -> str:
    other = f" See also line {finding.related.line}." if finding.related else ""
    return f"{finding.message} {finding.suggestion}{other}"


def repository_path(path: str) -> str:
    """The path as code hosts want it: from the repository's root, with forward slashes."""
    here = Path.cwd()
    root = next((top for top in (here, *here.parents) if os.path.exists(top / ".git")), here)
    absolute = Path(os.path.abspath(path))
    return (absolute.relative_to(root) if absolute.is_relative_to(root) else absolute).as_posix()


def _fields(record: object) -> dict[str, object]:
    if not dataclasses.is_dataclass(record):
        raise TypeError(f"{type(record).__name__} has no JSON form")
    record_type: type = type(record)
    return {
        json_name: value
        for name, json_name, omit_none in json_fields(record_type)
        if (value := getattr(record, name)) is not None or not omit_none
    }


_ENCODER = json.JSONEncoder(default=_fields, check_circular=False)


def json_line(value: object) -> str:
    """ASCII JSON on one line. Indenting would switch to the far slower pure-Python encoder."""
    # Some CI runners take `##[...]` anywhere in a log as a command.
    return _ENCODER.encode(value).replace("##", "#\\u0023")


def json_array(lines: Iterable[str]) -> Iterator[str]:
    """An array with one item a line."""
    separator = "[\n    "
    for line in lines:
        yield separator + line
        separator = ",\n    "
    yield "[]" if separator.startswith("[") else "\n  ]"
