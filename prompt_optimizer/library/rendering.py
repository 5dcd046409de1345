"""Filling in a library prompt: defaults, checks against its schema, then its template."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.json_data import check_nesting
from prompt_optimizer.library.entry import Entry, Source
from prompt_optimizer.library.inputs import checked_values, from_text
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.templates import engine_for
from prompt_optimizer.prompt.inputs import Schema, full_schema, is_settled, properties_of
from prompt_optimizer.prompt.model import PLACEHOLDER, Message, StoreKind
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.templates.mustache import TemplateError
from prompt_optimizer.templates.renderer import MissingVariablesError


@dataclass(frozen=True, kw_only=True)
class Rendered(Record):
    id: str
    text: str
    """Of several messages, each under a line that names its role."""
    messages: tuple[dict[str, str], ...] | None = omitted_when_none()
    """For a chat."""
    source: Source
    store: StoreKind | None = omitted_when_none()
    version: int | None = omitted_when_none()
    label: str | None = omitted_when_none()
    stale: bool
    warnings: tuple[str, ...]


def render_entry(
    library: Library, entry: Entry, variables: Mapping[str, Any], *, as_text: bool = False
) -> Rendered:
    """With `as_text` the values are text, read as JSON where the input takes something else."""
    if entry.is_sequence:
        steps = ", ".join(entry.details.prompt_ids)
        raise InvalidParamsError(f"{entry.id!r} is a sequence. Render one of its prompts: {steps}.")
    given = typed_values(entry, variables) if as_text else variables
    messages, warnings = fill(entry, given)
    is_chat = entry.prompt.is_chat or len(messages) > 1
    return Rendered(
        id=entry.id,
        text=transcript(messages),
        messages=tuple(message.to_dict() for message in messages) if is_chat else None,
        source=entry.source,
        store=entry.store,
        version=entry.version,
        label=entry.label,
        stale=library.is_stale(entry),
        warnings=(*library.registry_warnings(), *warnings),
    )


def fill(entry: Entry, variables: Mapping[str, Any]) -> tuple[Sequence[Message], list[str]]:
    """The messages, and any warnings."""
    if not isinstance(variables, Mapping) or not all(isinstance(key, str) for key in variables):
        raise InvalidParamsError("Invalid input: variables must be an object of names and values.")
    check_nesting(dict(variables))
    engine, declared = engine_for(entry), entry.details.input_schema
    schema = full_schema(declared, engine.variables)
    checked = (
        schema if is_settled(declared) or not engine.keeps_missing else {**schema, "required": []}
    )
    values, warnings = checked_values(checked, variables)
    known = properties_of(schema)
    if is_settled(declared):
        values = dict.fromkeys(known) | values
    try:
        messages, missing = engine.fill(values)
    except MissingVariablesError as error:
        names = ", ".join(map(repr, error.names[:20]))
        raise InvalidParamsError(f"Invalid input: missing required variable {names}.") from None
    if missing:
        effect = "stays as written, as in Langfuse" if engine.keeps_missing else "was left empty"
        marks = ", ".join("{{" + name + "}}" for name in list(dict.fromkeys(missing))[:10])
        warnings.append(f"What has no value {effect}: {marks}.")
    if unused := [
        name for name in variables if name not in known and name not in entry.prompt.text
    ]:
        warnings.append(f"The prompt has no variable named {', '.join(unused):.200}.")
    return messages, warnings


def typed_values(entry: Entry, texts: Mapping[str, str]) -> dict[str, object]:
    """Values that came as text, each in its input's type."""
    structured = engine_for(entry).structured
    properties = properties_of(entry.details.input_schema or {})
    return {
        name: from_text(text, properties.get(name, {}), is_printed=name not in structured)
        for name, text in texts.items()
    }


def input_schema(entry: Entry) -> Schema:
    """The declared schema, or the one that the template's variables imply."""
    declared = entry.details.input_schema
    if declared is not None and is_settled(declared):
        return declared
    try:
        return full_schema(declared, engine_for(entry).variables)
    except TemplateError:
        # The prompt is still listed, and rendering it says what is wrong.
        return full_schema(declared, {})


def transcript(messages: Sequence[Message]) -> str:
    if len(messages) == 1:
        return messages[0].text
    return "\n\n".join(
        m.text if m.role == PLACEHOLDER else f"{m.role}:\n{m.content}" for m in messages
    )
