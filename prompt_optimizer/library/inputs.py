"""Checking values against a prompt's input schema."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.prompt.inputs import Schema, defaults_of, properties_of, required_of


def checked_values(schema: Schema, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The values with the defaults applied, and any warnings. None counts as not given."""
    properties = properties_of(schema)
    values = defaults_of(schema)
    values |= {name: value for name, value in given.items() if value is not None}
    if missing := [name for name in required_of(schema) if name not in given]:
        listing = "; ".join(_described(name, properties.get(name, {})) for name in missing[:20])
        raise InvalidParamsError(
            f"Invalid input: missing required variable{'s' * (len(missing) > 1)} {listing}."
        )
    values = {**given, **values}
    if not any(about.keys() - {"description", "default"} for about in properties.values()) and (
        schema.keys() <= {"type", "properties", "required"}
    ):
        return values, []
    from prompt_optimizer.trials.patterns import compile_schema

    # An optional input may be given as None, or have a default that its own type would refuse.
    required = schema.get("required")
    checked = {
        name: value
        for name, value in values.items()
        if given.get(name) is not None or (isinstance(required, list) and name in required)
    }
    try:
        problem = compile_schema(dict(schema))(checked)
    except InvalidParamsError as error:
        return values, [f"The variables were not checked against input_schema. {error.message}"]
    if problem:
        raise InvalidParamsError(f"Invalid input: {problem.replace('at $, ', '', 1)}.")
    return values, []


def from_text(text: str, about: Mapping[str, Any], *, is_printed: bool) -> object:
    """A value from where only text can be given: JSON, unless the input takes text."""
    declared = about.get("type")
    kinds = declared if isinstance(declared, list) else [declared]
    choices = about.get("enum")
    if isinstance(choices, list):
        if not text and text not in choices:
            return None  # How a form sends a choice that was not made.
        is_printed = text in choices
    if "string" in kinds or (declared is None and is_printed):
        return text
    try:
        return load_json(text) if text else None
    except InvalidParamsError:
        return text


def _described(name: str, about: Mapping[str, Any]) -> str:
    description = str(about.get("description", "")).rstrip(".")
    return f"{name!r} ({description:.120})" if description else repr(name)
