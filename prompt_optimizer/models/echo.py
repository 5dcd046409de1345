"""promptfoo's `echo` provider, which replies with its prompt and needs no service."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from prompt_optimizer.models.client import (
    Body,
    Endpoint,
    ModelClient,
    ModelReply,
    ModelRequest,
    Response,
    Usage,
)

ECHO = "promptfoo:echo"
"""Prefixed, since a user's own model may be called echo."""


class EchoClient(ModelClient):
    def __init__(self) -> None:
        nowhere: dict[str, Any] = dict.fromkeys(("address", "address_variable", "key_variable"), "")
        super().__init__(
            Endpoint(provider=ECHO, api="openai", model="echo", key=None, timeout=0, **nowhere)
        )

    def _open(self) -> Callable[[Body], Response]:
        return lambda body: (200, {}, json.dumps(body))

    def _body(self, request: ModelRequest, lacking: list[str]) -> Body:
        return {"text": "\n\n".join(message.content for message in request.messages)}

    def _read(self, body: Any) -> ModelReply:
        return ModelReply(
            text=body["text"],
            calls_tools=False,
            stop_reason="finished",
            usage=Usage(),
            model=self.model,
        )
