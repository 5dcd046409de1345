"""What an MCP tool is made of, and how one call is answered."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import mcp_types
from pydantic import BaseModel, ConfigDict, ValidationError

from prompt_optimizer.decoding import sendable
from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.records import camel_case, to_jsonable
from prompt_optimizer.server.reply_size import fit_reply
from prompt_optimizer.server.schemas import input_schema, output_schema
from prompt_optimizer.settings import Settings

if TYPE_CHECKING:
    from prompt_optimizer.library.library import Library

_MAX_ERROR_CHARACTERS = 8000
_log = logging.getLogger(__name__)


class Arguments(BaseModel):
    """Base of a tool's arguments: camelCase on the wire, and no silent conversions."""

    model_config = ConfigDict(alias_generator=camel_case, strict=True, extra="forbid")


class LenientArguments(Arguments):
    """For objects that a client may hand back with more fields than we ask for."""

    model_config = ConfigDict(extra="ignore")


A = TypeVar("A", bound=Arguments)


@dataclass(frozen=True)
class Call:
    """The circumstances of one tool call."""

    settings: Settings
    local: bool = True
    """False over HTTP, where no file path from the client may be read."""
    progress: Callable[[int, int, str], None] = lambda done, total, message: None
    served: Library | None = None

    @property
    def library(self) -> Library:
        """The server's one library. Changes made through it reach every client."""
        if self.served is not None:
            return self.served
        from prompt_optimizer.library.library import open_library

        return open_library(self.settings)


@dataclass(frozen=True)
class Outcome:
    """How one tool call went."""

    tool: str
    seconds: float
    error_code: str | None


@dataclass(frozen=True, kw_only=True)
class Tool(Generic[A]):
    name: str
    title: str
    description: str
    arguments: type[A]
    run: Callable[[A, Call], object]
    """Runs in a worker thread. Returns a Record, JSON data, text, or a whole CallToolResult."""
    returns: type | None = None
    """The Record that the output schema describes, if the tool has one."""
    read_only: bool = False
    """After a call to any other tool, the server looks for changed prompts and tells clients."""
    changes_prompts: bool = True
    """False spares that look for a tool that writes only other things."""
    destructive: bool = False
    idempotent: bool = False
    open_world: bool = False
    fit: Callable[[dict[str, Any]], dict[str, Any]] = fit_reply
    """Brings a reply inside the client's output cap."""
    meta: dict[str, Any] | None = None
    observe: Callable[[Outcome, Call], None] | None = None
    """Runs after every call to any of the server's tools, in that call's thread."""

    def describe(self) -> mcp_types.Tool:
        return mcp_types.Tool(
            name=self.name,
            title=self.title,
            description=self.description,
            input_schema=input_schema(self.arguments),
            output_schema=output_schema(self.returns) if self.returns else None,
            _meta=self.meta,
            annotations=mcp_types.ToolAnnotations(
                read_only_hint=self.read_only,
                destructive_hint=self.destructive,
                idempotent_hint=self.idempotent,
                open_world_hint=self.open_world,
            ),
        )

    def answer(self, raw_arguments: Mapping[str, Any], call: Call) -> mcp_types.CallToolResult:
        try:
            return self._success(self.run(validated(self.arguments, raw_arguments), call))
        except PromptOptimizerError as error:
            return failure(error, call.settings)
        except Exception as error:
            return failure(unexpected(self.name, error, call.settings), call.settings)

    def _success(self, result: object) -> mcp_types.CallToolResult:
        if isinstance(result, mcp_types.CallToolResult):
            return result
        if isinstance(result, str):
            return mcp_types.CallToolResult(content=[_text_block(result)])
        reply = to_jsonable(result)
        is_object = isinstance(reply, dict)
        block = _text_block(compact_json(self.fit(reply) if is_object else reply))
        structured = json.loads(block.text) if is_object else None
        return mcp_types.CallToolResult(content=[block], structured_content=structured)


def validated(model: type[A], raw_arguments: object) -> A:
    try:
        return model.model_validate(raw_arguments)
    except ValidationError as error:
        known = ", ".join(field.alias or name for name, field in model.model_fields.items())
        problems: dict[str, str] = {}
        for problem in error.errors():
            name = str(problem["loc"][0])[:80] if problem["loc"] else "The arguments"
            if problem["type"] == "missing" and len(problem["loc"]) == 1:
                text = f"{name} is required."
            elif problem["type"] == "extra_forbidden" and len(problem["loc"]) == 1:
                text = f"{name} is not an argument; the arguments are {known}."
            else:
                inner = "".join(f".{part}" for part in problem["loc"][1:] if _is_path(part))
                text = f"{name}{inner}: {problem['msg']}; got {type(problem['input']).__name__}."
            problems.setdefault(name, text)
        raise InvalidParamsError(" ".join(list(problems.values())[:5])) from None


def reply_with(text: str, data: dict[str, Any]) -> mcp_types.CallToolResult:
    """For a tool whose text is not its JSON."""
    structured = json.loads(sendable(compact_json(data)))
    return mcp_types.CallToolResult(content=[_text_block(text)], structured_content=structured)


def unexpected(name: str, error: Exception, settings: Settings) -> PromptOptimizerError:
    """The server must outlive a fault of ours, and the caller should hear of it."""
    fault = PromptOptimizerError(f"{name} failed: {type(error).__name__}: {error}")
    _log.error(safe_message(fault, settings))
    return fault


def safe_message(error: PromptOptimizerError, settings: Settings) -> str:
    return sendable(mask_secrets(settings.hide_keys(error.message))[:_MAX_ERROR_CHARACTERS])


def failure(error: PromptOptimizerError, settings: Settings) -> mcp_types.CallToolResult:
    body = compact_json({**error.to_dict(), "message": safe_message(error, settings)})
    # No structured content: some clients hold even an error's to the output schema.
    return mcp_types.CallToolResult(content=[_text_block(body)], is_error=True)


def _is_path(part: int | str) -> bool:
    """False for the type names that pydantic puts into the location of a union's error."""
    return part not in {"str", "int", "float", "bool"} and "[" not in str(part)


def compact_json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _text_block(text: str) -> mcp_types.TextContent:
    return mcp_types.TextContent(type="text", text=sendable(text))
