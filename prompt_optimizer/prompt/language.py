"""Which language a prompt's instructions are in."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from functools import cache, lru_cache
from typing import NamedTuple

from prompt_optimizer.criteria_data import load, words

ENGLISH = "en"
UNKNOWN = "und"
LATIN_WORD = r"[a-zß-öø-ɏḀ-ỿ]+"

_SAMPLE = 4000
_GLANCE = 1000
_MOST_WORDS = 80
_QUOTATION = r'"[^"]{1,600}+"|“[^“”]{1,600}+”|«[^«»]{1,600}+»'
# Formulas, variables, and whatever has a mark of code in it.
_NOT_PROSE = (
    r"\$[^$]{1,200}+\$|\{[^{}]{0,80}+\}|(?<!\S)(?:--?\w\S*+"
    r"|(?=\S{0,80}?(?:[0-9_\\/=+^<>@#|~\[\]]|\w[.(*]\w|[a-z][A-Z]))[!-~]++)"
)
# The small words in "Leonardo da Vinci" and "Don Quijote de la Mancha".
_IN_A_NAME = r"(?<=\w )[A-Z]\w{1,30}+(?: [a-z]{2,3}+){1,2}+(?= [A-Z])"
# Code, first and last character, and how many characters make about a word.
_SCRIPTS = (
    ("ru", "\u0400", "\u052f", 6),
    ("el", "\u0370", "\u03ff", 6),
    ("he", "\u0590", "\u05ff", 4),
    ("ar", "\u0600", "\u06ff", 4),
    ("hi", "\u0900", "\u097f", 4),
    ("th", "\u0e00", "\u0e7f", 4),
    ("ja", "\u3040", "\u30ff", 2),
    ("zh", "\u3400", "\u9fff", 1.5),
    ("ko", "\uac00", "\ud7af", 2.5),
)
# A cost is minus the natural logarithm of a frequency, and a lead is a difference of two.
_RARE_WORD, _RARE_TRIPLE, _USUAL_TRIPLE = 12.5, 11, 7.5
# The English list is long, so a word that it lacks is rarer than one that another list lacks.
_UNLISTED, _ACCENT = 1.0, 2
_SPELLING_WEIGHT, _FIRST_WORD_WEIGHT, _NAME_WEIGHT = 0.55, 1.5, 0.3
# Every language borrows English words, so one of them says less than a foreign one does.
_LEAST_LEAD, _MOST_LEAD = -5, 7
# A partial score passes every score gate, so another language needs a clear lead.
_MARGIN, _MARGIN_A_WORD = 4.0, 0.3


class _Costs(NamedTuple):
    words: dict[str, int]
    triples: dict[str, int]


def language_name(code: str) -> str:
    names = load("languages")
    return str((names["latin"] | names["other"]).get(code, "a language other than English"))


def common_words(code: str) -> frozenset[str]:
    """The commonest words of a language in the Latin alphabet, and none of any other."""
    costs = _costs(code).words if code in load("languages")["latin"] else {}
    return frozenset(word for word, cost in costs.items() if cost <= 7)


def detect_language(prose: str) -> str:
    """An ISO 639-1 code, or `UNKNOWN`. English, unless the text shows otherwise."""
    sample = prose[:_SAMPLE]
    if _is_plainly_english(sample):
        return ENGLISH
    sample = unicodedata.normalize("NFKC", sample)
    # What is quoted is material to work on, in whatever language.
    own = re.sub(_QUOTATION, " ", sample)
    sample = re.sub(_NOT_PROSE, " ", own if len(own.split()) > 1 else sample)
    if not sample.isascii():
        script, size = _main_script(sample)
        latin = re.findall(LATIN_WORD, sample.lower())
        english = sum(map(words("languages", "english").__contains__, latin))
        # Names and code are Latin in every language, so English must show in its small words.
        if size > max(5 * english, len(latin) / 4):
            return script
    return _by_words(_weighted_words(sample))


def points_at_material(sentence: str, is_first: bool = True) -> bool:
    """Whether it opens as an English request about a text, as "Translate into English:" does.
    Prompts in any language may close with an English rule, so the last sentence needs more."""
    head = re.split("[:?\n]", sentence[:200])[0]
    opening = re.findall(LATIN_WORD, head.lower())[:10]
    if not words("languages", "about_a_text").isdisjoint(opening[:3]):
        return detect_language(head) == ENGLISH
    asks = is_first and not words("english", "verbs").isdisjoint(opening[:3])
    return asks and not {"this", "these", "following", "below", "above"}.isdisjoint(opening)


def triples_of(word: str) -> list[str]:
    marked = f"_{word}_"
    return [marked[start : start + 3] for start in range(len(word))]


def _is_plainly_english(sample: str) -> bool:
    """Most prompts show it at a glance, from words spread over the whole sample."""
    if not sample.isascii() and len(re.findall(r"[^\0-\x7f\W]", sample)) * 50 > len(sample):
        return False
    glance = sample.lower().split()[:: 1 + len(sample) // _GLANCE]
    small = list(filter(words("languages", "english").__contains__, glance))
    verbs = sum(map(words("english", "verbs").__contains__, glance))
    return bool(small) and len(small) + verbs > 1 + len(glance) / (7 if len(small) < 4 else 12)


def _weighted_words(sample: str) -> dict[str, float]:
    """Each word once. What may be a name counts for little, and notation not at all."""
    sample = sample.lower() if sample.isupper() else sample
    sample = re.sub(_IN_A_NAME, lambda match: match[0].title(), sample)
    weights: dict[str, float] = {}
    for opening, written in re.findall(r"((?:^|[.!?\n])\W{0,9}+)?([^\W\d_]{1,40}+)", f".{sample}"):
        word = written.replace("İ", "i").lower()
        is_notation = word in words("languages", "notation") or (len(word) < 2 and word.isascii())
        if not is_notation and re.fullmatch(LATIN_WORD, word):
            is_name = written[bool(opening) :] != word[bool(opening) :]
            weight = _NAME_WEIGHT if is_name else 1 if weights else _FIRST_WORD_WEIGHT
            weights[word] = max(weights.get(word, 0), weight)
    return dict(list(weights.items())[:: 1 + len(weights) // _MOST_WORDS])


def _by_words(weights: dict[str, float]) -> str:
    english = _costs(ENGLISH).words
    if sum(word in english for word in weights) > 10 + 0.5 * len(weights):
        return ENGLISH
    codes = list(load("languages")["latin"])
    sums, bounded = [0.0] * len(codes), [0.0] * len(codes)
    for word, weight in weights.items():
        for index, lead in enumerate(_leads(word)):
            sums[index] += weight * max(_LEAST_LEAD, lead)
            bounded[index] += weight * max(_LEAST_LEAD, min(lead, _MOST_LEAD))
    best = codes[sums.index(max(sums))]
    known = [word for word in weights if word in _costs(best).words]
    # Spelling alone may mislead, as it does in a row of program names.
    is_spelling = all(map(str.isascii, weights)) and all(word in english for word in known)
    if max(bounded) < _MARGIN * (1 + is_spelling) + _MARGIN_A_WORD * sum(weights.values()):
        return ENGLISH
    # A language that is not listed is spelt like some other, but has few of its words.
    return best if len(known) * 7 >= len(weights) - 4 else UNKNOWN


@lru_cache(maxsize=8192)
def _leads(word: str) -> tuple[float, ...]:
    """How much likelier a word is in each language than in English."""
    triples = triples_of(word)
    costs = {code: _cost(word, triples, _costs(code)) for code in load("languages")["latin"]}
    if word not in _costs(ENGLISH).words:
        costs[ENGLISH] += _UNLISTED if word.isascii() else _UNLISTED + _ACCENT
    return tuple(costs[ENGLISH] - cost for cost in costs.values())


def _cost(word: str, triples: list[str], costs: _Costs) -> float:
    if word in costs.words:
        return costs.words[word]
    spelling = sum(costs.triples.get(triple, _RARE_TRIPLE) - _USUAL_TRIPLE for triple in triples)
    return _RARE_WORD + max(-1.0, _SPELLING_WEIGHT * spelling)


@cache
def _costs(code: str) -> _Costs:
    tables = load("language_costs")[code]
    words, triples = (
        {key: cost for cost, keys in tables[name].items() for key in keys.split()}
        for name in ("words", "triples")
    )
    return _Costs(words, triples)


def _main_script(sample: str) -> tuple[str, float]:
    """The commonest script other than Latin, and about how many words are in it."""
    sizes: dict[str, float] = {UNKNOWN: 0}
    # A Greek letter or two is mathematics.
    letters = re.sub("(?<![\u0370-\u03ff])[\u0370-\u03ff]{1,2}(?![\u0370-\u03ff])", "", sample)
    for character, count in Counter(letters).items():
        if character >= "\u0370" and character.isalpha() and not "\u1e00" <= character <= "\u1eff":
            code, per_word = next(
                ((code, n) for code, first, last, n in _SCRIPTS if first <= character <= last),
                (UNKNOWN, 5),
            )
            sizes[code] = sizes.get(code, 0) + count / per_word
    if sizes.get("ja", 0) > sizes.get("zh", 0) / 10:
        sizes["ja"] += sizes.pop("zh", 0)
    return max(sizes.items(), key=lambda item: item[1])
