"""Chat messages, as the vendors and frameworks spell them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from prompt_optimizer.files.entry import Entry, Part
from prompt_optimizer.files.errors import MalformedError
from prompt_optimizer.files.json_data import STRING, load_json
from prompt_optimizer.files.positions import Lines, Placed, first_offset, place
from prompt_optimizer.prompt.model import PLACEHOLDER

_ROLES = {"human": "user", "ai": "assistant", "model": "assistant", "chatbot": "assistant"}
_ROLE_KEYS = ("role", "_role")
_CONTENT_KEYS = ("content", "_content", "parts", "message", "text")
_SPEAKERS = frozenset({"system", "developer", "user", "assistant", "tool", "function", *_ROLES})
# A string is passed over whole, closed or not, so that no part of it is scanned twice.
_TEMPLATE_TAG = rf"{STRING}?|(?P<tag>\{{%[^%]{{0,400}}+%\}}|\{{\{{[^{{}}]{{1,400}}+\}}\}})"


def role_name(role: str) -> str:
    return _ROLES.get(role.lower(), role.lower())


def is_message(value: object) -> bool:
    if not isinstance(value, dict):
        return False
    if value.get("type") == PLACEHOLDER:
        return True
    role = _first(value, _ROLE_KEYS)
    # A list of people has roles too, but no content.
    has_content = not value.keys().isdisjoint(_CONTENT_KEYS)
    is_speaker = isinstance(role, str) and (role.lower() in _SPEAKERS or "{{" in role)
    return is_speaker and (has_content or value.keys() <= {*_ROLE_KEYS, "tool_calls"})


def is_chat(value: object) -> bool:
    return isinstance(value, list) and any(map(is_message, value))


def chat_parts(messages: list[Any], lines: Lines) -> list[Part]:
    return [_part(message, number, lines) for number, message in enumerate(messages, 1)]


def content_pieces(content: object) -> list[str]:
    """The text of a string, a content part or a list of parts. Images and files have none."""
    parts = content if isinstance(content, list) else [content]
    return joined(text for part in parts for text in _texts(part))


def joined(texts: Iterable[str], separator: str = "\n") -> list[str]:
    return [piece for text in texts for piece in (separator, text)][1:]


def json_chat(lines: Lines, start: int, end: int) -> Entry | None:
    """The chat that a stretch of the file spells in JSON, with template tags around its values."""
    tags: list[Placed] = []

    def hide(match: re.Match[str]) -> str:
        if not (tag := match["tag"]):
            return match[0]
        tags.append(place(tag, start + match.start(), start + match.end(), "shared"))
        return " " * len(tag) if tag[1] == "%" else '"' + "_" * (len(tag) - 2) + '"'

    try:
        text = re.sub(_TEMPLATE_TAG, hide, lines.text[start:end])
        messages = load_json(text, placed=True, offset=start)
        parts = chat_parts(messages, lines) if is_chat(messages) else []
    except MalformedError:
        return None
    return Entry(parts=_with_tags(parts, tags), is_chat=True) if parts else None


def _with_tags(parts: list[Part], tags: list[Placed]) -> list[Part]:
    """Puts values back, and each statement ahead of the next message, for its variables."""
    values = {tag.start: tag for tag in tags if tag[1] == "{"}
    statements = [tag for tag in reversed(tags) if tag[1] == "%"]
    restored = []
    for role, pieces in parts:
        ahead: list[str] = []
        while statements and statements[-1].start < (first_offset(pieces) or 0):
            ahead += [statements.pop(), "\n"]
        own = [values.get(p.start, p) if isinstance(p, Placed) else p for p in pieces]
        restored.append(Part(role, ahead + own))
    restored[-1].pieces.extend(piece for tag in reversed(statements) for piece in ("\n", tag))
    return restored


def _part(message: object, number: int, lines: Lines) -> Part:
    if isinstance(message, dict):
        slot, role = message.get("name"), _first(message, _ROLE_KEYS)
        if message.get("type") == PLACEHOLDER and isinstance(slot, str):
            return Part(PLACEHOLDER, [slot])
        content = _first(message, _CONTENT_KEYS)
        calls_tools = "tool_calls" in message or "function_call" in message
        if isinstance(role, str) and (isinstance(content, str | list | dict) or calls_tools):
            return Part(role if "{{" in role else role_name(role), content_pieces(content))
    raise MalformedError(
        f'Message {number} needs a "role" and text as its "content".', line=lines.line_of(message)
    )


def _texts(part: object) -> Iterator[str]:
    if isinstance(part, dict):
        part = part.get("value" if part.get("modality") == "text" else "text")
    if isinstance(part, str):
        yield part


def _first(mapping: dict[str, Any], keys: Iterable[str]) -> Any:
    return next((mapping[key] for key in keys if mapping.get(key) is not None), None)
