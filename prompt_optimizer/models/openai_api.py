"""Any endpoint that speaks OpenAI's chat completions."""

from __future__ import annotations

from typing import Any

from prompt_optimizer.models.client import ModelReply, ModelRequest, StopReason, Usage
from prompt_optimizer.models.direct import DirectClient
from prompt_optimizer.prompt.model import Message

_STOP_REASONS: dict[str, StopReason] = {"content_filter": "refusal", "length": "cut-off"}
# These refuse `max_tokens` for reasoning models; many other servers know no other name.
_OPENAI_HOSTS = ("api.openai.com", ".openai.azure.com")


class OpenAIClient(DirectClient):
    path = "/chat/completions"

    def _headers(self) -> dict[str, str]:
        key = self.endpoint.key
        return {"authorization": f"Bearer {key}"} if key else {}

    def _body(self, request: ModelRequest) -> dict[str, Any]:
        system = [Message("system", request.system)] if request.system else []
        is_openai = self.endpoint.host.endswith(_OPENAI_HOSTS)
        body: dict[str, Any] = {
            "model": self.model,
            "max_completion_tokens" if is_openai else "max_tokens": request.max_tokens,
            "messages": [
                {"role": message.role, "content": message.content}
                for message in (*system, *request.messages)
            ],
        }
        if request.schema is not None:
            described = {"name": "reply", "strict": True, "schema": request.schema}
            body["response_format"] = {"type": "json_schema", "json_schema": described}
        return body

    def _read(self, body: Any) -> ModelReply:
        choice, usage = body["choices"][0], body.get("usage") or {}
        content, refusal = choice["message"].get("content"), choice["message"].get("refusal")
        if isinstance(content, list):
            content = "".join(part["text"] for part in content if part["type"] == "text")
        stop_reason = _STOP_REASONS.get(choice.get("finish_reason"), "finished")
        return ModelReply(
            text=str(content or refusal or ""),
            stop_reason="refusal" if refusal else stop_reason,
            usage=Usage(
                int(usage.get("prompt_tokens") or 0), int(usage.get("completion_tokens") or 0)
            ),
            model=str(body.get("model") or self.model),
        )
