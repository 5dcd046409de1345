"""Pointing findings and evidence at the lines of the user's file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import TypeVar

from prompt_optimizer.files.source import PromptSource, same_place
from prompt_optimizer.scoring.results import (
    Advice,
    CriterionScore,
    Evaluation,
    Evidence,
    Finding,
    Place,
)

E = TypeVar("E", bound=Evaluation)


def relocate(evaluation: E, source: PromptSource) -> E:
    """The evaluation of `source.prompt`, in the file's lines and with the file's warnings."""
    locate = source.locate
    if source.warnings:
        evaluation = replace(evaluation, warnings=(*source.warnings, *evaluation.warnings))
    if locate is same_place and not source.declarations:
        return evaluation
    line_of = cache(lambda line: locate(line, 1)[0])
    return replace(
        evaluation,
        findings=relocate_findings(evaluation.findings, source),
        recommendations=tuple(
            text.of(line_of(text.line), text.advice) if isinstance(text, Advice) else text
            for text in evaluation.recommendations
        ),
        scores={name: _moved(score, line_of) for name, score in evaluation.scores.items()},
    )


def _moved(score: CriterionScore, line_of: Callable[[int], int]) -> CriterionScore:
    if not score.evidence:
        return score
    moved = [
        Evidence(e.rule, e.message, e.quote, line_of(e.line), e.points) for e in score.evidence
    ]
    return replace(score, evidence=tuple(moved))


def relocate_findings(findings: tuple[Finding, ...], source: PromptSource) -> tuple[Finding, ...]:
    """An `unused-variable` moves to its declaration, which lies outside the prompt's text."""
    moved = []
    for finding in findings:
        (line, column), length = source.locate(finding.line, finding.column), finding.length
        if finding.input and (declared := source.declarations.get(finding.input)):
            (line, column), length = declared, len(finding.input)
        other = finding.related
        related = Place(*source.locate(other.line, other.column)) if other else None
        moved.append(replace(finding, line=line, column=column, length=length, related=related))
    return tuple(moved)
