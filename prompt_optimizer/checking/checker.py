"""A whole check: finding the files, sharing out the work, gating each prompt, and adding up."""

from __future__ import annotations

import dataclasses
import gc
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeAlias, TypeVar

from prompt_optimizer.checking.comments import Uncommented, uncomment
from prompt_optimizer.checking.findings import (
    first_of_each_rule,
    identities,
    shortened,
    unmatched,
    with_every_finding,
)
from prompt_optimizer.checking.gates import Arguments, Policies, Policy
from prompt_optimizer.checking.results import (
    BaseChange,
    Checked,
    CheckedPrompt,
    CheckSummary,
    InputError,
    Outcome,
    Presented,
    SkippedFile,
)
from prompt_optimizer.errors import EvaluationError, NotFoundError
from prompt_optimizer.files.conventions import DATA, suffix_of
from prompt_optimizer.files.discovery import discover
from prompt_optimizer.files.errors import FileError, NoPromptError
from prompt_optimizer.files.loader import FileContents, read_contents
from prompt_optimizer.limits import MAX_FILE_BYTES
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.results import SEVERITIES, Evaluation, Finding
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from prompt_optimizer.checking.baseline import OldFile


T = TypeVar("T")

Judge: TypeAlias = Callable[[Prompt, str | None, Settings], Evaluation]


class Task(NamedTuple):
    """A file, or one of the equal parts that the prompts of a large file are dealt into."""

    path: str
    named: bool = True
    data: bytes | None = None
    """Content that stands in for the file."""
    old: OldFile | None = None
    part: int = 0
    parts: int = 1


class FileResult(NamedTuple, Generic[T]):
    entries: list[Presented[T]]
    errors: list[InputError]
    skipped: list[SkippedFile]
    is_unchanged: bool


class _Loaded(NamedTuple):
    versions: list[tuple[Uncommented, Uncommented | None]]
    """Each prompt to score, with its earlier version."""
    in_file: int
    errors: list[FileError]
    skipped: tuple[str, ...]


