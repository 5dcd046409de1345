"""Prompts in JSON, JSON Lines and YAML files, in the shapes that vendors and frameworks use."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from prompt_optimizer.files.chat import (
    RENDERED_FIRST,
    chat_turns,
    content_turn,
    is_chat,
    is_message,
    joined,
    json_chat,
    role_name,
)
from prompt_optimizer.files.conventions import declared_inputs, declared_name, format_of, parts_of
from prompt_optimizer.files.errors import FileError, MalformedError, NoPromptError
from prompt_optimizer.files.json_data import json_lines, load_json
from prompt_optimizer.files.literals import Literals, Site, merged
from prompt_optimizer.files.positions import Lines, plain, verbatim
from prompt_optimizer.files.source import Excerpt, Found, MessageKeys, PlacedMessage, text_turns
from prompt_optimizer.prompt.model import PLACEHOLDER

_LANGCHAIN_KEYS = ("prefix", "template", "suffix")
_LANGCHAIN_MESSAGE_KEYS = frozenset(
    {"role", "type", "content", "prompt", "input_variables", "additional_kwargs"}
)
_HAYSTACK_KEYS = ("template", "system_prompt", "prompt", "prompt_text")


def is_langchain(record: dict[str, Any]) -> bool:
    return record.get("_type") in ("prompt", "few_shot") or (
        "lc" in record and _class_name(record).endswith(("Template", "Prompt"))
    )


def langchain_excerpt(record: dict[str, Any]) -> Excerpt:
    fields = _arguments(record)
    messages = fields.get("messages")
    losses = list(_langchain_losses(fields, fields))
    if isinstance(messages, list):
        turns = []
        for number, message in enumerate(messages, 1):
            if turn := _langchain_turn(message):
                turns.append(turn)
            else:
                losses.append(f"Message {number} is built at run time, and was left out.")
            for inner in (message, *_templates(message)):
                losses += _langchain_losses(_arguments(inner), fields)
    else:
        turns = text_turns(*joined(_template_texts(fields), "\n\n"))
    if not any(turn.pieces for turn in turns):
        raise NoPromptError("Its template is kept in another file. Name that file.")
    others = {
        key: item for key, item in fields.items() if key not in (*_LANGCHAIN_KEYS, "messages")
    }
    return Excerpt(
        turns=turns,
        is_chat=isinstance(messages, list),
        inputs=declared_inputs(fields),
        # `name` defaults to the name of the class.
        name=None if fields.get("name") == _class_name(record) else declared_name(fields),
        format="langchain",
        metadata=plain(others),
        record=fields,
        losses=tuple(losses),
    )


def _langchain_losses(fields: dict[str, Any], outer: dict[str, Any]) -> Iterator[str]:
    if fields.get("examples") or fields.get("example_selector"):
        yield "The few-shot examples are not part of the text. Write them into the template."
    if any(fields.get(f"{key}_path") for key in _LANGCHAIN_KEYS):
        yield "A part of the template is kept in another file. Write it into this one."
    if fields.get("partial_variables") not in (None, {}, outer.get("partial_variables")):
        yield "A message has partial_variables of its own. Give them to the whole template."
    if fields.get("n_messages"):
        yield "A placeholder's n_messages is not kept. Shorten the history in the application."


def haystack_excerpts(pipeline: dict[str, Any], lines: Lines) -> Iterator[Excerpt]:
    components = pipeline.get("components")
    if isinstance(components, list):  # Haystack 1
        components = {str(c.get("name")): c for c in components if isinstance(c, dict)}
    for name, component in components.items() if isinstance(components, dict) else ():
        options = isinstance(component, dict) and (
            component.get("init_parameters") or component.get("params")
        )
        if isinstance(options, dict):
            yield from _component_excerpts(name, options, lines)


def _component_excerpts(name: str, options: dict[str, Any], lines: Lines) -> Iterator[Excerpt]:
    texts = {
        key: value
        for key in _HAYSTACK_KEYS
        if is_chat(value := options.get(key, "")) or (isinstance(value, str) and " " in value)
    }
    for key, value in texts.items():
        yield Excerpt(
            turns=chat_turns(value, lines) if is_chat(value) else text_turns(value),
            is_chat=is_chat(value),
            inputs=declared_inputs(options) if key == "template" else None,
            name=name,
            format="haystack",
            metadata=plain({k: v for k, v in options.items() if k not in texts}),
            record=options,
            conversation=value if is_chat(value) else None,
        )


def _class_name(record: object) -> str:
    path = record.get("id") if isinstance(record, dict) else None
    return str(path[-1]) if isinstance(path, list) and path else ""


def _arguments(record: object) -> dict[str, Any]:
    fields = record.get("kwargs", record) if isinstance(record, dict) else None
    return fields if isinstance(fields, dict) else {}


def _template_texts(fields: dict[str, Any]) -> Iterator[str]:
    return (text for key in _LANGCHAIN_KEYS if isinstance(text := fields.get(key), str) and text)


def _templates(message: object) -> list[Any]:
    templates = _arguments(message).get("prompt") or []
    return templates if isinstance(templates, list) else [templates]


def _langchain_turn(message: object) -> PlacedMessage | None:
    fields = _arguments(message)
    if isinstance(slot := fields.get("variable_name"), str):
        return PlacedMessage(PLACEHOLDER, [slot])
    speaker, found, _ = _class_name(message).partition("Message")
    content = fields.get("content")
    if content is None:
        content = [part for template in _templates(message) for part in _template_parts(template)]
    if not found or content == []:
        return None
    more = fields.get("additional_kwargs")
    extras = {k: v for k, v in fields.items() if k not in _LANGCHAIN_MESSAGE_KEYS}
    extras |= more if isinstance(more, dict) else {}
    return content_turn(role_name(str(fields.get("role") or speaker)), content, extras)


def _template_parts(template: object) -> list[Any]:
    fields = _arguments(template)
    if not isinstance(part := fields.get("template"), dict):
        return list(_template_texts(fields))
    return [part if "type" in part else {"type": "image_url", "image_url": part}]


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
    r"(?i)prompt|you are |template|role|system|instructions|placeholder|few_shot"
    r'|"(?:raw|text|content)"'
)
_CREW_FIELDS = (("role", "goal", "backstory"), ("description", "expected_output"))
_SAMPLE_KEYS = frozenset(
    {"tests", "testData", "examples", "example", "sample", "evaluators", "evals", "cases", "logs"}
)
_LONGEST_LIST = 40
_PROMPT_KEY = re.compile(r"(?i)prompt(?:[-_]?(?:template|text))?$")


class Shapes:
    """Finds the prompts in one file's data."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines

    def in_document(self, value: object, expected: bool, path: str) -> Found:
        """The prompts of a known shape, and those that stand anywhere else in the data."""
        inferred = _inferred(value, Site(), Literals(self.lines.text, path))
        return merged(self.find(value, expected), list(inferred))

    def find(self, value: object, expected: bool) -> Found:
        """`expected` says that prompts belong here, so that a bare string counts as one."""
        try:
            if isinstance(value, str):
                yield from self._string(value) if expected else ()
            elif isinstance(value, list) and is_chat(value):
                yield Excerpt(turns=chat_turns(value, self.lines), is_chat=True, conversation=value)
            elif isinstance(value, list):
                yield from self.in_records([(None, item) for item in value], expected)
            elif isinstance(value, dict):
                yield from self._in_mapping(value, expected)
        except (MalformedError, NoPromptError) as error:
            yield type(error)(error.cause, line=error.line or self.lines.line_of(value))

    def in_records(self, records: Sequence[tuple[int | None, object]], expected: bool) -> Found:
        """Records with their lines, if known. Among prompts, a record that is none is an error."""
        found: dict[int, list[Excerpt | FileError]] = {}
        for number, (_, record) in enumerate(records, 1):
            if isinstance(record, FileError):
                found[number] = [record]
            elif isinstance(record, str | list | dict) and (results := self._all(record, expected)):
                found[number] = results
        if not any(isinstance(result, Excerpt) for results in found.values() for result in results):
            yield from chain.from_iterable(found.values())
            return
        for number, (line, record) in enumerate(records, 1):
            if number in found:
                yield from found[number]
            else:
                cause = f'Record {number} has no text in "prompt", "template" or "messages".'
                yield MalformedError(cause, line=line or self.lines.line_of(record))

    def _all(self, value: object, expected: bool) -> list[Excerpt | FileError]:
        return list(self.find(value, expected))

    def _string(self, text: str) -> Found:
        if _REFERENCE.fullmatch(text):
            raise NoPromptError("It refers to a prompt that is kept elsewhere.")
        if _is_prose(text):
            yield Excerpt(turns=text_turns(text))

    def _in_mapping(self, record: dict[str, Any], expected: bool) -> Found:
        if is_langchain(record):
            yield _less_media_inputs(langchain_excerpt(record), record)
        elif excerpts := list(haystack_excerpts(record, self.lines)):
            yield from excerpts
        elif isinstance(prompts := record.get("prompts"), list | dict):
            yield from self.find(prompts, True)
        elif excerpt := self._record(record, expected):
            yield _less_media_inputs(excerpt, record)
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
                if isinstance(result, Excerpt) and not result.name and not is_list:
                    result.name = key
                yield result

    def _record(self, record: dict[str, Any], expected: bool) -> Excerpt | None:
        keys = {_folded(key): key for key in record}
        is_library = "inputschema" in keys and "template" in keys
        is_sure = is_library or "inputvariables" in keys

        def text_key(candidates: Iterable[str]) -> str | None:
            present = (key for key in candidates if isinstance(record.get(keys.get(key, "")), str))
            return next(
                (keys[k] for k in present if is_sure or _is_prompt(k, record, keys, expected)), None
            )

        chat = next((keys[k] for k in _CHAT_KEYS if k in keys and is_chat(record[keys[k]])), None)
        # A registry's export keeps the roles that its application sends, whatever they are.
        is_export = record.get("type") == "chat" and isinstance(record.get("prompt"), list)
        if is_export:
            chat, system, last = "prompt", None, None
        elif chat:
            given = (keys[key] for key in _SYSTEM_KEYS if key in keys)
            system = next((k for k in given if isinstance(record[k], str | list | dict)), None)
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
        turns = [
            *([_system_turn(record[system])] if system else []),
            *(chat_turns(record[chat], self.lines, exact_roles=is_export) if chat else []),
            *([PlacedMessage("user", [record[last]])] if last else []),
        ]
        is_conversation = bool(chat or (system and last))
        metadata = plain({k: v for k, v in record.items() if k not in (chat, system, last)})
        return Excerpt(
            turns=turns if is_conversation else text_turns(*turns[0].pieces),
            is_chat=is_conversation,
            inputs=declared_inputs({key: record[key] for key in metadata}),
            name=declared_name(metadata),
            format="library" if is_library else None,
            metadata=metadata,
            record=record,
            keys=MessageKeys(system, chat, last),
        )


