"""The result of `improve`, for a person to read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from prompt_optimizer.display import Style, printable_line
from prompt_optimizer.improving.results import Change, Question, ScoredText, SkippedTechnique
from prompt_optimizer.reports.terminal import graded


def score_line(path: str, before: ScoredText, after: ScoredText, profile: str, style: Style) -> str:
    scores = graded(before.score, before.grade, style)
    if before.text != after.text:
        change = style.change(after.score - before.score)
        scores += f" -> {graded(after.score, after.grade, style)}  {change}"
    about = style.paint(f"({printable_line(profile)} profile, rule-based)", "dim")
    return f"{style.paint(printable_line(path), 'bold')}  {scores}  {about}"


def render_improvement(
    heading: str,
    diff: str,
    changes: Sequence[Change],
    skipped: Sequence[SkippedTechnique],
    questions: Sequence[Question],
    advice: Sequence[str],
    style: Style,
) -> str:
    lists = {
        "Changes": [f"{change.name}: {change.description}" for change in changes],
        "Left out": [f"{item.technique}: {item.reason}" for item in skipped],
        "Only you know (reply with --interactive or --answer ID=TEXT)": [
            f"{question.id}: {question.question}" for question in questions
        ],
        "Also worth doing": advice,
    }
    lines = [heading, "", diff or "No change."]
    for title, items in lists.items():
        lines += _titled(title, items, style)
    return "\n".join(lines)


def _titled(title: str, items: Sequence[str], style: Style) -> Iterator[str]:
    if items:
        yield from ("", style.paint(title, "bold"))
    for item in items:
        yield from style.wrap(item, "  - ")
