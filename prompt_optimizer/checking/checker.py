"""A whole check: finding the files, sharing out the work, gating each prompt, and adding up."""

from __future__ import annotations

import dataclasses
import gc
import os
import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeAlias, TypeVar

from prompt_optimizer.checking.comments import Uncommented, uncomment
from prompt_optimizer.checking.facts import Facts
from prompt_optimizer.checking.findings import (
    fault_of,
    first_of_each_rule,
    identities,
    in_order,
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
    tally,
)
from prompt_optimizer.errors import EvaluationError, NotFoundError
from prompt_optimizer.files.conventions import DATA, TOOL_FOLDERS, suffix_of
from prompt_optimizer.files.discovery import TEST_FOLDERS, FoundFile, discover
from prompt_optimizer.files.errors import FileError, NoPromptError
from prompt_optimizer.files.loader import FileContents, read_contents
from prompt_optimizer.files.source import PromptSource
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

_WAIVED = (
    "It would fail a gate, but was only inferred to be a prompt, so it passes. "
    "To hold it to the gates, use --inferred gate; to leave it out, --inferred skip."
)


class Task(NamedTuple):
    """A file, or one of the equal parts that the prompts of a large file are dealt into."""

    path: str
    named: bool = True
    data: bytes | None = None
    """Content that stands in for the file."""
    found: FoundFile | None = None
    olds: tuple[OldFile, ...] = ()
    part: int = 0
    parts: int = 1
    is_test_material: bool = False
    repeats: frozenset[Hashable] = frozenset()
    """The faults that another file already has a warning for."""

    def weigh(self, finding: Finding, source: PromptSource) -> Finding:
        """As info, where it is not worth a minute in this file. A key is a leak anywhere."""
        is_minor = self.is_test_material or (
            self.repeats and fault_of(finding, source) in self.repeats
        )
        if is_minor and finding.rule != "embedded-secret":
            return dataclasses.replace(finding, severity="info")
        return finding

    @property
    def is_unsure(self) -> bool:
        return bool(self.found and self.found.unsure)

    @property
    def is_unasked_python(self) -> bool:
        """Its syntax may be newer than the interpreter that reads it."""
        found = self.found
        return bool(found and not (found.named or found.included)) and suffix_of(self.path) == ".py"

    def infers(self, source: PromptSource) -> bool:
        """Whether nothing but the search says that this is a prompt."""
        found = self.found
        is_asked_for = not found or found.named or found.included
        return not is_asked_for and (source.is_inferred or bool(found and found.inferred))


class FileResult(NamedTuple, Generic[T]):
    entries: list[Presented[T]]
    errors: list[InputError]
    skipped: list[SkippedFile]
    is_unchanged: bool


class _Version(NamedTuple):
    text: Uncommented
    facts: tuple[Finding, ...]
    """What the file rules found, in the file's lines."""
    is_inferred: bool = False


class _Loaded(NamedTuple):
    versions: list[tuple[_Version, list[_Version]]]
    """Each prompt to score, with its earlier version: during a merge, one from each side."""
    in_file: int
    errors: list[FileError]
    skipped: tuple[str, ...]


