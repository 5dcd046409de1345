"""The `compare` tool."""

from __future__ import annotations

from prompt_optimizer.operations.compare import compare
from prompt_optimizer.scoring.results import Comparison
from prompt_optimizer.server.tool import Arguments, Call, Tool
from prompt_optimizer.server.tools.fields import ProfileArgument, PromptArgument


class CompareArguments(Arguments):
    prompt1: PromptArgument
    prompt2: PromptArgument
    profile: ProfileArgument = None


def _run(arguments: CompareArguments, call: Call) -> Comparison:
    return compare(
        arguments.prompt1, arguments.prompt2, profile=arguments.profile, settings=call.settings
    )


TOOL = Tool(
    name="compare",
    title="Compare two prompts",
    description="Compare two versions of a prompt under one profile. Call it to choose between "
    "them, or to check that an edit helped: prompt1 is the old one. Returns both scores, the "
    "change by criterion, findings fixed and introduced, and variables added and removed.",
    arguments=CompareArguments,
    returns=Comparison,
    run=_run,
    read_only=True,
    idempotent=True,
)
