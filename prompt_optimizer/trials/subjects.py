"""A prompt argument as the text that an application would send."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.source import PromptSource
from prompt_optimizer.prompt.config import Details
from prompt_optimizer.prompt.model import Prompt, PromptLike, as_prompt
from prompt_optimizer.registry.composition import expand, references_in
from prompt_optimizer.registry.model import Version
from prompt_optimizer.registry.names import PRODUCTION, check_name, parse_selector
from prompt_optimizer.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A prompt under test, and what is known of its place in the registry."""

    prompt: Prompt
    label: str
    name: str | None = None
    version: int | None = None
    stem: str | None = None
    """Its file's name, which `push` puts at the end of the registry's."""
    defaults: Mapping[str, Any] = field(default_factory=dict)
    """Of the inputs that its file or its version declares."""

    @classmethod
    def of_version(cls, version: Version, label: str) -> Subject:
        return cls(
            prompt=as_prompt(version.prompt, label),
            label=label,
            name=version.name,
            version=version.number,
            defaults=Details.from_config(version.config).defaults,
        )


def subject_of(
    given: PromptLike | PromptSource | None,
    argument: str,
    prompt_id: str | None,
    settings: Settings,
) -> Subject:
    """Without a prompt, `prompt_id` names one: `name@label`, `name@3`, or `name` in production."""
    if given is None:
        if prompt_id is None:
            raise InvalidParamsError("Give prompt, or a promptId such as name@production.")
        from prompt_optimizer.registry.connection import open_store

        name, at, selector = check_name(prompt_id).rpartition("@")
        name, selector = (name, selector) if at else (selector, PRODUCTION)
        with open_store(settings) as store:
            found = store.get(check_name(name), parse_selector(selector), resolve=True)
        return Subject.of_version(found, prompt_id)
    known = None if prompt_id is None else check_name(prompt_id)
    if not isinstance(given, PromptSource):
        prompt = expanded(as_prompt(given, argument), settings)
        return Subject(prompt=prompt, label=argument, name=known)
    subject = Subject(
        prompt=expanded(given.prompt, settings),
        label=given.path,
        defaults=Details.from_fields(given.metadata).defaults,
    )
    if given.format == "registry":
        version = int(str(given.metadata["version"]))
        return replace(subject, name=given.name, version=version)
    return replace(subject, name=known, stem=given.name)


def expanded(prompt: Prompt, settings: Settings) -> Prompt:
    """The prompt with the registry's prompts that it refers to in place."""
    if not references_in(prompt):
        return prompt
    from prompt_optimizer.registry.connection import open_store

    with open_store(settings) as store:
        return expand("the prompt", prompt, store.find)
