"""MCP over standard input and output.

The SDK passes over a line that is not a request, and drops the calls in flight when its input
ends. Here the first gets JSON-RPC's error, and the second are answered, so that a pipe works.
"""

from __future__ import annotations

import json
import os
import re
import signal
import threading
from collections.abc import AsyncIterator
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import Any, BinaryIO, cast

import anyio
import mcp_types
from anyio.streams.memory import MemoryObjectReceiveStream
from mcp.server import Server
from mcp.server.stdio import stdio_server
from mcp.shared.message import SessionMessage

_LAST_ANSWERS_SECONDS = 10.0
_FRAMING = re.compile(r"(?i)\s*(?:content-(?:length|type):.*)?\s*")


class _Wire:
    """The SDK's source of lines, and the stream that the server answers on."""

    def __init__(self, source: BinaryIO) -> None:
        self._source = source
        self._unanswered: set[object] = set()
        self.outgoing: Any = None

    async def __aiter__(self) -> AsyncIterator[str]:
        async for data in self._lines():
            line = data.decode("utf-8-sig", "replace")
            if error := None if _FRAMING.fullmatch(line) else self._note(line):
                await self.outgoing.send(SessionMessage(error))
            else:
                yield line
        with anyio.move_on_after(_LAST_ANSWERS_SECONDS):
            while self._unanswered:
                await anyio.sleep(0.01)

    async def send(self, message: SessionMessage) -> None:
        await self.outgoing.send(message)
        if isinstance(message.message, mcp_types.JSONRPCResponse | mcp_types.JSONRPCError):
            self._unanswered.discard(message.message.id)

    async def aclose(self) -> None:
        await self.outgoing.aclose()

    async def __aenter__(self) -> _Wire:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()

    def _lines(self) -> MemoryObjectReceiveStream[bytes]:
        """Read by a daemon thread, since one that waits for input must not delay the exit."""
        sending, receiving = anyio.create_memory_object_stream[bytes]()
        loop = anyio.lowlevel.current_token()

        def read() -> None:
            with suppress(anyio.RunFinishedError, CancelledError):
                try:
                    for data in self._source:
                        anyio.from_thread.run(sending.send, data, token=loop)
                finally:
                    anyio.from_thread.run_sync(sending.close, token=loop)

        threading.Thread(target=read, daemon=True).start()
        return receiving

    def _note(self, line: str) -> mcp_types.JSONRPCError | None:
        """Keeps count of requests. Returns the error for a line that is no message."""
        try:
            message = json.loads(line)
        except (ValueError, RecursionError):
            return _error(None, mcp_types.PARSE_ERROR, "Parse error: send one JSON object a line.")
        match message:
            case {
                "method": "notifications/cancelled",
                "params": {"requestId": int() | str() as id},
            }:
                self._unanswered.discard(id)
            case {"method": str(method), "id": int() | str() as id}:
                if method != "subscriptions/listen":
                    self._unanswered.add(id)
            case {"method": str()} | {"result": _} | {"error": _}:
                pass
            case {"id": int() | str() as id} if str(id).isprintable() and not isinstance(id, bool):
                return _error(id, mcp_types.INVALID_REQUEST, "Invalid request: it has no method.")
            case _:
                return _error(None, mcp_types.INVALID_REQUEST, "Invalid request: it has no method.")
        return None


def _error(id: int | str | None, code: int, message: str) -> mcp_types.JSONRPCError:
    error = mcp_types.ErrorData(code=code, message=message)
    return mcp_types.JSONRPCError(jsonrpc="2.0", id=id, error=error)


def serve_stdio(server: Server[Any]) -> None:
    # Left open, since a thread may still be reading it. Child processes must not read the wire.
    wire = _Wire(os.fdopen(os.dup(0), "rb", closefd=False))
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    async def stop_on_signal(scope: anyio.CancelScope) -> None:
        with (
            suppress(NotImplementedError),  # Windows
            anyio.open_signal_receiver(signal.SIGINT, signal.SIGTERM) as signals,
        ):
            await anext(signals)
            scope.cancel()

    async def serve() -> None:
        async with anyio.create_task_group() as tasks:
            tasks.start_soon(stop_on_signal, tasks.cancel_scope)
            async with stdio_server(cast(Any, wire)) as (incoming, wire.outgoing):
                await server.run(incoming, cast(Any, wire), server.create_initialization_options())
            tasks.cancel_scope.cancel()

    anyio.run(serve)
