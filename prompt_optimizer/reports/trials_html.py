"""A run on cases, or a comparison on cases, as one self-contained page."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from prompt_optimizer.checking.gates import counted
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.reports.html import judge_card
from prompt_optimizer.reports.html_diff import side_by_side
from prompt_optimizer.reports.html_frame import (
    bar,
    bullets,
    card,
    columns,
    escape,
    figures,
    list_item,
    page,
    pill,
    sortable_list,
    tone_of,
)
from prompt_optimizer.reports.trials_text import (
    cost_text,
    counts_text,
    latency_text,
    rate_text,
    run_title,
    spending_text,
)
from prompt_optimizer.templates.mustache import as_text
from prompt_optimizer.trials.results import CaseComparison, CaseResult, Flip, Summary, TrialReport

if TYPE_CHECKING:
    from prompt_optimizer.operations.compare import ComparisonResult

_TONES = {"passed": "good", "better": "good", "fixed": "good", "error": "fair"}
_TONES |= dict.fromkeys(("failed", "worse", "broken"), "bad")


def trial_page(report: TrialReport, path: str) -> Iterator[str]:
    summary = report.summary
    counts = figures(
        (f"{count:,}", label, tone if count else "plain")
        for count, label, tone in (
            (summary.passed, "passed", "good"),
            (summary.failed, "failed", "bad"),
            (summary.errors, "errors", "fair"),
        )
    )
    rate = figures(
        [
            (f"{report.pass_rate:.1%}", "pass rate", "good" if report.passed else "bad"),
            (f"{report.interval.low:.0%}–{report.interval.high:.0%}", "95% interval", "plain"),
            (f"{report.min_pass_rate:.1%}", "minimum", "plain"),
        ]
    )
    notes = _muted(f"{spending_text(report)} {latency_text(report)}")
    top = [
        card("Warnings", bullets(map(escape, report.warnings))),
        columns(card("Pass rate", rate), card("Runs", counts)),
        card("Cost", notes),
    ]
    ordered = sorted(report.results, key=lambda result: result.status == "passed")
    rows = (_row(result, report.repeat) for result in ordered)
    listing = sortable_list("Cases", ("Case", "Result", "Tokens in", "Out", "ms"), rows)
    title = f"{path} {'passed' if report.passed else 'failed'}"
    return page(title, counts_text(report), chain(top, listing))


def case_comparison_page(
    result: ComparisonResult, first: PromptSource, second: PromptSource
) -> str:
    assert result.cases is not None
    verdict = result.cases.verdict
    titles = f"version1: {first.path}", f"version2: {second.path}"
    scores = (
        f"As written, version1 scores {result.version1.score:.1f} and version2 "
        f"{result.version2.score:.1f} ({result.profile} profile, {result.evaluation_type})."
    )
    body = [
        card("Warnings", bullets(map(escape, result.warnings))),
        _comparison_cards(result.cases),
        judge_card(result),
        card("Changes", f"<p>{escape(scores)}</p>{side_by_side(first, second, titles)}"),
    ]
    title = f"version2 is {verdict}" if verdict in _TONES else verdict.capitalize()
    return "".join(page(title, f"{first.path} against {second.path}", body))


def _comparison_cards(comparison: CaseComparison) -> str:
    verdict = pill(comparison.verdict, _TONES.get(comparison.verdict, "plain"))
    rates = _rate("version1", comparison.version1) + _rate("version2", comparison.version2)
    summary = (
        f'<div class="criteria">{rates}</div><p>Verdict on version2: {verdict} '
        f"{escape(comparison.difference_text)} (p = {comparison.p_value:.2g})</p>"
        f"{bullets(map(escape, comparison.errors))}{_muted(spending_text(comparison))}"
    )
    headers = ("Case", "Change", "version1", "version2")
    flips = sortable_list("Cases that flipped", headers, map(_flip, comparison.flipped))
    listing = "".join(flips) if comparison.flipped else ""
    return card(f"On {counted(comparison.cases, 'case')}", summary) + listing


def _rate(name: str, summary: Summary) -> str:
    tone = tone_of(summary.pass_rate)
    return (
        f'<span>{name}</span>{bar(summary.pass_rate)}<span class="toned {tone}">'
        f"{summary.passed:,} of {summary.total:,}</span><span>{rate_text(summary)}</span>"
    )


def _flip(flip: Flip) -> str:
    cells = [
        (None, pill(flip.direction, _TONES[flip.direction])),
        *((share, f"{share:.0%}") for share in (flip.version1, flip.version2)),
    ]
    detail = card("Where it failed", f"<p>{escape(flip.reason)}</p>{_text(flip.output)}")
    return list_item(f"#{flip.case} {flip.name}", cells, detail, failed=flip.direction == "broken")


def _row(result: CaseResult, repeat: int) -> str:
    numbers = (result.usage.input_tokens, result.usage.output_tokens, result.latency_ms or 0)
    cells = [(None, pill(result.status, _TONES[result.status])), *((n, f"{n:,}") for n in numbers)]
    checks = [
        f"{pill(each.type, 'good' if each.passed else 'bad')} {escape(each.reason)}"
        for each in result.assertions
    ]
    checks += [f"{pill('error', 'fair')} {escape(result.error)}"] if result.error else []
    inputs = "".join(
        _muted(name) + _text(as_text(value)) for name, value in result.variables.items()
    )
    expected = _muted("expected") + _text(result.expected) if result.expected else ""
    detail = card("Assertions", bullets(checks)) + columns(
        card("Case", inputs + expected),
        card("Output", _text(result.output) + _muted(cost_text(result))),
    )
    return list_item(run_title(result, repeat), cells, detail, failed=result.status != "passed")


def _text(text: str | None) -> str:
    if text is None:
        return ""
    return f'<div class="source"><p style="padding-left:12px">{escape(text)}</p></div>'


def _muted(text: str) -> str:
    return f'<p class="muted">{escape(text)}</p>'
