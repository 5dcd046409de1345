"""What mined patterns mean for a rewrite. No wording of another prompt is ever pasted in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from prompt_optimizer.criteria_data import load

_TECHNIQUE_FOR_STRUCTURE = {
    "xml": "xml-structure",
    "reasoning": "chain-of-thought",
    "examples": "rich-examples",
    "errors": "error-handling",
    "success": "success-criteria",
}


@dataclass(frozen=True)
class Guidance:
    advice: tuple[str, ...] = ()
    techniques: frozenset[str] = frozenset()
    """Those that give a prompt a structure which sets the best prompts apart."""
    warnings: tuple[str, ...] = ()


def guidance_from(advice: Sequence[str], warnings: Sequence[str]) -> Guidance:
    """From the recommendations and warnings of `patterns`."""
    structures = load("patterns")["structures"]
    techniques = frozenset(
        technique
        for key, technique in _TECHNIQUE_FOR_STRUCTURE.items()
        if any(line.startswith(structures[key]["advice"]) for line in advice)
    )
    return Guidance(tuple(advice), techniques, tuple(f"patterns: {text}" for text in warnings))
