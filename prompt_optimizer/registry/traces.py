"""A trace: spans and scores that a store records together."""

from __future__ import annotations

import hashlib
import json
import time
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from prompt_optimizer.prompt.model import Prompt

Delivery: TypeAlias = Literal["accepted", "queued", "local"]

TRACKED = "tracked-prompt"
"""The name of the traces that hold one scored prompt. `patterns` mines these."""
OVERALL_SCORE = "overallScore"
QUICK_SCORE = "quickScore"


def new_trace_id() -> str:
    return uuid.uuid4().hex


def new_span_id() -> str:
    return uuid.uuid4().hex[:16]


@dataclass(frozen=True, kw_only=True)
class Span:
    name: str
    id: str = field(default_factory=new_span_id)
    parent_id: str | None = None
    input: Any = None
    output: Any = None
    metadata: Mapping[str, Any] = field(default_factory=dict)
    start_ns: int = field(default_factory=time.time_ns)
    duration_ns: int = 1_000_000
    attributes: Mapping[str, str | int | float] = field(default_factory=dict)
    """Further OpenTelemetry attributes, such as `langfuse.experiment.id`."""


@dataclass(frozen=True, kw_only=True)
class Score:
    name: str
    value: float
    comment: str | None = None
    span_id: str | None = None
    run_id: str | None = None
    """Puts the score on this experiment instead of on the trace."""


@dataclass(frozen=True, kw_only=True)
class Trace:
    """Its texts are stored as given: mask secrets first."""

    spans: tuple[Span, ...]
    """The first is the root, and names the trace."""
    scores: tuple[Score, ...] = ()
    id: str = field(default_factory=new_trace_id)
    tags: tuple[str, ...] = ()
    prompt_name: str | None = None
    prompt_version: int | None = None
    saves_version: bool = False
    """True when the root's input is to be saved as a version of `prompt_name` first."""

    def to_json(self) -> str:
        parts = {"spans": [*map(vars, self.spans)], "scores": [*map(vars, self.scores)]}
        return json.dumps(vars(self) | parts, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> Trace:
        fields = json.loads(text)
        fields["spans"] = tuple(Span(**span) for span in fields["spans"])
        fields["scores"] = tuple(Score(**score) for score in fields["scores"])
        return cls(**fields | {"tags": tuple(fields["tags"])})


@dataclass(frozen=True)
class Saved:
    """The version that holds a text, and whether saving had to make it."""

    number: int
    created: bool
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Receipt:
    delivery: Delivery
    saved: Mapping[str, Saved] = field(default_factory=dict)
    """By trace id, for the traces that save a version. One that still waits has no entry."""
    sent: int = 0
    queued: int = 0
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SampleQuery:
    min_score: float
    limit: int
    score_name: str | None = None
    """None means a tracked prompt's quick score if it has one, else its overall score."""
    category: str | None = None


@dataclass(frozen=True)
class Sample:
    prompt: Prompt
    score: float
    category: str


@dataclass(frozen=True)
class Samples:
    """The newest different texts on each side of `min_score`, at most `limit` of each."""

    high: tuple[Sample, ...]
    low: tuple[Sample, ...]
    warnings: tuple[str, ...] = ()


def text_key(prompt: Prompt) -> str:
    """Equal for texts that differ only in white space."""
    return hashlib.sha256(" ".join(prompt.text.split()).encode(errors="replace")).hexdigest()[:24]
