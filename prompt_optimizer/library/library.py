"""The library: one view of the registry, a folder of files and the built-in prompts."""

from __future__ import annotations

import difflib
import logging
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from prompt_optimizer.display import printable_line
from prompt_optimizer.errors import InvalidParamsError, LangfuseError, NotFoundError
from prompt_optimizer.files.errors import MalformedError
from prompt_optimizer.library.cache import UNSCORED, Scores
from prompt_optimizer.library.entry import Entry, Holdings, Problem, Source
from prompt_optimizer.library.folder import Folder, built_in_prompts
from prompt_optimizer.library.mirror import Held, Mirror
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.connection import open_store
from prompt_optimizer.registry.model import StoreError, now
from prompt_optimizer.registry.names import check_name, parse_selector
from prompt_optimizer.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Change(Record):
    action: Literal["created", "updated", "deleted", "deployed"]
    id: str
    source: Source
    is_sequence: bool
    version: int | None = omitted_when_none()
    """The version that was saved, or that the label moved to."""
    label: str | None = omitted_when_none()
    previous_version: int | None = omitted_when_none()


def changes_between(
    old: Mapping[str, Entry],
    new: Mapping[str, Entry],
    old_held: Mapping[str, Held],
    new_held: Mapping[str, Held],
) -> Iterator[Change]:
    for name in sorted(old.keys() - new.keys()):
        gone = old[name]
        yield Change(action="deleted", id=name, source=gone.source, is_sequence=gone.is_sequence)
    for name, entry in new.items():
        before, was, now = old.get(name), old_held.get(name), new_held.get(name)
        if entry is not before or was is not now:
            yield from _changes_of(before, entry, was or Held(""), now or Held(""))


def _changes_of(before: Entry | None, entry: Entry, was: Held, now: Held) -> Iterator[Change]:
    moved = {k: number for k, number in now.deployed.items() if was.deployed.get(k) != number}
    # A version that awaits a deploy is news too, though what is served stays the same.
    if before is None or was.latest != now.latest or (before != entry and not moved):
        yield Change(
            action="updated" if before else "created",
            id=entry.id,
            source=entry.source,
            is_sequence=entry.is_sequence,
            version=now.latest or None,
        )
    for label, number in moved.items():
        yield Change(
            action="deployed",
            id=entry.id,
            source=entry.source,
            is_sequence=entry.is_sequence,
            version=number,
            label=label,
            previous_version=was.deployed.get(label),
        )


_LANGFUSE_MAX_AGE = 1.0
_MOST_PROBLEMS_SHOWN = 10
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _View:
    registry: Holdings = field(default_factory=Holdings)
    files: Holdings = field(default_factory=Holdings)
    held: Mapping[str, Held] = field(default_factory=dict)
    entries: Mapping[str, Entry] = field(default_factory=dict)

    @cached_property
    def in_order(self) -> Mapping[bool | None, Sequence[Entry]]:
        """By whether they are sequences."""
        listed = [self.entries[name] for name in sorted(self.entries)]
        return {
            kind: tuple(entry for entry in listed if kind in (None, entry.is_sequence))
            for kind in (False, True, None)
        }

    @property
    def problems(self) -> tuple[Problem, ...]:
        return self.registry.problems + self.files.problems


