"""Nunjucks, as promptfoo fills a template in: Jinja's syntax with JavaScript's values.

What the two would do differently is refused, not guessed.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

import jinja2
from jinja2 import meta, nodes

from prompt_optimizer.templates.jinja import Jinja, Sandbox, bounded, through
from prompt_optimizer.templates.mustache import TemplateError
from prompt_optimizer.unsupported import UnsupportedError

_ALIKE = (
    *("abs", "capitalize", "d", "default", "first", "float", "int", "last", "length", "list"),
    *("lower", "replace", "safe", "sum", "trim", "upper"),
)
"""Jinja's filters that do what Nunjucks' of that name do."""
_NOT_VALUES = {
    "env": "environment variables are never put into a prompt",
    "_conversation": "each case runs on its own",
}
_missing: ContextVar[list[str]] = ContextVar("missing")


def javascript_text(value: object) -> str:
    """What JavaScript's `String` gives, but nothing for null."""
    if isinstance(value, list | tuple):
        return ",".join(map(javascript_text, value))
    if isinstance(value, Mapping):
        return "[object Object]"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else json.dumps(value) if isinstance(value, bool) else str(value)


def javascript_json(value: object, indent: int | None = None) -> str:
    separators = (",", ": " if indent else ":")
    indent = min(indent, 10) if indent else None
    return json.dumps(value, ensure_ascii=False, indent=indent, separators=separators, default=str)


class _Undefined(jinja2.ChainableUndefined):
    __slots__ = ()

    def __str__(self) -> str:
        _missing.get().append(str(self._undefined_name))
        return ""


class _Environment(Sandbox):
    def getattr(self, obj: Any, attribute: str) -> Any:
        if isinstance(obj, Mapping):
            return obj[attribute] if attribute in obj else self.undefined(name=attribute)
        if attribute == "length" and isinstance(obj, str | list):
            return len(obj)
        return super().getattr(obj, attribute)


def _environment() -> Sandbox:
    sandbox = _Environment(undefined=_Undefined, finalize=javascript_text)
    sandbox.filters = {name: sandbox.filters[name] for name in _ALIKE} | {
        "dump": javascript_json,
        "load": json.loads,
        "join": _joined,
        "string": javascript_text,
        "title": lambda text: " ".join(word.capitalize() for word in str(text).split(" ")),
        "_items": lambda value: list(value.items()) if isinstance(value, Mapping) else value or (),
        "_truth": lambda value: isinstance(value, list | Mapping) or bool(value),
    }
    sandbox.globals["null"] = None
    return bounded(sandbox)


def _joined(items: Iterable[Any], separator: str = "", key: str | None = None) -> str:
    return separator.join(javascript_text(item[key] if key else item) for item in items)


_SANDBOX = _environment()


class Nunjucks(Jinja):
    """Raises UnsupportedError for what it cannot fill in as Nunjucks would."""

    def __init__(self, text: str) -> None:
        self.variables: tuple[str, ...] = ()
        self.looped: frozenset[str] = frozenset()
        try:
            super().__init__(re.sub(r"(\{%-?\s*)elseif\b", r"\1elif", text), _SANDBOX)
        except TemplateError as error:
            raise _unsupported(error) from None
        for name in _NOT_VALUES.keys() & self.variables:
            if name != "env" or re.search(r"\benv[.[]", text):
                raise UnsupportedError(name, f"{name} is not supported: {_NOT_VALUES[name]}.")

    def _adapt(self, tree: nodes.Template) -> None:
        used = meta.find_undeclared_variables(tree)
        names = (node.name for node in tree.find_all(nodes.Name) if node.name in used)
        self.variables = tuple(dict.fromkeys(names))
        for loop in list(tree.find_all(nodes.For)):
            self.looped |= {loop.iter.name} if isinstance(loop.iter, nodes.Name) else set()
            loop.iter = through("_items", loop.iter)
        for condition in list(tree.find_all(nodes.If)):
            condition.test = _as_truth(condition.test)

    def render(self, values: Mapping[str, object]) -> tuple[str, list[str]]:
        """The text, and the names that had no value and were left empty."""
        missing: list[str] = []
        _missing.set(missing)
        try:
            text, lacking = super().render(values)
        except TemplateError as error:
            raise _unsupported(error) from None
        if lacking:
            raise _unsupported(TemplateError(f"it computes with {lacking[0]}, which has no value."))
        return text, missing


def _as_truth(test: nodes.Node) -> nodes.Node:
    """An empty list is true in JavaScript."""
    if isinstance(test, nodes.Not):
        return nodes.Not(_as_truth(test.node), lineno=test.lineno)
    if isinstance(test, nodes.And | nodes.Or):
        return type(test)(_as_truth(test.left), _as_truth(test.right), lineno=test.lineno)
    return through("_truth", test)


def _unsupported(error: TemplateError) -> UnsupportedError:
    reason = error.reason.replace("is not Jinja", "is not understood").rstrip(".")
    return UnsupportedError("template", f"The template cannot be filled in: {reason}.")


parse_nunjucks = lru_cache(maxsize=256)(Nunjucks)
