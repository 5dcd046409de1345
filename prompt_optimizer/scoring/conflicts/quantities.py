"""Lengths and counts that cannot both hold."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.conflicts.directives import Conflict, Directive, directives_in
from prompt_optimizer.scoring.conflicts.subjects import (
    MOST_RIVALS,
    Subject,
    are_one_thing,
    subject_of,
)
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, stem
from prompt_optimizer.scoring.statements import Reading, Statement

_VOCABULARY = load("conflicts")["vocabulary"]
_COUNTING = _VOCABULARY["counting"].split()
_NUMBERS = {word: str(n) for n, word in enumerate(_COUNTING, 1)} | {"single": "1"}
_NUMBERS |= {word: f"{n}0" for n, word in enumerate(_VOCABULARY["tens"].split(), 3)}
_UNITS = frozenset(map(stem, words("outputFormat", "length_units")))
# The fewest and the most words in one of each, generously.
_WORDS_IN = {"character": (0.02, 1), "word": (1, 1), "sentenc": (1, 90), "paragraph": (5, 500)}
_QUANTITY = (
    r"(?:(?P<most>(?:no|not) (?:more|longer) than|at most|up to|max(?:imum)?(?: length)?(?: of| :)?"
    r"|within|(?:limit|cap)(?: \w+){0,3} (?:to|at|of))"
    r"|(?P<least>(?:no|not) (?:fewer|less|shorter) than|at least"
    r"|min(?:imum)?(?: length)?(?: of| :)?)"
    r"|(?P<under>under|below|(?:fewer|less|shorter) than)"
    r"|(?P<over>over|exceed|beyond|(?:more|longer) than)"
    r"|(?P<exact>exactly|precisely|just|only)"
    r"|(?P<about>about|around|roughly|approximately)|between)? ?"
    r"(?<![\w.,])(?P<low>\d[\d,]{0,9})(?:(?:-| to | and | or | – | : )(?P<high>\d[\d,]{0,9}))?[ -]"
    r"(?:(?:short|full|complete|key|main|concise|detailed|different|distinct|separate) )?"
    r"(?P<unit>[a-z]+)(?: points?)?(?: long)?"
    r"(?: (?P<or_less>or (?:fewer|less)|max(?:imum)?|at most)"
    r"| (?P<or_more>or more|minimum|at least))?"
)
_COUNTED = re.compile(rf"(?:\d|\b(?:{'|'.join(_NUMBERS)}))[ -](?=((?:[a-z]{{2,}} ?){{1,3}}))")


class Limit(NamedTuple):
    directive: Directive
    subject: Subject
    unit: str
    low: float
    high: float


def quantities(reading: Reading) -> Iterator[Conflict]:
    counted = [(s, _kinds(s)) for s in reading.statements if s.values or _may_count(s)]
    uses = Counter(kind for _, kinds in counted for kind in kinds)
    rivals = (statement for statement, kinds in counted if any(uses[kind] > 1 for kind in kinds))
    by_kind: dict[str, list[Limit]] = defaultdict(list)
    for directive in directives_in(reading, rivals):
        for limit in _limits(reading, directive):
            by_kind["" if limit.unit in _WORDS_IN else limit.unit].append(limit)
    for limits in by_kind.values():
        for one in limits[:MOST_RIVALS]:
            for other in limits[:MOST_RIVALS]:
                subjects = (limit.subject for limit in limits)
                if _is_below(one, other) and are_one_thing(one.subject, other.subject, subjects):
                    yield Conflict(one.directive, other.directive, "limits that cannot both hold")


def _may_count(statement: Statement) -> bool:
    has_one = "one" in statement.present or "single" in statement.present
    return has_one or statement.words[0].isdigit() or "e-sentence" in statement.plain


def _in_digits(parts: tuple[str, ...]) -> str:
    split = (word.partition("-") for word in parts)
    text = " ".join(_NUMBERS.get(first, first) + dash + rest for first, dash, rest in split)
    if "hundred" in parts or "thousand" in parts:
        text = re.sub(r"\b(?:a|(\d+)) hundred", lambda match: f"{match[1] or 1}00", text)
        text = re.sub(r"\b(?:a|(\d+)) thousand", lambda match: f"{match[1] or 1}000", text)
    return (
        re.sub(r"(\d) or (more|fewer|less) (\w+)", r"\1 \3 or \2", text) if "or" in parts else text
    )


def _kinds(statement: Statement) -> list[str]:
    """What the sentence may be counting: a rough and quick guess."""
    kinds: list[str] = []
    for following in _COUNTED.findall(" ".join(statement.words)):
        units = {stem(word) for word in following.split() if word not in FUNCTION_WORDS}
        kinds += ["length"] if not units.isdisjoint(_WORDS_IN) else units
    return kinds


def _is_below(one: Limit, other: Limit) -> bool:
    if one.unit == other.unit:
        return one.high < other.low
    if _WORDS_IN[one.unit] < _WORDS_IN[other.unit] and one.high < other.low:
        return True
    return one.high * _WORDS_IN[one.unit][1] < other.low * _WORDS_IN[other.unit][0]


def _limits(reading: Reading, directive: Directive) -> Iterator[Limit]:
    text = _in_digits(directive.words)
    matches = [match for match in re.finditer(_QUANTITY, text) if _is_limit(match)]
    ends = [0, *(match.end() for match in matches)]
    gaps = [text[end : match.start()] for end, match in zip(ends, matches, strict=False)]
    rest = " ".join([*gaps, text[ends[-1] :]]).split()
    for position, (match, gap) in enumerate(zip(matches, gaps, strict=True)):
        subject = subject_of(reading, directive, rest)
        # A second limit is about the same thing only when a bare "and" joins the two.
        if position and gap.replace(",", " ").split() not in (["and"], ["but"]):
            subject = Subject(other=frozenset({match["unit"], str(position)}))
        describes_input = gap.split()[-1:] in (["this"], ["these"], ["my"], ["attached"])
        if not describes_input:
            yield Limit(directive, subject, stem(match["unit"]), *_bounds(match, directive))


def _is_limit(match: re.Match[str]) -> bool:
    unit = match["unit"]
    bounded = any(match[name] for name in ("most", "least", "exact", "or_less", "or_more"))
    return unit not in FUNCTION_WORDS and (stem(unit) in _UNITS or unit.endswith("s") or bounded)


def _bounds(match: re.Match[str], directive: Directive) -> tuple[float, float]:
    low = float(match["low"].replace(",", ""))
    high = float(match["high"].replace(",", "")) if match["high"] else low
    if directive.negated and (match["over"] or match["most"]):
        return 0, high
    if directive.negated and (match["under"] or match["least"]):
        return low, math.inf
    if directive.negated:
        return 0, math.inf
    if match["most"] or match["under"] or match["or_less"]:
        return 0, high - bool(match["under"]) / 2
    if match["least"] or match["over"] or match["or_more"]:
        return low + bool(match["over"]) / 2, math.inf
    # A round number of words is an aim, not a count.
    slack = 0.2 if match["about"] or (low >= 50 and not match["exact"] and low == high) else 0
    return low * (1 - slack), high * (1 + slack)
