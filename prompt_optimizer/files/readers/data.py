"""JSON, JSON Lines and YAML files."""

from __future__ import annotations

import os
import re

from prompt_optimizer.files.entry import Entry, Found, text_parts
from prompt_optimizer.files.errors import FileError, MalformedError, NoPromptError
from prompt_optimizer.files.json_data import json_lines, load_json
from prompt_optimizer.files.naming import format_of
from prompt_optimizer.files.placed import Lines, verbatim
from prompt_optimizer.files.readers.chat import is_message, json_chat
from prompt_optimizer.files.readers.shapes import Shapes, may_hold_prompts

_NOT_A_PROMPT = (
    'It is not shaped like a prompt: it has no chat messages, and no "prompt" or "template" text.'
)
_TEMPLATED_CHAT = r'(?s)\s*+\[(?=.*?"role")(?=.*?\{%)'


def read(lines: Lines, path: str) -> Found:
    name = os.path.basename(path).lower()
    expected = bool(re.search(r"prompts?(?![a-z])", name))
    found = list(_READERS[format_of(path)](lines, expected))
    if not found:
        if name.endswith((".prompt.yml", ".prompt.yaml")):
            raise MalformedError('It has no "messages", each with a "role" and "content".')
        raise NoPromptError(_NOT_A_PROMPT)
    return iter(found)


def _read_json(lines: Lines, expected: bool) -> Found:
    text = lines.text
    if not (expected or may_hold_prompts(text)):
        load_json(text)
        return
    try:
        value = load_json(text, placed=True)
    except MalformedError:
        # promptfoo renders a JSON prompt as a template before it parses it.
        if chat := json_chat(lines, 0, len(text)):
            yield chat
        elif re.match(_TEMPLATED_CHAT, text):
            warning = "It is JSON only once rendered, so it was read as one template."
            yield Entry(parts=text_parts(verbatim(text, 0, len(text))), warnings=(warning,))
        else:
            raise
    else:
        yield from Shapes(lines).find(value, expected)


def _read_json_lines(lines: Lines, expected: bool) -> Found:
    records = list(json_lines(lines.text, placed=True))
    values = [value for _, value in records if not isinstance(value, FileError)]
    if len(records) > 1 and isinstance(records[0][1], FileError) and _is_json(lines.text):
        yield from _read_json(lines, expected)
    elif not values:
        raise records[0][1]
    elif all(map(is_message, values)):
        yield from (value for _, value in records if isinstance(value, FileError))
        yield from Shapes(lines).find(values, expected)
    else:
        yield from Shapes(lines).in_records(records, expected)


def _is_json(text: str) -> bool:
    try:
        load_json(text)
    except MalformedError:
        return False
    return True


def _read_yaml(lines: Lines, expected: bool) -> Found:
    from prompt_optimizer.files.yaml_data import load_yaml_documents

    for document in load_yaml_documents(lines.text, placed=True):
        yield from Shapes(lines).find(document, expected)


_READERS = {"json": _read_json, "jsonl": _read_json_lines, "yaml": _read_yaml}
