"""Finding the files that may hold prompts, and saying why the others are left out."""

from __future__ import annotations

import os
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from prompt_optimizer.files.conventions import (
    AGENT_FOLDERS,
    DATA,
    PROJECT_MARKS,
    TEMPLATES,
    TEXT,
    TOOL_FOLDERS,
    has_prompt_name,
    is_agent_file,
    suffix_of,
)
from prompt_optimizer.files.errors import FileError, UnreadableFileError
from prompt_optimizer.files.patterns import Patterns, ignore_files_in, is_ignored

NOT_A_KNOWN_NAME = "It has no known prompt name and is not in a prompts/ folder."
NOT_A_KNOWN_TYPE = "It is not a text, template or data file."
PAPERWORK = "It is a README, licence or changelog."

_PROMPT_FOLDERS = frozenset({"prompts", ".prompts", "prompt_templates", "prompt-templates"})
# With a language or a licence's name after it: README.de.md, LICENSE-MIT.
_PAPERWORK_NAME = (
    r"(?:readme|licen[cs]es?|copying|change_?log|changes)"
    r"(?:[-_.](?:[a-z]{2}(?:[-_][a-z]{2,4})?|mit|bsd|l?gpl|apache)[-.\d]*)?(?:\.[a-z]+)?"
)
_TOOL_SETTINGS = (
    r"(?:[tj]sconfig.*|package(?:-lock)?|devcontainer|\.eslintrc|launch|settings(?:\.local)?)\.json"
    r"|pnpm-lock\.yaml|requirements(?:-\w+)?\.txt|cmakelists\.txt|robots\.txt"
)


class Selection:
    """The rules for one searched folder. Paths are absolute, and need not exist."""

    def __init__(
        self, folder: str, root: str, include: Patterns, exclude: Patterns, *, named: bool
    ) -> None:
        self.folder = folder
        self._include, self._exclude = include, exclude
        marks = (*PROJECT_MARKS, ".gitignore") if folder == root else PROJECT_MARKS
        is_project = any(os.path.exists(os.path.join(folder, mark)) for mark in marks)
        self._takes_everything = named and not is_project
        # Folders above the project say nothing about a file.
        self._top = os.path.dirname(root if is_within(folder, root) and not is_project else folder)
        self._rules = {folder: ignore_files_in(folder) + _rules_from_above(folder)}

    def folder_reason(self, path: str) -> str | None:
        """Why a subfolder is not searched."""
        is_environment = os.path.exists(os.path.join(path, "pyvenv.cfg"))
        if os.path.basename(path) in TOOL_FOLDERS or is_environment:
            return "It holds dependencies, caches or version history."
        return self._ruled_out(path, is_folder=True)

    def file_reason(self, path: str) -> str | None:
        """Why a file in a searched folder is not taken."""
        parts = path[len(self._top) :].lower().split(os.sep)
        name, suffix = parts[-1], suffix_of(path)
        if name.startswith("._"):
            return "It holds the attributes that macOS keeps beside a file."
        included = self._include.verdict(path)
        if not (is_agent_file(parts) or (included and suffix == "")):
            if re.fullmatch(_PAPERWORK_NAME, name) and suffix not in TEMPLATES:
                return PAPERWORK
            if not (included or suffix in TEXT or suffix in TEMPLATES or suffix in DATA):
                return NOT_A_KNOWN_TYPE
            if not (included or self._takes_everything or _is_known(parts, path)):
                return NOT_A_KNOWN_NAME
            if re.fullmatch(_TOOL_SETTINGS, name):
                return "It holds a tool's settings."
        return self._ruled_out(path, is_folder=False)

    def is_searched_whole(self, folder: str) -> bool:
        """Whether every text file in this folder is taken, so that one left out is news."""
        parts = folder[len(self._top) :].lower().split(os.sep)
        return self._takes_everything or not _PROMPT_FOLDERS.isdisjoint(parts)

    def takes(self, path: str) -> bool:
        if not is_within(path, self.folder):
            return False
        folders = (str(p) for p in Path(path).parents if is_within(str(p.parent), self.folder))
        below = [folder for folder in folders if folder != self.folder]
        return not (any(map(self.folder_reason, reversed(below))) or self.file_reason(path))

    def _ruled_out(self, path: str, *, is_folder: bool) -> str | None:
        if self._exclude.verdict(path, is_folder):
            return "It matches `exclude`."
        if is_ignored(self._rules_in(os.path.dirname(path)), path, is_folder):
            return "It is ignored by .gitignore."
        return None

    def _rules_in(self, folder: str) -> tuple[Patterns, ...]:
        unknown = []
        while folder not in self._rules:
            unknown.append(folder)
            folder = os.path.dirname(folder)
        rules = self._rules[folder]
        for inner in reversed(unknown):
            rules = self._rules[inner] = ignore_files_in(inner) + rules
        return rules


def is_within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(os.path.join(folder, ""))


def _is_known(parts: Sequence[str], path: str) -> bool:
    if has_prompt_name(parts) or not _PROMPT_FOLDERS.isdisjoint(parts[:-1]):
        return True
    manifest = os.path.join(os.path.dirname(os.path.dirname(path)), ".claude-plugin")
    return parts[-1].endswith(".md") and parts[-2] in AGENT_FOLDERS and os.path.isdir(manifest)


def _rules_from_above(folder: str) -> tuple[Patterns, ...]:
    """The repository's rules, unless they ignore the very folder that the user asked for."""
    above = list(_folders_up_to_repository(folder))
    rules = tuple(patterns for parent in above for patterns in ignore_files_in(parent))
    return () if is_ignored(rules, folder, True) else rules


def _folders_up_to_repository(folder: str) -> Iterator[str]:
    chain = [folder, *map(str, Path(folder).parents)]
    tops = (i for i, path in enumerate(chain) if os.path.exists(os.path.join(path, ".git")))
    return iter(chain[1 : next(tops, 0) + 1])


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
