"""Anthropic's Messages API through its SDK, also on Amazon Bedrock and Vertex AI."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from typing import Any

from prompt_optimizer.decoding import sendable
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
from prompt_optimizer.models.messages import Block, converting, kind_of, text_or_blocks, turns
from prompt_optimizer.prompt.model import SYSTEM_ROLES, Message

_INPUT_COUNTS = ("input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens")
_STOP_REASONS: dict[str, StopReason] = {
    "refusal": "refusal",
    "max_tokens": "cut-off",
    "model_context_window_exceeded": "cut-off",
    "pause_turn": "cut-off",
}
_BLOCK_FIELDS = {
    "text": ("text", "citations"),
    "image": ("source",),
    "document": ("source", "title", "context", "citations"),
    "search_result": ("source", "title", "content", "citations"),
    "tool_use": ("id", "name", "input"),
    "tool_result": ("tool_use_id", "content", "is_error"),
    "thinking": ("thinking", "signature"),
    "redacted_thinking": ("data",),
}


class AnthropicClient(ModelClient):
    def _open(self) -> Callable[[Body], Response]:
        import anthropic

        clients: dict[str, tuple[Any, str]] = {
            "anthropic": (anthropic.Anthropic, "api_key"),
            "bedrock": (anthropic.AnthropicBedrock, "api_key"),
            "vertex": (anthropic.AnthropicVertex, "access_token"),
        }
        client, key_argument = clients[self.endpoint.provider]
        # With credentials and an address given, the SDK looks for neither in profiles, in
        # variables or at a cloud's metadata service.
        sdk = client(
            **{key_argument: self.endpoint.key, **dict(self.endpoint.options)},
            base_url=self.endpoint.address,
            timeout=anthropic.Timeout(self.endpoint.timeout, connect=self._connect_timeout),
            max_retries=0,
            open_telemetry=False,
            default_headers=self._overruled_headers(anthropic.omit),
            http_client=anthropic.DefaultHttpxClient(follow_redirects=False),
        )
        # Raw, because compatible servers send replies that are less than the SDK's types promise.
        create = sdk.messages.with_raw_response.create

        def post(body: Body) -> Response:
            try:
                response = create(**body).http_response
            except anthropic.APIStatusError as error:
                response = error.response
            except anthropic.APITimeoutError:
                raise self._timed_out() from None
            except anthropic.AnthropicError as error:
                raise self._unreachable(error.__cause__ or error) from None
            except Exception as error:
                # To sign, boto3 reads its own configuration. It may not be there to import.
                if not type(error).__module__.startswith("botocore"):
                    raise
                message = f"The request could not be signed: {self._quote(error)}."
                raise ModelError("unauthorized", message, is_lasting=True) from None
            return response.status_code, response.headers, response.text

        return post

    def _overruled_headers(self, omit: Any) -> dict[str, Any]:
        """The SDK always reads ANTHROPIC_CUSTOM_HEADERS, which may hold another host's keys."""
        lines = os.environ.get("ANTHROPIC_CUSTOM_HEADERS", "").split("\n")
        names = {line.partition(":")[0].strip() for line in lines if ":" in line}
        own = {"authorization": f"Bearer {self.endpoint.key}"} if self.endpoint.key else {}
        needed = ("anthropic-version", "content-type")
        return {name: own.get(name.lower(), omit) for name in names if name.lower() not in needed}

    def _body(self, request: ModelRequest, lacking: list[str]) -> Body:
        system: list[Block] = []
        messages: list[Body] = []
        for role, given, extras in turns([Message("system", request.system), *request.messages]):
            lacking += (f"a message's {name}" for name in extras)
            blocks = [_block(block, lacking) for block in given]
            if role in SYSTEM_ROLES:
                if others := [block for block in blocks if block["type"] != "text"]:
                    with converting(kind_of(others[0])):
                        raise ValueError("Anthropic's API takes only text in a system message")
                system += blocks
            elif messages and role == "user" and _ends_with_result(messages[-1]):
                # The results of one turn's calls belong in one message.
                messages[-1]["content"] += blocks
            else:
                messages.append({"role": role, "content": text_or_blocks(blocks)})
        body: Body = {"model": self.model, "max_tokens": request.max_tokens, "messages": messages}
        if system:
            is_text = isinstance(text_or_blocks(system), str)
            body["system"] = "\n\n".join(block["text"] for block in system) if is_text else system
        body |= _settings(request, lacking)
        # The API wants a budget for thinking to lie inside the limit, and no blank after a prefill.
        budget = body.get("thinking", {}).get("budget_tokens")
        if isinstance(budget, int) and budget >= request.max_tokens:
            body["max_tokens"] += budget
        last = messages[-1] if messages else {}
        if last.get("role") == "assistant" and isinstance(last["content"], str):
            last["content"] = last["content"].rstrip()
        return dict(json.loads(sendable(json.dumps(body, ensure_ascii=False, default=str))))

    def _read(self, body: Any) -> ModelReply:
        blocks, usage = body["content"] or [], body.get("usage") or {}
        details = body.get("stop_details") or {}
        thinking = (usage.get("output_tokens_details") or {}).get("thinking_tokens")
        return ModelReply(
            text=reply_text(
                "".join(block["text"] for block in blocks if block["type"] == "text"),
                [(each["name"], each["input"]) for each in blocks if each["type"] == "tool_use"],
            ),
            calls_tools=any(block["type"] == "tool_use" for block in blocks),
            stop_reason=_STOP_REASONS.get(body.get("stop_reason"), "finished"),
            usage=Usage(
                sum(int(usage.get(name) or 0) for name in _INPUT_COUNTS),
                int(usage.get("output_tokens") or 0),
            ),
            model=str(body.get("model") or self.model),
            thinking_tokens=None if thinking is None else int(thinking),
            reason=str(details.get("explanation") or details.get("category") or ""),
        )


