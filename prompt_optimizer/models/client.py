"""One call to a language model, whichever API it speaks. `connect.open_model` makes a client."""

from __future__ import annotations

import random
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias
from urllib.parse import urlsplit

from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.records import Record

StopReason: TypeAlias = Literal["finished", "cut-off", "refusal"]
Cause: TypeAlias = Literal[
    "not-configured",
    "refusal",
    "cut-off",
    "unparseable",
    "unauthorized",
    "rate-limited",
    "overloaded",
    "server-error",
    "rejected",
    "time-out",
    "connection",
]

_PASSING: tuple[Cause, ...] = ("rate-limited", "overloaded", "server-error", "connection")
_FIRST_WAIT = 0.5
_LONGEST_WAIT = 10.0


@dataclass(frozen=True, slots=True)
class Usage(Record):
    input_tokens: int = 0
    output_tokens: int = 0

    def __add__(self, other: Usage) -> Usage:
        return Usage(
            self.input_tokens + other.input_tokens, self.output_tokens + other.output_tokens
        )


@dataclass(frozen=True, kw_only=True)
class ModelRequest:
    messages: Sequence[Message]
    """Sent as they are: a caller that quotes a user's prompt masks its secrets first."""
    system: str = ""
    max_tokens: int = 8192
    """A model's thinking counts against it."""
    schema: Mapping[str, Any] | None = None
    """JSON Schema for the reply, with closed objects and no optional property.

    Some servers ignore it, so the caller still checks the text.
    """


@dataclass(frozen=True, kw_only=True)
class ModelReply:
    text: str
    stop_reason: StopReason
    usage: Usage
    model: str
    latency: float = 0.0
    """Seconds that the answered attempt took."""
    cached: bool = False
    """True from the cache; `usage` and `latency` are then those of the first call."""


class ModelError(PromptOptimizerError):
    """A call that gave no usable reply. `reply` holds what came of a refusal or a cut-off."""

    code = "MODEL_ERROR"
    title = "Model call failed"

    def __init__(
        self,
        cause: Cause,
        message: str,
        *,
        reply: ModelReply | None = None,
        retry_after: float | None = None,
    ) -> None:
        super().__init__(message)
        self.cause = cause
        self.reply = reply
        self.retry_after = retry_after

    @property
    def usage(self) -> Usage:
        """The tokens that were paid for all the same."""
        return self.reply.usage if self.reply else Usage()


@dataclass(frozen=True, kw_only=True)
class Endpoint:
    api: Literal["anthropic", "openai"]
    model: str
    address: str = field(repr=False)
    key: str | None = field(repr=False)
    timeout: float
    warnings: tuple[str, ...] = ()

    @property
    def host(self) -> str:
        """For messages: an address may carry a password."""
        return urlsplit(self.address).netloc.rpartition("@")[2]


class ModelClient(ABC):
    """Safe to share between threads."""

    def __init__(self, endpoint: Endpoint) -> None:
        self.endpoint = endpoint
        self.model = endpoint.model
        self.warnings = endpoint.warnings
        """What to tell the user about the choice of model."""

    @abstractmethod
    def _send(self, request: ModelRequest) -> ModelReply:
        """Makes exactly one HTTP request."""

    def complete(
        self,
        request: ModelRequest,
        *,
        retries: int = 2,
        before_attempt: Callable[[], object] = lambda: None,
    ) -> ModelReply:
        """A finished reply, or ModelError: also for a refusal and for a reply that was cut off.

        429, 5xx and a failed connection are tried `retries` more times. `before_attempt` runs
        before every HTTP request, and may raise to keep a budget.
        """
        attempt = 0
        while True:
            before_attempt()
            try:
                return self.finished(self._send(request), request)
            except ModelError as error:
                backoff = min(_FIRST_WAIT * 2**attempt, _LONGEST_WAIT) * random.uniform(0.75, 1)
                wait = backoff if error.retry_after is None else error.retry_after
                if attempt >= retries or error.cause not in _PASSING or wait > _LONGEST_WAIT:
                    raise
            time.sleep(wait)
            attempt += 1

    def finished(self, reply: ModelReply, request: ModelRequest) -> ModelReply:
        """The reply, or ModelError if it is a refusal or was cut off."""
        if reply.stop_reason == "refusal":
            raise ModelError("refusal", f"{self.model} refused the request (refusal).", reply=reply)
        if reply.stop_reason == "cut-off":
            message = (
                f"The reply of {self.model} was cut off at its context window or at max_tokens "
                f"({request.max_tokens:,})."
            )
            raise ModelError("cut-off", message, reply=reply)
        return reply
