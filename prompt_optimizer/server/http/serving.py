"""Running the application on a socket."""

from __future__ import annotations

import os
import socket
import sys

import uvicorn

from prompt_optimizer.errors import InvalidParamsError
from prompt_optimizer.server.http.app import build_app
from prompt_optimizer.server.http.options import HttpOptions
from prompt_optimizer.server.mcp_server import PromptServer

_LAST_ANSWERS_SECONDS = 5


def serve_http(server: PromptServer, options: HttpOptions) -> None:
    listener = _bound(options)
    host = f"[{options.host}]" if ":" in options.host else options.host
    address = f"http://{host}:{listener.getsockname()[1]}"

    class Runner(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup(sockets)
            print(f"Serving on {address} (MCP at /mcp, routes at /openapi.json)", file=sys.stderr)
            if "*" in options.cors_origins and not options.token:
                print(
                    "warning: Any web page can now write and deploy. Set a token.", file=sys.stderr
                )

        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            server.end_streams()
            await super().shutdown(sockets)

    config = uvicorn.Config(
        build_app(server, options),
        ws="none",
        lifespan="on",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_LAST_ANSWERS_SECONDS,
    )
    with listener:
        Runner(config).run([listener])


def _bound(options: HttpOptions) -> socket.socket:
    listener = None
    try:
        found = socket.getaddrinfo(options.host, options.port, type=socket.SOCK_STREAM)
        # localhost often has both kinds of address, and clients try IPv4 at least.
        family, kind, protocol, _, address = min(found, key=lambda each: each[0])
        listener = socket.socket(family, kind, protocol)
        if os.name == "posix":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen()
    except (OSError, UnicodeError) as error:
        if listener:
            listener.close()
        raise InvalidParamsError(
            f"Cannot listen on {options.host!r:.80}, port {options.port}: "
            f"{getattr(error, 'strerror', None) or error}. Choose another with --host or --port."
        ) from None
    return listener
