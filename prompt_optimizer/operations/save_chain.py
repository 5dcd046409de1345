"""Saving a chain in the registry."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from prompt_optimizer.chains.managing import Fields, SavedPrompt, create, update
from prompt_optimizer.chains.steps import canonical_steps
from prompt_optimizer.library.library import open_library
from prompt_optimizer.registry.names import check_name
from prompt_optimizer.settings import Settings


def save_chain(
    id: str,
    steps: Sequence[str | Mapping[str, Any]],
    *,
    description: str | None = None,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
) -> SavedPrompt:
    """Creates the chain, or saves a new version. A step is a prompt's id, or an object."""
    library = open_library(settings or Settings.load(), prompts)
    name, fields = (
        check_name(id, "id"),
        Fields(steps=canonical_steps(steps), description=description),
    )
    return update(library, name, fields) if library.find(name) else create(library, name, fields)
