"""A server's thread that notices changes made elsewhere, and scores prompts while it is idle."""

from __future__ import annotations

import logging
import threading
import time

from prompt_optimizer.library.library import Library

_INTERVAL = 1.0
_LONGEST_INTERVAL = 2.5
_LANGFUSE_INTERVAL = 4.0
_IDLE_SECONDS = 0.25
_SCORED_AT_ONCE = 20
_log = logging.getLogger(__name__)


class Watcher:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._wake = threading.Event()
        self._stopped = False
        library.is_watched = True
        threading.Thread(target=self._run, name="library watcher", daemon=True).start()

    def look_now(self) -> None:
        self._library.invalidate()
        self._wake.set()

    def stop(self) -> None:
        self._stopped = True
        self._wake.set()

    def _run(self) -> None:
        # The first wait keeps the loading of a large library out of the server's start.
        wait = _INTERVAL
        while True:
            self._wake.wait(wait)
            self._wake.clear()
            if self._stopped:
                return
            try:
                started = time.thread_time()
                self._library.reload(_LANGFUSE_INTERVAL)
                # A folder of many files is looked at less often, to keep an idle server idle.
                pause = min(max(_INTERVAL, 40 * (time.thread_time() - started)), _LONGEST_INTERVAL)
                deadline = time.monotonic() + pause
                self._score_until(deadline)
                wait = max(0, deadline - time.monotonic())
            except Exception as error:
                # Calls look for themselves, so only the notifications are late.
                _log.error("The library could not be reloaded: %s", type(error).__name__)
                wait = 10 * _INTERVAL

    def _score_until(self, deadline: float) -> None:
        library = self._library
        waiting = library.unscored()
        for start in range(0, len(waiting), _SCORED_AT_ONCE):
            now = time.monotonic()
            if now > deadline or now - library.used_at < _IDLE_SECONDS or self._wake.is_set():
                return
            library.scores.of(waiting[start : start + _SCORED_AT_ONCE])
