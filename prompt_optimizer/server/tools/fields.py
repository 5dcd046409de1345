"""Arguments that several tools share."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

PromptArgument = Annotated[
    str | list[dict[str, Any]], Field(description="The text, or chat messages [{role, content}].")
]
ProfileArgument = Annotated[
    str | None, Field(description="auto (default), general, coding, system, agent or full.")
]
