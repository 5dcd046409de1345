"""A requirement that is still there, but says something else: weaker, wider or turned round."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.improving.guard.wording import (
    FOREIGN_NEGATIONS,
    PROHIBITING,
    meaning,
    meanings,
    words_of,
)
from prompt_optimizer.improving.prose import PERSONA
from prompt_optimizer.scoring.lexicon import DETERMINERS, PREPOSITIONS, terms_of

_VOCABULARY = load("improving")["vocabulary"]
_FAMILIES = [
    frozenset(map(meaning, line.split())) - {""}
    for line in _VOCABULARY["alternatives"].splitlines()
]
_OPPOSITES = {"before": "after", "after": "before", "from": "to", "to": "from"}
_EXCLUSIVE = re.compile(r"(?i)(?<!not )\b(?:only|solely|exclusively)\b|\bnothing (?:else|but)\b")
_NARROWING = PROHIBITING | words("improving", "narrowing")
_HEDGE = re.compile(
    r"(?i)\b(?:optional(?:ly)?|ideally|preferably|rarely|seldom|usually|sometimes|generally"
    r"|try (?:not )?to|feel free|(?:you|it) (?:may|might|could|can)(?! ?not|'t| only| be)"
    r"|(?:if|when|where) (?:possible|useful|convenient|you (?:like|want|can|wish)))\b"
)
_SOFT = re.compile(r"(?i)\b(?:may|might|could|can|try|maybe|perhaps|prefer\w*|if|consider)\b")
_UNSPACED_NEGATION = re.compile("[不勿别別禁没沒无無]|避免|ない|ません|ず|않|마세요|금지")
_LONGEST_ALIGNED = 80


class Echo(NamedTuple):
    """What a rewrite has made of one sentence."""

    closest: str
    related: Sequence[str]
    """Every new sentence that shares a meaning with it, each with its heading and lead."""
    everywhere: Container[str]
    """The meanings of all the new sentences."""


def drift(sentence: str, echo: Echo) -> str | None:
    """How the sentence has changed in meaning, as the start of a reason."""
    was, now = words_of(sentence), words_of(echo.closest)
    if _EXCLUSIVE.search(sentence) and all(
        _NARROWING.isdisjoint(words_of(t)) for t in echo.related
    ):
        return 'loses the "only" of'
    is_firm = not _HEDGE.search(sentence) and not _SOFT.search(sentence)
    if is_firm and (hedge := _hedge_on(meanings(sentence), echo.closest)):
        return f'weakens with "{hedge}"'
    if _is_turned_round(was, now):
        return "turns round"
    if not PERSONA.match(sentence) and (
        lost := _swapped(was, now, echo) or _edited(was, now, echo)
    ):
        return f'loses "{lost}" from'
    return None


def drops_negation(sentence: str, closest: str) -> bool:
    """For languages other than English."""
    was, now = (
        bool(_UNSPACED_NEGATION.search(text)) or not FOREIGN_NEGATIONS.isdisjoint(words_of(text))
        for text in (sentence, closest)
    )
    return was and not now


def _hedge_on(wanted: set[str], text: str) -> str | None:
    """A hedge counts only in a clause that is mostly about the requirement."""
    for clause in re.split(r"[;(]|\b(?:but|so)\b", text):
        if hedge := _HEDGE.search(clause):
            said = meanings(clause.replace(hedge[0], " "))
            if 2 * len(said & wanted) > len(said):
                return hedge[0]
    return None


def _is_turned_round(was: list[str], now: list[str]) -> bool:
    """ "Before X" to "after X", "from X" to "to X", or "if X" to "unless X"."""
    old, new = set(_bindings(was)), set(_bindings(now))
    opposites = dict(_OPPOSITES)
    if PROHIBITING.isdisjoint(was) == PROHIBITING.isdisjoint(now):
        opposites |= {"if": "unless", "unless": "if"}
    return any((opposites.get(word), bound) in new - old for word, bound in old - new)


def _bindings(tokens: list[str]) -> Iterator[tuple[str, str]]:
    """Each word that relates two things, with the first meaning after it."""
    for index, word in enumerate(tokens):
        word = {"into": "to", "when": "if"}.get(word, word)
        if word in _OPPOSITES or word in ("if", "unless"):
            yield word, next(filter(None, map(meaning, tokens[index + 1 : index + 5])), word)


def _swapped(was: list[str], now: list[str], echo: Echo) -> str | None:
    """One of a set of alternatives in the place of another: a tuple for a dictionary."""
    added = set(map(meaning, now)) - set(map(meaning, was))
    for word in was:
        gone = meaning(word)
        if gone not in echo.everywhere and any(gone in f and added & f for f in _FAMILIES):
            return word
    return None


def _edited(was: list[str], now: list[str], echo: Echo) -> str | None:
    """What went from a sentence that is otherwise the same, so that no rewording excuses it."""
    if max(len(was), len(now)) > _LONGEST_ALIGNED:
        return None
    edits = [edit for edit in SequenceMatcher(None, was, now).get_opcodes() if edit[0] != "equal"]
    if len(edits) != 1:
        return None
    _, start, end, new_start, new_end = edits[0]
    old, new = was[start:end], now[new_start:new_end]
    if old == ["must"] and _SOFT.fullmatch(" ".join(new)):
        return "must"
    gone = [word for word in old if meaning(word) and meaning(word) not in echo.everywhere]
    if not gone or not meanings(" ".join(was[:start])):
        return None
    if not new:
        return next((word for word in gone if not word.endswith("ly")), None)
    # Verbs and adjectives have too many synonyms to tell.
    is_noun = was[start - 1] in DETERMINERS | PREPOSITIONS - {"to"} and len(new) <= len(old)
    is_whole = len(gone) == len([word for word in old if meaning(word)])
    is_particular = len(gone) > 1 or terms_of(gone[0])
    return " ".join(old) if is_noun and is_whole and is_particular else None
