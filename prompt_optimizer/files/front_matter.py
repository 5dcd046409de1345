"""The YAML between two `---` lines at the top of a text file."""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from prompt_optimizer.files.errors import FileError, MalformedError

# A first line that is not a key means that the `---` is a Markdown rule.
_OPENING = re.compile(r"\s*+---[ \t]*\n(?=(?:[ \t]*+(?:#.*)?\n)*+(?:[\w$.\"'-]++[ \t]*:|---))")
_CLOSING = re.compile(r"^---[ \t]*+(?:\n|\Z)(?:[ \t]*+\n)*+", re.MULTILINE)
_COMMENTS = r"(?:[ \t]*+(?:#.*)?\n)*+"
_FIELD = r"(?P<key>(?P<indent>[ -]*+)[\w$.?()-]++:)[ \t]*+(?P<value>.*)"


class FrontMatter(NamedTuple):
    start: int
    """Where its first `---` line starts."""
    body: int
    """Where the text below it starts."""
    fields: dict[str, Any]
    error: FileError | None
    """Why it is not YAML. `fields` then holds its top-level lines as text."""


def read_front_matter(text: str, *, after_comments: bool = False) -> FrontMatter | None:
    """`after_comments` lets `#` lines, such as a licence, stand above it."""
    comments = re.match(_COMMENTS, text) if after_comments else None
    opening = _OPENING.match(text, comments.end() if comments else 0)
    closing = opening and _CLOSING.search(text, opening.end())
    if not opening or not closing:
        return None
    start = text.rfind("\n", 0, opening.end() - 1) + 1
    source = text[opening.end() : closing.start()]
    try:
        return FrontMatter(start, closing.end(), _load(source), None)
    except FileError as error:
        line = text.count("\n", 0, opening.end()) + (error.line or 1)
        failure = type(error)(re.sub("^It(s)?", _subject, error.cause), line=line)
        if not isinstance(error, MalformedError):
            raise failure from None
    lines = (re.fullmatch(_FIELD, line) for line in source.split("\n"))
    fields = {m["key"][:-1]: m["value"].strip(" \"'") for m in lines if m and not m["indent"]}
    return FrontMatter(start, closing.end(), fields, failure)


def placed_fields(text: str, front_matter: FrontMatter) -> dict[str, Any]:
    """Its fields with their places in the file, unless it had to be repaired to be read."""
    from prompt_optimizer.files.yaml_data import load_yaml

    try:
        fields = load_yaml(text[: front_matter.body], placed=True)
    except FileError:
        return front_matter.fields
    return fields if isinstance(fields, dict) else front_matter.fields


def is_left_open(text: str) -> bool:
    """Whether a text in which no front matter was found starts as if it had some."""
    return bool(_OPENING.match(text))


def _subject(pronoun: re.Match[str]) -> str:
    return "The front matter's" if pronoun[1] else "The front matter"


def _load(source: str) -> dict[str, Any]:
    from prompt_optimizer.files.yaml_data import load_yaml

    try:
        fields = load_yaml(source)
    except MalformedError:
        fields = load_yaml(_with_values_quoted(source))
    if not isinstance(fields, dict | None):
        raise MalformedError("It is not a list of `key: value` lines.")
    return fields or {}


def _with_values_quoted(source: str) -> str:
    """Editors accept `globs: *.py` and `description: Use when: ...`, which YAML does not."""
    lines, block_indent = [], None
    for line in source.split("\n"):
        indent = len(line) - len(line.lstrip())
        if block_indent is not None and (indent > block_indent or not line.strip()):
            lines.append(line)
            continue
        field = re.fullmatch(_FIELD, line)
        value = field["value"].rstrip() if field else ""
        block_indent = indent if re.fullmatch(r"[|>][-+\d]*", value) else None
        if field and value not in ("[", "{") and not _is_value(value):
            line = f"{field['key']} {json.dumps(value, ensure_ascii=False)}"
        lines.append(line)
    return "\n".join(lines)


def _is_value(text: str) -> bool:
    from prompt_optimizer.files.yaml_data import load_yaml

    try:
        load_yaml(f"key: {text}")
    except MalformedError:
        return False
    return True
