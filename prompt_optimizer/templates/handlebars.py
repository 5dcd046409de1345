"""Handlebars for prompts, with dotprompt's helpers: no HTML escaping, and bounded work."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from prompt_optimizer.limits import MAX_NESTING
from prompt_optimizer.templates.mustache import (
    MAX_RENDERED_CHARACTERS,
    MAX_STEPS,
    TemplateError,
    as_text,
    too_long,
    too_many_steps,
)

ABSENT = object()

_TAG = re.compile(
    r"\\\{\{|\{\{(?P<left>~?)(?:(?P<comment>!--(?:[^-]|-(?!-~?\}\})){0,5000}+--|![^{}]*?)"
    r"|\{\s*+(?P<raw>[^{}]{1,400}+)\}|\s*+(?P<body>[^{}]{1,400}?))(?P<right>~?)\}\}"
)
_WORD = re.compile(r"""(?:\w+=)?(?:"[^"]*"|'[^']*')|\S+""")
_PATH = re.compile(r"(?:\.\./)*+(?:\./)?(?:\.|@?[\w-]++(?:\.(?:[\w-]++|\[[^\]]++\]))*+)")
_LITERAL = re.compile(r"-?(?:0|[1-9][0-9]{0,15})(?:\.[0-9]+)?|true|false|null")
_BLANK_REST = re.compile(r"[ \t]*+(?:\r?\n|\Z)")
_BLOCKS = {"if": 1, "unless": 1, "each": 1, "with": 1, "ifEquals": 2, "unlessEquals": 2}


@dataclass
class _Node:
    helper: str
    """A helper's name, `print`, or `section` for Mustache's `{{#name}}`."""
    arguments: list[str]
    aliases: list[str] = field(default_factory=list)
    body: list[_Node | str] = field(default_factory=list)
    otherwise: list[_Node | str] = field(default_factory=list)


@dataclass(frozen=True)
class _Scope:
    value: object
    names: Mapping[str, object]
    """`@index`, `@root` and their like, and the names from `as |item|`."""
    parent: _Scope | None = None


def look_up(value: object, keys: Sequence[str]) -> object:
    """What a dotted name reaches in plain data, or ABSENT."""
    for key in keys:
        if isinstance(value, Mapping):
            value = value.get(key, ABSENT)
        elif isinstance(value, list | tuple) and key == "length":
            value = len(value)
        elif isinstance(value, list | tuple) and key.isdecimal() and int(key) < len(value):
            value = value[int(key)]
        else:
            return ABSENT
    return value


class Handlebars:
    def __init__(self, text: str) -> None:
        self._nodes: list[_Node | str] = []
        # For each open block: the name that closes it, its node, and the list being filled.
        blocks: list[tuple[str, _Node, list[_Node | str]]] = []
        for literal, tag in _pieces(text):
            target = blocks[-1][2] if blocks else self._nodes
            target.append(literal)
            if tag.startswith(("#", "^")) and tag != "^":
                node = _block(tag[1:])
                target.append(node)
                filled = node.body if tag[0] == "#" else node.otherwise
                blocks.append((tag[1:].split()[0], node, filled))
            elif tag.startswith("/"):
                if not blocks or blocks.pop()[0] != tag[1:].strip():
                    raise TemplateError(f"{{{{{tag}}}}} closes a block that is not open.")
            elif tag == "^" or tag.split()[:1] == ["else"]:
                if not blocks:
                    raise TemplateError("{{else}} stands outside any block.")
                name, node, _ = blocks[-1]
                blocks[-1] = (name, node, node.otherwise)
                if condition := tag[4:].strip():
                    node.otherwise.append(chained := _block(condition))
                    blocks[-1] = (name, chained, chained.body)
            elif tag:
                target.append(_inline(tag))
        if blocks:
            raise TemplateError(f"a block is not closed. Add {{{{/{blocks[-1][0]}}}}}.")

    def render(self, values: Mapping[str, object]) -> tuple[str, list[str]]:
        """The text, and the names that were printed or looped over without a value."""
        run = _Run()
        run.visit(self._nodes, _Scope(values, {"@root": values}), 0)
        return "".join(run.pieces), run.missing


def _pieces(text: str) -> Iterator[tuple[str, str]]:
    """Each stretch of text with the tag after it, less the white space that Handlebars drops."""
    position, strips = 0, False
    for tag in _TAG.finditer(text):
        literal, body = text[position : tag.start()], (tag["raw"] or tag["body"] or "").strip()
        position = tag.end()
        literal = literal.lstrip() if strips else literal
        if tag[0] == "\\{{":
            literal += "{{"
        elif body and not re.match(r"[#^/>&]|[^\s:,]+(?:\s[^:,]|$)", body):
            literal, body = literal + tag[0], ""  # An object in a code sample.
        elif tag["comment"] or re.match(r"[#^/]|else\b", body):
            above = text[max(0, tag.start() - 200) : tag.start()].rstrip(" \t")
            if above[-1:] in ("", "\n") and (rest := _BLANK_REST.match(text, position)):
                literal, position = literal.rstrip(" \t"), rest.end()
        yield literal.rstrip() if tag["left"] else literal, body
        strips = bool(tag["right"])
    yield text[position:].lstrip() if strips else text[position:], ""


