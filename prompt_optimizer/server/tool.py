"""What an MCP tool is made of, and how one call is answered."""

from __future__ import annotations

import dataclasses
import json
import logging
import types
import typing
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic, Self, TypeVar

import mcp_types
from pydantic import BaseModel, ConfigDict, ValidationError

from prompt_optimizer.cancellation import AbandonedError
from prompt_optimizer.decoding import sendable
from prompt_optimizer.errors import InvalidParamsError, PromptOptimizerError
from prompt_optimizer.library.library import Library, open_library
from prompt_optimizer.library.resolver import Resolver
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.records import camel_case, json_fields, to_jsonable
from prompt_optimizer.server.client_forms import as_meant
from prompt_optimizer.settings import Settings

Schema = dict[str, Any]

_SCALARS: dict[object, str] = {
    str: "string",
    bool: "boolean",
    int: "integer",
    float: "number",
    types.NoneType: "null",
}


@cache
def input_schema(model: type[BaseModel]) -> Schema:
    """The model's schema without titles, references, or the null that stands for "not given"."""
    schema = model.model_json_schema()
    schema.pop("description", None)
    return _compact(schema, schema.pop("$defs", {}))


def _compact(schema: Schema, definitions: Schema) -> Schema:
    schema = {k: v for k, v in schema.items() if k != "title" and (k, v) != ("default", None)}
    if "$ref" in schema:
        target = definitions[schema.pop("$ref").rpartition("/")[2]]
        return _compact({**target, **schema}, definitions)
    if "anyOf" in schema:
        options = [_compact(o, definitions) for o in schema.pop("anyOf") if o != {"type": "null"}]
        return {**(options[0] if len(options) == 1 else {"anyOf": options}), **schema}
    if "properties" in schema:
        schema["properties"] = {
            name: _compact(child, definitions) for name, child in schema["properties"].items()
        }
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            schema[key] = _compact(schema[key], definitions)
    if schema.get("items") == {}:
        # Gemini CLI drops a tool that has a schema without a type.
        schema["items"] = {"anyOf": [{"type": "string"}, {"type": "object"}]}
    return schema


@cache
def output_schema(annotation: Any) -> Schema:
    """The schema of what `to_jsonable` makes of a value of this type."""
    origin, parameters = typing.get_origin(annotation), typing.get_args(annotation)
    if annotation in _SCALARS:
        return {"type": _SCALARS[annotation]}
    if origin is typing.Literal:
        return {"type": _SCALARS[type(parameters[0])], "enum": list(parameters)}
    if origin in (typing.Union, types.UnionType):
        return {"anyOf": [output_schema(option) for option in parameters]}
    if origin in (list, tuple, Sequence):
        return {"type": "array", "items": output_schema(parameters[0])}
    if origin in (dict, Mapping):
        if parameters[1] in (Any, object):
            return {"type": "object", "additionalProperties": True}
        return {"type": "object", "additionalProperties": output_schema(parameters[1])}
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        return _record_schema(annotation)
    return {"description": "Any JSON value."}


def _record_schema(record_type: type) -> Schema:
    hints = typing.get_type_hints(record_type)
    properties, required = {}, []
    for name, json_name, omit_none in json_fields(record_type):
        schema = output_schema(hints[name])
        if omit_none:
            options = [o for o in schema.get("anyOf", [schema]) if o != {"type": "null"}]
            schema = options[0] if len(options) == 1 else {"anyOf": options}
        else:
            required.append(json_name)
        properties[json_name] = schema
    return {"type": "object", "properties": properties, "required": required}


MAX_REPLY_CHARACTERS = 28_000
"""About 9,000 tokens. Claude Code warns at 10,000 and cuts off at 25,000."""
MAX_WHOLE_CHARACTERS = 500_000
"""The most that Claude Code lets a tool ask for. A prompt is of no use cut short."""

LEFT_OUT = "[left out: too long for a tool reply]"
_SHORTEST_CUT_TEXT = 300
_Slot = tuple[int, str, Any, Any]


def reply_size(value: object) -> int:
    """Its length as JSON. Escapes make other scripts count for more, as their tokens do."""
    return len(json.dumps(value, separators=(",", ":")))


