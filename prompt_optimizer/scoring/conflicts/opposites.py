"""Always and never."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.conflicts.directives import QUOTE, Conflict, Directive, directives_in
from prompt_optimizer.scoring.conflicts.subjects import GENRES, MOST_RIVALS, content
from prompt_optimizer.scoring.lexicon import CONDITIONS, NEGATIONS, PREPOSITIONS, stem
from prompt_optimizer.scoring.reading import Reading, Statement

_PUT = "put"
_PUTTING = frozenset(map(stem, words("conflicts", "putting_verbs"))) | {"using"}
_FORBIDDING = NEGATIONS | words("conflicts", "banned")
_TAILS = PREPOSITIONS - {"of"} | {"before", "after", "so"}
_INSISTING = frozenset({"always", "must", "every", "sure"})
_ASIDES = CONDITIONS | {"because", "since", "even", "regardless", ";"}


def opposites(reading: Reading) -> Iterator[Conflict]:
    forbidden: dict[tuple[str, frozenset[str]], list[Directive]] = defaultdict(list)
    for directive in directives_in(reading, reading.mentioning(_FORBIDDING, reading.statements)):
        verb, rest = _action(directive)
        if directive.negated and QUOTE not in rest:
            for target in map(content, _alternatives(rest)):
                if target or (verb != _PUT and not rest):
                    forbidden[verb, target].append(directive)
    for directive in directives_in(reading, _naming_any(reading, forbidden)):
        verb, rest = _action(directive)
        if directive.negated or QUOTE in rest or not NEGATIONS.isdisjoint(rest):
            continue
        targets = {content(rest)}
        # "Always ask before you act" contradicts "never ask"; "ask before you act" may refine it.
        if not _INSISTING.isdisjoint(directive.words):
            targets.add(content(next((rest[:i] for i, w in enumerate(rest) if w in _TAILS), rest)))
        for target in targets:
            for rival in forbidden.get((verb, target), ())[:MOST_RIVALS]:
                yield Conflict(rival, directive, "opposite instructions")


def _naming_any(
    reading: Reading, forbidden: dict[tuple[str, frozenset[str]], list[Directive]]
) -> Iterator[Statement]:
    """The sentences that have every word of some forbidden thing."""
    by_clue = defaultdict(list)
    for verb, target in forbidden:
        by_clue[max(target, key=len, default=verb)].append(target)
    clues = frozenset(w for w in reading.vocabulary if stem(w) in by_clue) if by_clue else None
    for statement in reading.mentioning(clues, reading.statements) if clues else ():
        stems = set(map(stem, statement.present))
        targets = (target for clue in stems & by_clue.keys() for target in by_clue[clue])
        if any(target <= stems for target in targets):
            yield statement


def _action(directive: Directive) -> tuple[str, tuple[str, ...]]:
    """The verb, with its synonyms made one, and what it acts on."""
    index, parts = directive.verb_index, directive.words
    verb = stem(parts[index])
    if verb in ("avoid", "refrain"):
        index += parts[index + 1 : index + 2] == ("from",)
        has_verb = index + 1 < len(parts) and parts[index + 1].endswith("ing")
        index += has_verb
        verb = stem(parts[index]) if has_verb else _PUT
    rest = parts[index + 1 :]
    rest = next((rest[:i] for i, word in enumerate(rest) if word in _ASIDES), rest)
    before = (w for w in parts[: directive.verb_index] if w not in NEGATIONS and content([w]))
    subject = tuple(word for word in before if stem(word) not in GENRES)
    return _PUT if verb in _PUTTING else verb, (*rest, *subject)


def _alternatives(rest: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    yield rest
    if "or" in rest and len(rest) <= 7 and PREPOSITIONS.isdisjoint(rest):
        yield from (tuple(part.split()) for part in re.split(r",|\bor\b", " ".join(rest)))
