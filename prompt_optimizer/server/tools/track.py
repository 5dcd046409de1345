"""The `track` tool."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import ConfigDict, Field

from prompt_optimizer.operations.track import Tracked, track
from prompt_optimizer.registry.background import send_queue_later
from prompt_optimizer.server.tool import Arguments, Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument


class Metadata(Arguments):
    model_config = ConfigDict(extra="allow")

    word_count: float | None = None
    complexity: Literal["low", "medium", "high"] | None = None
    has_code: bool | None = None
    frameworks: list[str] | None = None


class TrackArguments(Arguments):
    prompt: PromptArgument
    category: Annotated[
        str | None,
        Field(description="Detected if not given: react, api, database, question or general."),
    ] = None
    metadata: Annotated[Metadata | None, Field(description="Computed where not given.")] = None
    quick_score: Annotated[
        float | None, Field(description="Your own score, 0 to 100; patterns then ranks by it.")
    ] = None
    prompt_id: Annotated[
        str | None, Field(description="Also save the text as a version of this prompt.")
    ] = None


def _run(arguments: TrackArguments, call: Call) -> Tracked:
    tracked = track(
        arguments.prompt,
        category=arguments.category,
        metadata=arguments.metadata.model_dump(by_alias=True) if arguments.metadata else None,
        quick_score=arguments.quick_score,
        prompt_id=arguments.prompt_id,
        settings=call.settings,
    )
    if tracked.delivery == "queued":
        send_queue_later(call.settings)
    return tracked


TOOL = Tool(
    name="track",
    title="Track a prompt",
    description="Record a prompt and its scores in the registry (Langfuse, or local without "
    "keys), secrets masked. Call it to keep a prompt for patterns, or with promptId to save a "
    "version to deploy. It deploys nothing. Do not repeat a queued call: it is sent later.",
    arguments=TrackArguments,
    returns=Tracked,
    run=_run,
    open_world=True,
)
