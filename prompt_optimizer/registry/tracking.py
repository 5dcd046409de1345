"""The trace of one scored prompt."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import find_secrets, mask_secrets
from prompt_optimizer.registry.categories import categorize
from prompt_optimizer.registry.composition import with_texts
from prompt_optimizer.registry.traces import OVERALL_SCORE, QUICK_SCORE, TRACKED, Score, Span, Trace
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.settings import Settings

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def masked_text(text: str, settings: Settings) -> str:
    return _UNSTORABLE.sub("\ufffd", settings.hide_keys(mask_secrets(text)))


def masked_data(value: Any, mask: Callable[[str], str], key: str = "") -> Any:
    """JSON data with each text in it masked. `key` is the name that the value stands under."""
    if isinstance(value, Mapping):
        return {
            mask(name) if isinstance(name, str) else name: masked_data(item, mask, str(name))
            for name, item in value.items()
        }
    if isinstance(value, list | tuple):
        return [masked_data(item, mask, key) for item in value]
    if not isinstance(value, str):
        return value
    # A password is known only by the name in front of it.
    lead = f"{mask(key)}: " if key else ""
    return mask(lead + value)[len(lead) :]


def masked(prompt: Prompt, settings: Settings) -> tuple[Prompt, tuple[str, ...]]:
    """The prompt as it may be stored, and a warning if that is not how it came."""
    safe = with_texts(prompt, lambda text: masked_text(text, settings))
    if safe.text == prompt.text:
        return prompt, ()
    kinds = dict.fromkeys(secret.kind for secret in find_secrets(prompt.text))
    what = f"a secret ({', '.join(kinds)})" if kinds else "a key or a character that is not text"
    return safe, (f"The prompt holds {what}, which was masked before anything was stored.",)


def scored_trace(
    prompt: Prompt,
    evaluation: Evaluation,
    metadata: Mapping[str, object],
    *,
    quick_score: float | None = None,
    name: str | None = None,
    version: int | None = None,
    saves_version: bool = False,
) -> Trace:
    """`prompt` must be masked already. `metadata` may name a category."""
    category = str(metadata.get("category") or categorize(prompt.text))
    summary = f"{evaluation.grade}; {evaluation.evaluation_type}; profile {evaluation.profile}"
    scores = [Score(name=OVERALL_SCORE, value=evaluation.overall_score, comment=summary)]
    if quick_score is not None:
        scores.append(Score(name=QUICK_SCORE, value=quick_score, comment="Given by the caller"))
    output = {score.name: score.value for score in scores}
    scores += [
        Score(
            name=criterion,
            value=result.score,
            comment=None if result.applicable else "Does not count under this profile",
        )
        for criterion, result in evaluation.scores.items()
    ]
    span = Span(
        name=TRACKED,
        input=prompt.to_content(),
        output={**output, "grade": evaluation.grade, "category": category},
        metadata={**metadata, "category": category} | ({"promptId": name} if name else {}),
    )
    return Trace(
        spans=(span,),
        scores=tuple(scores),
        tags=("prompt-optimizer", category),
        prompt_name=name,
        prompt_version=version,
        saves_version=saves_version,
    )
