"""The `system_control` tool, which also counts the calls to every tool."""

from __future__ import annotations

import time
from typing import Annotated, Literal

from pydantic import Field

from prompt_optimizer.records import Record
from prompt_optimizer.server.tool import Call, Outcome, Tool
from prompt_optimizer.server.tools.snake_case import SnakeArguments

_STARTED = time.monotonic()


class ControlArguments(SnakeArguments):
    action: Literal[
        "status",
        "switch_framework",
        "list_frameworks",
        "analytics",
        "health",
        "diagnostics",
        "reset_metrics",
        "switch_history",
        "config",
        "reload",
    ]
    framework: Annotated[
        str | None, Field(description="CAGEERF, ReACT, 5W1H, SCAMPER, your own, or none.")
    ] = None
    reason: str | None = None
    show_details: bool | None = None
    include_history: bool | None = None
    limit: int | None = None
    confirm: bool | None = None


def _run(arguments: ControlArguments, call: Call) -> object:
    from prompt_optimizer.operations import system
    from prompt_optimizer.operations.doctor import setting_in_force
    from prompt_optimizer.operations.frameworks import list_frameworks, switch_framework
    from prompt_optimizer.settings import all_settings

    settings = call.settings
    match arguments.action:
        case "switch_framework":
            name, reason = arguments.framework or "", arguments.reason or ""
            return switch_framework(name, reason=reason, settings=settings)
        case "list_frameworks":
            listed = list_frameworks(settings=settings).to_dict()
            for framework in () if arguments.show_details else listed["frameworks"]:
                del framework["stages"], framework["suits"]
            return listed
        case "switch_history":
            return {"history": system.switch_history(settings, arguments.limit)}
        case "analytics":
            return system.analytics(settings, include_history=bool(arguments.include_history))
        case "reset_metrics":
            system.reset_metrics(settings, confirm=bool(arguments.confirm))
            return {"reset": True}
        case "health" | "diagnostics":
            thorough = arguments.action == "diagnostics"
            return _with_uptime(system.health(call.library, thorough=thorough))
        case "config":
            return {"settings": [setting_in_force(setting, settings) for setting in all_settings()]}
        case "reload":
            call.library.reload()
    return _with_uptime(system.status(call.library))


def _with_uptime(report: Record) -> dict[str, object]:
    return {**report.to_dict(), "uptimeSeconds": round(time.monotonic() - _STARTED, 1)}


def _observe(outcome: Outcome, call: Call) -> None:
    from prompt_optimizer.chains.state import count

    count(call.settings, "tool", outcome.tool, outcome.seconds, outcome.error_code is not None)


TOOL = Tool(
    name="system_control",
    title="Status, frameworks and usage",
    description="Show status, chain runs, health, usage or settings, or switch the reasoning "
    "framework that templates get. reset_metrics needs confirm.",
    arguments=ControlArguments,
    run=_run,
    changes_prompts=False,
    open_world=True,
    observe=_observe,
)
