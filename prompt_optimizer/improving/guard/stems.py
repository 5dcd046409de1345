"""The meaning that the guard can see in words: stems, with synonyms folded together."""

from __future__ import annotations

import re
from functools import lru_cache

from prompt_optimizer.criteria_data import load, words
from prompt_optimizer.improving.draft import Draft, once_per_draft
from prompt_optimizer.improving.fixes import PRAISE, RITUAL, RITUAL_CLUES, drop_hype
from prompt_optimizer.prompt.secrets import mask_secrets
from prompt_optimizer.scoring.lexicon import FUNCTION_WORDS, QUALITIES, stem
from prompt_optimizer.strings import clipped

_COUNTING = "one two three four five six seven eight nine ten eleven twelve"
NUMBER_WORDS = {word: str(number) for number, word in enumerate(_COUNTING.split(), 1)}
PROHIBITING = words("improving", "prohibiting")
FOREIGN_NEGATIONS = words("improving", "foreign_negations")

_FOREIGN_NUMBERS = {
    language: {word: str(number) for number, word in enumerate(line.split(), 2)}
    for language, line in load("improving")["vocabulary"]["counting"].items()
}
_WORD = re.compile(r"[^\W_]++(?:['’][^\W_]++)?")
_UNSPACED = re.compile("[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+")
_RITUAL = re.compile(
    rf"(?i)\b{RITUAL}|\b(?:with|of) an? (?:[\d,]+ IQ|IQ of [\d,]+)|\btip \w* ?\$\d+"
    r"|\bbest \w+ (?:who|that) (?:has )?ever (?:lived|walked th\w+ earth)"
)
_PRAISE = re.compile(PRAISE)
_EMPTY = (FUNCTION_WORDS | QUALITIES | PROHIBITING | FOREIGN_NEGATIONS) - words(
    "improving", "styles"
)
_IDLE = frozenset(map(stem, words("improving", "idle")))
_SYNONYMS = {
    stem(word): stem(line.split()[0])
    for line in load("improving")["vocabulary"]["synonyms"].splitlines()
    for word in line.split()
}


def words_of(text: str) -> list[str]:
    """In lower case. Scripts without spaces give each pair of neighbouring characters."""
    if not text.isascii():
        text = _UNSPACED.sub(_pairs, text).replace("’", "'")
    return _WORD.findall(text.lower())


def _pairs(run: re.Match[str]) -> str:
    return " " + " ".join(run[0][i : i + 2] for i in range(max(1, len(run[0]) - 1))) + " "


@lru_cache(maxsize=65_536)
def meaning(word: str) -> str:
    """What a word and its synonyms share; empty for one that carries no requirement."""
    if word in _EMPTY or stem(word) in _IDLE or (len(word) < 2 and word.isalpha()):
        return ""
    if word.endswith("ly") and len(word) > 6 and stem(word) not in _SYNONYMS:
        word = word[:-2]
    root = stem(NUMBER_WORDS.get(word, word))
    return _SYNONYMS.get(root, root).replace("iz", "is")[:6]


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


def shown(draft: Draft, text: str) -> str:
    """A piece of the draft on one short line, with the draft's secrets masked."""
    for secret in draft.document.secrets[:100]:
        text = text.replace(draft.text_of(secret), "****")
    line = " ".join(mask_secrets(text[:2000]).split())
    return clipped(line, 100)
