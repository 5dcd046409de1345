"""A check as GitHub Actions annotations."""

from __future__ import annotations

from collections.abc import Iterator

from prompt_optimizer.checking.results import Checked, Outcome
from prompt_optimizer.display import printable, printable_line
from prompt_optimizer.reports.check_common import (
    advice,
    findings_to_show,
    repository_path,
    verdict_line,
)

_LEVELS = {"error": "error", "warning": "warning", "info": "notice"}


def entry(checked: Checked) -> str:
    result = checked.result
    path = repository_path(result.path)
    commands = [
        _command("error", failure.message, file=path, line=result.line, title=failure.gate)
        for failure in result.failures
        if failure.gate != "fail-on"
    ]
    commands += (
        _command(
            _LEVELS[finding.severity],
            advice(finding),
            file=path,
            line=finding.line,
            col=finding.column,
            title=finding.rule,
        )
        for finding in findings_to_show(result)
    )
    return "".join(commands)


def report(outcome: Outcome[str]) -> Iterator[str]:
    for error in outcome.errors:
        place = {
            "file": repository_path(error.path),
            **({"line": error.line} if error.line else {}),
        }
        yield _command("error", error.message, **place, title=error.code)
    # GitHub shows only the first few annotations of a step, so those of failures go first.
    yield from (item.content for item in sorted(outcome.entries, key=lambda item: item.passed))
    yield printable_line(verdict_line(outcome.summary))


def _command(level: str, message: str, **properties: object) -> str:
    listing = ",".join(
        f"{name}={_escape(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in properties.items()
    )
    return f"::{level} {listing}::{_escape(message)}\n"


def _escape(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))
