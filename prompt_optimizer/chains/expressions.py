"""The expressions of conditions and input mappings: parsed within limits, and never run as code."""

from __future__ import annotations

import math
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, TypeAlias

from prompt_optimizer.chains.javascript import (
    BINARY,
    NUMBER,
    UNARY,
    UTILS,
    ExpressionError,
    check_pattern,
    is_true,
    member,
    to_text,
)
from prompt_optimizer.errors import unknown_name
from prompt_optimizer.limits import MAX_NESTING
from prompt_optimizer.strings import clipped

QUOTED = r""""(?:[^"\\]++|\\[\s\S])*+"|'(?:[^'\\]++|\\[\s\S])*+'"""

_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})++|\\[\s\S]")
_MEANINGS = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\", '"': '"', "'": "'"}


def unquoted(quoted: str) -> str:
    r"""An unknown escape keeps its backslash, so `\d` in a pattern and `C:\Users` survive."""
    return _ESCAPE.sub(_meaning, quoted[1:-1])


def _meaning(escape: re.Match[str]) -> str:
    if len(escape[0]) > 2:
        return bytes.fromhex(escape[0].replace("\\u", "")).decode("utf-16-be", "replace")
    return _MEANINGS.get(escape[0][1], escape[0])


MAX_EXPRESSION_CHARACTERS = 2000
ROOTS = ("steps", "vars")

Kind: TypeAlias = Literal["value", "root", "list", "path", "call", "unary", "binary", "choice"]

_SPACE = re.compile(r"\s*+")
_TOKEN = re.compile(
    rf"(?P<number>{NUMBER})|(?P<text>{QUOTED})|(?P<name>(?:[^\W\d]|\$)[\w$]*+)"
    r"|(?P<sign>[=!]==?|[<>]=?|&&|\|\||\?\?|\?\.(?![0-9])|[-+*/%!?:.,()\[\]])|(?P<end>\Z)"
)
_PATTERN = re.compile(r"/((?:[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*+\])++)/([a-z]*+)")
_WORDS = {"true": True, "false": False, "null": None, "undefined": None}
_LEVELS = ("?? ||", "&&", "== != === !==", "< <= > >=", "+ -", "* / %")
_STRENGTH = {sign: level for level, signs in enumerate(_LEVELS, 1) for sign in signs.split()}
_FORBIDDEN_KEY = re.compile(r"__\w+__|constructor|prototype")


@dataclass(frozen=True, slots=True)
class Node:
    kind: Kind
    start: int
    end: int
    value: object = None
    """A literal's value, or the name of a root, a function or a unary operator."""
    children: tuple[Node, ...] = ()
    """Of a path, its base and then its keys."""
    signs: tuple[str, ...] = ()
    """The operators between a binary node's children, which apply from the left."""


