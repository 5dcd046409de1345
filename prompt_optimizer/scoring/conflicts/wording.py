"""A word or phrase that is both required and forbidden."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.conflicts.directives import QUOTE, Conflict, Directive, directives_in
from prompt_optimizer.scoring.conflicts.subjects import FORBIDDING, GENRES, MOST_RIVALS, content
from prompt_optimizer.scoring.lexicon import NEGATIONS, PREPOSITIONS
from prompt_optimizer.scoring.statements import Reading

_VERBS = words("conflicts", "wording_verbs")
_NOUNS = frozenset({"word", "words", "phrase", "phrases", "term", "terms"})
_ABOUT_WORDING = content((*_NOUNS, QUOTE, "following", "expression", "name")) | GENRES
_PLACING = frozenset({"start", "begin", "end", "open", "close", "finish"})
_CONTRASTING = NEGATIONS | {"instead", "than", "like"}


def required_and_forbidden(reading: Reading) -> Iterator[Conflict]:
    quoting = [s for s in reading.statements if s.values or s.artifacts or _NOUNS & s.present]
    banned: dict[str, Directive] = {}
    for directive in directives_in(reading, reading.mentioning(FORBIDDING, quoting)):
        wording, rest = _wording(directive)
        # A ban in one place, such as the subject line, leaves the word free elsewhere.
        if directive.negated and directive.verb not in _PLACING and content(rest) <= _ABOUT_WORDING:
            banned.update(dict.fromkeys(wording, directive))
    phrases = list(islice(banned, 5 * MOST_RIVALS))
    text = reading.document.text
    lowered = ((s, text[s.start : s.end].lower()) for s in quoting[:2000] if phrases)
    mentions = (s for s, lower in lowered if any(phrase in lower for phrase in phrases))
    for directive in directives_in(reading, mentions):
        if directive.negated or not _CONTRASTING.isdisjoint(directive.words):
            continue
        for wanted in _wording(directive)[0]:
            for phrase in phrases:
                is_within = directive.verb != "use" and f" {phrase} " in f" {wanted} "
                if phrase == wanted or is_within:
                    problem = f'a demand for "{phrase[:40]}" and a ban on it'
                    yield Conflict(banned[phrase], directive, problem)


def _wording(directive: Directive) -> tuple[list[str], list[str]]:
    """The words that a directive quotes or lists, and the rest of what it says."""
    if directive.verb not in _VERBS:
        return [], []
    rest = [word for word in directive.words if word != directive.verb and word not in NEGATIONS]
    wording = list(directive.literals)
    noun = next((index for index, word in enumerate(rest) if word in _NOUNS), None)
    if not wording and noun is not None:
        end = next((i for i in range(noun, len(rest)) if rest[i] in PREPOSITIONS), len(rest))
        wording = re.split(r"[,:]|\b(?:or|and)\b", " ".join(rest[noun + 1 : end]))
        rest = rest[:noun] + rest[end:]
    cleaned = (" ".join(re.sub(r"[,.!?](?= |$)", "", item.lower()).split()) for item in wording)
    return [item for item in cleaned if item], rest