class Library:
    """Safe to share between threads. It reads nothing until it is first asked."""

    def __init__(self, settings: Settings, folder: str | Path | None = None) -> None:
        self.settings = settings
        self.scores = Scores(settings)
        self.listeners: list[Callable[[Sequence[Change]], None]] = []
        """Each is told of every change, in the thread that noticed it."""
        self.is_watched = False
        """True in a server, where slow work is left to a thread and no call waits long for it."""
        self.used_at = 0.0
        self._folder = Folder(settings, folder)
        self._mirror = Mirror(settings, self._merge)
        self._opened_at = now()
        self._view: _View | None = None
        self._lock = threading.RLock()

    def get(self, id: object) -> Entry:
        """The prompt or sequence of that id. `name@label` and `name@3` pick a registry version."""
        if not isinstance(id, str) or not id.strip():
            raise InvalidParamsError("id must be the id of a prompt. A search lists them.")
        return self.find(id) or self._pinned(id) or self._fail_to_find(id)

    def find(self, id: str) -> Entry | None:
        if entry := self._current(id, _LANGFUSE_MAX_AGE).entries.get(id):
            return entry
        return self._current(id, 0).entries.get(id) if self.is_watched else None

    def entries(self, *, sequences: bool | None = False) -> Sequence[Entry]:
        """In order of id: the prompts, the sequences, or with None both."""
        return self._current(None, _LANGFUSE_MAX_AGE).in_order[sequences]

    def is_stale(self, entry: Entry) -> bool:
        return entry.source == "registry" and self._mirror.failure is not None

    def registry_warnings(self) -> list[str]:
        if not (failure := self._mirror.failure):
            return []
        effect = "the last good copy is served" if self._mirror.held else "its prompts are missing"
        return [self.safe(f"The registry cannot be read, so {effect}. {failure.message}")]

    def problems(self) -> list[str]:
        """What could not be read, as of the last look."""
        return [self.safe(problem.message) for problem in self._merge().problems]

    def warnings(self) -> list[str]:
        problems = self.problems()
        shown = [f"Not served: {problem}" for problem in problems[:_MOST_PROBLEMS_SHOWN]]
        if more := len(problems) - len(shown):
            shown.append(f"{more:,} more are not served; `prompt-optimizer check` lists them.")
        return self.registry_warnings() + shown

    def invalidate(self) -> None:
        """Says that the registry may have changed, so that the next call does not rely on it."""
        self._mirror.invalidate()

    def reload(self, max_age: float = 0) -> None:
        """Looks at every source now, and tells the listeners what changed."""
        self._folder.refresh(fully=True)
        self._mirror.refresh(max_age, patient=not self.is_watched)
        self._merge()

    def saved(self) -> None:
        """Waits until a write that was just made is in the library."""
        self._mirror.sync()
        self._merge()

    def unscored(self) -> list[Entry]:
        entries = self._merge().entries.values()
        self.scores.forget_all_but(entries)
        scores = self.scores.known(entries)
        return [entry for entry, score in zip(entries, scores, strict=True) if score == UNSCORED]

    def _current(self, wanted: str | None, max_age: float) -> _View:
        self.used_at = time.monotonic()
        self._folder.refresh(wanted)
        self._mirror.refresh(max_age if self.is_watched else 0, patient=not self.is_watched)
        return self._merge()

    def _merge(self) -> _View:
        with self._lock:
            registry, files, old = self._mirror.holdings, self._folder.holdings, self._view
            if old and old.registry is registry and old.files is files:
                return old
            entries = {**built_in_prompts(), **files.entries, **registry.entries}
            for name in registry.entries.keys() & files.entries.keys():
                entries[name] = _described_by(registry.entries[name], files.entries[name])
            view = self._view = _View(registry, files, self._mirror.held, entries)
            if self.is_watched:
                self._announce(old or self._as_opened(view), view)
            return view

    def _as_opened(self, first: _View) -> _View:
        """The first view less what came after the library was opened, which is a change."""
        later = {name for name, held in first.held.items() if held.updated_at >= self._opened_at}
        later |= {e.id for e in first.files.entries.values() if e.updated_at >= self._opened_at}
        return _View(
            held={name: held for name, held in first.held.items() if name not in later},
            entries={name: entry for name, entry in first.entries.items() if name not in later},
        )

    def _announce(self, old: _View, new: _View) -> None:
        known = set(old.problems)
        for problem in [each for each in new.problems if each not in known][:100]:
            _log.warning("Not served: %s", printable_line(self.safe(problem.message)))
        if changes := list(changes_between(old.entries, new.entries, old.held, new.held)):
            for listener in self.listeners:
                listener(changes)

    def _pinned(self, id: str) -> Entry | None:
        name, _, version = id.rpartition("@")
        if name not in self._mirror.held:
            return None
        selector = parse_selector(version, "What follows @")
        served = self._merge().registry.entries.get(name)
        if served and selector in (served.label, served.version):
            return self._merge().entries.get(name)
        with open_store(self.settings) as store:
            found = store.get(check_name(name), selector, resolve=True)
        entry = Entry.from_version(found, store.kind)
        return replace(entry, label=selector if isinstance(selector, str) else None)

    def _fail_to_find(self, id: str) -> Entry:
        view = self._merge()
        for problem in view.problems:
            if problem.id in (id, id.rpartition("/")[2]):
                raise MalformedError(f"Failed to parse prompt: {self.safe(problem.message)}")
        shown = id[:255]
        names = list(view.entries)
        if len(names) > 500:
            names = [name for name in names if name[:3] == shown[:3]][:500]
        nearest = difflib.get_close_matches(shown, names, n=1)
        hint = f"Did you mean {nearest[0]!r}?" if nearest else "A search lists the ids."
        message = " ".join([f"Prompt '{shown}' not found. {hint}", *self.warnings()[:3]])
        # With the registry down, nobody knows whether the prompt exists.
        if self._mirror.failure and not self._mirror.held:
            raise (LangfuseError if self._mirror.kind == "langfuse" else StoreError)(message)
        raise NotFoundError(message)

    def safe(self, text: str) -> str:
        return mask_secrets(self.settings.hide_keys(text))


