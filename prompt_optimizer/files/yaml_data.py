"""Loading YAML within the limits, as data that JSON can hold.

Scalars follow YAML 1.2, so `no`, `12:30` and dates stay text. Keys are always text. The data is
built from the parser's events: its own composer recurses in C, and has no bound on aliases.
"""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import yaml

from prompt_optimizer.files.conventions import DECLARING_KEYS
from prompt_optimizer.files.errors import LimitError, MalformedError, check_size, too_deep
from prompt_optimizer.files.positions import place
from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_NESTING, MAX_PROMPT_BYTES

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_CONSTANTS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
_NUMBER = re.compile(
    r"[-+]?(?:(?P<whole>0|[1-9][0-9]{0,30})"
    r"|(?:[0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))(?:[eE][-+]?[0-9]+)?)"
)
_FIELD = r"(?P<key>(?P<indent>[ -]*+)[\w$.?()-]++:)[ \t]*+(?P<value>.*)"
_PYTHON_TAG = "tag:yaml.org,2002:python/"
_NODE_SIZE = 8
_ALIAS_GROWTH = 20


def load_yaml(text: str, *, placed: bool = False) -> Any:
    """One document's data, or a `MalformedError` or `LimitError`.

    With `placed`, string values are `Placed`.
    """
    documents = load_yaml_documents(text, placed=placed)
    if len(documents) > 1:
        raise MalformedError("It holds several YAML documents. Remove the --- between them.")
    return documents[0] if documents else None


def load_yaml_documents(text: str, *, placed: bool = False) -> list[Any]:
    """Like `load_yaml`, for every document that is not empty."""
    check_size(len(text))
    builder = _Builder(len(text), placed)
    try:
        for event in yaml.parse(text, LOADER):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        if "nesting depth" in str(error.problem):  # The scanner looks ahead of the events.
            raise too_deep(line) from None
        cause = " ".join(filter(None, (error.problem, error.context)))
        hint = _hint(text.split("\n", line)[:line][-1]) if line else ""
        raise MalformedError(f"It is not valid YAML: {cause}.{hint}", line=line) from None
    except (yaml.YAMLError, UnicodeError):
        raise MalformedError("It is not valid YAML: it holds a control character.") from None
    return [document for document in builder.documents if document is not None]


def is_yaml(text: str) -> bool:
    """Text that is past a limit raises its `LimitError`."""
    try:
        load_yaml(text)
    except MalformedError:
        return False
    return True


def load_fields(source: str) -> dict[str, Any]:
    """Front matter, `repaired` if need be."""
    try:
        fields = load_yaml(source)
    except MalformedError:
        quoted = repaired(source, lambda value: " " + json.dumps(value, ensure_ascii=False))
        fields = load_yaml(quoted)
    if not isinstance(fields, dict | None):
        raise MalformedError("It is not a list of `key: value` lines.")
    return fields or {}


def fields_as_text(source: str) -> dict[str, Any]:
    """The top-level lines of front matter that is beyond repair."""
    lines = (re.fullmatch(_FIELD, line) for line in source.split("\n"))
    return {m["key"][:-1]: m["value"].strip(" \"'") for m in lines if m and not m["indent"]}


def repaired(source: str, spell: Callable[[str], str]) -> str:
    """Editors accept `globs: *.py` and `description: Use when: ...`, which YAML does not.

    `spell` gives what stands in for each such value.
    """
    lines, block_indent = [], None
    for line in source.split("\n"):
        indent = len(line) - len(line.lstrip())
        if block_indent is not None and (indent > block_indent or not line.strip()):
            lines.append(line)
            continue
        field = re.fullmatch(_FIELD, line)
        value = field["value"].rstrip() if field else ""
        block_indent = indent if re.fullmatch(r"[|>][-+\d]*", value) else None
        if field and value not in ("[", "{") and not is_yaml(f"key: {value}"):
            line = line[: field.start("value")] + spell(value) + field["value"][len(value) :]
        lines.append(line)
    return "\n".join(lines)


def _hint(line: str) -> str:
    if line.lstrip(" ").startswith("\t"):
        return " Indent with spaces, not tabs."
    return " Remove the code fence around it." if line.startswith("```") else ""


@dataclass(slots=True)
class _Value:
    value: Any
    size: int = _NODE_SIZE
    """About how many characters it would take with every alias written out."""
    depth: int = 0
    anchor: str | None = None
    key: str | None = None
    """In an open mapping, the key that awaits its value."""


