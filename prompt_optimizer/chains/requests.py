"""What a caller asked for, from a command, a URI and options together."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from prompt_optimizer.chains.commands import Command, parse_uri
from prompt_optimizer.chains.options import PARSERS, Options, checked_options
from prompt_optimizer.chains.steps import read_chain
from prompt_optimizer.chains.variables import chain_variables, library_prompts, variable_names
from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError, unknown_name
from prompt_optimizer.files.json_data import check_nesting
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.rendering import input_schema
from prompt_optimizer.registry.input_schemas import required_of


@dataclass(frozen=True)
class Request:
    name: str
    """Empty when only a session is named."""
    variables: dict[str, Any] = field(default_factory=dict)
    options: Options = field(default_factory=Options)
    entry: Entry | None = None
    """For a prompt or chain that is not in the library."""

    @property
    def has_outcome(self) -> bool:
        return "step_result" in self.options or "step_error" in self.options

    def entry_in(self, library: Library) -> Entry:
        return self.entry or library.get(self.name)


def read_request(
    library: Library, command: Command, variables: object, given: Mapping[str, Any]
) -> Request:
    """The URI's options win over the command's, and those over `given`."""
    options = dict(checked_options(dict(given)))
    arguments = dict(command.arguments)
    address = arguments.pop("chain_uri", None) or options.get("chain_uri")
    uri = parse_uri(str(address).strip(), library.find) if address else Command(command.name)
    if command.name not in ("", uri.name):
        raise InvalidParamsError(
            f"The command names {command.name!r:.80}, but the URI {uri.name!r:.80}. Give one."
        )
    if not uri.name and "session_id" not in options | arguments:
        raise InvalidParamsError(
            'Give a command such as >>name key="value", a chain_uri or a session_id. '
            ">>listprompts lists the names."
        )
    # A prompt may well have a variable that is called `framework`.
    doubtful = command.text or uri.arguments or arguments.keys() & PARSERS.keys()
    own = inputs_of(library, uri.name) if uri.name and doubtful else {}
    in_command = {k: arguments.pop(k) for k in list(arguments) if k in PARSERS and k not in own}
    in_uri = {key: value for key, value in uri.arguments.items() if key in PARSERS}
    for key in uri.arguments.keys() - in_uri.keys():
        if key not in own:
            library.get(uri.name)
            raise InvalidParamsError(unknown_name("option in the URI", key, [*PARSERS, *own]))
        arguments[key] = uri.arguments[key]
    arguments = checked_variables(variables) | arguments
    if command.text:
        free = [name for name in own if name not in arguments]
        arguments[_taker(command.name, [n for n in free if own[n]] or free)] = command.text
    merged = options | dict(checked_options(in_command)) | dict(checked_options(in_uri))
    return Request(uri.name, arguments, checked_options(merged))


def checked_variables(variables: object) -> dict[str, Any]:
    given = {} if variables is None else variables
    if isinstance(given, Mapping) and all(isinstance(name, str) for name in given):
        check_nesting(dict(given))
        with suppress(TypeError, ValueError, RecursionError):
            return dict(json.loads(json.dumps(dict(given), allow_nan=False)))
    raise InvalidParamsError("variables must be an object of names and JSON values.")


def inputs_of(library: Library, name: str) -> dict[str, bool]:
    """The variables of a prompt or chain, and whether each is required."""
    # A session goes on though its chain is gone; whatever needs the entry reports the fault.
    with suppress(PromptOptimizerError):
        entry = library.get(name)
        if not entry.is_sequence:
            required = required_of(input_schema(entry))
            return {each: each in required for each in variable_names(entry)}
        chain = read_chain(entry.details.steps)
        read = chain_variables(chain, library_prompts(library, chain))
        return {each: bool(steps) for each, steps in read.items()}
    return {}


def _taker(name: str, candidates: list[str]) -> str:
    """The variable that text without a key is for."""
    if len(candidates) > 1:
        listing = " ".join(f'{each}="..."' for each in candidates[:10])
        raise InvalidParamsError(f"{name} takes several variables. Name each: {listing}.")
    return candidates[0] if candidates else "input"