class _Parser:
    def __init__(self, source: str) -> None:
        self._source = source
        self._depth = 0
        self._move_to(0)

    def whole(self) -> Node:
        node = self._choice()
        if self._kind != "end":
            raise self._unexpected("an operator or the end")
        return node

    def _move_to(self, position: int) -> None:
        self._last_end = position
        space = _SPACE.match(self._source, position)
        self._start = space.end() if space else position
        if not (token := _TOKEN.match(self._source, self._start)):
            found = self._source[self._start]
            hints = {"=": " Compare with ===.", '"': " Close the quote.", "'": " Close the quote."}
            raise self._fault(f"{found!r} is not allowed here.{hints.get(found, '')}")
        self._kind, self._word, self._end = token.lastgroup, token[0], token.end()

    def _next(self) -> str:
        word = self._word
        self._move_to(self._end)
        return word

    def _take(self, *signs: str) -> bool:
        return self._word in signs and bool(self._next())

    def _expect(self, sign: str) -> None:
        if not self._take(sign):
            raise self._unexpected(repr(sign))

    def _fault(self, problem: str, start: int | None = None) -> ExpressionError:
        return ExpressionError(f"Column {(self._start if start is None else start) + 1}: {problem}")

    def _unexpected(self, wanted: str) -> ExpressionError:
        found = f"{self._word[:40]!r}" if self._word else "the end"
        return self._fault(f"expected {wanted}, and found {found}.")

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self._fault(f"it is nested past the limit of {MAX_NESTING} levels.")
        yield
        self._depth -= 1

    def _choice(self) -> Node:
        start, test = self._start, self._binary(1)
        if not self._take("?"):
            return test
        with self._deeper():
            then = self._choice()
            self._expect(":")
            children = (test, then, self._choice())
        return Node("choice", start, self._last_end, children=children)

    def _binary(self, weakest: int) -> Node:
        start, children, signs = self._start, [self._unary()], []
        while (strength := _STRENGTH.get(self._word, 0)) >= weakest:
            signs.append(self._next())
            with self._deeper():
                children.append(self._binary(strength + 1))
        if not signs:
            return children[0]
        return Node("binary", start, self._last_end, None, tuple(children), tuple(signs))

    def _unary(self) -> Node:
        start = self._start
        if self._word in UNARY:
            sign = self._next()
            with self._deeper():
                operand = self._unary()
            return Node("unary", start, self._last_end, sign, (operand,))
        parts = [self._operand()]
        while self._word in (".", "?.", "["):
            parts.append(self._key())
        if self._word == "(":
            raise self._fault(f"only these can be called: utils.{', utils.'.join(UTILS)}.")
        if len(parts) == 1:
            return parts[0]
        return Node("path", start, self._last_end, children=tuple(parts))

    def _key(self) -> Node:
        opening, start = self._next(), self._start
        if opening == "[" or (opening == "?." and self._take("[")):
            with self._deeper():
                key = self._choice()
            self._expect("]")
        elif self._kind == "name":
            key = Node("value", start, self._end, self._next())
        else:
            raise self._unexpected("a name")
        if key.kind == "value" and _FORBIDDEN_KEY.fullmatch(to_text(key.value)):
            raise self._fault(f"{key.value} is not allowed: an expression reads only data.", start)
        return key

    def _operand(self) -> Node:
        start, end = self._start, self._end
        if self._kind == "number":
            return Node("value", start, end, float(self._next()))
        if self._kind == "text":
            return Node("value", start, end, unquoted(self._next()))
        if self._word in _WORDS:
            return Node("value", start, end, _WORDS[self._next()])
        if self._word in ROOTS:
            return Node("root", start, end, self._next())
        if self._word == "/":
            return self._pattern()
        if self._take("utils"):
            return self._call(start)
        if self._take("["):
            items = self._listed("]")
            return Node("list", start, self._last_end, children=items)
        if self._take("("):
            with self._deeper():
                inner = self._choice()
            self._expect(")")
            return inner
        if self._kind != "name":
            raise self._unexpected("a value")
        is_hyphenated = re.search(r"\w-\Z", self._source[:start])
        hint = ' Write an id with a hyphen as steps["my-step"].' if is_hyphenated else ""
        raise self._fault(unknown_name("name", self._word, (*ROOTS, "utils")) + hint)

    def _pattern(self) -> Node:
        """`/text/i` stands for the text of an RE2 pattern."""
        found = _PATTERN.match(self._source, self._start)
        if not found or set(found[2]) - set("gimsu"):
            raise self._fault("a pattern is written /text/, and takes the flags i, m and s.")
        flags = "".join(flag for flag in "ims" if flag in found[2])
        self._move_to(found.end())
        return Node("value", found.start(), found.end(), (flags and f"(?{flags})") + found[1])

    def _call(self, start: int) -> Node:
        self._expect(".")
        if self._word not in UTILS:
            raise self._fault(unknown_name("function", self._word, UTILS))
        name = self._next()
        self._expect("(")
        arguments = self._listed(")")
        if len(arguments) != (count := UTILS[name][0]):
            wanted = "one argument" if count == 1 else f"{count} arguments"
            raise self._fault(f"utils.{name} takes {wanted}, not {len(arguments)}.", start)
        if name == "matches" and arguments[1].kind == "value":
            check_pattern(to_text(arguments[1].value))
        return Node("call", start, self._last_end, name, arguments)

    def _listed(self, closing: str) -> tuple[Node, ...]:
        items: list[Node] = []
        with self._deeper():
            while not self._take(closing):
                if items and not self._take(","):
                    raise self._unexpected(f"a comma or {closing!r}")
                items.append(self._choice())
        return tuple(items)


_SECONDS = 5.0
_LONGEST_SHOWN = 200


class Expression:
    """Raises ExpressionError for a source that is not one."""

    def __init__(self, source: str) -> None:
        if len(source) > MAX_EXPRESSION_CHARACTERS:
            raise ExpressionError(
                f"It is past the limit of {MAX_EXPRESSION_CHARACTERS:,} characters. Shorten it."
            )
        self.source = source
        self._tree = _Parser(source).whole()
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
    return f"{clipped(text, _LONGEST_SHOWN)} ({len(text):,} characters)"
