"""The guard: what a rewrite has certainly damaged, and what it has likely changed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from prompt_optimizer.improving.draft import Draft
from prompt_optimizer.improving.guard import literals, requirements, shape
from prompt_optimizer.improving.results import Concern, Damage, DamageKind
from prompt_optimizer.prompt.model import Prompt, PromptLike, as_prompt
from prompt_optimizer.prompt.secrets import mask_secrets

_MOST_OF_A_KIND = 5
_ROOM = 1000
"""Characters that any prompt may gain, beyond doubling."""


def find_damage(
    original: PromptLike | Draft, candidate: PromptLike | Draft, *, extra_room: int = 0
) -> tuple[Damage, ...]:
    """Everything that the candidate has certainly broken. Each kind is found whatever the others.

    `extra_room` lets it grow by that many more characters.
    """
    old, new = _draft(original, "original"), _draft(candidate, "candidate")
    if not new.source.strip():
        return (Damage("cut-off", "It is empty."),)
    if old.prompt.to_content() == new.prompt.to_content():
        return ()
    language = list(shape.changed_language(old, new))
    findings: dict[DamageKind, Iterable[str]] = {
        "balloon": _ballooned(old, new, extra_room),
        "roles": shape.changed_roles(old, new),
        "language": language,
        "cut-off": shape.cut_off(old, new),
        "answered": () if language else shape.answered(old, new),
        "variable": literals.changed_variables(old, new),
        "reference": literals.changed_references(old, new),
        "code": literals.changed_code(old, new),
        "credential": literals.changed_credentials(old, new),
        "url": literals.changed_urls(old, new),
        "number": literals.changed_numbers(old, new),
    }
    return tuple(
        Damage(kind, mask_secrets(message))
        for kind, messages in findings.items()
        for message in islice(messages, _MOST_OF_A_KIND)
    )


def find_concerns(
    original: PromptLike | Draft, candidate: PromptLike | Draft
) -> tuple[Concern, ...]:
    """Where the candidate has likely changed the meaning."""
    old, new = _draft(original, "original"), _draft(candidate, "candidate")
    if old.source == new.source or old.document.language != new.document.language:
        return ()
    lost = islice(requirements.lost_requirements(old, new), _MOST_OF_A_KIND)
    return tuple(Concern("dropped", mask_secrets(message)) for message in lost)


def check_rewrite(
    original: PromptLike | Draft, candidate: PromptLike | Draft
) -> tuple[Damage | Concern, ...]:
    """The strictest check, for edits that nobody will read: any damage, or else any concern."""
    old, new = _draft(original, "original"), _draft(candidate, "candidate")
    return find_damage(old, new) or find_concerns(old, new)


def _ballooned(old: Draft, new: Draft, extra_room: int) -> Iterator[str]:
    if len(new.source) > (limit := longest_rewrite(old.source) + extra_room):
        sizes = f"from {len(old.source):,} to {len(new.source):,} characters"
        yield f"It balloons {sizes}; the limit is {limit:,}."


def longest_rewrite(text: str) -> int:
    """How many characters a rewrite of the text may have."""
    return 2 * len(text) + _ROOM


def _draft(value: PromptLike | Draft, name: str) -> Draft:
    if isinstance(value, Draft):
        return value
    return Draft(Prompt.from_text(value) if isinstance(value, str) else as_prompt(value, name))
