"""The two kinds of rule: a credit earns points, and a flaw is reported and costs them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol, TypeAlias

from prompt_optimizer.scoring.results import Severity
from prompt_optimizer.scoring.statements import Reading


class Stretch(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


Support: TypeAlias = tuple[Stretch, float]
"""A stretch of the text, and its strength as evidence: 1 is one full piece."""


class Hit(NamedTuple):
    start: int
    end: int
    message: str
    suggestion: str
    amount: float = 1.0
    related: int | None = None
    """The offset of the other place, for a finding about two."""
    input: str | None = None
    severity: Severity | None = None
    """Where it is less certain than its rule's findings usually are."""


class Credit(NamedTuple):
    name: str
    criterion: str
    message: str
    why: str
    bad: str
    good: str
    any_language: bool
    find: Callable[[Reading], Iterable[Support]]


class Flaw(NamedTuple):
    name: str
    criterion: str
    severity: Severity
    summary: str
    why: str
    bad: str
    good: str
    any_language: bool
    find: Callable[[Reading], Iterable[Hit]]


class Earned(NamedTuple):
    rule: Credit
    supports: list[Support]
    amount: float


class Charged(NamedTuple):
    rule: Flaw
    hits: list[Hit]
    amount: float

    @property
    def is_error(self) -> bool:
        return self.rule.severity == "error" and not all(hit.severity for hit in self.hits)


def credit(
    criterion: str,
    message: str,
    *,
    bad: str,
    good: str,
    any_language: bool = False,
) -> Callable[[Callable[[Reading], Iterable[Support]]], Credit]:
    """Makes a rule of a function. Its name becomes the rule's, and its docstring the reason."""
    return lambda find: Credit(
        _name(find), criterion, message, _why(find), bad, good, any_language, find
    )


def flaw(
    criterion: str,
    severity: Severity,
    summary: str,
    *,
    bad: str,
    good: str,
    any_language: bool = False,
) -> Callable[[Callable[[Reading], Iterable[Hit]]], Flaw]:
    return lambda find: Flaw(
        _name(find), criterion, severity, summary, _why(find), bad, good, any_language, find
    )


def _name(function: Callable[..., object]) -> str:
    return function.__name__.replace("_", "-")


def _why(function: Callable[..., object]) -> str:
    return " ".join((function.__doc__ or "").split())
