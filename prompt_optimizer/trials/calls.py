"""Calls to models under one budget and one cache, and running many side by side."""

from __future__ import annotations

import queue
import threading
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from prompt_optimizer.cancellation import start_beside, stop_if_abandoned
from prompt_optimizer.errors import PromptOptimizerError
from prompt_optimizer.models.cache import ResponseCache, cache_key
from prompt_optimizer.models.client import ModelClient, ModelError, ModelReply, ModelRequest, Usage

T = TypeVar("T")
R = TypeVar("R")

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
        self._lock = threading.Lock()
        self._hopeless: list[ModelError] = []
        self._has_answer = False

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
        if reply := self.cache.get(key):
            with self._lock:
                self.cache_hits += 1
            return client.finished(reply, request)
        try:
            reply = client.complete(request, before_attempt=self._spend)
        except ModelError as error:
            with self._lock:
                self.usage += error.usage
                self._hopeless += [error] if error.cause in _HOPELESS else []
                self._has_answer |= error.reply is not None
            if error.reply and not check:
                self.cache.put(key, error.reply)
            raise
        with self._lock:
            self.usage += reply.usage
            self._has_answer = True
        if check:
            check(reply.text)
        self.cache.put(key, reply)
        return reply

    def _spend(self) -> None:
        with self._lock:
            if self.stopped.is_set():
                raise NotRunError("Not run: the run was interrupted.")
            if self.limit is not None and self.calls >= self.limit:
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
