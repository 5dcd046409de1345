"""Saving prompt files as versions."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import Literal, TypeAlias

from prompt_optimizer.errors import GateFailedError, InvalidParamsError, NotFoundError
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.operations.deploy import (
    Deployment,
    Order,
    carry_out,
    configured_gates,
    render_change,
)
from prompt_optimizer.operations.described_files import DescribedFile
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.prompt.model import StoreKind, count_line_ends
from prompt_optimizer.prompt.secrets import find_secrets
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.composition import expand, references_in
from prompt_optimizer.registry.connection import BATCH_SECONDS, open_store
from prompt_optimizer.registry.model import ConflictError, Draft, Version, now
from prompt_optimizer.registry.names import ENVIRONMENTS, LATEST, check_label, check_name
from prompt_optimizer.registry.store import Store
from prompt_optimizer.registry.traces import masked_text
from prompt_optimizer.registry.versions import plan_save, save
from prompt_optimizer.releases.commits import commit_message
from prompt_optimizer.releases.files import (
    PULLED_LABEL,
    PathLike,
    Problem,
    PromptFile,
    as_paths,
    collect,
)
from prompt_optimizer.releases.gates import Change
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Settings

PushStatus: TypeAlias = Literal["created", "updated", "unchanged"]


@dataclass(frozen=True, kw_only=True)
class Pushed(Record):
    path: str
    prompt_id: str
    status: PushStatus
    version: int | None
    """None in a dry run, for a version that would be made."""
    deployment: Deployment | None = omitted_when_none()
    diff: str | None = omitted_when_none()
    link: str | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class PushReport(Record):
    prompts: tuple[Pushed, ...]
    errors: tuple[Problem, ...]
    dry_run: bool
    drift: bool
    """True when a file differed from the registry."""
    store: StoreKind
    warnings: tuple[str, ...]
    link: str | None = omitted_when_none()


def push(
    paths: PathLike | Iterable[PathLike],
    *,
    label: str | None = None,
    alias: str | None = None,
    name: str | None = None,
    message: str | None = None,
    dry_run: bool = False,
    check: bool = False,
    settings: Settings | None = None,
) -> PushReport:
    """Saves each prompt that changed. `label` then deploys it, through that label's gates.

    `check` writes nothing, and compares each file with the label's version, else the latest.
    A file that is refused is listed in `errors`, and does not stop the others.
    """
    settings, paths = settings or Settings.load(), as_paths(paths)
    label = None if label is None else check_label(label)
    alias = None if alias is None else check_label(alias, "alias")
    if alias in (*ENVIRONMENTS, *settings.gates) or (alias and alias == label):
        raise InvalidParamsError(f"{alias} is a deployment label. Give it as the label instead.")
    found = collect(paths, settings, DescribedFile)
    if not (found.files or found.problems):
        raise InvalidParamsError(f"There is no prompt in {', '.join(paths)}.")
    files = found.files
    if name is not None:
        if len(files) > 1:
            raise InvalidParamsError(f"A name fits one prompt, and these are {len(files):,}.")
        files = tuple(replace(file, name=check_name(name, "name")) for file in files)
    with open_store(settings, BATCH_SECONDS) as store:
        pusher = _Pusher(store, settings, label, alias, message, dry_run or check, check)
        pusher.run(files)
        return PushReport(
            prompts=tuple(pusher.pushed),
            errors=(*found.problems, *pusher.problems),
            dry_run=pusher.dry_run,
            drift=any(each.status != "unchanged" for each in pusher.pushed),
            store=store.kind,
            warnings=(*found.warnings, *pusher.warnings),
            link=store.link(),
        )


@dataclass
class _Pusher:
    store: Store
    settings: Settings
    label: str | None
    alias: str | None
    message: str | None
    dry_run: bool
    check: bool

    def __post_init__(self) -> None:
        self.pushed: list[Pushed] = []
        self.problems: list[Problem] = []
        self.warnings: list[str] = []

    def run(self, files: Sequence[PromptFile]) -> None:
        self.warnings += () if self.dry_run else self.store.catch_up()
        by_name = {file.name.strip(): file for file in files}
        uses = Counter(file.name.strip() for file in files)
        for file in _referenced_first(files):
            path = file.source.path
            self.store.allow(BATCH_SECONDS)
            try:
                file = replace(file, name=check_name(file.name, "The name"))
                if uses[file.name] > 1:
                    raise InvalidParamsError(
                        f"{uses[file.name]} prompts are named {file.name!r}. "
                        "Give each a `name` of its own."
                    )
                _refuse_secrets(file, self.settings)
                self._check_chain(file, by_name)
                self._push(file)
            except (InvalidParamsError, NotFoundError, ConflictError, GateFailedError) as error:
                self.problems.append(Problem(path, error.code, f"{path}: {error.message}"))

    def _check_chain(self, file: PromptFile, others: Mapping[str, PromptFile]) -> None:
        """Refuses a chain that could not run, as saving it any other way does."""
        if not (steps := Entry.from_file(file.name, file.source).details.steps):
            return
        from prompt_optimizer.chains.steps import Step, read_chain
        from prompt_optimizer.chains.variables import check_prompts, step_entry
        from prompt_optimizer.library.library import open_library

        pushed = {each.prompt_id for each in self.pushed}

        def entry_of(step: Step) -> Entry:
            # In a dry run the registry lacks it, and the library may read another folder.
            if step.prompt_id in pushed:
                entry = Entry.from_file(step.prompt_id, others[step.prompt_id].source)
                if not entry.is_sequence:
                    return entry
            entry = step_entry(open_library(self.settings), step)
            if entry.source == "file":
                self.warnings.append(
                    f"{file.source.path}: The prompt {entry.id!r} of a step is only a file here. "
                    "Push it too."
                )
            return entry

        check_prompts(entry_of, read_chain(steps))

    def _push(self, file: PromptFile) -> None:
        base = self._base(file)
        draft = file.draft(base)
        plan = plan_save(self.store, draft, base)
        kept = None if plan.changes else base
        aliased = self.alias and self.store.find(file.name, self.alias)
        if aliased and not file.holds(aliased):
            raise InvalidParamsError(
                f"The alias {self.alias} already names version {aliased.number} of {file.name!r}, "
                "which has another text. Choose a new alias."
            )
        status: PushStatus = "unchanged" if kept else "updated" if base else "created"
        if not (kept or self.dry_run):
            note = masked_text(commit_message(file.source.path, self.message), self.settings)
            saved = save(self.store, replace(draft, message=note))
            kept = self.store.get(file.name, saved.number)
        self.warnings += [f"{file.source.path}: {warning}" for warning in plan.warnings]
        self.pushed.append(
            Pushed(
                path=file.source.path,
                prompt_id=file.name,
                status=status,
                version=kept.number if kept else None,
                diff=None if kept else _diff(base, plan.draft, file),
                link=self.store.link(file.name, kept.number) if kept else None,
            )
        )
        if kept and self.alias and not (aliased or self.dry_run):
            self.store.add_alias(kept, self.alias)
        if self.label and not self.check:
            self._deploy(plan.draft, kept, self.label)

    def _base(self, file: PromptFile) -> Version | None:
        """The version to compare with: a label's if the file mirrors it, else the latest."""
        if self.check and self.label:
            return self.store.find(file.name, self.label)
        latest = self.store.find(file.name, LATEST)
        if latest and not file.holds(latest):
            for label in (self.label, self.alias, file.source.metadata.get(PULLED_LABEL)):
                labelled = isinstance(label, str) and self.store.find(file.name, label)
                if labelled and file.holds(labelled):
                    return labelled
        return latest

    def _deploy(self, draft: Draft, version: Version | None, label: str) -> None:
        gates = configured_gates(label, self.settings)
        if version and not self.dry_run:
            order = Order(name=draft.name, selector=version.number, label=label, gates=gates)
            deployment = carry_out(self.store, order, self.settings)
            self.pushed[-1] = replace(self.pushed[-1], deployment=deployment)
            self.warnings += [f"{draft.name}: {warning}" for warning in deployment.warnings]
            return
        latest = self.store.find(draft.name, LATEST)
        incoming = version or Version(
            name=draft.name,
            number=latest.number + 1 if latest else 1,
            prompt=draft.prompt,
            config=draft.config,
            created_at=now(),
        )
        outgoing = self.store.find(draft.name, label)
        change = Change(
            self._expanded(incoming), outgoing and self._expanded(outgoing), Scorer(self.settings)
        )
        if failed := [verdict.message for verdict in gates.verdicts(change) if not verdict.passed]:
            raise GateFailedError(f"{label} would not be moved. {' '.join(failed)}")

    def _expanded(self, version: Version) -> Version:
        try:
            return replace(version, prompt=expand(version.name, version.prompt, self.store.find))
        except InvalidParamsError:
            return version  # A dry run has not saved the prompts that it may refer to.