def _inferred(value: object, site: Site, literals: Literals) -> Iterator[Excerpt]:
    name = ".".join(filter(None, (site.owner, site.name)))
    if isinstance(value, str):
        if (" " in value or not value.isascii()) and literals.is_prompt(value, site):
            yield Excerpt(turns=text_turns(value), name=name)
    elif isinstance(value, list):
        # A long list is data, and a conversation with replies is a record of one.
        if len(value) <= _LONGEST_LIST and not any(map(_is_reply, value)):
            for item in value:
                yield from _inferred(item, site._replace(is_part=len(value) > 1), literals)
    elif isinstance(value, dict):
        for keys in _CREW_FIELDS:
            if all(isinstance(value.get(key), str) for key in keys):
                turns = text_turns(*joined((value[key] for key in keys), "\n\n"))
                loss = f"CrewAI builds the prompt around its {', '.join(keys)}."
                yield Excerpt(turns=turns, name=site.name, format="crewai", losses=(loss,))
                return
        role = role_name(str(value.get("role"))) if is_message(value) else ""
        owner = ".".join(name.split(".")[-2:])
        for key, item in value.items():
            if key not in _SAMPLE_KEYS:
                inner = Site(key, owner, role=role if key == "content" else "")
                yield from _inferred(item, inner, literals)


