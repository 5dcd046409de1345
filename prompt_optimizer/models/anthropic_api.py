"""Anthropic's Messages API, through its SDK."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from prompt_optimizer.models.client import ModelReply, ModelRequest, StopReason, Usage
from prompt_optimizer.models.http_client import HttpModelClient, sendable

if TYPE_CHECKING:
    from anthropic import Anthropic

_SYSTEM_ROLES = ("system", "developer")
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

        system = [request.system, *(m.content for m in request.messages if m.role in _SYSTEM_ROLES)]
        arguments: dict[str, Any] = {
            "model": self.model,
            "max_tokens": request.max_tokens,
            "messages": [
                {"role": message.role, "content": sendable(message.content)}
                for message in request.messages
                if message.role not in _SYSTEM_ROLES
            ],
        }
        if any(system):
            arguments["system"] = sendable("\n\n".join(filter(None, system)))
        if request.schema is not None:
            schema = anthropic.transform_schema(dict(request.schema))
            arguments["output_config"] = {"format": {"type": "json_schema", "schema": schema}}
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
        usage = body.get("usage") or {}
        return ModelReply(
            text="".join(block["text"] for block in body["content"] if block["type"] == "text"),
            stop_reason=_STOP_REASONS.get(body.get("stop_reason"), "finished"),
            usage=Usage(
                sum(int(usage.get(name) or 0) for name in _INPUT_COUNTS),
                int(usage.get("output_tokens") or 0),
            ),
            model=str(body.get("model") or self.model),
        )
