"""Small operations on the author's sentences."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, Edit, once_per_draft
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.reading import QUOTED, Statement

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


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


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
        if follows and _LEANS_BACK.match(statement.plain):
            points[-1].append(statement)
        else:
            points.append([statement])
    return points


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


def _presents_text(draft: Draft, statement: Statement) -> bool:
    match = _PRESENTS.search(statement.plain) if ":" in statement.plain else None
    if not match:
        return False
    start = statement.start + match.end()
    is_delimited = draft.source[start : start + 40].lstrip().startswith(tuple('{$<`"“'))
    names_material = not _MATERIAL.isdisjoint(re.findall("[a-z]+", match[0].lower()))
    is_bare = len(match[0].split()) == 1
    return not is_delimited and (names_material or (is_bare and statement.verb in _EDITING))


def deletions(draft: Draft, statements: Iterable[Statement]) -> list[Edit]:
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


def _closing_gap(draft: Draft, start: int, end: int, whole: bool) -> Edit:
    """Removes a stretch with the weaker of the two gaps around it."""
    index = draft.message_at(start)
    first = draft.message_starts[index]
    last = first + len(draft.prompt.messages[index].text)
    before, after = draft.source[max(first, start - 80) : start], draft.source[end : end + 80]
    after = after[: last - end]
    gap_before = before[len(before.rstrip()) :]
    gap_after = after[: len(after) - len(after.lstrip())]
    if whole:  # the next line keeps its indentation
        gap_after = gap_after[: gap_after.rfind("\n") + 1]
    if not after.strip() or (before.strip() and gap_before.count("\n") < gap_after.count("\n")):
        return Edit(start - len(gap_before), end)
    return Edit(start, end + len(gap_after))
