"""What a demand is about: the answer as a whole, or one named thing."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.conflicts.directives import QUOTE, Directive
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, NEGATIONS, PAUSES, QUALITIES, stem
from prompt_optimizer.scoring.statements import Reading

GENRES = frozenset(map(stem, words("conflicts", "genres")))
SHAPING = words("conflicts", "shaping_verbs")
FORBIDDING = NEGATIONS | words("conflicts", "forbidding")
MOST_RIVALS = 40

_WHOLE = frozenset(map(stem, words("conflicts", "whole_answer")))
_PARTS = frozenset(map(stem, words("conflicts", "parts")))
_OF_A_PART = words("conflicts", "of_a_part")
_IDLE = FUNCTION_WORDS | PAUSES | words("conflicts", "idle")


class Subject(NamedTuple):
    """With both fields empty, the answer as a whole."""

    asked_for: frozenset[str] = frozenset()
    """Its words for the thing that the prompt asks for: "the essay", "the sign"."""
    other: frozenset[str] = frozenset()
    """Its words for anything else: a part, an audience, an occasion."""


def content(parts: Iterable[str]) -> frozenset[str]:
    """The stems of the words that tell one demand from another."""
    return frozenset(stem(word) for word in parts if word not in _IDLE) - _WHOLE


def subject_of(reading: Reading, directive: Directive, rest: list[str]) -> Subject:
    """`rest` is the directive without the limit or the choice itself."""
    rest = [word for word in rest if word != directive.verb and word not in QUALITIES]
    named = content(rest)
    other = _OF_A_PART.intersection((*rest, directive.verb)) - (set() if named else {"every"})
    if _is_request(reading, directive):
        # Its limits are those of the whole answer, whatever else it says of the task.
        if other or (named & _PARTS and not named & GENRES):
            return Subject(other=other | named)
        return Subject(named | {stem(directive.verb)})
    topic = next((index for index, word in enumerate(rest) if word in ("about", "on")), None)
    if topic and GENRES & content(rest[:topic]):
        named = content(rest[:topic])
    asked_for = named & (GENRES | (_words_of_request(reading) - _PARTS))
    other |= named - asked_for
    other |= frozenset(directive.literals if QUOTE in rest else ())
    return Subject(asked_for, other if directive.verb in SHAPING else other | {directive.verb})


def are_one_thing(one: Subject, other: Subject, all_subjects: Iterable[Subject]) -> bool:
    if one.other != other.other:
        return False
    fewer, more = sorted((one.asked_for, other.asked_for), key=len)
    # "Summarise the report" asks for a summary, and "describe the flat" for a description.
    if fewer and all(any(word[:6] == known[:6] for known in more) for word in fewer):
        return True
    if fewer and more & GENRES:
        return False
    # An unnamed answer is "the essay", unless the prompt also speaks of "the summary".
    genres = (one.asked_for | other.asked_for) & GENRES
    is_unnamed = not fewer or fewer <= GENRES
    return is_unnamed and (not genres or all(s.asked_for & GENRES <= genres for s in all_subjects))


def _is_request(reading: Reading, directive: Directive) -> bool:
    first = reading.first_instruction
    is_first = directive.statement is first and directive.verb == first.verb
    # "Keep it short" and "the title must be short" shape a thing that is asked for elsewhere.
    shapes = directive.verb in ("keep", "use", "limit") or directive.verb_index > 2
    return is_first and not shapes and directive.statement.block.kind != "item"


def _words_of_request(reading: Reading) -> frozenset[str]:
    first = reading.first_instruction
    is_request = first and first.verb not in ("keep", "use", "limit") and len(first.words) < 40
    return content(first.words) if first and is_request else frozenset()
