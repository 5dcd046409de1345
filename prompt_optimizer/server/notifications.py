"""Telling MCP clients that the lists of prompts and resources have changed."""

from __future__ import annotations

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import anyio
import mcp_types
from mcp.server import Server, ServerRequestContext
from mcp.server.context import CallNext, HandlerResult
from mcp.server.subscriptions import (
    InMemorySubscriptionBus,
    ListenHandler,
    PromptsListChanged,
    ResourcesListChanged,
)

from prompt_optimizer.server.feed import Feed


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
