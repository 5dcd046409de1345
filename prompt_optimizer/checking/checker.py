"""Checking the prompts of one file."""

from __future__ import annotations

import dataclasses
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeAlias, TypeVar

from prompt_optimizer.checking.comments import Uncommented, uncomment
from prompt_optimizer.checking.findings import (
    identities,
    listed,
    shortened,
    unmatched,
    with_every_finding,
)
from prompt_optimizer.checking.gates import Policies, Policy
from prompt_optimizer.checking.results import (
    BaseChange,
    Checked,
    CheckedPrompt,
    InputError,
    Presented,
    SkippedFile,
)
from prompt_optimizer.files.errors import FileError, NoPromptError
from prompt_optimizer.files.loader import FileContents, read_contents
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.results import SEVERITIES, Evaluation, Finding
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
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
            fixed = listed(before.findings[i] for i in unmatched(old_keys, new_keys))
        failures = policy.gate.failures(shown, counting, before)
        if sifts:
            shown = shortened(shown, counting)
        change = None
        if self._has_base:
            change = BaseChange(
                path=old.source.path if old else None,
                score=before.overall_score if before else None,
                change=round(shown.overall_score - before.overall_score, 1) if before else None,
                findings_introduced=listed(counting),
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
        if source.prompt.text.strip():
            prompts.append(item)
        else:
            cause = "The prompt holds nothing but a comment."
            errors.append(NoPromptError(cause, path=source.path, line=source.line))
    return prompts, errors