def _block(tag: str) -> _Node:
    expression, _, aliases = tag.partition(" as |")
    helper, *arguments = _WORD.findall(expression) or [""]
    if not arguments and helper not in _BLOCKS:
        helper, arguments = "section", [helper]
    elif _BLOCKS.get(helper) != len(arguments):
        raise _unsupported(f"#{tag}")
    return _Node(helper, _checked(arguments, f"#{tag}"), aliases.strip("| ").split())


def _inline(tag: str) -> _Node:
    words = _WORD.findall(tag.removeprefix("&"))
    if len(words) == 1:
        return _Node("print", _checked(words, tag))
    if words[:1] == ["json"] and re.fullmatch(r"(?:indent=\d)?", " ".join(words[2:])):
        return _Node("json", [*_checked(words[1:2], tag), *words[2:]])
    if words[:1] == ["lookup"] and len(words) == 3:
        return _Node("lookup", _checked(words[1:], tag))
    raise _unsupported(tag)


def _checked(words: list[str], tag: str) -> list[str]:
    if not all(word[:1] in ("'", '"') or _PATH.fullmatch(word) for word in words):
        raise _unsupported(tag)
    return words


def _unsupported(tag: str) -> TemplateError:
    return TemplateError(
        f"{{{{{tag[:80]}}}}} is not supported. The Handlebars helpers are {', '.join(_BLOCKS)}, "
        "json, lookup, role and history; partials, media and subexpressions are not rendered."
    )


class _Run:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.missing: list[str] = []
        self._size = self._steps = 0

    def visit(self, nodes: list[_Node | str], scope: _Scope, depth: int) -> None:
        self._steps += 1 + len(nodes)
        if self._steps > MAX_STEPS:
            raise too_many_steps()
        if depth > MAX_NESTING:
            raise TemplateError(f"it is nested past the limit of {MAX_NESTING} levels.")
        for node in nodes:
            if isinstance(node, str):
                self._write(node)
                continue
            value = _evaluate(node.arguments[0], scope)
            if value is ABSENT and node.helper in ("print", "json", "lookup", "each"):
                self.missing.append(node.arguments[0])
            elif node.helper == "print":
                self._write(as_text(value))
            elif node.helper == "json":
                self._write(_as_json(value, node.arguments[1:]))
            elif node.helper == "lookup":
                found = look_up(value, [as_text(_evaluate(node.arguments[1], scope))])
                self._write("" if found is ABSENT else as_text(found))
            else:
                scopes = _scopes(node, value, scope)
                for inner in scopes or [scope]:
                    self.visit(node.body if scopes else node.otherwise, inner, depth + 1)

    def _write(self, text: str) -> None:
        self._size += len(text)
        if self._size > MAX_RENDERED_CHARACTERS:
            raise too_long()
        self.pieces.append(text)


def _as_json(value: object, options: list[str]) -> str:
    indent = int(options[0][-1]) if options else None
    separators = None if indent else (",", ":")
    return json.dumps(value, ensure_ascii=False, indent=indent, separators=separators, default=str)


def _scopes(node: _Node, value: object, scope: _Scope) -> list[_Scope]:
    """One scope for each time that a block's body is rendered."""
    if node.helper.endswith("Equals"):
        holds = value == _evaluate(node.arguments[1], scope)
    else:
        holds = value is not ABSENT and (bool(value) or isinstance(value, Mapping))
    if node.helper.startswith(("if", "unless")) or value is True or not holds:
        return [scope] if holds != node.helper.startswith("unless") else []
    items: list[tuple[object, object]]
    if node.helper != "with" and isinstance(value, list | tuple):
        items = list(enumerate(value))
    elif node.helper != "each":
        return [_Scope(value, {**scope.names, **dict.fromkeys(node.aliases, value)}, scope)]
    elif isinstance(value, Mapping):
        items = list(value.items())
    else:
        raise TemplateError(f"{node.arguments[0]} must be a list, since #each loops over it.")
    return [
        _Scope(
            item,
            {**scope.names, "@key": key, "@index": index}
            | {"@first": index == 0, "@last": index == len(items) - 1}
            | dict(zip(node.aliases, (item, key), strict=False)),
            scope,
        )
        for index, (key, item) in enumerate(items)
    ]


def _evaluate(word: str, scope: _Scope) -> object:
    if word[0] in "'\"":
        return word[1:-1]
    if _LITERAL.fullmatch(word):
        return json.loads(word)
    while word.startswith("../"):
        word, scope = word[3:], scope.parent or replace(scope, value=None)
    keys = [key.strip("[]") for key in re.findall(r"\[[^\]]+\]|[^./]+", word)]
    if keys and keys[0] in scope.names:
        return look_up(scope.names, keys)
    return look_up(scope.value, keys[1:] if keys[:1] == ["this"] else keys)
