"""The `test` tool."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.operations.test import test
from prompt_optimizer.server.reply_size import MAX_REPLY_CHARACTERS, fit_reply, reply_size
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument
from prompt_optimizer.server.tools.trials import CasesArgument, RunArguments, permitted
from prompt_optimizer.trials.results import TrialReport


class TrialArguments(RunArguments):
    prompt: PromptArgument | None = None
    cases: CasesArgument
    prompt_id: Annotated[
        str | None, Field(description="Its registry name; without prompt, name@label to test.")
    ] = None
    min_pass_rate: Annotated[float | None, Field(description="0 to 1. Default: 1.")] = None


def _run(arguments: TrialArguments, call: Call) -> TrialReport:
    return test(
        arguments.prompt,
        permitted(arguments.cases, call),
        min_pass_rate=arguments.min_pass_rate,
        prompt_id=arguments.prompt_id,
        settings=call.settings,
        **arguments.run_options(call),
    )


def _fit(reply: dict[str, Any]) -> dict[str, Any]:
    """A list is cut from its end, so the failures go first when there is no room for all."""
    if reply_size(reply) > MAX_REPLY_CHARACTERS:
        reply["results"].sort(key=lambda result: result["status"] == "passed")
    return fit_reply(reply)


TOOL = Tool(
    name="test",
    title="Test a prompt on cases",
    description="Run a prompt on cases with the server's model, and check each output. Call it to "
    "learn whether a prompt works. Returns the pass rate with an interval, and each output with "
    "why it failed. A run costs a model call; replies are cached.",
    arguments=TrialArguments,
    returns=TrialReport,
    run=_run,
    open_world=True,
    fit=_fit,
)
