"""Which tools the server offers."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from typing import Any

from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.server.tool import Tool

TOOLSETS = {
    "core": ("track", "evaluate", "improve", "compare", "patterns", "deploy"),
    "trials": ("test", "optimize"),
    "library": ("render_prompt", "search_prompts"),
    "chains": ("prompt_engine", "prompt_manager", "system_control"),
}
"""Modules of `server.tools`, by toolset."""


def load_tools(toolsets: Iterable[str]) -> dict[str, Tool[Any]]:
    tools = {}
    for toolset in toolsets:
        if toolset not in TOOLSETS:
            raise InvalidParamsError(unknown_name("toolset", toolset, TOOLSETS))
        for module in TOOLSETS[toolset]:
            tool = importlib.import_module(f"prompt_optimizer.server.tools.{module}").TOOL
            tools[tool.name] = tool
    return tools
