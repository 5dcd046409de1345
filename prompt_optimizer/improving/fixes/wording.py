"""Taking out filler, hype and repeats. A phrase that holds a number always stays."""

from __future__ import annotations

import re
from collections.abc import Iterator

from prompt_optimizer.criteria_data import phrases, words
from prompt_optimizer.improving.draft import TEMPLATE_LOGIC, Draft, Edit
from prompt_optimizer.improving.prose import (
    PERSONA,
    capitalised,
    deletions,
    is_numbered,
    own_statements,
    unquoted,
)
from prompt_optimizer.scoring.lexicon import CONDITIONS, FUNCTION_WORDS
from prompt_optimizer.scoring.reading import Statement

RITUAL = phrases("improving", "rituals").pattern.replace("'", "['’]")
RITUAL_CLUES = words("improving", "ritual_clues")
_JOINT = r"(?:,? and(?: then)? |,? so |, (?:then )?)"
_ONLY_RITUALS = re.compile(rf"(?i)[*_]{{0,2}}{RITUAL}(?:{_JOINT}{RITUAL})*[.!]*[*_]{{0,2}}")
_OPENING_RITUALS = re.compile(
    rf"(?i)(?:[*_]{{2}}(?:[\w ]{{1,30}}[*_:]{{3}} )?)?((?:{RITUAL}{_JOINT})+)"
)
_CLOSING_RITUAL = re.compile(rf"(?i)(?:,? (?:and|because|as) |, | (?=or else)){RITUAL}(?=[.!]*$)")

PRAISE = f"(?i:{phrases('improving', 'praise').pattern})"
_PRAISED = re.compile(
    rf"(?:\b(?P<article>[Aa]n?|the) |(?<=are )(?=(?:hyper|super)))"
    rf"(?:(?P<kept>(?:[a-z0-9]+,? ){{1,2}}?)??(?:(?:truly |highly )?{PRAISE}(?:,? and |, | ))+"
    r"|world['’]s (?:best|greatest|top|leading|foremost|smartest|most \w+) )(?=(?P<role>\w.{0,80}))"
)
_SUPERLATIVE = re.compile(
    r"\bthe (?:very )?(?:best|greatest|smartest) (?P<role>(?:[\w-]+ ){0,2}?[\w-]+) (?:in the "
    r"(?:world|universe)|on the planet|(?:who|that) (?:has )?ever (?:lived|walked th\w+ earth))"
)
_STUTTERED = frozenset({"please", "very", "really"})
_STUTTER = re.compile(rf"(?i)\b({'|'.join(sorted(_STUTTERED))})(?:,? \1\b)+")
_STEPS = frozenset({"run", "check", "wait", "create", "repeat", "review"})
_ORDER = frozenset({"then", "again", "after", "afterwards", "finally", "next", "first"})


def drop_filler(draft: Draft) -> list[Edit]:
    if not draft.reading.is_english:
        return []
    about_breathing = not words("improving", "breathing").isdisjoint(draft.reading.vocabulary)
    statements = own_statements(draft)
    edits, emptied = [], []
    for statement in draft.reading.mentioning(RITUAL_CLUES, statements):
        text, start = unquoted(statement.plain), statement.start
        if about_breathing and "breath" in statement.lower:
            continue
        if _ONLY_RITUALS.fullmatch(text):
            if _is_removable(draft, statement) and text.count("*") % 4 == 0:
                emptied.append(statement)
        elif opening := _OPENING_RITUALS.match(text):
            rest = draft.source[start + opening.end() : statement.end]
            first = capitalised(rest)[:1] if opening[1][0].isupper() else rest[:1]
            edits.append(Edit(start + opening.start(1), start + opening.end() + len(first), first))
        elif (closing := _CLOSING_RITUAL.search(text)) and _is_whole_before(statement):
            edits.append(Edit(start + closing.start(), start + closing.end()))
    for statement in draft.reading.mentioning(_STUTTERED, statements):
        for stutter in _STUTTER.finditer(unquoted(statement.plain)):
            edits.append(Edit(statement.start + stutter.end(1), statement.start + stutter.end()))
    edits += deletions(draft, emptied) if len(emptied) < len(statements) else ()
    return [edit for edit in edits if not any(map(str.isdigit, draft.text_of(edit)))]


def _is_whole_before(statement: Statement) -> bool:
    """In "If the scan is blurred, do your best" the plea is the instruction."""
    return statement.is_instruction and statement.words[0] not in CONDITIONS


