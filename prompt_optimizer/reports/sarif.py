"""A check as SARIF 2.1.0, for code scanning."""

from __future__ import annotations

import os
import struct
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any
from urllib.parse import quote

from prompt_optimizer.checking.results import Checked, Outcome
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.reports.check import json_array, json_line, repository_path
from prompt_optimizer.scoring.file_rules import FILE_RULES, FileRule
from prompt_optimizer.scoring.rule import Flaw
from prompt_optimizer.scoring.rules import FLAWS
from prompt_optimizer.version import __version__

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_GATES = {
    "min-score": "The prompt scores below the minimum.",
    "min-criteria": "A criterion scores below its minimum.",
    "max-drop": "The prompt scores lower than in the base revision.",
}
_GATE_HELP = "Run `prompt-optimizer evaluate` on the file to see which changes are worth most."
_RULE_INDEXES = {name: index for index, name in enumerate((*FLAWS, *FILE_RULES, *_GATES))}
# GitHub keeps this many results of a run, and refuses a run of 25,000 or of 10 MB gzipped.
_MOST_RESULTS = 5_000
_WINDOW = 100


def sarif_entry(checked: Checked) -> list[tuple[str, str]]:
    """Each result with its level."""
    result = checked.result
    artifact = _artifact(result.path)
    results = [
        _result(failure.gate, "error", failure.message, _location(artifact, startLine=result.line))
        for failure in result.failures
        if failure.gate in _GATES
    ]
    for finding in result.findings:
        location = _location(
            artifact,
            startLine=finding.line,
            startColumn=finding.column,
            endColumn=finding.column + finding.length,
        )
        text = f"{finding.message} {finding.suggestion}"
        item = _result(finding.rule, _LEVELS[finding.severity], text, location)
        if other := finding.related:
            related = _location(artifact, startLine=other.line, startColumn=other.column)
            item["relatedLocations"] = [{"id": 1, **related, "message": _text("The other place.")}]
        if result.base:
            is_new = finding in result.base.findings_introduced
            item["baselineState"] = "new" if is_new else "unchanged"
        results.append(item)
    for item in results if result.base else ():
        item.setdefault("baselineState", "new")
    seen: Counter[str] = Counter()
    for item in results:
        line = item["locations"][0]["physicalLocation"]["region"]["startLine"]
        message = "" if item["ruleId"] in _GATES else item["message"]["text"]
        key = json_line([artifact, result.name, item["ruleId"], message])
        seen[key] += 1
        item["partialFingerprints"] = {
            "primaryLocationLineHash": _line_hash(checked.source.file_text, line),
            "promptFinding/v1": f"{sha256(key.encode()).hexdigest()[:16]}:{seen[key]}",
        }
    return [(item["level"], json_line(item)) for item in results]


def _line_hash(text: str, line: int) -> str:
    """As GitHub's upload action computes it, which warns of any other value."""
    window, occurrence = _windows(text)[min(line, len(_windows(text))) - 1]
    value = 0
    for (unit,) in struct.iter_unpack("<H", window.ljust(2 * _WINDOW, b"\0")):
        value = (value * 37 + unit) % 2**64
    return f"{value:x}:{occurrence}"


@lru_cache(maxsize=1)
def _windows(text: str) -> list[tuple[bytes, int]]:
    """For each line: what follows its start, without blanks, and how often that has occurred."""
    lines = mask_secrets(text).replace(" ", "").replace("\t", "").split("\n")
    encoded = [line.encode("utf-16-le", "surrogatepass") for line in lines]
    whole = b"\n\0".join(encoded) + b"\xff\xff"
    seen: Counter[bytes] = Counter()
    windows, start = [], 0
    for line in encoded:
        seen[window := whole[start : start + 2 * _WINDOW]] += 1
        windows.append((window, seen[window]))
        start += len(line) + 2
    return windows


def sarif_report(outcome: Outcome[list[tuple[str, str]]]) -> Iterator[str]:
    driver = {"name": "prompt-optimizer", "version": __version__, "rules": list(_rules())}
    notifications = [
        {
            "level": "error",
            "message": _text(error.message),
            "locations": [_location(_artifact(error.path), startLine=error.line)],
        }
        for error in outcome.errors
    ]
    results = [result for item in outcome.entries for result in item.content]
    if (spare := len(results) - _MOST_RESULTS) > 0:
        order = list(_LEVELS.values())
        results = sorted(results, key=lambda result: order.index(result[0]))[:_MOST_RESULTS]
        notice = f"The {spare:,} least severe results were left out. The JSON report has them all."
        notifications.append({"level": "warning", "message": _text(notice)})
    invocation = {
        "executionSuccessful": not outcome.errors,
        "exitCode": outcome.summary.exit_status,
        "toolExecutionNotifications": notifications,
    }
    yield (
        f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{{\n'
        f'  "tool": {json_line({"driver": driver})},\n'
        f'  "invocations": [{json_line(invocation)}],\n'
        '  "columnKind": "unicodeCodePoints",\n  "results": '
    )
    yield from json_array(line for _, line in results)
    yield "\n}]}"


def _rules() -> Iterator[dict[str, Any]]:
    rules: list[Flaw | FileRule] = [*FLAWS.values(), *FILE_RULES.values()]
    for flaw in rules:
        example = f"{flaw.why}\n\nBad:\n{flaw.bad}\n\nGood:\n{flaw.good}"
        yield _rule(flaw.name, _LEVELS[flaw.severity], flaw.summary, flaw.why, example)
    for name, summary in _GATES.items():
        yield _rule(name, "error", summary, summary, _GATE_HELP)


def _rule(name: str, level: str, summary: str, why: str, help_text: str) -> dict[str, Any]:
    return {
        "id": name,
        "shortDescription": _text(summary),
        "fullDescription": _text(why),
        "help": _text(help_text),
        "defaultConfiguration": {"level": level},
    }


def _result(rule: str, level: str, message: str, location: dict[str, Any]) -> dict[str, Any]:
    return {
        "ruleId": rule,
        "ruleIndex": _RULE_INDEXES[rule],
        "level": level,
        "message": _text(message),
        "locations": [location],
    }


def _text(text: str) -> dict[str, str]:
    # In SARIF `{0}` is a placeholder, so braces are doubled, and `[text](target)` is a link.
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}


def _artifact(path: str) -> dict[str, str]:
    name = repository_path(path)
    return {"uri": Path(name).as_uri() if os.path.isabs(name) else quote(os.fsencode(name))}


def _location(artifact: dict[str, str], **region: int | None) -> dict[str, Any]:
    place = {"artifactLocation": artifact, **({"region": region} if region["startLine"] else {})}
    return {"physicalLocation": place}
