"""Which files of a folder are taken as prompts, and why the others are not."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from prompt_optimizer.files.ignoring import Patterns, ignore_files_in, is_ignored
from prompt_optimizer.files.naming import (
    AGENT_FOLDERS,
    DATA,
    TEMPLATES,
    TEXT,
    has_prompt_name,
    is_agent_file,
    suffix_of,
)

NOT_A_KNOWN_NAME = "It has no known prompt name and is not in a prompts/ folder."
NOT_A_KNOWN_TYPE = "It is not a text, template or data file."
PAPERWORK = "It is a README, licence or changelog."

_PROJECT_MARKS = (
    *(".git", ".hg", "pyproject.toml", "prompt-optimizer.toml", "package.json", "setup.py"),
    *("Cargo.toml", "go.mod", "pom.xml"),
)
_PROMPT_FOLDERS = frozenset({"prompts", ".prompts", "prompt_templates", "prompt-templates"})
_TOOL_FOLDERS = frozenset(
    {".git", ".hg", ".svn", "node_modules", "site-packages", "__pycache__", ".venv", ".tox"}
    | {".nox", ".mypy_cache", ".ruff_cache", ".pytest_cache", ".hypothesis", ".ipynb_checkpoints"}
)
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
        marks = (*_PROJECT_MARKS, ".gitignore") if folder == root else _PROJECT_MARKS
        is_project = any(os.path.exists(os.path.join(folder, mark)) for mark in marks)
        self._takes_everything = named and not is_project
        # Folders above the project say nothing about a file.
        self._top = os.path.dirname(root if is_within(folder, root) and not is_project else folder)
        self._rules = {folder: ignore_files_in(folder) + _rules_from_above(folder)}

    def folder_reason(self, path: str) -> str | None:
        """Why a subfolder is not searched."""
        is_environment = os.path.exists(os.path.join(path, "pyvenv.cfg"))
        if os.path.basename(path) in _TOOL_FOLDERS or is_environment:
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
