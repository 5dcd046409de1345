"""Structure: sections that are empty, or referred to and absent."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from prompt_optimizer.criteria_data import words
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.scoring.lexicon import stem
from prompt_optimizer.scoring.reading import Reading, Statement
from prompt_optimizer.scoring.rule import Hit, flaw

_SECTION_TITLES = words("structure", "section_names") | words("structure", "topic_titles")
_REFERENCE = (
    r"(?i:\b(?:see|refer to|consult|follow(?:ing)?|us(?:e|ing)|per|(?P<loose>in|from|under)"
    r"|(?:described|listed|given|defined|provided|shown|specified|explained) (?:in|under))"
    r" (?:the )?)(?:[\"“'*#]{1,3}+ ?(?P<quoted>\w[\w &/-]{1,40}?)(?:[\"”'*]{1,2}|(?<=[A-Z]))"
    r"|(?P<titled>[A-Z][\w-]*(?: [A-Z&][\w-]*){0,3})"
    r"|(?P<plain>[a-z]{4,20})(?= section (?:below|above)))"
    r" section\b(?P<near> (?:below|above))?(?! (?:of|in|on|from)\b)"
    r"|(?i:\b(?:see|refer to) (?:the )?section) [\"“'](?P<after>[\w &/-]{2,40})[\"”']"
    r"|\b(?:the|in|inside|within|between) <(?P<tag>[A-Za-z][\w-]{2,40})>"
    r"(?: tags?| section| block)? (?:below|above)"
    r"|\b(?:provided|given|found|enclosed|contained|text|document|data)"
    r" (?:in|inside|within|between) (?:the )?<(?P<holder>[A-Za-z][\w-]{2,40})> tags?"
)
_PROMISE = r"(?i)\b(?:examples?|template|schema|format|rubric|table|guidelines|rules|steps) below\b"


@flaw(
    "structure",
    "warning",
    "A heading or a tag with nothing in it.",
    bad="Summarise the minutes.\n\n<examples></examples>",
    good="Summarise the minutes.",
    any_language=True,
)
def empty_section(reading: Reading) -> Iterator[Hit]:
    """It promises the model something that is not there."""
    document, advice = reading.document, "Fill it in or delete it."
    text = document.text
    for element in document.tags.elements:
        opening, closing = element.opening, element.closing
        is_empty = (
            closing.start - opening.end < 20 and not text[opening.end : closing.start].strip()
        )
        if is_empty and opening.starts_line and "=" not in text[opening.start : opening.end]:
            yield Hit(opening.start, closing.end, f"<{element.name}> is empty.", advice)
    headings = [block for block in document.blocks if block.kind == "heading"]
    for heading, following in pairwise(headings):
        is_empty = (
            following.start - heading.end < 20 and not text[heading.end : following.start].strip()
        )
        is_slot = heading.use == "example" and following.use == "example"
        is_label = _SECTION_TITLES.issuperset(heading.section.split())
        if is_empty and is_label and following.level <= heading.level and not is_slot:
            title = document.quote(heading.body, heading.end, 50)
            yield Hit(heading.start, heading.end, f'The section "{title}" is empty.', advice)


@flaw(
    "structure",
    "warning",
    "A reference to a section or tag that the prompt does not have.",
    bad='Price each order as described in the "Discounts" section below.',
    good='Price each order as described in the "Discounts" section below.\n\n'
    "## Discounts\nTake 10% off orders over 200 euros.",
)
def missing_section(reading: Reading) -> Iterator[Hit]:
    """The model will look for it, and may invent what it does not find."""
    document = reading.document
    clues = frozenset({"section", "tag", "tags", "below", "above"})
    for statement in reading.mentioning(clues, reading.statements)[:100]:
        if "below" in statement.present:
            yield from _unkept_promise(document, statement)
        if "section" not in statement.present and "<" not in statement.plain:
            continue
        for match in re.finditer(_REFERENCE, statement.plain):
            tag = match["tag"] or match["holder"]
            name = tag or match["quoted"] or match["titled"] or match["plain"] or match["after"]
            # "In the Summary section" usually means a section of the answer.
            if match["loose"] and not match["near"]:
                continue
            if not (_has_tag(document, tag) if tag else _has_section(reading, name, statement)):
                shown = f"<{tag}>" if tag else f'a section "{name.strip()}"'
                yield Hit(
                    statement.start + match.start(),
                    statement.start + match.end(),
                    f"This points to {shown}, which the prompt does not have.",
                    "Add it, or correct the name.",
                )


def _unkept_promise(document: Document, statement: Statement) -> Iterator[Hit]:
    """ "The examples below", in the last paragraph, with nothing after it that could be them."""
    promise = re.search(_PROMISE, statement.plain)
    if promise and statement.block is document.blocks[-1]:
        start, end = statement.start + promise.start(), statement.start + promise.end()
        if not re.search(r'[:"“`{<>]|\n\s*\S', document.text[end : end + 500]):
            message = f'This points to "{promise[0]}", and nothing follows.'
            yield Hit(start, end, message, "Add what is missing, or delete the reference.")


def _has_tag(document: Document, name: str) -> bool:
    return f"</{name}>" in document.text or document.text.count(f"<{name}") > 1


def _has_section(reading: Reading, name: str, reference: Statement) -> bool:
    wanted = {stem(part) for part in re.findall(r"[a-z]+", name.lower())}
    if not wanted or not wanted.isdisjoint(("next", "follow", "previous", "sam", "first", "last")):
        return True
    if reference.artifacts or any(word in reference.present for word in ("readme", "file", "page")):
        return True  # it may be in another file
    return any(wanted <= title for title in reading.titles)
