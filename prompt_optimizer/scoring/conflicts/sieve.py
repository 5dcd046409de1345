"""Which sentences to read. Reading is slow, and few have words that allow for a rival."""

from __future__ import annotations

import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, chain, islice, takewhile
from typing import NamedTuple

from prompt_optimizer.criteria_data import words
from prompt_optimizer.prompt.document import Document
from prompt_optimizer.scoring.conflicts.clauses import (
    CONDITIONS,
    FORBIDDING,
    LITERAL,
    MAKING,
    NUMBERS,
    PUTTING,
    STRESSING,
    WORDING,
    parse_sentence,
    up_to,
    verb_stem,
)
from prompt_optimizer.scoring.conflicts.demands import (
    CARRIERS,
    CHANGE,
    CHANGING,
    OPTIONS,
    PRONOUNS,
    PUT,
    STYLES,
    ClauseReader,
    Demand,
    readers_of,
)
from prompt_optimizer.scoring.conflicts.subjects import (
    GENRES,
    ORDINALS,
    UNITS,
    WHOLE,
    Task,
    content,
    telling_stem,
)
from prompt_optimizer.scoring.lexicon import ADVERBS, FUNCTION_WORDS, stem


def _forms(name: str) -> frozenset[str]:
    verbs = words("conflicts", name)
    bases = {base for verb in verbs for base in (verb.removesuffix("e"), verb + verb[-1])}
    return verbs.union((v + "s" for v in verbs), (b + e for b in bases for e in ("ing", "ed")))


_EXCEPTIONS = words("conflicts", "exceptions")
_COUNTING = frozenset({*NUMBERS, *ORDINALS[1:], "single", "dozen", "hundred", "thousand"})
_REPEATING = frozenset({"once", "twice", "thrice", "times", "occurrences", "instances"})
_EDGES = _forms("opening_verbs") | _forms("closing_verbs") | {"first", "last", "final"}
# "t" is what is left of "don't", and the last few stand for "steer clear of" and the like.
_BANNING = _forms("forbidding_verbs") | words("conflicts", "removing_verbs")
_BANNING |= {"not", "never", "no", "none", "without", "cannot", "t", "clear", "away", "out"}
# The second word of an option of two, and how the option ends.
_OF_TWO_WORDS = {"person": "-person", "tense": "-tense", "voice": "-voice", "case": "case"}
_OF_TWO_WORDS |= {"text": "text", "letters": "s"}
_CHOOSING = frozenset(OPTIONS) | _OF_TWO_WORDS.keys() | {"language"}
_CLUES = _COUNTING | _REPEATING | _EDGES | _BANNING | _CHOOSING | {"free"}

_OF_A_BAN = ("steer", "leave", "don", "word", "phrase", "allowed", "permitted", "point", "required")
_UNTELLING = PUTTING | CHANGING | GENRES | set(map(stem, (*_BANNING, *NUMBERS, *_OF_A_BAN)))
_ASKING = MAKING | CHANGING | STRESSING | {"mandatory"}
_ENDS_OF_A_BAN = CONDITIONS | {",", "or", "and", "but", "because", "like", "such", "even", "so"}
_BEFORE_A_NOUN = frozenset({"or", "more", "fewer", "less", "very", ","})
_AFTER_A_NOUN = FUNCTION_WORDS - ADVERBS
_PUNCTUATION = bytes(code for code in range(33, 127) if not chr(code).isalnum())
_MARKS = bytes.maketrans(_PUNCTUATION, bytes(b", "[mark not in b",;:()"] for mark in _PUNCTUATION))

_BAN = (
    r"\b(?:never|(?:do|does|must|should|shall|may|can|ca|wo) ?n[o'’]t|without|away from"
    r"|not (?:to|be|allowed|permitted|\w+ing)|(?:clear|free) of|le(?:av\w+|ft) out"
    r"|(?:no|none) (?!\w+ than)(?=\w)|(?:delete|drop|eliminate|remove|strip) all|"
    + "|".join(verb.removesuffix("e") for verb in sorted(words("conflicts", "forbidding_verbs")))
    + ")"
)
_EDGE = (
    r"\b(?:(?:with|as) (?:\w+ ){0,4}(?:\w+: )?(?:[\"“`'‘]|word )"
    r"|(?:first|last|final) (?:word|phrase|sentence|line))"
)
_NAMED = rf"\b(?:{WORDING}|the name)\b"
_QUOTED = rf"[\"“`]|(?<!\w)['‘]|{_NAMED}"
_QUOTATION = r"\"([^\"]+)\"|“([^”]+)”|`([^`]+)`|(?<!\w)['‘]([^'’]+)['’]"
_LENGTH = ""
"""Stands for every unit of length, as any two may clash."""

