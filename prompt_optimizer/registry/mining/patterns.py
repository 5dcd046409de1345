"""Patterns, with how much more often the high-scoring prompts have them than the others."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from statistics import fmean
from typing import Literal, TypeAlias

from prompt_optimizer.criteria_data import load
from prompt_optimizer.records import Record
from prompt_optimizer.registry.mining.features import Features, features_of
from prompt_optimizer.registry.mining.phrases import recurring_phrases
from prompt_optimizer.registry.traces import Samples

PatternKind: TypeAlias = Literal["structure", "section", "phrase"]

_MOST_MINED = 8
"""Of sections, and again of phrases."""
_MOST_RECOMMENDED = 5
_WORTHWHILE_LIFT = 1.2


@dataclass(frozen=True, kw_only=True)
class Pattern(Record):
    pattern: str
    kind: PatternKind
    frequency: float
    """The share of the high-scoring prompts that have it."""
    average_score: float
    examples: tuple[str, ...]
    occurrences: int
    lower_occurrences: int
    lift: float | None
    """`frequency` over the same share among the lower-scoring prompts; None without any."""
    sample_size: int
    """How many prompts the lift rests on: the high- and the lower-scoring together."""
    advice: str


class Miner:
    def __init__(self, samples: Samples, fewest: int) -> None:
        self._scores = [sample.score for sample in samples.high]
        self._high = [features_of(sample.prompt) for sample in samples.high]
        self._low = [features_of(sample.prompt) for sample in samples.low]
        self._fewest = fewest

    def patterns(self) -> list[Pattern]:
        """Those that set the high-scoring prompts apart most come first."""
        sections = self._ranked(self._sections())[:_MOST_MINED]
        return self._ranked([*self._structures(), *sections, *islice(self._phrases(), _MOST_MINED)])

    def _ranked(self, patterns: Iterable[Pattern]) -> list[Pattern]:
        lower = max(1, len(self._low))
        return sorted(patterns, key=lambda p: p.lower_occurrences / lower - p.frequency)

    def _structures(self) -> Iterator[Pattern]:
        for key, about in load("patterns")["structures"].items():
            yield from self._placed(
                "structure", about["pattern"], about["advice"], partial(_structure_at, key)
            )

    def _sections(self) -> Iterator[Pattern]:
        counts = Counter(title for features in self._high for title in features.sections)
        for title in sorted(title for title, count in counts.items() if count >= self._fewest):
            advice = f'Add a section "{title}"'
            yield from self._placed(
                "section", f'Section "{title}"', advice, partial(_section_at, title)
            )

    def _phrases(self) -> Iterator[Pattern]:
        for phrase in recurring_phrases(self._high, self._low, self._fewest):
            name, advice = f'Phrase "{phrase.text}"', f'Consider the wording "{phrase.text}"'
            yield self._pattern("phrase", name, advice, phrase.high, phrase.low, phrase.offset_in)

    def _placed(
        self, kind: PatternKind, name: str, advice: str, place: Callable[[Features], int | None]
    ) -> Iterator[Pattern]:
        holders = [index for index, each in enumerate(self._high) if place(each) is not None]
        if len(holders) >= self._fewest:
            lower = sum(place(each) is not None for each in self._low)
            yield self._pattern(kind, name, advice, holders, lower, place)

    def _pattern(
        self,
        kind: PatternKind,
        name: str,
        advice: str,
        holders: Sequence[int],
        lower: int,
        place: Callable[[Features], int | None],
    ) -> Pattern:
        frequency = len(holders) / len(self._high)
        best = [self._high[i] for i in sorted(holders, key=lambda i: -self._scores[i])[:2]]
        return Pattern(
            pattern=name,
            kind=kind,
            frequency=round(frequency, 3),
            average_score=round(fmean(self._scores[index] for index in holders), 3),
            examples=tuple(dict.fromkeys(each.excerpt(place(each) or 0) for each in best)),
            occurrences=len(holders),
            lower_occurrences=lower,
            lift=_lift(frequency, lower, len(self._low)),
            sample_size=len(self._high) + len(self._low),
            advice=advice,
        )


def recommend(patterns: Sequence[Pattern], high: int, low: int) -> tuple[str, ...]:
    """Advice from the patterns, except those that the lower-scoring prompts have as often."""
    return tuple(
        f"{p.advice}: {p.occurrences} of {high} high-scoring prompts do"
        + (f", and {p.lower_occurrences} of {low} lower-scoring." if low else ".")
        for p in patterns
        if p.lift is None or p.lift >= _WORTHWHILE_LIFT
    )[:_MOST_RECOMMENDED]


def _lift(frequency: float, lower: int, lower_total: int) -> float | None:
    if not lower_total:
        return None
    if lower:
        return round(frequency * lower_total / lower, 2)
    # Seen in none of them: count half a prompt, so that the figure grows with the evidence.
    return round(max(1.0, frequency * lower_total / 0.5), 2)


def _structure_at(key: str, features: Features) -> int | None:
    return features.structures.get(key)


def _section_at(title: str, features: Features) -> int | None:
    return features.sections.get(title)
