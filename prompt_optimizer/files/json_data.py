"""Loading JSON within the limits."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from prompt_optimizer.files.conventions import DECLARING_KEYS
from prompt_optimizer.files.errors import MalformedError, check_size, too_deep
from prompt_optimizer.files.positions import place
from prompt_optimizer.limits import MAX_NESTING

STRING = r'"(?:[^"\\]++|\\.)*+"'


def load_json(text: str, *, placed: bool = False, offset: int = 0) -> Any:
    """The data, or a `MalformedError` or `LimitError`. NaN and Infinity become None.

    With `placed`, string values are `Placed`, in a file where `text` starts at `offset`.
    """
    check_size(len(text))
    try:
        # As pairs, an object keeps a repeated key, so its strings stay in step with the text's.
        pairs = tuple if placed else None
        value = json.loads(text, object_pairs_hook=pairs, parse_constant=lambda name: None)
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise MalformedError(
            f"It is not valid JSON: {cause} at column {error.colno}.{_hint(text, error.pos)}",
            line=error.lineno,
        ) from None
    except RecursionError:
        raise too_deep() from None
    except ValueError:
        raise MalformedError("It holds a number with too many digits. Put it in quotes.") from None
    if placed:
        return _place(value, re.finditer(STRING, text), offset, 1)
    check_nesting(value)
    return value


def check_nesting(value: object) -> None:
    """Refuses loaded data that is nested past the limit."""
    level = [value]
    for _ in range(MAX_NESTING + 1):
        containers = [item for item in level if isinstance(item, dict | list)]
        if not containers:
            return
        level = [
            v for item in containers for v in (item.values() if isinstance(item, dict) else item)
        ]
    raise too_deep()


def json_lines(text: str, *, placed: bool = False) -> Iterator[tuple[int, Any]]:
    """Each line's number and data. A line that is not JSON gives its `MalformedError` as data."""
    check_size(len(text))
    offset = 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                yield number, load_json(line, placed=placed, offset=offset)
            except MalformedError as error:
                yield number, MalformedError(error.cause, line=number)
        offset += len(line) + 1


def _hint(text: str, position: int) -> str:
    """Names the habits of other languages that the parser's own message leaves unexplained."""
    if text.startswith(("//", "/*", "#"), position):
        return " JSON has no comments: remove it."
    if text.startswith("```", position):
        return " Remove the code fence around it."
    if text.startswith(("]", "}"), position) and text[:position].rstrip().endswith(","):
        return " Remove the comma after the last item."
    return ""


def _place(
    value: object, strings: Iterator[re.Match[str]], offset: int, depth: int, under: str = ""
) -> object:
    if isinstance(value, str):
        start, end = next(strings).span()
        return place(value, offset + start, offset + end, "json")
    if not isinstance(value, list | tuple):
        return value
    if depth > MAX_NESTING:
        raise too_deep()
    if isinstance(value, list):
        return [_place(item, strings, offset, depth + 1) for item in value]
    mapping = {}
    for key, item in value:
        start, end = next(strings).span()
        name = place(key, offset + start, offset + end, "json") if under in DECLARING_KEYS else key
        mapping[name] = _place(item, strings, offset, depth + 1, key)
    return mapping