def _is_reply(value: object) -> bool:
    speaker = value.get("role") or value.get("type") if isinstance(value, dict) else None
    return speaker in ("assistant", "ai", "tool")


def _less_media_inputs(excerpt: Excerpt, messages: object) -> Excerpt:
    """An input that only an image or a file uses is in no text, yet is not unused."""
    if excerpt.inputs and excerpt.is_chat:
        in_text = set(re.findall(r"\w+", " ".join(turn.content for turn in excerpt.turns)))
        in_media = set(re.findall(r"\{\s*+(\w++)\s*+\}", json.dumps(messages))) - in_text
        excerpt.inputs = tuple(name for name in excerpt.inputs if name not in in_media)
    return excerpt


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


def _system_turn(value: object) -> PlacedMessage:
    return content_turn("system", value.get("parts", value) if isinstance(value, dict) else value)


_NOT_A_PROMPT = (
    'It is not shaped like a prompt: it has no chat messages, and no "prompt" or "template" text.'
)
_TEMPLATED_CHAT = r'(?s)\s*+\[(?=.*?"role")(?=.*?\{%)'


def read(lines: Lines, path: str) -> Found:
    name = os.path.basename(path).lower()
    expected = bool(re.search(r"prompts?(?![a-z])", name))
    found = list(_READERS[format_of(path)](lines, expected, path))
    found.sort(key=lambda each: isinstance(each, Excerpt) and each.is_inferred)
    if not found:
        if name.endswith((".prompt.yml", ".prompt.yaml")):
            raise MalformedError('It has no "messages", each with a "role" and "content".')
        raise NoPromptError(_NOT_A_PROMPT)
    return iter(found)