class _Assessed(NamedTuple):
    source: PromptSource
    shown: Evaluation
    """Without the findings that comments hide."""
    findings: tuple[Finding, ...]
    """With them."""
    keys: list[tuple[Hashable, Hashable]]
    """The `identities` of `findings`."""

    @property
    def visible(self) -> list[int]:
        shown = set(self.shown.findings)
        return [index for index, finding in enumerate(self.findings) if finding in shown]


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
        self._facts = Facts()
        self._last_read: tuple[str, _Loaded] | None = None

    def __call__(self, batch: Sequence[Task]) -> list[FileResult[T]]:
        return [self._check_part(task) for task in batch]

    def _check_part(self, task: Task) -> FileResult[T]:
        last = self._last_read
        policy = self._policies.for_path(task.path)
        loaded = last[1] if last and last[0] == task.path else _load(task, self._facts, policy)
        self._last_read = (task.path, loaded) if task.parts > 1 else None
        total = len(loaded.versions)
        share = slice(total * task.part // task.parts, total * (task.part + 1) // task.parts)
        entries = []
        for now, olds in loaded.versions[share]:
            result, old = self._check(now, olds, policy, task)
            checked = Checked(result, now.text.source, old, loaded.in_file > 1)
            entries.append(self._entry(checked))
        if task.part:
            return FileResult(entries, [], [], False)
        skipped = [SkippedFile(task.path, mask_secrets(reason)) for reason in loaded.skipped]
        return FileResult(
            entries, input_errors(loaded.errors), skipped, loaded.in_file > 0 and not total
        )

    def _check(
        self, now: _Version, olds: Sequence[_Version], policy: Policy, task: Task
    ) -> tuple[CheckedPrompt, PromptSource | None]:
        profile, earlier = policy.profile, []
        is_advisory = now.is_inferred and policy.inferred == "report"
        assess = partial(
            self._assess, policy=policy, judge=None if is_advisory else self._judge, task=task
        )
        for version in olds:
            earlier.append(assess(version, profile, is_compared=True))
            profile = earlier[0].shown.profile
        present = assess(now, profile, is_compared=bool(olds))
        shown, counting = present.shown, present.shown.findings
        for each in earlier:
            # An error that a comment hid counts as new once the comment is gone.
            known = [each.keys[i] for i in each.visible]
            introduced = {present.findings[i] for i in unmatched(present.keys, known)}
            counting = tuple(finding for finding in counting if finding in introduced)
        old = min(earlier, key=lambda each: each.shown.overall_score, default=None)
        before = old.shown if old else None
        is_gutted = bool(old and _size(now.text.source) * 4 < _size(old.source))
        failures = policy.thresholds.failures(shown, counting, before, is_gutted=is_gutted)
        # What a change made worse is no surprise. What was there before the search found it is.
        counts = ("fail-on", "max-drop") if self._has_base else ()
        waived = tuple(each for each in failures if is_advisory and each.gate not in counts)
        if waived:
            failures = tuple(each for each in failures if each not in waived)
            shown = dataclasses.replace(shown, warnings=(*shown.warnings, _WAIVED))
        suppressed = len(present.findings) - len(shown.findings)
        if olds or now.facts or now.text.has_comments:
            shown = shortened(shown, counting)
        change = None
        if self._has_base:
            fixed = set(unmatched(old.keys, present.keys)) if old else set()
            change = BaseChange(
                path=old.source.path if old else None,
                score=before.overall_score if before else None,
                change=round(shown.overall_score - before.overall_score, 1) if before else None,
                findings_introduced=first_of_each_rule(counting),
                findings_fixed=first_of_each_rule(
                    old.findings[i] for i in old.visible if i in fixed
                )
                if old
                else (),
            )
        spent = [u for each in (*earlier, present) if (u := getattr(each.shown, "usage", None))]
        source = now.text.source
        result = CheckedPrompt(
            **{field.name: getattr(shown, field.name) for field in dataclasses.fields(Evaluation)},
            path=source.path,
            name=mask_secrets(source.name),
            line=source.line,
            passed=not failures,
            failures=failures,
            waived=waived or None,
            suppressed=suppressed,
            base=change,
            judge=getattr(shown, "judge", None),
            usage=sum(spent[1:], spent[0]) if spent else None,
        )
        return result, old.source if old else None

    def _assess(
        self,
        version: _Version,
        profile: str | None,
        policy: Policy,
        judge: Judge | None,
        task: Task,
        *,
        is_compared: bool,
    ) -> _Assessed:
        text = version.text
        if judge:
            scored = judge(text.source.prompt, profile, policy.settings)
        else:
            scored = policy.scorer.score(text.source.prompt, profile)
        if is_compared or text.has_comments:
            scored = with_every_finding(scored, text.source.prompt)
        whole, shown = text.filter(scored)
        facts = [fact for fact in version.facts if fact.rule not in policy.scorer.disabled]
        if facts:
            kept = (fact for fact in facts if not text.hides(fact))
            shown = dataclasses.replace(shown, findings=in_order((*shown.findings, *kept)))
        keys = identities(scored.findings, text.source.prompt) if is_compared else []
        keys += (((fact.rule, fact.message),) * 2 for fact in facts)
        findings = (*whole.findings, *facts)
        if task.is_test_material or task.repeats:
            weigh = partial(task.weigh, source=text.source)
            findings = tuple(map(weigh, findings))
            shown = dataclasses.replace(shown, findings=in_order(map(weigh, shown.findings)))
        return _Assessed(text.source, shown, findings, keys)

    def _entry(self, checked: Checked) -> Presented[T]:
        result = checked.result
        severities = [finding.severity for finding in result.findings]
        news = result.base.findings_introduced if result.base else result.findings
        return Presented(
            content=self._present(checked),
            path=result.path,
            label=checked.label,
            passed=result.passed,
            score=None if result.partial else result.overall_score,
            findings=tuple(map(severities.count, SEVERITIES)),
            rules=Counter((finding.severity, finding.rule) for finding in news),
            suppressed=result.suppressed,
            warnings=result.warnings,
            faults=frozenset(
                fault_of(finding, checked.source)
                for finding in news
                if finding.severity == "warning" and checked.source.prompt.kind == "agent"
            ),
        )


def input_errors(errors: Iterable[FileError]) -> list[InputError]:
    return [
        InputError(error.path, error.code, mask_secrets(error.message), error.line)
        for error in errors
    ]


def _load(task: Task, facts: Facts, policy: Policy) -> _Loaded:
    def versions(items: list[Uncommented], file: OldFile | None = None) -> list[_Version]:
        if task.data is not None:
            return [_Version(item, ()) for item in items]
        path = os.path.join(file.root, file.path) if file else task.path
        gone = file.gone if file else frozenset()
        return [
            _Version(item, tuple(facts.about(item.source, path, gone)), task.infers(item.source))
            for item in items
        ]

    def wanted(contents: FileContents) -> FileContents:
        kept = (s for s in contents.prompts if policy.inferred != "skip" or not task.infers(s))
        return dataclasses.replace(contents, prompts=tuple(sorted(kept, key=lambda s: s.line)))

    if policy.inferred == "skip" and task.found and task.found.inferred:
        return _Loaded([], 0, [], ())
    contents = read_contents(task.path, named=task.named, data=task.data, unsure=task.is_unsure)
    is_advisory = task.found and task.found.inferred and policy.inferred == "report"
    if contents.errors and not task.olds and (is_advisory or task.is_unasked_python):
        contents = FileContents(contents.prompts, (), tuple(e.cause for e in contents.errors))
    contents = wanted(contents)
    prompts, errors = _prompts_in(contents)
    present, skipped = versions(prompts), list(contents.skipped)
    pending: dict[int, list[_Version]] = {index: [] for index in range(len(prompts))}
    for file in task.olds:
        from prompt_optimizer.checking.baseline import changed_prompts, lost_prompts

        old_contents = wanted(file.contents(unsure=task.is_unsure))
        old, old_errors = _prompts_in(old_contents)
        before = versions(old, file)
        changed = changed_prompts([item.source for item in old], [item.source for item in prompts])
        if len(before) == len(present) == 1 and _has_new_fact(present[0], before[0]):
            changed = {0: 0}
        pending = {
            j: earlier if (i := changed[j]) is None else [*earlier, before[i]]
            for j, earlier in pending.items()
            if j in changed
        }
        # A record that was already unreadable is no reason to refuse an edit of its neighbour.
        excused = Counter(error.cause for error in old_errors if prompts or not old)
        new_errors = []
        for error in errors:
            excused[error.cause] -= 1
            if excused[error.cause] < 0 or not (prompts or file.is_same_as(task.path)):
                new_errors.append(error)
            else:
                skipped.append(f"Line {error.line}, as in the base revision: {error.cause}")
        errors = new_errors
        if not errors and len(task.olds) == 1:
            errors = lost_prompts(old_contents, contents, task.path)
    changes = [(present[index], earlier) for index, earlier in pending.items()]
    return _Loaded(changes, len(prompts), errors, tuple(skipped))


def _size(source: PromptSource) -> int:
    return len(source.prompt.text.encode(errors="replace"))


def _has_new_fact(now: _Version, before: _Version) -> bool:
    """The text may be as it was, and its front matter or a file that it names not."""
    return not {fact.message for fact in now.facts} <= {fact.message for fact in before.facts}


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
_CHEAPER_TO_SEARCH = 8
_MODEL_CALLS_AT_ONCE = 4
_FOREIGN = "It is in a submodule or a nested worktree, which --base cannot compare."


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
    request = request._replace(paths=list(_expanded(request.paths)))
    policies = Policies(settings, request.arguments)
    jobs = settings.get("jobs", request.jobs)
    found, errors, skipped = _find(request, settings)
    tasks, foreign = (found, []) if request.base is None else _changed(found, request)
    unchanged = len(found) - len(tasks) - len(foreign)
    unsure = {task.path for task in found if task.is_unsure}
    skipped += (SkippedFile(path, _FOREIGN) for path in foreign if path not in unsure)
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
    arriving = progress(results, len(batches)) if progress else results
    files = list(chain.from_iterable(arriving))
    # Checking a copy again would pay for a judge twice.
    for index, task in () if request.judge else _copies(list(chain(*batches)), files):
        [files[index]] = checker([task])
    for result in files:
        entries += result.entries
        errors += result.errors
        skipped += result.skipped
        unchanged += result.is_unchanged
    if not (entries or errors or unchanged or foreign or request.only_discovered):
        errors.append(_nothing_found(request.paths))
    scores = [entry.score for entry in entries if entry.score is not None]
    passed = sum(entry.passed for entry in entries)
    by_rule: Counter[str] = Counter()
    for (_, rule), count in tally(entries):
        by_rule[rule] += count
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
        rules=dict(by_rule),
        suppressed=sum(entry.suppressed for entry in entries),
        min_score=settings.get("min_score", request.arguments.min_score),
        exit_status=2 if errors else int(passed < len(entries)),
        base=request.base,
        unchanged_files=None if request.base is None else unchanged,
    )
    return Outcome(entries, errors, skipped, summary)


