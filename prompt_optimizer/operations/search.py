"""Searching the library."""

from __future__ import annotations

from pathlib import Path

from prompt_optimizer.library.library import open_library
from prompt_optimizer.library.searching import SearchResults, search_library
from prompt_optimizer.settings import Settings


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
