"""Any endpoint that speaks OpenAI's chat completions."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from prompt_optimizer.models.client import ModelReply, ModelRequest, StopReason, Usage
from prompt_optimizer.models.http_client import HttpModelClient, sendable
from prompt_optimizer.prompt.model import Message

if TYPE_CHECKING:
    from httpx import Client

_STOP_REASONS: dict[str, StopReason] = {"content_filter": "refusal", "length": "cut-off"}
# These refuse `max_tokens` for reasoning models; many other servers know no other name.
_OPENAI_HOSTS = ("api.openai.com", ".openai.azure.com")


class OpenAIClient(HttpModelClient["Client"]):
    def _open(self) -> Client:
        import httpx

        key = self.endpoint.key
        return httpx.Client(
            headers={"Authorization": f"Bearer {key}"} if key else {},
            timeout=httpx.Timeout(self.endpoint.timeout, connect=self._connect_timeout),
            limits=httpx.Limits(max_connections=None, max_keepalive_connections=100),
        )

    def _post(self, session: Client, request: ModelRequest) -> tuple[int, Mapping[str, str], str]:
        import httpx

        system = [Message("system", request.system)] if request.system else []
        is_openai = self.endpoint.host.endswith(_OPENAI_HOSTS)
        body: dict[str, Any] = {
            "model": self.model,
            "max_completion_tokens" if is_openai else "max_tokens": request.max_tokens,
            "messages": [
                {"role": message.role, "content": sendable(message.content)}
                for message in (*system, *request.messages)
            ],
        }
        if request.schema is not None:
            described = {"name": "reply", "strict": True, "schema": request.schema}
            body["response_format"] = {"type": "json_schema", "json_schema": described}
        try:
            response = session.post(f"{self.endpoint.address}/chat/completions", json=body)
        except httpx.TimeoutException:
            raise self._timed_out() from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            raise self._unreachable(error) from None
        return response.status_code, response.headers, response.text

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