def _read_json(lines: Lines, expected: bool, path: str) -> Found:
    text = lines.text
    # A quick look for any key that marks a prompt spares large data files a full search.
    if not (expected or re.search(_ANY_KEY, text)):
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
            yield Excerpt(
                turns=text_turns(verbatim(text, 0, len(text))),
                warnings=(warning,),
                losses=(RENDERED_FIRST,),
            )
        else:
            raise
    else:
        yield from Shapes(lines).in_document(value, expected, path)


def _read_json_lines(lines: Lines, expected: bool, path: str) -> Found:
    records = list(json_lines(lines.text, placed=True))
    values = [value for _, value in records if not isinstance(value, FileError)]
    if len(records) > 1 and isinstance(records[0][1], FileError) and _is_json(lines.text):
        yield from _read_json(lines, expected, path)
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


def _read_yaml(lines: Lines, expected: bool, path: str) -> Found:
    from prompt_optimizer.files.yaml_data import load_yaml_documents

    for document in load_yaml_documents(lines.text, placed=True):
        yield from Shapes(lines).in_document(document, expected, path)


def _read_toml(lines: Lines, expected: bool, path: str) -> Found:
    from prompt_optimizer.files.toml_data import load_toml

    is_command = "commands" in parts_of(path)[-4:-1]
    for found in Shapes(lines).in_document(load_toml(lines.text), expected, path):
        if isinstance(found, Excerpt):
            # With no record to patch, only its texts are written back.
            found = replace(found, record=None, keys=None, conversation=None, is_inferred=True)
            found.kind = "agent" if is_command else found.kind
        yield found


_READERS = {"json": _read_json, "jsonl": _read_json_lines, "yaml": _read_yaml, "toml": _read_toml}
