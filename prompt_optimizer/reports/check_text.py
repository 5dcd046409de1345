"""A check, for a person to read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from prompt_optimizer.checking.results import Checked, CheckedPrompt, Outcome
from prompt_optimizer.display import GRADE_COLOURS, Style, printable_line
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.reports.check_common import (
    findings_to_show,
    skipped_lines,
    summary_line,
    verdict,
)
from prompt_optimizer.reports.terminal import finding_lines


def entry(checked: Checked, style: Style) -> str:
    result = checked.result
    status = style.paint("pass", "green") if result.passed else style.paint("FAIL", "bold", "red")
    score = style.paint(
        f"{result.overall_score:5.1f} {result.grade:<9}", GRADE_COLOURS[result.grade]
    )
    label = style.paint(printable_line(checked.label), "bold")
    lines = [f"{status} {score} {label}{''.join(f'  {note}' for note in _notes(result, style))}"]
    for failure in result.failures:
        lines += (style.paint(line, "red") for line in style.wrap(failure.message, "  ! "))
    # Minor findings share one line, so that the serious ones stand out.
    minor: Counter[str] = Counter()
    fails_on_minor = any(failure.severity == "info" for failure in result.failures)
    for finding in findings_to_show(result):
        if finding.severity == "info" and not fails_on_minor:
            minor[finding.rule] += 1
        else:
            shown = _masked_lines(checked.source.file_text)
            lines += finding_lines(finding, result.path, shown, style)
    if minor:
        rules = ", ".join(rule if n == 1 else f"{rule} ({n})" for rule, n in minor.items())
        lines += (style.paint(line, "dim") for line in style.wrap(rules, "  info: "))
    additions = [text for text in result.recommendations if not text.startswith("Line ")]
    if not any(failure.gate != "fail-on" for failure in result.failures):
        additions = additions[:1] if result.grade == "Failing" else []
    for text in additions:
        lines += style.wrap(text, "  try: ")
    return "\n".join(lines) + ("\n\n" if len(lines) > 1 else "\n")


def report(outcome: Outcome[str], style: Style) -> Iterator[str]:
    # Failures come last, where the eye lands.
    entries = sorted(outcome.entries, key=lambda item: not item.passed)
    yield from (item.content for item in entries)
    if entries and not entries[-1].content.endswith("\n\n"):
        yield "\n"
    for text in skipped_lines(outcome.skipped):
        yield from (style.paint(line, "dim") + "\n" for line in style.wrap(text, "", "  "))
    for error in outcome.errors:
        yield printable_line(f"error: {error.message}") + "\n"
    summary = outcome.summary
    if summary.prompts and not (summary.min_score or summary.base):
        yield style.paint("To fail low scores too, set --min-score.", "dim") + "\n"
    word = style.paint(f"{verdict(summary)}.", "bold", "red" if summary.exit_status else "green")
    yield f"{word} {printable_line(summary_line(summary))}"


def _notes(result: CheckedPrompt, style: Style) -> Iterator[str]:
    if result.partial:
        yield style.paint("(partial score)", "dim")
    if base := result.base:
        yield style.paint("new", "cyan") if base.change is None else style.change(base.change)
        if base.change is not None:
            yield style.paint(f"(was {base.score:.1f})", "dim")
        if older := len(result.findings) - len(base.findings_introduced):
            yield style.paint(f"(older findings: {older})", "dim")


@lru_cache(maxsize=1)
def _masked_lines(file_text: str) -> list[str]:
    """Masked once a file, however many prompts it holds."""
    return mask_secrets(file_text).split("\n")
