"""Instructions cut into single demands, each with the circumstances in which it holds."""

from __future__ import annotations

import re
from collections.abc import Iterator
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

_EXCEPTIONS = words("clarity", "exceptions")
_NEUTRAL_TITLES = words("clarity", "neutral_titles")
_FORBIDDING_TITLES = re.compile(r"don'?ts?\b|do not|avoid|never|anti-?pattern|mistake|bad\b|not to")
_LITERAL = re.compile(QUOTED.pattern + "|`{3,}")
_PIECE = re.compile(QUOTE + r"|\d{1,3}(?:,\d{3})+|(?<=\d)–(?=\d)|" + TOKEN.pattern)
_JOINTS = frozenset({",", ";", "and", "but"})
_SCOPE_OPENERS = (CONDITIONS - {"while"}) | {"for", "in", "on", "during", "after", "before", "with"}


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


def directives_of(reading: Reading, statement: Statement) -> Iterator[Directive]:
    """The demands of one sentence. A sentence that makes an exception has none to compare."""
    if not _EXCEPTIONS.isdisjoint(statement.present):
        return
    text = reading.document.text[statement.start : statement.end]
    literals = [
        text[m.start() : m.end()].strip("`\"'“”") for m in _LITERAL.finditer(statement.plain)
    ]
    pieces = _PIECE.findall(_LITERAL.sub(f" {QUOTE} ", statement.plain))
    sentence = [piece if piece in (QUOTE, "–") else classify(piece).lower for piece in pieces]
    around = _surroundings(reading, statement.block)
    if around is None or not sentence:
        return
    condition, start = _condition(sentence, literals)
    clauses = list(_clauses(sentence[start:]))
    used = sentence[:start].count(QUOTE)
    for clause in clauses:
        own = tuple(literals[used : used + clause.count(QUOTE)])
        used += len(own)
        if clause[0] == "no" and len(clause) > 1:
            yield Directive(statement, ("use", *clause[1:]), 0, True, own, around | condition)
        elif command := find_command(clause):
            yield Directive(statement, clause, *command, own, around | condition)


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
        end = sentence.index(",", start) + 1
        limiting += (w for w in sentence[start:end] if w not in _NEUTRAL_TITLES and w not in _PLAIN)
        start = end
    rest = sentence[start:]
    limiting += next((rest[i:] for i, word in enumerate(rest) if word in CONDITIONS), ())
    if QUOTE in limiting:
        limiting += literals
    return frozenset(stem(word) for word in limiting if word not in PAUSES), start


_PLAIN = frozenset({"in", "for", "the", "your", "every", "all", "any", "this", "each"})


def _clauses(sentence: list[str]) -> Iterator[tuple[str, ...]]:
    start = 0
    for index, word in enumerate(sentence[:80]):
        ahead = sentence[index + 1 : index + 6]
        if word in _JOINTS and index > start and len(ahead) > 1 and ahead[0] not in _JOINTS:
            command = find_command(ahead)
            # After "never add, use or keep X", each verb is still forbidden.
            inherits = not {"never", "not", "don't", "avoid"}.isdisjoint(sentence[start:index])
            opens = command and command.index <= 2 and ahead[0] not in _PLAIN
            if opens and (not inherits or word in (";", "but") or ahead[0] in ("always", "never")):
                yield tuple(sentence[start:index])
                start = index + 1
    if sentence[start:]:
        yield tuple(sentence[start:])


def _surroundings(reading: Reading, block: Block) -> frozenset[str] | None:
    """What the heading, lead-in and template branch limit a block to. None in a list of don'ts."""
    document = reading.document
    if block.kind == "row" or _FORBIDDING_TITLES.search(block.section):
        return None
    title = re.findall(r"[a-z0-9]+", block.section)
    scope = set()
    if not _NEUTRAL_TITLES.issuperset(set(title) - FUNCTION_WORDS) and _has_siblings(
        reading, block
    ):
        scope.add(block.section)
    if block.lead:
        lead = document.plain[block.lead.body : min(block.lead.end, block.lead.body + 300)].lower()
        if _FORBIDDING_TITLES.search(lead):
            return None
        if terms_of(lead) or CODE in lead or not CONDITIONS.isdisjoint(lead.split()):
            scope.add(lead)
    return frozenset(scope)


def _has_siblings(reading: Reading, block: Block) -> bool:
    """A document's only heading, or its title, limits nothing."""
    return block.section != reading.document.blocks[0].section
