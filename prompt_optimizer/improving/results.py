"""What `improve` returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.scoring.results import Grade

TECHNIQUE_NAMES = (
    "chain-of-thought",
    "error-handling",
    "rich-examples",
    "success-criteria",
    "xml-structure",
)

Source: TypeAlias = Literal["model", "candidate"]
DamageKind: TypeAlias = Literal[
    "variable",
    "code",
    "url",
    "number",
    "reference",
    "roles",
    "requirement",
    "language",
    "cut-off",
    "answered",
    "balloon",
    "credential",
    "reasoning",
]
ConcernKind: TypeAlias = Literal[
    "reversed",
    "softened",
    "hardened",
    "scope",
    "dropped",
    "replaced",
    "order",
    "added",
    "invented",
    "score",
]


@dataclass(frozen=True, slots=True)
class Damage(Record):
    kind: DamageKind
    message: str
    """A whole sentence with secrets masked, fit to show or to send back to a model."""


@dataclass(frozen=True, slots=True)
class Concern(Record):
    """A likely change of meaning, for a reader to judge. Secrets are masked."""

    kind: ConcernKind
    message: str
    before: str = ""
    """The original's sentence; empty for something added."""
    after: str = ""
    """The rewrite's sentence; empty for something gone."""

    def __str__(self) -> str:
        quotes = {"Before": self.before, "After": self.after}
        return " ".join([self.message, *(f'{n}: "{text}"' for n, text in quotes.items() if text)])


@dataclass(frozen=True, kw_only=True)
class ScoredText(Record):
    text: str
    """For a chat prompt, its messages with a blank line between them."""
    score: float
    grade: Grade
    partial: bool = False
    messages: list[dict[str, str]] | None = omitted_when_none()


@dataclass(frozen=True, kw_only=True)
class ImprovedText(ScoredText):
    techniques_applied: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Change(Record):
    name: str
    """A technique, the finding that a fix removes, `answer`, `model` or `candidate`."""
    description: str


@dataclass(frozen=True, slots=True)
class SkippedTechnique(Record):
    technique: str
    reason: str


@dataclass(frozen=True, slots=True)
class Question(Record):
    id: str
    criterion: str
    question: str


@dataclass(frozen=True, slots=True)
class Attempt(Record):
    """What became of one rewrite by a model or the caller."""

    source: Source
    accepted: bool
    score: float | None
    """None when the guard rejected it."""
    damage: tuple[Damage, ...]
    concerns: tuple[Concern, ...] = ()
    """Those that a model has checked and found harmless are gone."""


def open_concerns(attempts: Sequence[Attempt] | None) -> tuple[Concern, ...]:
    """The concerns about the rewrite that was taken last, which is the improved text."""
    return next((each.concerns for each in reversed(attempts or ()) if each.accepted), ())
