"""Instructions cut into single demands, each with the circumstances in which it holds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.grammar import find_command
from prompt_optimizer.scoring.lexicon import (
    CODE,
    CONDITIONS,
    FUNCTION_WORDS,
    MODALS,
    PAUSES,
    PREPOSITIONS,
    TOKEN,
    classify,
    stem,
    terms_of,
)
from prompt_optimizer.scoring.statements import QUOTED, Reading, Statement

QUOTE = "¶"
"""Stands for a quoted string or inline code among a directive's words."""

_EXCEPTIONS = words("conflicts", "exceptions")
_NEUTRAL_TITLES = words("conflicts", "neutral_titles")
_REWORDING_CLUES = words("conflicts", "rewording_clues")
_SETTINGS = words("conflicts", "settings")
_FORBIDDING_TITLES = re.compile(r"don'?ts?\b|do not|avoid|never|anti-?pat|mistake|bad\b|not to")
_LITERAL = re.compile(QUOTED.pattern + "|`{3,}")
_PIECE = re.compile(QUOTE + r"|\d{1,3}(?:,\d{3})+|(?<=\d)–(?=\d)|" + TOKEN.pattern)
_JOINTS = frozenset({",", ";", "and", "but"})
_SCOPE_OPENERS = CONDITIONS | PREPOSITIONS | {"after", "before", "once", "should"}
_UNIVERSAL = frozenset({"in", "for", "the", "your", "every", "all", "any", "this", "each", "cases"})
_UNIVERSAL |= {"at", "times", "throughout"}
_MOST_STATEMENTS = 600
_MOST_WORDS = 80


class Directive(NamedTuple):
    statement: Statement
    words: tuple[str, ...]
    verb_index: int
    negated: bool
    literals: tuple[str, ...]
    condition: frozenset[str]
    """The stems of the words that limit it. Empty when it always holds."""

    @property
    def verb(self) -> str:
        return self.words[self.verb_index]


class Conflict(NamedTuple):
    one: Directive
    other: Directive
    problem: str


def directives_in(reading: Reading, statements: Iterable[Statement]) -> Iterator[Directive]:
    for statement in islice(filter(_may_demand, statements), _MOST_STATEMENTS):
        yield from _directives_of(reading, statement)


def hold_together(reading: Reading, one: Directive, other: Directive) -> bool:
    """Whether some situation falls under both."""
    if one.condition != other.condition:
        return False
    blocks = one.statement.block, other.statement.block
    first, second = (_lead_in(reading, block) for block in blocks)
    sections = {_limiting_section(reading, block) for block in blocks} - {""}
    return first is not None and first == second and len(sections) < 2


def _may_demand(statement: Statement) -> bool:
    """A sentence that makes an exception, or only introduces a list, has nothing to compare."""
    parts = statement.words
    if len(parts) > _MOST_WORDS or parts[-1] == ":" or not _EXCEPTIONS.isdisjoint(parts):
        return False
    hedged = "rule" in statement.present or (statement.negated and "other" in statement.present)
    if hedged and re.search("other than|any other|as a rule", statement.lower):
        return False
    return (
        statement.is_instruction
        or parts[0] in _SETTINGS
        or parts[0][0].isdigit()
        or not _REWORDING_CLUES.isdisjoint(statement.present)
    )


def _directives_of(reading: Reading, statement: Statement) -> Iterator[Directive]:
    text = reading.document.text[statement.start : statement.end]
    quoted = list(_LITERAL.finditer(statement.plain))
    literals = [text[match.start() : match.end()].strip("`\"'“”") for match in quoted]
    sentence = list(statement.words)
    if quoted or statement.values or sentence[0][0].isdigit():
        pieces = _PIECE.findall(_LITERAL.sub(f" {QUOTE} ", statement.plain))
        sentence = [piece if piece in (QUOTE, "–") else classify(piece).lower for piece in pieces]
    if not (sentence := _as_command(sentence, statement)):
        return
    condition, start = _condition(sentence, literals)
    used = sentence[:start].count(QUOTE)
    for clause in _clauses(sentence[start:]):
        own = tuple(literals[used : used + clause.count(QUOTE)])
        used += len(own)
        if command := find_command(clause):
            yield Directive(statement, clause, *command, own, condition)


@cache
def _rewordings() -> list[tuple[re.Pattern[str], str]]:
    rewordings = load("conflicts")["vocabulary"]["rewordings"]
    return [(re.compile(pattern), meaning) for pattern, meaning in rewordings.items()]


