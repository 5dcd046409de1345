"""The files that only a library takes for prompts: chains, and records with an id."""

from __future__ import annotations

import os
from dataclasses import replace

from prompt_optimizer.files.errors import FileError, NoPromptError
from prompt_optimizer.files.json_data import load_json
from prompt_optimizer.files.naming import default_name, format_of
from prompt_optimizer.files.reading import FileContents, decode_file, file_bytes, read_contents
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.registry.details import means_a_sequence

_RECORD_KEYS = {"title", "template", "content", "input_schema"}


def read_library_file(path: str, *, named: bool = False) -> FileContents:
    """In a library, a JSON record with an id is meant as a prompt, however short or incomplete."""
    contents = read_contents(path, named=named)
    kind = format_of(path)
    if contents.prompts or kind not in ("json", "yaml") or not os.path.isfile(path):
        return contents
    if not all(isinstance(error, NoPromptError) for error in contents.errors):
        return contents
    from prompt_optimizer.files.yaml_data import load_yaml

    try:
        data = file_bytes(path)
        text = decode_file(data, path).text
        value = load_json(text) if kind == "json" else load_yaml(text)
    except FileError:
        return contents
    if isinstance(value, dict) and means_a_sequence(value):
        return FileContents((_chain_source(value, path, text),), (), ())
    record = value[0] if isinstance(value, list) and value else value
    is_record = isinstance(record, dict) and "id" in record and record.keys() & _RECORD_KEYS
    if kind != "json" or not is_record:
        return contents
    # The readers expect prompts in a file of this name.
    contents = read_contents(os.path.join(os.path.dirname(path), "prompts.json"), data=data)
    return replace(
        contents,
        prompts=tuple(replace(source, path=path) for source in contents.prompts),
        errors=tuple(error.in_file(path) for error in contents.errors),
    )


def _chain_source(fields: dict[str, object], path: str, file_text: str) -> PromptSource:
    """A chain's definition needs no text of its own."""
    name = str(fields.get("id") or default_name(path))
    about = str(fields.get("content") or fields.get("description") or fields.get("name") or name)
    return PromptSource(
        prompt=Prompt.from_text(about), path=path, name=name, file_text=file_text, metadata=fields
    )
