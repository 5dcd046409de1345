"""The library's prompts and chains, described by how they run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from prompt_optimizer.chains.detection import Mode, by_structure, detect
from prompt_optimizer.chains.filters import filtered
from prompt_optimizer.chains.frameworks import load_frameworks
from prompt_optimizer.chains.requests import inputs_of
from prompt_optimizer.library.library import Library
from prompt_optimizer.library.searching import Match, matches_of
from prompt_optimizer.records import Record, omitted_when_none
from prompt_optimizer.registry.arguments import check_count

PAGE = 50


@dataclass(frozen=True, kw_only=True)
class Listed(Match):
    type: Mode
    confidence: float
    variables: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Listing(Record):
    prompts: tuple[Listed, ...]
    total: int
    """How many match, before `offset` and `limit`."""
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TypeAnalysis(Record):
    id: str
    type: Mode
    """How it is run now."""
    recommended_type: Mode
    confidence: float
    reasons: tuple[str, ...]
    variables: tuple[str, ...]
    required_variables: tuple[str, ...]
    suggested_framework: str | None = omitted_when_none()
    steps: tuple[Any, ...] | None = omitted_when_none()


def list_prompts(
    library: Library, filter: str = "", *, limit: int = PAGE, offset: int = 0
) -> Listing:
    limit, offset = check_count(limit, "limit", 1, 1000), check_count(offset, "offset", 0, 10**6)
    entries = filtered(library, filter)
    page = entries[offset : offset + limit]
    listed = [
        Listed(
            **vars(match),
            type=found.type,
            confidence=found.confidence,
            variables=tuple(inputs_of(library, match.id)),
        )
        for match, found in zip(matches_of(library, page), map(detect, page), strict=True)
    ]
    return Listing(prompts=tuple(listed), total=len(entries), warnings=tuple(library.warnings()))


def analyze_type(library: Library, id: str) -> TypeAnalysis:
    entry = library.get(id)
    found, runs_as, inputs = by_structure(entry), detect(entry).type, inputs_of(library, id)
    about = f"{entry.title} {entry.details.description} {entry.prompt.text[:2000]}"
    suggested = load_frameworks(library.settings).suggested_for(about)
    return TypeAnalysis(
        id=entry.id,
        type=runs_as,
        recommended_type=found.type,
        confidence=found.confidence,
        reasons=found.reasons,
        variables=tuple(inputs),
        required_variables=tuple(name for name, is_required in inputs.items() if is_required),
        suggested_framework=suggested if "template" in (runs_as, found.type) else None,
        steps=entry.details.steps or None,
    )
