"""Always and never."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import compress, takewhile

from prompt_optimizer.criteria_data import words
from prompt_optimizer.scoring.conflicts.directives import QUOTE, Conflict, Directive, directives_in
from prompt_optimizer.scoring.conflicts.subjects import (
    FORBIDDING,
    GENRES,
    MOST_RIVALS,
    SHAPING,
    content,
    subject_of,
)
from prompt_optimizer.scoring.lexicon import CONDITIONS, NEGATIONS, PREPOSITIONS, stem
from prompt_optimizer.scoring.statements import Reading, Statement

_PUT = "put"
_CHANGE = "chang"
_SYNONYMS = {stem(verb): _PUT for verb in (*words("conflicts", "putting_verbs"), "using")}
_SYNONYMS |= {stem(verb): _CHANGE for verb in words("conflicts", "changing_verbs")}
_REMOVING = words("conflicts", "removing_verbs")
_FORMATS = frozenset({"markdown", "html", "json", "xml", "latex", "bullet"})
_TAILS = PREPOSITIONS - {"of"} | {"before", "after", "once", "so", ",", "and"}
_INSISTING = frozenset({"always", "must", "every", "sure", "each", "least"})
_ASIDES = CONDITIONS | {"because", "since", "even", "regardless", ";"}
_ENDS_OF_HEAD = _ASIDES | {",", ":", "and", "but"}

Action = tuple[str, frozenset[str]]


def opposites(reading: Reading) -> Iterator[Conflict]:
    forbidden: dict[Action, list[Directive]] = defaultdict(list)
    forbidding = reading.mentioning(FORBIDDING | _REMOVING, reading.statements)
    for directive in directives_in(reading, (s for s in forbidding if _may_have_rival(reading, s))):
        for action in _forbids(directive):
            forbidden[action].append(directive)
    for directive in directives_in(reading, _naming_any(reading, forbidden) if forbidden else ()):
        for action in _demands(reading, directive):
            for rival in forbidden.get(action, ())[:MOST_RIVALS]:
                if rival.words != directive.words and _is_as_wide(rival, directive):
                    yield Conflict(rival, directive, "opposite instructions")


def _may_have_rival(reading: Reading, statement: Statement) -> bool:
    """False for a plain ban on something that no other sentence mentions: the usual case."""
    if not statement.negated:
        return len(statement.words) < 20
    head = takewhile(lambda word: word not in _ENDS_OF_HEAD, statement.words[2:])
    unique = {term for term in statement.terms if reading.term_counts[term] == 1}
    return "or" in statement.present or unique.isdisjoint(map(stem, head))


def _forbids(directive: Directive) -> Iterator[Action]:
    verb, rest = _action(directive)
    if directive.negated:
        for target in map(_thing, _alternatives(rest)):
            if target or (verb != _PUT and not rest):
                yield verb, target
    elif directive.verb in _REMOVING and (target := _thing(rest)):
        yield _PUT, target
    elif "without" in rest:
        # "Delete it without asking" forbids "ask before deleting it".
        skipped = [word for word in rest[rest.index("without") + 1 :] if word != "ever"]
        if skipped and skipped[0].endswith("ing"):
            before = rest[: rest.index("without")]
            yield stem(skipped[0]), _thing((*skipped[1:], directive.verb, *before))


def _demands(reading: Reading, directive: Directive) -> set[Action]:
    verb, rest = _action(directive)
    if directive.negated or "without" in rest or not NEGATIONS.isdisjoint(rest):
        return set()
    actions = {(verb, _thing(rest))}
    # "Always ask before you act" contradicts "never ask"; "ask before you act" may refine it.
    if not _INSISTING.isdisjoint(directive.words):
        actions.add((verb, _thing(_up_to(rest, _TAILS))))
        actions.add((verb, _thing(_up_to(rest, frozenset({",", "and"})))))
    if verb == _CHANGE and "in" in rest:
        actions.add((verb, _thing(_up_to(rest[rest.index("in") + 1 :], _TAILS))))
    # "Lay it out as a bulleted list" uses a list.
    joint = next((index for index, word in enumerate(rest) if word in ("as", "in", "with")), None)
    if directive.verb in SHAPING and joint is not None:
        shape = _up_to(rest[joint + 1 :], _TAILS)
        if not subject_of(reading, directive, list(rest[:joint])).other:
            actions |= {(_PUT, _thing(shape)), (_PUT, _thing(shape[-1:]))}
            actions |= {(_PUT, _thing((word,))) for word in _FORMATS.intersection(shape[:2])}
    return actions


def _up_to(parts: tuple[str, ...], stops: frozenset[str]) -> tuple[str, ...]:
    return tuple(takewhile(lambda word: word not in stops, parts))


def _is_as_wide(ban: Directive, demand: Directive) -> bool:
    """Steps that add a thing and later remove it do not conflict."""
    return ban.negated or "all" in ban.words or "without" in ban.words or demand.verb == "keep"


def _thing(parts: tuple[str, ...]) -> frozenset[str]:
    return content(parts) - GENRES or content(parts)


def _naming_any(reading: Reading, forbidden: dict[Action, list[Directive]]) -> Iterator[Statement]:
    """The sentences, other than plain bans, that have every word of some forbidden thing."""
    by_clue = defaultdict(list)
    for verb, target in forbidden:
        plain = frozenset(word for word in target if not word.startswith(QUOTE))
        needed = plain if verb in (_PUT, _CHANGE) else plain | {verb}
        if needed:  # a ban on a quotation alone is the wording check's
            by_clue[max(needed, key=len)].append(needed)
    vocabulary = list(reading.vocabulary)
    clues = frozenset(compress(vocabulary, map(by_clue.__contains__, map(stem, vocabulary))))
    for statement in reading.mentioning(clues, reading.statements):
        if statement.negated and statement.present.isdisjoint((",", ";", "and", "but")):
            continue
        stems = set(map(stem, statement.present))
        if any(needed <= stems for clue in stems & by_clue.keys() for needed in by_clue[clue]):
            yield statement


def _action(directive: Directive) -> tuple[str, tuple[str, ...]]:
    """The verb, with its synonyms made one, and what it acts on."""
    index, literals = directive.verb_index, iter(directive.literals)
    parts = tuple(QUOTE + next(literals, "") if w == QUOTE else w for w in directive.words)
    verb = stem(parts[index])
    if verb in ("avoid", "refrain"):
        index += parts[index + 1 : index + 2] == ("from",)
        has_verb = index + 1 < len(parts) and parts[index + 1].endswith("ing")
        index += has_verb
        verb = stem(parts[index]) if has_verb else _PUT
    rest = parts[index + 1 :]
    rest = _up_to(rest, _ASIDES)
    subject = (w for w in parts[: directive.verb_index] if w not in FORBIDDING and content([w]))
    return _SYNONYMS.get(verb, verb), (*rest, *subject)


def _alternatives(rest: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    yield rest
    if "or" in rest and len(rest) <= 7 and PREPOSITIONS.isdisjoint(rest):
        yield from (tuple(part.split()) for part in re.split(r",|\bor\b", " ".join(rest)))
