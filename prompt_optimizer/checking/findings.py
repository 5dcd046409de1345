"""The findings that a gate looks at: all of them, and which are new."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from zlib import crc32

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.scoring.assessment import MOST_LISTED, CutNotice, to_finding
from prompt_optimizer.scoring.results import SEVERITIES, Evaluation, Finding
from prompt_optimizer.scoring.rules import FLAWS
from prompt_optimizer.scoring.statements import Reading


def with_every_finding(evaluation: Evaluation, prompt: Prompt) -> Evaluation:
    """An evaluation lists only a rule's first findings. A new or unhidden one may come later."""
    counts = Counter(finding.rule for finding in evaluation.findings)
    cut = [rule for rule, count in counts.items() if count >= MOST_LISTED[FLAWS[rule].severity]]
    if not cut:
        return evaluation
    document = parse(prompt)
    reading = Reading(document)
    findings = [finding for finding in evaluation.findings if finding.rule not in cut]
    for rule in map(FLAWS.__getitem__, cut):
        findings += (to_finding(document, rule, hit) for hit in rule.find(reading))
    warnings = tuple(text for text in evaluation.warnings if not isinstance(text, CutNotice))
    return replace(evaluation, findings=in_order(findings), warnings=warnings)


def shortened(evaluation: Evaluation, preferred: Sequence[Finding]) -> Evaluation:
    """Back to the length of any evaluation, keeping the `preferred` findings before others."""
    if len(evaluation.findings) <= min(MOST_LISTED.values()):
        return evaluation
    first = set(preferred)
    kept = first_of_each_rule(sorted(evaluation.findings, key=lambda finding: finding not in first))
    counts = Counter(f.rule for f in evaluation.findings if f.severity != "info")
    shown = Counter(f.rule for f in kept)
    notices = (
        f"{rule} was found {count:,} times; {shown[rule]} are listed."
        for rule, count in counts.items()
        if count > shown[rule]
    )
    return replace(evaluation, findings=in_order(kept), warnings=(*evaluation.warnings, *notices))


def first_of_each_rule(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The first few of each rule."""
    counts: Counter[str] = Counter()
    kept = []
    for finding in findings:
        counts[finding.rule] += 1
        if counts[finding.rule] <= MOST_LISTED[finding.severity]:
            kept.append(finding)
    return tuple(kept)


def identities(findings: Iterable[Finding], prompt: Prompt) -> list[tuple[Hashable, Hashable]]:
    """What tells each finding from others, with and without the text of its line."""
    lines = with_line_feeds(prompt.text).removeprefix("\ufeff").split("\n")
    keys: list[tuple[Hashable, Hashable]] = []
    for finding in findings:
        line = lines[min(finding.line, len(lines)) - 1]
        # The message names only a secret's kind, and another key of that kind is another leak.
        is_secret = finding.rule == "embedded-secret"
        secret = line[finding.column - 1 : finding.column - 1 + finding.length] if is_secret else ""
        key = (finding.rule, finding.message, secret)
        # Comparing a long line once for each of its findings would take quadratic time.
        keys.append(((key, hash(line)), key))
    return keys


def fault_of(finding: Finding, source: PromptSource) -> Hashable:
    """What a finding has in common with the same one in a copy of its file."""
    line = "".join(source.file_text.split("\n", finding.line)[finding.line - 1 : finding.line])
    # A short line, such as `---`, is in many files that are no copies.
    text = line if len(line) > 30 else source.file_text
    return finding.rule, finding.message, crc32(text.encode(errors="replace"))


def unmatched(
    these: Sequence[tuple[Hashable, Hashable]], those: Sequence[tuple[Hashable, Hashable]]
) -> list[int]:
    """The indexes of the `identities` in `these` that `those` lacks. Unchanged lines pair first."""
    by_line, by_message = Counter(exact for exact, _ in those), Counter(key for _, key in those)
    on_changed_lines, indexes = [], []
    for index, (exact, key) in enumerate(these):
        by_line[exact] -= 1
        if by_line[exact] < 0:
            on_changed_lines.append((index, key))
        else:
            by_message[key] -= 1
    for index, key in on_changed_lines:
        by_message[key] -= 1
        if by_message[key] < 0:
            indexes.append(index)
    return indexes


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda f: (SEVERITIES.index(f.severity), f.line, f.column)))
