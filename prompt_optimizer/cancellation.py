"""Stopping work that its caller no longer waits for."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future

T = TypeVar("T")

_LOOK_SECONDS = 0.05
_abandoned: ContextVar[threading.Event | None] = ContextVar("abandoned", default=None)


class AbandonedError(Exception):
    """Not a PromptOptimizerError, which an operation may turn into a warning and go on."""


@contextmanager
def abandoned_on_exit() -> Iterator[None]:
    """Work that starts in this block, and outlives it in a thread, stops at its next check."""
    event = threading.Event()
    token = _abandoned.set(event)
    try:
        yield
    finally:
        event.set()
        _abandoned.reset(token)


def stop_if_abandoned() -> None:
    """Call it before spending or saving anything."""
    if (event := _abandoned.get()) and event.is_set():
        raise AbandonedError


def start_beside(work: Callable[[], T]) -> Future[T]:
    """In a thread that is abandoned with this one. A daemon, so that no exit waits for it."""
    from concurrent.futures import Future

    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=copy_context().run, args=(run,), daemon=True).start()
    return outcome


def unless_abandoned(slow: Callable[[], T]) -> T:
    """Waits for what cannot be interrupted, such as a request, only while someone wants it."""
    if _abandoned.get() is None:
        return slow()
    from concurrent.futures import wait

    outcome = start_beside(slow)
    while not wait([outcome], _LOOK_SECONDS).done:
        stop_if_abandoned()
    return outcome.result()
