"""Each library prompt as the MCP resource `prompt:///{id}`."""

from __future__ import annotations

import json
from typing import Any
from urllib.parse import quote, unquote

from mcp.server import Server

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.documents import resource_document
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.server.methods import add_method, listing

_SCHEME = "prompt:///"
_JSON = "application/json"


def add_resources(server: Server[Any], library: Library) -> None:
    add_method(server, library, "resources/list", _list)
    add_method(server, library, "resources/templates/list", _list_templates)
    add_method(server, library, "resources/read", _read)


def _list(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    def describe(entry: Entry) -> dict[str, str]:
        return {
            "uri": _SCHEME + quote(entry.id, errors="replace"),
            "name": entry.title,
            "description": entry.details.description,
            "mimeType": _JSON,
        }

    return listing(library, params, "resources", describe)


def _list_templates(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    template = {
        "uriTemplate": _SCHEME + "{id}",
        "name": "Library prompt",
        "description": "A prompt's template, input schema, examples and score.",
        "mimeType": _JSON,
    }
    return {"resourceTemplates": [template]}


def _read(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    uri = params["uri"]
    if not uri.startswith(_SCHEME) or uri == _SCHEME:
        raise InvalidParamsError(f"Invalid prompt URI format. Write {_SCHEME}{{id}}.")
    document = resource_document(library, library.get(unquote(uri.removeprefix(_SCHEME))))
    text = json.dumps(document, indent=2, ensure_ascii=False)
    return {"contents": [{"uri": uri, "mimeType": _JSON, "text": text}]}
