"""What a reader finds: a prompt as pieces of its file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from prompt_optimizer.files.errors import FileError
from prompt_optimizer.prompt.model import Kind, Message


@dataclass
class PlacedMessage:
    """One message. A piece of its text is `Placed` unless the reader added it."""

    role: str
    pieces: list[str]
    parts: tuple[Mapping[str, Any], ...] = ()
    extras: Mapping[str, Any] = field(default_factory=dict)

    @property
    def message(self) -> Message:
        texts = (part["text"] for part in self.parts if isinstance(part.get("text"), str))
        bare = Message(str(self.role), "\n".join(texts), self.parts, self.extras)
        return bare.with_content(self.content)

    @property
    def content(self) -> str:
        return "".join(self.pieces) if len(self.pieces) != 1 else str(self.pieces[0])


class MessageKeys(NamedTuple):
    """The keys of a record that hold its system prompt, its conversation and its last message."""

    system: str | None
    chat: str | None
    last: str | None


@dataclass(kw_only=True)
class Excerpt:
    turns: list[PlacedMessage]
    is_chat: bool = False
    kind: Kind | None = "system"
    inputs: tuple[str, ...] | None = None
    """A name is `Placed` where its declaration is known."""
    name: str | None = None
    format: str | None = None
    """Set when the content says more than the file's extension does."""
    metadata: dict[str, object] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    losses: tuple[str, ...] = ()
    record: dict[str, Any] | None = None
    """The placed mapping that holds `metadata`."""
    conversation: list[Any] | None = None
    """The placed list of messages."""
    keys: MessageKeys | None = None
    front_matter: tuple[int, int] | None = None
    """Where the front matter starts and ends."""


Found: TypeAlias = Iterator[Excerpt | FileError]
"""A reader yields a bad record's error and goes on; it raises when the whole file is bad."""


def text_turns(*pieces: str) -> list[PlacedMessage]:
    return [PlacedMessage("user", list(pieces))]
