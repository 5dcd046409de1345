"""The stream of server-sent events."""

from __future__ import annotations

import json
import math

import anyio
from anyio.streams.memory import MemoryObjectReceiveStream
from starlette.types import Receive, Scope, Send

from prompt_optimizer.registry.model import now
from prompt_optimizer.server.http.access import error_response
from prompt_optimizer.server.mcp_server import PromptServer
from prompt_optimizer.server.notifications import Batch

BACKLOG = 256
_MOST_CLIENTS = 1000
_STALL_SECONDS = 30.0
_HEADERS = [
    (b"content-type", b"text/event-stream; charset=utf-8"),
    (b"cache-control", b"no-store"),
    (b"x-accel-buffering", b"no"),
]


class EventStream:
    """An ASGI application. A client that falls behind is disconnected, and connects again."""

    def __init__(self, server: PromptServer, heartbeat_seconds: float) -> None:
        self._server = server
        self._heartbeat_seconds = heartbeat_seconds
        self._clients = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._clients >= _MOST_CLIENTS:
            message = f"{_MOST_CLIENTS:,} clients are listening already. Try again later."
            return await error_response(503, "TOO_MANY_CLIENTS", message)(scope, receive, send)

        async def stop_on_disconnect() -> None:
            while (await receive())["type"] != "http.disconnect":
                pass
            tasks.cancel_scope.cancel()

        self._clients += 1
        try:
            # From here on, a change is a change from what the client can read now.
            await anyio.to_thread.run_sync(self._server.library.entries)
            with self._server.feed.listen(BACKLOG) as changes:
                async with anyio.create_task_group() as tasks:
                    tasks.start_soon(stop_on_disconnect)
                    await send({"type": "http.response.start", "status": 200, "headers": _HEADERS})
                    if scope["method"] == "GET":
                        await self._stream(changes, send)
                    with anyio.move_on_after(1):
                        await send({"type": "http.response.body"})
                    tasks.cancel_scope.cancel()
        finally:
            self._clients -= 1
        return None

    async def _stream(self, changes: MemoryObjectReceiveStream[Batch], send: Send) -> None:
        text, next_beat = _event("connected", {}), -math.inf
        while True:
            with anyio.move_on_after(_STALL_SECONDS) as stall:
                await send({"type": "http.response.body", "body": text.encode(), "more_body": True})
            if stall.cancelled_caught:
                return
            if next_beat == -math.inf:
                next_beat = anyio.current_time() + self._heartbeat_seconds
            with anyio.CancelScope(deadline=next_beat) as waiting:
                try:
                    text = _events_of(await changes.receive())
                except anyio.EndOfStream:
                    return
            if waiting.cancelled_caught:
                text, next_beat = _event("heartbeat", now()), -math.inf


def _events_of(batch: Batch) -> str:
    timestamp = now()
    if isinstance(batch, int):
        return _event("library.changed", {"changes": batch, "timestamp": timestamp})
    events = []
    for change in batch:
        data = change.to_dict()
        name = f"{'sequence' if data.pop('isSequence') else 'prompt'}.{data.pop('action')}"
        events.append(_event(name, {**data, "timestamp": timestamp}))
    return "".join(events)


def _event(name: str, data: object) -> str:
    return f"event: {name}\ndata: {json.dumps(data, separators=(',', ':'))}\n\n"
