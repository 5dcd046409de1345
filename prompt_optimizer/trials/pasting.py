"""Noticing a candidate that learns the cases by heart instead of the task."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from prompt_optimizer.trials.cases import Case

_WORD = re.compile(r"[^\W_]+")
_TELLING_BYTES = 20
_RUN_OF_WORDS = 7


class PasteCheck:
    """Labels, settings and stock replies recur among cases, so only what one case has counts."""

    def __init__(self, original: str, cases: Sequence[Case]) -> None:
        known = _plain(original)
        distinct = list({case.key: case for case in cases}.values())
        inputs = [{_plain(text) for text in _texts(case.variables)} for case in distinct]
        answers = [{_plain(text) for text in _texts(case.expected)} for case in distinct]
        counts = Counter(text for texts in (*inputs, *answers) for text in texts)
        self._long = {text for texts in inputs for text in texts if _is_long(text)}
        self._long |= {t for texts in answers for t in texts if _is_long(t) and counts[t] == 1}
        self._runs = {run for text in self._long for run in _runs(text)} - set(_runs(known))
        self._long = {text for text in self._long if text not in known}
        self._short = [
            (text, answered)
            for texts, answered in zip(inputs, answers, strict=True)
            for text in texts
            if counts[text] == 1 and len(text.strip().encode()) > 2 and text not in known
        ]

    def finds_cases_in(self, candidate: str) -> bool:
        text = _plain(candidate)
        if any(long.strip() in text for long in self._long):
            return True
        if not self._runs.isdisjoint(_runs(text)):
            return True
        # One short input may be a word of the task; two, or one beside its answer, are a table.
        present = [(short, answers) for short, answers in self._short if short in text]
        lines = [_plain(line) for line in candidate.splitlines()]
        return len(present) > 1 or any(
            short in line and answer in line
            for short, answers in present
            for answer in answers
            for line in lines
        )


def _plain(text: str) -> str:
    """Its words alone, with a space at each end, so that `in` finds whole words."""
    return f" {' '.join(_WORD.findall(text.casefold()))} "


def _is_long(text: str) -> bool:
    return len(text.encode()) > _TELLING_BYTES + 1


def _runs(text: str) -> Iterator[int]:
    words = text.split()
    return (
        hash(tuple(words[i : i + _RUN_OF_WORDS])) for i in range(len(words) - _RUN_OF_WORDS + 1)
    )


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item)
    elif value is not None and not isinstance(value, bool):
        yield str(value)
