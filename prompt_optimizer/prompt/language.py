"""Which language a prompt's instructions are in."""

from __future__ import annotations

import re
from collections import Counter

from prompt_optimizer.criteria_data import load, words

ENGLISH = "en"
UNKNOWN = "und"

_SAMPLE = 4000
_GLANCE = 1000
_QUOTATION = re.compile(r'"[^"]{1,600}+"|“[^“”]{1,600}+”')
_LATIN_WORD = re.compile(r"[a-zà-öø-ɏ]+")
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


def language_name(code: str) -> str:
    return str(load("languages")["names"].get(code, "a language other than English"))


def detect_language(prose: str) -> str:
    """An ISO 639-1 code. English, unless the text shows otherwise."""
    sample = prose[:_SAMPLE].lower()
    # Most prompts show at a glance, from words spread over the whole sample, that they are English.
    glance = sample.split()[:: 1 + len(sample) // _GLANCE]
    is_latin = len(sample.encode("ascii", "ignore")) > 0.95 * len(sample)
    if (
        is_latin
        and sum(map(words("languages", ENGLISH).__contains__, glance)) * 9 > len(glance) > 30
    ):
        return ENGLISH
    # What is quoted is material to work on, in whatever language.
    own = _QUOTATION.sub(" ", sample)
    sample = own if len(own.split()) > 2 else sample
    latin = Counter(_LATIN_WORD.findall(sample))
    english = _count_markers(latin, ENGLISH)
    if not sample.isascii():
        script, script_words = _main_script(sample)
        # Names and code are Latin in every language, so English must show in its small words.
        if script_words > max(3 * english, latin.total() / 4):
            return script
    if english > latin.total() / 5:
        return ENGLISH
    others = [code for code in load("languages")["vocabulary"] if code != ENGLISH]
    best = max(others, key=lambda code: _count_markers(latin, code))
    markers = _count_markers(latin, best)
    return best if markers > english and markers >= max(2, latin.total() / 12) else ENGLISH


def points_at_material(sentence: str) -> bool:
    """Whether it opens as an English request about a text, as "Translate this:" does."""
    opening = _LATIN_WORD.findall(sentence[:200].lower())[:10]
    asks = not words("english", "verbs").isdisjoint(opening[:3])
    return asks and not {"this", "these", "following", "below", "above"}.isdisjoint(opening)


def _count_markers(counts: Counter[str], code: str) -> int:
    return sum(counts[word] for word in words("languages", code) & counts.keys())


def _main_script(sample: str) -> tuple[str, float]:
    sizes: dict[str, float] = {UNKNOWN: 0}
    for character, count in Counter(sample).items():
        if character >= "\u0370" and character.isalpha() and not "\u1e00" <= character <= "\u1eff":
            code, per_word = next(
                ((code, n) for code, first, last, n in _SCRIPTS if first <= character <= last),
                (UNKNOWN, 5),
            )
            sizes[code] = sizes.get(code, 0) + count / per_word
    if sizes.get("ja", 0) > sizes.get("zh", 0) / 10:
        sizes["ja"] += sizes.pop("zh", 0)
    return max(sizes.items(), key=lambda item: item[1])
