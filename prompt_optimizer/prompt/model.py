"""The one model of a prompt: plain text, or chat messages."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.limits import MAX_PROMPT_BYTES

PLACEHOLDER = "placeholder"
"""The role of a slot that is filled with messages at run time. Its content is the slot's name."""

SYSTEM_ROLES = ("system", "developer")

Kind: TypeAlias = Literal["agent", "system"]


@dataclass(frozen=True)
class Message:
    role: str
    content: str

    @property
    def text(self) -> str:
        return "{{" + self.content + "}}" if self.role == PLACEHOLDER else self.content

    def to_dict(self) -> dict[str, str]:
        if self.role == PLACEHOLDER:
            return {"type": PLACEHOLDER, "name": self.content}
        return {"role": self.role, "content": self.content}


@dataclass(frozen=True)
class Prompt:
    messages: tuple[Message, ...]
    is_chat: bool = False
    kind: Kind | None = None
    """What its file says it is: an agent's instructions, or a system prompt or template."""
    inputs: tuple[str, ...] | None = None
    """The inputs that its file declares, if it declares any."""

    @classmethod
    def from_text(cls, text: str, kind: Kind | None = None) -> Prompt:
        return cls((Message("user", text),), kind=kind)

    @cached_property
    def text(self) -> str:
        """The messages with a blank line between them. Lines and columns refer to this."""
        return "\n\n".join(message.text for message in self.messages)

    @cached_property
    def first_lines(self) -> tuple[int, ...]:
        """The line of `text` on which each message starts."""
        lines, line = [], 1
        for message in self.messages:
            lines.append(line)
            line += count_line_ends(message.text) + 2
        return tuple(lines)

    @property
    def placeholders(self) -> list[str]:
        return [message.content for message in self.messages if message.role == PLACEHOLDER]

    def to_content(self) -> str | list[dict[str, str]]:
        """The text, or the chat array: the form that `as_prompt` reads."""
        return [message.to_dict() for message in self.messages] if self.is_chat else self.text


PromptLike: TypeAlias = str | Prompt | Sequence[Message | Mapping[str, object]]


def count_line_ends(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def as_prompt(value: PromptLike, name: str = "prompt") -> Prompt:
    """Checks what a caller passed as the argument `name`: its type, emptiness and size."""
    if isinstance(value, Prompt):
        prompt = value
    elif isinstance(value, str):
        prompt = Prompt.from_text(value)
    elif isinstance(value, list | tuple):
        messages = (as_message(item, f"{name}[{index}]") for index, item in enumerate(value))
        prompt = Prompt(tuple(messages), is_chat=True)
    else:
        raise InvalidParamsError(
            f"{name} must be text or a list of chat messages, not {type(value).__name__}."
        )
    size = len(prompt.text.encode("utf-8", "replace"))
    if size > MAX_PROMPT_BYTES:
        raise InvalidParamsError(
            f"{name} is {size:,} bytes, past the limit of 1 MB ({MAX_PROMPT_BYTES:,} bytes). "
            "Replace pasted documents with a variable."
        )
    if not prompt.text.replace("\ufeff", "").replace("\u200b", "").strip():
        raise InvalidParamsError(f"{name} is empty. Give the text of a prompt.")
    return prompt


def as_message(value: object, name: str) -> Message:
    if isinstance(value, Message):
        return value
    if isinstance(value, Mapping):
        slot, role, content = value.get("name"), value.get("role"), value.get("content")
        if value.get("type") == PLACEHOLDER and isinstance(slot, str):
            return Message(PLACEHOLDER, slot)
        if isinstance(role, str) and (text := _content_text(content)) is not None:
            return Message(role, text)
    raise InvalidParamsError(f'{name} must be a chat message with a "role" and text "content".')


def _content_text(content: object) -> str | None:
    """The text of a string, a content part or a list of parts. Images and files have none."""
    if isinstance(content, str):
        return content
    parts = [content] if isinstance(content, Mapping) else content
    if not isinstance(parts, list):
        return None
    texts = (part.get("text") if isinstance(part, Mapping) else part for part in parts)
    return "\n".join(text for text in texts if isinstance(text, str))