def _as_command(sentence: list[str], statement: Statement) -> list[str]:
    """Reads "No emojis", "Emojis are banned" and "Length: 50 words" as the commands they are."""
    if not _REWORDING_CLUES.isdisjoint(statement.present):
        text = " ".join(sentence)
        for pattern, meaning in _rewordings():
            text = pattern.sub(meaning, text) if pattern.search(text) else text
        sentence = text.split()
    if statement.is_instruction or not sentence:
        return sentence
    sets_limit = sentence[0] in ("no", "at") or (sentence[0].isdigit() and 2 < len(sentence) < 6)
    if sets_limit or (sentence[0] in _SETTINGS and ":" in sentence[:4]):
        return ["use", *(word for word in sentence if word != ":")]
    return sentence


def _condition(sentence: list[str], literals: list[str]) -> tuple[frozenset[str], int]:
    """What the sentence is conditional on, and where its demands start."""
    start = 0
    limiting: list[str] = []
    if ":" in sentence[1:7] and sentence[0] not in ("do", "never", "don't", "avoid", "use"):
        label = sentence[: sentence.index(":")]
        if find_command(sentence[len(label) + 1 :] or [":"]):
            start = len(label) + 1
            limiting += () if "style" in label else (w for w in label if w not in _NEUTRAL_TITLES)
    if sentence[start] in _SCOPE_OPENERS and "," in sentence[start:]:
        opening = sentence[start : sentence.index(",", start) + 1]
        limiting += (w for w in opening if w not in _NEUTRAL_TITLES and w not in _UNIVERSAL)
        start += len(opening)
    rest = sentence[start:]
    for index, word in enumerate(rest):
        if word in CONDITIONS and rest[index - 1] not in ("even", "matter"):
            limiting += rest[index:]
            break
    if QUOTE in limiting:
        limiting += literals
    return frozenset(stem(word) for word in limiting if word not in PAUSES), start


def _clauses(sentence: list[str]) -> Iterator[tuple[str, ...]]:
    start = 0
    for index, word in enumerate(sentence):
        if word not in _JOINTS or index == start:
            continue
        ahead = sentence[index + 1 : index + 6]
        # "In plain text, with no tables" makes two demands.
        if ahead[:1] == ["no"] or ahead[:2] == ["with", "no"]:
            ban = sentence[sentence.index("no", index) + 1 :]
            if ban and ban[0] not in ("more", "fewer", "less", "longer", "matter"):
                yield from (tuple(sentence[start:index]), ("never", "use", *ban))
                return
        if len(ahead) < 2 or (ahead[0] in _JOINTS and ahead[0] != "and") or ahead[0] in _UNIVERSAL:
            continue
        if ahead[0] in MODALS:
            continue  # its subject is the first clause's
        # After "never add, use or keep it", each verb is still forbidden.
        inherits = not {"never", "not", "don't", "avoid"}.isdisjoint(sentence[start:index])
        restarts = word in (";", "but") or ahead[0] in ("always", "never", "do", "don't")
        if (restarts or not inherits) and (found := find_command(ahead)) and found.position <= 2:
            yield tuple(sentence[start:index])
            start = index + 1
    if sentence[start:]:
        yield tuple(sentence[start:])


def _limiting_section(reading: Reading, block: Block) -> str:
    """The heading above a block, unless it is a general one or the document's title."""
    first, section = reading.document.blocks[0], block.section
    is_neutral = _NEUTRAL_TITLES.issuperset(set(re.findall("[a-z0-9]+", section)) - FUNCTION_WORDS)
    is_title = section == first.section and first.kind == "heading" and first.level == 1
    return "" if is_neutral or is_title else section


def _is_under_review(reading: Reading, section: str) -> bool:
    """Whether the request names a tag as what to work on: "check the handbook below"."""
    request = reading.first_instruction
    if not request or section not in request.present or request.block.section == section:
        return False
    is_obeyed = request.verb in ("follow", "use", "apply", "obey") or section in _NEUTRAL_TITLES
    return not is_obeyed and f"</{section}>" in reading.document.text


def _lead_in(reading: Reading, block: Block) -> frozenset[str] | None:
    """What the line that introduces a block limits it to. None in a list of don'ts."""
    if block.kind in ("row", "quote") or _FORBIDDING_TITLES.search(block.section):
        return None
    if _is_under_review(reading, block.section):
        return None
    if not block.lead:
        return frozenset()
    lead = reading.document.plain[block.lead.body : min(block.lead.end, block.lead.body + 300)]
    lead = lead.lower()
    if _FORBIDDING_TITLES.search(lead):
        return None
    is_limiting = lead.startswith(("for ", "in ")) or not CONDITIONS.isdisjoint(lead.split())
    return frozenset({lead} if is_limiting or terms_of(lead) or CODE in lead else ())
