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


def root_of(path: str) -> str | None:
    """The repository that holds a file; outside one, the nearest folder with a manifest."""
    above = Path(os.path.abspath(path)).parents
    for marks in ((".git",), PROJECT_MARKS):
        for folder in above:
            if any(os.path.exists(os.path.join(folder, mark)) for mark in marks):
                return str(folder)
    return None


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

    @cached_property
    def package_scripts(self) -> dict[str, list[str]]:
        """By the folder of each package.json."""
        scripts = {}
        for path in self.by_name.get("package.json", ()):
            try:
                scripts[posixpath.dirname(path)] = list(json.loads(self.text(path))["scripts"])
            except (ValueError, LookupError, TypeError, RecursionError):
                continue
        return scripts

    @cached_property
    def make_targets(self) -> dict[str, list[str]]:
        """By folder. `%` stands for what a pattern, a variable or an absent include may add."""
        targets: defaultdict[str, list[str]] = defaultdict(list)
        for name in filter(re.compile(_MAKEFILE).fullmatch, self.by_name):
            for path in self.by_name[name]:
                text, own = self.text(path), targets[posixpath.dirname(path)]
                for names in re.findall(r"(?m)^([^\s#:=][^#:=\n]*+):(?!:?=)", text):
                    own += re.sub(r"\$[({][^)}]*+[)}]+", "%", names).split()
                included = re.findall(r"(?m)^[ -]?s?include\s+(\S+)", text)
                if any(
                    posixpath.basename(i) not in self.by_name and "env" not in i for i in included
                ):
                    own.append("%")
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
