"""Chat messages, as the vendors and frameworks spell them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from prompt_optimizer.files.errors import MalformedError
from prompt_optimizer.files.json_data import STRING, load_json
from prompt_optimizer.files.positions import Lines, Placed, first_offset, place, plain
from prompt_optimizer.files.source import Excerpt, PlacedMessage
from prompt_optimizer.prompt.model import PLACEHOLDER, Message, message_of

_ROLES = {"human": "user", "ai": "assistant", "model": "assistant", "chatbot": "assistant"}
_ROLE_KEYS = ("role", "_role")
_CONTENT_KEYS = ("content", "_content", "parts", "message", "text")
_CALL_KEY = re.compile(r"(?i)(?:tool|function)[-_]?calls?")
_NOTHING: tuple[object, ...] = (None, "", [], {})
RENDERED_FIRST = "It is JSON only once its template tags are filled in. Put them inside strings."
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
    return is_speaker and (has_content or value.keys() <= {*_ROLE_KEYS} or _calls_tools(value))


def is_chat(value: object) -> bool:
    return isinstance(value, list) and any(map(is_message, value))


def chat_in(value: Any) -> list[Message] | None:
    """The messages, if that is all that the data is."""
    if not (is_chat(value) and all(isinstance(item, dict) for item in value)):
        return None
    turns = [turn.message for turn in map(message_turn, value) if turn]
    return turns if len(turns) == len(value) else None


def chat_turns(
    messages: list[Any], lines: Lines, *, exact_roles: bool = False
) -> list[PlacedMessage]:
    turns = []
    for number, message in enumerate(messages, 1):
        if not isinstance(message, dict) or not (turn := message_turn(message, exact_roles)):
            cause = f'Message {number} needs a "role" and text as its "content".'
            raise MalformedError(cause, line=lines.line_of(message))
        turns.append(turn)
    return turns


def message_turn(message: dict[str, Any], exact_role: bool = False) -> PlacedMessage | None:
    slot, role = message.get("name"), _first(message, _ROLE_KEYS)
    if message.get("type") == PLACEHOLDER and isinstance(slot, str):
        return PlacedMessage(PLACEHOLDER, [slot])
    if not isinstance(role, str):
        return _tool_item_turn(message)
    key = next((key for key in _CONTENT_KEYS if message.get(key) is not None), "")
    if not (isinstance(message.get(key), str | list | dict) or _calls_tools(message)):
        return None
    extras = {
        # Haystack writes `_name` and `_meta`.
        name.removeprefix("_") if "_role" in message else name: value
        for name, value in message.items()
        if name not in (*_ROLE_KEYS, key, "type")
    }
    role = role if exact_role or "{{" in role else role_name(role)
    return content_turn(role, message.get(key), extras)


def content_turn(
    role: str, content: object, extras: Mapping[str, Any] | None = None
) -> PlacedMessage:
    """`content` is a string, a content part or a list of parts."""
    kept = {key: value for key, value in (extras or {}).items() if value not in _NOTHING}
    if isinstance(content, str):
        return PlacedMessage(role, [content], extras=plain(kept))
    parts = [_with_text_key(part) for part in (content if isinstance(content, list) else [content])]
    texts = (part.get("text") if isinstance(part, dict) else part for part in parts)
    pieces = joined(text for text in texts if isinstance(text, str))
    return PlacedMessage(role, pieces, message_of(role, plain(parts), {}).parts, plain(kept))


def as_written(message: Message, others: list[Any], old: Any = None) -> dict[str, Any]:
    """A message in the spelling of the others in its list. `old` is the one that it replaces."""
    spoken = [each for each in (old, *others) if each and _first(each, _ROLE_KEYS)]
    if message.role == PLACEHOLDER or not spoken:
        return message.to_dict()
    role_key = next(key for key in _ROLE_KEYS if key in spoken[0])
    key = next((key for each in spoken for key in _CONTENT_KEYS if key in each), "content")
    roles = [str(_first(each, _ROLE_KEYS)) for each in spoken] + ["model"] * (key == "parts")
    role = next((role for role in roles if role_name(role) == message.role), message.role)
    like = spoken[0].get(key)
    content: object = [*message.parts] or message.content
    if isinstance(like, list) and message.content and not message.parts:
        is_typed = any(isinstance(part, dict) and "type" in part for part in like)
        content = [{**({"type": "text"} if is_typed else {}), "text": message.content}]
    mark = "_" * role_key.startswith("_")
    unread = {k: v for k, v in (old or {}).items() if v in _NOTHING} if spoken[0] is old else {}
    extras = {mark + name: value for name, value in message.extras.items()}
    kind = {"type": spoken[0]["type"]} if "type" in spoken[0] else {}
    return {**kind, **unread, role_key: role, key: content, **extras}


def joined(texts: Iterable[str], separator: str = "\n") -> list[str]:
    return [piece for text in texts for piece in (separator, text)][1:]


def json_chat(lines: Lines, start: int, end: int) -> Excerpt | None:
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
        values = {tag.start: tag for tag in tags if tag[1] == "{"}
        turns = chat_turns(_restored(messages, values), lines) if is_chat(messages) else []
    except MalformedError:
        return None
    if not turns:
        return None
    _add_statements(turns, [tag for tag in reversed(tags) if tag[1] == "%"])
    if tags:
        return Excerpt(turns=turns, is_chat=True, losses=(RENDERED_FIRST,))
    return Excerpt(turns=turns, is_chat=True, conversation=messages)


def _restored(value: Any, tags: Mapping[int, Placed]) -> Any:
    if isinstance(value, dict):
        return {key: _restored(item, tags) for key, item in value.items()}
    if isinstance(value, list):
        return [_restored(item, tags) for item in value]
    return tags.get(value.start, value) if isinstance(value, Placed) else value


def _add_statements(turns: list[PlacedMessage], last_first: list[Placed]) -> None:
    """Puts each statement ahead of the next message's text, for its variables."""
    for turn in turns:
        ahead: list[str] = []
        while last_first and last_first[-1].start < (first_offset(turn.pieces) or 0):
            ahead += [last_first.pop(), "\n"]
        turn.pieces[:0] = ahead
    turns[-1].pieces.extend(piece for tag in reversed(last_first) for piece in ("\n", tag))


def _tool_item_turn(item: dict[str, Any]) -> PlacedMessage | None:
    """OpenAI's Responses API lists a call and its result as items with no role."""
    if item.get("type") == "function_call":
        function = {key: item.get(key) for key in ("name", "arguments")}
        call = {"id": item.get("call_id"), "type": "function", "function": function}
        return content_turn("assistant", None, {"tool_calls": [call]})
    if item.get("type") == "function_call_output":
        return content_turn("tool", item.get("output"), {"tool_call_id": item.get("call_id")})
    return None


def _calls_tools(message: dict[str, Any]) -> bool:
    return any(map(_CALL_KEY.fullmatch, message))


def _with_text_key(part: object) -> object:
    if isinstance(part, dict) and part.get("modality") == "text" and "value" in part:
        others = {key: item for key, item in part.items() if key not in ("modality", "value")}
        return {"type": "text", "text": part["value"], **others}
    return str(part) if isinstance(part, int | float) else part


def _first(mapping: dict[str, Any], keys: Iterable[str]) -> Any:
    return next((mapping[key] for key in keys if mapping.get(key) is not None), None)
