"""Which engine fills in a library prompt, behind one interface."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from prompt_optimizer.library.entry import Entry
from prompt_optimizer.prompt.model import PLACEHOLDER, Message, Prompt
from prompt_optimizer.prompt.variables import PATH
from prompt_optimizer.templates.mustache import (
    MAX_RENDERED_CHARACTERS,
    TemplateError,
    parse_mustache,
    too_long,
)
from prompt_optimizer.templates.renderer import MissingVariablesError, PromptTemplate, as_messages

Values: TypeAlias = Mapping[str, Any]
Filled: TypeAlias = tuple[Sequence[Message], Sequence[str]]
"""The messages, and the names that had no value."""

_LONGEST_KEPT = 50_000


@dataclass(frozen=True)
class Engine:
    fill: Callable[[Values], Filled]
    variables: Mapping[str, bool]
    """Each input, and whether the text needs it."""
    structured: frozenset[str] = frozenset()
    """The inputs that are looped over, tested or reached into, and not merely printed."""
    keeps_missing: bool = False
    """True when a mark without a value stays as it is written."""


def engine_for(entry: Entry) -> Engine:
    """Keeps the engines of recent prompts of ordinary size: a chain's step asks several times."""
    build = _kept_engine if len(entry.prompt.text) <= _LONGEST_KEPT else _engine
    return build(entry.prompt, entry.details.is_template, entry.store, entry.format)


def _engine(prompt: Prompt, is_template: bool | None, store: str | None, format: str) -> Engine:
    if is_template is False:
        return Engine(lambda values: (prompt.messages, ()), {})
    if store == "langfuse":
        return _langfuse(prompt)
    if is_template or format in ("library", "mustache"):
        try:
            return _mustache(prompt)
        except TemplateError:
            # Libraries that say Mustache often hold Handlebars' {{#if x}}.
            if not re.search(r"\{\{#(?:if|each|unless|with) ", prompt.text):
                raise
    try:
        template = PromptTemplate(prompt)
    except TemplateError as error:
        hint = "If its braces are only text, set isTemplate to false in its front matter or fields."
        raise TemplateError(f"{error.reason.rstrip('.')}. {hint}") from None
    if template.syntax == "mustache" and format != "dotprompt":
        return _mustache(prompt)
    return _detected(template)


_kept_engine = lru_cache(maxsize=128)(_engine)


def _each_message(prompt: Prompt, values: Values, fill: Callable[[str], str]) -> list[Message]:
    messages: list[Message] = []
    size = 0
    for message in prompt.messages:
        if message.role != PLACEHOLDER:
            filled = [Message(message.role, fill(message.content))]
        elif message.content in values:
            filled = as_messages(values[message.content] or [], message.content)
        else:
            filled = [message]
        messages += filled
        if (size := size + sum(len(each.content) for each in filled)) > MAX_RENDERED_CHARACTERS:
            raise too_long()
    return messages


def _mustache(prompt: Prompt) -> Engine:
    templates = {
        m.content: parse_mustache(m.content) for m in prompt.messages if m.role != PLACEHOLDER
    }
    variables = dict.fromkeys(prompt.placeholders, True)
    for template in templates.values():
        for name, is_needed in template.variables.items():
            variables[name] = variables.get(name, False) or is_needed

    def fill(values: Values) -> Filled:
        messages = _each_message(prompt, values, lambda text: templates[text].render(values))
        return messages, [name for each in templates.values() for name in each.missing(values)]

    printed = set(re.findall(r"\{\{[{&]?\s*+([^{}]{1,200}?)\s*\}\}", prompt.text))
    return Engine(fill, variables, frozenset(variables.keys() - printed | set(prompt.placeholders)))


def _langfuse(prompt: Prompt) -> Engine:
    from langfuse.model import TemplateParser

    texts = [message.content for message in prompt.messages if message.role != PLACEHOLDER]
    marks = [name for text in texts for name in TemplateParser.find_variable_names(text)]
    names = [
        *(name for name in marks if re.fullmatch(rf"{PATH}(?: [\w-]+)*", name)),
        *prompt.placeholders,
    ]

    def fill(values: Values) -> Filled:
        lengths = {name: len(str(value)) for name, value in values.items()}
        if sum(lengths.get(name, 0) for name in marks) > MAX_RENDERED_CHARACTERS:
            raise too_long()
        data = dict(values)
        messages = _each_message(prompt, data, lambda t: TemplateParser.compile_template(t, data))
        logic = (name for name in marks if name.startswith(("#", "^")))
        return messages, [name for name in (*names, *logic) if name not in values]

    return Engine(
        fill, dict.fromkeys(names, True), frozenset(prompt.placeholders), keeps_missing=True
    )


def _detected(template: PromptTemplate) -> Engine:
    needed: set[str] = set()
    with suppress(TemplateError):
        try:
            template.render({})
        except MissingVariablesError as error:
            needed = {name.partition(".")[0] for name in error.names}
    variables = {name: name in needed for name in template.variables}
    return Engine(lambda values: (template.render(values), ()), variables, template.structured)
