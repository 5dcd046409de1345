"""The `prompt_engine` tool."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

from mcp_types import CallToolResult, TextContent
from pydantic import Field

from prompt_optimizer.decoding import sendable
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.records import to_jsonable
from prompt_optimizer.registry.background import send_queue_later
from prompt_optimizer.server.reply_size import (
    MAX_REPLY_CHARACTERS,
    MAX_WHOLE_CHARACTERS,
    reply_size,
)
from prompt_optimizer.server.tool import Call, Tool, compact_json, reply_with
from prompt_optimizer.server.tools import prompt_manager, system_control
from prompt_optimizer.server.tools.snake_case import SnakeArguments

if TYPE_CHECKING:
    from prompt_optimizer.chains.commands import Command
    from prompt_optimizer.chains.results import Execution

_LISTING = ("listprompts", "list_prompts", "list")
_SYSTEM = {"status": "status", "analytics": "analytics", "frameworks": "list_frameworks"}
_HELP = """\
>>name key="value"      run a prompt, template or chain; \\n, \\" and \\\\ are escapes
>>name {"key": [1, 2]}  the same with JSON; key=[1, 2] works too
>>name some text        for a prompt with one variable
>>listprompts [filter]  what there is, such as >>listprompts type:chain
>>help name             a prompt's variables, or a chain's steps
>>status, >>frameworks, >>analytics

A chain hands out one step at a time. Carry it out, then send session_id, turn and step_result (or
step_error). session_id alone shows the step again. Options go in arguments, in the command, or in
chain://chainId[/sessionId[/stepId]][?option=value]."""


class EngineArguments(SnakeArguments):
    command: Annotated[str | None, Field(description='>>name key="value". Try >>help.')] = None
    variables: dict[str, Any] | None = None
    execution_mode: Literal["auto", "prompt", "template", "chain"] | None = None
    session_id: str | None = None
    turn: Annotated[int | None, Field(description="From the step being answered.")] = None
    step_id: str | None = None
    step_result: str | dict[str, Any] | list[Any] | bool | int | float | None = None
    step_error: str | None = None
    chain_uri: Annotated[str | None, Field(description="chain://id[/session][?option=]")] = None
    force_restart: bool | None = None
    llm_driven_execution: Annotated[
        bool | None, Field(description="The server's model runs the steps.")
    ] = None
    gate_validation: bool | None = None
    max_retries: int | None = None
    error_handling: Literal["stop", "continue"] | None = None
    framework: str | None = None
    conditional_mode: bool | None = None
    conditional_debug: bool | None = None


def _run(arguments: EngineArguments, call: Call) -> object:
    from prompt_optimizer.chains.commands import parse_command
    from prompt_optimizer.chains.engine import execute_request
    from prompt_optimizer.chains.requests import read_request

    command = parse_command(arguments.command)
    if command.name.lower() in ("help", *_LISTING, *_SYSTEM) and not call.library.find(
        command.name
    ):
        return _built_in(command, call)
    options = {name: value for name, value in arguments if name not in ("command", "variables")}
    request = read_request(call.library, command, arguments.variables, options)
    execution = execute_request(call.library, request, progress=call.progress)
    if execution.delivery == "queued":
        send_queue_later(call.settings)
    return _reply(execution)


def _built_in(command: Command, call: Call) -> CallToolResult | str:
    name, given = command.name.lower(), command.arguments
    if name in _SYSTEM:
        return system_control.TOOL.answer({**given, "action": _SYSTEM[name]}, call)
    if name in _LISTING:
        return prompt_manager.TOOL.answer({"filter": command.text, **given, "action": "list"}, call)
    if command.text:
        return prompt_manager.TOOL.answer({"action": "analyze_type", "id": command.text}, call)
    return _HELP


def _reply(execution: Execution) -> CallToolResult:
    from prompt_optimizer.reports.execution import reply_text

    execution = _without_excess(execution)
    data = execution.to_dict()
    if len(compact_json(data)) > MAX_WHOLE_CHARACTERS:
        session = execution.session_id
        fix = f"The run is stored: `prompt-optimizer run --session-id {session}` goes on with it."
        raise InvalidParamsError(
            f"The reply is past a tool's limit of {MAX_WHOLE_CHARACTERS:,} characters. "
            + (fix if session else "Give shorter values, or use `prompt-optimizer render`.")
        )
    reply = reply_with(reply_text(execution), data)
    if execution.warnings:
        notes = "\n".join(f"Warning: {warning}" for warning in execution.warnings)
        reply.content.append(TextContent(type="text", text=sendable(notes)))
    return reply


def _without_excess(execution: Execution) -> Execution:
    """Leaves out whole earlier results and decisions; the prompt and the last result stay."""
    notes, steps, decisions = [], execution.steps, execution.decisions
    if steps and reply_size(to_jsonable(steps)) > MAX_REPLY_CHARACTERS:
        steps = tuple(replace(step, result=None) for step in steps)
        notes.append("the steps' own results")
    while decisions and reply_size(to_jsonable(decisions)) > MAX_REPLY_CHARACTERS:
        decisions = decisions[(len(decisions) + 1) // 2 :]
    if decisions != execution.decisions:
        notes.append("the earlier decisions")
    if not notes:
        return execution
    note = f"Left out to fit a tool reply: {' and '.join(notes)}. The command line prints them."
    return replace(
        execution, steps=steps, decisions=decisions, warnings=(*execution.warnings, note)
    )


TOOL = Tool(
    name="prompt_engine",
    title="Run a prompt or chain",
    description="Run a library prompt, template or chain. Returns a prompt for you to carry out. "
    "For a chain, then call again with session_id, turn and step_result (or step_error) until it "
    "completes. Templates get the active framework.",
    arguments=EngineArguments,
    run=_run,
    changes_prompts=False,
    open_world=True,
    meta={"anthropic/maxResultSizeChars": MAX_WHOLE_CHARACTERS},
)
