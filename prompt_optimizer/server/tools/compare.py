"""The `compare` tool."""

from __future__ import annotations

from typing import Any

from prompt_optimizer.models.handover import with_judge_task
from prompt_optimizer.operations.compare import ComparisonResult, compare
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument
from prompt_optimizer.server.tools.judging import JudgedArguments, fit_around_task
from prompt_optimizer.server.tools.trials import OptionalCases, RunArguments, permitted


class CompareArguments(RunArguments, JudgedArguments):
    prompt1: PromptArgument
    prompt2: PromptArgument
    cases: OptionalCases = None


def _run(arguments: CompareArguments, call: Call) -> ComparisonResult:
    prompts = as_prompt(arguments.prompt1, "prompt1"), as_prompt(arguments.prompt2, "prompt2")
    cases = None if arguments.cases is None else permitted(arguments.cases, call)
    options: dict[str, Any] = {**arguments.options(call), **arguments.run_options(call)}
    result = compare(*prompts, cases=cases, **options)
    if cases is None and arguments.leaves_judging_to_caller(call):
        return with_judge_task(result, prompts, call.settings)
    return result


TOOL = Tool(
    name="compare",
    title="Compare two prompts",
    description="Compare two versions of a prompt under one profile. Call it to choose between "
    "them, or to check that an edit helped: prompt1 is the old one. Returns both scores, the "
    "change by criterion, findings fixed and introduced, and variables added and removed. "
    "With cases, it runs both on a model and says better, worse or not enough evidence. "
    "Saves nothing without promptId.",
    arguments=CompareArguments,
    returns=ComparisonResult,
    run=_run,
    idempotent=True,
    open_world=True,
    fit=fit_around_task,
)
