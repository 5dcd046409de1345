"""Phrases that recur in the high-scoring prompts, the most telling first."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from prompt_optimizer.criteria_data import words
from prompt_optimizer.registry.mining.features import Features

_MOST_WORDS = 24
_Seed = tuple[str, str, str]


@dataclass(frozen=True)
class Phrase:
    text: str
    high: list[int]
    """The indexes of the high-scoring prompts that hold it."""
    low: int

    def offset_in(self, features: Features) -> int:
        opening = r"\W+".join(map(re.escape, self.text.split()[:3]))
        found = re.search(opening, features.document.text, re.IGNORECASE)
        return found.start() if found else 0


def recurring_phrases(
    high: Sequence[Features], low: Sequence[Features], fewest: int
) -> Iterator[Phrase]:
    """Each grows from three words for as long as it keeps all of its prompts."""
    in_high, in_low = _prompts_with_seed(high), _prompts_with_seed(low)
    filler = words("patterns", "filler")

    def rank(seed: _Seed) -> tuple[float, int, _Seed]:
        return in_low[seed] / max(1, len(low)) - in_high[seed] / len(high), -in_high[seed], seed

    seeds = [
        seed
        for seed, count in in_high.items()
        if count >= fewest and sum(word not in filler for word in seed) > 1
    ]
    high_texts, low_texts = [*map(_joined, high)], [*map(_joined, low)]
    used: set[_Seed] = set()
    for seed in sorted(seeds, key=rank):
        if seed not in used:
            holders = [index for index, text in enumerate(high_texts) if _padded(seed) in text]
            grown = _grown(seed, [high_texts[index] for index in holders])
            is_new = used.isdisjoint(_seeds(grown))
            used.update(_seeds(grown))
            if is_new:
                lower = sum(_padded(grown) in text for text in low_texts)
                yield Phrase(" ".join(grown), holders, lower)


def _seeds(sentence: Sequence[str]) -> Iterator[_Seed]:
    return zip(sentence, sentence[1:], sentence[2:], strict=False)


def _prompts_with_seed(prompts: Sequence[Features]) -> Counter[_Seed]:
    counts: Counter[_Seed] = Counter()
    for features in prompts:
        counts.update({seed for sentence in features.sentences for seed in _seeds(sentence)})
    return counts


def _padded(phrase: Sequence[str]) -> str:
    return f" {' '.join(phrase)} "


def _joined(features: Features) -> str:
    return "\n".join(map(_padded, features.sentences))


def _grown(seed: _Seed, texts: list[str]) -> list[str]:
    before, _, after = texts[0].partition(_padded(seed))
    phrase = list(seed)

    def fits(longer: list[str]) -> bool:
        return len(longer) <= _MOST_WORDS and all(_padded(longer) in text for text in texts)

    for word in reversed(before.rpartition("\n")[2].split()):
        if not fits([word, *phrase]):
            break
        phrase.insert(0, word)
    for word in after.partition("\n")[0].split():
        if not fits([*phrase, word]):
            break
        phrase.append(word)
    return phrase
