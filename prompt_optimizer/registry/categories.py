"""A prompt's category and metadata, read from its words."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from prompt_optimizer.criteria_data import load
from prompt_optimizer.records import Record

Complexity: TypeAlias = Literal["low", "medium", "high"]
GENERAL = "general"
QUESTION = "question"

_NAME_POINTS = 3
_WORD = re.compile(r"\w++(?:\.(?:js|NET)\b)?")
_CODE = re.compile(
    r"```|~~~|`[^`\n]{1,200}`|\bdef \w+\(|\bfunction ?\w*\(|\b(?:const|let|var) \w+ ?=|\) ?=>"
    r"|^[ \t]*+(?:import [\w.]+;?$|from [\w.]+ import |import .{1,200} from ['\"]|#include ?<)"
    r"|\bclass \w+(?:\(|:$| ?\{)|\bSELECT .{1,200} FROM \w",
    re.MULTILINE,
)


@dataclass(frozen=True, kw_only=True)
class PromptMetadata(Record):
    word_count: int
    complexity: Complexity
    has_code: bool
    frameworks: tuple[str, ...]


def categorize(text: str) -> str:
    words = set(_WORD.findall(text))
    words |= {word.lower() for word in words}
    words |= {word.removesuffix("s") for word in words}
    vocabulary = load("categories")
    points = {
        category: _NAME_POINTS * len(words.intersection(lists["names"].split()))
        + len(words.intersection(lists["hints"].split()))
        for category, lists in vocabulary["categories"].items()
    }
    best: str = max(points, key=points.__getitem__)
    if points[best]:
        return best
    questions = vocabulary["questions"].split()
    # In a long instruction, a "what" or "how" further on does not make it a question.
    opening = _WORD.findall(text[:300].lower())
    asks = text.rstrip().endswith("?") or any(word in questions for word in opening[:12])
    return QUESTION if asks else GENERAL


def describe(text: str) -> PromptMetadata:
    count = len(text.split())
    has_code = _CODE.search(text) is not None
    frameworks = _frameworks(text)
    demands = (count >= 50) + (count >= 200) + has_code + (len(frameworks) > 1)
    complexity: Complexity = (
        "high" if count >= 200 or demands > 2 else "medium" if demands else "low"
    )
    return PromptMetadata(
        word_count=count, complexity=complexity, has_code=has_code, frameworks=frameworks
    )


def _frameworks(text: str) -> tuple[str, ...]:
    vocabulary = load("categories")
    words = set(_WORD.findall(text.lower()))
    everyday = vocabulary["everyday"].split()
    return tuple(
        name
        for name in vocabulary["frameworks"].split()
        if not words.isdisjoint({name.lower(), f"{name.lower()}.js"})
        and (name not in everyday or re.search(_as_a_name(name), text))
    )


def _as_a_name(word: str) -> str:
    return rf"[\w,] {word}\b|[(/]{word}\b|\b(?i:{word}(?:\.js| (?:app|component|hook|server)))"
