"""Parsers of values that are read without pydantic.

A parser takes a string (from the environment), a TOML value or an argument, and raises ValueError
with the end of a sentence: "must be ...".
"""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Mapping
from typing import Any

from prompt_optimizer.errors import unknown_name
from prompt_optimizer.limits import MOST_REPEATS

FAIL_ON_CHOICES = ("error", "warning", "info", "never")
INFERRED_CHOICES = ("report", "gate", "skip")


def text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("must be text")
    return value.strip()


def path(value: object) -> str:
    return text(os.fspath(value) if isinstance(value, os.PathLike) else value)


def boolean(value: object) -> bool:
    word = str(value).strip().lower()
    if word not in {"true", "1", "yes", "on", "false", "0", "no", "off"}:
        raise ValueError("must be true or false")
    return word in {"true", "1", "yes", "on"}


def number(low: float, high: float = math.inf) -> Callable[[object], float]:
    def parse(value: object) -> float:
        try:
            parsed = float(str(value))
        except ValueError:
            parsed = math.nan
        if not (low <= parsed <= high and math.isfinite(parsed)):
            raise ValueError(f"must be a number {describe_range(low, high)}")
        return parsed

    return parse


def share(value: object) -> float:
    try:
        if str(value).endswith("%"):
            return number(0, 100)(str(value)[:-1]) / 100
        return number(0, 1)(value)
    except ValueError:
        raise ValueError("must be a share from 0 to 1, such as 0.9, or written as 90%") from None


def integer(low: int, high: float = math.inf) -> Callable[[object], int]:
    def parse(value: object) -> int:
        digits = str(value).strip()
        if not (digits.removeprefix("-").isdecimal() and low <= int(digits) <= high):
            raise ValueError(f"must be a whole number {describe_range(low, high)}")
        return int(digits)

    return parse


def describe_range(low: float, high: float) -> str:
    return f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"


def text_list(value: object) -> tuple[str, ...]:
    """A TOML array of strings, or one comma-separated string."""
    if isinstance(value, str):
        return tuple(item.strip() for item in value.split(",") if item.strip())
    if not isinstance(value, list | tuple) or not all(isinstance(item, str) for item in value):
        raise ValueError("must be a list of strings")
    return tuple(value)


def fail_on(value: object) -> str:
    if (word := text(value).lower()) not in FAIL_ON_CHOICES:
        raise ValueError("must be error, warning, info or never")
    return word


def inferred(value: object) -> str:
    if (word := text(value).lower()) not in INFERRED_CHOICES:
        raise ValueError("must be report, gate or skip")
    return word


def weights(value: object) -> Mapping[str, float]:
    return _by_criterion(value, "weight", 100)


def minimums(value: object) -> Mapping[str, float]:
    return _by_criterion(value, "minimum", 1)


def profiles(value: object) -> Mapping[str, Mapping[str, object]]:
    found = _tables(value, "profile", ("extends", "description", "weights"))
    return {
        name: {**raw, "weights": weights(raw.get("weights", {}))} for name, raw in found.items()
    }


def gates(value: object) -> Mapping[str, Mapping[str, object]]:
    parsers: dict[str, Callable[[object], object]] = {
        "min-score": number(0, 100),
        **dict.fromkeys(("no-regression", "no-errors", "no-new-variables"), boolean),
        "cases": _cases_by_prompt,
        "min-pass-rate": share,
        "tolerance": share,
        "repeat": integer(1, MOST_REPEATS),
    }
    return {
        label: {
            key.replace("-", "_"): _part(parsers[key], item, f"has a {key} for {label} that")
            for key, item in raw.items()
        }
        for label, raw in _tables(value, "label", tuple(parsers)).items()
    }


def _cases_by_prompt(value: object) -> Mapping[str, str]:
    table: Mapping[str, Any] = value if isinstance(value, Mapping) else {"*": value}
    if not all(isinstance(source, str) and source.strip() for source in table.values()):
        raise ValueError("must name a file of cases, or be a table of such names by prompt")
    return table


def overrides(value: object) -> tuple[Mapping[str, Any], ...]:
    if not isinstance(value, list | tuple) or not all(isinstance(item, dict) for item in value):
        raise ValueError("must be a list of tables: write each under [[overrides]]")
    parsers: dict[str, Callable[[object], object]] = {
        "paths": text_list,
        "min-score": number(0, 100),
        "min-criteria": minimums,
        "fail-on": fail_on,
        "inferred": inferred,
        "max-drop": number(0, 100),
        "profile": text,
        "disable": text_list,
    }
    entries = []
    for position, raw in enumerate(value, 1):
        where = f"entry {position}"
        if not raw.get("paths"):
            raise ValueError(f'{where} needs paths, such as paths = ["legacy/**"]')
        if unknown := [key for key in raw if key not in parsers]:
            raise ValueError(f"{where}: {unknown_name('key', unknown[0], parsers)}")
        entries.append({key: _part(parsers[key], raw[key], f"{where}: {key}") for key in raw})
    return tuple(entries)


def _part(parse: Callable[[object], Any], value: object, where: str) -> Any:
    try:
        return parse(value)
    except ValueError as error:
        raise ValueError(f"{where} {error}") from None


def _table(value: object) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ValueError("must be a table")
    return value


def _by_criterion(value: object, noun: str, highest: float) -> dict[str, float]:
    """The names of criteria are checked where those are known."""
    return {
        criterion: _part(number(0, highest), item, f"has a {noun} for {criterion} that")
        for criterion, item in _table(value).items()
    }


def _tables(value: object, noun: str, keys: tuple[str, ...]) -> Mapping[str, Mapping[str, Any]]:
    for name, raw in _table(value).items():
        if not isinstance(raw, Mapping):
            raise ValueError(f"must hold one table a {noun}, and {name} is not a table")
        if unknown := [key for key in raw if key not in keys]:
            raise ValueError(
                f"has the unknown key {unknown[0]!r} in {name}; a {noun} takes {', '.join(keys)}"
            )
    return _table(value)
