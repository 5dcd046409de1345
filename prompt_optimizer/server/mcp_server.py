"""The MCP server."""

from __future__ import annotations

import json
import time
from collections.abc import AsyncIterator, Mapping, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import anyio
import mcp_types
from mcp.server import Server, ServerRequestContext

from prompt_optimizer.errors import NotFoundError, unknown_name
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.watching import Watcher
from prompt_optimizer.server.feed import Feed
from prompt_optimizer.server.instructions import instructions
from prompt_optimizer.server.notifications import Notifications
from prompt_optimizer.server.prompts import add_prompts
from prompt_optimizer.server.queue import resume_sending, send_before_exit
from prompt_optimizer.server.resources import add_resources
from prompt_optimizer.server.tool import Call, Outcome, failure, unexpected
from prompt_optimizer.server.toolsets import TOOLSETS, load_tools
from prompt_optimizer.settings import Settings
from prompt_optimizer.version import __version__


class PromptServer(Server[Any]):
    """The tools of some toolsets, and with `library` among them the prompts and resources."""

    def __init__(
        self, settings: Settings, toolsets: Sequence[str], local: bool, prompts: str | Path | None
    ) -> None:
        self.settings = settings
        self.tools = load_tools(toolsets)
        self.library = Library(settings, prompts)
        self.feed = Feed()
        self.library.listeners.append(self.feed.publish)
        self._local = local
        # Over HTTP the routes read the library, whatever the toolsets.
        self._is_watching = not local or not {"library", "chains"}.isdisjoint(toolsets)
        self._watcher: Watcher | None = None
        self._notifications: Notifications | None = None
        super().__init__(
            "prompt-optimizer",
            version=__version__,
            instructions=instructions(self.tools),
            lifespan=lambda server: self._running(),
            on_list_tools=self._list_tools,
            on_call_tool=self._call_tool,
        )
        if "library" in toolsets:
            add_prompts(self, self.library)
            add_resources(self, self.library)
            self._notifications = Notifications(self, self.feed)

    def end_streams(self) -> None:
        """Ends the streams that would keep a server from stopping."""
        self.feed.close()
        if self._notifications:
            self._notifications.close()

    @asynccontextmanager
    async def _running(self) -> AsyncIterator[None]:
        resume_sending(self.settings)
        async with AsyncExitStack() as stack:
            stack.callback(send_before_exit, self.settings)
            if self._is_watching:
                self._watcher = Watcher(self.library)
                stack.callback(self._watcher.stop)
            if self._notifications:
                await stack.enter_async_context(self._notifications.running())
            yield

    @cached_property
    def _descriptions(self) -> list[mcp_types.Tool]:
        return [tool.describe() for tool in self.tools.values()]

    async def _list_tools(
        self, context: ServerRequestContext[Any], params: mcp_types.PaginatedRequestParams | None
    ) -> mcp_types.ListToolsResult:
        return mcp_types.ListToolsResult(tools=self._descriptions)

    async def _call_tool(
        self, context: ServerRequestContext[Any], params: mcp_types.CallToolRequestParams
    ) -> mcp_types.CallToolResult:
        if params.name not in self.tools:
            unknown = NotFoundError(unknown_name("tool", params.name, self.tools))
            return failure(unknown, self.settings)
        loop = anyio.lowlevel.current_token()

        def progress(done: int, total: int, message: str) -> None:
            anyio.from_thread.run(context.session.report_progress, done, total, message, token=loop)

        call = Call(self.settings, self._local, progress, self.library)
        return await anyio.to_thread.run_sync(self._answer, params.name, params.arguments, call)

    def _answer(
        self, name: str, arguments: Mapping[str, Any] | None, call: Call
    ) -> mcp_types.CallToolResult:
        started = time.perf_counter()
        result = self.tools[name].answer(arguments or {}, call)
        outcome = Outcome(name, time.perf_counter() - started, _error_code(result))
        if self._watcher and self.tools[name].changes_prompts and not self.tools[name].read_only:
            self._watcher.look_now()
        for tool in self.tools.values():
            try:
                if tool.observe:
                    tool.observe(outcome, call)
            except Exception as error:
                unexpected(f"{tool.name}'s record of the call", error, self.settings)
        return result


def build_server(
    settings: Settings,
    toolsets: Sequence[str] = tuple(TOOLSETS),
    *,
    local: bool = True,
    prompts: str | Path | None = None,
) -> PromptServer:
    return PromptServer(settings, toolsets, local, prompts)


def _error_code(result: mcp_types.CallToolResult) -> str | None:
    if not result.is_error:
        return None
    try:
        return str(json.loads(getattr(result.content[0], "text", ""))["code"])
    except (ValueError, LookupError, TypeError):
        return "ERROR"
