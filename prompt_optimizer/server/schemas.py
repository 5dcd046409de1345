"""Compact JSON Schemas: a model pays for every character of a tool's definition."""

from __future__ import annotations

import dataclasses
import types
import typing
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from pydantic import BaseModel

from prompt_optimizer.records import json_fields

Schema = dict[str, Any]

_SCALARS: dict[object, str] = {
    str: "string",
    bool: "boolean",
    int: "integer",
    float: "number",
    types.NoneType: "null",
}


def input_schema(model: type[BaseModel]) -> Schema:
    """The model's schema without titles, references, or the null that stands for "not given"."""
    schema = model.model_json_schema()
    schema.pop("description", None)
    return _compact(schema, schema.pop("$defs", {}))


def _compact(schema: Schema, definitions: Schema) -> Schema:
    schema = {k: v for k, v in schema.items() if k != "title" and (k, v) != ("default", None)}
    if "$ref" in schema:
        target = definitions[schema.pop("$ref").rpartition("/")[2]]
        return _compact({**target, **schema}, definitions)
    if "anyOf" in schema:
        options = [_compact(o, definitions) for o in schema.pop("anyOf") if o != {"type": "null"}]
        return {**(options[0] if len(options) == 1 else {"anyOf": options}), **schema}
    if "properties" in schema:
        schema["properties"] = {
            name: _compact(child, definitions) for name, child in schema["properties"].items()
        }
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            schema[key] = _compact(schema[key], definitions)
    return schema


@cache
def output_schema(annotation: Any) -> Schema:
    """The schema of what `to_jsonable` makes of a value of this type."""
    origin, parameters = typing.get_origin(annotation), typing.get_args(annotation)
    if annotation in _SCALARS:
        return {"type": _SCALARS[annotation]}
    if origin is typing.Literal:
        return {"type": _SCALARS[type(parameters[0])], "enum": list(parameters)}
    if origin in (typing.Union, types.UnionType):
        return {"anyOf": [output_schema(option) for option in parameters]}
    if origin in (list, tuple, Sequence):
        return {"type": "array", "items": output_schema(parameters[0])}
    if origin in (dict, Mapping):
        if parameters[1] in (Any, object):
            return {"type": "object", "additionalProperties": True}
        return {"type": "object", "additionalProperties": output_schema(parameters[1])}
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        return _record_schema(annotation)
    return {"description": "Any JSON value."}


def _record_schema(record_type: type) -> Schema:
    hints = typing.get_type_hints(record_type)
    properties, required = {}, []
    for name, json_name, omit_none in json_fields(record_type):
        schema = output_schema(hints[name])
        if omit_none:
            options = [o for o in schema.get("anyOf", [schema]) if o != {"type": "null"}]
            schema = options[0] if len(options) == 1 else {"anyOf": options}
        else:
            required.append(json_name)
        properties[json_name] = schema
    return {"type": "object", "properties": properties, "required": required}
