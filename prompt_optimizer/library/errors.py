"""Failures that belong to the library."""

from __future__ import annotations

from prompt_optimizer.errors import InvalidParamsError


class ReadOnlyError(InvalidParamsError):
    """The prompt is a built-in or a file, which the library never changes."""

    code = "READ_ONLY"
    title = "Read-only prompt"
