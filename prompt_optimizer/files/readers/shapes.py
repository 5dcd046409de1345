"""Recognising prompts in loaded JSON or YAML."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from prompt_optimizer.files.declared import declared_inputs, declared_name
from prompt_optimizer.files.entry import Entry, Found, Part, text_parts
from prompt_optimizer.files.errors import FileError, MalformedError, NoPromptError
from prompt_optimizer.files.placed import Lines, plain
from prompt_optimizer.files.readers.chat import chat_parts, content_pieces, is_chat
from prompt_optimizer.files.readers.frameworks import (
    haystack_entries,
    is_langchain,
    langchain_entry,
)

# Keys are compared in lower case, without `_` and `-`.
_CHAT_KEYS = ("messages", "prompt", "template", "contents", "chathistory", "input")
_SYSTEM_KEYS = ("systemprompt", "systemmessage", "systeminstruction", "system", "instructions")
_TEXT_KEYS = (
    *("prompt", "prompttext", "prompttemplate", "userprompt", "usermessagetemplate"),
    *("template", "raw", "text", "content"),
)
_SURE_KEYS = frozenset(key for key in (*_SYSTEM_KEYS, *_TEXT_KEYS) if "prompt" in key)
_EVERYDAY_KEYS = frozenset({"raw", "text", "content", "instructions"})
_LIST_KEYS = ("prompts", "data", "items", "templates")
_REFERENCE = re.compile(r"[a-z]+://\S+|\S+\.(?:txt|md|json|ya?ml|j2|py|js|ts)(?::\w+)?")
_ANY_KEY = (
    r'(?i)prompt|template|role|system|instructions|placeholder|few_shot|"(?:raw|text|content)"'
)
_PROMPT_KEY = re.compile(r"(?i)prompt(?:[-_]?(?:template|text))?$")


def may_hold_prompts(json_text: str) -> bool:
    """A quick look for any key that marks one, which spares large data files a full search."""
    return re.search(_ANY_KEY, json_text) is not None


class Shapes:
    """Finds the prompts in one file's data."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines

    def find(self, value: object, expected: bool) -> Found:
        """`expected` says that prompts belong here, so that a bare string counts as one."""
        try:
            if isinstance(value, str):
                yield from self._string(value) if expected else ()
            elif isinstance(value, list) and is_chat(value):
                yield Entry(parts=chat_parts(value, self.lines), is_chat=True)
            elif isinstance(value, list):
                yield from self.in_records([(None, item) for item in value], expected)
            elif isinstance(value, dict):
                yield from self._in_mapping(value, expected)
        except (MalformedError, NoPromptError) as error:
            yield type(error)(error.cause, line=error.line or self.lines.line_of(value))

    def in_records(self, records: Sequence[tuple[int | None, object]], expected: bool) -> Found:
        """Records with their lines, if known. Among prompts, a record that is none is an error."""
        found: dict[int, list[Entry | FileError]] = {}
        for number, (_, record) in enumerate(records, 1):
            if isinstance(record, FileError):
                found[number] = [record]
            elif isinstance(record, str | list | dict) and (results := self._all(record, expected)):
                found[number] = results
        if not any(isinstance(result, Entry) for results in found.values() for result in results):
            yield from chain.from_iterable(found.values())
            return
        for number, (line, record) in enumerate(records, 1):
            if number in found:
                yield from found[number]
            else:
                cause = f'Record {number} has no text in "prompt", "template" or "messages".'
                yield MalformedError(cause, line=line or self.lines.line_of(record))

    def _all(self, value: object, expected: bool) -> list[Entry | FileError]:
        return list(self.find(value, expected))

    def _string(self, text: str) -> Found:
        if _REFERENCE.fullmatch(text):
            raise NoPromptError("It refers to a prompt that is kept elsewhere.")
        if _is_prose(text):
            yield Entry(parts=text_parts(text))

    def _in_mapping(self, record: dict[str, Any], expected: bool) -> Found:
        if is_langchain(record):
            yield _less_media_inputs(langchain_entry(record), record)
        elif entries := list(haystack_entries(record, self.lines)):
            yield from entries
        elif isinstance(prompts := record.get("prompts"), list | dict):
            yield from self.find(prompts, True)
        elif entry := self._record(record, expected):
            yield _less_media_inputs(entry, record)
        elif str(record.get("id", "")).startswith("file://"):
            raise NoPromptError("It refers to a prompt that is kept elsewhere.")
        else:
            yield from self._by_name(record, expected)

    def _by_name(self, mapping: dict[str, Any], expected: bool) -> Found:
        """A mapping from names to prompts, or one that wraps a list of them."""
        # With a name or a description, it is one record, and its other strings are not prompts.
        is_record = not {"id", "name", "title", "description"}.isdisjoint(mapping)
        for key, value in mapping.items():
            is_list = key in _LIST_KEYS
            is_wanted = bool(_PROMPT_KEY.search(key)) or (expected and not is_record)
            if is_list or is_wanted or is_chat(value):
                results = self._all(value, is_wanted and (is_list or not isinstance(value, list)))
            else:
                results = self._all(value, False) if _names_a_prompt(value) else []
            for result in results:
                if isinstance(result, Entry) and not result.name and not is_list:
                    result.name = key
                yield result

    def _record(self, record: dict[str, Any], expected: bool) -> Entry | None:
        keys = {_folded(key): key for key in record}
        is_library = "inputschema" in keys and "template" in keys
        is_sure = is_library or "inputvariables" in keys

        def text_key(candidates: Iterable[str]) -> str | None:
            present = (key for key in candidates if isinstance(record.get(keys.get(key, "")), str))
            return next(
                (keys[k] for k in present if is_sure or _is_prompt(k, record, keys, expected)), None
            )

        chat = next((keys[k] for k in _CHAT_KEYS if k in keys and is_chat(record[keys[k]])), None)
        if chat:
            system = next((keys[key] for key in _SYSTEM_KEYS if key in keys), None)
            last = "message" if isinstance(record.get("message"), str) else None
        else:
            system = text_key(_SYSTEM_KEYS)
            last = text_key(_TEXT_KEYS)
            if system and not last and isinstance(record.get("user"), str):
                last = "user"
        if not (chat or system or last):
            if is_library or (expected and isinstance(record.get("messages"), list)):
                raise MalformedError('It needs text in "template", or roles in "messages".')
            return None
        parts = [
            *([Part("system", _system_pieces(record[system]))] if system else []),
            *(chat_parts(record[chat], self.lines) if chat else []),
            *([Part("user", [record[last]])] if last else []),
        ]
        is_conversation = bool(chat or (system and last))
        metadata = plain({k: v for k, v in record.items() if k not in (chat, system, last)})
        return Entry(
            parts=parts if is_conversation else text_parts(*parts[0].pieces),
            is_chat=is_conversation,
            inputs=declared_inputs({key: record[key] for key in metadata}),
            name=declared_name(metadata),
            format="library" if is_library else None,
            metadata=metadata,
        )


