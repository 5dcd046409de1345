"""The `optimize` tool."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.operations.optimize import Optimization, optimize
from prompt_optimizer.server.reply_size import MAX_REPLY_CHARACTERS, fit_reply, reply_size
from prompt_optimizer.server.tool import Call, Tool
from prompt_optimizer.server.tools.fields import PromptArgument
from prompt_optimizer.server.tools.trials import Cases, RunArguments, permitted

_LARGEST_TEXTS = 38_000
_LEAST_ROOM = 10_000


class OptimizeArguments(RunArguments):
    prompt: PromptArgument
    cases: Annotated[Cases, Field(description="As for test. 30 or more are best.")]
    prompt_id: Annotated[
        str | None, Field(description="Save a gain as a version of this registry prompt.")
    ] = None
    rewriter_model: str | None = None


def _run(arguments: OptimizeArguments, call: Call) -> Optimization:
    return optimize(
        arguments.prompt,
        permitted(arguments.cases, call),
        rewriter_model=arguments.rewriter_model,
        prompt_id=arguments.prompt_id,
        settings=call.settings,
        **arguments.run_options(call),
    )


def _fit(reply: dict[str, Any]) -> dict[str, Any]:
    """A prompt's text is whole or plainly absent, never cut: the caller may write it to a file."""
    texts = {name: reply.pop(name) for name in ("original", "optimized")}
    for name in texts:
        if reply_size(texts) > _LARGEST_TEXTS:
            texts[name] = {"text": "[left out: too long for a tool reply]"}
            reply["warnings"].append(
                f"{name}.text is too long for a tool reply. `prompt-optimizer optimize FILE "
                "--write` has no such limit, and replays this search from the cache."
            )
    return fit_reply(reply, max(_LEAST_ROOM, MAX_REPLY_CHARACTERS - reply_size(texts))) | texts


TOOL = Tool(
    name="optimize",
    title="Optimize a prompt on cases",
    description="Search for a prompt that passes more cases, keeping its variables and "
    "requirements. The gain is measured on cases that the search never saw; with none, the "
    "original is returned. Costs up to maxCalls (default 300) model calls: ask the user first.",
    arguments=OptimizeArguments,
    returns=Optimization,
    run=_run,
    open_world=True,
    fit=_fit,
)
