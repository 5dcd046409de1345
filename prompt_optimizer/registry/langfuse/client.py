"""Requests to Langfuse: one deadline, our own retries, and errors that say what to do."""

from __future__ import annotations

import json
import os
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future
from email.utils import parsedate_to_datetime
from functools import lru_cache
from typing import Any, TypeVar, cast

import httpx
import tenacity
from langfuse.api.core import SyncClientWrapper

from prompt_optimizer.errors import InvalidParamsError, LangfuseError
from prompt_optimizer.registry.model import UnavailableError
from prompt_optimizer.settings import Settings

T = TypeVar("T")

PAGE_SIZE = 100
_FIRST_WAIT = 0.2
_LONGEST_RETRY_AFTER = 3600.0


class RefusedError(LangfuseError):
    """Langfuse answered, and would answer the same again."""

    def __init__(self, message: str, status: int, from_api: bool) -> None:
        super().__init__(message)
        self.status = status
        self.from_api = from_api
        """False when the answer was not JSON, as from a proxy or another program."""

    @property
    def is_missing(self) -> bool:
        return self.status == 404 and self.from_api

    @property
    def blames_content(self) -> bool:
        return self.status in (400, 413, 422)


class FailedError(UnavailableError):
    """Langfuse ran into an error of its own, which the data that it holds may cause every time."""


class Client:
    def __init__(self, address: str, settings: Settings, seconds: float) -> None:
        self.address = address
        self.attempts = 3
        self.longest_wait = seconds
        self._settings = settings
        self._timeout = settings.langfuse.timeout
        self._deadline = time.monotonic() + seconds
        self._transport = _transport(
            address,
            settings.langfuse.public_key.get_secret_value(),
            settings.langfuse.secret_key.get_secret_value(),
        )

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def allow(self, seconds: float) -> None:
        self._deadline = max(self._deadline, time.monotonic() + seconds)

    def pause(self, seconds: float) -> None:
        time.sleep(max(0, min(seconds, self.seconds_left)))

    def request(self, method: str, path: str, *, repeatable: bool = True, **options: Any) -> Any:
        """`send`, tried again. What is not repeatable is not, once the server may have it."""
        return self.retrying(lambda: self.send(method, path, **options), repeatable=repeatable)

    def retrying(self, action: Callable[[], T], *, repeatable: bool) -> T:
        def wait(state: tenacity.RetryCallState) -> float:
            error = state.outcome.exception() if state.outcome else None
            backoff = _FIRST_WAIT * 2.0 ** (state.attempt_number - 1)
            return max(backoff, error.retry_after if isinstance(error, UnavailableError) else 0)

        def stop(state: tenacity.RetryCallState) -> bool:
            affordable = min(self.longest_wait, self.seconds_left - 0.5)
            return state.attempt_number >= self.attempts or state.upcoming_sleep > affordable

        def is_safe(error: BaseException) -> bool:
            return isinstance(error, UnavailableError) and (repeatable or not error.maybe_done)

        retry = tenacity.retry_if_exception(is_safe)
        return tenacity.Retrying(retry=retry, wait=wait, stop=stop, reraise=True)(action)

    def pages(self, path: str, query: Mapping[str, object]) -> Iterator[dict[str, Any]]:
        """The rows of a list that is paged by number."""
        page, last = 0, 1
        while page < last:
            page += 1
            reply = self.request("GET", path, query={**query, "limit": PAGE_SIZE, "page": page})
            yield from reply["data"]
            last = reply["meta"]["totalPages"]

    def send(
        self,
        method: str,
        path: str,
        *,
        query: Mapping[str, object] | None = None,
        body: object = None,
        extra_seconds: float = 0,
    ) -> Any:
        """One request under /api/public. Names in `path` must be percent-encoded already."""
        seconds = min(self._timeout + extra_seconds, self.seconds_left)
        if seconds <= 0.05:
            raise UnavailableError(f"Langfuse at {self.address} was too slow. Try again later.")

        def call() -> httpx.Response:
            return self._transport.httpx_client.request(
                f"api/public/{path}",
                method=method,
                params=dict(query or {}),
                headers={"content-type": "application/json"} if body is not None else None,
                content=None if body is None else _encoded(body),
                request_options=cast(Any, {"max_retries": 0, "timeout_in_seconds": seconds}),
            )

        try:
            return self._read(_within(seconds + 0.25, call))
        except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError) as error:
            raise UnavailableError(
                f"Cannot reach Langfuse at {self.address} ({error}). "
                "Check that it is running, and LANGFUSE_HOST."
            ) from None
        except (httpx.TimeoutException, TimeoutError):
            fault = "did not answer in time. Try again, or raise LANGFUSE_TIMEOUT"
        except httpx.HTTPError as error:
            fault = f"broke off ({error}). Try again"
        raise UnavailableError(f"Langfuse at {self.address} {fault}.", maybe_done=True)

    def _read(self, response: httpx.Response) -> Any:
        status = response.status_code
        try:
            reply = response.json()
        except ValueError:
            reply = None
        if status == 204 or (response.is_success and isinstance(reply, dict)):
            return reply
        said = f"Langfuse at {self.address} answered {status}{self._quote(response, reply)}."
        if status in (408, 409, 429) or status >= 500:
            wait = _retry_after(response)
            when = f"in {wait:.0f} s" if wait else "later"
            failure = FailedError if status in (409, 500) else UnavailableError
            raise failure(f"{said} Try again {when}.", retry_after=wait, maybe_done=status == 504)
        if status == 401:
            said += (
                " Check LANGFUSE_PUBLIC_KEY and LANGFUSE_SECRET_KEY, and that LANGFUSE_HOST is the"
                " server or region they belong to."
            )
        elif status == 403:
            said += " Use keys of a project that are allowed to do this."
        elif not isinstance(reply, dict) and status != 413:
            said += (
                " That is not Langfuse's API: set LANGFUSE_HOST to the server's final address, and"
                " see that no proxy redirects it or decodes %2F."
            )
        raise RefusedError(said, status, from_api=isinstance(reply, dict))

    def _quote(self, response: httpx.Response, reply: object) -> str:
        if isinstance(reply, dict):
            details = reply.get("error")
            faults = [reply, *(details if isinstance(details, list) else ())]
            text = "; ".join(str(f["message"]) for f in faults if _has_message(f))
        else:
            text = "" if "<" in response.text else response.text
        credentials = response.request.headers.get("authorization", "").removeprefix("Basic ")
        text = self._settings.hide_keys(text).replace(credentials or "\0", "[hidden]")
        return f" ({' '.join(text.split())[:400].rstrip('.')})" if text.strip() else ""


