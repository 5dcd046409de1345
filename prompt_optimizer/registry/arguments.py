"""Checks of the plain arguments that the registry's operations take."""

from __future__ import annotations

from prompt_optimizer.errors import InvalidParamsError

_LARGEST = 1e12


def check_number(value: object, name: str, low: float = -_LARGEST, high: float = _LARGEST) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        span = f" from {low:g} to {high:g}" if high < _LARGEST else ""
        raise InvalidParamsError(f"{name} must be a number{span}, not {value!r:.80}.")
    return float(value)


def check_count(value: object, name: str, low: int, high: int) -> int:
    if not check_number(value, name, low, high).is_integer():
        raise InvalidParamsError(f"{name} must be a whole number, not {value}.")
    return int(check_number(value, name))


def check_word(value: object, name: str) -> str:
    """A short name of the caller's choice, such as a category."""
    word = value.strip() if isinstance(value, str) else ""
    if not word or len(word) > 100 or not word.isprintable():
        raise InvalidParamsError(f"{name} must be text of 1 to 100 characters, on one line.")
    return word
