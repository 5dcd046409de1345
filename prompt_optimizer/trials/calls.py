"""Calls to models under one budget, one cache and one pace, and running many side by side."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from prompt_optimizer.cancellation import start_beside, stop_if_abandoned
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.models.cache import ResponseCache, cache_key
from prompt_optimizer.models.client import (
    ModelClient,
    ModelError,
    ModelReply,
    ModelRequest,
    Usage,
    backoff,
)
from prompt_optimizer.strings import counted

T = TypeVar("T")
R = TypeVar("R")

ENDED = "Not run: the service stopped the run."

_MOST_PAUSES = 8
_LONGEST_PAUSE = 900.0
_REPLIES_TO_SPEED_UP = 20
_HOPELESS = ("unauthorized", "connection", "time-out")
_MOST_HOPELESS = 16
_GRACE_SECONDS = 30.0
_PROGRESS_SECONDS = 0.1


class NotRunError(PromptOptimizerError):
    """A request that was never sent."""


class Caller:
    """Safe to share between threads. `limit` bounds the requests sent, retries included."""

    def __init__(self, cache: ResponseCache, limit: int | None) -> None:
        self.cache = cache
        self.limit = limit
        self.calls = self.cache_hits = 0
        self.usage = Usage()
        self.stopped = threading.Event()
        self.ending: str | None = None
        """Why nothing more is sent, once the service has made that pointless."""
        self.warnings: list[str] = []
        self.notices: deque[str] = deque()
        """What to tell the user at once. Whoever shows one takes it out."""
        self._lock = threading.Condition()
        self._hopeless: list[ModelError] = []
        self._has_answer = False
        self._in_flight = 0
        self._most_in_flight: float = math.inf
        self._resume_at = 0.0
        self._pauses = self._pauses_in_a_row = 0

    def ask(
        self,
        client: ModelClient,
        request: ModelRequest,
        variant: int = 0,
        check: Callable[[str], object] | None = None,
    ) -> ModelReply:
        """`check` raises ModelError for a reply that is unusable, which is then not kept.

        Without it a refusal or a cut-off is kept too: asking again until it passes would flatter.
        """
        key = cache_key(client, request, variant)
        reply = self.cache.get(key)
        if reply and not (request.is_limit_firm and "room" in reply.fixes):
            self._count(client, reply)
            return client.finished(reply, request)
        try:
            reply = self._complete(client, request)
        except ModelError as error:
            with self._lock:
                self._hopeless += [error] if error.cause in _HOPELESS else []
            if error.reply:
                self._count(client, error.reply)
                if not check:
                    self.cache.put(key, error.reply)
            raise
        self._count(client, reply)
        if check:
            check(reply.text)
        self.cache.put(key, reply)
        return reply

    def _count(self, client: ModelClient, reply: ModelReply) -> None:
        with self._lock:
            self.warnings += [note for note in client.notes(reply) if note not in self.warnings]
            if reply.cached:
                self.cache_hits += 1
                return
            self.usage += reply.usage
            self._has_answer, self._pauses_in_a_row = True, 0
            self._most_in_flight += 1 / _REPLIES_TO_SPEED_UP

    def _complete(self, client: ModelClient, request: ModelRequest) -> ModelReply:
        caused = 0
        while True:
            pauses_before = self._take_turn()
            try:
                return client.complete(request, before_attempt=self._spend, retry_rate_limits=False)
            except ModelError as error:
                if error.is_lasting:
                    self._end(error.message)
                if error.is_lasting or error.cause != "rate-limited":
                    raise
                caused += self._pause(error, pauses_before)
                # Not the run's pace but this request, which is larger than the limit itself.
                if self.ending or caused > _MOST_PAUSES:
                    raise
            finally:
                with self._lock:
                    self._in_flight -= 1
                    self._lock.notify_all()

    def _take_turn(self) -> int:
        """Waits until a call may start. Gives the number of pauses so far."""
        with self._lock:
            while not (self.stopped.is_set() or self.ending or self._is_spent):
                stop_if_abandoned()
                left = self._resume_at - time.monotonic()
                if left <= 0 and self._in_flight + 1 <= self._most_in_flight:
                    break
                self._lock.wait(min(left, _PROGRESS_SECONDS) if left > 0 else _PROGRESS_SECONDS)
            self._in_flight += 1
            return self._pauses

    def _pause(self, error: ModelError, pauses_before: int) -> bool:
        """Whether this starts a pause. Calls that were in flight with the first join it."""
        with self._lock:
            is_new, wait = pauses_before == self._pauses, error.retry_after or 0
            if is_new:
                self._pauses += 1
                self._pauses_in_a_row += 1
                self._most_in_flight = max(1, self._in_flight // 2)
                if not wait or self._pauses_in_a_row > 1:
                    wait = max(wait, backoff(self._pauses_in_a_row))
            if wait > _LONGEST_PAUSE or self._pauses_in_a_row > _MOST_PAUSES:
                self._end(error.message)
            elif is_new:
                self.notices.append(
                    f"Rate limit: waiting {wait:.3g} s, then going on with "
                    f"{counted(int(self._most_in_flight), 'call')} at a time."
                )
            self._resume_at = max(self._resume_at, time.monotonic() + wait)
            return is_new

    def _end(self, reason: str) -> None:
        self.ending = self.ending or f"{ENDED} {reason}"

    @property
    def _is_spent(self) -> bool:
        return self.limit is not None and self.calls >= self.limit

    def _spend(self) -> None:
        with self._lock:
            if self.stopped.is_set():
                raise NotRunError("Not run: the run was interrupted.")
            if self.ending:
                raise NotRunError(self.ending)
            if self._is_spent:
                raise NotRunError(
                    "Not run: max-calls was reached. Raise it, or run again to go on."
                )
            if len(self._hopeless) >= _MOST_HOPELESS and not self._has_answer:
                raise NotRunError(f"Not run: the first calls all failed. {self._hopeless[0]}")
            self.calls += 1


def side_by_side(
    work: Callable[[T], R],
    items: Sequence[T],
    threads: int,
    stop: threading.Event,
    report: Callable[[int], object],
) -> list[R]:
    """The results in order. `report` gets the number done, on the caller's thread.

    When interrupted, it starts nothing new and lets the calls that are paid for reach the cache.
    """
    results: list[Any] = [None] * len(items)
    waiting: queue.SimpleQueue[int] = queue.SimpleQueue()
    for index in range(len(items)):
        waiting.put(index)
    done: list[int] = []
    faults: list[Exception] = []
    over = [threading.Event() for _ in range(min(threads, len(items)))]

    def serve(is_over: threading.Event) -> None:
        try:
            while not stop.is_set():
                index = waiting.get_nowait()
                results[index] = work(items[index])
                done.append(index)
        except queue.Empty:
            pass
        except Exception as fault:
            faults.append(fault)
            stop.set()
        finally:
            is_over.set()

    try:
        for is_over in over:
            start_beside(partial(serve, is_over))
        for is_over in over:
            while not is_over.wait(_PROGRESS_SECONDS):
                report(len(done))
    except BaseException:
        stop.set()
        give_up = time.monotonic() + _GRACE_SECONDS
        for is_over in over:
            is_over.wait(give_up - time.monotonic())
        raise
    if faults:
        raise faults[0]
    stop_if_abandoned()
    report(len(done))
    return results
