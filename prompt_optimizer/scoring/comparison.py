"""Setting two evaluations side by side."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.scoring.results import Evaluation, EvaluationType, Finding, Grade, TextStats

STRONG = 0.8
WEAK = 0.6


@dataclass(frozen=True, slots=True)
class CriterionSummary(Record):
    criterion: str
    score: float
    description: str


@dataclass(frozen=True, kw_only=True)
class VersionSummary(Record):
    score: float
    grade: Grade
    language: str
    partial: bool = False
    strengths: tuple[CriterionSummary, ...]
    weaknesses: tuple[CriterionSummary, ...]
    stats: TextStats | None = omitted_when_none()


@dataclass(frozen=True, slots=True)
class CriterionChange(Record):
    version1: float
    version2: float
    difference: float
    improved: bool
    applicable: bool


@dataclass(frozen=True, kw_only=True)
class Comparison(Record):
    version1: VersionSummary
    version2: VersionSummary
    recommendation: Literal["version1", "version2"]
    improvement: float
    tie: bool
    profile: str
    detailed_comparison: dict[str, CriterionChange]
    findings_fixed: tuple[Finding, ...]
    findings_introduced: tuple[Finding, ...]
    variables_added: tuple[str, ...]
    variables_removed: tuple[str, ...]
    warnings: tuple[str, ...]
    evaluation_type: EvaluationType = "rule-based"


def compare_evaluations(first: Evaluation, second: Evaluation) -> Comparison:
    """Compares two evaluations that were made under one profile."""
    improvement = round(second.overall_score - first.overall_score, 1)
    warnings = [f"version1: {warning}" for warning in first.warnings]
    warnings += [f"version2: {warning}" for warning in second.warnings]
    if first.partial != second.partial:
        warnings.append("Only one score is partial, so the difference says little.")
    return Comparison(
        version1=_summary(first),
        version2=_summary(second),
        recommendation="version2" if improvement > 0 else "version1",
        improvement=improvement,
        tie=improvement == 0,
        profile=first.profile,
        detailed_comparison={name: _change(first, second, name) for name in first.scores},
        findings_fixed=findings_only_in(first, second),
        findings_introduced=findings_only_in(second, first),
        variables_added=_variables_only_in(second, first),
        variables_removed=_variables_only_in(first, second),
        warnings=tuple(warnings),
        evaluation_type=first.evaluation_type,
    )


def findings_only_in(one: Evaluation, other: Evaluation) -> tuple[Finding, ...]:
    """The findings of `one` that `other` lacks. A finding that only moved is the same finding."""
    unmatched = Counter((finding.rule, finding.message) for finding in other.findings)
    only = []
    for finding in one.findings:
        unmatched[finding.rule, finding.message] -= 1
        if unmatched[finding.rule, finding.message] < 0:
            only.append(finding)
    return tuple(only)


def _variables_only_in(one: Evaluation, other: Evaluation) -> tuple[str, ...]:
    shared = set(other.variables)
    return tuple(name for name in one.variables if name not in shared)


def _change(first: Evaluation, second: Evaluation, criterion: str) -> CriterionChange:
    before, after = first.scores[criterion], second.scores[criterion]
    difference = round(after.score - before.score, 3)
    applicable = before.applicable or after.applicable
    return CriterionChange(before.score, after.score, difference, difference > 0, applicable)


def _summary(evaluation: Evaluation) -> VersionSummary:
    ranked = [
        CriterionSummary(name, score.score, score.description)
        for name, score in sorted(evaluation.scores.items(), key=lambda item: -item[1].score)
        if score.applicable
    ]
    return VersionSummary(
        score=evaluation.overall_score,
        grade=evaluation.grade,
        language=evaluation.language,
        partial=evaluation.partial,
        strengths=tuple(item for item in ranked if item.score >= STRONG),
        weaknesses=tuple(item for item in reversed(ranked) if item.score < WEAK),
        stats=evaluation.stats,
    )
