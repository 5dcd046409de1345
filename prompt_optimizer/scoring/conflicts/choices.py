"""Two formats, languages or tones, of which an answer can have one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, takewhile
from typing import NamedTuple

from prompt_optimizer.criteria_data import load
from prompt_optimizer.scoring.conflicts.directives import Conflict, Directive, directives_in
from prompt_optimizer.scoring.conflicts.subjects import (
    MOST_RIVALS,
    SHAPING,
    Subject,
    are_one_thing,
    is_opening,
    subject_of,
)
from prompt_optimizer.scoring.lexicon import NEGATIONS
from prompt_optimizer.scoring.reading import Reading

_FAMILIES = load("conflicts")["vocabulary"]["exclusive"]
_CHOICES: dict[str, set[tuple[str, str]]] = defaultdict(set)
for _family, _options in _FAMILIES.items():
    for _option, _spellings in _options.items():
        for _word in _spellings.split():
            _CHOICES[_word].add((_family, _option))
_CLUES = frozenset(_CHOICES) | {"person", "tense"}
_ASIDES = NEGATIONS | {"without", "than", "instead", "regardless", "even", "because", "so"}
_OF_FORM = ("format", "language", "layout")


class Choice(NamedTuple):
    directive: Directive
    subject: Subject
    option: str


def choices(reading: Reading) -> Iterator[Conflict]:
    by_family: dict[str, list[Choice]] = defaultdict(list)
    statements = reading.mentioning(_CLUES, reading.statements)
    for directive in directives_in(reading, statements if len(statements) > 1 else ()):
        if directive.negated or directive.verb not in SHAPING:
            continue
        text = " ".join(takewhile(lambda word: word not in _ASIDES, directive.words))
        parts = text.replace(" person", "-person").replace(" tense", "-tense").split()
        named = {pair for word in parts if word in _CHOICES for pair in _CHOICES[word]}
        rest = [word for word in parts if word not in _CHOICES]
        for family, option in sorted(named):
            if sum(other == family for other, _ in named) == 1:
                # "Write a JSON parser" opens a request without choosing the answer's format.
                opens = family not in _OF_FORM and is_opening(reading, directive)
                by_family[family].append(
                    Choice(directive, subject_of(directive, rest, opens), option)
                )
    for family, made in by_family.items():
        for one, other in combinations(made[:MOST_RIVALS], 2):
            subjects = (choice.subject for choice in made)
            if one.option != other.option and are_one_thing(one.subject, other.subject, subjects):
                kind = family if family in _OF_FORM else "style"
                problem = f"two {kind}s, {one.option} and {other.option}"
                yield Conflict(one.directive, other.directive, problem)
