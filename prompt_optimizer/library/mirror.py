"""The registry's served versions in memory, kept in step with the store."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.library.cache import Shelf
from prompt_optimizer.library.folder import Holdings, Unserved
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.prompt.model import Prompt, StoreKind
from prompt_optimizer.registry.composition import references_in
from prompt_optimizer.registry.connection import CALL_SECONDS, open_store, store_kind
from prompt_optimizer.registry.langfuse.outbox import project_key
from prompt_optimizer.registry.model import (
    StoreError,
    Summary,
    UnavailableError,
    Version,
    prompt_of,
)
from prompt_optimizer.registry.names import LATEST, PRODUCTION, is_release
from prompt_optimizer.registry.store import Store
from prompt_optimizer.settings import Settings

_BATCH = 100
_RETRY_SECONDS = 1.0
_WAIT_SECONDS = 3.0
_WAIT_WHILE_DOWN_SECONDS = 0.1
_SLOW = "Langfuse is slow to answer."


@dataclass(frozen=True)
class Held:
    """What is known of one name in the registry."""

    state: str
    """Differs when the prompt has changed."""
    version: Version | None = None
    has_references: bool = False
    deployed: Mapping[str, int] = field(default_factory=dict)
    """The version that holds each deployment label."""
    latest: int = 0
    updated_at: str = ""
    problem: str | None = None

    def to_json(self) -> dict[str, Any]:
        version = self.version and {
            **vars(self.version),
            "prompt": self.version.prompt.to_content(),
        }
        return {**vars(self), "version": version}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Held:
        if version := data["version"]:
            lists = {key: tuple(version[key]) for key in ("labels", "tags")}
            version = Version(**version | lists | {"prompt": prompt_of(version["prompt"])})
        return cls(**data | {"version": version})


def served_prompt(version: Version, store: StoreKind, settings: Settings) -> Prompt:
    """Raises for a config that only a later release can read."""
    label = PRODUCTION if PRODUCTION in version.labels else LATEST
    prompt, details = version.as_prompt(store, settings, label), Details.from_config(version.config)
    # Later versions inherit the config, but its date described the first.
    updated_at = details.updated_at if version.number == 1 else ""
    return prompt.with_origin(
        created_at=details.created_at or version.created_at,
        updated_at=updated_at or version.created_at,
    )


def deployment_labels(summary: Summary) -> list[str]:
    return [label for label in summary.labels if label != LATEST and not is_release(label)]


class Mirror:
    def __init__(self, settings: Settings, on_change: Callable[[], object]) -> None:
        self._settings = settings
        self._on_change = on_change
        self.kind = store_kind(settings)
        self.holdings = Holdings()
        self.held: Mapping[str, Held] = {}
        self.failure: PromptOptimizerError | None = None
        """Why the last look at the store failed. What is held is then stale."""
        self._copy: Shelf | None = None
        self._revision: str | None = None
        self._checked_at = self._invalid_at = -math.inf
        self._lock = threading.Lock()
        self._starting = threading.Lock()
        self._worker: threading.Thread | None = None

    def invalidate(self) -> None:
        self._invalid_at = time.monotonic()

    def refresh(self, max_age: float = 0, *, patient: bool = True) -> None:
        """The local store is always asked. Unless `patient`, Langfuse gets only a short wait."""
        if self.kind == "local" or (patient and self._is_due(max_age)):
            self.sync()
            return
        # The look that is under way may have begun before the change that the caller knows of.
        for _ in range(2):
            if patient or not self._is_due(max_age):
                return
            wait = _WAIT_SECONDS if self.held else CALL_SECONDS
            with self._starting:
                if not (self._worker and self._worker.is_alive()):
                    self._worker = threading.Thread(target=self._sync_aside, daemon=True)
                    self._worker.start()
                worker = self._worker
            worker.join(_WAIT_WHILE_DOWN_SECONDS if self.failure else wait)
            if worker.is_alive():
                self.failure = self.failure or UnavailableError(_SLOW)
                return
            max_age = math.inf

    def sync(self) -> None:
        with self._lock:
            started = time.monotonic()
            try:
                if self.kind == "langfuse" and self._copy is None:
                    self._restore_copy()
                with open_store(self._settings) as store:
                    if (revision := store.revision()) != self._revision:
                        self._read(store)
                        self._revision = revision
                self.failure = None
            except PromptOptimizerError as error:
                self.failure = error
            self._checked_at = time.monotonic() if self.failure else started

    def _sync_aside(self) -> None:
        self.sync()
        self._on_change()

    def _is_due(self, max_age: float) -> bool:
        age = time.monotonic() - self._checked_at
        is_old = age >= (_RETRY_SECONDS if self.failure else max_age)
        return is_old or self._invalid_at >= self._checked_at

    def _restore_copy(self) -> None:
        self._copy = Shelf(self._settings.home_folder, f"copy {project_key(self._settings)}")
        self._hold({key: Held.from_json(data) for key, data in self._copy.read().items()})

    def _read(self, store: Store) -> None:
        if self.kind == "langfuse":
            store.allow(6 * CALL_SECONDS)
        summaries = {summary.name: summary for summary in store.summaries()}
        held = {name: known for name, known in self.held.items() if name in summaries}
        # A prompt that refers to others changes with them.
        due = [
            summary
            for name, summary in summaries.items()
            if not (known := held.get(name))
            or known.state != _state(summary)
            or known.has_references
            or known.problem
        ]
        labels = {label for summary in due for label in deployment_labels(summary)}
        holders = {label: store.labelled(label) for label in labels}
        try:
            for start in range(0, len(due), _BATCH):
                store.allow(3 * CALL_SECONDS)
                held |= _fetch(store, due[start : start + _BATCH], holders)
        finally:
            if self._copy:
                fresh = {n: h.to_json() for n, h in held.items() if h is not self.held.get(n)}
                self._copy.write(fresh, without=self.held.keys() - held.keys())
            self._hold(held)

    def _hold(self, held: Mapping[str, Held]) -> None:
        prompts, problems = {}, []
        for name, known in held.items():
            cause = known.problem
            if known is self.held.get(name) and name in self.holdings.prompts:
                prompts[name] = self.holdings.prompts[name]
            elif known.version:
                try:
                    prompts[name] = served_prompt(known.version, self.kind, self._settings)
                except PromptOptimizerError as error:
                    cause = error.message
            if cause:
                problems.append(Unserved(name, f"{name} in the registry: {cause}"))
        self.held = held
        self.holdings = Holdings(prompts, tuple(problems))


def _state(summary: Summary) -> str:
    return repr((summary.updated_at, summary.versions, summary.labels, summary.tags))


def _fetch(
    store: Store, summaries: list[Summary], holders: Mapping[str, Mapping[str, int]]
) -> dict[str, Held]:
    try:
        served = {found.name: found for found in store.served(each.name for each in summaries)}
        return {each.name: _held(store, each, served.get(each.name), holders) for each in summaries}
    except (UnavailableError, StoreError):
        raise
    except PromptOptimizerError as error:
        # One prompt that cannot be read must hide no other.
        if len(summaries) == 1:
            return {summaries[0].name: Held(_state(summaries[0]), problem=error.message)}
        return {n: h for each in summaries for n, h in _fetch(store, [each], holders).items()}


def _held(
    store: Store,
    summary: Summary,
    version: Version | None,
    holders: Mapping[str, Mapping[str, int]],
) -> Held:
    name = summary.name
    held = Held(
        state=_state(summary),
        version=version,
        deployed={
            label: holders[label][name]
            for label in deployment_labels(summary)
            if name in holders[label]
        },
        latest=max(summary.versions, default=0),
        updated_at=summary.updated_at,
    )
    if version and references_in(version.prompt):
        expanded = store.find(name, version.number, resolve=True)
        return replace(held, version=expanded, has_references=True)
    return held
