"""Handing the judge's work to the model that called a tool, when the server has none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeVar

from prompt_optimizer.models.judge import as_data, instructions
from prompt_optimizer.prompt.model import Prompt
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.settings import Settings

JUDGE_AGENT = "prompt-evaluation-judge"
_LONGEST_QUOTED = 2000
"""The caller has the prompt already, so a longer one is not sent back to it."""


@dataclass(frozen=True, slots=True)
class ClaudeTask(Record):
    agent: str
    description: str
    prompt: str


@dataclass(frozen=True, kw_only=True)
class Handover(Record):
    """Fields that only an MCP reply fills."""

    action: Literal["require_claude_task"] | None = omitted_when_none()
    task: ClaudeTask | None = omitted_when_none()
    instructions: str | None = omitted_when_none()
    parse_function: str | None = omitted_when_none()


H = TypeVar("H", bound=Handover)


def with_judge_task(result: H, prompts: Sequence[Prompt], settings: Settings) -> H:
    """The result of `evaluate` (one prompt) or `compare` (two), with the judge's task."""
    single = len(prompts) == 1
    task, how = instructions(len(prompts)), "task.prompt"
    if sum(len(prompt.text) for prompt in prompts) <= _LONGEST_QUOTED:
        task += f"\n\n{as_data(prompts, settings)}"
    else:
        left_out = "the prompt" if single else "prompt1 as first and prompt2 as second"
        how += f" followed by {left_out} (left out for length; omit any secret)"
    return replace(
        result,
        action="require_claude_task",
        task=ClaudeTask(JUDGE_AGENT, "Evaluate prompt quality", task),
        instructions="This rule-based result is complete. For a model's verdict too, use the Task "
        f"tool (now named Agent) to run task.agent on {how}, or do the task yourself. Then call "
        f"{'evaluate' if single else 'compare'} again with the same arguments and the JSON reply "
        "as judgeResponse.",
        parse_function="parseLLMEvaluation",
    )
