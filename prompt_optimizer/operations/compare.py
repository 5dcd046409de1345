"""Comparing two versions of a prompt."""

from __future__ import annotations

from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.prompt.model import PromptLike, as_prompt
from prompt_optimizer.scoring.comparison import compare_evaluations
from prompt_optimizer.scoring.results import Comparison
from prompt_optimizer.settings import Settings


def compare(
    prompt1: PromptLike,
    prompt2: PromptLike,
    *,
    profile: str | None = None,
    settings: Settings | None = None,
) -> Comparison:
    """Scores both prompts under one profile: the given one, or the one that fits the first."""
    settings = settings or Settings.load()
    before, after = as_prompt(prompt1, "prompt1"), as_prompt(prompt2, "prompt2")
    first = evaluate(before, profile=profile, settings=settings)
    return compare_evaluations(first, evaluate(after, profile=first.profile, settings=settings))
