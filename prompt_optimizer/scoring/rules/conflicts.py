"""Clarity: two instructions that cannot both be followed."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.scoring.directives import QUOTE, Directive, directives_of
from prompt_optimizer.scoring.lexicon import (
    CONDITIONS,
    FUNCTION_WORDS,
    NEGATIONS,
    PAUSES,
    PREPOSITIONS,
    QUALITIES,
    stem,
)
from prompt_optimizer.scoring.reading import Reading, Statement
from prompt_optimizer.scoring.rule import Hit, flaw

_VOCABULARY = load("clarity")["vocabulary"]
_WHOLE = frozenset(map(stem, words("clarity", "whole_answer")))
_GENRES = frozenset(map(stem, words("clarity", "genres")))
_PUTTING = words("clarity", "putting_verbs")
_SHAPING = words("clarity", "shaping_verbs")
_IDLE = (FUNCTION_WORDS | PAUSES | words("clarity", "idle")) - {"each", "every", "per", "then"}
_OF_A_PART = words("clarity", "of_a_part")
_NUMBERS = {w: n for n, w in enumerate(_VOCABULARY["counting"].split(), 1)} | {"single": 1}
_UNIT_SIZES = ("character", "word", "sentenc", "paragraph", "pag")
_UNITS = frozenset(map(stem, words("outputFormat", "length_units")))
_CHOICES = {
    word: (family, choice)
    for family, choices in _VOCABULARY["exclusive"].items()
    for choice, spellings in choices.items()
    for word in spellings.split()
}
_QUANTITY = (
    r"(?:(?P<most>(?:no|not) (?:more|longer) than|at most|up to|max(?:imum)?(?: length)?(?: of| :)?"
    r"|within|(?:limit|cap)(?: \w+){0,3} (?:to|at|of))"
    r"|(?P<least>(?:no|not) (?:fewer|less|shorter) than|at least|min(?:imum)?(?: length)?(?: of| :)?)"
    r"|(?P<under>under|below|(?:fewer|less|shorter) than)|(?P<over>over|exceed|(?:more|longer) than)"
    r"|(?P<exact>exactly|precisely)|(?P<about>about|around|roughly|approximately)|between)? ?"
    r"\b(?P<low>\d[\d,]*)(?:(?:-| to | and | – | : )(?P<high>\d[\d,]*))?[ -]"
    r"(?:(?:short|full|complete|key|main|concise|detailed|different|distinct) )?"
    r"(?P<unit>[a-z]+)(?: points?)?(?: long)?"
    r"(?: (?P<or_less>or (?:fewer|less)|max(?:imum)?|at most)| (?P<or_more>or more|minimum|at least))?"
)
_MOST_STATEMENTS = 1500
_MOST_RIVALS = 30

Pair = tuple[Directive, Directive, str]


class Demand(NamedTuple):
    """A directive's demand on a quantity or a choice, and the thing that it is made of."""

    directive: Directive
    subject: frozenset[str]
    low: float = 0
    high: float = math.inf
    choice: str = ""


@flaw(
    "clarity",
    "error",
    "Two instructions cannot both be followed.",
    bad="Keep the notice under 50 words. The notice must be at least 200 words.",
    good="Keep the title under 10 words. The body must be at least 200 words.",
)
def conflicting_instructions(reading: Reading) -> Iterator[Hit]:
    """The model follows one of them, and not the same one every time. Instructions about different
    things, under different conditions or in different template branches do not conflict."""
    document, reported = reading.document, set()
    pairs = (*_opposites(reading), *_quantities(reading), *_choices(reading), *_wording(reading))
    for one, other, problem in sorted(pairs, key=lambda p: p[1].statement.start):
        first, second = sorted((one.statement, other.statement), key=lambda s: s.start)
        if second in reported or one.scope != other.scope or _are_apart(reading, first, second):
            continue
        reported.add(second)
        earlier, later = (document.quote(s.start, s.end, 70) for s in (first, second))
        quoted = f'"{later}" has' if first is second else f'"{later}" and "{earlier}" give'
        yield Hit(
            second.start,
            second.end,
            f"{quoted} {problem}.",
            "Delete one, or say when each applies.",
            related=first.start,
        )


def _are_apart(reading: Reading, first: Statement, second: Statement) -> bool:
    """In different branches of a template, or in different turns of a conversation."""
    between = reading.document.prose[first.start : second.start]
    if re.search(r"\{%-? ?el|\{\{ ?(?:else|[/^])|\{%-? ?endif", between):
        return True
    turns = reading.document.turns[:200]
    return any(first.start < t.start <= second.start for t in turns if t.role == "assistant")


def _directives(reading: Reading, statements: list[Statement]) -> Iterator[Directive]:
    for statement in statements[:_MOST_STATEMENTS]:
        if statement.is_instruction or statement.words[0] == "no":
            yield from directives_of(reading, statement)


def _content(parts: tuple[str, ...] | list[str]) -> frozenset[str]:
    return frozenset(stem(word) for word in parts if word not in _IDLE) - _WHOLE


