"""The options of an execution, which may come as arguments, in a command or in a URI."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, Literal, TypedDict, cast

from prompt_optimizer.chains.steps import MOST_RETRIES
from prompt_optimizer.errors import InvalidParamsError, unknown_name
from prompt_optimizer.limits import MAX_PROMPT_BYTES
from prompt_optimizer.prompt.mustache import as_text
from prompt_optimizer.settings.setting import boolean, integer, text


class RunOptions(TypedDict, total=False):
    """None is the same as not given."""

    execution_mode: Literal["auto", "prompt", "template", "chain"] | None
    framework: str | None
    gate_validation: bool | None
    max_retries: int | None
    error_handling: Literal["stop", "continue"] | None
    conditional_mode: bool | None
    conditional_debug: bool | None
    session_id: str | None
    force_restart: bool | None


class Options(RunOptions, total=False):
    chain_uri: str | None
    llm_driven_execution: bool | None
    step_result: object
    step_error: str | None
    step_id: str | None
    turn: int | None


KEPT = (
    *("framework", "gate_validation", "max_retries", "error_handling"),
    *("conditional_mode", "conditional_debug", "execution_mode"),
)
"""A run remembers these, so that later calls need not repeat them."""


def _one_of(*choices: str) -> Callable[[object], str]:
    def parse(value: object) -> str:
        if (word := text(value).lower()) not in choices:
            raise ValueError(f"must be one of {', '.join(choices)}")
        return word

    return parse


def _session_id(value: object) -> str:
    if not re.fullmatch(r"\w[\w.:@-]{0,127}", word := as_text(value).strip()):
        raise ValueError("must be up to 128 letters, digits, _, -, ., : or @")
    return word


def _outcome(value: object) -> str:
    outcome = as_text(value).encode(errors="replace")
    if len(outcome) > MAX_PROMPT_BYTES:
        raise InvalidParamsError("A step's result or error is past the limit of 1 MB. Shorten it.")
    return outcome.decode()


PARSERS: dict[str, Callable[[object], object]] = {
    "execution_mode": _one_of("auto", "prompt", "template", "chain"),
    "framework": text,
    "gate_validation": boolean,
    "max_retries": integer(0, MOST_RETRIES),
    "error_handling": _one_of("stop", "continue"),
    "conditional_mode": boolean,
    "conditional_debug": boolean,
    "session_id": _session_id,
    "force_restart": boolean,
    "chain_uri": text,
    "llm_driven_execution": boolean,
    "step_result": _outcome,
    "step_error": _outcome,
    "step_id": as_text,
    "turn": integer(1),
}


def checked_options(given: dict[str, Any]) -> Options:
    """Only those that were given, each in its type."""
    options = {}
    for name, value in given.items():
        if name not in PARSERS:
            raise InvalidParamsError(unknown_name("option", name, PARSERS))
        # Clients fill unused text fields with "", but an empty result is a result.
        if value is None or (value == "" and name != "step_result"):
            continue
        try:
            options[name] = PARSERS[name](value)
        except InvalidParamsError:
            raise
        except ValueError as error:
            raise InvalidParamsError(f"{name} {error}, not {value!r:.80}.") from None
    if "step_error" in options and options.pop("step_result", ""):
        raise InvalidParamsError("Give step_result or step_error, not both.")
    return cast(Options, options)
