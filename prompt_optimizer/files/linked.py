"""The files that a suite names with `file://`: data only, and only inside its bounds."""

from __future__ import annotations

import base64
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.conventions import PROJECT_MARKS, format_of, suffix_of
from prompt_optimizer.files.errors import FileError, MissingFileError, check_size
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.files.loader import decode_file, file_bytes
from prompt_optimizer.files.yaml_data import load_yaml
from prompt_optimizer.unsupported import UnsupportedError

PREFIX = "file://"

_IMAGES = frozenset({".png", ".jpg", ".jpeg", ".gif", ".webp"})
_READABLE = _IMAGES | {
    *(".txt", ".md", ".html", ".xml", ".j2", ".jinja", ".njk"),
    *(".json", ".jsonl", ".yaml", ".yml", ".csv", ".tsv"),
}
_CODE = re.compile(r"(?i)\.(py|rb|go|sh|[cm]?[jt]s)(?::[\w.]+)?\Z")
_MAGIC = re.compile(r"[*?[]")
_CHOICES = re.compile(r"\{([^{}]*,[^{}]*)\}")
_MOST_PATTERNS = 100


def is_file_reference(value: object) -> bool:
    return isinstance(value, str) and value.startswith(PREFIX)


def project_of(folder: Path) -> Path:
    """Its repository, else the nearest folder with a manifest, else itself. Never a whole home."""
    folder, home = folder.resolve(), Path(os.path.expanduser("~")).resolve()
    above = [each for each in (folder, *folder.parents) if not home.is_relative_to(each)]
    for marks in ((".git", ".hg"), PROJECT_MARKS):
        for each in above:
            if any(os.path.exists(each / mark) for mark in marks):
                return each
    return folder


@dataclass
class LinkedFiles:
    folder: Path | None = None
    """Where a name starts. None when the suite came from no file, and may then name none."""
    spans_project: bool = False
    """Whether a name may leave the folder for the project around it."""
    warnings: list[str] = field(default_factory=list)
    _texts: dict[str, str] = field(default_factory=dict)
    _size: int = 0

    def paths(self, reference: str) -> list[str]:
        """The file that it names, or those that its pattern matches, in order."""
        name = reference.removeprefix(PREFIX)
        if "://" in name:
            raise UnsupportedError(
                f"{name.partition('://')[0]}://",
                f"{reference!r:.80} is not read: no address is fetched. Save it as a file.",
            )
        if self.folder is None:
            raise InvalidParamsError(f"{reference!r:.80} is not read. Put its content in the case.")
        if code := _CODE.search(name):
            raise UnsupportedError(
                f".{code[1]} file", f"{reference!r:.80} is not read: code is never run."
            )
        is_pattern = _MAGIC.search(name) or _CHOICES.search(name)
        if not is_pattern or os.path.lexists(self.folder / name):
            return [self._checked(self.folder / name, reference)]
        found = {path for each in _spelt_out(name) for path in self._matches(each, reference)}
        if not found:
            raise MissingFileError(f"No file matches {reference!r:.80}. Check the pattern.")
        return [self._checked(path, reference) for path in sorted(found)]

    def text(self, path: str) -> str:
        """Of a path from `paths`, or one that the user gave. An image is given in base64."""
        if path not in self._texts:
            data = file_bytes(path)
            self._size += len(data)
            check_size(self._size)
            if suffix_of(path) in _IMAGES:
                self._texts[path] = base64.b64encode(data).decode()
            else:
                decoded = decode_file(data, path)
                self.warnings += (f"{path}: {warning}" for warning in decoded.warnings)
                self._texts[path] = decoded.text
        return self._texts[path]

    def data(self, path: str) -> Any:
        load = {"yaml": load_yaml, "json": load_json}.get(format_of(path), str.strip)
        try:
            return load(self.text(path))
        except FileError as error:
            raise error.in_file(path) from None

    def resolved(self, value: Any) -> Any:
        """A reference's data (a list of it, for several files), and any other value as it is."""
        if not is_file_reference(value):
            return value
        found = [self.data(path) for path in self.paths(value)]
        return found[0] if len(found) == 1 else found

    def listed(self, value: Any) -> list[Any]:
        """A value as a list, in which a reference stands for the items of its files."""
        items = []
        for item in value if isinstance(value, list) else [] if value is None else [value]:
            for data in map(self.data, self.paths(item)) if is_file_reference(item) else [item]:
                items += data if isinstance(data, list) else [data]
        return items

    def _matches(self, pattern: str, reference: str) -> list[Path]:
        assert self.folder is not None
        parts = Path(os.path.normpath(self.folder / pattern)).parts
        own = len(Path(os.path.normpath(pattern)).parts)
        fixed = next(
            (n for n, part in enumerate(parts) if n >= len(parts) - own and _MAGIC.search(part)),
            len(parts) - 1,
        )
        start = Path(*parts[:fixed])
        # Before the search, so that it neither walks nor tells of what lies outside.
        self._refuse_outside(start, reference)
        try:
            found = list(start.glob("/".join(parts[fixed:])))
        except (ValueError, OSError) as error:
            raise InvalidParamsError(f"{reference!r:.80} is no pattern: {error}.") from None
        return [path for path in found if path.is_file() and not _is_hidden(path, start)]

    def _checked(self, path: Path, reference: str) -> str:
        real = self._refuse_outside(path, reference)
        if (suffix := suffix_of(real.name)) not in _READABLE:
            raise UnsupportedError(
                f"{suffix or 'unknown'} file",
                f"{reference!r:.80} is not read: only text, data and image files are.",
            )
        if real.exists() and not real.is_file():
            raise InvalidParamsError(f"{reference!r:.80} is not read: it is no ordinary file.")
        return str(path)

    def _refuse_outside(self, path: Path, reference: str) -> Path:
        assert self.folder is not None
        folder = self.folder.resolve()
        bounds = project_of(folder) if self.spans_project else folder
        try:
            real = path.resolve()
            shared = Path(os.path.commonpath([real, folder]))
            if real.is_relative_to(bounds) and not _is_hidden(real, shared):
                return real
        except (ValueError, OSError, RuntimeError):
            pass
        where = f"its project ({bounds})" if self.spans_project else "its own folder or below"
        raise InvalidParamsError(
            f"{reference!r:.80} is not read: a suite may name only files in {where}, and no "
            "hidden ones."
        )


def _is_hidden(path: Path, start: Path) -> bool:
    return any(part.startswith(".") for part in path.relative_to(start).parts)


def _spelt_out(pattern: str) -> list[str]:
    """`*.{md,txt}` as `*.md` and `*.txt`."""
    pending, patterns = [pattern], []
    while pending:
        each = pending.pop()
        if choices := _CHOICES.search(each):
            before, after = each[: choices.start()], each[choices.end() :]
            pending += (before + choice + after for choice in choices[1].split(","))
        else:
            patterns.append(each)
        if len(pending) + len(patterns) > _MOST_PATTERNS:
            raise InvalidParamsError(f"{pattern!r:.80} has more than {_MOST_PATTERNS} choices.")
    return patterns
