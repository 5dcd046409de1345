"""The file and the git commit that a version was pushed from, kept in the version's message.

A message reads `git COMMIT: note`, and then, on a line of its own, `File: PATH`. The config would
be a worse place: applications pass it to their model as it is.
"""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.git import git_bytes
from prompt_optimizer.prompt.config import form_of
from prompt_optimizer.prompt.model import StoreKind
from prompt_optimizer.registry.model import Version
from prompt_optimizer.registry.versions import MAX_MESSAGE_LENGTH, shortened

_EDITED = " with uncommitted changes"
_COMMIT = re.compile(rf"git ([0-9a-f]{{40,64}})({_EDITED})?: ")
_NO_COMMIT = "Pushed from "
_FILE = "\n\nFile: "


@dataclass(frozen=True)
class Provenance:
    note: str | None
    """The message without its last line."""
    file: str | None
    commit: str | None
    was_edited: bool

    @classmethod
    def of(cls, version: Version) -> Provenance:
        note, found, file = (version.message or "").rpartition(_FILE)
        commit = _COMMIT.match(version.message or "")
        return cls(
            note=note if found else version.message,
            file=file if found else None,
            commit=commit[1] if commit else None,
            was_edited=bool(commit and commit[2]),
        )

    @property
    def is_push(self) -> bool:
        return bool(self.file or self.commit or (self.note or "").startswith(_NO_COMMIT))


def has_files_fields(version: Version) -> bool:
    """Whether its config says which fields its file has, be it none."""
    return "fields" in form_of(version.config) or Provenance.of(version).file is not None


class Checkout:
    """A file's place in its git repository, or without one in its project."""

    def __init__(self, path: str, root: Path, store: StoreKind) -> None:
        self._path = Path(os.path.realpath(path))
        top = self._git("rev-parse", "--show-toplevel")
        self.top = Path(os.path.realpath(top or root))
        # A shared store is told nothing of this machine's folders.
        is_named_whole = not top and store == "local"
        below = self._path if is_named_whole else Path(os.path.relpath(self._path, self.top))
        self.file = below.as_posix()

    def message(self, note: str | None) -> str:
        """The commit comes first, and the note is cut to leave room for the file."""
        commit, _, subject = self._git("log", "-1", "--format=%H %s").partition(" ")
        if commit:
            note = f"git {commit}{_EDITED * self._is_edited}: {note or subject}"
        last = f"{_FILE}{self.file}" if len(self.file) < MAX_MESSAGE_LENGTH // 2 else ""
        room = MAX_MESSAGE_LENGTH - len(last.encode("utf-16-le", "replace")) // 2
        return shortened(note or f"{_NO_COMMIT}{self._path.name}", room) + last

    def is_another_file(self, file: str) -> bool:
        """Whether that file exists here, and is not this one."""
        other = self.top / file
        return os.path.isfile(other) and not os.path.samefile(other, self._path)

    def has_changed_since(self, pushed: Version) -> bool:
        """Tells a file that was changed back on purpose from a checkout that is behind."""
        source = Provenance.of(pushed)
        is_newer = self._path.stat().st_mtime >= _seconds(pushed.created_at)
        if not source.commit or self._is_edited:
            return is_newer
        if not self._git("rev-parse", "--verify", "--quiet", f"{source.commit}^{{commit}}"):
            # A shallow clone lacks the commit, and so does one that has not fetched it.
            committed = self._git("log", "-1", "--format=%ct", "--", self._path.name)
            return int(committed) > _seconds(pushed.created_at) if committed else is_newer
        later = self._git("log", "-1", "--format=%H", f"{source.commit}..", "--", self._path.name)
        return bool(later) or (source.was_edited and is_newer)

    @property
    def _is_edited(self) -> bool:
        return bool(self._git("status", "--porcelain", "--ignored", "--", self._path.name))

    def _git(self, *arguments: str) -> str:
        """Empty outside a repository, and without git."""
        try:
            said = git_bytes(str(self._path.parent), "--literal-pathspecs", *arguments)
        except InvalidParamsError:
            return ""
        return said.decode(errors="replace").strip()


def _seconds(timestamp: str) -> float:
    return datetime.fromisoformat(timestamp).timestamp()
