"""Running a `>>name` command, with the caller doing each step's work."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

from prompt_optimizer.chains.commands import parse_command
from prompt_optimizer.chains.engine import execute_request
from prompt_optimizer.chains.options import Options
from prompt_optimizer.chains.requests import read_request
from prompt_optimizer.chains.results import Execution
from prompt_optimizer.library.library import open_library
from prompt_optimizer.settings import Settings


def execute(
    command: str | None = None,
    variables: Mapping[str, Any] | None = None,
    *,
    prompts: str | Path | None = None,
    settings: Settings | None = None,
    **options: Unpack[Options],
) -> Execution:
    """Gives the text of a prompt or template, or of a chain's next step.

    Send a step's outcome back with `session_id`, `turn` and `step_result` or `step_error`. The
    options are the arguments of the `prompt_engine` tool.
    """
    library = open_library(settings or Settings.load(), prompts)
    request = read_request(library, parse_command(command), variables, options)
    return execute_request(library, request)
