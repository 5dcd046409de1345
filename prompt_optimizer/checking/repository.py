"""What the repository around a prompt has: files, package scripts and make targets."""

from __future__ import annotations

import json
import os
import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.conventions import PROJECT_MARKS, TOOL_FOLDERS
from prompt_optimizer.files.discovery import Patterns
from prompt_optimizer.files.loader import decode_file, file_bytes
from prompt_optimizer.git import git_bytes

_MOST_WALKED = 5_000
_MAKEFILE = r"(?i)(?:gnu)?makefile(?:\..+)?|.+\.(?:mk|mak|make)"


class Roots:
    """Finds the repository that holds a folder; outside one, the nearest with a manifest."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, tuple[str, ...]], str | None] = {}

    def of(self, folder: str) -> str | None:
        return self._nearest(folder, (".git",)) or self._nearest(folder, PROJECT_MARKS)

    def _nearest(self, folder: str, marks: tuple[str, ...]) -> str | None:
        passed = []
        while (key := (folder, marks)) not in self._known:
            if any(os.access(folder + os.sep + mark, os.F_OK) for mark in marks):
                self._known[key] = folder
            elif folder == os.path.dirname(folder):
                self._known[key] = None
            else:
                passed.append(key)
                folder = os.path.dirname(folder)
        self._known |= dict.fromkeys(passed, self._known[key])
        return self._known[key]


class Repository:
    """Paths are relative to `root`, with forward slashes. Nothing is listed until it is needed."""

    def __init__(self, root: str, *, is_whole: bool = True) -> None:
        self.root = root
        self.is_whole = is_whole
        """False for the folder of a file that is in no project."""
        self._ignore_rules: dict[str, Patterns] = {}

    def has(self, path: str) -> bool:
        return os.path.lexists(os.path.join(self.root, path))

    def has_folder(self, path: str) -> bool:
        return os.path.isdir(os.path.join(self.root, path))

    def text(self, path: str) -> str:
        """Empty for anything but a readable text file inside the repository."""
        real = os.path.realpath(os.path.join(self.root, path))
        if not (os.path.isfile(real) and Path(real).is_relative_to(os.path.realpath(self.root))):
            return ""
        try:
            return decode_file(file_bytes(real), path).text
        except InvalidParamsError:
            return ""

    def may_get(self, path: str) -> bool:
        """Whether a fuller working tree could have it: it is ignored, or in a submodule."""
        absolute = os.path.join(self.root, *path.split("/"))
        for folder in folders_above(path):
            if folder in self.files:
                return True
            if folder not in self._ignore_rules:
                lines = self.text(posixpath.join(folder, ".gitignore")).split("\n")
                self._ignore_rules[folder] = Patterns(os.path.join(self.root, folder), lines)
            rules = self._ignore_rules[folder]
            if rules.verdict(absolute) or rules.verdict(absolute, is_folder=True):
                return True
        return path in self.files

    @cached_property
    def files(self) -> frozenset[str]:
        """With those that a sparse checkout leaves out."""
        if not self.has(".git"):
            return frozenset(self._walk())
        try:
            listed = git_bytes(self.root, "ls-files", "-ztcdo", "--exclude-standard")
        except InvalidParamsError:
            return frozenset(self._walk())
        records = os.fsdecode(listed).split("\0")[:-1]
        removed = {record[2:] for record in records if record[0] == "R"}
        return frozenset(record[2:].rstrip("/") for record in records) - removed

    def _walk(self) -> Iterator[str]:
        for folder, inner, names in islice(os.walk(self.root), _MOST_WALKED):
            inner[:] = sorted(set(inner) - TOOL_FOLDERS)
            yield from (Path(folder, name).relative_to(self.root).as_posix() for name in names)

    @cached_property
    def by_name(self) -> dict[str, list[str]]:
        """Every file and folder, under its last part."""
        found: defaultdict[str, list[str]] = defaultdict(list)
        folders = {path.rpartition("/")[0] for path in self.files}
        folders.update(*map(folders_above, folders))
        for path in (*self.files, *folders):
            found[path.rpartition("/")[2]].append(path)
        return dict(found)

    def scripts_in(self, path: str) -> list[str]:
        try:
            return list(json.loads(self.text(path))["scripts"])
        except (ValueError, LookupError, TypeError, RecursionError):
            return []

    def targets_in(self, path: str) -> list[str]:
        """`%` stands for what a pattern or a variable may add."""
        lines = re.findall(r"(?m)^([^\s#:=][^#:=\n]*+):(?!:?=)", self.text(path))
        return re.sub(r"\$[({][^)}\n]*+[)}]+", "%", "\n".join(lines)).split()

    @cached_property
    def package_scripts(self) -> dict[str, list[str]]:
        """By the folder of each package.json that has any."""
        paths = self.by_name.get("package.json", ())
        return {posixpath.dirname(p): names for p in paths if (names := self.scripts_in(p))}

    @cached_property
    def make_targets(self) -> dict[str, list[str]]:
        """By folder. A makefile that includes one from elsewhere may have any target."""
        targets: defaultdict[str, list[str]] = defaultdict(list)
        for name in filter(re.compile(_MAKEFILE).fullmatch, self.by_name):
            for path in self.by_name[name]:
                targets[posixpath.dirname(path)] += self.targets_in(path)
                for included in re.findall(r"(?m)^[ -]?s?include\s+(\S+)", self.text(path)):
                    if posixpath.basename(included) not in self.by_name and "env" not in included:
                        targets[posixpath.dirname(path)].append("%")
        return dict(targets)

    def mentions(self, text: str, *patterns: str) -> list[str]:
        """The tracked files that hold a text, among those that match git's `patterns`."""
        try:
            found = git_bytes(self.root, "grep", "-IlzF", "-e", text, "--", *patterns)
        except InvalidParamsError:
            return []
        return os.fsdecode(found).split("\0")[:-1]


def folders_above(path: str) -> list[str]:
    """From the nearest up to the root, which is the empty string."""
    parts = path.split("/")
    return ["/".join(parts[:depth]) for depth in range(len(parts) - 1, -1, -1)]
