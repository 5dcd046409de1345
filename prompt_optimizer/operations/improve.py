"""Rewriting a prompt without damaging it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from prompt_optimizer.improving.results import (
    Attempt,
    Change,
    ImprovedText,
    Question,
    ScoredText,
    SkippedTechnique,
)
from prompt_optimizer.library.resolver import PromptArgument
from prompt_optimizer.models.client import Usage
from prompt_optimizer.models.judge import Handover
from prompt_optimizer.operations.evaluate import Registered
from prompt_optimizer.records import omitted_when_none
from prompt_optimizer.scoring.results import EvaluationType
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from prompt_optimizer.operations.patterns import PatternReport


@dataclass(frozen=True, kw_only=True)
class Improvement(Registered, Handover):
    original: ScoredText
    improved: ImprovedText
    improvement: float
    changed: bool
    changes: tuple[Change, ...]
    techniques_skipped: tuple[SkippedTechnique, ...]
    """The techniques that changed nothing: of those named, or else of all five."""
    questions: tuple[Question, ...]
    recommendations: tuple[str, ...]
    profile: str
    language: str
    iterations: int
    warnings: tuple[str, ...]
    evaluation_type: EvaluationType = "rule-based"
    """The scores are always the rules', so that they can be compared and repeated."""
    attempts: tuple[Attempt, ...] | None = omitted_when_none()
    model: str | None = omitted_when_none()
    usage: Usage | None = omitted_when_none()
    guidance: tuple[str, ...] | None = omitted_when_none()
    """The advice that was taken from mined patterns."""
    answers: dict[str, str] | None = omitted_when_none()
    """Over MCP, what the user wrote in the client's form. A later call needs it as `answers`."""


def improve(
    prompt: PromptArgument,
    *,
    techniques: Sequence[str] | None = None,
    answers: Mapping[str, str] | None = None,
    candidate: PromptArgument | None = None,
    profile: str | None = None,
    judge: bool | None = None,
    use_patterns: bool | PatternReport = False,
    prompt_id: str | None = None,
    strict: bool = False,
    settings: Settings | None = None,
) -> Improvement:
    """Rewrites a prompt, and asks what only its author knows.

    `answers` holds replies by question id. `candidate` is a rewrite made elsewhere, to put through
    the guard and the scorer. `judge` None follows `USE_LLM_JUDGE` and falls back to the rules with
    a warning; True uses the model or raises; False uses the rules alone. `use_patterns` takes
    guidance from the registry's best prompts, or from a result of `patterns`. `prompt_id` saves
    the result as a version of that prompt. `strict` refuses a rewrite that has concerns. With a
    candidate, a model is asked only if `judge` is True, and then checks its meaning.
    """
    from prompt_optimizer.operations.rewriting import run_improve

    return run_improve(
        prompt,
        techniques=techniques,
        answers=answers,
        candidate=candidate,
        profile=profile,
        judge=judge,
        use_patterns=use_patterns,
        prompt_id=prompt_id,
        strict=strict,
        settings=settings or Settings.load(),
        may_hand_over=False,
    )
