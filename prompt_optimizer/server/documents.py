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


def origin(library: Library, prompt: Prompt) -> dict[str, Any]:
    """Where the prompt comes from, and for the registry which version it is and why."""
    known = {
        "source": prompt.origin.source,
        "path": prompt.origin.path,
        "store": prompt.origin.store,
        "registryVersion": prompt.origin.version,
        "label": prompt.origin.label,
        "stale": library.is_stale(prompt),
    }
    return {key: value for key, value in known.items() if value is not None}


def resource_document(library: Library, prompt: Prompt) -> dict[str, Any]:
    """What `prompt:///{id}` holds. Saved as a file, it is a library prompt again."""
    others = {
        key: "[hidden]" if mask_secrets(text := json.dumps({key: value})) != text else value
        for key, value in (
            fields_of(prompt.config) if prompt.origin.format == "library" else {}
        ).items()
    }
    return {
        **others,
        **_common(library, prompt),
        "title": prompt.title,
        "template": prompt.text,
        "input_schema": input_schema(prompt),
        "examples": list(prompt.details.examples),
        "version": str(_own_version(prompt) or prompt.origin.version or "1.0.0"),
        "created_utc": prompt.origin.created_at,
        "last_modified_utc": prompt.origin.updated_at,
    }


def prompt_document(library: Library, prompt: Prompt) -> dict[str, Any]:
    """A prompt of the HTTP API."""
    schema, own = input_schema(prompt), _own_version(prompt)
    variables = list(properties_of(schema))
    is_template = prompt.details.is_template
    return {
        **_common(library, prompt),
        "name": prompt.title,
        "content": prompt.text,
        "isTemplate": bool(variables) if is_template is None else is_template,
        "variables": variables,
        "inputSchema": schema,
        "version": own if isinstance(own, int | float) else prompt.origin.version or 1,
        "createdAt": prompt.origin.created_at,
        "updatedAt": prompt.origin.updated_at,
        "metadata": prompt.details.metadata,
    }


def sequence_document(library: Library, prompt: Prompt) -> dict[str, Any]:
    """A sequence of the HTTP API, without its prompts."""
    return {
        "id": prompt.name,
        "name": prompt.title,
        "description": prompt.details.description,
        "promptIds": list(prompt.details.prompt_ids),
        "steps": list(prompt.details.steps),
        "createdAt": prompt.origin.created_at,
        "updatedAt": prompt.origin.updated_at,
        "metadata": prompt.details.metadata,
        **origin(library, prompt),
    }


def _own_version(prompt: Prompt) -> str | float | None:
    """As its author numbers it. Later versions inherit the config, but this described the first."""
    if prompt.origin.source != "registry":
        return prompt.details.version or Details.read(fields_of(prompt.config)).version
    return prompt.details.version if prompt.origin.version == 1 else None


def _common(library: Library, prompt: Prompt) -> dict[str, Any]:
    return {
        "id": prompt.name,
        "description": prompt.details.description,
        "category": prompt.details.category,
        "tags": list(prompt.origin.tags),
        **({"messages": prompt.to_content()} if prompt.is_chat else {}),
        "score": library.scores.of([prompt])[0],
        **origin(library, prompt),
    }
