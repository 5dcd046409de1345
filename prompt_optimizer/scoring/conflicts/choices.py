"""Two formats, languages or tones, of which an answer can have one."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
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
    content,
    subject_of,
)
from prompt_optimizer.scoring.lexicon import NEGATIONS
from prompt_optimizer.scoring.statements import Reading

_OF_TWO = ("-person", "-tense", "-case", "-voice")
_FAMILIES = load("conflicts")["vocabulary"]["exclusive"]
_CHOICES: dict[str, set[tuple[str, str]]] = defaultdict(set)
for _family, _options in _FAMILIES.items():
    for _option, _spellings in _options.items():
        for _word in _spellings.split():
            _CHOICES[_word].add((_family, _option))
# The word that must be in a sentence for it to make the choice: "python" for "in-python".
_CLUES = {word.removeprefix("in-"): options for word, options in _CHOICES.items()}
_CLUES |= {word.partition("-")[0]: _CLUES[word] for word in _CLUES if word.endswith(_OF_TWO)}
_CLUES["language"] = _CHOICES["users-language"]
_ASIDES = NEGATIONS | {"without", "than", "instead", "regardless", "even", "because", "so"}
_OF_FORM = ("format", "language", "layout", "programming language", "spelling")
_TWO_WORDS = (
    r" (?=(?:person|tense|case)\b)|(?<=ive) (?=voice)"
    r"|(?<=\bin) (?=(?:python|ruby|rust|java|javascript|typescript|go|bash|php)\b)"
)


class Choice(NamedTuple):
    directive: Directive
    subject: Subject
    option: str


def choices(reading: Reading) -> Iterator[Conflict]:
    by_family: dict[str, list[Choice]] = defaultdict(list)
    present = {word: _CLUES[word] for word in _CLUES.keys() & reading.vocabulary}
    options = Counter(family for family, _ in set().union(*present.values()))
    clues = frozenset(w for w, pairs in present.items() if any(options[f] > 1 for f, _ in pairs))
    shaping = reading.mentioning(clues, reading.statements)
    for directive in directives_in(reading, shaping if len(shaping) > 1 else ()):
        text = " ".join(takewhile(lambda word: word not in _ASIDES, directive.words))
        parts = re.sub(_TWO_WORDS, "-", text).split() if not directive.negated else []
        named = {pair for word in parts if word in _CHOICES for pair in _CHOICES[word]}
        rest = [word for word in parts if word not in _CHOICES]
        for family, option in sorted(named):
            is_sole = sum(other == family for other, _ in named) == 1
            if is_sole and directive.verb in SHAPING and _is_chosen(family, parts):
                subject = subject_of(reading, directive, rest)
                by_family[family].append(Choice(directive, subject, option))
    for family, made in by_family.items():
        for one, other in combinations(made[:MOST_RIVALS], 2):
            subjects = (choice.subject for choice in made)
            if one.option != other.option and are_one_thing(one.subject, other.subject, subjects):
                kind = family if family in _OF_FORM else "style"
                problem = f"two {kind}s, {one.option} and {other.option}"
                yield Conflict(one.directive, other.directive, problem)


def _is_chosen(family: str, parts: list[str]) -> bool:
    """False where the word only describes a thing: "a JSON parser", "this French letter"."""
    if family not in _OF_FORM:
        return "this" not in parts
    position = max(
        index
        for index, word in enumerate(parts)
        if any(family == f for f, _ in _CHOICES.get(word, ()))
    )
    following = [word for word in parts[position + 1 : position + 2] if word not in _CHOICES]
    return not content(following) and not {"this", "the", "from"} & set(
        parts[position - 1 : position]
    )
