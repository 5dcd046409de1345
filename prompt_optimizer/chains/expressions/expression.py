"""An expression that can say what it reads, and what it comes to."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from prompt_optimizer.chains.expressions.parser import Node, parse
from prompt_optimizer.chains.expressions.values import (
    BINARY,
    UNARY,
    UTILS,
    ExpressionError,
    is_true,
    member,
    to_text,
)

_SECONDS = 5.0
_LONGEST_SHOWN = 200


class Expression:
    """Raises ExpressionError for a source that is not one."""

    def __init__(self, source: str) -> None:
        self.source = source
        self._tree = parse(source)
        self.paths = tuple(_paths(self._tree))
        """What it reads, as far as the source spells it out: `("steps", "draft", "result")`."""

    def evaluate(self, scope: Mapping[str, Any]) -> tuple[object, dict[str, object]]:
        """Its value, and in short the value of each path and call that was reached."""
        evaluation = _Evaluation(self.source, scope)
        return evaluation.value_of(self._tree), evaluation.seen


@lru_cache(maxsize=1024)
def parse_expression(source: str) -> Expression:
    return Expression(source)


class _Evaluation:
    def __init__(self, source: str, scope: Mapping[str, Any]) -> None:
        self._source = source
        self._scope = scope
        self._deadline = time.monotonic() + _SECONDS
        self.seen: dict[str, object] = {}

    def value_of(self, node: Node) -> object:
        if time.monotonic() > self._deadline:
            raise ExpressionError(f"It took longer than the limit of {_SECONDS:g} seconds.")
        children = node.children
        match node.kind:
            case "value":
                return node.value
            case "root":
                return self._scope[str(node.value)]
            case "list":
                return [self.value_of(child) for child in children]
            case "unary":
                return UNARY[str(node.value)](self.value_of(children[0]))
            case "binary":
                return self._from_the_left(node)
            case "choice":
                return self.value_of(children[1 if is_true(self.value_of(children[0])) else 2])
            case "call":
                value = UTILS[str(node.value)][1](*map(self.value_of, children))
            case "path":
                value = self.value_of(children[0])
                for key in children[1:]:
                    value = member(value, self.value_of(key))
        self.seen[self._source[node.start : node.end]] = _in_short(value)
        return value

    def _from_the_left(self, node: Node) -> object:
        value = self.value_of(node.children[0])
        for sign, right in zip(node.signs, node.children[1:], strict=True):
            if sign in BINARY:
                value = BINARY[sign](value, self.value_of(right))
            elif value is None if sign == "??" else is_true(value) == (sign == "&&"):
                value = self.value_of(right)
        return value


def _paths(node: Node) -> Iterator[tuple[str, ...]]:
    children = node.children
    if node.kind == "root":
        yield (str(node.value),)
    elif node.kind == "path" and children[0].kind == "root":
        spelled = [str(children[0].value)]
        children = children[1:]
        while children and children[0].kind == "value":
            spelled.append(to_text(children[0].value))
            children = children[1:]
        yield tuple(spelled)
    for child in children:
        yield from _paths(child)


def _in_short(value: object) -> object:
    if isinstance(value, float):
        if not math.isfinite(value):
            return to_text(value)
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if not isinstance(value, str | list | dict):
        return value
    if len(text := to_text(value)) <= _LONGEST_SHOWN:
        return text
    return f"{text[:_LONGEST_SHOWN]}… ({len(text):,} characters)"
