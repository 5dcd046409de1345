"""What the two model APIs share: timing a request, and naming why it failed."""

from __future__ import annotations

import json
import threading
import time
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Generic, TypeVar

from prompt_optimizer.models.client import (
    Cause,
    Endpoint,
    ModelClient,
    ModelError,
    ModelReply,
    ModelRequest,
)
from prompt_optimizer.prompt.secrets import mask_secrets

Session = TypeVar("Session")

_LONGEST_QUOTE = 300


class HttpModelClient(ModelClient, Generic[Session]):
    """The HTTP library loads on the first call: a cache hit needs none."""

    def __init__(self, endpoint: Endpoint) -> None:
        super().__init__(endpoint)
        self._session: Session | None = None
        self._opening = threading.Lock()
        self._connect_timeout = min(endpoint.timeout, 10.0)

    @abstractmethod
    def _open(self) -> Session: ...

    @abstractmethod
    def _post(self, session: Session, request: ModelRequest) -> tuple[int, Mapping[str, str], str]:
        """The status, headers and body of the answer."""

    @abstractmethod
    def _read(self, body: Any) -> ModelReply:
        """The reply in a JSON body. A body of another shape may raise whatever it causes."""

    def _send(self, request: ModelRequest) -> ModelReply:
        with self._opening:
            if self._session is None:
                try:
                    self._session = self._open()
                except (ImportError, OSError, ValueError) as error:
                    # A proxy or certificate variable that the HTTP library cannot use.
                    raise self._unreachable(error) from None
        started = time.perf_counter()
        status, headers, body = self._post(self._session, request)
        latency = time.perf_counter() - started
        if status >= 300:
            raise self._refused(status, headers, body)
        try:
            return replace(self._read(json.loads(body)), latency=latency)
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            raise ModelError(
                "unparseable",
                f"{self.endpoint.host} sent an unparseable reply: {self._quote(body)!r}. "
                f"Check {self._variable('BASE_URL')}.",
            ) from None

    def _variable(self, suffix: str) -> str:
        return f"{self.endpoint.api.upper()}_{suffix}"

    def _quote(self, text: object) -> str:
        """A service's words, short and without keys."""
        quoted = str(text)[: _LONGEST_QUOTE * 20]
        if len(key := self.endpoint.key or "") >= 6:
            quoted = quoted.replace(key, "[hidden]")
        return " ".join(mask_secrets(quoted).split())[:_LONGEST_QUOTE].rstrip(".")

    def _timed_out(self) -> ModelError:
        return ModelError(
            "time-out",
            f"The call to {self.endpoint.host} timed out (time-out: {self.endpoint.timeout:g} s). "
            "To wait longer, raise PROMPT_OPTIMIZER_MODEL_TIMEOUT.",
        )

    def _unreachable(self, error: BaseException) -> ModelError:
        return ModelError(
            "connection",
            f"The connection to {self.endpoint.host} failed: {self._quote(error)}. "
            f"Check the network and {self._variable('BASE_URL')}.",
        )

    def _refused(self, status: int, headers: Mapping[str, str], body: str) -> ModelError:
        wait = _seconds(headers.get("retry-after", ""))
        later = f"Try again in {wait:g} s." if wait else "Try again later."
        cause: Cause
        if status in (401, 403):
            cause, what, fix = "unauthorized", "key refused", f"Check {self._variable('API_KEY')}."
        elif status == 429:
            cause, what, fix = "rate-limited", "rate limit", later
        elif status in (503, 529):
            cause, what, fix = "overloaded", "overloaded", later
        elif status >= 500 or status == 408:
            cause, what, fix = "server-error", "server error", later
        else:
            cause, what = "rejected", "request rejected"
            fix = f"Check the model's name ({self.model}) and {self._variable('BASE_URL')}."
        said = f": {words}" if (words := self._quote(_error_text(body))) else ""
        message = f"{self.endpoint.host} answered {status} ({what}){said}. {fix}"
        return ModelError(cause, message, retry_after=wait)


def _seconds(header: str) -> float | None:
    try:
        seconds = float(header)
    except ValueError:
        return None
    return seconds if 0 <= seconds < 1e9 else None


def _error_text(body: str) -> object:
    try:
        error = json.loads(body)["error"]
        return error["message"] if isinstance(error, dict) else error
    except (ValueError, LookupError, TypeError, RecursionError):
        return body