class Checker(Generic[T]):
    """Reads, scores, gates and presents, so that a worker hands back only small, plain values."""

    def __init__(
        self,
        policies: Policies,
        present: Callable[[Checked], T],
        *,
        has_base: bool,
        judge: Judge | None,
    ) -> None:
        self._policies = policies
        self._present = present
        self._has_base = has_base
        self._judge = judge
        self._last_read: tuple[str, _Loaded] | None = None

    def __call__(self, batch: Sequence[Task]) -> list[FileResult[T]]:
        return [self._check_part(task) for task in batch]

    def _check_part(self, task: Task) -> FileResult[T]:
        last = self._last_read
        loaded = last[1] if last and last[0] == task.path else _load(task)
        self._last_read = (task.path, loaded) if task.parts > 1 else None
        policy, total = self._policies.for_path(task.path), len(loaded.versions)
        share = slice(total * task.part // task.parts, total * (task.part + 1) // task.parts)
        entries = []
        for now, old in loaded.versions[share]:
            result = self._check(now, old, policy)
            checked = Checked(result, now.source, old and old.source, loaded.in_file > 1)
            entries.append(self._entry(checked))
        if task.part:
            return FileResult(entries, [], [], False)
        skipped = [SkippedFile(task.path, mask_secrets(reason)) for reason in loaded.skipped]
        return FileResult(
            entries, input_errors(loaded.errors), skipped, loaded.in_file > 0 and not total
        )

    def _check(self, now: Uncommented, old: Uncommented | None, policy: Policy) -> CheckedPrompt:
        earlier = self._score(old, policy.profile, policy) if old else None
        scored = self._score(now, earlier.profile if earlier else policy.profile, policy)
        sifts = old is not None or now.has_comments
        if sifts:
            scored = with_every_finding(scored, now.source.prompt)
        whole, shown = now.filter(scored)
        suppressed = len(whole.findings) - len(shown.findings)
        counting, before = shown.findings, None
        fixed: tuple[Finding, ...] = ()
        if old and earlier:
            earlier = with_every_finding(earlier, old.source.prompt)
            old_whole, before = old.filter(earlier)
            # An error that a comment hid counts as new once the comment is gone.
            visible = set(before.findings)
            known = [i for i, finding in enumerate(old_whole.findings) if finding in visible]
            old_keys = identities((earlier.findings[i] for i in known), old.source.prompt)
            new_keys = identities(scored.findings, now.source.prompt)
            introduced = {whole.findings[i] for i in unmatched(new_keys, old_keys)}
            counting = tuple(finding for finding in counting if finding in introduced)
            fixed = first_of_each_rule(before.findings[i] for i in unmatched(old_keys, new_keys))
        failures = policy.thresholds.failures(shown, counting, before)
        if sifts:
            shown = shortened(shown, counting)
        change = None
        if self._has_base:
            change = BaseChange(
                path=old.source.path if old else None,
                score=before.overall_score if before else None,
                change=round(shown.overall_score - before.overall_score, 1) if before else None,
                findings_introduced=first_of_each_rule(counting),
                findings_fixed=fixed,
            )
        spent = [usage for item in (earlier, scored) if (usage := getattr(item, "usage", None))]
        return CheckedPrompt(
            **{field.name: getattr(shown, field.name) for field in dataclasses.fields(Evaluation)},
            path=now.source.path,
            name=mask_secrets(now.source.name),
            line=now.source.line,
            passed=not failures,
            failures=failures,
            suppressed=suppressed,
            base=change,
            judge=getattr(scored, "judge", None),
            usage=sum(spent[1:], spent[0]) if spent else None,
        )

    def _score(self, version: Uncommented, profile: str | None, policy: Policy) -> Evaluation:
        if self._judge:
            return self._judge(version.source.prompt, profile, policy.settings)
        return policy.scorer.score(version.source.prompt, profile)

    def _entry(self, checked: Checked) -> Presented[T]:
        result = checked.result
        severities = [finding.severity for finding in result.findings]
        return Presented(
            content=self._present(checked),
            path=result.path,
            label=checked.label,
            passed=result.passed,
            score=None if result.partial else result.overall_score,
            findings=tuple(map(severities.count, SEVERITIES)),
            suppressed=result.suppressed,
            warnings=result.warnings,
        )


def input_errors(errors: Iterable[FileError]) -> list[InputError]:
    return [
        InputError(error.path, error.code, mask_secrets(error.message), error.line)
        for error in errors
    ]


def _load(task: Task) -> _Loaded:
    contents = read_contents(task.path, named=task.named, data=task.data)
    prompts, errors = _prompts_in(contents)
    if task.old is None:
        return _Loaded([(now, None) for now in prompts], len(prompts), errors, contents.skipped)
    from prompt_optimizer.checking.baseline import changed_prompts

    old, old_errors = _prompts_in(task.old.contents())
    changed = changed_prompts([item.source for item in old], [item.source for item in prompts])
    versions = [(prompts[j], None if i is None else old[i]) for j, i in changed.items()]
    # A record that was already unreadable is no reason to refuse an edit of its neighbour.
    excused = Counter(error.cause for error in old_errors if prompts)
    new_errors, skipped = [], list(contents.skipped)
    for error in errors:
        excused[error.cause] -= 1
        if excused[error.cause] < 0:
            new_errors.append(error)
        else:
            skipped.append(f"Line {error.line}, as in the base revision: {error.cause}")
    return _Loaded(versions, len(prompts), new_errors, tuple(skipped))


def _prompts_in(contents: FileContents) -> tuple[list[Uncommented], list[FileError]]:
    prompts, errors = [], list(contents.errors)
    for item in uncomment([source.for_scoring() for source in contents.prompts]):
        source = item.source
        if source.prompt.text.strip() or source.prompt.has_media:
            prompts.append(item)
        else:
            cause = "The prompt holds nothing but a comment."
            errors.append(NoPromptError(cause, path=source.path, line=source.line))
    return prompts, errors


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
