"""A prompt's versions and deploys."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from prompt_optimizer.prompt.model import StoreKind
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.connection import BATCH_SECONDS, open_store
from prompt_optimizer.registry.model import Move
from prompt_optimizer.registry.names import check_count, check_label, check_name
from prompt_optimizer.registry.store import Store, describe_holders
from prompt_optimizer.releases.provenance import Provenance
from prompt_optimizer.settings import Settings

DEFAULT_LIMIT = 20


@dataclass(frozen=True, kw_only=True)
class VersionEntry(Record):
    version: int
    labels: tuple[str, ...]
    created_at: str
    message: str | None
    digest: str


@dataclass(frozen=True, kw_only=True)
class History(Record):
    prompt_id: str
    total_versions: int
    versions: tuple[VersionEntry, ...]
    deploys: tuple[Move, ...]
    """Like `versions`, newest first."""
    store: StoreKind
    warnings: tuple[str, ...]
    link: str | None = omitted_when_none()


def history(
    prompt_id: str,
    *,
    label: str | None = None,
    limit: int = DEFAULT_LIMIT,
    settings: Settings | None = None,
) -> History:
    """The newest `limit` versions, and every recorded deploy, or those of one label."""
    name, limit = check_name(prompt_id), check_count(limit, "limit", 1, 100_000)
    only = None if label is None else check_label(label)
    with open_store(settings or Settings.load(), BATCH_SECONDS) as store:
        numbers = store.describe(name).versions
        versions = (store.find(name, number) for number in reversed(numbers[-limit:]))
        moves = [move for move in store.moves(name) if only in (None, move.label)]
        return History(
            prompt_id=name,
            total_versions=len(numbers),
            versions=tuple(
                VersionEntry(
                    version=version.number,
                    labels=version.labels,
                    created_at=version.created_at,
                    message=Provenance.of(version).note,
                    digest=version.digest,
                )
                for version in versions
                if version
            ),
            deploys=tuple(reversed(moves)),
            store=store.kind,
            warnings=tuple(_disagreements(store, name, moves)),
            link=store.link(name),
        )


def _disagreements(store: Store, name: str, moves: list[Move]) -> Iterator[str]:
    for label, recorded in {move.label: move.version for move in moves}.items():
        if (holders := store.holders(name, label)) != (recorded,):
            yield (
                f"{label} is on {describe_holders(holders)}, but its last record has version "
                f"{recorded}: it was moved by other means, or a record has not arrived yet."
            )
