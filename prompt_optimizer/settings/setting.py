"""The declaration of one setting, and parsers for common kinds of value.

A parser takes a string (from the environment) or a TOML value, and raises ValueError with the
end of a sentence: "must be ...".
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Setting(Generic[T]):
    help: str
    parse: Callable[[object], T]
    default: T
    key: str | None = None
    """Its name in TOML, in kebab-case. Keys and addresses have none."""
    env: tuple[str, ...] = ()
    """Its environment variables; the first one that is set wins."""
    secret: bool = False

    @property
    def name(self) -> str:
        return self.env[0] if self.env else self.key or ""


def text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("must be text")
    return value.strip()


def address(value: object) -> str:
    from urllib.parse import urlsplit

    url = text(value).rstrip("/")
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        (parts.hostname or "").encode("idna")
    except ValueError:
        usable = False
    if not usable or not url.isprintable() or " " in url:
        raise ValueError("must be an address that starts with http:// or https://")
    return url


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
            raise ValueError(f"must be a number {_describe_range(low, high)}")
        return parsed

    return parse


def integer(low: int, high: float = math.inf) -> Callable[[object], int]:
    def parse(value: object) -> int:
        digits = str(value).strip()
        if not (digits.removeprefix("-").isdecimal() and low <= int(digits) <= high):
            raise ValueError(f"must be a whole number {_describe_range(low, high)}")
        return int(digits)

    return parse


def text_list(value: object) -> tuple[str, ...]:
    """A TOML array of strings, or one comma-separated string."""
    if isinstance(value, str):
        return tuple(item.strip() for item in value.split(",") if item.strip())
    if not isinstance(value, list | tuple) or not all(isinstance(item, str) for item in value):
        raise ValueError("must be a list of strings")
    return tuple(value)


def table(value: object) -> dict[str, object]:
    if not isinstance(value, dict):
        raise ValueError("must be a table")
    return value


def _describe_range(low: float, high: float) -> str:
    return f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
