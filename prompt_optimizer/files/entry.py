"""What a reader finds: a prompt as pieces of its file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from prompt_optimizer.files.errors import FileError
from prompt_optimizer.prompt.model import Kind


class Part(NamedTuple):
    """One message. A piece is `Placed` unless the reader added it."""

    role: str
    pieces: list[str]

    @property
    def content(self) -> str:
        return "".join(self.pieces) if len(self.pieces) != 1 else str(self.pieces[0])


@dataclass(kw_only=True)
class Entry:
    parts: list[Part]
    is_chat: bool = False
    kind: Kind | None = "system"
    inputs: tuple[str, ...] | None = None
    """A name is `Placed` where its declaration is known."""
    name: str | None = None
    format: str | None = None
    """Set when the content says more than the file's extension does."""
    metadata: dict[str, object] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    front_matter: tuple[int, int] | None = None
    """Where the front matter starts and ends."""


Found: TypeAlias = Iterator[Entry | FileError]
"""A reader yields a bad record's error and goes on; it raises when the whole file is bad."""


def text_parts(*pieces: str) -> list[Part]:
    return [Part("user", list(pieces))]