def _less_media_inputs(entry: Entry, messages: object) -> Entry:
    """An input that only an image or a file uses is in no text, yet is not unused."""
    if entry.inputs and entry.is_chat:
        in_text = set(re.findall(r"\w+", " ".join(part.content for part in entry.parts)))
        in_media = set(re.findall(r"\{\s*+(\w++)\s*+\}", json.dumps(messages))) - in_text
        entry.inputs = tuple(name for name in entry.inputs if name not in in_media)
    return entry


def _folded(key: str) -> str:
    return key.lower().replace("_", "").replace("-", "")


def _is_prose(text: str) -> bool:
    return len(text.split(None, 1)) > 1 or "{" in text or not text.isascii()


def _is_prompt(key: str, record: dict[str, Any], keys: dict[str, str], expected: bool) -> bool:
    """Whether a string is a prompt, given that `template` and `text` have other uses."""
    text = record[keys[key]]
    if key in _SURE_KEYS:
        return not _REFERENCE.fullmatch(text)
    if key not in _EVERYDAY_KEYS:
        return _is_prose(text) and (expected or len(text.split(None, 3)) > 3)
    has_variable = re.search(r"\{\{?\s*+\w++[^{}]{0,200}+\}", text) is not None
    is_described = declared_name(record) is not None and "description" in keys
    is_catalogued = is_described and (has_variable or {"tags", "version"} <= keys.keys())
    return _is_prose(text) and (expected or is_catalogued or "model" in keys)


def _names_a_prompt(value: object) -> bool:
    """Whether a setting's value is a mapping that plainly holds a prompt."""
    if not isinstance(value, dict):
        return False
    return is_chat(value.get("messages")) or not _SURE_KEYS.isdisjoint(map(_folded, value))


def _system_pieces(value: object) -> list[str]:
    return content_pieces(value.get("parts", value) if isinstance(value, dict) else value)