# These keep the time linear.
_LONGEST_SENTENCE = 800
_MOST_SIFTED = 2000
_MOST_READ = 250
_MOST_RIVALS = 40
_MOST_EFFORT = 5000
_CHARACTERS_AN_EFFORT = 50_000

Said = list[tuple[int, object]]
"""The index of a sentence, and what it says of something."""


class _Thing(NamedTuple):
    stems: frozenset[str]
    is_wording: bool


def demands_in(document: Document) -> list[Demand]:
    """The demands of every sentence that may take part in a contradiction."""
    sieve = _Sieve(document)
    ways = sieve.counting(), sieve.choosing(), sieve.placing(), sieve.capping()
    chosen = {index for way in ways for index in islice(way, _MOST_READ)}
    found = sieve.read(chosen)
    return found + sieve.read(set(islice(sieve.answering(found), 2 * _MOST_READ)) - chosen)


class _Sieve:
    def __init__(self, document: Document) -> None:
        self._document = document
        blocks = (b for b in document.blocks if b.use == "instruction")
        obeyed = {block for block in blocks if block.kind not in ("row", "quote")}
        self._sentences = [
            s for s in document.sentences if s.block in obeyed and len(s.plain) <= _LONGEST_SENTENCE
        ]
        self._effort = 0
        self._texts = [document.text[s.start : s.end].lower() for s in self._sentences]
        # All at once, which is several times as fast.
        plain = "\x01".join([sentence.plain.replace("\x01", " ") for sentence in self._sentences])
        self._words = list(map(str.split, _spaced(plain.lower()).split("\x01")))
        self._by_clue: dict[str, list[int]] = defaultdict(list)
        for index, parts in enumerate(self._words):
            for clue in _CLUES.intersection(parts):
                self._by_clue[clue].append(index)

    def counting(self) -> Iterator[int]:
        """Those that count something for which the prompt has another number."""
        return chain.from_iterable(map(self._with_rivals, self._numbers.values()))

    def choosing(self) -> Iterator[int]:
        """Those that choose an option, where another option of its family is chosen too."""
        chosen: dict[str, Said] = defaultdict(list)
        for index in self._having(_CHOOSING):
            for family, option in islice(_options(self._words[index]), 10):
                chosen[family].append((index, option))
        for family, options in chosen.items():
            yield from self._with_rivals(options, in_one_sentence=family in STYLES)

    def placing(self) -> list[int]:
        """Those that may say which wording comes first or last."""
        found = [index for index in self._having(_EDGES) if re.search(_EDGE, self._texts[index])]
        return found if len(found) > 1 else []

    def capping(self) -> Iterator[int]:
        """Those that ban or ration something that another sentence may ask for."""
        for index in self._having(_REPEATING):
            if re.search(_QUOTED, self._texts[index]):
                yield index
        for index in self._having(_BANNING | {"free"}):
            text = self._texts[index]
            if ban := re.search(_BAN, text):
                quoted = ["".join(groups).strip(",.") for groups in re.findall(_QUOTATION, text)]
                repeats_itself = len(set(quoted)) < len(quoted)
                naming = (other for thing in _banned(ban) for other in self._naming(thing, index))
                if repeats_itself or _opens_list(text) or next(naming, None) is not None:
                    yield index

    def answering(self, demands: list[Demand]) -> Iterator[int]:
        """Those that may ask for what these demands ban or ration."""
        capping = (d for d in demands if d.high < (math.inf if d.measure.kind == "term" else 1))
        for demand in islice(capping, _MOST_READ):
            index = bisect_left(self._sentences, demand.sentence.start, key=lambda s: s.start)
            yield from self._naming(_thing_of(demand), index)
            if demand.high:
                # A word that is wanted in each paragraph may overrun its ration.
                yield from (index for index, _ in self._numbers.get(_LENGTH, ())[:_MOST_RIVALS])

    def read(self, indices: Iterable[int]) -> list[Demand]:
        readers = (reader for i in sorted(indices) for reader in self._readers(i))
        return [demand for reader in readers for demand in reader.demands()]

    def _having(self, clues: frozenset[str]) -> list[int]:
        found = {index for clue in self._by_clue.keys() & clues for index in self._by_clue[clue]}
        return sorted(found)[:_MOST_SIFTED]

    @cached_property
    def _joined(self) -> tuple[str, list[int]]:
        starts = accumulate((len(text) + 1 for text in self._texts), initial=0)
        return "\n".join(self._texts), list(starts)

    @cached_property
    def _numbers(self) -> dict[str, Said]:
        """For each thing that is counted, where and in which words."""
        digit = re.compile("[0-9]").search
        with_digits = (index for index, s in enumerate(self._sentences) if digit(s.plain))
        numbers: dict[str, Said] = defaultdict(list)
        for index in sorted({*self._having(_COUNTING), *with_digits})[:_MOST_SIFTED]:
            for noun, wording in islice(_counted(self._words[index]), 10):
                numbers[noun].append((index, wording))
        return numbers

    def _with_rivals(self, said: Said, in_one_sentence: bool = True) -> Iterator[int]:
        for place, (index, what) in enumerate(said[: 2 * _MOST_READ]):
            near = said[max(0, place - _MOST_RIVALS) : place + _MOST_RIVALS]
            rivals = (i for i, other in near if other != what and (in_one_sentence or i != index))
            if any(self._may_meet(index, rival) for rival in rivals):
                yield index

    def _may_meet(self, one: int, other: int) -> bool:
        """False for sentences under different headings, or of which only one has a condition."""
        if ("if" in self._words[one]) != ("if" in self._words[other]):
            both = " ".join(self._words[one] + self._words[other])
            if not re.search(r"even if|if (?:possible|ne|app|rel)", both):
                return False
        first = self._task.surroundings(self._sentences[one].block)
        second = first and self._task.surroundings(self._sentences[other].block)
        return bool(first and second and first.meets(second))

    def _naming(self, thing: _Thing, ban: int) -> Iterator[int]:
        """The sentences that may ask for a thing that one sentence bans."""
        text, starts = self._joined
        beginnings = [word.removesuffix("y") for word in thing.stems]
        longest, position = max(beginnings, key=len, default=""), 0
        for _ in range(_MOST_RIVALS if longest else 0):
            self._effort += 1 + len(text) // _CHARACTERS_AN_EFFORT
            if self._effort > _MOST_EFFORT + len(starts):
                return
            if (position := text.find(longest, position)) < 0:
                return
            index = bisect_right(starts, position) - 1
            position = starts[index + 1]
            sentence = self._texts[index]
            has_all = index != ban and all(map(sentence.__contains__, beginnings))
            if has_all and self._may_meet(ban, index) and _may_ask(sentence, thing):
                yield index

    @cached_property
    def _task(self) -> Task:
        return Task(self._document, self._sentences)

    def _readers(self, index: int, depth: int = 0) -> list[ClauseReader]:
        sentence, text = self._sentences[index], self._texts[index]
        is_request = sentence is self._task.request.sentence
        if (text.rstrip("*_").endswith("?") and not is_request) or self._makes_exception(index):
            return []
        topic = WHOLE
        follows = index > 0 and self._sentences[index - 1].block is sentence.block
        if follows and depth < 2 and not PRONOUNS.isdisjoint(self._words[index][:4]):
            earlier = self._readers(index - 1, depth + 1)
            topic = earlier[-1].topic() if earlier else WHOLE
        plain, written = sentence.plain, self._document.text[sentence.start : sentence.end]
        if _opens_list(text):
            listed = ", ".join(f'"{item}"' for item in self._items_under(index))
            plain, written = f"{plain} {listed}", f"{written} {listed}"
        return readers_of(self._task, sentence, parse_sentence(plain, written), topic)

    def _makes_exception(self, index: int) -> bool:
        if _EXCEPTIONS.isdisjoint(self._words[index]):
            return False
        unquoted = re.sub(r'"[^"]*"|“[^”]*”', " ", self._sentences[index].plain.lower())
        return not _EXCEPTIONS.isdisjoint(_spaced(unquoted).split())

    def _items_under(self, index: int) -> Iterator[str]:
        """The words that are listed under "Avoid these words:"."""
        for sentence in self._sentences[index + 1 : index + 1 + _MOST_RIVALS]:
            item = self._document.text[sentence.start : sentence.end].strip("\"“”'`*_")
            is_listed = sentence.block.lead is self._sentences[index].block
            if is_listed and sentence.block.kind == "item" and re.fullmatch(r"[\w' -]{1,30}", item):
                yield item


