"""What differs between two states of the library."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from prompt_optimizer.library.entry import Entry, Source
from prompt_optimizer.library.mirror import Held
from prompt_optimizer.records import Record, omitted_when_none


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
