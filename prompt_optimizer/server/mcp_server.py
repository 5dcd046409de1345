"""The MCP server."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import anyio
import mcp_types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from prompt_optimizer.errors import NotFoundError, unknown_name
from prompt_optimizer.server.tool import Call, failure
from prompt_optimizer.server.toolsets import TOOLSETS, load_tools
from prompt_optimizer.settings import Settings
from prompt_optimizer.version import __version__

INSTRUCTIONS = (
    "Use these tools when the user writes, reviews or changes a prompt for a language model: "
    "a system prompt, a template, a task description, CLAUDE.md, an agent or a skill. "
    "Call evaluate for a score with findings by line, and compare to choose between two versions."
)


def build_server(
    settings: Settings, toolsets: Sequence[str] = tuple(TOOLSETS), *, local: bool = True
) -> Server[Any]:
    tools = load_tools(toolsets)

    @cache
    def descriptions() -> list[mcp_types.Tool]:
        return [tool.describe() for tool in tools.values()]

    async def list_tools(
        context: ServerRequestContext[Any], params: mcp_types.PaginatedRequestParams | None
    ) -> mcp_types.ListToolsResult:
        return mcp_types.ListToolsResult(tools=descriptions())

    async def call_tool(
        context: ServerRequestContext[Any], params: mcp_types.CallToolRequestParams
    ) -> mcp_types.CallToolResult:
        if params.name not in tools:
            return failure(NotFoundError(unknown_name("tool", params.name, tools)), settings)
        loop = anyio.lowlevel.current_token()

        def progress(done: int, total: int, message: str) -> None:
            anyio.from_thread.run(context.session.report_progress, done, total, message, token=loop)

        call = Call(settings, local, progress)
        answer = tools[params.name].answer
        return await anyio.to_thread.run_sync(answer, params.arguments or {}, call)

    return Server(
        "prompt-optimizer",
        version=__version__,
        instructions=INSTRUCTIONS,
        on_list_tools=list_tools,
        on_call_tool=call_tool,
    )


def serve_stdio(server: Server[Any]) -> None:
    async def serve() -> None:
        async with stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())

    anyio.run(serve)
