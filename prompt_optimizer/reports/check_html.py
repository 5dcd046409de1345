"""A check as one self-contained page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from prompt_optimizer.checking.results import Checked, Outcome
from prompt_optimizer.reports.check_common import group_skipped, summary_line, verdict
from prompt_optimizer.reports.html import describe, score_cards
from prompt_optimizer.reports.html_diff import side_by_side
from prompt_optimizer.reports.html_frame import (
    bar,
    bullets,
    card,
    change,
    columns,
    escape,
    figures,
    list_item,
    page,
    pill,
    sortable_list,
    tone_of,
)
from prompt_optimizer.reports.html_source import marked_source
from prompt_optimizer.scoring.results import SEVERITIES


def entry(checked: Checked) -> str:
    result, base = checked.result, checked.result.base
    score = result.overall_score
    cells: list[tuple[float | None, str]] = [
        (score, f'<span class="meter">{score:.1f}{bar(score / 100)}</span>')
    ]
    if base:
        cells.append(
            (base.change or 0, pill("new", "info") if base.change is None else change(base.change))
        )
    cells.append((score, "partial" if result.partial else result.grade))
    for severity in SEVERITIES[:2]:
        count = sum(finding.severity == severity for finding in result.findings)
        cells.append((count, pill(str(count), severity) if count else ""))
    cells.append((None, pill("pass", "good") if result.passed else pill("fail", "bad")))
    failures = (f'<span class="toned bad">{escape(f.message)}</span>' for f in result.failures)
    detail = card("Why it failed", bullets(failures)) + score_cards(result)
    if base and checked.base_source:
        titles = f"before: {base.path}", f"after: {result.path}"
        detail += card("Changes", side_by_side(checked.base_source, checked.source, titles))
    new = base.findings_introduced if base and base.path else ()
    facts = f'<p class="legend muted">{escape(describe(result))}</p>'
    detail += card("Prompt", facts + marked_source(result, checked.source, new))
    return list_item(checked.label, cells, detail, failed=not result.passed)


def report(outcome: Outcome[str]) -> Iterator[str]:
    summary = outcome.summary
    return page(f"Prompt check: {verdict(summary).lower()}", summary_line(summary), _body(outcome))


def _body(outcome: Outcome[str]) -> Iterator[str]:
    summary = outcome.summary
    yield card("Input errors", bullets(escape(error.message) for error in outcome.errors))
    if outcome.entries:
        yield columns(
            card("Summary", _totals(outcome)), card("Score distribution", _histogram(outcome))
        )
        changes = ["Change"] if summary.base else []
        headers = ["Prompt", "Score", *changes, "Grade", "Errors", "Warnings", "Result"]
        entries = sorted(outcome.entries, key=lambda item: item.passed)
        yield from sortable_list("Prompts", headers, (item.content for item in entries))
    skipped = (escape(group.describe(50)) for group in group_skipped(outcome.skipped))
    yield card("Skipped", bullets(skipped))


def _totals(outcome: Outcome[str]) -> str:
    summary = outcome.summary
    average, findings = summary.average_score, summary.findings
    counts = [
        (summary.passed, "passed", "good"),
        (summary.failed, "failed", "bad"),
        (findings["error"], "errors", "error"),
        (findings["warning"], "warnings", "warning"),
        (findings["info"], "info", "info"),
    ]
    return figures(
        [
            ("–" if average is None else f"{average:.1f}", "average score", ""),
            *((f"{count:,}", label, tone if count else "plain") for count, label, tone in counts),
        ]
    )


def _histogram(outcome: Outcome[str]) -> str:
    bins = Counter(min(9, int(e.score // 10)) for e in outcome.entries if e.score is not None)
    if not bins:
        return ""
    tallest = max(bins.values())
    bars = (
        f'<div class="{tone_of(tens / 10) if bins[tens] else "plain"}">'
        f'<b>{bins[tens] or ""}</b><i style="--height:{bins[tens] / tallest:.3f}"></i>'
        f"{tens * 10}+</div>"
        for tens in range(10)
    )
    return f'<div class="histogram">{"".join(bars)}</div>'
