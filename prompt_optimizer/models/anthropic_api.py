"""Anthropic's Messages API, through its SDK or without it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from prompt_optimizer.decoding import sendable
from prompt_optimizer.models.client import ModelReply, ModelRequest, StopReason, Usage
from prompt_optimizer.models.direct import DirectClient
from prompt_optimizer.models.http_client import HttpModelClient
from prompt_optimizer.prompt.model import SYSTEM_ROLES

if TYPE_CHECKING:
    from anthropic import Anthropic

_API_VERSION = "2026-10-21"
_INPUT_COUNTS = ("input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens")
_STOP_REASONS: dict[str, StopReason] = {
    "refusal": "refusal",
    "max_tokens": "cut-off",
    "model_context_window_exceeded": "cut-off",
    "pause_turn": "cut-off",
}


class AnthropicClient(HttpModelClient["Anthropic"]):
    def _open(self) -> Anthropic:
        import anthropic

        # With a key and an address given, the SDK looks for neither in profiles or variables.
        sdk = anthropic.Anthropic(
            api_key=self.endpoint.key,
            base_url=self.endpoint.address,
            timeout=anthropic.Timeout(self.endpoint.timeout, connect=self._connect_timeout),
            max_retries=0,
            open_telemetry=False,
            http_client=anthropic.DefaultHttpxClient(follow_redirects=False),
        )
        # It has no switch for ANTHROPIC_CUSTOM_HEADERS, which may hold another host's credentials.
        sdk._custom_headers = {}
        return sdk

    def _post(
        self, session: Anthropic, request: ModelRequest
    ) -> tuple[int, Mapping[str, str], str]:
        import anthropic

        if request.schema is not None:
            request = replace(request, schema=anthropic.transform_schema(dict(request.schema)))
        arguments = _arguments(self.model, request)
        try:
            response = session.messages.with_raw_response.create(**arguments).http_response
        except anthropic.APIStatusError as error:
            response = error.response
        except anthropic.APITimeoutError:
            raise self._timed_out() from None
        except anthropic.AnthropicError as error:
            raise self._unreachable(error.__cause__ or error) from None
        return response.status_code, response.headers, response.text

    def _read(self, body: Any) -> ModelReply:
        return _reply(self.model, body)


class DirectAnthropicClient(DirectClient):
    """Sends what the SDK sends. For many calls: the SDK takes 1.5 s to load, and 1 ms a call."""

    path = "/v1/messages"

    def _headers(self) -> dict[str, str]:
        return {"authorization": f"Bearer {self.endpoint.key}", "anthropic-version": _API_VERSION}

    def _body(self, request: ModelRequest) -> dict[str, Any]:
        return _arguments(self.model, request)

    def _read(self, body: Any) -> ModelReply:
        return _reply(self.model, body)


def _arguments(model: str, request: ModelRequest) -> dict[str, Any]:
    system = [request.system, *(m.content for m in request.messages if m.role in SYSTEM_ROLES)]
    arguments: dict[str, Any] = {
        "model": model,
        "max_tokens": request.max_tokens,
        "messages": [
            {"role": message.role, "content": sendable(message.content)}
            for message in request.messages
            if message.role not in SYSTEM_ROLES
        ],
    }
    if any(system):
        arguments["system"] = sendable("\n\n".join(filter(None, system)))
    if request.schema is not None:
        arguments["output_config"] = {"format": {"type": "json_schema", "schema": request.schema}}
    return arguments


def _reply(model: str, body: Any) -> ModelReply:
    usage = body.get("usage") or {}
    return ModelReply(
        text="".join(block["text"] for block in body["content"] if block["type"] == "text"),
        stop_reason=_STOP_REASONS.get(body.get("stop_reason"), "finished"),
        usage=Usage(
            sum(int(usage.get(name) or 0) for name in _INPUT_COUNTS),
            int(usage.get("output_tokens") or 0),
        ),
        model=str(body.get("model") or model),
    )
