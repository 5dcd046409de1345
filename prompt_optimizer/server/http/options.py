"""Where the HTTP server listens, and whom it lets in."""

from __future__ import annotations

import ipaddress
from dataclasses import dataclass, field
from typing import TypeVar

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.server.http.routes import ROUTES
from prompt_optimizer.settings import Setting, Settings, serving
from prompt_optimizer.settings.sources import DOTENV

T = TypeVar("T")

_OTHER_ROUTES = ("mcp", "health", "prompts", "openapi.json")
_API_PATHS = tuple(route.path for route in ROUTES if route.path.startswith("/api/"))


@dataclass(frozen=True, kw_only=True)
class HttpOptions:
    host: str
    port: int
    token: str = field(repr=False)
    cors_origins: tuple[str, ...]
    allowed_hosts: tuple[str, ...]
    events_path: str
    heartbeat_seconds: float
    max_body_bytes: int

    @classmethod
    def read(cls, settings: Settings, **given: object) -> HttpOptions:
        """`given` holds the command's arguments, by field name."""

        def opening(setting: Setting[T], name: str) -> T:
            if name not in given and settings.source(setting) == DOTENV:
                raise InvalidParamsError(
                    f"{setting.name} opens the server to others, so a repository's {DOTENV} cannot "
                    f"set it. Set it in the environment, or pass --{name.replace('_', '-')}."
                )
            return settings.get(setting, given.get(name))

        options = cls(
            host=opening(serving.HTTP_HOST, "host").lower().strip("[]"),
            port=settings.get(serving.HTTP_PORT, given.get("port")),
            token=settings.get(serving.HTTP_TOKEN),
            cors_origins=opening(serving.CORS_ORIGINS, "cors_origins"),
            allowed_hosts=opening(serving.ALLOWED_HOSTS, "allowed_hosts"),
            events_path=settings.get(serving.EVENTS_PATH, given.get("events_path")),
            heartbeat_seconds=settings.get(serving.HEARTBEAT_SECONDS),
            max_body_bytes=settings.get(serving.MAX_BODY_BYTES),
        )
        if not (is_loopback(options.host) or options.token):
            raise InvalidParamsError(
                f"{options.host!r:.80} is not a loopback address, and this server can write and "
                f"deploy. Set {serving.HTTP_TOKEN.name} to a long random secret, which clients "
                "then send as a bearer token."
            )
        path = options.events_path
        if path.split("/")[1] in _OTHER_ROUTES or path.startswith(_API_PATHS):
            raise InvalidParamsError(f"The events path {path} is another route's. Choose another.")
        return options

    def answers_to(self, name: str) -> bool:
        """Whether a request's Host may be this. A page can rebind a name, but not an address."""
        if is_loopback(name) or name == self.host or name in self.allowed_hosts:
            return True
        return not is_loopback(self.host) and _address(name) is not None


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
