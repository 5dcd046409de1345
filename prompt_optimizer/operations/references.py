"""What other operations need of the registry: `name@label`, and their `promptId` argument."""

from __future__ import annotations

from dataclasses import dataclass

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import Prompt, PromptLike, StoreKind, as_prompt
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.composition import references_in
from prompt_optimizer.registry.connection import CALL_SECONDS, open_store
from prompt_optimizer.registry.model import UnavailableError
from prompt_optimizer.registry.names import check_name, parse_selector
from prompt_optimizer.registry.store import Store
from prompt_optimizer.registry.traces import Delivery, Trace, masked, masked_text, scored_trace
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings

_VERSIONS_SEARCHED = 20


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


def load_reference(reference: str, settings: Settings, *, resolve: bool = False) -> PromptSource:
    """The version named `name@label` or `name@3`.

    Its references to other prompts stay as they are, so that a rewrite keeps them. To score or
    run the text that an application gets, pass `resolve=True`.
    """
    name, at, selector = reference.rpartition("@")
    if not at:
        raise InvalidParamsError(f"{reference!r:.80} names no version. Write name@label or name@3.")
    name, chosen = check_name(name, "The name"), parse_selector(selector, "What follows @")
    with open_store(settings) as store:
        version = store.get(name, chosen, resolve=resolve)
    prompt = as_prompt(version.prompt, reference)
    kept = ", ".join(found.name for found in references_in(prompt))
    return PromptSource(
        prompt=prompt,
        path=reference,
        name=name,
        file_text=with_line_feeds(prompt.text),
        format="registry",
        metadata={
            "name": name,
            "version": version.number,
            "labels": list(version.labels),
            "tags": list(version.tags),
            "config": version.config,
            "store": store.kind,
        },
        warnings=(f"{reference} refers to {kept}; that text is not included.",) if kept else (),
    )


def record_scores(
    prompt_id: str, prompt: PromptLike, evaluation: Evaluation, settings: Settings
) -> Recorded:
    """Records the scores against the prompt, and its version with that text. Saves no version."""
    name = check_name(prompt_id)
    safe, warnings = masked(as_prompt(prompt), settings)
    # Half a call's time, since `compare` records two prompts.
    with open_store(settings, CALL_SECONDS / 2) as store:
        try:
            version = _version_with(store, name, safe)
        except UnavailableError:
            version = None
        trace = scored_trace(safe, evaluation, {}, name=name, version=version)
        return _record(store, trace, warnings)


def save_version(
    prompt_id: str,
    prompt: PromptLike,
    settings: Settings,
    *,
    evaluation: Evaluation | None = None,
    message: str | None = None,
) -> Recorded:
    """Saves the text as a version, unless it is the latest already, and records its scores."""
    name = check_name(prompt_id)
    safe, warnings = masked(as_prompt(prompt), settings)
    trace = scored_trace(
        safe,
        evaluation or Scorer(settings).score(safe),
        {"message": masked_text(message, settings)} if message else {},
        name=name,
        saves_version=True,
    )
    with open_store(settings) as store:
        return _record(store, trace, warnings)


def _record(store: Store, trace: Trace, warnings: tuple[str, ...]) -> Recorded:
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


def _version_with(store: Store, name: str, prompt: Prompt) -> int | None:
    for summary in store.summaries(name):
        for number in reversed(summary.versions[-_VERSIONS_SEARCHED:]):
            version = store.find(name, number)
            if version and references_in(version.prompt) and not references_in(prompt):
                version = store.find(name, number, resolve=True)
            if version and version.prompt.text.strip() == prompt.text.strip():
                return number
    return None
