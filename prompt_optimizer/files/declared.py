"""What a file declares about its prompt: its name and its inputs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from prompt_optimizer.files.positions import Placed, place

_NAME_KEYS = ("id", "name", "act", "title", "label")
_SCHEMA_KEYS = ("input_schema", "inputSchema")
_LIST_KEYS = ("inputs", "input_variables", "inputVariables", "variables", "arguments")
_LONGEST_NAME = 200

DECLARING_KEYS = frozenset({*_SCHEMA_KEYS, *_LIST_KEYS, "schema", "properties"})
"""The keys of a mapping under one of these may name inputs, so a loader keeps their places."""


def declared_name(fields: Mapping[str, object]) -> str | None:
    # In a registry's export the id belongs to one version, and the name to the prompt.
    is_export = "labels" in fields or "projectId" in fields
    for key in ("name", *_NAME_KEYS) if is_export else _NAME_KEYS:
        value = fields.get(key)
        if isinstance(value, str | int) and not isinstance(value, bool):
            name = " ".join(str(value).split())
            if 0 < len(name) <= _LONGEST_NAME:
                return name
    return None


def declared_inputs(fields: Mapping[str, Any]) -> tuple[str, ...] | None:
    """None when the file declares nothing, or refers to a schema that is kept elsewhere."""
    dotprompt = fields.get("input")
    if isinstance(dotprompt, dict) and "schema" in dotprompt:
        return _joined(_schema_names(dotprompt["schema"]), dotprompt.get("default"))
    for key in _SCHEMA_KEYS:
        if key in fields:
            return _schema_names(fields[key])
    for key in _LIST_KEYS:
        if (names := _schema_names(fields.get(key))) is not None:
            # Outside LangChain an empty list is a tool's default, not a declaration.
            if not names and key != "input_variables":
                return None
            return _joined(names, fields.get("partial_variables"), fields.get("optional_variables"))
    return None


def _joined(names: tuple[str, ...] | None, *others: object) -> tuple[str, ...] | None:
    if names is None:
        return None
    more = (str(name) for other in others if isinstance(other, dict | list) for name in other)
    return tuple(dict.fromkeys((*names, *more)))


def _schema_names(schema: object) -> tuple[str, ...] | None:
    """The names in a JSON Schema, a Picoschema, a mapping by name, or a list."""
    if isinstance(schema, list):
        listed = [item.get("name") if isinstance(item, dict) else item for item in schema]
        names = tuple(name for name in listed if isinstance(name, str))
        return names if len(names) == len(listed) else None
    if not isinstance(schema, dict) or not {"$ref", "allOf", "anyOf", "oneOf"}.isdisjoint(schema):
        return None
    if schema.get("type") == "object" or isinstance(schema.get("properties"), list):
        properties = schema.get("properties")
        return tuple(properties) if isinstance(properties, dict) else _schema_names(properties)
    if isinstance(schema.get("properties"), dict) and schema.keys() <= {"properties", "required"}:
        return tuple(schema["properties"])
    # Picoschema writes `name?` and `name(array, note)`; `(*)` admits any name.
    names = tuple(map(_bare_name, schema))
    return names if all(names) else None


def _bare_name(key: str) -> str:
    name = re.split(r"[?(]", key)[0].strip()
    return place(name, key.start, key.end, key.style) if isinstance(key, Placed) else name
