"""Scoring one prompt."""

from __future__ import annotations

from dataclasses import replace

from prompt_optimizer.prompt.document import parse
from prompt_optimizer.prompt.model import PromptLike, as_prompt
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.scoring.text_stats import text_stats
from prompt_optimizer.settings import Settings


def evaluate(
    prompt: PromptLike, *, profile: str | None = None, settings: Settings | None = None
) -> Evaluation:
    """Scores a prompt, given as text or as chat messages, from 0 to 100."""
    document = parse(as_prompt(prompt))
    evaluation = Scorer(settings or Settings.load()).score(document, profile)
    return replace(evaluation, stats=text_stats(document))
