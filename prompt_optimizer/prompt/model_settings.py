"""The model that a prompt names, and how it is to be called, however its file spells them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class ModelSettings:
    """In the spelling of OpenAI's chat completions."""

    model: str | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    """Such as `temperature`, `max_tokens` and `tool_choice`."""
    response_format: Mapping[str, Any] | None = None
    tools: tuple[Any, ...] = ()

    @classmethod
    def from_config(cls, config: object) -> ModelSettings:
        model = config.get("model") if isinstance(config, dict) else None
        return cls(model=model if isinstance(model, str) else None)
