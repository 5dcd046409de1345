"""A library prompt as JSON, in the two shapes that clients expect."""

from __future__ import annotations

import json
from typing import Any

from prompt_optimizer.library.library import Library
from prompt_optimizer.prompt.config import Details, fields_of
from prompt_optimizer.prompt.inputs import properties_of
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.templates.renderer import input_schema


def origin(library: Library, entry: Prompt) -> dict[str, Any]:
    """Where the entry comes from, and for the registry which version it is and why."""
    known = {
        "source": entry.origin.source,
        "path": entry.origin.path,
        "store": entry.origin.store,
        "registryVersion": entry.origin.version,
        "label": entry.origin.label,
        "stale": library.is_stale(entry),
    }
    return {key: value for key, value in known.items() if value is not None}


def resource_document(library: Library, entry: Prompt) -> dict[str, Any]:
    """What `prompt:///{id}` holds. Saved as a file, it is a library prompt again."""
    others = {
        key: "[hidden]" if mask_secrets(text := json.dumps({key: value})) != text else value
        for key, value in (
            fields_of(entry.config) if entry.origin.format == "library" else {}
        ).items()
    }
    return {
        **others,
        **_common(library, entry),
        "title": entry.title,
        "template": entry.text,
        "input_schema": input_schema(entry),
        "examples": list(entry.details.examples),
        "version": str(_own_version(entry) or entry.origin.version or "1.0.0"),
        "created_utc": entry.origin.created_at,
        "last_modified_utc": entry.origin.updated_at,
    }


def prompt_document(library: Library, entry: Prompt) -> dict[str, Any]:
    """A prompt of the HTTP API."""
    schema, own = input_schema(entry), _own_version(entry)
    variables = list(properties_of(schema))
    is_template = entry.details.is_template
    return {
        **_common(library, entry),
        "name": entry.title,
        "content": entry.text,
        "isTemplate": bool(variables) if is_template is None else is_template,
        "variables": variables,
        "inputSchema": schema,
        "version": own if isinstance(own, int | float) else entry.origin.version or 1,
        "createdAt": entry.origin.created_at,
        "updatedAt": entry.origin.updated_at,
        "metadata": entry.details.metadata,
    }


def sequence_document(library: Library, entry: Prompt) -> dict[str, Any]:
    """A sequence of the HTTP API, without its prompts."""
    return {
        "id": entry.name,
        "name": entry.title,
        "description": entry.details.description,
        "promptIds": list(entry.details.prompt_ids),
        "steps": list(entry.details.steps),
        "createdAt": entry.origin.created_at,
        "updatedAt": entry.origin.updated_at,
        "metadata": entry.details.metadata,
        **origin(library, entry),
    }


def _own_version(prompt: Prompt) -> str | float | None:
    """As its author numbers it. Later versions inherit the config, but this described the first."""
    if prompt.origin.source != "registry":
        return prompt.details.version or Details.read(fields_of(prompt.config)).version
    return prompt.details.version if prompt.origin.version == 1 else None


def _common(library: Library, entry: Prompt) -> dict[str, Any]:
    return {
        "id": entry.name,
        "description": entry.details.description,
        "category": entry.details.category,
        "tags": list(entry.origin.tags),
        **({"messages": entry.to_content()} if entry.is_chat else {}),
        "score": library.scores.of([entry])[0],
        **origin(library, entry),
    }
