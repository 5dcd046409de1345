"""A prompt that is being rewritten: its parse, and edits to it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, wraps
from itertools import accumulate, islice, pairwise
from typing import NamedTuple, TypeVar, cast

from prompt_optimizer.criteria_data import words
from prompt_optimizer.decoding import with_line_feeds
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.prompt.document import Document, parse
from prompt_optimizer.prompt.model import PLACEHOLDER, Message, Prompt
from prompt_optimizer.prompt.tags import Element
from prompt_optimizer.scoring.assessment import MOST_HITS
from prompt_optimizer.scoring.rule import Hit, Stretch
from prompt_optimizer.scoring.rules import FLAWS
from prompt_optimizer.scoring.statements import QUOTED, Reading, Statement

TEMPLATE_LOGIC = re.compile(r"\{%[^{}]{0,400}?%\}|\{\{~?\s{0,3}(?:[#/^]|else\b)[^{}\n]{0,300}+\}\}")
_OPENS = re.compile(r"\{\{~?\s*[#^]|\{%\W*(?:if|for|block|macro|raw)\b")
_CLOSES = re.compile(r"\{\{~?\s*/|\{%\W*end")
_BOM = "\ufeff"
_T = TypeVar("_T")


class Splice(NamedTuple):
    start: int
    end: int
    text: str = ""


class Draft:
    """Offsets refer to `source`, which has LF line ends and no byte-order mark."""

    def __init__(self, prompt: Prompt) -> None:
        self.prompt = prompt.with_texts(_with_lf)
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

    def message_span(self, offset: int) -> tuple[int, int]:
        """Where the message that holds an offset starts and ends."""
        index = self.message_at(offset)
        start = self.message_starts[index]
        return start, start + len(self.prompt.messages[index].text)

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

    def edited(self, edits: Iterable[Splice]) -> Draft:
        """The draft after the edits, or itself if they change nothing.

        An edit that overlaps an earlier one, or leaves its message, is not made.
        """
        messages, starts = self.prompt.messages, self.message_starts
        pieces: list[list[str]] = [[] for _ in messages]
        positions = list(starts)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            index = self.message_at(edit.start)
            fits = positions[index] <= edit.start and edit.end <= self.message_span(edit.start)[1]
            if fits and messages[index].role != PLACEHOLDER:
                pieces[index] += [self.source[positions[index] : edit.start], edit.text]
                positions[index] = edit.end
        changed = tuple(
            old.with_content("".join(done) + old.text[position - start :]) if done else old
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


def are_apart(edits: Iterable[Splice]) -> bool:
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
    return old.with_content(mark + new.content.replace("\n", line_end))


PERSONA = re.compile(
    r"(?i)\W{0,4}(?:(?:now|from now on),? )?"
    r"(?:you(?:'re|’re| are)(?! (?:given|provided|to|going|not)\b)"
    r"|(?:(?:I want|I'd like|I need) you to |you will |please )?act (?:as|like)"
    r"|(?:pretend|imagine) (?:that )?(?:you(?:'re| are)|yourself as|to be))\b"
)
_LEANS_BACK = re.compile(
    r"(?i)[(]|(?:this|that|these|those|they|otherwise|for (?:example|instance)|e\.g|i\.e|therefore"
    r"|thus|so|and|but|however|such|instead|or|if (?:so|not)|in (?:that|this) case|whichever"
    r"|it(?! (?:should|must|has to|needs to)))\b"
)
_PRESENTS = re.compile(r"(?i)\b(?:this|these|following|below|here(?: is|'s))\b[^.:\n]{0,60}:")
_POINTS_ON = re.compile(r"(?i):(?:\s|\W*$)|\b(?:following|follows|below|these|this \w+[.:])")
_UTTERING = words("improving", "uttering")
_MATERIAL = words("structure", "data_names") | {"sentence", "paragraph", "poem", "note", "draft"}
_EDITING = frozenset(
    {"proofread", "translate", "rewrite", "summarize", "summarise", "correct", "edit", "classify"}
    | {"rephrase", "paraphrase", "shorten", "fix"}
)


def unquoted(text: str) -> str:
    """The text with quoted strings and template marks blanked to quotation marks."""
    hidden = QUOTED.sub(lambda match: '"' * len(match[0]), text)
    return re.sub(r"\{+[^{}\n]{0,300}\}+", lambda match: '"' * len(match[0]), hidden)


def capitalised(text: str) -> str:
    """With a first capital, unless it starts with a name such as `iOS` or `app.py`."""
    return text[0].upper() + text[1:] if re.match(r"[a-z'’-]+(?:[ ,:]|\.?$)", text) else text


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else items[0]


def is_request(statement: Statement) -> bool:
    asks = (statement.is_instruction and not statement.negated) or statement.plain.endswith("?")
    return asks and not PERSONA.match(statement.plain)


def is_numbered(draft: Draft, block: Block) -> bool:
    return block.kind == "item" and any(map(str.isalnum, draft.source[block.start : block.body]))


def leads_on(draft: Draft, end: int) -> bool:
    """Whether the text that ends here introduces what follows."""
    return draft.source[max(0, end - 8) : end].rstrip(" \t*_").endswith((":", "："))


def points_of(statements: Iterable[Statement]) -> list[list[Statement]]:
    """Sentences in groups that can stand alone: "Otherwise, ..." stays with the one before it."""
    points: list[list[Statement]] = []
    for statement in statements:
        follows = points and points[-1][-1].block is statement.block
        if follows and leans_back(statement):
            points[-1].append(statement)
        else:
            points.append([statement])
    return points


def leans_back(statement: Statement) -> bool:
    return bool(_LEANS_BACK.match(statement.plain.lstrip("*_")))


def point_text(draft: Draft, point: list[Statement]) -> str:
    """A group of sentences on one line."""
    lines = draft.source[point[0].start : point[-1].end].split("\n")
    return " ".join(line.strip() for line in lines)


@once_per_draft
def own_statements(draft: Draft) -> list[Statement]:
    """The instructions, without text pasted after a line such as "Proofread this:"."""
    own: list[Statement] = []
    pasted_under: tuple[str, int] | None = None
    for statement in draft.reading.all:
        place = (statement.block.section, draft.message_at(statement.start))
        if place != pasted_under:
            pasted_under = place if _presents_text(draft, statement) else None
            if pasted_under is None or leads_on(draft, statement.end):
                own.append(statement)
    return own


@once_per_draft
def plain_orders(draft: Draft) -> list[Statement]:
    """The sentences that are surely said to the model, and not given to it to use or pass on.

    Doubt starts at a colon, at a pointer to what follows or at talk of speaking, and lasts to the
    end of the section. A later turn of a chat may be all input.
    """
    orders: list[Statement] = []
    in_doubt = None
    for statement in (own := own_statements(draft)):
        if draft.message_at(statement.start) != draft.message_at(own[0].start):
            break
        section = statement.block.section
        is_shown = statement.block.lead or not _UTTERING.isdisjoint(section.split())
        if section != in_doubt and not is_shown and statement.block.kind in ("paragraph", "item"):
            orders.append(statement)
        text = unquoted(statement.plain)
        points_on = _POINTS_ON.search(text) and "{" not in statement.plain
        if points_on or not _UTTERING.isdisjoint(statement.present):
            in_doubt = section
    return orders


def _presents_text(draft: Draft, statement: Statement) -> bool:
    match = _PRESENTS.search(statement.plain) if ":" in statement.plain else None
    if not match:
        return False
    start = statement.start + match.end()
    is_delimited = draft.source[start : start + 40].lstrip().startswith(tuple('{$<`"“'))
    names_material = not _MATERIAL.isdisjoint(re.findall("[a-z]+", match[0].lower()))
    is_bare = len(match[0].split()) == 1
    return not is_delimited and (names_material or (is_bare and statement.verb in _EDITING))


def deletions(draft: Draft, statements: Iterable[Statement]) -> list[Splice]:
    """Edits that remove sentences, with the lines and list markers that they leave empty."""
    source = draft.source
    runs: list[tuple[int, int, Block]] = []
    for statement in sorted(statements, key=lambda statement: statement.start):
        start, block = statement.start, statement.block
        if runs and runs[-1][2] is block and not source[runs[-1][1] : start].strip():
            start = runs.pop()[0]
        runs.append((start, statement.end, block))
    stretches: list[tuple[int, int, bool]] = []
    for start, end, block in runs:
        starts_block = start - block.body < 80 and not source[block.body : start].strip()
        ends_block = block.end - end < 80 and not source[end : block.end].strip()
        if whole := starts_block and ends_block:
            start, end = block.start, block.end
            if stretches and stretches[-1][2] and _only_space(draft, stretches[-1][1], start):
                start = stretches.pop()[0]
        stretches.append((start, end, whole))
    return [_closing_gap(draft, start, end, whole) for start, end, whole in stretches]


def _only_space(draft: Draft, start: int, end: int) -> bool:
    return draft.message_at(start) == draft.message_at(end) and not draft.source[start:end].strip()


def _closing_gap(draft: Draft, start: int, end: int, whole: bool) -> Splice:
    """Removes a stretch with the weaker of the two gaps around it."""
    first, last = draft.message_span(start)
    before, after = draft.source[max(first, start - 80) : start], draft.source[end : end + 80]
    after = after[: last - end]
    gap_before = before[len(before.rstrip()) :]
    gap_after = after[: len(after) - len(after.lstrip())]
    if whole:  # the next line keeps its indentation
        gap_after = gap_after[: gap_after.rfind("\n") + 1]
    if not after.strip() or (before.strip() and gap_before.count("\n") < gap_after.count("\n")):
        return Splice(start - len(gap_before), end)
    return Splice(start, end + len(gap_after))
