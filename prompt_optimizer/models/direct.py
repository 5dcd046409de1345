"""Posting JSON with httpx alone, at little cost a call even from many threads."""

from __future__ import annotations

import json
from abc import abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from prompt_optimizer.models.client import ModelRequest
from prompt_optimizer.models.http_client import HttpModelClient
from prompt_optimizer.version import __version__

if TYPE_CHECKING:
    from ssl import SSLContext

    from httpx import URL, Client

_COMMON_HEADERS = {
    "content-type": "application/json",
    "user-agent": f"prompt-optimizer/{__version__}",
}


class _Connections(NamedTuple):
    url: URL
    certificates: SSLContext
    idle: list[Client]
    """A client for each call in flight: one shared pool polls all its sockets on every call."""


class DirectClient(HttpModelClient[_Connections]):
    path: str

    @abstractmethod
    def _headers(self) -> dict[str, str]: ...

    @abstractmethod
    def _body(self, request: ModelRequest) -> dict[str, Any]: ...

    def _open(self) -> _Connections:
        import httpx

        try:
            url = httpx.URL(self.endpoint.address + self.path)
        except httpx.InvalidURL as error:
            raise self._unreachable(error) from None
        certificates = httpx.create_ssl_context()
        return _Connections(url, certificates, [self._connect(certificates)])

    def _connect(self, certificates: SSLContext) -> Client:
        import httpx

        return httpx.Client(verify=certificates)

    def _post(
        self, session: _Connections, request: ModelRequest
    ) -> tuple[int, Mapping[str, str], str]:
        import httpx

        timeout = httpx.Timeout(self.endpoint.timeout, connect=self._connect_timeout)
        sent = httpx.Request(
            "POST",
            session.url,
            headers={**_COMMON_HEADERS, **self._headers()},
            content=json.dumps(self._body(request), ensure_ascii=False).encode(errors="replace"),
            extensions={"timeout": timeout.as_dict()},
        )
        try:
            client = session.idle.pop()
        except IndexError:
            client = self._connect(session.certificates)
        try:
            response = client.send(sent)
        except httpx.TimeoutException:
            raise self._timed_out() from None
        except httpx.HTTPError as error:
            raise self._unreachable(error) from None
        finally:
            session.idle.append(client)
        return response.status_code, response.headers, response.text
