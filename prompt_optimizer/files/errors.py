"""Why a file, or one record of it, could not be read or written."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_NESTING


class FileError(InvalidParamsError):
    """Its message is the path and the line, where they are known, and then the cause."""

    def __init__(self, cause: str, *, path: str = "", line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.line = line

    def __str__(self) -> str:
        if self.line is None:
            return f"{self.path}: {self.cause}" if self.path else self.cause
        place = f"{self.path}:{self.line}" if self.path else f"Line {self.line}"
        return f"{place}: {self.cause}"

    def in_file(self, path: str) -> FileError:
        return type(self)(self.cause, path=path, line=self.line)


class MissingFileError(FileError):
    code = "NOT_FOUND"
    title = "Not found"


class UnreadableFileError(FileError):
    code = "UNREADABLE_FILE"
    title = "Unreadable file"


class BinaryFileError(FileError):
    code = "BINARY_FILE"
    title = "Not a text file"


class MalformedError(FileError):
    code = "MALFORMED"
    title = "Malformed input"


class LimitError(FileError):
    code = "LIMIT_EXCEEDED"
    title = "Limit exceeded"


class NoPromptError(FileError):
    """Well formed, but empty or not shaped like a prompt."""

    code = "NO_PROMPT"
    title = "No prompt"


class InexactError(FileError):
    code = "INEXACT"
    title = "Not read exactly"


class WriteError(FileError):
    code = "CANNOT_WRITE"
    title = "Cannot write"


def too_deep(line: int | None = None) -> LimitError:
    return LimitError(
        f"It is nested past the limit of {MAX_NESTING} levels. Flatten it.", line=line
    )


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(f"It is past the limit of 50 MB ({MAX_FILE_BYTES:,} bytes). Split it.")


@contextmanager
def faults_at(place: str) -> Iterator[None]:
    """Names the place in an error that names none."""
    try:
        yield
    except InvalidParamsError as error:
        if isinstance(error, FileError) and error.path:
            raise
        raise MalformedError(error.message, path=place) from None
