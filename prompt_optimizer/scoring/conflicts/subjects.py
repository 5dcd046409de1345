"""What a demand is about: the answer as a whole, or one named thing."""

from __future__ import annotations

from collections.abc import Iterable

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.conflicts.directives import QUOTE, Directive
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, PAUSES, QUALITIES, stem
from prompt_optimizer.scoring.reading import Reading

GENRES = frozenset(map(stem, words("conflicts", "genres")))
SHAPING = words("conflicts", "shaping_verbs")
MOST_RIVALS = 40

_WHOLE = frozenset(map(stem, words("conflicts", "whole_answer")))
_OF_A_PART = words("conflicts", "of_a_part")
_IDLE = FUNCTION_WORDS | PAUSES | words("conflicts", "idle")

Subject = frozenset[str]
"""Empty for the whole answer."""


def content(parts: Iterable[str]) -> frozenset[str]:
    """The stems of the words that tell one demand from another."""
    return frozenset(stem(word) for word in parts if word not in _IDLE) - _WHOLE


def subject_of(directive: Directive, rest: list[str], is_opening: bool) -> Subject:
    """`rest` is the directive without the limit or the choice itself."""
    if directive.verb not in SHAPING and not is_opening:
        return frozenset(map(stem, (*rest, directive.verb)))
    rest = [word for word in rest if word != directive.verb and word not in QUALITIES]
    parts = _OF_A_PART.intersection(rest)
    if "every" in parts and not content(rest):
        parts -= {"every"}
    if not parts:
        topic = next((i for i, w in enumerate(rest) if w in ("about", "on", "that", "for")), None)
        genres = GENRES & content(rest[:topic])
        if is_opening:
            return genres if directive.verb in SHAPING else frozenset()
        if genres and topic is not None and rest[topic] != "for":
            rest = rest[:topic]
    return content(rest) | parts | frozenset(directive.literals if QUOTE in rest else ())


def are_one_thing(one: Subject, other: Subject, all_subjects: Iterable[Subject]) -> bool:
    if one == other:
        return True
    # "The essay" is the whole answer, unless the prompt also speaks of "the summary".
    named = one | other
    is_nested = (one <= other or other <= one) and named <= GENRES
    return is_nested and all(subject & GENRES <= named for subject in all_subjects)


def is_opening(reading: Reading, directive: Directive) -> bool:
    """Whether it is the request itself, whose limits are those of the whole answer."""
    first = reading.first_instruction
    is_first = directive.statement is first and directive.verb == first.verb
    return is_first and directive.statement.block.kind != "item"
