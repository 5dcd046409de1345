"""The `improve` tool."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import Field

from prompt_optimizer.display.diff import render_diff
from prompt_optimizer.improving.results import TECHNIQUE_NAMES
from prompt_optimizer.operations.improve import Improvement
from prompt_optimizer.server.reply_size import reply_size
from prompt_optimizer.server.tool import Arguments, Call, Tool
from prompt_optimizer.server.tools.fields import ProfileArgument, PromptArgument
from prompt_optimizer.server.tools.judging import fit_around_task

_LARGEST_REPLY = 48_000
"""Past the usual cap for the sake of a whole text, yet under Claude Code's 50,000 characters."""
_LEFT_OUT = "[left out: too long for a tool reply]"


class ImproveArguments(Arguments):
    prompt: PromptArgument
    prompt_id: Annotated[
        str | None, Field(description="Save the result as a version of this registry prompt.")
    ] = None
    techniques: Annotated[
        list[str] | None,
        Field(json_schema_extra={"items": {"type": "string", "enum": [*TECHNIQUE_NAMES]}}),
    ] = None
    answers: Annotated[
        dict[str, str] | None, Field(description="The author's replies, by question id.")
    ] = None
    candidate: Annotated[PromptArgument | None, Field(description="Your rewrite, to check.")] = None
    profile: ProfileArgument = None
    judge: Annotated[
        bool | None, Field(description="false: rules only. true: the server's model, or an error.")
    ] = None
    use_patterns: Annotated[bool, Field(description="Follow the best tracked prompts.")] = False


def _run(arguments: ImproveArguments, call: Call) -> Improvement:
    from prompt_optimizer.operations.rewriting import run_improve

    return run_improve(**dict(arguments), settings=call.settings, may_hand_over=True)


def _fit(reply: dict[str, Any]) -> dict[str, Any]:
    """A prompt's text is whole or plainly absent, never cut: the caller may write it to a file."""
    original, improved = reply.pop("original"), reply.pop("improved")
    reply = {"original": original, "improved": improved, **fit_around_task(reply)}
    texts = original["text"], improved["text"]
    for name, side in (("original", original), ("improved", improved)):
        if reply_size(reply) > _LARGEST_REPLY:
            side["text"] = _LEFT_OUT
            side.pop("messages", None)
            reply["warnings"].append(
                f"{name}.text is too long for a tool reply and was left out. The command "
                "`prompt-optimizer improve FILE --write` has no such limit."
            )
    if improved["text"] == _LEFT_OUT:
        diff = render_diff(*texts, ("original", "improved"))
        if diff and reply_size(reply) + reply_size(diff) < _LARGEST_REPLY:
            reply["diff"] = diff
    return reply


TOOL = Tool(
    name="improve",
    title="Improve a prompt",
    description="Rewrite a prompt without losing a variable, fact or requirement. Call it when the "
    "user wants a better prompt. Put its questions to the user and call again with answers. "
    "Writes nothing without promptId.",
    arguments=ImproveArguments,
    returns=Improvement,
    run=_run,
    open_world=True,
    fit=_fit,
)
