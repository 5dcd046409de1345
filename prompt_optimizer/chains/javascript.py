"""JavaScript's conversions and operators, on JSON data. None is both null and undefined."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.matchers import compile_regex, matches
from prompt_optimizer.templates.mustache import MAX_RENDERED_CHARACTERS, as_text

NUMBER = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"

_SIGNED_NUMBER = re.compile(rf"[-+]?{NUMBER}")
_LONGEST_PATTERN = 1000
_MOST_MATCHING_WORK = 500_000_000
"""The pattern's compiled size times the text's length, which bounds RE2's slowest way."""


class ExpressionError(InvalidParamsError):
    title = "Expression error"


def is_true(value: object) -> bool:
    return isinstance(value, list | dict) or (bool(value) and value == value)


def to_number(value: object) -> float:
    """NaN for a missing value, so that it is neither below nor above a threshold."""
    if isinstance(value, str):
        word = value.strip() or "0"
        return float(word) if _SIGNED_NUMBER.fullmatch(word) else math.nan
    if not isinstance(value, int | float):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def to_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        return str(int(value))
    return as_text(value)


def member(value: object, key: object) -> object:
    """What a value holds under a key, or None. Python's attributes are out of reach."""
    name = to_text(key)
    if isinstance(value, dict):
        return value.get(name)
    if not isinstance(value, str | list):
        return None
    if name == "length":
        return len(value)
    is_index = re.fullmatch(r"[0-9]{1,9}", name) and int(name) < len(value)
    return value[int(name)] if is_index else None


def check_pattern(pattern: str) -> int:
    """Returns its compiled size."""
    if len(pattern) > _LONGEST_PATTERN:
        raise ExpressionError(f"A pattern is past the limit of {_LONGEST_PATTERN:,} characters.")
    try:
        return int(compile_regex(pattern, "put ! first").programsize)
    except InvalidParamsError as error:
        raise ExpressionError(error.message) from None


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _same(one: object, other: object) -> bool:
    if _is_number(one) and _is_number(other):
        return to_number(one) == to_number(other)
    return type(one) is type(other) and one == other


def _alike(one: object, other: object) -> bool:
    is_scalar = isinstance(one, str | int | float) and isinstance(other, str | int | float)
    if is_scalar and type(one) is not type(other):
        return to_number(one) == to_number(other)
    return _same(one, other)


def _ordering(compare: Callable[[Any, Any], bool]) -> Callable[[object, object], bool]:
    def ordered(one: object, other: object) -> bool:
        if isinstance(one, str) and isinstance(other, str):
            return compare(one, other)
        return compare(to_number(one), to_number(other))

    return ordered


def _add(one: object, other: object) -> object:
    if not (isinstance(one, str) or isinstance(other, str)):
        return to_number(one) + to_number(other)
    if len(joined := to_text(one) + to_text(other)) > MAX_RENDERED_CHARACTERS:
        raise ExpressionError(f"A text grew past the limit of {MAX_RENDERED_CHARACTERS:,}.")
    return joined


def _divide(one: object, other: object) -> float:
    above, below = to_number(one), to_number(other)
    return above / below if below else above * math.copysign(math.inf, below)


def _remainder(one: object, other: object) -> float:
    try:
        return math.fmod(to_number(one), to_number(other))
    except ValueError:
        return math.nan


def _contains(whole: object, part: object) -> bool:
    if isinstance(whole, list):
        return any(_same(item, part) for item in whole)
    return whole is not None and part is not None and to_text(part) in to_text(whole)


def _matches(value: object, pattern: object) -> bool:
    if value is None or pattern is None:
        return False
    text, source = to_text(value), to_text(pattern)
    if check_pattern(source) * len(text) > _MOST_MATCHING_WORK:
        raise ExpressionError(f"The pattern is too large for a text of {len(text):,} characters.")
    return matches(source, text)


def _number_or_zero(value: object) -> float:
    return 0.0 if math.isnan(number := to_number(value)) else number


UNARY: dict[str, Callable[[object], object]] = {
    "!": lambda value: not is_true(value),
    "-": lambda value: -to_number(value),
    "+": to_number,
}
BINARY: dict[str, Callable[[object, object], object]] = {
    "===": _same,
    "!==": lambda one, other: not _same(one, other),
    "==": _alike,
    "!=": lambda one, other: not _alike(one, other),
    "<": _ordering(operator.lt),
    "<=": _ordering(operator.le),
    ">": _ordering(operator.gt),
    ">=": _ordering(operator.ge),
    "+": _add,
    "-": lambda one, other: to_number(one) - to_number(other),
    "*": lambda one, other: to_number(one) * to_number(other),
    "/": _divide,
    "%": _remainder,
}
UTILS: dict[str, tuple[int, Callable[..., object]]] = {
    "exists": (1, lambda value: value is not None),
    "contains": (2, _contains),
    "length": (1, lambda value: len(value) if isinstance(value, str | list | dict) else 0),
    "toNumber": (1, _number_or_zero),
    "toString": (1, to_text),
    "matches": (2, _matches),
}
"""How many arguments each takes, and the function."""
