"""Any endpoint that speaks OpenAI's chat completions."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from typing import Any

from prompt_optimizer.models.client import (
    Body,
    ModelClient,
    ModelError,
    ModelReply,
    ModelRequest,
    Response,
    StopReason,
    Usage,
    reply_text,
)
from prompt_optimizer.models.messages import Block, Turn, converting, kind_of, text_or_blocks, turns
from prompt_optimizer.prompt.model import Message
from prompt_optimizer.version import __version__

_PATH = "/chat/completions"
_STOP_REASONS: dict[str, StopReason] = {"content_filter": "refusal", "length": "cut-off"}
# These refuse `max_tokens` for reasoning models, and the ways to sample that local servers add.
_OPENAI_HOSTS = ("api.openai.com", ".openai.azure.com")
_LOCAL_SAMPLING = ("top_k", "min_p", "repetition_penalty")
_ABOUT_TOOLS = ("tool_choice", "parallel_tool_calls")


class OpenAIClient(ModelClient):
    def _open(self) -> Callable[[Body], Response]:
        import httpx

        base, mark, query = self.endpoint.address.partition("?")
        path = base.rstrip("/").removesuffix(_PATH) + _PATH
        try:
            url = httpx.URL(f"{path}{mark}{query}")
        except httpx.InvalidURL as error:
            raise self._unreachable(error) from None
        headers = {
            "content-type": "application/json",
            "user-agent": f"prompt-optimizer/{__version__}",
        }
        if key := self.endpoint.key:
            # Azure takes a key in a header of its own, and an Entra ID token, a JWT, as a bearer.
            is_azure = self.endpoint.provider == "azure"
            if (is_azure or "api-version=" in query) and not key.startswith("eyJ"):
                headers["api-key"] = key
            if not (is_azure and "api-key" in headers):
                headers["authorization"] = f"Bearer {key}"
        timeout = httpx.Timeout(self.endpoint.timeout, connect=self._connect_timeout).as_dict()
        certificates = httpx.create_ssl_context()
        # A client for each call in flight: one shared pool polls all its sockets on every call.
        idle = [httpx.Client(verify=certificates)]

        def post(body: Body) -> Response:
            content = json.dumps(body, ensure_ascii=False, default=str).encode(errors="replace")
            sent = httpx.Request(
                "POST", url, headers=headers, content=content, extensions={"timeout": timeout}
            )
            try:
                client = idle.pop()
            except IndexError:
                client = httpx.Client(verify=certificates)
            try:
                response = client.send(sent)
            except httpx.TimeoutException:
                raise self._timed_out() from None
            except httpx.HTTPError as error:
                raise self._unreachable(error) from None
            finally:
                idle.append(client)
            return response.status_code, response.headers, response.text

        return post

    def _body(self, request: ModelRequest, lacking: list[str]) -> Body:
        system = [Message("system", request.system)] if request.system else []
        is_openai = self.endpoint.provider == "azure" or self.endpoint.host.endswith(_OPENAI_HOSTS)
        conversation = turns([*system, *request.messages])
        body: Body = {
            "model": self.model,
            "max_completion_tokens" if is_openai else "max_tokens": request.max_tokens,
            "messages": [each for turn in conversation for each in _messages(turn, lacking)],
        }
        tools = request.functions
        unfit = (
            "thinking",
            *(_LOCAL_SAMPLING if is_openai else ()),
            *(() if tools else _ABOUT_TOOLS),
        )
        lacking += (name for name in request.parameters if name in unfit)
        body |= {name: value for name, value in request.parameters.items() if name not in unfit}
        if tools:
            body["tools"] = tools
        if request.schema is not None:
            described = {"name": "reply", "strict": True, "schema": request.schema}
            body["response_format"] = {"type": "json_schema", "json_schema": described}
        elif request.settings.response_format:
            body["response_format"] = request.settings.response_format
        return body

    def _read(self, body: Any) -> ModelReply:
        choice, usage = body["choices"][0], body.get("usage") or {}
        content, refusal = choice["message"].get("content"), choice["message"].get("refusal")
        if isinstance(content, list):
            content = "".join(part["text"] for part in content if part["type"] == "text")
        calls = [_called(call["function"]) for call in choice["message"].get("tool_calls") or ()]
        stop_reason = _STOP_REASONS.get(choice.get("finish_reason"), "finished")
        if choice.get("finish_reason") == "error":
            said = f": {self._quote(choice['error'])}" if choice.get("error") else ""
            raise ModelError(
                "server-error", f"{self.model} failed in the midst of its reply{said}."
            )
        thinking = (usage.get("completion_tokens_details") or {}).get("reasoning_tokens")
        filters = (choice.get("content_filter_results") or {}).items()
        flagged = [
            name for name, found in filters if isinstance(found, dict) and found.get("filtered")
        ]
        return ModelReply(
            text=reply_text(str(content or refusal or ""), calls),
            calls_tools=bool(calls),
            stop_reason="refusal" if refusal else stop_reason,
            usage=Usage(
                int(usage.get("prompt_tokens") or 0), int(usage.get("completion_tokens") or 0)
            ),
            model=str(body.get("model") or self.model),
            thinking_tokens=None if thinking is None else int(thinking),
            reason=str(refusal or (flagged and f"filtered for {', '.join(flagged)}") or ""),
        )


def _messages(turn: Turn, lacking: list[str]) -> Iterator[Body]:
    """Each tool's result is a message of its own here, and calls stand beside the content."""
    parts, calls = [], []
    for given in turn.blocks:
        block = dict(given)
        with converting(kind_of(block)):
            kind = block.pop("type", None)
            if kind == "tool_result":
                yield _result(block)
            elif kind == "tool_use":
                arguments = json.dumps(block.pop("input"), ensure_ascii=False)
                function = {"name": block.pop("name"), "arguments": arguments}
                calls.append({"id": block.pop("id"), "type": "function", "function": function})
            elif kind in ("thinking", "redacted_thinking"):
                block = {"thinking": True}
            else:
                parts.append(_part(kind, block))
        lacking += (f"a part's {name}" for name, value in block.items() if value)
    lacking += (f"a message's {name}" for name in turn.extras if name != "name")
    if parts or calls or not turn.blocks:
        message: Body = {"role": turn.role, "content": text_or_blocks(parts)}
        message |= {"name": turn.extras["name"]} if "name" in turn.extras else {}
        yield message | {"tool_calls": calls} if calls else message