def _opposites(reading: Reading) -> Iterator[Pair]:
    """ "Always do this" and "never do this"."""
    forbidden: dict[tuple[str, frozenset[str]], list[Directive]] = defaultdict(list)
    clues: set[str] = set()
    for directive in _directives(reading, reading.mentioning(NEGATIONS, reading.statements)):
        verb, rest = _action(directive)
        if directive.negated and QUOTE not in rest:
            for target in _alternatives(rest):
                if (content := _content(target)) or verb != "put":
                    forbidden[verb, content].append(directive)
                    clues.add(max(content, key=len) if content else verb)
    mentions = (
        frozenset(word for word in reading.vocabulary if stem(word) in clues) if clues else None
    )
    for directive in _directives(
        reading, reading.mentioning(mentions or frozenset(), reading.statements)
    ):
        verb, rest = _action(directive)
        if directive.negated or QUOTE in rest or not NEGATIONS.isdisjoint(rest):
            continue
        # "Always ask before you act" contradicts "never ask"; "ask before you act" may refine it.
        head = next((rest[:i] for i, w in enumerate(rest) if i and w in _TAILS), rest)
        insists = not {"always", "must", "every"}.isdisjoint(directive.words)
        for content in {_content(rest), _content(head if insists else rest)}:
            for rival in forbidden.get((verb, content), ())[:_MOST_RIVALS]:
                yield rival, directive, "opposite instructions"


_TAILS = PREPOSITIONS - {"of"} | {"before", "after", "so", "because"}


def _action(directive: Directive) -> tuple[str, tuple[str, ...]]:
    """The verb, with its synonyms made one, and what it acts on."""
    index, words = directive.verb_index, directive.words
    if words[index] in ("avoid", "refrain") and index + 1 < len(words):
        index += 1 + (words[index + 1] == "from")
        if index >= len(words) or not words[index].endswith("ing"):
            return "put", words[index:]
    rest = words[index + 1 :]
    rest = next((rest[:i] for i, word in enumerate(rest) if word in CONDITIONS), rest)
    subject = tuple(word for word in words[: directive.verb_index] if stem(word) not in _GENRES)
    verb = stem(words[index])
    subject = tuple(word for word in subject if word not in NEGATIONS and word not in _IDLE)
    return "put" if verb in map(stem, _PUTTING) else verb, (*rest, *subject)


