"""A library entry as JSON, in the two shapes that clients expect."""

from __future__ import annotations

import json
from typing import Any

from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.rendering import input_schema
from prompt_optimizer.prompt.inputs import properties_of
from prompt_optimizer.prompt.secrets import mask_secrets


def origin(library: Library, entry: Entry) -> dict[str, Any]:
    """Where the entry comes from, and for the registry which version it is and why."""
    known = {
        "source": entry.source,
        "path": entry.path,
        "store": entry.store,
        "registryVersion": entry.version,
        "label": entry.label,
        "stale": library.is_stale(entry),
    }
    return {key: value for key, value in known.items() if value is not None}


def resource_document(library: Library, entry: Entry) -> dict[str, Any]:
    """What `prompt:///{id}` holds. Saved as a file, it is a library prompt again."""
    others = {
        key: "[hidden]" if mask_secrets(text := json.dumps({key: value})) != text else value
        for key, value in entry.other_fields.items()
    }
    return {
        **others,
        **_common(library, entry),
        "title": entry.title,
        "template": entry.prompt.text,
        "input_schema": input_schema(entry),
        "examples": list(entry.details.examples),
        "version": str(entry.details.version or entry.version or "1.0.0"),
        "created_utc": entry.created_at,
        "last_modified_utc": entry.updated_at,
    }


def prompt_document(library: Library, entry: Entry) -> dict[str, Any]:
    """A prompt of the HTTP API."""
    schema, own = input_schema(entry), entry.details.version
    variables = list(properties_of(schema))
    is_template = entry.details.is_template
    return {
        **_common(library, entry),
        "name": entry.title,
        "content": entry.prompt.text,
        "isTemplate": bool(variables) if is_template is None else is_template,
        "variables": variables,
        "inputSchema": schema,
        "version": own if isinstance(own, int | float) else entry.version or 1,
        "createdAt": entry.created_at,
        "updatedAt": entry.updated_at,
        "metadata": entry.details.metadata,
    }


def sequence_document(library: Library, entry: Entry) -> dict[str, Any]:
    """A sequence of the HTTP API, without its prompts."""
    return {
        "id": entry.id,
        "name": entry.title,
        "description": entry.details.description,
        "promptIds": list(entry.details.prompt_ids),
        "steps": list(entry.details.steps),
        "createdAt": entry.created_at,
        "updatedAt": entry.updated_at,
        "metadata": entry.details.metadata,
        **origin(library, entry),
    }


def _common(library: Library, entry: Entry) -> dict[str, Any]:
    return {
        "id": entry.id,
        "description": entry.details.description,
        "category": entry.details.category,
        "tags": list(entry.tags),
        **({"messages": entry.prompt.to_content()} if entry.prompt.is_chat else {}),
        "score": library.scores.of([entry])[0],
        **origin(library, entry),
    }
