"""The library as MCP prompts, with the extension that creates, updates and deletes them."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal

from mcp.server import Server
from pydantic import Field

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.documents import origin
from prompt_optimizer.library.editing import Edit, create_prompt, delete_prompt, update_prompt
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.rendering import input_schema, render_entry
from prompt_optimizer.prompt.model import Prompt, as_prompt
from prompt_optimizer.registry.details import Details
from prompt_optimizer.registry.input_schemas import listed_schema, properties_of, required_of
from prompt_optimizer.server.methods import META_KEY, add_method, listing
from prompt_optimizer.server.tool import Arguments, LenientArguments, validated


class _Argument(LenientArguments):
    name: Annotated[str, Field(min_length=1)]
    description: str | None = None
    required: bool = False


class _Text(LenientArguments):
    type: Literal["text"] = "text"
    text: str


class _Message(LenientArguments):
    role: Literal["user", "assistant", "system"]
    content: _Text | str


class _Update(Arguments):
    name: str
    title: Annotated[str, Field(min_length=1)] | None = None
    description: str | None = None
    category: str | None = None
    arguments: list[_Argument] | None = None
    messages: list[_Message] | None = None
    tags: list[str] | None = None

    def details(self) -> dict[str, Any]:
        given = self.model_dump(include={"title", "description", "category"}, exclude_none=True)
        if self.arguments is not None:
            listed = (each.model_dump(exclude_none=True) for each in self.arguments)
            given["input_schema"] = listed_schema(listed)
        return given

    def prompt(self) -> Prompt:
        if not self.messages:
            raise InvalidParamsError("At least one message is required. Give messages.")
        return as_prompt([message.model_dump() for message in self.messages], "messages")


class _Delete(Arguments):
    name: str
    force: bool = False


def add_prompts(server: Server[Any], library: Library) -> None:
    methods = {"list": _list, "get": _get, "create": _create, "update": _update, "delete": _delete}
    for name, answer in methods.items():
        add_method(server, library, f"prompts/{name}", answer)


def _list(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    def describe(entry: Entry) -> dict[str, Any]:
        schema = input_schema(entry)
        required, properties = required_of(schema), properties_of(schema)
        for name in required:
            properties.setdefault(name, {})
        arguments = [
            {"name": name}
            | ({"description": str(about["description"])} if "description" in about else {})
            | {"required": name in required}
            for name, about in properties.items()
        ]
        return {
            "name": entry.id,
            "title": entry.title,
            "description": entry.details.description,
            "arguments": arguments,
            "_meta": {META_KEY: origin(library, entry)},
        }

    return listing(library, params, "prompts", describe)


def _get(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    entry = library.get(_named(params)["name"])
    rendered = render_entry(library, entry, params.get("arguments") or {}, as_text=True)
    said = rendered.messages or ({"role": "user", "content": rendered.text},)
    return {
        "description": entry.details.description,
        "messages": [
            # MCP has no system role.
            {
                "role": "assistant" if message["role"] == "assistant" else "user",
                "content": {"type": "text", "text": message["content"]},
            }
            for message in said
            if "content" in message
        ],
        "_meta": {META_KEY: {**origin(library, entry), "warnings": rendered.warnings}},
    }


def _create(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    given = validated(_Update, _named(params))
    if given.title is None:
        raise InvalidParamsError("Prompt title is required")
    if not re.fullmatch(r"[\w./-]+", given.name):
        # Clients make a command of it.
        raise InvalidParamsError("A name takes letters, digits, _, -, . and /, such as api_design.")
    details = Details(is_template=True, **given.details())
    edit = create_prompt(library, given.name, given.prompt(), details, given.tags or ())
    return _saved("Created", edit)


def _update(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    given = validated(_Update, _named(params))
    prompt = None if given.messages is None else given.prompt()
    edit = update_prompt(
        library, given.name, prompt=prompt, tags=given.tags, details=given.details()
    )
    return _saved("Updated", edit)


def _delete(library: Library, params: dict[str, Any]) -> dict[str, Any]:
    given = validated(_Delete, _named(params))
    warnings = delete_prompt(library, given.name, force=given.force)
    return {"success": True, "message": f"Deleted prompt: {given.name}", "warnings": warnings}


def _named(params: dict[str, Any]) -> dict[str, Any]:
    if params.get("name") in (None, ""):
        raise InvalidParamsError("Prompt name is required")
    return params


def _saved(verb: str, edit: Edit) -> dict[str, Any]:
    entry = edit.entry
    message = f"{verb} prompt: {entry.id}"
    if edit.awaits_deploy:
        message += (
            f". Version {entry.version} awaits a deploy: version {edit.served_version} holds "
            "production, and is served until then."
        )
    return {
        "success": True,
        "message": message,
        "version": entry.version,
        "changed": edit.changed,
        "awaitsDeploy": edit.awaits_deploy,
        "store": entry.store,
        "warnings": edit.warnings,
    }
