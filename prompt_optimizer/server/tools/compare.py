"""The `compare` tool."""

from __future__ import annotations

from prompt_optimizer.models.handover import with_judge_task
from prompt_optimizer.operations.compare import ComparisonResult, compare
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument
from prompt_optimizer.server.tools.judging import JudgedArguments, fit_around_task


class CompareArguments(JudgedArguments):
    prompt1: PromptArgument
    prompt2: PromptArgument


def _run(arguments: CompareArguments, call: Call) -> ComparisonResult:
    prompts = as_prompt(arguments.prompt1, "prompt1"), as_prompt(arguments.prompt2, "prompt2")
    result = compare(*prompts, **arguments.options(call))
    if arguments.leaves_judging_to_caller(call):
        return with_judge_task(result, prompts, call.settings)
    return result


TOOL = Tool(
    name="compare",
    title="Compare two prompts",
    description="Compare two versions of a prompt under one profile. Call it to choose between "
    "them, or to check that an edit helped: prompt1 is the old one. Returns both scores, the "
    "change by criterion, findings fixed and introduced, and variables added and removed. "
    "Writes nothing without promptId.",
    arguments=CompareArguments,
    returns=ComparisonResult,
    run=_run,
    idempotent=True,
    open_world=True,
    fit=fit_around_task,
)
