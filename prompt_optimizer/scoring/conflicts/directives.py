"""Instructions cut into single demands, each with the circumstances in which it holds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from prompt_optimizer.criteria_data import words
from prompt_optimizer.prompt.blocks import Block
from prompt_optimizer.scoring.grammar import find_command
from prompt_optimizer.scoring.lexicon import (
    CODE,
    CONDITIONS,
    FUNCTION_WORDS,
    PAUSES,
    TOKEN,
    classify,
    stem,
    terms_of,
)
from prompt_optimizer.scoring.reading import QUOTED, Reading, Statement

QUOTE = "¶"
"""Stands for a quoted string or inline code among a directive's words."""

_EXCEPTIONS = words("conflicts", "exceptions")
_NEUTRAL_TITLES = words("conflicts", "neutral_titles")
_BANNED = words("conflicts", "banned")
_SETTINGS = words("conflicts", "settings")
_FORBIDDING_TITLES = r"don'?ts?\b|do not|avoid|never|anti-?pattern|mistake|bad\b|not to"
_LITERAL = re.compile(QUOTED.pattern + "|`{3,}")
_PIECE = re.compile(QUOTE + r"|\d{1,3}(?:,\d{3})+|(?<=\d)–(?=\d)|" + TOKEN.pattern)
_JOINTS = frozenset({",", ";", "and", "but"})
_SCOPE_OPENERS = CONDITIONS | {"for", "in", "on", "during", "after", "before", "with", "once"}
_UNIVERSAL = frozenset({"in", "for", "the", "your", "every", "all", "any", "this", "each", "cases"})
_MOST_STATEMENTS = 600
_MOST_WORDS = 80


class Directive(NamedTuple):
    statement: Statement
    words: tuple[str, ...]
    verb_index: int
    negated: bool
    literals: tuple[str, ...]
    scope: frozenset[str]
    """The stems of its condition, its lead-in and its heading. Empty when it always holds."""

    @property
    def verb(self) -> str:
        return self.words[self.verb_index]


class Conflict(NamedTuple):
    one: Directive
    other: Directive
    problem: str


def directives_in(reading: Reading, statements: Iterable[Statement]) -> Iterator[Directive]:
    for statement in islice(filter(_may_demand, statements), _MOST_STATEMENTS):
        around = _surroundings(reading, statement.block)
        if around is not None:
            yield from _directives_of(reading, statement, around)


def _may_demand(statement: Statement) -> bool:
    """A sentence that makes an exception, or only introduces a list, has nothing to compare."""
    parts = statement.words
    if len(parts) > _MOST_WORDS or parts[-1] == ":" or not _EXCEPTIONS.isdisjoint(parts):
        return False
    if "than" in statement.present and "other than" in statement.lower:
        return False
    return (
        statement.is_instruction
        or parts[0] == "no"
        or parts[0] in _SETTINGS
        or not _BANNED.isdisjoint(statement.present)
    )


def _directives_of(
    reading: Reading, statement: Statement, around: frozenset[str]
) -> Iterator[Directive]:
    text = reading.document.text[statement.start : statement.end]
    quoted = _LITERAL.finditer(statement.plain)
    literals = [text[match.start() : match.end()].strip("`\"'“”") for match in quoted]
    pieces = _PIECE.findall(_LITERAL.sub(f" {QUOTE} ", statement.plain))
    sentence = [piece if piece in (QUOTE, "–") else classify(piece).lower for piece in pieces]
    if not sentence:
        return
    if not statement.is_instruction:
        sentence = _as_command(sentence)
    condition, start = _condition(sentence, literals)
    used = sentence[:start].count(QUOTE)
    for clause in _clauses(sentence[start:]):
        own = tuple(literals[used : used + clause.count(QUOTE)])
        used += len(own)
        if command := find_command(clause):
            yield Directive(statement, clause, *command, own, around | condition)


def _as_command(sentence: list[str]) -> list[str]:
    """Reads "No emojis", "Banned words: ..." and "Length: 50 words" as the commands they are."""
    if sentence[0] == "no":
        return ["never", "use", *sentence[1:]]
    if not _BANNED.isdisjoint(sentence):
        return ["never", "use", *(word for word in sentence if word not in _BANNED)]
    return ["use", *(word for word in sentence if word != ":")] if ":" in sentence[:4] else sentence


def _condition(sentence: list[str], literals: list[str]) -> tuple[frozenset[str], int]:
    """What the sentence is conditional on, and where its demands start."""
    start = 0
    limiting: list[str] = []
    if ":" in sentence[1:5] and sentence[0] not in ("do", "never", "don't", "avoid", "use"):
        label = sentence[: sentence.index(":")]
        if find_command(sentence[len(label) + 1 :] or [":"]):
            start = len(label) + 1
            limiting += (word for word in label if word not in _NEUTRAL_TITLES)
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
        if len(ahead) < 2 or ahead[0] in _JOINTS or ahead[0] in _UNIVERSAL:
            continue
        # After "never add, use or keep it", each verb is still forbidden.
        inherits = not {"never", "not", "don't", "avoid"}.isdisjoint(sentence[start:index])
        restarts = word in (";", "but") or ahead[0] in ("always", "never", "do", "don't")
        if (restarts or not inherits) and (found := find_command(ahead)) and found.position <= 2:
            yield tuple(sentence[start:index])
            start = index + 1
    if sentence[start:]:
        yield tuple(sentence[start:])


def _surroundings(reading: Reading, block: Block) -> frozenset[str] | None:
    """What its heading and lead-in limit a block to. None in a list of don'ts."""
    document, section = reading.document, block.section
    if block.kind == "row" or re.search(_FORBIDDING_TITLES, section):
        return None
    scope = set()
    is_neutral = _NEUTRAL_TITLES.issuperset(set(re.findall("[a-z0-9]+", section)) - FUNCTION_WORDS)
    # A document's title limits nothing, unless it is one heading among equals.
    first = document.blocks[0]
    is_title = section == first.section and (first.level == 1 or first.kind != "heading")
    if not (is_neutral or is_title):
        scope.add(section)
    if block.lead:
        lead = document.plain[block.lead.body : min(block.lead.end, block.lead.body + 300)].lower()
        if re.search(_FORBIDDING_TITLES, lead):
            return None
        is_limiting = lead.startswith(("for ", "in ")) or not CONDITIONS.isdisjoint(lead.split())
        if is_limiting or terms_of(lead) or CODE in lead:
            scope.add(lead)
    return frozenset(scope)
