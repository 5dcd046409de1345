"""Prompts as LangChain saves them, and inside Haystack pipelines."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from prompt_optimizer.files.declared import declared_inputs, declared_name
from prompt_optimizer.files.entry import Entry, Part, text_parts
from prompt_optimizer.files.errors import NoPromptError
from prompt_optimizer.files.placed import Lines, plain
from prompt_optimizer.files.readers.chat import chat_parts, is_chat, joined, role_name
from prompt_optimizer.prompt.model import PLACEHOLDER

_TEXT_KEYS = ("prefix", "template", "suffix")
_HAYSTACK_KEYS = ("template", "system_prompt", "prompt", "prompt_text")


def is_langchain(record: dict[str, Any]) -> bool:
    return record.get("_type") in ("prompt", "few_shot") or (
        "lc" in record and _class_name(record).endswith(("Template", "Prompt"))
    )


def langchain_entry(record: dict[str, Any]) -> Entry:
    fields = _arguments(record)
    messages = fields.get("messages")
    if isinstance(messages, list):
        parts = [part for message in messages if (part := _langchain_part(message))]
    else:
        parts = text_parts(*joined(_template_texts(fields), "\n\n"))
    if not any(part.pieces for part in parts):
        raise NoPromptError("Its template is kept in another file. Name that file.")
    others = {key: item for key, item in fields.items() if key not in (*_TEXT_KEYS, "messages")}
    return Entry(
        parts=parts,
        is_chat=isinstance(messages, list),
        inputs=declared_inputs(fields),
        # `name` defaults to the name of the class.
        name=None if fields.get("name") == _class_name(record) else declared_name(fields),
        format="langchain",
        metadata=plain(others),
    )


def haystack_entries(pipeline: dict[str, Any], lines: Lines) -> Iterator[Entry]:
    components = pipeline.get("components")
    if isinstance(components, list):  # Haystack 1
        components = {str(c.get("name")): c for c in components if isinstance(c, dict)}
    for name, component in components.items() if isinstance(components, dict) else ():
        options = isinstance(component, dict) and (
            component.get("init_parameters") or component.get("params")
        )
        if isinstance(options, dict):
            yield from _component_entries(name, options, lines)


def _component_entries(name: str, options: dict[str, Any], lines: Lines) -> Iterator[Entry]:
    for key in _HAYSTACK_KEYS:
        value: Any = options.get(key)
        if is_chat(value) or (isinstance(value, str) and " " in value):
            yield Entry(
                parts=chat_parts(value, lines) if is_chat(value) else text_parts(value),
                is_chat=is_chat(value),
                inputs=declared_inputs(options) if key == "template" else None,
                name=name,
                format="haystack",
                metadata=plain({k: v for k, v in options.items() if k.endswith("variables")}),
            )


def _class_name(record: dict[str, Any]) -> str:
    path = record.get("id")
    return str(path[-1]) if isinstance(path, list) and path else ""


def _arguments(record: object) -> dict[str, Any]:
    fields = record.get("kwargs", record) if isinstance(record, dict) else None
    return fields if isinstance(fields, dict) else {}


def _template_texts(fields: dict[str, Any]) -> Iterator[str]:
    return (text for key in _TEXT_KEYS if isinstance(text := fields.get(key), str) and text)


def _langchain_part(message: object) -> Part | None:
    fields = _arguments(message)
    if isinstance(slot := fields.get("variable_name"), str):
        return Part(PLACEHOLDER, [slot])
    speaker, found, _ = _class_name(message if isinstance(message, dict) else {}).partition(
        "Message"
    )
    role = fields.get("role") or speaker
    templates = fields.get("prompt")
    listed = templates if isinstance(templates, list) else [templates]
    texts = [text for template in listed for text in _template_texts(_arguments(template))]
    if isinstance(content := fields.get("content"), str):
        texts.append(content)
    return Part(role_name(str(role)), joined(texts)) if found and texts else None