def _block(given: Block, lacking: list[str]) -> Block:
    with converting(kind_of(given)):
        if given.get("type") not in _BLOCK_FIELDS:
            raise ValueError("Anthropic's API has no such part")
    block = {"title" if key == "filename" else key: value for key, value in given.items()}
    known = ("type", "cache_control", *_BLOCK_FIELDS[block["type"]])
    lacking += (f"a part's {name}" for name in block if name not in known)
    if block["type"] == "tool_result" and isinstance(block.get("content"), list):
        block["content"] = [_block(each, lacking) for each in block["content"]]
    return {name: value for name, value in block.items() if name in known}


def _ends_with_result(message: Body) -> bool:
    content = message["content"]
    return isinstance(content, list) and content[-1]["type"] == "tool_result"


def _settings(request: ModelRequest, lacking: list[str]) -> Body:
    left, output = request.parameters, {}
    body = {
        "stop_sequences": left.pop("stop", None),
        "thinking": left.pop("thinking", None),
        "tools": [_tool(tool["function"]) for tool in request.functions],
    }
    if body["tools"] and left.keys() & {"tool_choice", "parallel_tool_calls"}:
        choice, is_parallel = left.pop("tool_choice", "auto"), left.pop("parallel_tool_calls", True)
        body["tool_choice"] = _tool_choice(choice, is_parallel)
    if "reasoning_effort" in left:
        output["effort"] = left.pop("reasoning_effort")
    lacking += left
    shape = request.settings.response_format or {}
    if schema := request.schema or shape.get("json_schema", {}).get("schema"):
        import anthropic

        try:
            output["format"] = {
                "type": "json_schema",
                "schema": anthropic.transform_schema(dict(schema)),
            }
        except (ValueError, TypeError, AttributeError, AssertionError):
            lacking.append("a response schema with a value of no type")
    elif shape:
        lacking.append("response_format json_object (give a schema)")
    return {name: value for name, value in (body | {"output_config": output}).items() if value}


def _tool(function: Body) -> Body:
    return {"input_schema" if key == "parameters" else key: v for key, v in function.items()}


def _tool_choice(choice: str | Body, is_parallel: bool) -> Body:
    serial = {} if is_parallel or choice == "none" else {"disable_parallel_tool_use": True}
    if isinstance(choice, dict):
        return {"type": "tool", "name": choice["function"]["name"], **serial}
    return {"type": "any" if choice == "required" else choice, **serial}