def _refuse_secrets(file: PromptFile, settings: Settings) -> None:
    source = file.source.for_scoring()
    text = source.prompt.text
    beside = json.dumps(
        [file.name, file.config(None), source.metadata.get("tags")], default=str, skipkeys=True
    )
    if secrets := find_secrets(text):
        line, _ = source.locate(count_line_ends(text[: secrets[0].start]) + 1, 1)
        found = f"Line {line} holds a secret ({secrets[0].kind})"
    elif find_secrets(beside) or settings.hide_keys(text + beside) != text + beside:
        found = "It holds a secret"
    else:
        return
    raise InvalidParamsError(f"{found}, so it was not pushed. Remove the secret and revoke it.")


def _referenced_first(files: Sequence[PromptFile]) -> list[PromptFile]:
    """A prompt can be saved only after those that it refers to."""
    position = {file.name: index for index, file in enumerate(files)}
    needs = {
        index: [position[name] for name in _named_by(file) if name in position]
        for index, file in enumerate(files)
    }
    try:
        return [files[index] for index in TopologicalSorter(needs).static_order()]
    except CycleError:
        return list(files)


def _named_by(file: PromptFile) -> Iterator[str]:
    yield from (reference.name for reference in references_in(file.source.prompt))
    with suppress(InvalidParamsError):  # Pushing the file reports it.
        yield from Details.from_fields(file.source.metadata).prompt_ids


def _diff(base: Version | None, draft: Draft, file: PromptFile) -> str:
    names = (f"{base.name}@{base.number}" if base else "nothing", file.source.path)
    return render_change(base, draft, names)
