"""Recording every prompt in some files and folders at once."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.operations.track import Tracked, prepare
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.model import StoreKind
from prompt_optimizer.registry.opening import BATCH_SECONDS, open_store
from prompt_optimizer.registry.syncing.collecting import PathLike, Problem, as_paths, collect
from prompt_optimizer.registry.traces import Delivery
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings


@dataclass(frozen=True, kw_only=True)
class TrackedFiles(Record):
    prompts: tuple[Tracked, ...]
    errors: tuple[Problem, ...]
    store: StoreKind
    delivery: Delivery
    warnings: tuple[str, ...]
    link: str | None = omitted_when_none()


def track_files(
    paths: PathLike | Iterable[PathLike],
    *,
    category: str | None = None,
    settings: Settings | None = None,
) -> TrackedFiles:
    """Tracks them in batches. A file that cannot be read is listed in `errors`."""
    settings, paths = settings or Settings.load(), as_paths(paths)
    found, scorer = collect(paths, settings), Scorer(settings)
    if not (found.files or found.problems):
        raise InvalidParamsError(f"There is no prompt in {', '.join(paths)}.")
    sources = [file.source for file in found.files]
    entries = [prepare(source.prompt, scorer, settings, category=category) for source in sources]
    with open_store(settings, BATCH_SECONDS) as store:
        receipt = store.record([entry.trace for entry in entries])
        return TrackedFiles(
            prompts=tuple(
                replace(entry.outcome(store, receipt), path=source.path)
                for entry, source in zip(entries, sources, strict=True)
            ),
            errors=found.problems,
            store=store.kind,
            delivery=receipt.delivery,
            warnings=(*found.warnings, *receipt.warnings),
            link=store.trace_link(),
        )
