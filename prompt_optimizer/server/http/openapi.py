"""The OpenAPI document, made from the routes themselves."""

from __future__ import annotations

from typing import Any

from prompt_optimizer.library.rendering import Rendered
from prompt_optimizer.library.searching import SearchResults
from prompt_optimizer.operations.evaluate import EvaluationResult
from prompt_optimizer.server.http.options import HttpOptions
from prompt_optimizer.server.http.routes import ROUTES, Route
from prompt_optimizer.server.schemas import Schema, input_schema, output_schema
from prompt_optimizer.version import __version__


def _object(always: dict[str, Any], sometimes: dict[str, Any]) -> Schema:
    properties = {
        name: kind if isinstance(kind, dict) else output_schema(kind)
        for name, kind in (always | sometimes).items()
    }
    return {"type": "object", "properties": properties, "required": list(always)}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _schemas() -> dict[str, Schema]:
    texts, data = list[str], dict[str, Any]
    entry = dict.fromkeys(("id", "name", "description", "createdAt", "updatedAt", "source"), str)
    always = {**entry, "metadata": data, "stale": bool}
    origin = {"path": str, "store": str, "registryVersion": int, "label": str}
    prompt = {
        "content": str,
        "isTemplate": bool,
        "variables": texts,
        "inputSchema": data,
        "tags": texts,
        "category": str,
        "version": float,
        "score": float,
    }
    prompts = {"type": "array", "items": _reference("Prompt")}
    error = {"error": bool, "message": str, "code": str}
    return {
        "Prompt": _object(
            always | prompt, {**origin, "messages": list[dict[str, str]], "warnings": texts}
        ),
        "Sequence": _object(
            {**always, "promptIds": texts, "steps": list[dict[str, Any]], "prompts": prompts},
            {**origin, "missingPromptIds": texts},
        ),
        "SearchResults": output_schema(SearchResults),
        "Rendered": output_schema(Rendered),
        "Evaluation": output_schema(EvaluationResult),
        "Health": _object(
            dict.fromkeys(("status", "version", "storage", "store"), str),
            {"queued": int, "warnings": texts, **error},
        ),
        "Error": _object(error, {"details": data}),
    }


def _content(schema: Schema, media_type: str = "application/json") -> dict[str, Any]:
    return {"content": {media_type: {"schema": schema}}}


def _operation(name: str, summary: str, responses: dict[str, Any]) -> dict[str, Any]:
    failure = {"description": "An error", **_content(_reference("Error"))}
    return {"operationId": name, "summary": summary, "responses": {**responses, "default": failure}}


def _described(route: Route) -> dict[str, Any]:
    success = {"description": route.returns, **_content(_reference(route.returns))}
    name = route.answer.__name__.strip("_")
    operation = _operation(name, route.summary, {str(route.status): success})
    if route.body:
        operation["requestBody"] = {"required": True, **_content(input_schema(route.body))}
    elif "{id}" in route.path:
        schema = {"type": "string"}
        operation["parameters"] = [{"name": "id", "in": "path", "required": True, "schema": schema}]
    else:
        operation["parameters"] = [
            {"name": name, "in": "query", "schema": output_schema(kind)}
            for name, kind in (("query", str), ("limit", int), ("offset", int))
        ]
    return operation


def openapi_document(options: HttpOptions) -> dict[str, Any]:
    health = _content(_reference("Health"))
    states = {
        "200": {"description": "The store works", **health},
        "503": {"description": "The store does not work", **health},
    }
    stream = {"description": "Events", **_content({"type": "string"}, "text/event-stream")}
    itself = {"description": "This document", **_content({"type": "object"})}
    mcp = {"200": {"description": "JSON-RPC, as MCP's streamable HTTP transport lays down"}}
    paths: dict[str, dict[str, Any]] = {
        "/health": {"get": {**_operation("health", "The store's state", states), "security": []}},
        options.events_path: {"get": _operation("events", "Changes and deploys", {"200": stream})},
        "/openapi.json": {"get": _operation("openapi", "Describe the API", {"200": itself})},
        "/mcp": {"post": _operation("mcp", "MCP's tools, prompts and resources", mcp)},
    }
    for route in ROUTES:
        paths.setdefault(route.path, {})[route.method.lower()] = _described(route)
    return {
        "openapi": "3.1.0",
        "info": {"title": "prompt-optimizer", "version": __version__},
        "paths": paths,
        "security": [{"token": []}] if options.token else [],
        "components": {
            "schemas": _schemas(),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }
