"""A whole check: finding the files, sharing out the work, and adding up the results."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

from prompt_optimizer.checking.checker import Checker, FileResult, Judge, Task, input_errors
from prompt_optimizer.checking.gates import Arguments, Policies
from prompt_optimizer.checking.results import (
    Checked,
    CheckSummary,
    InputError,
    Outcome,
    Presented,
    SkippedFile,
)
from prompt_optimizer.errors import EvaluationError, NotFoundError
from prompt_optimizer.files.conventions import DATA, suffix_of
from prompt_optimizer.files.discovery import discover
from prompt_optimizer.limits import MAX_FILE_BYTES
from prompt_optimizer.scoring.results import SEVERITIES
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from concurrent.futures import Executor


Batch = TypeVar("Batch")
Result = TypeVar("Result")

_RARELY = 100_000
_work: Callable[[Any], Any]
"""In a worker process: the function that it was started with."""


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def map_in_processes(
    work: Callable[[Batch], Result], batches: Sequence[Batch], workers: int
) -> Iterator[Result]:
    """The results in order. The workers are running by the time this returns."""
    if workers < 2:
        return map(work, batches)
    import multiprocessing
    import threading
    from concurrent.futures import ProcessPoolExecutor

    # A forked worker starts with the rules loaded, but forking is only safe without threads.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    try:
        pool = ProcessPoolExecutor(workers, context, initializer=_start_worker, initargs=(work,))
    except (OSError, NotImplementedError):
        # Some sandboxes have no semaphores.
        return map(work, batches)
    return _drain(pool, pool.map(_run_batch, batches))


def map_in_threads(
    work: Callable[[Batch], Result], batches: Sequence[Batch], workers: int
) -> Iterator[Result]:
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(workers)
    return _drain(pool, pool.map(work, batches))


def _drain(pool: Executor, results: Iterator[Result]) -> Iterator[Result]:
    from concurrent.futures import BrokenExecutor

    try:
        yield from results
    except BrokenExecutor:
        raise EvaluationError(
            "A worker process was killed, perhaps for lack of memory. Try again with --jobs 1."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(work: Callable[[Any], Any]) -> None:
    import signal
    import threading

    global _work
    _work = work
    # The parent reports an interrupt, once.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(_RARELY)


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run_batch(batch: object) -> Any:
    return _work(batch)


@contextmanager
def collect_garbage_rarely() -> Iterator[None]:
    """Scoring makes many small objects and few cycles, so looking for them often is wasted."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_RARELY)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


T = TypeVar("T")

Progress: TypeAlias = Callable[[Iterable[T], int], Iterable[T]]
"""Wraps the results of a number of batches as they arrive."""

# Work is weighed in bytes of prompt.
_FILE_WEIGHT = 1_000
_BATCH_WEIGHT = 40_000
_WEIGHT_WORTH_A_PROCESS = 100_000
_MODEL_CALLS_AT_ONCE = 4


class Request(NamedTuple):
    paths: Sequence[str] = ()
    texts: Sequence[tuple[str, bytes]] = ()
    """Prompts that are in no file, each with a stand-in for its path."""
    arguments: Arguments = Arguments()
    base: str | None = None
    only_discovered: bool = False
    judge: Judge | None = None
    jobs: int | None = None


