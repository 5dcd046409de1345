"""Patterns in the syntax of `.gitignore`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.loader import decode_file, file_bytes


class Patterns:
    """Patterns that are relative to one folder."""

    def __init__(self, folder: str, patterns: Iterable[str], setting: str | None = None) -> None:
        """A bad pattern is an error in a `setting`; elsewhere it is dropped, as git drops it."""
        self._prefix = os.path.join(folder, "")
        self._spec = None
        if patterns := [p for p in patterns if p.strip() and not p.startswith("#")]:
            from pathspec import GitIgnoreSpec

            compiled: list[Any] = []
            for pattern in patterns:
                try:
                    line = pattern.removeprefix("./") if setting else pattern
                    compiled += GitIgnoreSpec.from_lines([line], backend="simple").patterns
                except ValueError:
                    if setting:
                        raise InvalidParamsError(
                            f"{setting}: {pattern[:80]!r} is not a valid .gitignore pattern."
                        ) from None
            self._spec = GitIgnoreSpec(compiled, backend="simple")

    def verdict(self, path: str, is_folder: bool = False) -> bool | None:
        """True if an absolute path matches, False if a `!` pattern exempts it, None if neither."""
        if self._spec is None:
            return None
        # Outside the folder, only a pattern that is tied to no place can match.
        inside = path.startswith(self._prefix)
        relative = (
            path.removeprefix(self._prefix)
            if inside
            else os.path.join("..", os.path.basename(path))
        )
        return self._spec.check_file(relative + "/" if is_folder else relative).include


def ignore_files_in(folder: str) -> tuple[Patterns, ...]:
    """A folder's own ignore rules, the strongest first."""
    found = []
    for name in (".gitignore", os.path.join(".git", "info", "exclude")):
        if os.path.isfile(path := os.path.join(folder, name)):
            try:
                found.append(Patterns(folder, decode_file(file_bytes(path), path).text.split("\n")))
            except FileError:
                continue  # git, too, goes on without it
    return tuple(found)


def is_ignored(rules: Iterable[Patterns], path: str, is_folder: bool) -> bool:
    """`rules` has the nearest folder's first."""
    verdicts = (patterns.verdict(path, is_folder) for patterns in rules)
    return next((verdict for verdict in verdicts if verdict is not None), False)