def _described_by(pushed: Entry, file: Entry) -> Entry:
    """A pushed version holds its file's text, but not the title and inputs written beside it."""
    if pushed.details != Details() or pushed.prompt.text.strip() != file.prompt.text.strip():
        return pushed
    return replace(pushed, details=replace(file.details, version=None), format=file.format)


_last_opened: tuple[Settings, object, Library] | None = None


def open_library(settings: Settings, folder: str | Path | None = None) -> Library:
    """The last caller's library if its settings were the same, so that files are read once."""
    global _last_opened
    named = None if folder is None else Path(folder).absolute()
    last = _last_opened
    if last is None or last[:2] != (settings, named):
        last = _last_opened = (settings, named, Library(settings, folder))
    return last[2]


_INTERVAL = 1.0
_LONGEST_INTERVAL = 2.5
_LANGFUSE_INTERVAL = 4.0
_IDLE_SECONDS = 0.25
_SCORED_AT_ONCE = 20


class Watcher:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._wake = threading.Event()
        self._stopped = False
        library.is_watched = True
        threading.Thread(target=self._run, name="library watcher", daemon=True).start()

    def look_now(self) -> None:
        self._library.invalidate()
        self._wake.set()

    def stop(self) -> None:
        self._stopped = True
        self._wake.set()

    def _run(self) -> None:
        # The first wait keeps the loading of a large library out of the server's start.
        wait = _INTERVAL
        while True:
            self._wake.wait(wait)
            self._wake.clear()
            if self._stopped:
                return
            try:
                started = time.thread_time()
                self._library.reload(_LANGFUSE_INTERVAL)
                # A folder of many files is looked at less often, to keep an idle server idle.
                pause = min(max(_INTERVAL, 40 * (time.thread_time() - started)), _LONGEST_INTERVAL)
                deadline = time.monotonic() + pause
                self._score_until(deadline)
                wait = max(0, deadline - time.monotonic())
            except Exception as error:
                # Calls look for themselves, so only the notifications are late.
                _log.error("The library could not be reloaded: %s", type(error).__name__)
                wait = 10 * _INTERVAL

    def _score_until(self, deadline: float) -> None:
        library = self._library
        waiting = library.unscored()
        for start in range(0, len(waiting), _SCORED_AT_ONCE):
            now = time.monotonic()
            if now > deadline or now - library.used_at < _IDLE_SECONDS or self._wake.is_set():
                return
            library.scores.of(waiting[start : start + _SCORED_AT_ONCE])
