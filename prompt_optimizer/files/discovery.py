"""Finding the files that may hold prompts."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from prompt_optimizer.files.errors import FileError, UnreadableFileError
from prompt_optimizer.files.ignoring import Patterns
from prompt_optimizer.files.selection import (
    NOT_A_KNOWN_NAME,
    NOT_A_KNOWN_TYPE,
    PAPERWORK,
    Selection,
    is_within,
)


class FoundFile(NamedTuple):
    path: str
    """As the user named it, or below the folder as the user named that."""
    named: bool
    """Pass it on to `read_contents`."""


class Skipped(NamedTuple):
    path: str
    reason: str


@dataclass(frozen=True)
class Discovery:
    files: tuple[FoundFile, ...]
    skipped: tuple[Skipped, ...]
    errors: tuple[FileError, ...]
    """Folders that could not be listed. A missing file is in `files`, and fails when read."""
    selections: tuple[Selection, ...]

    def takes(self, path: str | Path) -> bool:
        """Whether this search would take a file at that path. The file need not exist."""
        target = os.path.abspath(path)
        if any(selection.takes(target) for selection in self.selections):
            return True
        return any(file.named and os.path.abspath(file.path) == target for file in self.files)


def discover(
    paths: Sequence[str | Path] = (),
    *,
    root: str | Path = ".",
    include: Iterable[str] = (),
    exclude: Iterable[str] = (),
) -> Discovery:
    """The files to read, each once. With no paths, the working folder is searched as a project.

    `include` adds files and `exclude` removes them; both are .gitignore patterns relative to
    `root`. Neither applies to a file in `paths`.
    """
    search = _Search(os.path.abspath(root))
    given = [str(path) for path in paths]
    folders = [path for path in given if os.path.isdir(path)] if given else ["."]
    for path in given:
        if not os.path.isdir(path) and search.is_new(os.path.realpath(path)):
            search.files.append(FoundFile(path, named=True))
    selections = []
    if folders:
        patterns = (
            Patterns(search.root, include, "include"),
            Patterns(search.root, exclude, "exclude"),
        )
        for folder in folders:
            selection = Selection(
                os.path.abspath(folder), search.root, *patterns, named=bool(given)
            )
            selections.append(selection)
            search.walk(folder, selection)
    taken = {os.path.normpath(file.path) for file in search.files}
    skipped = (skip for skip in dict.fromkeys(search.skipped) if skip.path not in taken)
    return Discovery(tuple(search.files), tuple(skipped), tuple(search.errors), tuple(selections))


class _Search:
    def __init__(self, root: str) -> None:
        self.root = root
        self.files: list[FoundFile] = []
        self.skipped: list[Skipped] = []
        self.errors: list[FileError] = []
        self._seen: set[str] = set()

    def is_new(self, real_path: str) -> bool:
        is_new = real_path not in self._seen
        self._seen.add(real_path)
        return is_new

    def walk(self, start: str, selection: Selection) -> None:
        walk = _Walk(self, start, selection)
        walk.run()
        self.files += (FoundFile(path, named=False) for path in sorted(walk.taken))
        self.skipped += sorted(walk.skipped, key=lambda skip: skip.path)
        if walk.unknown:
            files = (
                "1 other file has" if walk.unknown == 1 else f"{walk.unknown:,} other files have"
            )
            reason = f"{files} no known prompt name. Name a folder, or add it to `include`."
            self.skipped.append(Skipped(os.path.normpath(start), reason))


class _Walk:
    """One folder. Links wait until the end, so that a file is listed under its real name."""

    def __init__(self, search: _Search, start: str, selection: Selection) -> None:
        self.search, self.start, self.selection = search, start, selection
        self.taken: list[str] = []
        self.skipped: list[Skipped] = []
        self.unknown = 0
        self._bounds = os.path.realpath(start), os.path.realpath(search.root)
        self._folders = [(selection.folder, self._bounds[0])]
        self._links: deque[os.DirEntry[str]] = deque()
        self._followed: set[str] = set()

    def run(self) -> None:
        while self._folders or self._links:
            if self._folders:
                self._list(*self._folders.pop())
            else:
                link = self._links.popleft()
                self._visit(link, os.path.realpath(link.path))

    def _list(self, folder: str, real_folder: str) -> None:
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            cause = f"The folder cannot be listed: {error.strerror}."
            if folder == self.selection.folder or self.selection.is_searched_whole(folder):
                self.search.errors.append(UnreadableFileError(cause, path=self._shown(folder)))
            else:
                self._skip(folder, cause)
            return
        for entry in entries:
            if entry.is_symlink():
                self._links.append(entry)
            else:
                self._visit(entry, os.path.join(real_folder, entry.name))

    def _visit(self, entry: os.DirEntry[str], real: str) -> None:
        path, is_link = entry.path, entry.is_symlink()
        is_folder = os.path.isdir(real) if is_link else entry.is_dir()
        reason = (self.selection.folder_reason if is_folder else self.selection.file_reason)(path)
        if not reason and is_link:
            reason = self._link_reason(path, real, is_folder)
        if is_folder and not reason:
            self._folders.append((path, real))
        elif is_folder:
            if entry.name != ".git":
                self._skip(path, reason or "")
        elif reason == NOT_A_KNOWN_NAME:
            self.unknown += 1
        elif reason:
            is_news = reason not in (NOT_A_KNOWN_TYPE, PAPERWORK)
            if is_news or self.selection.is_searched_whole(os.path.dirname(path)):
                self._skip(path, reason)
        elif not os.path.isfile(real) and os.path.exists(real):
            self._skip(path, "It is a pipe, socket or device.")
        elif self.search.is_new(real):
            self.taken.append(self._shown(path))
        elif is_link:
            self._skip(path, "It is a link to a file that is already taken.")

    def _link_reason(self, path: str, real: str, is_folder: bool) -> str | None:
        if os.path.islink(real):  # Resolving gave up part of the way round.
            return "It is a loop of symbolic links."
        # A repository must not get a file from elsewhere on the machine quoted in a report.
        if not any(is_within(real, bound) for bound in self._bounds):
            return "It is a link that leads outside the project. Name it to have it read."
        if is_folder:
            if is_within(os.path.realpath(os.path.dirname(path)), real):
                return "It is a loop of symbolic links."
            if real in self._followed:
                return "It is a link to a folder that is already searched."
            self._followed.add(real)
        return None

    def _skip(self, path: str, reason: str) -> None:
        self.skipped.append(Skipped(self._shown(path), reason))

    def _shown(self, path: str) -> str:
        below = path[len(self.selection.folder) :].lstrip(os.sep)
        return os.path.normpath(os.path.join(self.start, below))
