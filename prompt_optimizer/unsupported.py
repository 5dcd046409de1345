"""What another tool's suite asks for and we cannot do: an error, or skipped and counted."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.records import Record

Part: TypeAlias = Literal["assertion", "case", "case source", "prompt", "provider", "setting"]


class UnsupportedError(InvalidParamsError):
    """Sound in the tool that it was written for. `feature` names it in a few words."""

    def __init__(self, feature: str, message: str) -> None:
        super().__init__(message)
        self.feature = feature[:80]


@dataclass(frozen=True, slots=True)
class SkippedPart(Record):
    part: Part
    feature: str
    count: int
    """An assertion counts once for each case that has it."""
    reason: str


@dataclass
class Skips:
    is_allowed: bool = False
    advice: str = ""
    """Ends the error where skipping could have been asked for."""
    _found: dict[tuple[Part, str], SkippedPart] = field(default_factory=dict)

    @property
    def parts(self) -> tuple[SkippedPart, ...]:
        return tuple(self._found.values())

    def add(self, part: Part, error: UnsupportedError, count: int = 1) -> None:
        """Counts it, or raises if nothing may be skipped."""
        if not self.is_allowed:
            raise InvalidParamsError(f"{error.message} {self.advice}".rstrip()) from None
        key = part, error.feature
        known = self._found.get(key) or SkippedPart(*key, 0, error.message)
        self._found[key] = replace(known, count=known.count + count)

    @contextmanager
    def attempt(self, part: Part) -> Iterator[None]:
        try:
            yield
        except UnsupportedError as error:
            self.add(part, error)
