"""Writing the registry's prompts to files."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, TypeAlias

from prompt_optimizer.errors import InvalidParamsError, NotFoundError
from prompt_optimizer.files.errors import WriteError
from prompt_optimizer.files.writer import write_atomically
from prompt_optimizer.library.folder import OUTSIDE, Folder
from prompt_optimizer.operations.described_files import DescribedFile
from prompt_optimizer.prompt.model import StoreKind
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.connection import BATCH_SECONDS, open_store
from prompt_optimizer.registry.model import ConflictError, Version
from prompt_optimizer.registry.names import LATEST, check_name, parse_selector
from prompt_optimizer.registry.store import Store
from prompt_optimizer.releases.files import (
    PULLED_LABEL,
    PathLike,
    Problem,
    PromptFile,
    collect,
    file_stem,
    reads_back,
    renderings,
    unique_stem,
    with_new_body,
)
from prompt_optimizer.settings import Settings

PullStatus: TypeAlias = Literal["created", "updated", "unchanged"]

_VERSIONS_SEARCHED = 200


@dataclass(frozen=True, kw_only=True)
class Pulled(Record):
    path: str
    prompt_id: str
    status: PullStatus
    version: int


@dataclass(frozen=True, kw_only=True)
class PullReport(Record):
    prompts: tuple[Pulled, ...]
    errors: tuple[Problem, ...]
    dry_run: bool
    store: StoreKind
    warnings: tuple[str, ...]
    link: str | None = omitted_when_none()


def pull(
    names: str | Iterable[str] = (),
    *,
    prompts: PathLike | None = None,
    label: str = LATEST,
    force: bool = False,
    dry_run: bool = False,
    settings: Settings | None = None,
) -> PullReport:
    """Writes the named prompts, or all that have the label, into the folder `prompts`.

    By default that is the library's folder.
    A file with changes that the registry lacks is kept and listed in `errors`, unless `force`.
    """
    settings = settings or Settings.load()
    folder = _library_folder(settings) if prompts is None else prompts
    wanted = [
        check_name(name, "The name") for name in ([names] if isinstance(names, str) else names)
    ]
    if isinstance(selector := parse_selector(label, "label"), int):
        raise InvalidParamsError("label must be a label such as production, not a number.")
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise InvalidParamsError(f"{os.fsdecode(folder)} is not a folder.")
    pulled, problems = [], []
    with open_store(settings, BATCH_SECONDS) as store:
        puller = _Puller(store, Path(folder), settings, selector, force, dry_run)
        for name in dict.fromkeys(wanted or _names_with(store, selector)):
            store.allow(BATCH_SECONDS)
            try:
                pulled.append(puller.pull(store.get(check_name(name, "The name"), selector)))
            except (InvalidParamsError, NotFoundError, ConflictError) as error:
                problems.append(Problem.of(name, error))
        nothing = f"The {store.kind} store has no prompt with the label {selector}."
        return PullReport(
            prompts=tuple(pulled),
            errors=tuple(problems),
            dry_run=dry_run,
            store=store.kind,
            warnings=() if pulled or problems else (nothing,),
            link=store.link(),
        )


def _library_folder(settings: Settings) -> str:
    folder = Folder(settings)
    if not folder.is_permitted:
        raise InvalidParamsError(OUTSIDE)
    with suppress(ValueError):  # On another drive.
        return os.path.relpath(folder.path)
    return folder.path


def _names_with(store: Store, label: str) -> list[str]:
    return [summary.name for summary in store.summaries() if label in summary.labels]


def _is_all_in(file: PromptFile, version: Version) -> bool:
    """Whether rewriting the file loses nothing: it is the version as `pull` writes it."""
    source = file.source
    label = str(source.metadata.get(PULLED_LABEL, LATEST))
    listed = source.metadata.get("tags")
    as_then = replace(version, tags=tuple(listed) if isinstance(listed, list) else ())
    forms = [version.prompt.text, *(text for _, text in renderings(as_then, label))]
    return source.file_text.rstrip("\n") in (form.rstrip("\n") for form in forms)


class _Puller:
    def __init__(
        self, store: Store, folder: Path, settings: Settings, label: str, force: bool, dry_run: bool
    ) -> None:
        self.store, self.folder, self.label = store, folder, label
        self.force, self.dry_run = force, dry_run
        if not dry_run:
            folder.mkdir(parents=True, exist_ok=True)
        self.found = collect([str(folder)], settings, DescribedFile)
        self.files = {file.name: file for file in self.found.files}
        # In lower case, since some systems do not tell names apart by case.
        self.taken = {os.path.normpath(file.source.path).lower() for file in self.found.files}

    def pull(self, version: Version) -> Pulled:
        file = self.files.get(version.name)
        status: PullStatus = "updated" if file else "created"
        if file and file.holds(version):
            path, status = Path(file.source.path), "unchanged"
        else:
            path, text = self._replacement(file, version) if file else self._new_file(version)
            self._write(path, text)
        return Pulled(path=str(path), prompt_id=version.name, status=status, version=version.number)

    def _new_file(self, version: Version) -> tuple[Path, str]:
        for suffix, text in renderings(version, self.label):
            path = self._free_path(version.name, suffix)
            if reads_back(text, str(path), version, DescribedFile):
                if os.path.lexists(path) and not self.force:
                    raise ConflictError(
                        f"{path} exists and cannot be read as a prompt, so it was kept. "
                        "Mend it, or pull with --force."
                    )
                self.taken.add(os.path.normpath(path).lower())
                return path, text
        raise InvalidParamsError(
            f"{version.name!r} was not written: it is empty, or no file gives it back as it is."
        )

    def _free_path(self, name: str, suffix: str) -> Path:
        path = self.folder / (file_stem(name) + suffix)
        others = (
            self.folder / f"{file_stem(name)}.prompt{suffix}",
            self.folder / (unique_stem(name) + suffix),
        )
        free = [p for p in (path, *others) if os.path.normpath(p).lower() not in self.taken]
        # Prefer a path that `push FOLDER` will find again.
        return next(filter(self.found.discovery.takes, free), (free or [others[-1]])[0])

    def _replacement(self, file: PromptFile, version: Version) -> tuple[Path, str]:
        path, stored = Path(file.source.path), self._stored(file)
        if not (self.force or stored):
            raise ConflictError(
                f"{path} has changes that the registry lacks, so it was kept. "
                "Push it first, or pull with --force."
            )
        texts = [text for suffix, text in renderings(version, self.label) if suffix == path.suffix]
        if not file.source.metadata and (self.label == LATEST or not texts):
            texts.insert(0, version.prompt.text)
        may_rewrite = self.force or bool(stored and _is_all_in(file, stored))
        if not may_rewrite:
            # Its front matter was written by hand: that stays, with its comments and other fields.
            texts = list(filter(None, [with_new_body(file, version, self.label)]))
        for text in texts:
            if file.is_alone and reads_back(text, str(path), version, DescribedFile):
                return path, text
        fix = "" if may_rewrite else ", or with --force to rewrite the whole file"
        raise ConflictError(
            f"Version {version.number} of {version.name!r} does not fit the form of {path}, "
            f"so it was kept. Pull it into another folder{fix}."
        )

    def _stored(self, file: PromptFile) -> Version | None:
        """The newest version that the file stands for, if there is one."""
        numbers = reversed(self.store.describe(file.name).versions[-_VERSIONS_SEARCHED:])
        versions = (self.store.find(file.name, number) for number in numbers)
        return next((each for each in versions if each and file.holds(each)), None)

    def _write(self, path: Path, text: str) -> None:
        if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self.folder)):
            raise WriteError(
                f"A link leads out of {self.folder}; it was not followed.", path=str(path)
            )
        if self.dry_run:
            return
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise WriteError(
                f"Its folder cannot be made: {error.strerror}.", path=str(path)
            ) from None
        write_atomically(path, text)
