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

ECHO = "echo"


class EchoClient(ModelClient):
    def __init__(self) -> None:
        nowhere: dict[str, Any] = dict.fromkeys(("address", "address_variable", "key_variable"), "")
        super().__init__(
            Endpoint(provider=ECHO, api="openai", model=ECHO, key=None, timeout=0, **nowhere)
        )

    def _open(self) -> Callable[[Body], Response]:
        return lambda body: (200, {}, json.dumps(body))

    def _body(self, request: ModelRequest, lacking: list[str]) -> Body:
        return {"messages": [message.to_dict() for message in request.messages]}

    def _read(self, body: Any) -> ModelReply:
        first, *others = body["messages"]
        is_text = not others and first["role"] == "user" and isinstance(first["content"], str)
        text = (
            first["content"]
            if is_text
            else json.dumps(body["messages"], indent=2, ensure_ascii=False)
        )
        return ModelReply(
            text=text, calls_tools=False, stop_reason="finished", usage=Usage(), model=ECHO
        )