def _spaced(text: str) -> str:
    """Words with spaces between them, and a comma for every pause. Bytes translate fastest."""
    spaced = text.replace("—", ",").encode("ascii", "replace").translate(_MARKS)
    return spaced.replace(b",", b" , ").decode()


def _opens_list(text: str) -> bool:
    return text.endswith(":") and bool(re.search(_NAMED, text))


def _counted(parts: list[str]) -> Iterator[tuple[str, tuple[str, ...]]]:
    """What each number may count, with the words around it."""
    names_measure = not {"count", "limit", "number"}.isdisjoint(parts)
    names_measure = names_measure and not UNITS.isdisjoint(map(stem, parts))
    for place, word in enumerate(parts):
        if word.isdecimal() or word in _COUNTING:
            wording = tuple(parts[max(0, place - 2) : place + 3])
            ahead = [w for w in parts[place + 1 : place + 6] if w not in _BEFORE_A_NOUN][:3]
            nouns = list(takewhile(lambda w: w.isalpha() and w not in _AFTER_A_NOUN, ahead))
            if names_measure or not UNITS.isdisjoint(map(stem, nouns)):
                yield _LENGTH, wording
            if word not in ORDINALS:
                is_one = word in ("1", "one", "single")
                yield from ((stem(noun), wording) for noun in nouns if is_one or noun.endswith("s"))