def _alternatives(rest: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    yield rest
    if "or" in rest and len(rest) <= 7 and PREPOSITIONS.isdisjoint(rest):
        yield from (tuple(part.split()) for part in re.split(r",|\bor\b", " ".join(rest)))


def _subject(directive: Directive, rest: list[str], is_opening: bool) -> frozenset[str]:
    """What a demand is about: nothing for the answer as a whole, else the words for the thing."""
    if directive.verb not in _SHAPING and not is_opening:
        return frozenset(map(stem, (*rest, directive.verb)))
    rest = [word for word in rest if word != directive.verb and word not in QUALITIES]
    genre = next((i for i, word in enumerate(rest) if stem(word) in _GENRES), None)
    if _OF_A_PART.isdisjoint(rest):
        if is_opening:
            return frozenset()
        topic = next((i for i, w in enumerate(rest) if w in ("about", "on", "that", "of")), None)
        if genre is not None and topic is not None and topic > genre:
            rest = rest[:topic]
    content = _content(rest) | _OF_A_PART.intersection(rest)
    return content | frozenset(directive.literals) if QUOTE in rest else content


def _share_subject(one: Demand, other: Demand, all_demands: list[Demand]) -> bool:
    if one.subject == other.subject:
        return True
    # "The essay" is the whole answer, unless the prompt also speaks of "the summary".
    named = one.subject | other.subject
    genres = {word for demand in all_demands for word in demand.subject if word in _GENRES}
    return not (one.subject and other.subject) and named <= _GENRES and genres == named


def _is_opening(reading: Reading, directive: Directive) -> bool:
    """Whether it is the request itself, whose limits are those of the whole answer."""
    first = next((s for s in reading.statements if s.is_instruction), None)
    return (
        directive.statement is first and directive.verb == first.verb and first.block.kind != "item"
    )


def _quantities(reading: Reading) -> Iterator[Pair]:
    counted = [
        s for s in reading.statements if s.values or not s.present.isdisjoint(("one", "single"))
    ]
    by_unit: dict[str, list[Demand]] = defaultdict(list)
    for directive in _directives(reading, counted) if counted else ():
        text = " ".join(str(_NUMBERS.get(word, word)) for word in directive.words)
        text = re.sub(r"\b(one|two|three|four|five)-", lambda m: f"{_NUMBERS[m[1]]}-", text)
        matches = [m for m in re.finditer(_QUANTITY, text) if _is_limit(m)]
        rest = re.sub(_QUANTITY, lambda m: " " if _is_limit(m) else m[0], text).split()
        for position, match in enumerate(matches):
            subject = _subject(directive, rest, _is_opening(reading, directive))
            if position and not re.fullmatch(
                r" ?(?:and|but|,)[\w ]{0,12}", _gap(matches, position)
            ):
                subject |= {"each", matches[0]["unit"]}
            by_unit[stem(match["unit"])].append(
                Demand(directive, subject, *_bounds(match, directive))
            )
    for unit, demands in by_unit.items():
        larger = _UNIT_SIZES[_UNIT_SIZES.index(unit) + 1 :] if unit in _UNIT_SIZES else ()
        rivals = demands[:_MOST_RIVALS] + [d for u in larger for d in by_unit.get(u, ())[:9]]
        for one in demands[: 10 * _MOST_RIVALS]:
            for other in rivals:
                if one.high < other.low and _share_subject(one, other, rivals):
                    yield one.directive, other.directive, "limits that cannot both hold"


def _gap(matches: list[re.Match[str]], position: int) -> str:
    return matches[0].string[matches[position - 1].end() : matches[position].start()]


def _is_limit(match: re.Match[str]) -> bool:
    unit = match["unit"]
    bounded = any(match[name] for name in ("most", "least", "exact", "or_less", "or_more"))
    is_count = unit.endswith("s") or bounded
    return unit not in FUNCTION_WORDS and (stem(unit) in _UNITS or is_count)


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
        return 0, high
    if match["least"] or match["over"] or match["or_more"]:
        return low, math.inf
    # A round number of words is an aim, not a count.
    slack = 0.2 if match["about"] or (low >= 50 and not match["exact"] and low == high) else 0
    return low * (1 - slack), high * (1 + slack)


def _choices(reading: Reading) -> Iterator[Pair]:
    """Two formats, languages or tones, of which an answer can have one."""
    by_family: dict[str, list[Demand]] = defaultdict(list)
    for directive in _directives(
        reading, reading.mentioning(frozenset(_CHOICES), reading.statements)
    ):
        named = _affirmed(directive)
        for family in {family for family, _ in named}:
            choices = {choice for other, choice in named if other == family}
            rest = [word for word in directive.words if word not in _CHOICES]
            is_opening = _is_opening(reading, directive) and family not in ("format", "language")
            if len(choices) == 1 and directive.verb in _SHAPING:
                subject = _subject(directive, rest, is_opening)
                by_family[family].append(Demand(directive, subject, choice=choices.pop()))
    for family, demands in by_family.items():
        for index, other in enumerate(demands[: 10 * _MOST_RIVALS]):
            for one in demands[: min(index, _MOST_RIVALS)]:
                if one.choice != other.choice and _share_subject(one, other, demands):
                    kind = family if family in ("format", "language", "layout") else "style"
                    problem = f"two {kind}s, {one.choice} and {other.choice}"
                    yield one.directive, other.directive, problem


def _affirmed(directive: Directive) -> set[tuple[str, str]]:
    named = set()
    for word in () if directive.negated else directive.words:
        if word in NEGATIONS or word in ("without", "than", "instead"):
            break
        if word in _CHOICES:
            named.add(_CHOICES[word])
    return named


def _wording(reading: Reading) -> Iterator[Pair]:
    """A word or phrase that is both required and forbidden."""
    clues = frozenset({"word", "words", "phrase", "phrases", "term", "terms"})
    quoting = [s for s in reading.statements if s.values or s.artifacts or clues & s.present]
    banned: dict[str, Directive] = {}
    for directive in _directives(reading, reading.mentioning(NEGATIONS, quoting)):
        if directive.negated:
            banned.update(dict.fromkeys(_quoted_wording(directive, strict=True), directive))
    text = reading.document.text
    few = list(banned)[: 10 * _MOST_RIVALS]
    mentions = [s for s in quoting if few and any(p in text[s.start : s.end].lower() for p in few)]
    for directive in _directives(reading, mentions):
        if not directive.negated and NEGATIONS.isdisjoint(directive.words):
            for wanted in _quoted_wording(directive, strict=False):
                for phrase in few:
                    is_within = directive.verb != "use" and f" {phrase} " in f" {wanted} "
                    if phrase == wanted or is_within:
                        problem = f'a demand for "{phrase[:40]}" and a ban on it'
                        yield banned[phrase], directive, problem


def _quoted_wording(directive: Directive, strict: bool) -> list[str]:
    """The words that a directive is about, when it is about nothing else."""
    if directive.verb not in words("clarity", "wording_verbs"):
        return []
    rest = list(directive.words[directive.verb_index + 1 :])
    wording = list(directive.literals)
    noun = next((i for i, w in enumerate(rest) if stem(w) in ("word", "phras", "term")), None)
    if not wording and noun is not None:
        listed = (
            " ".join(rest[noun + 1 :]).removeprefix(":").replace(" or ", ",").replace(" and ", ",")
        )
        wording, rest = listed.split(","), rest[:noun]
    others = _content(rest) - {QUOTE, "word", "phras", "term", "lik", "follow"} - _GENRES
    is_placed = directive.verb in ("start", "begin", "end", "open", "close")
    if (strict and (others or is_placed)) or not {"instead", "than", "like"}.isdisjoint(
        rest[:0] if strict else rest
    ):
        return []
    cleaned = (" ".join(re.sub(r"[,.!?]+(?= |$)", "", item.lower()).split()) for item in wording)
    return [item for item in cleaned if item]
