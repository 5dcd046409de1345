"""The guard: what a rewrite has certainly damaged, and what it has likely changed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import cast

from prompt_optimizer.improving.draft import Draft, Splice
from prompt_optimizer.improving.guard import literals, numbers, shape
from prompt_optimizer.improving.guard.alignment import Shift, align
from prompt_optimizer.improving.guard.changes import changes
from prompt_optimizer.improving.guard.clauses import Line
from prompt_optimizer.improving.guard.coverage import additions, inventions, losses
from prompt_optimizer.improving.guard.stems import shown
from prompt_optimizer.improving.results import Concern, Damage, DamageKind
from prompt_optimizer.prompt.model import Prompt, PromptLike, as_prompt
from prompt_optimizer.prompt.secrets import mask_secrets

_MOST_CONCERNS = 20
_MOST_OF_A_KIND = 5
_LONGEST_QUOTED = 300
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
        "reasoning": shape.reasoning_left_in(old, new),
        "answered": () if language else shape.answered(old, new),
        "variable": literals.changed_variables(old, new),
        "reference": literals.changed_references(old, new),
        "code": literals.changed_code(old, new),
        "credential": literals.changed_credentials(old, new),
        "url": literals.changed_urls(old, new),
        "number": numbers.changed_numbers(old, new),
        "requirement": (
            f'It reverses "{_quoted(old, shift.before)}": {shift.message}'
            for shift in _shifts(old, new)
            if shift.is_certain
        ),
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
    return tuple(
        Concern(
            shift.kind,
            shown(old, shown(new, shift.message, _LONGEST_QUOTED), _LONGEST_QUOTED),
            _quoted(old, shift.before),
            _quoted(new, shift.after),
        )
        for shift in _shifts(old, new)[:_MOST_CONCERNS]
    )


def without_inventions(original: Draft, candidate: Draft) -> Draft:
    """The candidate less the particulars that the author never gave: what may earn points."""
    shifts = _shifts(original, candidate)
    return candidate.edited(Splice(*span) for shift in shifts for span in shift.unfounded)


def check_rewrite(
    original: PromptLike | Draft, candidate: PromptLike | Draft
) -> tuple[Damage | Concern, ...]:
    """The strictest check, for edits that nobody will read: any damage, or else any concern."""
    old, new = _draft(original, "original"), _draft(candidate, "candidate")
    return find_damage(old, new) or find_concerns(old, new)


def _shifts(old: Draft, new: Draft) -> list[Shift]:
    if old.source == new.source or old.document.language != new.document.language:
        return []
    key = (_compared, old.prompt)
    if key not in new.derived:
        new.derived[key] = _compared(old, new)
    return cast(list[Shift], new.derived[key])


def _compared(old: Draft, new: Draft) -> list[Shift]:
    """Every invention, and besides at most one for a sentence."""
    before, after = align(old, new)
    shifts = list(inventions(after))
    found: dict[Line | None, Shift] = {}
    invented = {shift.after for shift in shifts}
    added = (shift for shift in additions(after) if shift.after not in invented)
    for shift in chain(changes(before), losses(before), added):
        place = shift.before or shift.after
        if shift.is_certain or place not in found:
            found[place] = shift
    unread = old.document.unread_from
    if unread is not None and old.source[unread:].strip() not in new.source:
        message = "It alters the end of a prompt that is too long to compare sentence by sentence."
        shifts.insert(0, Shift("replaced", message, None, None))
    return [*found.values(), *shifts]


def _quoted(draft: Draft, line: Line | None) -> str:
    return shown(draft, draft.text_of(line.sentence), _LONGEST_QUOTED) if line else ""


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
