"""The `evaluate` tool."""

from __future__ import annotations

from prompt_optimizer.operations.evaluate import evaluate
from prompt_optimizer.scoring.results import Evaluation
from prompt_optimizer.server.tool import Arguments, Call, Tool
from prompt_optimizer.server.tools.fields import ProfileArgument, PromptArgument


class EvaluateArguments(Arguments):
    prompt: PromptArgument
    profile: ProfileArgument = None


def _run(arguments: EvaluateArguments, call: Call) -> Evaluation:
    return evaluate(arguments.prompt, profile=arguments.profile, settings=call.settings)


TOOL = Tool(
    name="evaluate",
    title="Score a prompt",
    description="Score a prompt from 0 to 100 on ten criteria. Call it when the user asks how good "
    "a prompt is, and after writing or editing one. Returns the grade, findings by line "
    "(contradictions, broken variables, secrets, vague wording) and the changes worth most.",
    arguments=EvaluateArguments,
    returns=Evaluation,
    run=_run,
    read_only=True,
    idempotent=True,
)
