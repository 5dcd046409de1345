"""Failures that belong to the registry."""

from __future__ import annotations

from prompt_optimizer.errors import LangfuseError, PromptOptimizerError


class ConflictError(PromptOptimizerError):
    """The registry is not in the state that the request assumed."""

    code = "CONFLICT"
    title = "Conflict"
    exit_status = 1


class LabelMovedError(ConflictError):
    """A label was not where the caller last saw it, so nothing was moved."""


class StoreError(PromptOptimizerError):
    """A database under the home folder cannot be used."""

    code = "STORE_ERROR"
    title = "Local store error"


class UnavailableError(LangfuseError):
    """Langfuse is down, slow or rate-limiting: the same request may work later."""

    def __init__(self, message: str, *, retry_after: float = 0, maybe_done: bool = False) -> None:
        super().__init__(message)
        self.retry_after = retry_after
        self.maybe_done = maybe_done
        """True when the server may have carried the request out, or may yet."""
