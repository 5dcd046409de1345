"""Strings that remember where in their file they were written."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property
from typing import Any, Literal, TypeAlias

Style: TypeAlias = Literal["verbatim", "json", "yaml", "csv", "python", "f-string", "shared"]
"""How a string is spelled in its file. `shared` text is also used elsewhere, or computed."""


class Placed(str):
    """A decoded string. `start` and `end` bound its spelling in the file, quotes included."""

    __slots__ = ("end", "start", "style")
    start: int
    end: int
    style: Style


def place(value: str, start: int, end: int, style: Style) -> Placed:
    placed = Placed(value)
    placed.start, placed.end, placed.style = start, end, style
    return placed


def verbatim(text: str, start: int, end: int) -> Placed:
    return place(text[start:end], start, end, "verbatim")


def trimmed(text: str, start: int, end: int) -> Placed:
    """A stretch of the text without the blank space around it."""
    stretch = text[start:end]
    start += len(stretch) - len(stretch.lstrip())
    return verbatim(text, start, start + len(stretch.strip()))


def plain(value: Any) -> Any:
    """A copy of loaded data with ordinary strings."""
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    return str(value) if isinstance(value, str) else value


def first_offset(value: object) -> int | None:
    """Where the first placed string inside loaded data starts."""
    if isinstance(value, Placed):
        return value.start
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return next((start for item in items if (start := first_offset(item)) is not None), None)


class Lines:
    """Turns offsets of a text into lines and columns, both counted from 1."""

    _NEAR_THE_TOP = 4096

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer(r"\r\n?|\n", self.text))]

    def position(self, offset: int) -> tuple[int, int]:
        if offset < self._NEAR_THE_TOP:
            return self.text.count("\n", 0, offset) + 1, offset - self.text.rfind("\n", 0, offset)
        line = bisect_right(self.starts, offset)
        return line, offset - self.starts[line - 1] + 1

    def line_of(self, value: object) -> int | None:
        """The line on which a part of placed data starts, if it holds a string."""
        offset = first_offset(value)
        return None if offset is None else self.position(offset)[0]
