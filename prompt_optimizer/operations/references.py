"""What the `promptId` argument of an operation writes to the registry."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from prompt_optimizer.cancellation import stop_if_abandoned
from prompt_optimizer.files.source import refuse_inexact
from prompt_optimizer.prompt.config import config_upon
from prompt_optimizer.prompt.model import Prompt, StoreKind
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.connection import CALL_SECONDS, open_store
from prompt_optimizer.registry.model import UnavailableError, Version
from prompt_optimizer.registry.names import LATEST, check_name
from prompt_optimizer.registry.store import Store
from prompt_optimizer.registry.traces import (
    Delivery,
    Trace,
    masked,
    masked_data,
    masked_text,
    scored_trace,
)
from prompt_optimizer.registry.versions import version_with
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Recorded(Record):
    """What was written to the registry for a `promptId`."""

    store: StoreKind
    prompt_id: str | None
    version: int | None
    """None when no version holds the text, or when saving it waits in the queue."""
    created: bool
    trace_id: str
    delivery: Delivery
    warnings: tuple[str, ...]
    link: str | None = omitted_when_none()


def record_scores(
    prompt_id: str, prompt: Prompt, evaluation: Evaluation, settings: Settings
) -> Recorded:
    """Records the scores against the prompt, and its version with that text. Saves no version."""
    name = check_name(prompt_id)
    safe, warnings = masked(prompt, settings)
    # Half a call's time, since `compare` records two prompts.
    with open_store(settings, CALL_SECONDS / 2) as store:
        try:
            version = _version_with(store, name, safe)
        except UnavailableError:
            version = None
        trace = scored_trace(
            safe, evaluation, {}, name=name, version=version.number if version else None
        )
        return _record(store, trace, warnings)


def save_version(
    prompt_id: str,
    prompt: Prompt,
    original: Prompt,
    settings: Settings,
    *,
    evaluation: Evaluation | None = None,
    message: str | None = None,
) -> Recorded:
    """Saves a rewrite of `original` as a version, unless it is the latest, and its scores."""
    refuse_inexact(original)
    name = check_name(prompt_id)
    safe, warnings = masked(prompt, settings)
    trace = scored_trace(
        safe,
        evaluation or Scorer(settings).score(safe),
        {"message": masked_text(message, settings)} if message else {},
        name=name,
        saves_version=True,
    )
    with open_store(settings) as store:
        config = inherited_config(store, name, original, settings)
        return _record(store, replace(trace, config=config), warnings)


def _record(store: Store, trace: Trace, warnings: tuple[str, ...]) -> Recorded:
    stop_if_abandoned()
    receipt = store.record([trace])
    saved = receipt.saved.get(trace.id)
    return Recorded(
        store=store.kind,
        prompt_id=trace.prompt_name,
        version=saved.number if saved else trace.prompt_version,
        created=bool(saved and saved.created),
        trace_id=trace.id,
        delivery=receipt.delivery,
        warnings=(*warnings, *(saved.warnings if saved else ()), *receipt.warnings),
        link=store.trace_link(trace.id),
    )


def inherited_config(store: Store, name: str, original: Prompt, settings: Settings) -> Any:
    """The config for a version that is made from `original`. None is the latest version's."""
    if original.origin.source == "registry":
        return original.config
    own = masked_data(original.config, partial(masked_text, settings=settings))
    try:
        base = _version_with(store, name, original) or (own and store.find(name, LATEST))
    except UnavailableError:
        base = None
    if not base:
        return own or None
    return config_upon(own, base.config) if own else base.config


def _version_with(store: Store, name: str, prompt: Prompt) -> Version | None:
    return next((version_with(store, each, prompt) for each in store.summaries(name)), None)
