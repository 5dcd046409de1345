"""The meaning that the guard can see in words: their stems, their kin and their opposites."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import lru_cache

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.improving.draft import Draft, once_per_draft
from prompt_optimizer.improving.fixes import PRAISE, RITUAL, RITUAL_CLUES, drop_hype
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, QUALITIES, stem
from prompt_optimizer.strings import clipped

_COUNTING = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
NUMBER_WORDS = {word: str(number) for number, word in enumerate(_COUNTING.split())}
NUMBER_WORDS |= {word: f"{number}0" for number, word in enumerate(_TENS.split(), 2)}
NEGATING = words("guard", "negating")
FOREIGN_NEGATIONS = words("guard", "foreign_negations")

_FOREIGN_NUMBERS = {
    language: {word: str(number) for number, word in enumerate(line.split(), 2)}
    for language, line in load("guard")["vocabulary"]["counting"].items()
}
_WORD = re.compile(r"[^\W_]++(?:['’][^\W_]++)?")
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+")
_RITUAL = re.compile(
    rf"(?i)\b{RITUAL}|\b(?:with|of) an? (?:[\d,]+ IQ|IQ of [\d,]+)|\btip \w* ?\$\d+"
    r"|\bbest \w+ (?:who|that) (?:has )?ever (?:lived|walked th\w+ earth)"
)
_PRAISE = re.compile(PRAISE)
_EMPTY = (FUNCTION_WORDS | QUALITIES | NEGATING | FOREIGN_NEGATIONS) - words("guard", "styles")
_IDLE = frozenset(map(stem, words("guard", "idle")))
_UNDOING = re.compile(r"(?:non|un(?!der|i[tqfvo]|less|til))(?=\w{4})")
_THESAURUS: list[str] = [
    line for name in ("alike", "opposed") for line in load("guard")["vocabulary"][name].splitlines()
]
_OPPOSING = ("non", "un", "in", "im", "ir", "il", "dis")


def stems(name: str) -> frozenset[str]:
    """One of the guard's vocabularies, to be matched in any inflection."""
    return frozenset(map(stem, words("guard", name)))


def _thesaurus() -> tuple[dict[str, set[str]], dict[str, set[tuple[int, int]]]]:
    """For each stem, the groups that it is in, and its place on each line of opposites."""
    groups: defaultdict[str, set[str]] = defaultdict(set)
    poles: defaultdict[str, set[tuple[int, int]]] = defaultdict(set)
    for axis, line in enumerate(_THESAURUS):
        for pole, group in enumerate(line.split("|")):
            for word in map(stem, group.split()):
                groups[word].add(f"{axis}|{pole}")
                if "|" in line:
                    poles[word].add((axis, pole))
    return dict(groups), dict(poles)


_GROUPS, _POLES = _thesaurus()


def words_of(text: str) -> list[str]:
    """In lower case. Scripts without spaces give each pair of neighbouring characters."""
    if not text.isascii():
        text = _UNSPACED.sub(_pairs, text).replace("’", "'")
    return _WORD.findall(text.lower())


def _pairs(run: re.Match[str]) -> str:
    return " " + " ".join(run[0][i : i + 2] for i in range(max(1, len(run[0]) - 1))) + " "


@lru_cache(maxsize=65_536)
def root(word: str) -> str:
    """What a word shares with those derived from it."""
    if word.endswith("ly") and len(word) > 6:
        word = word[:-2]
    word = NUMBER_WORDS.get(word, word)
    return stem(word).replace("iz", "is")[:6] if word.replace("'", "").isalpha() else word


def meaning(word: str) -> str:
    """The root; empty for a word that carries no requirement."""
    is_empty = word in _EMPTY or stem(word) in _IDLE or (len(word) < 2 and word.isalpha())
    return "" if is_empty else root(word)


@lru_cache(maxsize=65_536)
def senses(word: str) -> frozenset[str]:
    """Two words that share one of these may stand for each other."""
    groups = _GROUPS.get(stem(word)) or _GROUPS.get(stem(word.removesuffix("ly")), set())
    return frozenset({root(word), root(undone(word) or word), *groups})


def undone(word: str) -> str:
    """The "translated" of "untranslated"; empty for a word with no such prefix."""
    prefix = _UNDOING.match(word)
    return word[prefix.end() :] if prefix else ""


def is_listed(word: str) -> bool:
    return stem(word) in _GROUPS


def has_opposite(word: str) -> bool:
    return stem(word) in _POLES


@lru_cache(maxsize=65_536)
def topics(word: str) -> frozenset[str]:
    """What a word shares with its kin and with its opposites."""
    return senses(word) | {f"{axis}|" for axis, _ in _POLES.get(stem(word), ())}


def are_opposed(one: str, other: str, *, plainly: bool = False) -> bool:
    """`plainly` asks for the two ends of one scale, and not two of many alternatives."""
    short, long = sorted((stem(one), stem(other)), key=len)
    if len(short) > 3 and long.endswith(short) and long.removesuffix(short) in _OPPOSING:
        return True
    first, second = _POLES.get(short), _POLES.get(long)
    if not first or not second or not senses(one).isdisjoint(senses(other)):
        return False
    axes = {axis for axis, _ in first} & {axis for axis, _ in second}
    return any(_THESAURUS[axis].count("|") == 1 for axis in axes) if plainly else bool(axes)


def meanings(text: str) -> set[str]:
    return set(map(meaning, words_of(text))) - {""}


@once_per_draft
def without_filler(draft: Draft) -> str:
    """The masked text with hype and filler blanked: a rewrite may drop those."""
    text = draft.document.text
    stretches = [(hit.start, hit.end) for r in ("persona-hype", "filler") for hit in draft.hits(r)]
    for statement in draft.reading.mentioning(RITUAL_CLUES, draft.reading.all):
        found = _RITUAL.finditer(draft.document.plain, statement.start, statement.end)
        stretches += (match.span() for match in found)
    for edit in drop_hype(draft):
        stretches += (m.span() for m in _PRAISE.finditer(text, edit.start, edit.end))
    pieces, position = [], 0
    for start, end in sorted(stretches):
        start = max(start, position)
        pieces += [text[position:start], re.sub(".", " ", text[start:end])]
        position = max(position, end)
    return "".join([*pieces, text[position:]])


def in_digits(text: str, draft: Draft) -> str:
    """With the number words of another language as digits."""
    if not (numbers := _FOREIGN_NUMBERS.get(draft.document.language)):
        return text
    word = "(?:" + "|".join(numbers) + ")"
    # A Chinese numeral is also part of many words; before a measure word it counts.
    pattern = word + "(?=[个句条段点行项种字])" if "三" in numbers else rf"\b{word}\b"
    return re.sub(pattern, lambda match: numbers[match[0]], text.lower())


def shown(draft: Draft, text: str, longest: int = 100) -> str:
    """A piece of the draft on one short line, with the draft's secrets masked."""
    for secret in draft.document.secrets[:100]:
        text = text.replace(draft.text_of(secret), "****")
    line = " ".join(mask_secrets(text[:2000]).split())
    return clipped(line, longest)