def check_files(
    request: Request,
    settings: Settings,
    present: Callable[[Checked], T],
    progress: Progress[list[FileResult[T]]] | None = None,
) -> Outcome[T]:
    """`present` runs in the worker processes, so it and what it returns must pickle."""
    policies = Policies(settings, request.arguments)
    jobs = settings.get("jobs", request.jobs)
    found, errors, skipped = _find(request, settings)
    tasks = found if request.base is None else _changed(found, request.base)
    unchanged = len(found) - len(tasks)
    tasks += (Task(name, data=data) for name, data in request.texts)

    checker = Checker(policies, present, has_base=request.base is not None, judge=request.judge)
    weights = [_weight(task) for task in tasks]
    batches = list(_batches(tasks, weights, _FILE_WEIGHT if request.judge else _BATCH_WEIGHT))
    results: Iterable[list[FileResult[T]]]
    if request.judge:
        results = map_in_threads(checker, batches, jobs or _MODEL_CALLS_AT_ONCE)
    else:
        worth = min(len(batches), sum(weights) // _WEIGHT_WORTH_A_PROCESS)
        results = map_in_processes(checker, batches, min(jobs or available_cores(), worth))

    entries: list[Presented[T]] = []
    for batch in progress(results, len(batches)) if progress else results:
        for result in batch:
            entries += result.entries
            errors += result.errors
            skipped += result.skipped
            unchanged += result.is_unchanged
    if not (entries or errors or unchanged or request.only_discovered):
        errors.append(_nothing_found(request.paths))
    scores = [entry.score for entry in entries if entry.score is not None]
    passed = sum(entry.passed for entry in entries)
    summary = CheckSummary(
        prompts=len(entries),
        passed=passed,
        failed=len(entries) - passed,
        errors=len(errors),
        skipped=len(skipped),
        average_score=round(sum(scores) / len(scores), 1) if scores else None,
        findings={
            severity: sum(entry.findings[index] for entry in entries)
            for index, severity in enumerate(SEVERITIES)
        },
        suppressed=sum(entry.suppressed for entry in entries),
        min_score=settings.get("min_score", request.arguments.min_score),
        exit_status=2 if errors else int(passed < len(entries)),
        base=request.base,
        unchanged_files=None if request.base is None else unchanged,
    )
    return Outcome(entries, errors, skipped, summary)


def _find(
    request: Request, settings: Settings
) -> tuple[list[Task], list[InputError], list[SkippedFile]]:
    if request.texts and not request.paths:
        return [], [], []
    discovery = discover(
        () if request.only_discovered else request.paths,
        root=settings.root,
        include=settings.include,
        exclude=settings.exclude,
    )
    tasks = [Task(file.path, file.named) for file in discovery.files]
    if request.only_discovered and request.paths:
        wanted = {os.path.realpath(path) for path in request.paths}
        return [task for task in tasks if os.path.realpath(task.path) in wanted], [], []
    skipped = [SkippedFile(item.path, item.reason) for item in discovery.skipped]
    return tasks, input_errors(discovery.errors), skipped


def _changed(tasks: list[Task], base: str) -> list[Task]:
    from prompt_optimizer.checking.baseline import changed_files

    changed = changed_files(base, [task.path for task in tasks])
    return [task._replace(old=changed[task.path]) for task in tasks if task.path in changed]


def _weight(task: Task) -> int:
    try:
        size = os.path.getsize(task.path) if task.data is None else len(task.data)
    except (OSError, ValueError):
        size = 0  # Reading it will say what is wrong.
    return _FILE_WEIGHT + (size if size <= MAX_FILE_BYTES else 0)


def _batches(tasks: list[Task], weights: list[int], batch_weight: int) -> Iterator[list[Task]]:
    batch: list[Task] = []
    filled = 0
    for task, weight in zip(tasks, weights, strict=True):
        parts = max(1, weight // batch_weight) if suffix_of(task.path) in DATA else 1
        for part in range(parts):
            batch.append(task._replace(part=part, parts=parts))
            filled += weight // parts
            if filled >= batch_weight:
                yield batch
                batch, filled = [], 0
    if batch:
        yield batch


def _nothing_found(paths: Sequence[str]) -> InputError:
    where = ", ".join(paths[:5]) or "this project"
    message = (
        f"No prompt was found in {where}. Name the files or the folder that holds them, "
        "or list them under `include` in prompt-optimizer.toml."
    )
    return InputError(paths[0] if paths else ".", NotFoundError.code, message)