@lru_cache(maxsize=4)
def _transport(address: str, public_key: str, secret_key: str) -> SyncClientWrapper:
    """What `LangfuseAPI` sends through, kept between operations for its open connections.

    The typed methods above it leave names unencoded, check replies against the newest server's
    models, and lack the routes of v3 and the only one that batches scores before 4.59.
    """
    try:
        httpx.URL(address)
        connections = httpx.Client(follow_redirects=False)
    except (httpx.InvalidURL, ValueError, ImportError) as error:
        raise InvalidParamsError(f"Check LANGFUSE_HOST and the proxy settings: {error}.") from None
    return SyncClientWrapper(
        base_url=address,
        username=public_key,
        password=secret_key,
        headers={"x-langfuse-ingestion-version": "4"},
        httpx_client=connections,
    )


if hasattr(os, "register_at_fork"):
    # A child must not read answers from its parent's sockets.
    os.register_at_fork(after_in_child=_transport.cache_clear)


def _within(seconds: float, action: Callable[[], T]) -> T:
    """httpx times each read, not the whole request, nor the look-up of the host's name."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(action())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return outcome.result(seconds)


def _encoded(body: object) -> bytes:
    return json.dumps(body, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")


def _has_message(value: object) -> bool:
    return isinstance(value, dict) and "message" in value


def _retry_after(response: httpx.Response) -> float:
    header = response.headers.get("retry-after", "")
    try:
        seconds = float(header)
    except ValueError:
        try:
            seconds = parsedate_to_datetime(header).timestamp() - time.time()
        except ValueError:
            return 0
    return min(seconds, _LONGEST_RETRY_AFTER) if seconds > 0 else 0