def _copies(tasks: list[Task], files: list[FileResult[T]]) -> list[tuple[int, Task]]:
    """The files to check again, since an earlier file has some of their warnings."""
    first: dict[Hashable, Presented[T]] = {}
    copies = []
    for index, (task, file) in enumerate(zip(tasks, files, strict=True)):
        repeats = frozenset(
            fault
            for entry in file.entries
            for fault in entry.faults
            if first.setdefault(fault, entry).path != entry.path
            # A copy under a stricter gate must still fail it.
            and (entry.passed or not first[fault].passed)
        )
        if repeats:
            copies.append((index, task._replace(repeats=repeats)))
    return copies


def _is_test_material(file: FoundFile, asked: Sequence[str]) -> bool:
    """Whether the search came upon it in a folder of tests or samples."""
    if file.named or file.included:
        return False
    path = os.path.abspath(file.path)
    start = max((top for top in asked if path.startswith(top)), key=len, default=path)
    for folder in path[len(start) :].split(os.sep)[:-1]:
        # Further down, `test` is the name of a skill or of a group of commands.
        if folder.startswith(".") or folder in ("skills", "commands", "prompts"):
            break
        if folder in TEST_FOLDERS or folder in ("sample", "samples"):
            return True
    return False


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
        wide=True,
    )
    tops = (settings.root or ".", *(() if request.only_discovered else request.paths))
    asked = [os.path.join(os.path.abspath(top), "") for top in tops]
    tasks = [
        Task(file.path, file.named, found=file, is_test_material=_is_test_material(file, asked))
        for file in discovery.files
    ]
    if request.only_discovered and request.paths:
        wanted = {os.path.realpath(path) for path in request.paths}
        return [task for task in tasks if os.path.realpath(task.path) in wanted], [], []
    skipped = [SkippedFile(item.path, item.reason) for item in discovery.skipped]
    return tasks, input_errors(discovery.errors), skipped


