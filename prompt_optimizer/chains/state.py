"""What chains keep under the home folder: runs, the active framework, and counts."""

from __future__ import annotations

import hashlib
import json
import os
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from prompt_optimizer.chains.runs import Run
from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.limits import MAX_FILE_BYTES
from prompt_optimizer.records import Record
from prompt_optimizer.registry.database import Database, exclusively
from prompt_optimizer.registry.model import ConflictError, StoreError, now
from prompt_optimizer.settings import Settings

KEPT_DAYS = 30

_VERSION = 1
_DAY = 86_400
_MOST_SWITCHES = 1000
_SCHEMA = """
CREATE TABLE runs (
    id TEXT PRIMARY KEY, project TEXT NOT NULL, chain TEXT NOT NULL, variables TEXT NOT NULL,
    status TEXT NOT NULL, step TEXT, revision INTEGER NOT NULL, touched REAL NOT NULL,
    updated_at TEXT NOT NULL, state TEXT NOT NULL
);
CREATE INDEX runs_by_chain ON runs (chain, variables, touched);
CREATE INDEX runs_by_age ON runs (touched);
CREATE TABLE switches (
    number INTEGER PRIMARY KEY, previous TEXT NOT NULL, framework TEXT NOT NULL,
    reason TEXT NOT NULL, timestamp TEXT NOT NULL
);
CREATE TABLE counts (
    kind TEXT, name TEXT, count INTEGER NOT NULL, errors INTEGER NOT NULL, seconds REAL NOT NULL,
    longest REAL NOT NULL, since TEXT NOT NULL, PRIMARY KEY (kind, name)
)"""
_by_thread = threading.local()


@dataclass(frozen=True)
class Switch(Record):
    previous: str
    framework: str
    reason: str
    timestamp: str


@dataclass(frozen=True)
class Tally(Record):
    count: int = 0
    errors: int = 0
    average_ms: float = 0
    longest_ms: float = 0


@dataclass(frozen=True)
class RunSummary(Record):
    session_id: str
    chain: str
    status: str
    step: str | None
    updated_at: str


