"""Telling the clients that listen that the library has changed."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager, suppress
from typing import Any, TypeAlias

import anyio
import mcp_types
from anyio.streams.memory import MemoryObjectReceiveStream, MemoryObjectSendStream
from mcp.server import Server, ServerRequestContext
from mcp.server.context import CallNext, HandlerResult
from mcp.server.subscriptions import (
    InMemorySubscriptionBus,
    ListenHandler,
    PromptsListChanged,
    ResourcesListChanged,
)

from prompt_optimizer.library.library import LibraryChange

Batch: TypeAlias = Sequence[LibraryChange] | int
"""The changes that were noticed together, or their number if they are many."""

MOST_LISTED = 200


class Feed:
    """No listener can hold more than its backlog, however slowly it reads."""

    def __init__(self) -> None:
        self._listeners: dict[MemoryObjectSendStream[Batch], bool] = {}
        self._loop: asyncio.AbstractEventLoop | None = None

    def publish(self, changes: Sequence[LibraryChange]) -> None:
        if self._loop is not None:
            batch = changes if len(changes) <= MOST_LISTED else len(changes)
            with suppress(RuntimeError):  # The loop has ended.
                self._loop.call_soon_threadsafe(self._deliver, batch)

    @contextmanager
    def listen(self, backlog: int | None = None) -> Iterator[MemoryObjectReceiveStream[Batch]]:
        """The stream ends when `backlog` batches wait. With None, one stands for all that wait."""
        self._loop = asyncio.get_running_loop()
        sending, receiving = anyio.create_memory_object_stream[Batch](backlog or 1)
        self._listeners[sending] = backlog is not None
        try:
            with sending, receiving:
                yield receiving
        finally:
            self._listeners.pop(sending, None)

    def close(self) -> None:
        while self._listeners:
            self._listeners.popitem()[0].close()

    def _deliver(self, batch: Batch) -> None:
        for listener, needs_all in list(self._listeners.items()):
            try:
                listener.send_nowait(batch)
            except anyio.WouldBlock:
                if needs_all:
                    del self._listeners[listener]
                    listener.close()


class Notifications:
    """A client that shook hands is told on its session; a later one on the stream it asks for."""

    def __init__(self, server: Server[Any], feed: Feed) -> None:
        self._feed = feed
        self._bus = InMemorySubscriptionBus()
        self._listen = ListenHandler(self._bus, max_buffered_events=64)
        server.add_request_handler(
            "subscriptions/listen", mcp_types.SubscriptionsListenRequestParams, self._listen
        )
        server.add_notification_handler(
            "notifications/initialized", mcp_types.NotificationParams, self._tell_session
        )
        server.middleware.append(_with_capabilities)

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async def relay() -> None:
            async for _ in changes:
                await self._bus.publish(PromptsListChanged())
                await self._bus.publish(ResourcesListChanged())

        with self._feed.listen() as changes:
            async with anyio.create_task_group() as tasks:
                tasks.start_soon(relay)
                yield
                tasks.cancel_scope.cancel()

    def close(self) -> None:
        self._listen.close()

    async def _tell_session(
        self, context: ServerRequestContext[Any], params: mcp_types.NotificationParams
    ) -> None:
        """Runs until the connection ends, which cancels it."""
        with self._feed.listen() as changes:
            async for _ in changes:
                await context.session.send_prompt_list_changed()
                await context.session.send_resource_list_changed()


async def _with_capabilities(ctx: ServerRequestContext[Any], call_next: CallNext) -> HandlerResult:
    """The SDK's model of capabilities has no room for `mutable`."""
    result = await call_next(ctx)
    if ctx.method in ("initialize", "server/discover") and isinstance(result, dict):
        capabilities = result["capabilities"]
        capabilities["prompts"] = {"listChanged": True, "mutable": True}
        capabilities["resources"] = {"listChanged": True, "subscribe": False}
    return result
