"""Filling in a library prompt's variables."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from prompt_optimizer.library.library import open_library
from prompt_optimizer.library.rendering import Rendered, render_entry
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
