"""A prompt's numbers, each with what it counts: a rewrite may respell them, but change none."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from prompt_optimizer.criteria_data import words
from prompt_optimizer.improving.draft import Draft, once_per_draft
from prompt_optimizer.improving.guard.stems import NUMBER_WORDS, in_digits, root, without_filler
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS

_LIST_MARKER = re.compile(r"(?mi)^[ \t>*#-]*+(?:step )?\d{1,3}(?:\.\d{1,2})*+[.):](?!\d)|\(?\b\d\)")
_NUMBER = re.compile(
    r"(?i)(?=[\d$€£-]|\b[otfsenz])(?P<sign>[$€£]|(?<![\w)%-])-(?=\d))?"
    rf"(?P<value>\d++(?:[.,:]\d++)*+|\b(?:{'|'.join(NUMBER_WORDS)})\b)"
    r"(?P<scale>k\b| (?:hundred|thousand|million)\b)?(?P<percent> ?%| per ?cent)?"
    r"(?=(?P<after>(?:[ /-]?[a-z]{1,20}+){0,3}))"
)
_SCALES = {"k": 1000, "hundred": 100, "thousand": 1000, "million": 1_000_000}
_BOUNDS = {
    "upper": r"under|below|at most|up to|within|max(?:imum)?(?: of)?|(?:fewer|less|shorter) than"
    r"|no (?:more|longer) than",
    "lower": r"over|above|at least|min(?:imum)?(?: of)?|(?:more|longer) than"
    r"|no (?:fewer|less|shorter) than",
    "rough": r"about|around|roughly|approximately",
    "exact": r"exactly|precisely",
}
_BOUND = re.compile(r"(?i)\b(?:" + "|".join(f"(?P<{k}>{v})" for k, v in _BOUNDS.items()) + ") $")
UNITS = {
    spelling + plural: line.split("/")[0]
    for line in words("guard", "units")
    for spelling in line.split("/")
    for plural in ("", "s")[: len(spelling)]
}
_STANDS_FOR = re.compile(r"(?: for| means| ?=) ?([a-z]+)")


@dataclass
class _Uses:
    is_exact: bool = False
    """In digits, and counting or limiting something. Others are as often a turn of phrase."""
    units: set[str] = field(default_factory=set)
    rates: set[str] = field(default_factory=set)
    counted: set[str] = field(default_factory=set)
    bounds: dict[str, str] = field(default_factory=dict)
    """Which way it limits, by the words that lead up to the limit."""


def changed_numbers(old: Draft, new: Draft) -> Iterator[str]:
    # A line that is still there has kept its numbers; the rest may have moved anywhere.
    new_lines = set(new.source.split("\n"))
    pairs = zip(old.source.split("\n"), without_filler(old).split("\n"), strict=False)
    changed = (said for line, said in pairs if line not in new_lines)
    if not any(_NUMBER.search(in_digits(said, old)) for said in changed):
        return
    before, after = _numbers(without_filler(old), old), _numbers(new.document.text, new)
    takers = {
        counted: value
        for value, uses in after.items()
        for counted in uses.counted - before.get(value, _Uses()).counted
    }
    has_new_value = any(uses.is_exact for value, uses in after.items() if value not in before)
    for value, was in before.items():
        now = after.get(value, _Uses())
        taker = next((takers[c] for c in sorted(was.counted - now.counted) if c in takers), None)
        if value not in after:
            if taker or was.is_exact or (has_new_value and value not in ("0", "1", "2")):
                yield f"It drops or alters the number {value}."
        elif (was.units - now.units and now.units - was.units) or (
            was.rates - now.rates and now.rates - was.rates
        ):
            yield f"It changes the unit of {value}."
        elif taker in before and before[taker].counted & (now.counted - was.counted):
            yield f"It changes a count of {value} to {taker}."
        elif any(now.bounds.get(lead, bound) != bound for lead, bound in was.bounds.items()):
            yield f"It changes what kind of limit {value} is."


def values_in(text: str) -> set[str]:
    return {_value(match) for match in _NUMBER.finditer(text)}


@once_per_draft
def values_of(draft: Draft) -> set[str]:
    return values_in(in_digits(draft.source, draft))


def _value(match: re.Match[str]) -> str:
    value = NUMBER_WORDS.get(match["value"].lower(), match["value"])
    value = re.sub(r",(?=\d{3}\b)|[.:]00$", "", value)
    if match["scale"] and re.fullmatch(r"\d{1,9}(?:\.\d+)?", value):
        return str(round(float(value) * _SCALES[match["scale"].strip().lower()]))
    return value


def _numbers(text: str, draft: Draft) -> dict[str, _Uses]:
    """List numbering is layout."""
    text = in_digits(_LIST_MARKER.sub("", text), draft)
    found: defaultdict[str, _Uses] = defaultdict(_Uses)
    for match in _NUMBER.finditer(text):
        is_word, start = match["value"].isalpha(), match.start()
        if is_word and not draft.reading.is_english:
            continue
        uses = found[("-" if match["sign"] == "-" else "") + _value(match)]
        if (is_word and _value(match) == "1") or (
            text[start - 1 : start].isalpha() and text[start - 1].isascii()
        ):
            continue
        following = re.findall("[a-z]+|/", match["after"].lower())
        marks = {"$": "dollar", "€": "euro", "£": "pound"}
        unit = "%" if match["percent"] else marks.get(match["sign"])
        for before, word in zip(["", *following], following, strict=False):
            if word in UNITS and before in ("per", "a", "an", "each", "every", "/"):
                uses.rates.add(UNITS[word])
            elif (
                word in UNITS
                and not unit
                and following[0] not in FUNCTION_WORDS
                and word in following[:2]
            ):
                unit = UNITS[word]
        counted = following[0] if following and following[0] not in FUNCTION_WORDS else ""
        uses.units.update(filter(None, [unit]))
        uses.counted.update(filter(None, [unit or root(counted)]))
        if label := _STANDS_FOR.match(text, match.end()):
            uses.counted.add("=" + label[1])
        lead = text[max(0, start - 70) : start]
        if bound := _BOUND.search(lead):
            said = re.findall(r"\w+", lead[: bound.start()].lower())[-3:]
            uses.bounds[" ".join(said)] = bound.lastgroup or ""
        is_emphasis = match[0] == "100%"
        uses.is_exact |= (
            not is_word
            and not is_emphasis
            and bool(
                unit
                or bound
                or len(match["value"]) > 1
                or ((counted or not draft.reading.is_english) and match["value"] > "2")
            )
        )
    return found
