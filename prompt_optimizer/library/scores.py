"""Each prompt's score by the rules, worked out once for a text."""

from __future__ import annotations

import hashlib
import json
import threading
from collections.abc import Collection, Sequence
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

    def known(self, entry: Entry) -> float | None:
        return self._known.get(entry.digest)

    def of(self, entries: Sequence[Entry]) -> list[float]:
        found: dict[str, float] = {}
        fresh: dict[str, float] = {}
        for entry in entries:
            if (score := found.get(entry.digest, self.known(entry))) is None:
                is_empty = not entry.prompt.text.strip()
                score = 0.0 if is_empty else self._scorer.score(entry.prompt).overall_score
                fresh[entry.digest] = score
            found[entry.digest] = score
        with self._lock:
            self._known.update(fresh)
        self._shelf.write(fresh)
        return [found[entry.digest] for entry in entries]

    def forget_all_but(self, entries: Collection[Entry]) -> None:
        """Bounds the cache. Some room is left, since other projects share it."""
        with self._lock:
            if len(self._known) <= len(entries) + _MOST_UNUSED:
                return
            unused = self._known.keys() - {entry.digest for entry in entries}
            for digest in unused:
                del self._known[digest]
        self._shelf.write({}, without=unused)
