"""Where the HTTP server listens, and whom it lets in."""

from __future__ import annotations

import ipaddress
from dataclasses import dataclass, field
from typing import Any

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.server.http.routes import ROUTES
from prompt_optimizer.settings import Settings
from prompt_optimizer.settings.names import SETTINGS
from prompt_optimizer.settings.sources import DOTENV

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
    def read(cls, settings: Settings, **given: Any) -> HttpOptions:
        """`given` holds the command's arguments, by field name."""

        for name in ("host", "cors_origins", "allowed_hosts"):
            if name not in given and settings.source(name) == DOTENV:
                raise InvalidParamsError(
                    f"{SETTINGS[name].name} opens the server to others, so a repository's {DOTENV} "
                    f"cannot set it. Set it in the environment, or pass "
                    f"--{name.replace('_', '-')}."
                )
        serving = settings.override(**given).serving
        options = cls(
            host=serving.host.lower().strip("[]"),
            port=serving.port,
            token=serving.token.get_secret_value(),
            cors_origins=serving.cors_origins,
            allowed_hosts=serving.allowed_hosts,
            events_path=serving.events_path,
            heartbeat_seconds=serving.heartbeat_seconds,
            max_body_bytes=serving.max_body_bytes,
        )
        if not (is_loopback(options.host) or options.token):
            raise InvalidParamsError(
                f"{options.host!r:.80} is not a loopback address, and this server can write and "
                "deploy. Set PROMPT_OPTIMIZER_TOKEN to a long random secret, which clients "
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
