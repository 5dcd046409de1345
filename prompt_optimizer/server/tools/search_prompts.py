"""The `searchPrompts` tool."""

from __future__ import annotations

from typing import Annotated

from mcp_types import CallToolResult, TextContent
from pydantic import Field

from prompt_optimizer.library.searching import SearchResults, search_library
from prompt_optimizer.server.reply_size import MAX_REPLY_CHARACTERS, fit_reply, reply_size
from prompt_optimizer.server.tool import Arguments, Call, Tool, compact_json, reply_with


class SearchArguments(Arguments):
    query: Annotated[str, Field(description='One word or phrase; "" lists all.')]
    limit: Annotated[int, Field(ge=1, le=1000)] = 100
    offset: int = 0


def _run(arguments: SearchArguments, call: Call) -> CallToolResult:
    found = search_library(call.library, **arguments.model_dump()).to_dict()
    room, kept = MAX_REPLY_CHARACTERS - reply_size(found["warnings"]) - 200, 0
    for match in found["prompts"]:
        room -= reply_size(match) + 1
        if kept and room < 0:
            break
        kept += 1
    del found["prompts"][kept:]
    found = fit_reply(found)
    shown = arguments.offset + len(found["prompts"])
    if shown >= found["total"]:
        return reply_with(compact_json(found["prompts"]), found)
    more = f"{found['total'] - shown:,} more match. Narrow the query, or pass offset {shown}."
    found["warnings"].append(more)
    reply = reply_with(compact_json(found["prompts"]), found)
    # The text is a bare array, which has no place to say that it is not the whole.
    reply.content.append(TextContent(type="text", text=more))
    return reply


TOOL = Tool(
    name="searchPrompts",
    title="Search the prompt library",
    description="Find deployed, project and built-in prompts (code review, debugging, tests, SQL "
    "and more) by a substring of their id, title, description, category or tags. Best first, "
    "each with its score. Call it before writing a prompt from nothing; then renderPrompt.",
    arguments=SearchArguments,
    returns=SearchResults,
    run=_run,
    read_only=True,
    idempotent=True,
    open_world=True,
)
