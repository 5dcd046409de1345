"""What one prompt shows: its structures, its sections and its wording."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from prompt_optimizer.criteria_data import load
from prompt_optimizer.prompt.model import Prompt

if TYPE_CHECKING:
    from prompt_optimizer.prompt.document import Document

MOST_CHARACTERS_READ = 20_000
WORD = re.compile(r"\w++(?:['’.-]\w++)*+")
_LABEL = re.compile(r"\**([A-Z][\w ]{2,30}?)\**:\**[ \t]*(?:\n|$)")
_EXCERPT = 160


@dataclass(frozen=True)
class Features:
    document: Document
    structures: dict[str, int]
    sections: dict[str, int]
    """Like `structures`, each with the offset where it first occurs."""
    sentences: list[list[str]]
    """The lower-case words of each."""

    def excerpt(self, offset: int) -> str:
        return self.document.quote(offset, len(self.document.text), _EXCERPT)


def features_of(prompt: Prompt) -> Features:
    from prompt_optimizer.prompt.document import parse

    document = parse(Prompt.from_text(prompt.text[:MOST_CHARACTERS_READ]))
    return Features(
        document=document,
        structures=_first_places(_structures(document)),
        sections=_first_places(_sections(document)),
        sentences=[WORD.findall(sentence.plain.lower()) for sentence in document.sentences],
    )


def _first_places(places: Iterator[tuple[str, int]]) -> dict[str, int]:
    return dict(reversed(list(places)))


@cache
def _wordings() -> dict[str, re.Pattern[str]]:
    structures = load("patterns")["structures"].items()
    return {key: re.compile(s["wording"], re.MULTILINE) for key, s in structures if "wording" in s}


def _structures(document: Document) -> Iterator[tuple[str, int]]:
    yield from (("xml", tag.opening.start) for tag in document.tags.elements)
    yield from (("variables", variable.start) for variable in document.variables[:1])
    for block in document.blocks:
        if block.kind == "item":
            numbered = document.text[block.start : block.body].strip()[:1].isdigit()
            yield ("steps" if numbered else "bullets"), block.start
        elif block.kind == "heading":
            yield "headings", block.start
    yield from (("code", span.start) for span in document.spans if span.kind == "code")
    lowered = document.prose.lower()
    for key, wording in _wordings().items():
        if found := wording.search(lowered):
            line_start = document.prose.rfind("\n", 0, found.start() + 1) + 1
            yield key, line_start if found.start() - line_start < _EXCERPT / 2 else found.start()


def _sections(document: Document) -> Iterator[tuple[str, int]]:
    titles = [(e.name, e.opening.start) for e in document.tags.elements if e.is_section]
    for block in document.blocks:
        if block.kind == "heading":
            titles.append((document.text[block.body : block.end], block.start))
        elif block.kind == "paragraph" and (label := _LABEL.match(document.plain, block.body)):
            titles.append((label[1], block.start))
    for title, offset in titles:
        words = [word for word in WORD.findall(title.replace("_", " ")) if not word.isdigit()]
        if 0 < len(words) <= 6:
            yield " ".join(words).lower(), offset
