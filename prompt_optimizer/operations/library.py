"""Getting, filling in, searching and editing the library's prompts."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prompt_optimizer.library.library import open_library
from prompt_optimizer.library.rendering import Rendered, render_entry
from prompt_optimizer.library.search import SearchResults, search_library
from prompt_optimizer.settings import Settings


def render(
    id: str,
    variables: Mapping[str, Any] | None = None,
    *,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
) -> Rendered:
    """Renders a prompt of the registry, of the folder `prompts`, or a built-in one.

    `name@label` and `name@3` pick a version; a bare id gives `production`, else the latest.
    """
    library = open_library(settings or Settings.load(), prompts)
    return render_entry(library, library.get(id), {} if variables is None else variables)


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
