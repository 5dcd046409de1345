"""`GET /health`: the store is really asked."""

from __future__ import annotations

import math
import time
from typing import Any

import anyio
from starlette.requests import Request
from starlette.responses import Response

from prompt_optimizer.library.library import Library
from prompt_optimizer.registry.model import Health
from prompt_optimizer.registry.opening import check_health
from prompt_optimizer.server.http.guards import is_authorized
from prompt_optimizer.server.http.options import HttpOptions
from prompt_optimizer.server.http.replies import json_response
from prompt_optimizer.version import __version__


class HealthCheck:
    def __init__(self, library: Library, options: HttpOptions) -> None:
        self._library = library
        self._options = options
        self._turn = anyio.Lock()
        # Its own thread, so that it answers while long tool calls hold all the others.
        self._threads = anyio.CapacityLimiter(1)
        self._last: tuple[Health, list[str]] | None = None
        self._asked_at = -math.inf

    async def answer(self, request: Request) -> Response:
        arrived = time.monotonic()
        async with self._turn:
            # Anyone may call this route, so those who waited together share one check.
            if self._last is None or self._asked_at < arrived:
                asked_at = time.monotonic()
                self._last = await anyio.to_thread.run_sync(self._ask, limiter=self._threads)
                self._asked_at = asked_at
            health, warnings = self._last
        body: dict[str, Any] = {
            "status": "ok" if health.ok else "error",
            "version": __version__,
            "storage": "healthy" if health.ok else "unhealthy",
            "store": health.store,
        }
        if is_authorized(request.headers, self._options):
            body |= {"queued": health.queued, "warnings": warnings}
        if health.ok:
            return json_response(body)
        body |= {"error": True, "message": "The store cannot be used.", "code": "STORE_UNAVAILABLE"}
        return json_response(body, 503)

    def _ask(self) -> tuple[Health, list[str]]:
        health = check_health(self._library.settings)
        if not health.ok:
            return health, [self._library.safe(health.problem or "")]
        self._library.entries()
        return health, self._library.warnings()
