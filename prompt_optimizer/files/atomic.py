"""Replacing a file in one step, so that a crash leaves the old content or the new."""

from __future__ import annotations

import contextlib
import os
import stat
from pathlib import Path

from prompt_optimizer.files.errors import WriteError


def write_atomically(path: str | Path, data: bytes | str) -> None:
    """Writes through a symbolic link, and keeps the file's mode and owner. Text becomes UTF-8.

    The folder must exist. Raises `WriteError`.
    """
    content = data.encode("utf-8", "backslashreplace") if isinstance(data, str) else data
    try:
        existing = os.stat(path) if os.path.exists(path) else None
        if existing and not stat.S_ISREG(existing.st_mode):
            # A device or a pipe must be written to, not replaced.
            Path(path).write_bytes(content)
        elif existing and not (existing.st_mode & 0o222 and os.access(path, os.W_OK)):
            raise WriteError("It is read-only. Make it writable first.", path=str(path))
        else:
            _replace(os.path.realpath(path), content, existing)
    except OSError as error:
        raise WriteError(f"It cannot be written: {error.strerror}.", path=str(path)) from None


def _replace(target: str, content: bytes, existing: os.stat_result | None) -> None:
    temporary = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.tmp")
    # The copy of a private file is never readable by others, even briefly.
    mode = 0o600 if existing else 0o666
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if existing:
            # Only root may give a file away, and Windows has no owners to set.
            with contextlib.suppress(PermissionError, AttributeError):
                os.chown(temporary, existing.st_uid, existing.st_gid)
            os.chmod(temporary, stat.S_IMODE(existing.st_mode))
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
