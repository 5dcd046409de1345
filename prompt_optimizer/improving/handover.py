"""Leaving the rewrite to the model that called the tool, when the server has none."""

from __future__ import annotations

from dataclasses import replace

from prompt_optimizer.improving.loop import Rewrite
from prompt_optimizer.improving.rewriter import Brief
from prompt_optimizer.models.handover import ClaudeTask, H

OPTIMIZER_AGENT = "claude4-opus-prompt-optimizer"
_LONGEST_QUOTED = 2000


def with_rewrite_task(result: H, rewrite: Rewrite, brief: Brief) -> H:
    parts, how = [brief.rules(rewrite), brief.aims(rewrite)], "task.prompt"
    if len(rewrite.draft.source) <= _LONGEST_QUOTED:
        parts.append(brief.quoted(rewrite))
    else:
        how += " followed by the prompt (left out for length)"
    return replace(
        result,
        action="require_claude_task",
        task=ClaudeTask(OPTIMIZER_AGENT, "Rewrite a prompt", "\n\n".join(filter(None, parts))),
        instructions="This rule-based result is complete. For a model's rewrite too, use the Task "
        f"tool (now named Agent) to run task.agent on {how}, or do the task yourself. Then call "
        "improve again with the same arguments and the rewrite as candidate. If attempts shows "
        "damage, give the agent those reasons and try again, twice at most.",
        parse_function="parseLLMImprovement",
    )