def _changed(tasks: list[Task], request: Request) -> tuple[list[Task], list[str]]:
    from prompt_optimizer.checking.baseline import changed_files

    asked = () if request.only_discovered else request.paths
    earlier, foreign = changed_files(request.base or "", [task.path for task in tasks], asked)
    return [
        task._replace(olds=earlier[task.path]) for task in tasks if task.path in earlier
    ], foreign


def _expanded(paths: Sequence[str]) -> Iterator[str]:
    """Patterns are expanded here, since shells differ on `**`. One that matches nothing stays."""
    for path in paths:
        if not {"*", "?", "["}.intersection(path) or os.path.lexists(path):
            yield path
            continue
        from glob import iglob

        matches = sorted(iglob(path, recursive=True, include_hidden=True))
        unasked = TOOL_FOLDERS.difference(path.replace(os.sep, "/").split("/"))
        yield from [m for m in matches if unasked.isdisjoint(m.split(os.sep))] or [path]


def _weight(task: Task) -> int:
    try:
        size = os.path.getsize(task.path) if task.data is None else len(task.data)
    except (OSError, ValueError):
        size = 0  # Reading it will say what is wrong.
    weight = _FILE_WEIGHT + (size if size <= MAX_FILE_BYTES else 0)
    return min(weight // _CHEAPER_TO_SEARCH, _BATCH_WEIGHT) if task.is_unsure else weight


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
