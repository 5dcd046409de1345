"""`>>name key="value"` commands and `chain://` URIs."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, quote, unquote, urlencode

from prompt_optimizer.chains.escapes import QUOTED, unquoted
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.files.errors import FileError
from prompt_optimizer.files.json_data import STRING, load_json
from prompt_optimizer.prompt.mustache import MAX_RENDERED_CHARACTERS

SCHEME = "chain://"

_GAP = r"(?:\s|\\\r?\n)*+"
_HEAD = re.compile(rf"\s*+(?:prompt_engine\s++)?(?:>>\s*+|/)?({QUOTED}|[^\s{{]*+){_GAP}")
_KEY = re.compile(r"([^\W\d][\w.-]{0,200}+)(?:=(?!=)|[ \t]++=[ \t]*+(?=[\"']))")
_QUOTED = re.compile(QUOTED)
_BARE = re.compile(r"\S*+")
_AFTER_VALUE = re.compile(rf",?{_GAP}")
_BRACKET = re.compile(rf"(?s){STRING}|[\[\]{{}}\"]")
_SCALAR = re.compile(r"true|false|-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]{1,15})?")
_EXAMPLE = 'as in >>review-change diff="..."'


@dataclass(frozen=True)
class Command:
    name: str
    arguments: dict[str, Any] = field(default_factory=dict)
    """Variables and options, which only the prompt's own variables can tell apart."""
    text: str = ""
    """What followed the name, when that was not arguments."""


def parse_command(command: object) -> Command:
    if not isinstance(command, str | None):
        raise InvalidParamsError(f"command must be text, {_EXAMPLE}.")
    if command is None or not command.strip():
        return Command("")
    if len(command) > MAX_RENDERED_CHARACTERS:
        raise InvalidParamsError(
            f"The command is past the limit of {MAX_RENDERED_CHARACTERS:,} characters."
        )
    command = command.encode(errors="replace").decode()
    if command.lstrip().startswith("{"):
        return _from_json(command)
    head = _HEAD.match(command)
    assert head is not None
    name, rest = head[1], command[head.end() :]
    if name.lower().startswith(SCHEME):
        return Command("", {"chain_uri": name, **_pairs(rest)})
    if _KEY.match(name):
        return Command("", _pairs(command[head.start(1) :]))
    name = unquoted(name) if _QUOTED.fullmatch(name) else name
    if not name.strip():
        raise InvalidParamsError(f"The command names no prompt. Write it {_EXAMPLE}.")
    if re.match(r'\{\s*+["}]', rest):
        values, end = _json_at(rest, 0, "The arguments")
        return Command(name, values | _pairs(rest[end:].lstrip()))
    if not rest or _KEY.match(rest):
        return Command(name, _pairs(rest))
    rest = rest.rstrip()
    return Command(name, text=unquoted(rest) if _QUOTED.fullmatch(rest) else rest)


def bare_value(word: str) -> object:
    """A number, true or false, if it would be written the same way again. `1.10` stays text."""
    is_exact = _SCALAR.fullmatch(word) and json.dumps(json.loads(word)) == word
    return json.loads(word) if is_exact else word


def parse_uri(uri: str, is_known: Callable[[str], object] = lambda id: False) -> Command:
    """`chain://chainId[/sessionId[/stepId]][?options]`, with the session and step as options."""
    path, _, query = uri[len(SCHEME) :].partition("?")
    name, *parts = (unquote(part) for part in path.removesuffix("/").split("/"))
    # An id may hold slashes itself, as in support/triage.
    for size in range(max(0, len(parts) - 2), len(parts) + 1):
        if is_known(longer := "/".join([name, *parts[:size]])):
            name, parts = longer, parts[size:]
            break
    if not uri.lower().startswith(SCHEME) or not all([name, *parts]) or len(parts) > 2:
        raise InvalidParamsError(
            f"{uri!r:.120} is not a chain URI. Write chain://chainId[/sessionId[/stepId]]"
            "[?option=value&...]."
        )
    arguments = {key: bare_value(value) for key, value in parse_qsl(query, keep_blank_values=True)}
    return Command(name, arguments | dict(zip(("session_id", "step_id"), parts, strict=False)))


def chain_uri(chain_id: str, session_id: str, **options: str) -> str:
    path = "/".join(quote(part, safe="@") for part in (chain_id, session_id))
    return f"{SCHEME}{path}{'?' * bool(options)}{urlencode(options)}"


def _from_json(command: str) -> Command:
    fields, end = _json_at(command, command.index("{"), "The command")
    inner = fields.pop("command", None)
    values = fields.pop("args", None) or fields.pop("arguments", {})
    is_simple = isinstance(inner, str) and not inner.lstrip().startswith("{")
    if not (is_simple and isinstance(values, dict)) or command[end:].strip():
        raise InvalidParamsError('A JSON command is {"command": ">>name", "args": {...}}.')
    parsed = parse_command(inner)
    return Command(parsed.name, parsed.arguments | fields | values, parsed.text)


def _pairs(text: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    position = 0
    while position < len(text):
        if not (key := _KEY.match(text, position)):
            raise InvalidParamsError(
                f"Expected key=value at {text[position : position + 40]!r}. Put a value that "
                'holds spaces in quotes, and write a quote inside it as \\".'
            )
        if key[1] in values:
            raise InvalidParamsError(f"{key[1]} is given twice. Remove one.")
        values[key[1]], end = _value_at(text, key.end(), key[1])
        gap = _AFTER_VALUE.match(text, end)
        position = gap.end() if gap else end
    return values


def _value_at(text: str, start: int, key: str) -> tuple[object, int]:
    if quoted := _QUOTED.match(text, start):
        return unquoted(quoted[0]), quoted.end()
    if text.startswith(('"', "'"), start):
        raise InvalidParamsError(
            f"The quote after {key}= is not closed. Close it; write a last backslash as \\\\."
        )
    if text.startswith(("{", "["), start):
        return _json_at(text, start, f"The value of {key}")
    bare = _BARE.match(text, start)
    assert bare is not None
    return bare_value(bare[0]), bare.end()


def _json_at(text: str, start: int, subject: str) -> tuple[Any, int]:
    depth, end = 0, len(text)
    for mark in _BRACKET.finditer(text, start):
        depth += (mark[0] in ("[", "{")) - (mark[0] in ("]", "}"))
        # A lone quote starts a string that never ends.
        if not depth or mark[0] == '"':
            end = mark.end()
            break
    try:
        return load_json(text[start:end]), end
    except FileError as error:
        fix = "Correct it, or put it in quotes to pass it as text."
        raise InvalidParamsError(f"{subject}: {error.cause} {fix}") from None
