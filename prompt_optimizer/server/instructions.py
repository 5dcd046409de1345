"""What a client's model is told about the server. Claude Code keeps the first 2 KB."""

from __future__ import annotations

from collections.abc import Collection

_OPENING = (
    "Use this server when the user writes, reviews, changes, ships or looks for a prompt for a "
    "language model: a system prompt, a template, CLAUDE.md, an agent or a skill."
)
_USES = {
    "evaluate": "a score with findings by line; call it after writing or editing a prompt",
    "improve": "a rewrite that keeps variables, code and facts",
    "compare": "which of two versions is better written",
    "track": "record a prompt, or with promptId save a version",
    "patterns": "what the best tracked prompts share",
    "deploy": "move production or another label, or roll it back; only when the user asks",
    "test": "run a prompt on the user's cases with a model",
    "optimize": "search for a wording that passes more cases",
    "searchPrompts": "find a deployed, project or built-in prompt before writing a new one",
    "renderPrompt": "fill in such a prompt's variables",
    "prompt_engine": "run a prompt, or a chain step by step, as >>name key=value",
    "prompt_manager": "list, create, update and delete prompts and chains",
    "system_control": "status, usage figures and the active reasoning framework",
}


def instructions(tools: Collection[str]) -> str:
    return "\n".join([_OPENING, *(f"- {n}: {use}." for n, use in _USES.items() if n in tools)])
