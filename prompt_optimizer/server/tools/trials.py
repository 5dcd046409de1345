"""The tools that run prompts on cases."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.operations.trials import Optimization, optimize, test
from prompt_optimizer.server.tool import (
    LEFT_OUT,
    MAX_REPLY_CHARACTERS,
    Call,
    Tool,
    fit_reply,
    reply_size,
)
from prompt_optimizer.server.tools.arguments import (
    Cases,
    CasesArgument,
    PromptArgument,
    RunArguments,
    permitted,
)
from prompt_optimizer.trials.results import TrialReport


class TrialArguments(RunArguments):
    prompt: PromptArgument | None = None
    cases: CasesArgument
    models: Annotated[list[str] | None, Field(description="Several, for one table.")] = None
    skip_unsupported: bool | None = None
    prompt_id: Annotated[
        str | None, Field(description="Its registry name; without prompt, name@label to test.")
    ] = None
    min_pass_rate: Annotated[float | None, Field(description="0 to 1. Default: 1.")] = None


def _test(arguments: TrialArguments, call: Call) -> TrialReport:
    return test(
        None if arguments.prompt is None else call.resolver.scored(arguments.prompt),
        permitted(arguments.cases, call),
        models=arguments.models,
        skip_unsupported=arguments.skip_unsupported,
        min_pass_rate=arguments.min_pass_rate,
        prompt_id=arguments.prompt_id,
        settings=call.settings,
        **arguments.run_options(call),
    )


def _fit_report(reply: dict[str, Any]) -> dict[str, Any]:
    """A list is cut from its end, so the failures go first when there is no room for all."""
    if reply_size(reply) > MAX_REPLY_CHARACTERS:
        reply["results"].sort(key=lambda result: result["status"] in ("passed", "unchecked"))
    return fit_reply(reply)


TEST = Tool(
    name="test",
    title="Test a prompt on cases",
    description="Run a prompt on cases with the server's model, and check each output. Call it to "
    "learn whether a prompt works. Returns the pass rate with an interval, and each output with "
    "why it failed. A promptfoo config as cases needs no prompt. A run costs a model call; "
    "replies are cached.",
    arguments=TrialArguments,
    returns=TrialReport,
    run=_test,
    open_world=True,
    fit=_fit_report,
)


_LARGEST_TEXTS = 38_000
_LEAST_ROOM = 10_000


class OptimizeArguments(RunArguments):
    prompt: PromptArgument
    cases: Annotated[Cases, Field(description="As for test. 30 or more are best.")]
    prompt_id: Annotated[
        str | None, Field(description="Save a gain as a version of this registry prompt.")
    ] = None
    rewriter_model: str | None = None
    max_length: Annotated[int | None, Field(description="Of the new prompt, in characters.")] = None
    dry_run: Annotated[bool, Field(description="Only say how many calls it may take.")] = False


def _optimize(arguments: OptimizeArguments, call: Call) -> Optimization:
    return optimize(
        call.resolver.prompt(arguments.prompt),
        permitted(arguments.cases, call),
        rewriter_model=arguments.rewriter_model,
        max_length=arguments.max_length,
        dry_run=arguments.dry_run,
        prompt_id=arguments.prompt_id,
        settings=call.settings,
        **arguments.run_options(call),
    )


def _fit_optimization(reply: dict[str, Any]) -> dict[str, Any]:
    """A prompt's text is whole or plainly absent, never cut: the caller may write it to a file."""
    texts = {name: reply.pop(name) for name in ("original", "optimized")}
    for name in texts:
        if reply_size(texts) > _LARGEST_TEXTS:
            texts[name] = {"text": LEFT_OUT}
            reply["warnings"].append(
                f"{name}.text is too long for a tool reply. `prompt-optimizer optimize FILE "
                "--write` has no such limit, and replays this search from the cache."
            )
    return fit_reply(reply, max(_LEAST_ROOM, MAX_REPLY_CHARACTERS - reply_size(texts))) | texts


OPTIMIZE = Tool(
    name="optimize",
    title="Optimize a prompt on cases",
    description="Search for a prompt that passes more cases, keeping its variables. It may grow, "
    "and change rules: show the user changedRules. The gain is measured on cases that the search "
    "never saw; with none, the original is returned. Costs up to about 12 model calls a case: get "
    "the number with dryRun, and ask the user first.",
    arguments=OptimizeArguments,
    returns=Optimization,
    run=_optimize,
    open_world=True,
    fit=_fit_optimization,
)

TOOLS = (TEST, OPTIMIZE)
