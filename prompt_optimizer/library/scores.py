"""Each prompt's score by the rules, worked out once for a text."""

from __future__ import annotations

import hashlib
import json
import threading
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import Any

from prompt_optimizer.library.cache import Shelf
from prompt_optimizer.library.entry import Entry
from prompt_optimizer.scoring.scorer import Scorer
from prompt_optimizer.settings import Setting, Settings
from prompt_optimizer.settings.general import home_folder
from prompt_optimizer.settings.scoring import DISABLED_RULES, PROFILE, PROFILES, WEIGHTS
from prompt_optimizer.version import __version__

_SCORER_SETTINGS: tuple[Setting[Any], ...] = (PROFILE, PROFILES, WEIGHTS, DISABLED_RULES)
UNSCORED = -1.0
_MOST_UNUSED = 20_000


class Scores:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        rules = [settings.get(each) for each in _SCORER_SETTINGS]
        scorer = hashlib.sha256(json.dumps([__version__, rules]).encode()).hexdigest()[:16]
        self._shelf = Shelf(home_folder(settings), f"scores {scorer}")
        self._lock = threading.Lock()

    @cached_property
    def _known(self) -> dict[str, float]:
        return self._shelf.read()

    @cached_property
    def _scorer(self) -> Scorer:
        return Scorer(self._settings)

    def known(self, entries: Iterable[Entry]) -> list[float]:
        """Scores nothing: one that is not at hand is UNSCORED."""
        known = self._known
        return [known.get(entry.digest, UNSCORED) for entry in entries]

    def of(self, entries: Sequence[Entry]) -> list[float]:
        scores = self.known(entries)
        fresh: dict[str, float] = {}
        for place, entry in enumerate(entries):
            if scores[place] == UNSCORED:
                if entry.digest not in fresh:
                    fresh[entry.digest] = self._score(entry)
                scores[place] = fresh[entry.digest]
        with self._lock:
            self._known.update(fresh)
        self._shelf.write(fresh)
        return scores

    def _score(self, entry: Entry) -> float:
        # Langfuse admits an empty prompt, and the scorer does not.
        return self._scorer.score(entry.prompt).overall_score if entry.prompt.text.strip() else 0.0

    def forget_all_but(self, entries: Collection[Entry]) -> None:
        """Bounds the cache. Some room is left, since other projects share it."""
        with self._lock:
            if len(self._known) <= len(entries) + _MOST_UNUSED:
                return
            unused = self._known.keys() - {entry.digest for entry in entries}
            for digest in unused:
                del self._known[digest]
        self._shelf.write({}, without=unused)
