"""Strings that remember where they were written, and the file's line for a prompt's line."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, Literal, TypeAlias

Notation: TypeAlias = Literal[
    "verbatim",
    "json",
    "yaml",
    "toml",
    "csv",
    "python",
    "f-string",
    "javascript",
    "computed",
    "shared",
]
"""How a string is spelled in its file. `computed` text lies between a template literal's
expressions. `shared` text is also used elsewhere, or is made by a template."""


class Placed(str):
    """A decoded string. `start` and `end` bound its spelling in the file, quotes included."""

    __slots__ = ("end", "start", "style")
    start: int
    end: int
    style: Notation


def place(value: str, start: int, end: int, style: Notation) -> Placed:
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


_TOKEN = (
    r"\\(?:u[dD][89abAB]\w\w\\u[dD]\w{3}|(?P<hex>u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|U[0-9a-fA-F]{8})"
    r"|N\{[^{}\n]{1,90}\}|[0-7]{1,3}|\S)|\\|[^\s\\]+"
)
PYTHON_STRING = (
    r"""(?s)#[^\n]*+|(?P<quote>\"{3}|'{3}|"|')"""
    r"""(?P<body>(?:[^\\"']++|\\.|(?!(?P=quote))["'])*+)(?P=quote)"""
)


class PieceLocator:
    """Locates within a text that is made of pieces. It does no work until it is called."""

    def __init__(self, pieces: Sequence[str], file: Lines) -> None:
        self._pieces = pieces
        self._file = file

    def __call__(self, line: int, column: int) -> tuple[int, int]:
        lines, (offsets, targets, sizes) = self._lines, self._anchors
        if not offsets:
            return 1, 1
        offset = lines.starts[min(max(line, 1), len(lines.starts)) - 1] + column - 1
        index = max(bisect_right(offsets, offset) - 1, 0)
        if offset >= offsets[index] + sizes[index] and index + 1 < len(offsets):
            index += 1  # Blank space belongs to what follows it.
        inside = min(max(offset - offsets[index], 0), sizes[index] - 1)
        return self._file.position(targets[index] + inside)

    @cached_property
    def _lines(self) -> Lines:
        return Lines("".join(self._pieces))

    @cached_property
    def _anchors(self) -> tuple[list[int], list[int], list[int]]:
        """Stretches that read the same in both: offsets in the text, in the file, and sizes."""
        offsets, targets, sizes, base = [], [], [], 0
        for piece in self._pieces:
            if isinstance(piece, Placed) and piece:
                found = list(_align(piece, self._file.text)) or [(0, piece.start, 1)]
                for offset, target, size in found:
                    offsets.append(base + offset)
                    targets.append(target)
                    sizes.append(size)
            base += len(piece)
        return offsets, targets, sizes


def _align(value: Placed, file_text: str) -> Iterator[tuple[int, int, int]]:
    """Every style changes only blank space, quotes and escapes, so the rest matches in order."""
    if value.style == "verbatim":
        yield 0, value.start, len(value)
        return
    cursor, length = 0, len(value)
    for token in _tokens(value, file_text):
        while cursor < length and value[cursor].isspace():
            cursor += 1
        if cursor == length:
            return
        spelling = token[0]
        if value.startswith(spelling, cursor):
            yield cursor, token.start(), len(spelling)
            cursor += len(spelling)
        elif spelling[0] == "\\":
            if _spells(token, value[cursor]):
                yield cursor, token.start(), 1
                cursor += 1
        else:
            for index, character in enumerate(spelling):
                if value.startswith(character, cursor):
                    yield cursor, token.start() + index, 1
                    cursor += 1


def _spells(escape: re.Match[str], character: str) -> bool:
    spelling = escape[0]
    if escape["hex"]:
        return int(spelling[2:], 16) == ord(character)
    if spelling[1:].isdecimal() and spelling.isascii() and len(spelling) > 2:
        return int(spelling[1:], 8) == ord(character)
    if len(spelling) > 2:  # a surrogate pair, or a character by name
        return not character.isascii()
    return spelling[1:] == character or (spelling[-1] in "0abe" and not character.isprintable())


def _tokens(value: Placed, text: str) -> Iterator[re.Match[str]]:
    start, end = value.start, value.end
    stretches = [(start, end)]
    if value.style in ("python", "f-string"):
        literals = re.compile(PYTHON_STRING).finditer(text, start, end)
        stretches = [literal.span("body") for literal in literals if literal["quote"]]
    elif value.style == "toml":
        stretches = [(start + (3 if text.startswith(text[start] * 3, start) else 1), end)]
    elif value.style in ("javascript", "computed"):
        stretches = [(start + (value.style == "javascript" or text[start] == "`"), end)]
    elif text[start] in "|>" and value.style != "csv":
        stretches = [(text.find("\n", start, end) + 1 or end, end)]
    elif text[start] in "\"'":
        stretches = [(start + 1, end)]
    for stretch in stretches:
        yield from re.compile(_TOKEN).finditer(text, *stretch)
