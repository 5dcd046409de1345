"""What the prompt and resource methods share: threads, JSON-RPC errors and paging."""

from __future__ import annotations

import base64
import json
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any

import anyio
import mcp_types
from mcp.server import Server, ServerRequestContext
from mcp.shared.exceptions import MCPError
from mcp_types.version import MODERN_PROTOCOL_VERSIONS

from prompt_optimizer.decoding import sendable
from prompt_optimizer.errors import InvalidParamsError, NotFoundError, PromptOptimizerError
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.registry.errors import ConflictError
from prompt_optimizer.server.tool import compact_json, safe_message, unexpected

PAGE_SIZE = 100
META_KEY = "prompt-optimizer"
_RESOURCE_NOT_FOUND = -32002
_CURSOR_MARK = "after "
_FRESH = {"resultType": "complete", "ttlMs": 0, "cacheScope": "private"}
"""The 2026 revision has a result say how long it may be kept."""

Answer = Callable[[Library, dict[str, Any]], dict[str, Any]]


def add_method(server: Server[Any], library: Library, method: str, answer: Answer) -> None:
    """`answer` takes the request's params and gives its result, both as JSON."""

    def run(params: dict[str, Any], protocol: str) -> dict[str, Any]:
        try:
            result: dict[str, Any] = json.loads(sendable(compact_json(answer(library, params))))
        except PromptOptimizerError as error:
            failure = error
        except Exception as error:
            failure = unexpected(method, error, library.settings)
        else:
            return result | _FRESH if protocol in MODERN_PROTOCOL_VERSIONS else result
        message = safe_message(failure, library.settings)
        raise MCPError(_code(failure, method, protocol), message, {"code": failure.code})

    async def handle(context: ServerRequestContext[Any], _: mcp_types.RequestParams) -> Any:
        params = {key: value for key, value in (context.params or {}).items() if key != "_meta"}
        return await anyio.to_thread.run_sync(run, params, context.protocol_version)

    server.add_request_handler(method, mcp_types.RequestParams, handle)


def page_after(
    entries: Sequence[Entry], cursor: str | None, size: int = PAGE_SIZE
) -> tuple[Sequence[Entry], str | None]:
    """A page and the next one's cursor. A cursor names an id, so changes skip or repeat nothing."""
    start = bisect_right(entries, _last_id(cursor), key=lambda entry: entry.id) if cursor else 0
    page = entries[start : start + size]
    if start + size >= len(entries):
        return page, None
    mark = (_CURSOR_MARK + page[-1].id).encode(errors="surrogatepass")
    return page, base64.urlsafe_b64encode(mark).decode().rstrip("=")


def listing(
    library: Library, params: dict[str, Any], key: str, describe: Callable[[Entry], object]
) -> dict[str, Any]:
    page, cursor = page_after(library.entries(), params.get("cursor"))
    result: dict[str, Any] = {key: [describe(entry) for entry in page]}
    if cursor:
        result["nextCursor"] = cursor
    if warnings := library.warnings():
        result["_meta"] = {META_KEY: {"warnings": warnings}}
    return result


def _last_id(cursor: str) -> str:
    try:
        mark = base64.urlsafe_b64decode(cursor + "==").decode(errors="surrogatepass")
    except ValueError:
        mark = ""
    if not mark.startswith(_CURSOR_MARK):
        raise InvalidParamsError("The cursor is not one of this server's. Start again without it.")
    return mark.removeprefix(_CURSOR_MARK)


def _code(error: PromptOptimizerError, method: str, protocol: str) -> int:
    if isinstance(error, NotFoundError) and method == "resources/read":
        # The 2026 revision retired this code.
        is_modern = protocol in MODERN_PROTOCOL_VERSIONS
        return mcp_types.INVALID_PARAMS if is_modern else _RESOURCE_NOT_FOUND
    if isinstance(error, InvalidParamsError | NotFoundError | ConflictError):
        return mcp_types.INVALID_PARAMS
    return mcp_types.INTERNAL_ERROR
