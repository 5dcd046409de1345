"""The `evaluate` tool."""

from __future__ import annotations

from prompt_optimizer.models.handover import with_judge_task
from prompt_optimizer.operations.evaluate import EvaluationResult, evaluate
from prompt_optimizer.prompt.model import as_prompt
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument
from prompt_optimizer.server.tools.judging import JudgedArguments, fit_around_task


class EvaluateArguments(JudgedArguments):
    prompt: PromptArgument


def _run(arguments: EvaluateArguments, call: Call) -> EvaluationResult:
    prompt = as_prompt(arguments.prompt)
    result = evaluate(prompt, **arguments.options(call))
    if arguments.leaves_judging_to_caller(call):
        return with_judge_task(result, [prompt], call.settings)
    return result


TOOL = Tool(
    name="evaluate",
    title="Score a prompt",
    description="Score a prompt from 0 to 100 on ten criteria. Call it when the user asks how good "
    "a prompt is, and after writing or editing one. Returns the grade, findings by line "
    "(contradictions, broken variables, secrets, vague wording) and the changes worth most. "
    "Writes nothing without promptId.",
    arguments=EvaluateArguments,
    returns=EvaluationResult,
    run=_run,
    idempotent=True,
    open_world=True,
    fit=fit_around_task,
)
