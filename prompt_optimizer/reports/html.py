"""An evaluation or a comparison as one self-contained page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.reports.html_diff import side_by_side
from prompt_optimizer.reports.html_frame import (
    bar,
    bullets,
    card,
    change,
    columns,
    escape,
    page,
    tone_of,
)
from prompt_optimizer.reports.html_source import finding_text, marked_source
from prompt_optimizer.scoring.comparison import Comparison
from prompt_optimizer.scoring.results import Evaluation, Finding, Grade


def evaluation_page(evaluation: Evaluation, source: PromptSource) -> str:
    """`evaluation` is in the lines of the file that `source` came from."""
    body = [score_cards(evaluation), card("Prompt", marked_source(evaluation, source))]
    return "".join(page(source.path, describe(evaluation), body))


def comparison_page(
    comparison: Comparison, first_source: PromptSource, second_source: PromptSource
) -> str:
    """The findings of `comparison` are in the lines of the two files."""
    titles = f"version1: {first_source.path}", f"version2: {second_source.path}"
    verdict = f"{comparison.recommendation} scores {abs(comparison.improvement):.1f} points higher"
    first, second = comparison.version1, comparison.version2
    scores = (
        f'<div class="scored">{_dial(first.score, first.grade, "version1")}'
        f'<div class="criteria paired">{"".join(_criterion_changes(comparison))}</div>'
        f"{_dial(second.score, second.grade, 'version2')}</div>"
    )
    body = [
        card("Warnings", bullets(map(escape, comparison.warnings))),
        card("Scores", scores),
        judge_card(comparison),
        columns(
            card("Findings fixed", _findings(comparison.findings_fixed)),
            card("Findings introduced", _findings(comparison.findings_introduced)),
        ),
        columns(
            card("Variables removed", _names(comparison.variables_removed)),
            card("Variables added", _names(comparison.variables_added)),
        ),
        card("Changes", side_by_side(first_source, second_source, titles)),
    ]
    subtitle = (
        f"{first_source.path} against {second_source.path} · "
        f"{comparison.profile} profile · {comparison.evaluation_type}"
    )
    return "".join(page("The scores are equal" if comparison.tie else verdict, subtitle, body))


def describe(evaluation: Evaluation) -> str:
    facts = [f"{evaluation.profile} profile", evaluation.evaluation_type]
    if stats := evaluation.stats:
        facts.append(f"{stats.words:,} words, about {stats.estimated_tokens:,} tokens")
    if evaluation.variables:
        facts.append(f"variables: {', '.join(evaluation.variables[:30])}")
    return " · ".join(facts)


def score_cards(evaluation: Evaluation) -> str:
    """Warnings, the score with a bar a criterion, and the recommendations."""
    dial = _dial(evaluation.overall_score, evaluation.grade, "partial" * evaluation.partial)
    criteria = f'<div class="criteria">{"".join(_criteria(evaluation))}</div>'
    scores = columns(
        card("Score", f'<div class="scored">{dial}{criteria}</div>'),
        card("What would help most", bullets(map(escape, evaluation.recommendations), "ol")),
    )
    warnings = card("Warnings", bullets(map(escape, evaluation.warnings)))
    return warnings + scores + judge_card(evaluation)


def judge_card(result: Evaluation | Comparison) -> str:
    """Who judged, at what cost and why. Only an operation's result has these fields."""
    judge, usage = getattr(result, "judge", None), getattr(result, "usage", None)
    facts = []
    if judge:
        facts.append(f"Judged by {judge.model}{', from the cache' if judge.cached else ''}.")
    if usage and (usage.input_tokens or usage.output_tokens):
        who = "It" if judge else "The failed judge"
        facts.append(f"{who} used {usage.input_tokens:,} tokens in, {usage.output_tokens:,} out.")
    reasons = ""
    if judge and isinstance(result, Evaluation):
        facts.append(f"The rules alone give {judge.rule_score:.1f}.")
    elif judge:
        facts += (
            f"With {order.shown_first} shown first: version1 {order.version1:.1f}, "
            f"version2 {order.version2:.1f}."
            for order in judge.orders
        )
        reasons = columns(*(_reasons(*item) for item in judge.reasons.items()))
    return card("Judge", f"<p>{escape(' '.join(facts))}</p>{reasons}") if facts else ""


def _reasons(version: str, reasons: Mapping[str, str]) -> str:
    items = (f"<b>{escape(name)}</b> {escape(reason)}" for name, reason in reasons.items())
    return f'<div><p class="muted">{escape(version)}</p>{bullets(items)}</div>'


def _dial(score: float, grade: Grade, caption: str) -> str:
    return (
        f'<div class="dial {tone_of(score / 100)}" style="--share:{score}%">'
        f'<span class="muted">{caption}</span><b>{score:.1f}</b>{grade}</div>'
    )


def _criteria(evaluation: Evaluation) -> Iterator[str]:
    for name, score in evaluation.scores.items():
        if score.applicable:
            yield (
                f'<span title="{escape(score.description)}">{name}</span>{bar(score.score)}'
                f'<span>{score.score:.2f}</span><span class="muted" title="Weight">'
                f"&times;{score.weight:g}</span>"
            )
            if score.reason:
                yield f'<span class="wide muted">{escape(score.reason)}</span>'
    if idle := [name for name, score in evaluation.scores.items() if not score.applicable]:
        yield f'<span class="wide muted">Not counted: {", ".join(idle)}</span>'


def _criterion_changes(comparison: Comparison) -> Iterator[str]:
    for name, item in comparison.detailed_comparison.items():
        if item.applicable:
            bars = (f"{bar(x)}<span>{x:.2f}</span>" for x in (item.version1, item.version2))
            yield f"<span>{name}</span>{''.join(bars)}{change(item.difference, 2)}"


def _findings(findings: Iterable[Finding]) -> str:
    return bullets(f"Line {finding.line}: {finding_text(finding)}" for finding in findings)


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"<code>{escape(name)}</code>" for name in names)
