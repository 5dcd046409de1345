"""SQLite files that several processes share, and that survive a killed one."""

from __future__ import annotations

import atexit
import os
import sqlite3
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from prompt_optimizer.registry.model import StoreError

_BUSY_SECONDS = 10.0
_idle: dict[Path, sqlite3.Connection] = {}


class Database:
    def __init__(self, path: Path, schema: str, version: int) -> None:
        self.path = path
        with _explained(path):
            _create_private(path)
            self._connection = sqlite3.connect(path, timeout=_BUSY_SECONDS, isolation_level=None)
        try:
            self._prepare(schema, version)
            with _explained(path):
                _keep_open(path)
        except StoreError:
            self.close()
            raise

    def close(self) -> None:
        self._connection.close()

    def rows(self, sql: str, *values: object) -> Iterator[Any]:
        with _explained(self.path), closing(self._connection.execute(sql, values)) as cursor:
            yield from cursor

    def value(self, sql: str, *values: object) -> Any:
        """The first column of the only row, or None."""
        return next((row[0] for row in list(self.rows(sql, *values))), None)

    def run(self, sql: str, *values: object) -> int:
        """Returns the id of an inserted row."""
        with _explained(self.path):
            return self._connection.execute(sql, values).lastrowid or 0

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        with _explained(self.path):
            self._connection.executemany(sql, rows)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """All or nothing, with other writers kept out from the first read on. It may nest."""
        if self._connection.in_transaction:
            yield
            return
        self.run("BEGIN IMMEDIATE")
        with _explained(self.path), self._connection:
            yield

    def _prepare(self, schema: str, version: int) -> None:
        found = self.value("PRAGMA user_version")
        if found > version:
            raise StoreError(
                f"{self.path} has schema version {found}, and this release reads up to {version}. "
                "Upgrade prompt-optimizer, or set PROMPT_OPTIMIZER_HOME to another folder."
            )
        self.run("PRAGMA synchronous = NORMAL")
        if found == 0:
            self._use_write_ahead_log()
            with self.writing():
                if self.value("PRAGMA user_version") == 0:
                    for statement in schema.split(";"):
                        self.run(statement)
                    self.run(f"PRAGMA user_version = {version}")

    def _use_write_ahead_log(self) -> None:
        # Unlike other statements, this one does not wait when another process has the file.
        give_up = time.monotonic() + _BUSY_SECONDS
        with _explained(self.path):
            while True:
                try:
                    self._connection.execute("PRAGMA journal_mode = WAL").fetchall()
                    return
                except sqlite3.OperationalError as error:
                    if not _is_busy(error) or time.monotonic() > give_up:
                        raise
                    time.sleep(0.01)


@contextmanager
def exclusively(path: Path, seconds: float) -> Iterator[bool]:
    """A lock between processes that dies with its holder. Yields whether it was won in time."""
    with _explained(path):
        _create_private(path)
        connection = sqlite3.connect(path, timeout=max(0, seconds), isolation_level=None)
    with closing(connection):
        won = True
        with _explained(path):
            try:
                connection.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                if not _is_busy(error):
                    raise
                won = False
        yield won


def _keep_open(path: Path) -> None:
    """Closing a file's last connection syncs it to disk, which takes longer than a whole call."""
    if path not in _idle:
        _close_idle()
        connection = sqlite3.connect(path, timeout=_BUSY_SECONDS, check_same_thread=False)
        connection.execute("PRAGMA user_version").fetchall()
        if _idle.setdefault(path, connection) is not connection:
            connection.close()


def _close_idle() -> None:
    with suppress(KeyError):
        while True:
            _idle.popitem()[1].close()


atexit.register(_close_idle)
if hasattr(os, "register_at_fork"):
    # A child would take the parent's locks for its own.
    os.register_at_fork(before=_close_idle)


def _is_busy(error: sqlite3.Error) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")


def _create_private(path: Path) -> None:
    # Closing any descriptor of a file drops this process's locks on it, so never open it twice.
    if not path.exists():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        sqlite3.connect(path).close()
        os.chmod(path, 0o600)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, OSError) as error:
        if isinstance(error, sqlite3.Error) and _is_busy(error):
            fix = "Another process is holding it; try again."
        else:
            fix = "Check the file and its folder, or set PROMPT_OPTIMIZER_HOME to another folder."
        cause = getattr(error, "strerror", None) or error
        raise StoreError(f"Cannot use {path}: {cause}. {fix}") from None