class _Builder:
    def __init__(self, length: int, placed: bool) -> None:
        self.documents: list[Any] = []
        self._placed = placed
        self._open: list[_Value] = []
        self._anchors: dict[str, _Value] = {}
        self._allowance = min(MAX_FILE_BYTES, MAX_PROMPT_BYTES + _ALIAS_GROWTH * length)
        self._expanded = 0
        self._open_anchors = 0

    def take(self, event: Any) -> None:
        line = event.start_mark.line + 1
        tag = getattr(event, "tag", None)
        if tag and tag.startswith(_PYTHON_TAG) and tag != _PYTHON_TAG + "tuple":
            raise MalformedError(
                "It holds a !!python tag, which is never run. Remove it.", line=line
            )
        if isinstance(event, yaml.ScalarEvent):
            size = _NODE_SIZE + len(event.value)
            self._add(_Value(self._scalar(event), size, anchor=event.anchor), line)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self._open) == MAX_NESTING:
                raise too_deep(line)
            self._open_anchors += bool(event.anchor)
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            self._open.append(_Value({} if is_mapping else [], depth=1, anchor=event.anchor))
        elif isinstance(event, yaml.CollectionEndEvent):
            self._open_anchors -= bool(self._open[-1].anchor)
            self._add(_merged(self._open.pop()), line)
        elif isinstance(event, yaml.AliasEvent):
            self._add(self._aliased(str(event.anchor), line), line)

    def _scalar(self, event: Any) -> object:
        text: str = event.value
        parent = self._open[-1] if self._open else None
        if parent and isinstance(parent.value, dict) and parent.key is None:
            if self._placed and len(self._open) > 1 and self._open[-2].key in DECLARING_KEYS:
                return place(text, event.start_mark.index, event.end_mark.index, "shared")
            return text
        if not event.style and not (event.tag or "").endswith(":str"):
            if text in _CONSTANTS:
                return _CONSTANTS[text]
            if len(text) < 40 and (number := _NUMBER.fullmatch(text)):
                if number["whole"]:
                    return int(text)
                # As a number, version 1.10 would be 1.1.
                if math.isfinite(float(text)) and not (parent and parent.key == "version"):
                    return float(text)
        if not self._placed:
            return text
        is_marked = event.anchor or event.tag or self._open_anchors
        start, end = event.start_mark.index, event.end_mark.index
        return place(text, start, end, "shared" if is_marked else "yaml")

    def _aliased(self, anchor: str, line: int) -> _Value:
        node = self._anchors.get(anchor)
        if node is None:
            if any(outer.anchor == anchor for outer in self._open):
                raise too_deep(line)
            raise MalformedError(
                f"It is not valid YAML: the alias *{anchor[:40]} has no anchor. "
                "Put text that starts with * in quotes.",
                line=line,
            )
        if len(self._open) + node.depth > MAX_NESTING:
            raise too_deep(line)
        self._expanded += node.size
        if self._expanded > self._allowance:
            raise LimitError(
                f"Its YAML aliases expand past the limit of {self._allowance:,} characters "
                "for a file of this size. Use fewer aliases.",
                line=line,
            )
        return node

    def _add(self, node: _Value, line: int) -> None:
        if node.anchor:
            self._anchors[node.anchor] = node
        if not self._open:
            self.documents.append(node.value)
            return
        parent = self._open[-1]
        parent.size += node.size
        parent.depth = max(parent.depth, node.depth + 1)
        if isinstance(parent.value, list):
            parent.value.append(node.value)
        elif parent.key is None:
            parent.key = _key(node.value, parent.value, line)
        else:
            parent.value[parent.key] = node.value
            parent.key = None


def _key(key: object, mapping: dict[str, Any], line: int) -> str:
    if isinstance(key, dict | list):
        raise MalformedError(
            "It is not valid YAML: a key is not text. Put a value that starts with {{ in quotes.",
            line=line,
        )
    if str(key) in mapping:
        raise MalformedError(
            f"It is not valid YAML: the key {str(key)[:40]!r} is repeated. Remove one.", line=line
        )
    return key if isinstance(key, str) else str(key)


def _merged(node: _Value) -> _Value:
    """Applies a finished mapping's `<<` key. Its own keys win, then the earlier base's."""
    if isinstance(node.value, dict) and isinstance(node.value.get("<<"), dict | list):
        bases = node.value.pop("<<")
        for base in bases if isinstance(bases, list) else [bases]:
            for key, value in base.items() if isinstance(base, dict) else ():
                node.value.setdefault(key, value)
    return node