def _is_removable(draft: Draft, statement: Statement) -> bool:
    """A numbered step keeps its place, because other lines may refer to its number."""
    block = statement.block
    is_alone = draft.source[block.body : block.end].strip() == draft.text_of(statement)
    return block.kind in ("paragraph", "item") and not (is_alone and is_numbered(draft, block))


def drop_hype(draft: Draft) -> list[Edit]:
    edits: list[Edit] = []
    emptied = []
    roles: set[str] = set()
    for statement in own_statements(draft) if draft.reading.is_english else ():
        if persona := PERSONA.match(statement.plain):
            text = unquoted(statement.plain)
            boast = _SUPERLATIVE.fullmatch(text[persona.end() :].strip(" .!"))
            if boast and boast["role"] in roles and _is_removable(draft, statement):
                emptied.append(statement)
            else:
                edits += _plain_role(text, statement.start, persona.end())
            roles |= statement.present
    return edits + deletions(draft, emptied)


def _plain_role(text: str, offset: int, start: int) -> Iterator[Edit]:
    if boast := _SUPERLATIVE.match(text, start + 1):
        role = boast["role"]
        yield Edit(offset + boast.start(), offset + boast.end(), f"{_article(role)} {role}")
    elif praise := _PRAISED.match(text, start + 1):
        role = re.findall(r"[\w-]+", praise["role"].lower())[:5]
        kept = (praise["kept"] or "").rstrip(", ")
        names_profession = not words("improving", "professions").isdisjoint(role)
        if names_profession and FUNCTION_WORDS.isdisjoint((role[0], *kept.split())):
            article = f"{_article(kept or praise['role'])} {kept}".strip()
            yield Edit(offset + praise.start(), offset + praise.end(), article + " ")


def _article(following: str) -> str:
    """By sound: an engineer, a UX designer, an SEO expert."""
    if re.match(r"[A-Z]{2}", following):
        return "an" if following[0] in "AEFHILMNORSX" else "a"
    return "an" if re.match(r"(?i)(?!us[ea]|uni|eu)[aeiou]|hon[eo]|ios", following) else "a"


def drop_repeats(draft: Draft) -> list[Edit]:
    statements = own_statements(draft)
    places = {statement: index for index, statement in enumerate(statements)}
    repeats = []
    latest: dict[Statement, int] = {}
    for index, statement in enumerate(statements):
        first = statement.repeats
        if first is None or first not in places:
            continue
        previous = latest.get(first, places[first])
        latest[first] = index
        if index - previous <= 30 and _adds_nothing(draft, statements[previous : index + 1]):
            repeats.append(statement)
    return deletions(draft, repeats)


def _adds_nothing(draft: Draft, run: list[Statement]) -> bool:
    """Whether the last sentence repeats the first for nothing. Parallel items may need both."""
    first, repeat = run[0], run[-1]
    between = draft.source[first.end : repeat.start]
    if (
        draft.text_of(first).lower().rstrip(".!") != draft.text_of(repeat).lower().rstrip(".!")
        or len(repeat.words) < 3
        or repeat.words[-1] == ":"
        or repeat.form not in ("instruction", "statement")
        or not _is_removable(draft, repeat)
        or draft.message_at(first.start) != draft.message_at(repeat.start)
        or TEMPLATE_LOGIC.search(between)
    ):
        return False
    if not between.strip(" \n\t-*"):
        return first.block is repeat.block or first.block.level == repeat.block.level
    # Across a label, a heading, an input or a step, the same words say something new.
    in_one_run = not re.search(r"(?m)^[ \t]*+(?:[#<`]|\$?\{|\w++: *+$)", between) and all(
        (s.block.kind, s.block.level, s.block.lead)
        == (first.block.kind, first.block.level, first.block.lead)
        and s.form in ("instruction", "statement")
        and _ORDER.isdisjoint(s.present)
        for s in run
    )
    stands_alone = first.block is repeat.block or all(
        s.block.kind == "paragraph" or draft.text_of(s) == draft.source[s.block.body : s.block.end]
        for s in (first, repeat)
    )
    is_conditional = any(not CONDITIONS.isdisjoint(s.words[:1]) for s in run[1:-1])
    is_standing_rule = (
        repeat.is_instruction
        and repeat.verb not in _STEPS
        and (repeat.negated or len(repeat.words) > 4)
    )
    return in_one_run and stands_alone and is_standing_rule and not is_conditional
