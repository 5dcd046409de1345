"""What the library keeps between runs: scores, and the last good copy of Langfuse's prompts.

All of it can be made again, so a cache that cannot be used only costs time.
"""

from __future__ import annotations

import json
import logging
from collections.abc import Iterable, Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from prompt_optimizer.registry.database import Database
from prompt_optimizer.registry.errors import StoreError

_VERSION = 1
_SCHEMA = """
CREATE TABLE kept (shelf TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (shelf, key))
"""
_log = logging.getLogger(__name__)


class Shelf:
    """JSON values by key, in one part of the cache."""

    def __init__(self, home: Path, name: str) -> None:
        self._path = home / "library-cache.sqlite3"
        self._name = name
        self._has_warned = False

    def read(self) -> dict[str, Any]:
        try:
            with closing(Database(self._path, _SCHEMA, _VERSION)) as database:
                rows = database.rows("SELECT key, value FROM kept WHERE shelf = ?", self._name)
                return {key: json.loads(value) for key, value in rows}
        except StoreError as error:
            self._warn(error)
            return {}

    def write(self, values: Mapping[str, object], without: Iterable[str] = ()) -> None:
        gone = [(self._name, key) for key in without]
        rows = [(self._name, key, json.dumps(value)) for key, value in values.items()]
        if not (gone or rows):
            return
        try:
            with closing(Database(self._path, _SCHEMA, _VERSION)) as database, database.writing():
                database.run_many("DELETE FROM kept WHERE shelf = ? AND key = ?", gone)
                database.run_many("INSERT OR REPLACE INTO kept VALUES (?, ?, ?)", rows)
        except StoreError as error:
            self._warn(error)

    def _warn(self, error: StoreError) -> None:
        if not self._has_warned:
            self._has_warned = True
            _log.warning("The library works without its cache. %s", error.message)