def fit_reply(reply: dict[str, Any], limit: int = MAX_REPLY_CHARACTERS) -> dict[str, Any]:
    """Shortens the largest list or text until the reply fits. Lists keep their first items."""
    shortened: dict[str, tuple[int, int]] = {}
    while (size := reply_size(reply)) > limit:
        largest = max(_slots(reply, ""), key=lambda slot: slot[0], default=None)
        if largest is None:
            break
        slot_size, path, parent, key = largest
        value = parent[key]
        share = max(1 - (size - limit) / slot_size, 0.5 if slot_size < 2 * limit else 0.1)
        parent[key] = value[: min(len(value) - 1, max(1, int(len(value) * share)))]
        shortened[path] = (shortened.get(path, (len(value), 0))[0], len(parent[key]))
    if shortened:
        cuts = ", ".join(
            f"{path} ({kept:,} of {whole:,} kept)"
            for path, (whole, kept) in list(shortened.items())[:8]
        )
        note = f"Shortened to fit a tool reply: {cuts}. The command line prints everything."
        reply["warnings"] = [*reply.get("warnings", ()), note]
    return reply


def _slots(parent: Any, path: str) -> Iterator[_Slot]:
    for key, value in parent.items() if isinstance(parent, dict) else enumerate(parent):
        name = f"{path}.{key}"[:80].removeprefix(".")
        if isinstance(value, str):
            if len(value) > _SHORTEST_CUT_TEXT:
                yield reply_size(value), name, parent, key
        elif isinstance(value, list) and len(value) > 1:
            yield reply_size(value), name, parent, key
        elif isinstance(value, list | dict):
            yield from _slots(value, name)


_MAX_ERROR_CHARACTERS = 8000
_log = logging.getLogger(__name__)


class Arguments(BaseModel):
    """Base of a tool's arguments: camelCase on the wire, and no silent conversions."""

    model_config = ConfigDict(alias_generator=camel_case, strict=True, extra="forbid")

    @classmethod
    def meant_empty(cls, given: Mapping[str, Any], blank: set[str]) -> set[str]:
        """Of the optional arguments that came as "", those that are not simply absent."""
        return set()

    @classmethod
    def from_client(cls, given: Mapping[str, Any]) -> Self:
        schema = input_schema(cls)
        blank = {name for name, value in given.items() if value == ""}
        empty = dict.fromkeys(cls.meant_empty(given, blank), "")
        return validated(cls, as_meant(dict(given), schema) | empty)


class LenientArguments(Arguments):
    """For objects that a client may hand back with more fields than we ask for."""

    model_config = ConfigDict(extra="ignore")


A = TypeVar("A", bound=Arguments)


class FormNeededError(Exception):
    """Raised by a tool that would like the user to fill in a form. It is then called again."""

    def __init__(self, message: str, questions: Mapping[str, str]) -> None:
        super().__init__(message)
        fields = {
            name: {"type": "string", "title": name, "description": question}
            for name, question in questions.items()
        }
        self.form = mcp_types.ElicitRequestFormParams(
            message=message, requested_schema={"type": "object", "properties": fields}
        )


@dataclass(frozen=True)
class Call:
    """The circumstances of one tool call."""

    settings: Settings
    local: bool = True
    """False over HTTP, where no file path from the client may be read."""
    progress: Callable[[float, int | None, str], None] = lambda done, total, message: None
    shows_forms: bool = False
    """Whether the tool may raise FormNeededError."""
    form: mcp_types.ElicitResult | None = None
    """What the user did with the form."""

    @property
    def library(self) -> Library:
        """The server's one library. Changes made through it reach every client."""
        return open_library(self.settings)

    @property
    def folder(self) -> str:
        """A client may start the server anywhere, so a relative path starts from its project."""
        return self.settings.environ.get("CLAUDE_PROJECT_DIR", "")

    @property
    def resolver(self) -> Resolver:
        return Resolver(self.settings, "project" if self.local else "none", self.folder)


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
            return self._success(self.run(self.arguments.from_client(raw_arguments), call))
        except (AbandonedError, FormNeededError):
            raise
        except Exception as error:
            return failure(reportable(self.name, error, call.settings), call.settings)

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


def reply_with(text: str, data: dict[str, Any], note: str = "") -> mcp_types.CallToolResult:
    """For a tool whose text is not its JSON. `note` is for a client that reads only the text."""
    structured = json.loads(sendable(compact_json(data)))
    blocks = [text, note] if note else [text]
    return mcp_types.CallToolResult(
        content=[_text_block(each) for each in blocks], structured_content=structured
    )


def reportable(name: str, error: Exception, settings: Settings) -> PromptOptimizerError:
    """The server must outlive a fault of ours, and the caller should hear of it."""
    if isinstance(error, PromptOptimizerError):
        return error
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