def _part(kind: str | None, block: Block) -> Block:
    """Takes out of `block` what it uses."""
    if kind in ("text", "input_audio", "file"):
        return {"type": kind, kind: block.pop(kind)}
    if kind not in ("image", "document"):
        raise ValueError("OpenAI's API has no such part")
    source = block.pop("source")
    if source["type"] == "text":
        return {"type": "text", "text": source["data"]}
    if source["type"] == "base64":
        url = f"data:{source['media_type']};base64,{source['data']}"
    elif (kind, source["type"]) == ("image", "url"):
        url = source["url"]
    else:
        raise ValueError("OpenAI's API needs its data, not a reference to it")
    if kind == "image":
        detail = {"detail": block.pop("detail")} if "detail" in block else {}
        return {"type": "image_url", "image_url": {"url": url, **detail}}
    name = block.pop("filename", None) or block.pop("title", "document.pdf")
    return {"type": "file", "file": {"filename": name, "file_data": url}}


def _result(block: Block) -> Body:
    content = block.pop("content", "")
    if isinstance(content, list):
        if any(each.get("type") != "text" for each in content):
            raise ValueError("OpenAI's API takes only text as a tool's result")
        content = "\n".join(each["text"] for each in content)
    return {"role": "tool", "tool_call_id": block.pop("tool_use_id"), "content": content}


def _called(function: Body) -> tuple[str, object]:
    try:
        return function["name"], json.loads(function["arguments"])
    except (ValueError, TypeError):
        return function["name"], function["arguments"]
