"""Settings of the library and the servers."""

from __future__ import annotations

import re

from prompt_optimizer.limits import MAX_FILE_BYTES, MAX_PROMPT_BYTES
from prompt_optimizer.settings.setting import Setting, integer, number, text, text_list


def _path(value: object) -> str:
    if not re.fullmatch(r"(?:/[\w.~-]+)+", path := text(value), re.ASCII):
        raise ValueError("must be a path such as /events")
    return path


def _origins(value: object) -> tuple[str, ...]:
    origins = tuple(origin.lower().rstrip("/") for origin in text_list(value))
    if not all(re.fullmatch(r"\*|[a-z][a-z0-9+.-]*://[\w.:\[\]-]+", each) for each in origins):
        raise ValueError("must list origins such as https://app.example.com, or be *")
    return origins


def _host_names(value: object) -> tuple[str, ...]:
    names = tuple(name.lower() for name in text_list(value))
    if not all(re.fullmatch(r"[\w.-]+", name) for name in names):
        raise ValueError("must list host names such as prompts.example.com, without a port")
    return names


def _token(value: object) -> str:
    if not re.fullmatch(r"[!-~]+", token := text(value)):
        raise ValueError("must be ASCII, without spaces")
    return token


PROMPTS = Setting(
    "The folder of prompt files that the library serves.",
    text,
    "prompts",
    key="prompts",
    env=("PROMPT_OPTIMIZER_PROMPTS",),
)
HTTP_HOST = Setting(
    "The address that `serve --http` listens on. Any but loopback needs a token.",
    text,
    "127.0.0.1",
    env=("PROMPT_OPTIMIZER_HOST",),
)
HTTP_PORT = Setting(
    "The port of `serve --http`; 0 takes a free one.",
    integer(0, 65535),
    3003,
    key="port",
    env=("PROMPT_OPTIMIZER_PORT",),
)
HTTP_TOKEN = Setting(
    "The bearer token that every route but /health then asks for.",
    _token,
    "",
    env=("PROMPT_OPTIMIZER_TOKEN",),
    secret=True,
)
CORS_ORIGINS: Setting[tuple[str, ...]] = Setting(
    "The web origins that may call the HTTP server.",
    _origins,
    (),
    env=("PROMPT_OPTIMIZER_CORS_ORIGINS",),
)
ALLOWED_HOSTS: Setting[tuple[str, ...]] = Setting(
    "The host names by which the HTTP server is reached, besides its own address.",
    _host_names,
    (),
    env=("PROMPT_OPTIMIZER_ALLOWED_HOSTS",),
)
EVENTS_PATH = Setting(
    "The path of the event stream.",
    _path,
    "/events",
    key="events-path",
    env=("PROMPT_OPTIMIZER_EVENTS_PATH",),
)
HEARTBEAT_SECONDS = Setting(
    "Seconds between heartbeats on the event stream.",
    number(0.05, 3600),
    30.0,
    key="heartbeat-seconds",
    env=("PROMPT_OPTIMIZER_HEARTBEAT_SECONDS",),
)
MAX_BODY_BYTES = Setting(
    "The largest request body that the HTTP server takes.",
    integer(1024, MAX_FILE_BYTES),
    4 * MAX_PROMPT_BYTES,
    key="max-body-bytes",
    env=("PROMPT_OPTIMIZER_MAX_BODY_BYTES",),
)