class State:
    """For one thread: get it from `open_state`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._db = Database(path, _SCHEMA, _VERSION)
        self.inode = _inode(path)

    def __del__(self) -> None:
        # There is no connection if opening failed, and none can be closed by another thread.
        try:  # noqa: SIM105 - at exit, `suppress` may be gone already.
            self._db.close()
        except Exception:
            pass

    def writing(self) -> AbstractContextManager[None]:
        return self._db.writing()

    def run(self, session_id: str) -> Run | None:
        return self._run("WHERE id = ?", session_id)

    def has_run(self, session_id: str) -> bool:
        return bool(self._db.value("SELECT 1 FROM runs WHERE id = ?", session_id))

    def latest_run(
        self, project: str, chain_id: str, variables: Mapping[str, Any], *, finished_too: bool
    ) -> Run | None:
        """With these variables; when none are given, with any. An unfinished one comes first."""
        same, key = ("AND variables = ?", [_key(variables)]) if variables else ("", [])
        where = f"WHERE chain = ? {same} AND project = ? AND (status != 'completed' OR ?)"
        order = "ORDER BY status = 'completed', touched DESC LIMIT 1"
        return self._run(f"{where} {order}", chain_id, *key, project, finished_too)

    def save_run(self, run: Run, project: str) -> bool:
        """False when someone else saved it since it was read."""
        run.revision += 1
        if len(text := run.to_json()) > MAX_FILE_BYTES:
            raise InvalidParamsError(
                "The run's prompts and results are past the limit of 50 MB. Shorten the results."
            )
        steps = run.chain.steps
        step = steps[run.position].id if run.position < len(steps) else None
        with self._db.writing():
            stored = self._db.value("SELECT revision FROM runs WHERE id = ?", run.id)
            if (stored or 0) != run.revision - 1:
                return False
            if stored is None:
                self._db.run("DELETE FROM runs WHERE touched < ?", time.time() - KEPT_DAYS * _DAY)
            self._db.run(
                "REPLACE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                *(run.id, project, run.chain_id, _key(run.variables), run.status, step),
                *(run.revision, time.time(), now(), text),
            )
        return True

    def delete_run(self, session_id: str) -> None:
        self._db.run("DELETE FROM runs WHERE id = ?", session_id)

    def recent_runs(self, project: str, limit: int) -> tuple[RunSummary, ...]:
        query = "SELECT id, chain, status, step, updated_at FROM runs WHERE project = ?"
        rows = self._db.rows(f"{query} ORDER BY touched DESC LIMIT ?", project, limit)
        return tuple(RunSummary(*row) for row in rows)

    def runs_by_status(self, project: str) -> dict[str, int]:
        query = "SELECT status, count(*) FROM runs WHERE project = ? GROUP BY status"
        return {"waiting": 0, "failed": 0, "completed": 0} | dict(self._db.rows(query, project))

    @contextmanager
    def sole_worker_on(self, session_id: str, seconds: float) -> Iterator[None]:
        """For slow work that should not be done twice. The lock dies with its process."""
        name = hashlib.sha256(session_id.encode()).hexdigest()[:16]
        path = self.path.parent / "chain-locks" / name
        with suppress(OSError):
            os.utime(path)
        if name.startswith("0"):
            _remove_old(path.parent)
        with exclusively(path, seconds) as won:
            if not won:
                raise ConflictError(f"Another call is running {session_id}. Ask again later.")
            yield

    def switches(self, limit: int) -> tuple[Switch, ...]:
        """The newest first."""
        query = "SELECT previous, framework, reason, timestamp FROM switches ORDER BY number DESC"
        return tuple(Switch(*row) for row in self._db.rows(f"{query} LIMIT ?", limit))

    def add_switch(self, switch: Switch) -> None:
        query = "INSERT INTO switches VALUES (NULL, ?, ?, ?, ?)"
        number = self._db.run(query, *vars(switch).values())
        self._db.run("DELETE FROM switches WHERE number <= ?", number - _MOST_SWITCHES)

    def count(self, kind: str, name: str, seconds: float, *, failed: bool) -> None:
        self._db.run(
            "INSERT INTO counts VALUES (?, ?, 1, ?, ?, ?, ?) ON CONFLICT (kind, name) DO UPDATE "
            "SET count = count + 1, errors = errors + excluded.errors, "
            "seconds = seconds + excluded.seconds, longest = max(longest, excluded.longest)",
            *(kind, name, failed, seconds, seconds, now()),
        )

    def tallies(self, kind: str) -> dict[str, Tally]:
        """The fifty most frequent."""
        query = "SELECT name, count, errors, seconds, longest FROM counts WHERE kind = ?"
        rows = self._db.rows(f"{query} ORDER BY count DESC, name LIMIT 50", kind)
        return {
            name: Tally(count, errors, round(1000 * seconds / count, 3), round(1000 * longest, 3))
            for name, count, errors, seconds, longest in rows
        }

    def counting_since(self) -> str | None:
        since: str | None = self._db.value("SELECT min(since) FROM counts")
        return since

    def reset_counts(self) -> None:
        self._db.run("DELETE FROM counts")

    def _run(self, where: str, *values: object) -> Run | None:
        text = self._db.value(f"SELECT state FROM runs {where}", *values)
        return Run.from_json(text) if text else None


def check_state(settings: Settings, *, scan: bool = True) -> Path | None:
    """The database, if there is one yet. Raises if it is damaged or cannot be written."""
    if not os.path.exists(path := _path(settings)):
        return None
    with closing(Database(path, _SCHEMA, _VERSION)) as database:
        if scan:
            database.check_whole("SELECT state FROM runs")
        database.check_writable()
    return path


def _path(settings: Settings) -> Path:
    return settings.home_folder.absolute() / "chains.sqlite3"


def open_state(settings: Settings) -> State:
    """Each thread keeps its connection: opening one costs more than a whole step."""
    path = _path(settings)
    state: State | None = getattr(_by_thread, "state", None)
    if state is None or (state.path, state.inode) != (path, _inode(path)):
        _by_thread.state = state = None
        state = _by_thread.state = State(path)
    return state


def count(settings: Settings, kind: str, name: str, seconds: float, failed: bool = False) -> None:
    """A home that cannot be written must not fail the work that is counted; `health` tells."""
    with suppress(StoreError):
        open_state(settings).count(kind, name, seconds, failed=failed)


def _remove_old(locks: Path) -> None:
    """Now and then. A lock cannot be removed after use: another call may be waiting on it."""
    with suppress(OSError):
        for path in locks.iterdir():
            if path.stat().st_mtime < time.time() - _DAY:
                path.unlink()


def _inode(path: Path) -> int | None:
    try:
        return os.stat(path).st_ino
    except OSError:
        return None


def _key(variables: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps(variables, sort_keys=True).encode()).hexdigest()[:24]
