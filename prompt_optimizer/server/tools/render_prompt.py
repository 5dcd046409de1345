"""The `renderPrompt` tool."""

from __future__ import annotations

from typing import Annotated, Any

from mcp_types import CallToolResult
from pydantic import Field

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.library.rendering import Rendered, render_entry
from prompt_optimizer.server.reply_size import MAX_WHOLE_CHARACTERS
from prompt_optimizer.server.tool import Arguments, Call, Tool, compact_json, reply_with


class RenderArguments(Arguments):
    id: Annotated[str, Field(description="From searchPrompts. name@label picks a version.")]
    variables: Annotated[dict[str, Any] | None, Field(description="Values by name.")] = None


def _run(arguments: RenderArguments, call: Call) -> CallToolResult:
    library = call.library
    rendered = render_entry(library, library.get(arguments.id), arguments.variables or {})
    reply = rendered.to_dict()
    if len(compact_json(reply)) > MAX_WHOLE_CHARACTERS:
        raise InvalidParamsError(
            f"The result is past a tool reply's limit of {MAX_WHOLE_CHARACTERS:,} characters. "
            "Give shorter values, or use prompts/get or `prompt-optimizer render`."
        )
    return reply_with(rendered.text, reply)


TOOL = Tool(
    name="renderPrompt",
    title="Render a library prompt",
    description="Fill in a library prompt's variables and return its text. Registry prompts come "
    "as deployed to production, else the latest. Defaults are applied, and an error names any "
    "missing variable.",
    arguments=RenderArguments,
    returns=Rendered,
    run=_run,
    read_only=True,
    idempotent=True,
    open_world=True,
    meta={"anthropic/maxResultSizeChars": MAX_WHOLE_CHARACTERS},
)
