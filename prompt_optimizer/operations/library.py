"""Getting, filling in, searching and editing the library's prompts."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prompt_optimizer.library.library import open_library
from prompt_optimizer.library.resolver import PromptArgument, Resolver
from prompt_optimizer.library.search import SearchResults, search_library
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.settings import Settings
from prompt_optimizer.templates.renderer import Rendered


def get_prompt(
    prompt: PromptArgument,
    *,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
) -> Prompt:
    """The whole prompt, ready for `.render(values)`.

    A string is a file, `file#name`, `name@label`, `name@3` or an id in the library. If it is
    none of these, and has three words or a variable, it is the prompt's own text.
    """
    settings = settings or Settings.load()
    resolver = Resolver(settings, "any", library=open_library(settings, prompts))
    return resolver.named(prompt, "prompt", or_text=True)


def render(
    id: PromptArgument,
    variables: Mapping[str, Any] | None = None,
    *,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
) -> Rendered:
    """Renders a prompt of the registry, of the folder `prompts`, a built-in one, or any other.

    `name@label` and `name@3` pick a version; a bare id gives `production`, else the latest.
    """
    settings = settings or Settings.load()
    resolver = Resolver(settings, library=open_library(settings, prompts))
    return resolver.named(id, or_text=True).render(variables)


def search(
    query: str,
    *,
    limit: int | None = None,
    offset: int = 0,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
) -> SearchResults:
    """The prompts with the query in their id, title, description, category or tags, best first.

    Case is ignored, and an empty query matches every prompt.
    """
    library = open_library(settings or Settings.load(), prompts)
    return search_library(library, query, limit=limit, offset=offset)