def _options(parts: list[str]) -> Iterator[tuple[str, str]]:
    """The options that a sentence may choose. "A JSON parser" chooses none."""
    if len(parts) > 7 and MAKING.isdisjoint(map(verb_stem, parts)):
        return
    for place, word in enumerate(parts):
        if word == "language" and "user" in parts:
            yield from OPTIONS["users-language"]
        option = parts[place - 1] + _OF_TWO_WORDS[word] if word in _OF_TWO_WORDS else word
        if option in OPTIONS:
            noun = content(w for w in parts[place + 1 : place + 2] if w not in OPTIONS)
            is_in = "in" in parts[max(0, place - 3) : place] or len(parts) < 6
            for family, name in OPTIONS[option] if noun <= CARRIERS | GENRES | {"point"} else ():
                if is_in or family != "programming languages":
                    yield family, name


def _stems_in(text: str) -> frozenset[str]:
    return frozenset(map(verb_stem, _spaced(text.lower()).split())) - {","}


def _telling(parts: list[str]) -> frozenset[str]:
    return frozenset(verb_stem(word) for word in parts if telling_stem(word)) - _UNTELLING


def _banned(ban: re.Match[str]) -> Iterator[_Thing]:
    """Roughly, each thing that a sentence bans."""
    text = ban.string
    earlier = _spaced(text[: ban.start()]).split()[::-1]
    subject = up_to(earlier, _ENDS_OF_A_BAN)
    if CONDITIONS.intersection(earlier[len(subject) :][:1]):
        return  # "If it does not exist".
    is_named = bool(re.search(_NAMED, text))
    parts = _spaced(text[ban.start() :]).split()
    pieces = [up_to(parts, _ENDS_OF_A_BAN)]
    if is_named or "or" in parts:
        listed = " ".join(up_to(parts, _ENDS_OF_A_BAN - {",", "or", "and"}))
        pieces = [piece.split() for piece in re.split(r",|\b(?:or|and)\b", listed)][:20]
    if not ban[0].startswith(("without", "do")):
        pieces[0][:0] = subject
    for piece in pieces:
        yield _Thing(_telling(piece) or frozenset(map(verb_stem, piece[1:][-1:])), is_named)
    verbs = set(map(verb_stem, parts[:5]))
    if is_named or verbs & PUTTING or verbs & FORBIDDING:
        for groups in re.findall(_QUOTATION, text)[:20]:
            yield _Thing(_stems_in("".join(groups)), is_wording=True)


def _thing_of(demand: Demand) -> _Thing:
    kind, name, things = demand.measure
    if kind != "count":
        return _Thing(_stems_in(demand.value), is_wording=kind == "term")
    quoted = " ".join(word.removeprefix(LITERAL) for word in things if not word.isalpha())
    stems = frozenset(filter(str.isalpha, things)) | _telling(_spaced(quoted.lower()).split())
    stems |= set() if name in (PUT, CHANGE) else {name}
    return _Thing(stems - _UNTELLING - {"before", "after"} or stems, is_wording=False)


def _may_ask(sentence: str, thing: _Thing) -> bool:
    parts = _spaced(sentence).split()
    stems = list(map(verb_stem, parts))
    if not thing.stems.issubset(stems):
        return False
    if len(thing.stems) == 1 and _ASKING.isdisjoint(stems) and "always" not in parts:
        return False
    if thing.is_wording:
        return bool(re.search(_QUOTED, sentence))
    # Its words must stand together, and not as part of a longer name.
    places = [place for place, word in enumerate(stems) if word in thing.stems]
    before = up_to(parts[: places[0]][::-1], _ENDS_OF_A_BAN)
    if not {"not", "never", "no", "t", "avoid"}.isdisjoint(before) and "forget" not in before:
        return False
    following = [] if parts[places[-1]] in OPTIONS else parts[places[-1] + 1 : places[-1] + 2]
    between = parts[places[0] : places[-1]] if len(places) == len(thing.stems) else []
    return len(_telling(between) - thing.stems) < 2 and not _telling(following)
