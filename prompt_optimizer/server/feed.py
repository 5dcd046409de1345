"""Passing the library's changes from any thread to the clients that listen."""

from __future__ import annotations

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeAlias

import anyio
from anyio.streams.memory import MemoryObjectReceiveStream, MemoryObjectSendStream

from prompt_optimizer.library.changes import Change

Batch: TypeAlias = Sequence[Change] | int
"""The changes that were noticed together, or their number if they are many."""

MOST_LISTED = 200


class Feed:
    """No listener can hold more than its backlog, however slowly it reads."""

    def __init__(self) -> None:
        self._listeners: dict[MemoryObjectSendStream[Batch], bool] = {}
        self._loop: asyncio.AbstractEventLoop | None = None

    def publish(self, changes: Sequence[Change]) -> None:
        if self._loop is not None:
            batch = changes if len(changes) <= MOST_LISTED else len(changes)
            with suppress(RuntimeError):  # The loop has ended.
                self._loop.call_soon_threadsafe(self._deliver, batch)

    @contextmanager
    def listen(self, backlog: int | None = None) -> Iterator[MemoryObjectReceiveStream[Batch]]:
        """The stream ends when `backlog` batches wait. With None, one stands for all that wait."""
        self._loop = asyncio.get_running_loop()
        sending, receiving = anyio.create_memory_object_stream[Batch](backlog or 1)
        self._listeners[sending] = backlog is not None
        try:
            with sending, receiving:
                yield receiving
        finally:
            self._listeners.pop(sending, None)

    def close(self) -> None:
        while self._listeners:
            self._listeners.popitem()[0].close()

    def _deliver(self, batch: Batch) -> None:
        for listener, needs_all in list(self._listeners.items()):
            try:
                listener.send_nowait(batch)
            except anyio.WouldBlock:
                if needs_all:
                    del self._listeners[listener]
                    listener.close()
