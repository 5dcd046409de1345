"""Saving a text as a version, so that nothing the prompt had is lost."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, replace
from functools import partial

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.registry.composition import references_in, restore_references
from prompt_optimizer.registry.model import ConflictError, Draft, Version, prompt_of
from prompt_optimizer.registry.names import LATEST
from prompt_optimizer.registry.store import Store
from prompt_optimizer.registry.traces import Saved, Trace

MAX_MESSAGE_LENGTH = 500
_ATTEMPTS = 50


@dataclass(frozen=True)
class Plan:
    draft: Draft
    """With what it inherits filled in."""
    changes: bool
    warnings: tuple[str, ...] = ()


def save(store: Store, draft: Draft) -> Saved:
    """Makes a version unless the latest already is the draft. It moves no label but `latest`."""
    for _ in range(_ATTEMPTS):
        latest = store.find(draft.name, LATEST)
        plan = plan_save(store, draft, latest)
        if latest and not plan.changes:
            return Saved(latest.number, created=False)
        try:
            version = store.create(plan.draft, after=latest.number if latest else 0)
        except ConflictError:
            continue
        return Saved(version.number, created=True, warnings=plan.warnings)
    raise ConflictError(f"Others kept saving {draft.name!r} at the same time. Try again.")


def save_traced(store: Store, trace: Trace) -> tuple[Trace, Saved]:
    """Saves the version that a trace carries, and links the trace to it."""
    root = trace.spans[0]
    message = root.metadata.get("message")
    draft = Draft(
        name=trace.prompt_name or "",
        prompt=prompt_of(root.input),
        message=message if isinstance(message, str) else None,
    )
    saved = save(store, draft)
    return replace(trace, prompt_version=saved.number, saves_version=False), saved


def plan_save(store: Store, draft: Draft, base: Version | None) -> Plan:
    """What saving the draft on top of `base` would store."""
    _check_content(draft)
    message = draft.message and _shortened(draft.message)
    if base is None:
        config = {} if draft.config is None else draft.config
        return Plan(replace(draft, config=config, message=message), changes=True)
    prompt, warnings = _carried_over(store, draft, base)
    config = base.config if draft.config is None else draft.config
    changes = (
        prompt.to_content() != base.prompt.to_content()
        or config != base.config
        or (draft.tags is not None and set(draft.tags) != set(base.tags))
    )
    return Plan(replace(draft, prompt=prompt, config=config, message=message), changes, warnings)


def _carried_over(store: Store, draft: Draft, base: Version) -> tuple[Prompt, tuple[str, ...]]:
    if draft.prompt.text == base.prompt.text and not draft.prompt.is_chat:
        return base.prompt, ()
    if not draft.prompt.is_chat and _is_one_message(base.prompt):
        draft = replace(draft, prompt=base.prompt.with_texts(lambda _: draft.prompt.text))
    if draft.prompt.is_chat != base.prompt.is_chat:
        kind, form = ("chat", "a list of messages") if base.prompt.is_chat else ("text", "text")
        raise InvalidParamsError(
            f"{base.name!r} is a {kind} prompt, and its type cannot change. "
            f"Give it as {form}, or save it under another name."
        )
    if references_in(base.prompt):
        expanded = store.find(base.name, base.number, resolve=True)
        if expanded and expanded.prompt.to_content() == draft.prompt.to_content():
            return base.prompt, ()
    prompt, lost = restore_references(draft.prompt, base.prompt, partial(store.find, resolve=True))
    dropped = [f"the reference to {reference}" for reference in lost]
    gone = set(base.prompt.placeholders) - set(prompt.placeholders)
    dropped += [f"the placeholder {slot}" for slot in gone]
    return prompt, tuple(
        f"Version {base.number} had {item}; the new one has not." for item in dropped
    )


def _is_one_message(prompt: Prompt) -> bool:
    """Such a chat can be given as plain text, and keeps its role."""
    return prompt.is_chat and len(prompt.messages) == 1 and not prompt.placeholders


def _check_content(draft: Draft) -> None:
    try:
        stored = json.dumps([draft.config, draft.tags], ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise InvalidParamsError(f"The config of {draft.name!r} is not JSON: {error}.") from None
    if re.search("[\x00\ud800-\udfff]", draft.prompt.text) or re.search(
        r"(?<!\\)\\u0000|[\ud800-\udfff]", stored
    ):
        raise InvalidParamsError(
            f"{draft.name!r} holds a NUL or half a Unicode character, which cannot be stored. "
            "Remove it."
        )
    for slot in draft.prompt.placeholders:
        in_use = any("{{" + slot + "}}" in message.content for message in draft.prompt.messages)
        if in_use or not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", slot):
            raise InvalidParamsError(
                f"Rename the placeholder {slot!r:.80}: it takes a letter, then letters, digits "
                "or _, and cannot share its name with a variable."
            )


def _shortened(message: str) -> str:
    # Langfuse counts UTF-16 units.
    units = message.replace("\x00", "").encode("utf-16-le", "replace")
    return units[: 2 * MAX_MESSAGE_LENGTH].decode("utf-16-le", "ignore")
