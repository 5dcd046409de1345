"""The forms in which real clients send arguments: JSON as text, and "" or null for nothing."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

_TYPES: dict[type, tuple[str, ...]] = {
    dict: ("object",),
    list: ("array",),
    bool: ("boolean",),
    int: ("integer", "number"),
    float: ("number",),
}


def as_meant(value: Any, schema: Mapping[str, Any]) -> Any:
    """The value in the form that its schema asks for. Where text is allowed, text stays."""
    options = {option.get("type"): option for option in schema.get("anyOf", [schema])}
    if isinstance(value, str) and options.keys().isdisjoint(("string", None)):
        parsed = from_json(value)
        if not options.keys().isdisjoint(_TYPES.get(type(parsed), ())):
            value = parsed
    if isinstance(value, list) and "array" in options:
        return [as_meant(item, options["array"].get("items", {})) for item in value]
    shape = options.get("object", {})
    if isinstance(value, dict) and shape.get("additionalProperties") == {"type": "string"}:
        texts = {name: "" if item is None else item for name, item in value.items()}
        return {name: str(item) if type(item) is int else item for name, item in texts.items()}
    if isinstance(value, dict) and "properties" in shape:
        return {
            name: as_meant(item, shape["properties"].get(name, {}))
            for name, item in value.items()
            if not _is_absent(name, item, shape)
        }
    return value


def _is_absent(name: str, value: object, shape: Mapping[str, Any]) -> bool:
    if name not in shape["properties"] or name in shape.get("required", ()):
        return False
    takes_no_text = shape["properties"][name].get("type", "string") != "string"
    return value is None or value == "" or (value == "null" and takes_no_text)


def from_json(text: str) -> Any:
    """The text itself if it is not JSON."""
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text


def chat_from_json(value: object) -> object:
    """Messages that came as JSON text. Any other JSON is a prompt's own text."""
    parsed = from_json(value) if isinstance(value, str) else value
    if isinstance(parsed, dict):
        parsed = parsed.get("messages")
    if not isinstance(parsed, list) or not all(isinstance(item, dict) for item in parsed):
        return value
    return parsed if any(m.keys() >= {"role", "content"} for m in parsed) else value


def list_from_json(value: object) -> object:
    """For an argument that is either a list or a name."""
    parsed = from_json(value) if isinstance(value, str) else value
    return parsed if isinstance(parsed, list) else value
