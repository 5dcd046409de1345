"""A prompt that is being rewritten: its parse, and edits to it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property, wraps
from itertools import accumulate, islice, pairwise
from typing import NamedTuple, TypeVar, cast

from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.prompt.document import Document, parse
from prompt_optimizer.prompt.model import PLACEHOLDER, Message, Prompt
from prompt_optimizer.prompt.tags import Element
from prompt_optimizer.scoring.reading import Reading, Statement
from prompt_optimizer.scoring.rule import Hit, Stretch
from prompt_optimizer.scoring.rules import FLAWS
from prompt_optimizer.scoring.tally import MOST_HITS

TEMPLATE_LOGIC = re.compile(r"\{%[^{}]{0,400}?%\}|\{\{~?\s{0,3}(?:[#/^]|else\b)[^{}\n]{0,300}+\}\}")
_OPENS = re.compile(r"\{\{~?\s*[#^]|\{%\W*(?:if|for|block|macro|raw)\b")
_CLOSES = re.compile(r"\{\{~?\s*/|\{%\W*end")
_BOM = "\ufeff"
_T = TypeVar("_T")


class Edit(NamedTuple):
    start: int
    end: int
    text: str = ""


class Draft:
    """Offsets refer to `source`, which has LF line ends and no byte-order mark."""

    def __init__(self, prompt: Prompt) -> None:
        messages = (Message(m.role, _with_lf(m.content)) for m in prompt.messages)
        self.prompt = replace(prompt, messages=tuple(messages))
        self.source = self.prompt.text
        self._hits: dict[str, list[Hit]] = {}
        self.derived: dict[object, object] = {}

    @cached_property
    def document(self) -> Document:
        return parse(self.prompt)

    @cached_property
    def reading(self) -> Reading:
        return Reading(self.document)

    @cached_property
    def message_starts(self) -> list[int]:
        sizes = (len(message.text) + 2 for message in self.prompt.messages[:-1])
        return list(accumulate(sizes, initial=0))

    @cached_property
    def _outer_sections(self) -> list[Element]:
        outer: list[Element] = []
        for element in self.document.tags.elements:
            if element.is_section and not (outer and element.opening.start < outer[-1].closing.end):
                outer.append(element)
        return outer

    def section_around(self, offset: int) -> Element | None:
        """The outermost pair of section tags that encloses an offset."""
        sections = self._outer_sections
        index = bisect_right(sections, offset, key=lambda element: element.opening.end) - 1
        return sections[index] if index >= 0 and offset <= sections[index].closing.start else None

    @cached_property
    def _depths(self) -> list[tuple[int, int]]:
        """Where each template mark ends, and how many conditions or loops are open there."""
        depths = [(0, 0)]
        for mark in TEMPLATE_LOGIC.finditer(self.source):
            change = bool(_OPENS.match(mark[0])) - bool(_CLOSES.match(mark[0]))
            depths.append((mark.end(), max(0, depths[-1][1] + change)))
        return depths

    def is_conditional(self, offset: int) -> bool:
        """Whether the offset is inside a template's condition or loop."""
        return self._depths[bisect_right(self._depths, offset, key=lambda d: d[0]) - 1][1] > 0

    def message_at(self, offset: int) -> int:
        return bisect_right(self.message_starts, offset) - 1

    def text_of(self, stretch: Stretch) -> str:
        return self.source[stretch.start : stretch.end]

    def hits(self, rule: str) -> list[Hit]:
        """What one of the scorer's rules finds. Nothing, if it cannot read the language."""
        if rule not in self._hits:
            flaw = FLAWS[rule]
            found = flaw.find(self.reading) if flaw.any_language or self.reading.is_english else ()
            self._hits[rule] = list(islice(found, MOST_HITS))
        return self._hits[rule]

    def statement_at(self, offset: int) -> Statement | None:
        statements = self.reading.all
        index = bisect_right(statements, offset, key=lambda statement: statement.start) - 1
        return statements[index] if index >= 0 and offset < statements[index].end else None

    def edited(self, edits: Iterable[Edit]) -> Draft:
        """The draft after the edits, or itself if they change nothing.

        An edit that overlaps an earlier one, or leaves its message, is not made.
        """
        messages, starts = self.prompt.messages, self.message_starts
        pieces: list[list[str]] = [[] for _ in messages]
        positions = list(starts)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            index = self.message_at(edit.start)
            message = messages[index]
            fits = positions[index] <= edit.start and edit.end <= starts[index] + len(message.text)
            if fits and message.role != PLACEHOLDER:
                pieces[index] += [self.source[positions[index] : edit.start], edit.text]
                positions[index] = edit.end
        changed = tuple(
            Message(old.role, "".join(done) + old.text[position - start :]) if done else old
            for old, done, position, start in zip(messages, pieces, positions, starts, strict=True)
        )
        return self if changed == messages else Draft(replace(self.prompt, messages=changed))

    def saved_like(self, original: Prompt) -> Prompt:
        """The prompt with the line ends and byte-order mark of the one that it came from."""
        pairs = zip(original.messages, self.prompt.messages, strict=True)
        return replace(original, messages=tuple(_saved_like(old, new) for old, new in pairs))


class Proposal(NamedTuple):
    draft: Draft
    description: str


def once_per_draft(derive: Callable[[Draft], _T]) -> Callable[[Draft], _T]:
    """Keeps the result with the draft, so that both are freed together. Do not change it."""

    @wraps(derive)
    def remembered(draft: Draft) -> _T:
        if derive not in draft.derived:
            draft.derived[derive] = derive(draft)
        return cast(_T, draft.derived[derive])

    return remembered


def are_apart(edits: Iterable[Edit]) -> bool:
    return all(first.end <= second.start for first, second in pairwise(sorted(edits)))


def _with_lf(text: str) -> str:
    return with_line_feeds(text.lstrip(_BOM))


def _saved_like(old: Message, new: Message) -> Message:
    if _with_lf(old.content) == new.content:
        return old
    pairs = old.content.count("\r\n")
    counts = {end: old.content.count(end) - pairs for end in "\n\r"} | {"\r\n": pairs}
    line_end = max(counts, key=counts.__getitem__)
    mark = _BOM if old.content.startswith(_BOM) else ""
    return Message(old.role, mark + new.content.replace("\n", line_end))
